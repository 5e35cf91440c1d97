/** Builds a value on first use and keeps it, so that importing it costs nothing. */
export function once<A>(build: () => A): () => A {
  let value: A | undefined
  return () => (value ??= build())
}
