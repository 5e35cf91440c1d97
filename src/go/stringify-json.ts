import type { Def, Encode, Input, LazyDef, ObjectDef, ReaderDef } from '../core/description.js'
import { SchemaError } from '../core/schema-error.js'
import type { Schema, TypeOf } from '../core/types.js'
import { getField, isDate, isDictionary } from '../core/value-type.js'
import { memoized } from '../core/walk.js'
import { defOf, make } from '../define/schema.js'
import { encode } from '../run/encode.js'
import { emptyTest } from '../steps/rules/emptiness.js'
import { jsonText, objectText, quoted, sortedEntries } from './json-text.js'
import { goNumber } from './numbers.js'
import { type GoObjectOptions, nullMeansAbsent } from './object.js'
import { wireDefOf } from './request/wire.js'
import { timestampOf } from './scalars.js'

/** Gives `undefined` for a value that is absent. */
type Write = (value: unknown) => string | undefined

class Unwritable extends TypeError {
  constructor(
    readonly path: readonly (string | number)[],
    readonly reason: string,
  ) {
    super(`stringifyJson: ${path.length > 0 ? `${path.join('.')}: ` : ''}${reason}`)
  }
}

function writeAt(keys: readonly (string | number)[], def: Def, value: unknown): string | undefined {
  try {
    return writerOf(def)(value)
  } catch (error) {
    if (error instanceof Unwritable) throw new Unwritable([...keys, ...error.path], error.reason)
    throw error instanceof TypeError ? new Unwritable(keys, error.message) : error
  }
}

function structWriter({ keys, children, hidden = [], meta }: ObjectDef): (value: Input) => string {
  const omit = (meta?.omit ?? {}) as NonNullable<GoObjectOptions['omit']>
  const fields = keys.flatMap((key, i) => {
    const def = children[i]!
    if (hidden.includes(key) || def.omitOnEncode) return []
    const empty = Object.hasOwn(omit, key) ? omit[key] : nullMeansAbsent(def) ? 'nil' : undefined
    return [{ key, def, isOmitted: empty && emptyTest(empty, def) }]
  })
  return (struct) =>
    objectText(
      fields.map(({ key, def, isOmitted }) => {
        const value = getField(struct, key)
        return [key, isOmitted?.(value) ? undefined : writeAt([key], def, value)]
      }),
    )
}

/** For the values that Go does not write as `encode` gives them; `undefined` for any other. */
function goWriter(def: Def): Write | undefined {
  const item = def.children.at(-1)!
  switch (def.kind) {
    case 'object': {
      if (def.meta?.bindings)
        throw new SchemaError('stringifyJson: this schema reads a form; use toSearchParams')
      const write = structWriter(def as ObjectDef)
      const keepsOthers = (def as ObjectDef).unknownKeys === 'keep'
      return (value) => (isDictionary(value) && !keepsOthers ? write(value) : undefined)
    }
    case 'array':
      return (value) =>
        Array.isArray(value)
          ? `[${Array.from(value, (each, i) => writeAt([i], item, each) ?? 'null').join(',')}]`
          : undefined
    case 'record':
      return (value) =>
        isDictionary(value) && !def.children[0]!.converted
          ? objectText(sortedEntries(value).map(([key, each]) => [key, writeAt([key], item, each)]))
          : undefined
    case 'lazy':
      return (value) => writerOf((def as LazyDef).target())(value)
    case 'sealed':
      return (value) => writerOf(item)(value)
    case 'goTime':
      return (value) => (isDate(value) ? quoted(timestampOf(value)) : undefined)
    case 'goNumber':
      return (value) => {
        if (value === '' || goNumber().decode(value)._tag === 'Right') return String(value || 0)
        throw new TypeError('this is not a number')
      }
    case 'goQuoted':
      // Only an empty json.Number is encoded as the text null.
      return (value) => (value === '' && (def as ReaderDef).write(value) === 'null' ? '"0"' : undefined)
    case 'goInt':
      return (value) => {
        if (typeof value === 'bigint' || Number.isSafeInteger(value)) return String(value)
        throw new TypeError('this is not an exact integer')
      }
  }
}

const writerOf: (def: Def) => Write = /* @__PURE__ */ memoized((def) => {
  const wire = wireDefOf(def, 'stringifyJson')
  if (wire !== def) return (value) => (value === undefined ? undefined : writerOf(wire)(value))
  const write = def.converted ? undefined : goWriter(def)
  let back: Encode | undefined
  return (value) => {
    const text = value == null ? undefined : write?.(value)
    if (text !== undefined || (value === undefined && !def.converted)) return text
    const encoded = value === null && !def.converted ? null : (back ??= encode(make<Schema>(def)))(value)
    return encoded === undefined ? undefined : jsonText(encoded)
  }
})

/**
 * The JSON text that Go reads back as this value, written as `json.Marshal` would: `omitempty`, `omitzero`,
 * `json.Number` and 64-bit integers included. It does not validate, and throws a `TypeError` for what JSON cannot hold.
 */
export function stringifyJson<S extends Schema>(schema: S): (value: TypeOf<S>) => string {
  const def = defOf(schema)
  // A schema that JSON cannot write is a mistake before any value comes.
  writerOf(wireDefOf(def, 'stringifyJson'))
  return (value) => writeAt([], def, value) ?? 'null'
}
