import * as go from '../../../../src/go/index.js'
import * as v from '../../../../src/index.js'
import { BYTES, type GoType, NUMBER, STRING, type TextTraits } from '../../../go/model.js'
import { call, piped, type Recipe } from '../../../go/recipe.js'
import { builtInTypes } from '../../../go/type-parser.js'
import { readsOwnText } from '../requests/text-traits.js'
import { addFile, emptyPackage } from '../../syntax/parse.js'
import { likelyName } from '../../types/type-text.js'
import type { GoPackage } from '../../syntax/tree.js'
import { SourceText } from '../../workspace/text.js'
import { Snippet } from './definition.js'

const nullStruct = (name: string, type: string): string =>
  `type Null${name} struct { ${name} ${type}; Valid bool }`

const GORM_MODEL = `
  type DeletedAt = *time.Time
  type Model struct { ID uint; CreatedAt, UpdatedAt time.Time; DeletedAt DeletedAt }`

const SECONDS = 'Seconds int64 `json:"seconds,omitempty"`; Nanos int32 `json:"nanos,omitempty"`'

/** Their formats are checked by generated methods, and not in decoding. */
const STRFMT_STRINGS = 'Password Email URI Hostname IPv4 IPv6 CIDR MAC UUID UUID3 UUID4 UUID5 HexColor'.split(
  ' ',
)

const IMPORTS = 'import ( "encoding/json"; "time"; "github.com/google/uuid"; )'

/** Outside packages, as far as JSON sees their types. */
const STAND_INS: Readonly<Record<string, string>> = {
  'database/sql': [
    ...['String', 'Bool', 'Byte', 'Int16', 'Int32', 'Int64', 'Float64'].map((name) =>
      nullStruct(name, name.toLowerCase()),
    ),
    nullStruct('Time', 'time.Time'),
    'type Null[T any] struct { V T; Valid bool }',
  ].join('\n'),
  'gorm.io/gorm': GORM_MODEL,
  'github.com/jinzhu/gorm': GORM_MODEL,
  'gorm.io/datatypes':
    'type ( JSON = json.RawMessage; JSONMap = map[string]any; JSONSlice[T any] []T; Date = time.Time; )',
  'github.com/lib/pq': `type ( StringArray = []string; BoolArray = []bool; Int32Array = []int32; Int64Array = []int64
    Float32Array = []float32; Float64Array = []float64; )`,
  'github.com/gin-gonic/gin': 'type H = map[string]any',
  'github.com/labstack/echo/v4': 'type Map = map[string]any',
  'github.com/oapi-codegen/runtime/types': 'type UUID = uuid.UUID',
  'github.com/deepmap/oapi-codegen/pkg/types': 'type UUID = uuid.UUID',
  'github.com/go-openapi/strfmt': `type ( ${STRFMT_STRINGS.map((name) => `${name} = string;`).join(' ')} )`,
  'google.golang.org/protobuf/types/known/timestamppb': `type Timestamp struct { ${SECONDS} }`,
  'google.golang.org/protobuf/types/known/durationpb': `type Duration struct { ${SECONDS} }`,
  'io/fs': 'type FileMode = uint32',
  os: 'type FileMode = uint32',
  'net/mail': 'type Address struct { Name, Address string }',
  sync: 'type ( Mutex struct{}; RWMutex struct{}; Once struct{}; WaitGroup struct{}; )',
  'net/url': 'type Values = map[string][]string',
  'net/http': 'type Header = map[string][]string',
  'html/template': 'type ( HTML = string; URL = string; )',
  time: `
    type ( Month = int; Weekday = int; )
    const ( Nanosecond = 1; Microsecond = 1000; Millisecond = 1000 * Microsecond; Second = 1000 * Millisecond
      Minute = 60 * Second; Hour = 60 * Minute
      DateOnly = "2006-01-02"; TimeOnly = "15:04:05"; DateTime = DateOnly + " " + TimeOnly
      RFC3339 = "2006-01-02T15:04:05Z07:00"; RFC3339Nano = "2006-01-02T15:04:05.999999999Z07:00"; )`,
}

/** Gives the package that stands in for an outside one. */
export function standIns(): (importPath: string) => GoPackage | undefined {
  const packages = new Map<string, GoPackage>()
  return (path) => {
    if (!packages.has(path) && Object.hasOwn(STAND_INS, path)) {
      packages.set(path, emptyPackage(likelyName(path), path))
      addFile(packages.get(path)!, new SourceText(path, `${IMPORTS}\n${STAND_INS[path]}\n`))
    }
    return packages.get(path)
  }
}

/** The types of `time`, `encoding/json` and `mime/multipart` that the dialects know. */
export const standardType = (path: string, name: string): GoType | undefined =>
  ['time', 'encoding/json', 'mime/multipart'].includes(path)
    ? builtInTypes().get(`${likelyName(path)}.${name}`)
    : undefined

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

const OBJECT_ID_PACKAGES = /^go\.mongodb\.org\/mongo-driver\/(?:bson\/primitive|v2\/bson)$/

const DECIMAL_PACKAGES = /^github\.com\/(?:shopspring\/decimal|alpacahq\/alpacadecimal)$/

const UUID_PACKAGES = /^github\.com\/(?:google\/uuid|gofrs\/uuid(?:\/v\d+)?|satori\/go\.uuid)$/

/** `isRegistered`: the program hands the type to `RegisterCustomTypeFunc`. */
export function selfDecoding(path: string, name: string, isRegistered: boolean): SelfDecoding | undefined {
  if (name === 'UUID' && UUID_PACKAGES.test(path))
    return { ...uuid(), textTraits: readsOwnText('none', uuidText()) }
  if (name === 'ObjectID' && OBJECT_ID_PACKAGES.test(path))
    return { ...objectId(), textTraits: readsOwnText('none') }
  if (name === 'IP' && path === 'net') return { ...ipAddress(), textTraits: readsOwnText('none') }
  return name === 'Decimal' && DECIMAL_PACKAGES.test(path)
    ? { ...decimal(isRegistered), textTraits: readsOwnText('json') }
    : undefined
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
