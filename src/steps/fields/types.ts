import type { Accepts, Nil, Schema } from '../../core/types.js'

/** Records that a step reads the fields at `Path`, and expects a `Wanted` there. */
export type Needs<Path extends string, Wanted = unknown> = string extends Path
  ? unknown
  : { [P in Path]: [Wanted] }

/** A cross-field step on an `A`. The enclosing `object` checks `Read` against its fields. */
export type FieldStep<A, Read> = <O, I, R>(schema: Schema<O, I, R> & Accepts<A, O>) => Schema<O, I, R & Read>

type Comparable<O> = O extends string
  ? string
  : O extends number | bigint
    ? number | bigint
    : O extends boolean
      ? boolean
      : O extends Date
        ? Date
        : O extends Nil
          ? never
          : unknown

/** A step that compares a value with the field at `Path`, which must be of the same sort. */
export type ComparingStep<A, Path extends string> = <O, I, R>(
  schema: Schema<O, I, R> & Accepts<A, O>,
) => Schema<O, I, R & Needs<Path, Comparable<O>>>
