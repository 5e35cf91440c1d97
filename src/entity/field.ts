import { NULL, UNDEFINED } from '../core/constants.js'
import type { Def } from '../core/description.js'
import { SchemaError } from '../core/schema-error.js'
import { defOf, make } from '../define/schema.js'
import type { Schema } from '../core/types.js'
import { encode } from '../run/encode.js'
import { type Marks, marksOf } from './marks.js'
import { converts, flattened, isDefault } from './steps.js'
import { storedOf, withNothingOmitted } from './stored.js'
import type { FieldDescription } from './types.js'

export interface Field extends FieldDescription {
  readonly key: string
  readonly def: Def
  readonly marks: Marks
  /** Reads the column. */
  readonly stored: Def
  /** Gives what the column holds for a value, and `null` for none. */
  readonly write: (value: unknown) => unknown
}

/** Whether a value that has passed all steps can be `undefined`, or `null`. */
function canBe(bit: number, def: Def): boolean {
  const later = def.steps.slice((bit === NULL ? def.nullAt : def.undefinedAt) ?? 0)
  const decisive = later.find(({ op, code }) => op === 'omit' || code === 'required' || code === 'nonZero')
  const isRefused = decisive && decisive.op !== 'omit' && !later.some(({ code }) => code === 'nullIfEmpty')
  if (isRefused) return false
  if (def.nil & bit) return true
  // A conversion that is given a nil may well return it.
  const isAccepted = bit === NULL ? def.nullAt !== undefined : def.undefinedAt !== undefined
  return isAccepted && later.some(converts) && !(bit === UNDEFINED && later.some(isDefault))
}

/** The default that an absent input ends up as, where that is a constant. */
export function constantDefault({ def: given }: Field): unknown {
  const def = flattened(given)
  const [first, ...later] = def.steps
    .slice(def.undefinedAt)
    .filter((step) => step.op === 'filter' || converts(step))
  if (!first || first.op !== 'filter' || !isDefault(first) || first.impure) return undefined
  if (later.some((step) => step.op !== 'filter' || step.impure)) return undefined
  const result = make<Schema>({ ...def, steps: [first, ...later], undefinedAt: 0 }).decode(undefined)
  return result._tag === 'Right' ? result.right : undefined
}

/** A mark on an array's item would do nothing, though the field's type would show it. */
function checkPlacement(key: string, def: Def): void {
  // A fallback takes on the marks of what it wraps.
  if (def.kind === 'fallback') return checkPlacement(key, def.children[0]!)
  for (const child of def.keys ? [] : def.children) {
    const misplaced = Object.keys(marksOf(child)).find((name) => name !== 'annotations')
    if (misplaced) {
      throw new SchemaError(`field "${key}": ${misplaced} belongs on the field, not inside its ${def.kind}`)
    }
    checkPlacement(key, child)
  }
}

export function fieldOf(key: string, schema: Schema, isFixed: boolean): Field {
  if (!schema?.def) throw new SchemaError(`field "${key}" is not a schema`)
  const def = defOf(schema)
  checkPlacement(key, def)
  const marks = marksOf(def)
  const stored = storedOf(def)
  const isId = key === 'id'
  const nillable = !isId && canBe(NULL, flattened(def))
  let encoder: ((value: unknown) => unknown) | undefined
  return {
    key,
    schema,
    def,
    marks,
    stored,
    column: marks.storageKey ?? key,
    optional: nillable || (!isId && canBe(UNDEFINED, flattened(def))),
    nillable,
    unique: isId || marks.unique === true,
    immutable: isId || isFixed || marks.immutable === true,
    sensitive: marks.sensitive === true,
    comment: def.description,
    deprecated: marks.deprecated,
    annotations: marks.annotations ?? {},
    write: (value) =>
      value == null ? null : ((encoder ??= encode(make<Schema>(withNothingOmitted(stored))))(value) ?? null),
  }
}
