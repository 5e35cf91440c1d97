import type { Nil, Schema } from '../../core/types.js'

/** A step inside another. It may judge and tidy an `A`, but not change its type. */
export type InnerStep<A, Reads = unknown> = (
  schema: Schema<NoInfer<A>>,
) => Schema<[A] extends [never] ? unknown : NoInfer<A> | Nil, unknown, Reads>

/** One or more steps. The paths that the first three read are checked by the compiler, all of them at run time. */
export type Steps<A, R1, R2, R3> = readonly [
  first: InnerStep<A, R1>,
  second?: InnerStep<A, R2>,
  third?: InnerStep<A, R3>,
  ...rest: InnerStep<A>[],
]
