import { SchemaError } from '../core/schema-error.js'
import type { Schema, TypeOf } from '../core/types.js'
import { shapeOf } from '../core/walk.js'
import { defOf, make } from '../define/schema.js'
import { encode } from '../run/encode.js'
import { asText, entriesOf, type FormRecord } from './form/writer.js'
import { wireDefOf } from './request/wire.js'

/** `URLSearchParams`, spelt so that a program without the DOM's types or Node's still compiles. */
export type SearchParams = typeof globalThis extends { URLSearchParams: { prototype: infer Known } }
  ? Known
  : { getAll(name: string): string[] }

/**
 * The query, or the URL-encoded form, that the service binds back to this value. Fields that are nil or left out
 * are not sent. It does not validate, and throws a `TypeError` for a value that would be read as another.
 */
export function toSearchParams<S extends Schema>(schema: S): (value: Partial<TypeOf<S>>) => SearchParams {
  const def = wireDefOf(defOf(schema), 'toSearchParams')
  if (!shapeOf(def, true)?.meta?.bindings)
    throw new SchemaError('toSearchParams needs the schema of a query or a form, and this one reads JSON')
  const write = encode(make<Schema>(asText(def)))
  return (value) =>
    new URLSearchParams(
      entriesOf(write(value) as FormRecord).map(([name, text]) => {
        if (typeof text === 'string') return [name, text]
        throw new TypeError(`toSearchParams: ${name} is a file, which needs a FormData: use encode`)
      }),
    )
}
