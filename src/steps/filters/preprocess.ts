import type { ReadsOf, Schema, Scope, TypeOf } from '../../core/types.js'
import { unknown } from '../../schemas/primitives.js'
import { requireFunction } from '../logic/check.js'
import { map } from './convert.js'
import { into } from './into.js'

/** Decodes what `change` makes of the input. The function gets any input, an absent one included. */
export function preprocess<S extends Schema>(
  change: (input: unknown, scope: Scope) => unknown,
  schema: S,
): Schema<TypeOf<S>, unknown, ReadsOf<S>> {
  requireFunction('preprocess', change)
  return unknown().pipe(map(change), into(schema)) as never
}
