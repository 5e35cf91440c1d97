import type { Slice } from './values.js'

/** Go's `error`. It is a value, and is never thrown. Nil is `null`. */
export class GoError {
  constructor(
    readonly message: string,
    /** What `Unwrap` gives. */
    readonly causes: readonly GoError[] = [],
  ) {}
}

/** The results of a Go function that may fail. */
export type Fallible<T> = [value: T, error: GoError | null]

/** Go's own errors quote the input. These never do, since they may become an issue's message. */
export const failed = <T>(value: T, message: string): Fallible<T> => [value, new GoError(message)]

export const errorsNew = (text: string): GoError => new GoError(text)

export function errorsJoin(errors: Slice<GoError | null | undefined>): GoError | null {
  const causes = (errors ?? []).filter((error) => error !== null && error !== undefined)
  return causes.length === 0
    ? null
    : new GoError(
        causes.reduce((text, { message }, i) => (i === 0 ? message : `${text}\n${message}`), ''),
        causes,
      )
}

export function errorsIs(error: GoError | null, target: GoError | null): boolean {
  // A loop that joins one more error at each turn nests deeper than calls can.
  const found = new Set([error])
  for (const each of found) for (const cause of each?.causes ?? []) found.add(cause)
  return found.has(target)
}
