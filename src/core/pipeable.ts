import type { Schema } from './types.js'

/** Spells a schema's types out. From a bare type parameter `S`, a step would infer only its constraint's. */
export type Opened<S extends Schema> = S &
  Schema<S['~types']['output'], S['~types']['input'], S['~types']['reads']>

/** `schema.pipe(a, b)` equals the fp-ts call `pipe(schema, a, b)`. */
// prettier-ignore
export interface Pipeable {
  pipe<Self extends Schema, A>(this: Self, a: (schema: Opened<Self>) => A): A
  pipe<Self extends Schema, A, B>(this: Self, a: (schema: Opened<Self>) => A, b: (schema: A) => B): B
  pipe<Self extends Schema, A, B, C>(this: Self, a: (schema: Opened<Self>) => A, b: (schema: A) => B, c: (schema: B) => C): C
  pipe<Self extends Schema, A, B, C, D>(this: Self, a: (schema: Opened<Self>) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D): D
  pipe<Self extends Schema, A, B, C, D, E>(this: Self, a: (schema: Opened<Self>) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E): E
  pipe<Self extends Schema, A, B, C, D, E, F>(this: Self, a: (schema: Opened<Self>) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F): F
  pipe<Self extends Schema, A, B, C, D, E, F, G>(this: Self, a: (schema: Opened<Self>) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G): G
  pipe<Self extends Schema, A, B, C, D, E, F, G, H>(this: Self, a: (schema: Opened<Self>) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G, h: (schema: G) => H): H
  pipe<Self extends Schema, A, B, C, D, E, F, G, H, I>(this: Self, a: (schema: Opened<Self>) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G, h: (schema: G) => H, i: (schema: H) => I): I
  pipe<Self extends Schema, A, B, C, D, E, F, G, H, I, J>(this: Self, a: (schema: Opened<Self>) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G, h: (schema: G) => H, i: (schema: H) => I, j: (schema: I) => J): J
  pipe<Self extends Schema, A, B, C, D, E, F, G, H, I, J, K>(this: Self, a: (schema: Opened<Self>) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G, h: (schema: G) => H, i: (schema: H) => I, j: (schema: I) => J, k: (schema: J) => K): K
  pipe<Self extends Schema, A, B, C, D, E, F, G, H, I, J, K, L>(this: Self, a: (schema: Opened<Self>) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G, h: (schema: G) => H, i: (schema: H) => I, j: (schema: I) => J, k: (schema: J) => K, l: (schema: K) => L): L
  pipe<Self extends Schema, A, B, C, D, E, F, G, H, I, J, K, L, M>(this: Self, a: (schema: Opened<Self>) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G, h: (schema: G) => H, i: (schema: H) => I, j: (schema: I) => J, k: (schema: J) => K, l: (schema: K) => L, m: (schema: L) => M): M
  pipe<Self extends Schema, A, B, C, D, E, F, G, H, I, J, K, L, M, N>(this: Self, a: (schema: Opened<Self>) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G, h: (schema: G) => H, i: (schema: H) => I, j: (schema: I) => J, k: (schema: J) => K, l: (schema: K) => L, m: (schema: L) => M, n: (schema: M) => N): N
  pipe<Self extends Schema, A, B, C, D, E, F, G, H, I, J, K, L, M, N, O>(this: Self, a: (schema: Opened<Self>) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G, h: (schema: G) => H, i: (schema: H) => I, j: (schema: I) => J, k: (schema: J) => K, l: (schema: K) => L, m: (schema: L) => M, n: (schema: M) => N, o: (schema: N) => O): O
  pipe<Self extends Schema, A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P>(this: Self, a: (schema: Opened<Self>) => A, b: (schema: A) => B, c: (schema: B) => C, d: (schema: C) => D, e: (schema: D) => E, f: (schema: E) => F, g: (schema: F) => G, h: (schema: G) => H, i: (schema: H) => I, j: (schema: I) => J, k: (schema: J) => K, l: (schema: K) => L, m: (schema: L) => M, n: (schema: M) => N, o: (schema: N) => O, p: (schema: O) => P): P
}
