import { NULL, UNDEFINED } from '../core/constants.js'
import type { ArrayDef, Def, ReaderDef } from '../core/description.js'
import { isCount } from '../core/measure.js'
import { SchemaError } from '../core/schema-error.js'
import { defOf, make } from '../define/schema.js'
import type { InputOf, Nil, ReadsOf, Schema, TypeOf } from '../core/types.js'
import { arrayOf } from '../schemas/array.js'

function zeroInputOf(def: Def): unknown {
  if (def.nil & NULL) return null
  if (def.kind === 'sealed') return zeroInputOf(def.children[0]!)
  if (def.kind === 'object' || def.kind === 'lazy') return {}
  if ((def as ArrayDef).fixedLength !== undefined) return []
  const input =
    (def as ReaderDef).zeroInput ?? { string: '', number: 0, int: 0, bigint: 0n, boolean: false }[def.kind]
  if (input === undefined) throw new SchemaError(`orZero: ${def.kind} has no zero value; make it nullable`)
  return input
}

/**
 * Reads `undefined` and `null` as Go's zero value, which the rules then judge: `''`, `0`, `false`, the zero time,
 * an object of zero fields, or `null` for a nullable schema.
 */
export function orZero<O, I, R>(schema: Schema<O, I, R>): Schema<Exclude<O, undefined>, I | Nil, R> {
  const def = defOf(schema)
  return make({
    ...def,
    nil: def.nil & ~UNDEFINED,
    zero: { input: zeroInputOf(def), when: UNDEFINED | NULL },
  })
}

/** Go's `[n]T`: items beyond `length` are ignored, and `item` decodes `null` for each that is missing. */
export function goArray<S extends Schema>(
  length: number,
  item: S,
): Schema<TypeOf<S>[], InputOf<S>[], ReadsOf<S>> {
  if (!isCount(length)) throw new SchemaError(`goArray: ${length} is not a length`)
  return arrayOf(defOf(item), { fixedLength: length })
}
