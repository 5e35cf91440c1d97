import type { NonEmptyArray } from 'fp-ts/lib/NonEmptyArray.js'
import type { InputOf, Message, MessageOrIndex, ReadsOf, Schema, TypeOf } from '../core/types.js'
import { defOf, make } from '../define/schema.js'
import { allNarrowing } from '../steps/logic/narrowing.js'
import { min } from '../steps/rules/bounds.js'
import { array } from '../schemas/array.js'

/** An array of at least one item, typed as fp-ts's `NonEmptyArray`. An empty array fails with the code `min`. */
export const nonEmptyArray = <S extends Schema>(
  item: S,
  message?: MessageOrIndex,
): Schema<NonEmptyArray<TypeOf<S>>, InputOf<S>[], ReadsOf<S>> =>
  make(allNarrowing(defOf(min(1, message as Message)(array(item as Schema)))))
