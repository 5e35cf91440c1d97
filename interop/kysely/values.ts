import { type Expression, type RawBuilder, sql } from 'kysely'
import { codePoints } from '../../src/core/measure.js'
import { SchemaError } from '../../src/core/schema-error.js'
import { typeOfValue } from '../../src/core/value-type.js'
import { decimalText } from '../../src/entity/decimal.js'
import type { Dialect } from '../../src/entity/marks.js'
import { rangeOf } from '../../src/go/numbers.js'
import { arrayLiteral, readItems } from './arrays.js'
import type { Content } from './columns.js'
import { dateText, readDate } from './dates.js'
import { floatBits, holdsFloats, readFloat, withAllDigits } from './floats.js'
import { isJson, isStorableText, jsonText, parseJson } from './json.js'
import type { Column } from './layout.js'

// Drivers differ in what they take and in what they give. Between them and `row` stand the stored values: text,
// numbers, bigints, booleans, Dates, Uint8Arrays and parsed JSON.

/** What the driver needs in place of a bound value. */
export function parameterFor(value: unknown, dialect: Dialect): unknown {
  if (dialect === 'sqlite' && typeof value === 'boolean') return Number(value)
  if (value instanceof Date) return dateText(value, dialect)
  // pg takes a list for an array type.
  if (Array.isArray(value))
    return value.map((item) => (item instanceof Date ? dateText(item, dialect) : item))
  // Several drivers know bytes only as a Buffer.
  const isPlainBytes = value instanceof Uint8Array && typeof Buffer === 'function' && !Buffer.isBuffer(value)
  return isPlainBytes ? Buffer.from(value) : value
}

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i

const POSTGRES_UUID = /^\{?[\da-f]{4}(?:-?[\da-f]{4}){7}\}?$/i

const VALUE_TYPES: Record<Exclude<Content['kind'], 'json'>, readonly string[]> = {
  text: ['string'],
  enum: ['string'],
  uuid: ['string'],
  decimal: ['string'],
  integer: ['number', 'bigint'],
  float32: ['number'],
  float64: ['number', 'bigint'],
  boolean: ['boolean'],
  date: ['date'],
  bytes: ['bytes'],
}

/** Whether the column would give the value back as it is, as far as is known without asking the database. */
export function fits(
  { content, capacity, key, array, sqlType }: Column,
  value: unknown,
  dialect: Dialect,
): boolean {
  if (value === null) return true
  if (content.kind === 'json') return isJson(value) && (!array || Array.isArray(value))
  const type = typeOfValue(value)
  if (!VALUE_TYPES[content.kind].includes(type)) {
    throw new SchemaError(`field "${key}" gives type ${type} for a column of ${content.kind}: use storedAs`)
  }
  if (content.kind === 'uuid') return UUID.test(value as string)
  // Even looking for another id in such a column is an error.
  if (dialect === 'postgres' && /^uuid$/i.test(sqlType)) return POSTGRES_UUID.test(String(value))
  if (typeof value === 'string') return isStorableText(value) && (!capacity || codePoints(value) <= capacity)
  if (content.kind === 'integer') {
    const [least, most] = rangeOf(content.size)
    const integer = value as number | bigint
    const isWhole = typeof integer === 'bigint' || Number.isSafeInteger(integer)
    return isWhole && integer >= least && integer <= most && (dialect !== 'sqlite' || integer < 2n ** 63n)
  }
  if (value instanceof Date) return dialect !== 'mysql' || /^(?!0000)\d{4}-/.test(value.toISOString())
  return typeof value !== 'number' || Number.isFinite(value)
}

/** A stored value as a parameter. UUIDs are in lower case everywhere, as they are in PostgreSQL. */
export function toDriver({ content, array }: Column, value: unknown, dialect: Dialect): unknown {
  if (value === null) return null
  if (array) return arrayLiteral(value as unknown[], array.holdsJson)
  if (content.kind === 'json') return jsonText(value)
  return content.kind === 'uuid' ? (value as string).toLowerCase() : parameterFor(value, dialect)
}

function readInteger(value: unknown, asBigint: boolean, column: string): unknown {
  if (typeof value === 'number' && Number.isInteger(value) && !Number.isSafeInteger(value)) {
    throw new RangeError(`the driver has rounded column "${column}": have it give big integers exactly`)
  }
  const digits = /^(-?\d+)(?:\.0*)?$/.exec(String(value))?.[1]
  if (digits === undefined) return value
  const integer = BigInt(digits)
  return asBigint || !Number.isSafeInteger(Number(integer)) ? integer : Number(integer)
}

/** The column as text, where a driver's settings or the process's zone could change what it gives. */
export function asText(
  { content: { kind }, array, isCustom, sqlType }: Column,
  column: Expression<unknown>,
  dialect: Dialect,
): RawBuilder<unknown> | undefined {
  const cast = sql`cast(${column} as ${sql.raw(dialect === 'mysql' ? 'char' : 'text')})`
  if (dialect === 'postgres' && holdsFloats(sqlType) && !array)
    return kind === 'float32' || kind === 'float64' ? floatBits(column) : withAllDigits(cast)
  if (array) {
    const items = sql`cast(to_json(cast(${column} as text[])) as text)`
    return holdsFloats(sqlType) ? withAllDigits(items) : items
  }
  // SQLite's type `json` is a numeric one, so a lone number in it is no longer text.
  if (kind === 'json' && dialect === 'sqlite')
    return sql`case typeof(${column}) when 'real' then ${column} else ${cast} end`
  if (kind === 'integer' || kind === 'json') return cast
  // JSON's form of a date follows no setting of the server.
  if (kind === 'date')
    return { postgres: sql`(to_json(${column}) #>> '{}')`, mysql: cast, sqlite: undefined }[dialect]
  // Casting an `inet` adds a mask.
  if (!isCustom || !VALUE_TYPES[kind].includes('string') || /^\s*inet\s*$/i.test(sqlType)) return undefined
  // SQLite prints only 15 digits of a float.
  return dialect === 'sqlite'
    ? sql`case typeof(${column}) when 'integer' then ${cast} else ${column} end`
    : cast
}

/** What the driver gave, as a stored value. What is of no expected form is left for `row` to refuse. */
export function fromDriver({ content, name, array }: Column, value: unknown, jsonIsText: boolean): unknown {
  if (value == null) return value
  switch (content.kind) {
    case 'integer':
      return readInteger(value, content.asBigint, name)
    case 'float32':
    case 'float64':
      return typeof value === 'string' || typeof value === 'bigint' ? readFloat(String(value)) : value
    case 'decimal':
      return decimalText(value, content.size?.scale) ?? value
    case 'boolean':
      // MySQL's `bit(1)`.
      if (value instanceof Uint8Array && value.length === 1) return Boolean(value[0])
      return typeof value === 'number' || typeof value === 'bigint' ? Boolean(value) : value
    case 'date':
      return typeof value === 'string' ? (readDate(value) ?? value) : value
    case 'bytes':
      return value instanceof Uint8Array || value instanceof ArrayBuffer
        ? new Uint8Array(value as Uint8Array)
        : value
    case 'json':
      if (!jsonIsText || typeof value !== 'string') return value
      return array ? readItems(JSON.parse(value), array) : parseJson(value)
    default:
      // SQLite turns text into a number in a column of a numeric type.
      return typeof value === 'number' || typeof value === 'bigint' ? String(value) : value
  }
}
