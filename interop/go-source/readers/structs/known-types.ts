import * as go from '../../../../src/go/index.js'
import * as v from '../../../../src/index.js'
import { BYTES, type GoType, NUMBER, STRING, type TextTraits } from '../../../go/model.js'
import { call, piped, type Recipe } from '../../../go/recipe.js'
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

const DASHED = '[\\da-fA-F]{8}(?:-[\\da-fA-F]{4}){3}-[\\da-fA-F]{12}'

/** It has no flag, which JSON Schema could not carry. */
const UUID = new RegExp(`^(?:(?:urn:uuid:|URN:UUID:)?${DASHED}|\\{${DASHED}\\}|[\\da-fA-F]{32})$`)

const uuidText = (): Recipe => textThat(call(v.pattern, UUID), 'must be a UUID')

/** Rules see what `String()` gives, and the nil UUID, which is the zero value, as empty. */
const uuid = (): SelfDecoding =>
  judgedAs(
    orNull(uuidText()),
    STRING,
    new Snippet(
      "(text: string) => text.toLowerCase().replace(/^urn:uuid:|[{}-]/g, '').replace(/^0+$/, '').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')",
      (text: string) =>
        text
          .toLowerCase()
          .replace(/^urn:uuid:|[{}-]/g, '')
          .replace(/^0+$/, '')
          .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
    ),
  )

/** Go keeps every address in 16 bytes, and empty text as nil. */
const ipAddress = (): SelfDecoding =>
  judgedAs(
    orNull(piped(call(v.string), [call(v.omitEmpty), call(v.ip)])),
    { ...BYTES, text: 'net.IP' },
    new Snippet('(text: string) => (text ? new globalThis.Uint8Array(16) : null)', (text: string) =>
      text ? new Uint8Array(16) : null,
    ),
  )

function decimal(isRegistered: boolean): SelfDecoding {
  const text = textThat(
    call(v.pattern, /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/),
    'must be a decimal number',
  )
  // Translated code reads the text as a number, and must never get one that is not.
  const number = call(go.goUnmarshaler, call(v.nullable, call(v.union, text, call(go.goNumber))))
  const recipe = call(go.orZero, call(v.nullable, number))
  return isRegistered
    ? judgedAs(recipe, NUMBER, new Snippet('(text: string) => +text', (value: string) => +value))
    : { recipe }
}

/** The driver also takes any JSON text of twelve bytes for the bytes themselves. Rules see nothing for zeros. */
function objectId(): SelfDecoding {
  const text = textThat(call(v.pattern, /^(?:[\da-fA-F]{24}|[ !#-[\]-~]{10})?$/), 'must be an ObjectID')
  const project = (id: unknown): Uint8Array | null => (/^0*$/.test(String(id)) ? null : new Uint8Array(12))
  return judgedAs(
    orNull(call(v.union, text, call(v.object, { $oid: text }))),
    { ...BYTES, text: 'primitive.ObjectID' },
    new Snippet('(id: unknown) => (/^0*$/.test(`${id}`) ? null : new globalThis.Uint8Array(12))', project),
  )
}

/** The formats that rows of the table of libraries name. `isRegistered`: the type goes to `RegisterCustomTypeFunc`. */
export const FORMATS = {
  uuid: (): SelfDecoding => ({ ...uuid(), textTraits: readsOwnText('none', uuidText()) }),
  objectId: (): SelfDecoding => ({ ...objectId(), textTraits: readsOwnText('none') }),
  ip: (): SelfDecoding => ({ ...ipAddress(), textTraits: readsOwnText('none') }),
  decimal: (isRegistered: boolean): SelfDecoding => ({
    ...decimal(isRegistered),
    textTraits: readsOwnText('json'),
  }),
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
