import { NULL, UNDEFINED } from '../core/constants.js'
import type { Def, ObjectDef } from '../core/description.js'
import { defOf, make } from '../define/schema.js'
import type { Schema } from '../core/types.js'
import { getField, setOwn } from '../core/value-type.js'
import { objectOf } from '../schemas/object.js'
import { allowNil } from '../schemas/optional.js'
import type { Field } from './field.js'
import { hidingSensitive } from './hiding.js'

/** Go writes a nil slice or map as `null`, also into a column that cannot be NULL. */
const EMPTY: Readonly<Record<string, unknown>> = { array: [], record: {} }

function columnDef({ stored, optional, nillable, deprecated, marks }: Field): Def {
  const mayLack = optional && !nillable
  const empty = marks.goJson && !optional ? EMPTY[stored.kind] : undefined
  const def: Def = {
    ...stored,
    nil: nillable ? stored.nil & ~UNDEFINED : mayLack ? stored.nil : 0,
    undefinedAt: mayLack ? stored.undefinedAt : undefined,
    nullAt: nillable ? stored.nullAt : undefined,
    zero: mayLack || empty ? { input: empty, when: NULL } : undefined,
  }
  return deprecated === undefined ? def : allowNil(def, UNDEFINED)
}

export function rowSchema(fields: readonly Field[]): Schema<object> {
  const preparer: ObjectDef['preparer'] = () => (input) => {
    const prepared: Record<string, unknown> = {}
    for (const { key, column } of fields) {
      setOwn(prepared, key, getField(input, getField(input, column) === undefined ? key : column))
    }
    return prepared
  }
  const needsPreparing = fields.some(({ key, column }) => key !== column)
  const schema: Schema<object> = objectOf(
    Object.fromEntries(fields.map((field) => [field.key, make(columnDef(field))])),
    needsPreparing ? { preparer } : {},
  )
  return make(hidingSensitive(defOf(schema)))
}
