import * as go from '../../../../src/go/index.js'
import * as v from '../../../../src/index.js'
import { BYTES, type GoType, STRING, type TextTraits } from '../../../go/model.js'
import { call, piped, type Recipe } from '../../../go/recipe.js'
import type { OwnReading } from '../../libraries/index.js'
import { readsOwnText } from '../requests/text-traits.js'
import { Snippet } from '../../translate/recipe-parts.js'

/** An outside type that reads its own JSON. */
export interface SelfDecoding {
  readonly recipe: Recipe
  /** What rules see, where that is not an opaque struct. */
  readonly projects?: GoType
  readonly textTraits?: TextTraits
}

/** `sealed`, because to Go this is part of decoding, which no tag can skip. */
const orNull = (schema: Recipe): Recipe => call(go.orZero, call(v.nullable, call(go.sealed, schema)))

const textThat = (rule: Recipe, message: string): Recipe =>
  piped(call(v.string), [rule, call(v.message, message)])

const judgedAs = (recipe: Recipe, projects: GoType, projection: Snippet): SelfDecoding => ({
  recipe: piped(recipe, [call(go.judgeAs, projection)]),
  projects,
})

/** Rules see what `String()` gives, and the nil UUID, which is the zero value, as empty. */
function uuid(pattern: RegExp): SelfDecoding {
  const text = textThat(call(v.pattern, pattern), 'must be a UUID')
  const canonical = new Snippet(
    "(text: string) => (text.length === 38 ? text.slice(1, -1) : text).toLowerCase().replace(/^urn:uuid:|[{}-]/g, '').replace(/^0+$/, '').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')",
    (text: string) =>
      (text.length === 38 ? text.slice(1, -1) : text)
        .toLowerCase()
        .replace(/^urn:uuid:|[{}-]/g, '')
        .replace(/^0+$/, '')
        .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
  )
  return { ...judgedAs(orNull(text), STRING, canonical), textTraits: readsOwnText('none', text) }
}

/** Go keeps every address in 16 bytes, and empty text as nil. */
const ipAddress = (): SelfDecoding =>
  judgedAs(
    orNull(piped(call(v.string), [call(v.omitEmpty), call(v.ip)])),
    { ...BYTES, text: 'net.IP' },
    new Snippet('(text: string) => (text ? new globalThis.Uint8Array(16) : null)', (text: string) =>
      text ? new Uint8Array(16) : null,
    ),
  )

function decimal(pattern: RegExp): SelfDecoding {
  const text = textThat(call(v.pattern, pattern), 'must be a decimal number')
  // Translated code reads the text as a number, and must never get one that is not.
  const number = call(go.goUnmarshaler, call(v.nullable, call(v.union, text, call(go.goNumber))))
  return { recipe: call(go.orZero, call(v.nullable, number)) }
}

/** Version 1 also takes JSON text of twelve bytes for the bytes themselves. Rules see zeros as empty. */
function objectId(isV1: boolean): SelfDecoding {
  const textOf = (pattern: RegExp): Recipe => textThat(call(v.pattern, pattern), 'must be an ObjectID')
  const digits = textOf(/^(?:[\da-fA-F]{24})?$/)
  const bytes = piped(textOf(/^[ !#-[\]-\uffff]*$/), [call(v.minBytes, 10), call(v.maxBytes, 10)])
  const forms = isV1
    ? [digits, bytes, call(v.object, { $oid: digits })]
    : [digits, call(go.goObject, { $oid: textOf(/^[\da-fA-F]{24}$/) })]
  return judgedAs(
    orNull(call(v.union, ...forms)),
    { ...BYTES, text: 'primitive.ObjectID' },
    new Snippet(
      "(id: string | { $oid: string }) => (/^(?:0{24})?$/.test(typeof id === 'string' ? id : id.$oid) ? '' : new globalThis.Uint8Array(12))",
      (id: string | { $oid: string }) =>
        /^(?:0{24})?$/.test(typeof id === 'string' ? id : id.$oid) ? '' : new Uint8Array(12),
    ),
  )
}

/** The formats that rows of the table of libraries name. */
export function formatOf(reading: Extract<OwnReading, { format: string }>): SelfDecoding {
  if (reading.format === 'uuid') return uuid(reading.pattern)
  if (reading.format === 'decimal') return { ...decimal(reading.pattern), textTraits: readsOwnText('json') }
  const known = reading.format === 'ip' ? ipAddress() : objectId(reading.format === 'objectId')
  return { ...known, textTraits: readsOwnText('none') }
}

/** The step that shows rules the value inside a `sql.Null*`, as its `Value` method does. */
export const validValue = (field: string): Recipe =>
  call(
    go.judgeAs,
    new Snippet(
      `(value: { ${field}: unknown; Valid: boolean }) => (value.Valid ? value.${field} : null)`,
      (value: Readonly<Record<string, unknown>>) => (value.Valid ? value[field] : null),
    ),
  )
