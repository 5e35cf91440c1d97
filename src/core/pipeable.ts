/** `schema.pipe(a, b)` equals the fp-ts call `pipe(schema, a, b)`. */
// prettier-ignore
export interface Pipeable {
  pipe<Self, A>(this: Self, a: (schema: Self) => A): A
  pipe<Self, A, B>(this: Self, a: (schema: Self) => A, b: (schema: A) => B): B
  pipe<Self, A, B, C>(this: Self, a: (schema: Self) => A, b: (schema: A) => B, c: (schema: B) => C): C
  pipe<Self, A, B, C, D>(this: Self, a: (schema: Self) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D): D
  pipe<Self, A, B, C, D, E>(this: Self, a: (schema: Self) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E): E
  pipe<Self, A, B, C, D, E, F>(this: Self, a: (schema: Self) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F): F
  pipe<Self, A, B, C, D, E, F, G>(this: Self, a: (schema: Self) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G): G
  pipe<Self, A, B, C, D, E, F, G, H>(this: Self, a: (schema: Self) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G, h: (schema: G) => H): H
  pipe<Self, A, B, C, D, E, F, G, H, I>(this: Self, a: (schema: Self) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G, h: (schema: G) => H, i: (schema: H) => I): I
  pipe<Self, A, B, C, D, E, F, G, H, I, J>(this: Self, a: (schema: Self) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G, h: (schema: G) => H, i: (schema: H) => I, j: (schema: I) => J): J
  pipe<Self, A, B, C, D, E, F, G, H, I, J, K>(this: Self, a: (schema: Self) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G, h: (schema: G) => H, i: (schema: H) => I, j: (schema: I) => J, k: (schema: J) => K): K
  pipe<Self, A, B, C, D, E, F, G, H, I, J, K, L>(this: Self, a: (schema: Self) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G, h: (schema: G) => H, i: (schema: H) => I, j: (schema: I) => J, k: (schema: J) => K, l: (schema: K) => L): L
  pipe<Self, A, B, C, D, E, F, G, H, I, J, K, L, M>(this: Self, a: (schema: Self) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G, h: (schema: G) => H, i: (schema: H) => I, j: (schema: I) => J, k: (schema: J) => K, l: (schema: K) => L, m: (schema: L) => M): M
  pipe<Self, A, B, C, D, E, F, G, H, I, J, K, L, M, N>(this: Self, a: (schema: Self) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G, h: (schema: G) => H, i: (schema: H) => I, j: (schema: I) => J, k: (schema: J) => K, l: (schema: K) => L, m: (schema: L) => M, n: (schema: M) => N): N
  pipe<Self, A, B, C, D, E, F, G, H, I, J, K, L, M, N, O>(this: Self, a: (schema: Self) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G, h: (schema: G) => H, i: (schema: H) => I, j: (schema: I) => J, k: (schema: J) => K, l: (schema: K) => L, m: (schema: L) => M, n: (schema: M) => N, o: (schema: N) => O): O
  pipe<Self, A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P>(this: Self, a: (schema: Self) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G, h: (schema: G) => H, i: (schema: H) => I, j: (schema: I) => J, k: (schema: J) => K, l: (schema: K) => L, m: (schema: L) => M, n: (schema: M) => N, o: (schema: N) => O, p: (schema: O) => P): P
}
