import { DEFAULT_MAX_DEPTH } from '../../src/core/constants.js'
import { codePoints } from '../../src/core/measure.js'
import { SchemaError } from '../../src/core/schema-error.js'
import { isDictionary, typeOfValue } from '../../src/core/value-type.js'
import type { Dialect } from '../../src/entity/marks.js'
import { rangeOf } from '../../src/go/numbers.js'
import type { Content } from './columns.js'
import type { Column } from './layout.js'

// Drivers differ in what they take and in what they give. Between them and `row` stand the stored values: text,
// numbers, bigints, booleans, Dates, Uint8Arrays and parsed JSON.

/** What the driver needs in place of a bound value. */
export function parameterFor(value: unknown, dialect: Dialect): unknown {
  if (dialect === 'sqlite' && typeof value === 'boolean') return Number(value)
  if (dialect === 'sqlite' && value instanceof Date) return value.toISOString()
  // Several drivers know bytes only as a Buffer.
  const isPlainBytes = value instanceof Uint8Array && typeof Buffer === 'function' && !Buffer.isBuffer(value)
  return isPlainBytes ? Buffer.from(value) : value
}

/** PostgreSQL refuses a NUL, and UTF-8 has no lone surrogates. */
const isStorableText = (text: string): boolean => !/[\0\p{Cs}]/u.test(text)

function isJson(value: unknown, room: number): boolean {
  if (typeof value === 'string') return isStorableText(value)
  if (typeof value !== 'object' || value === null) {
    return value === null || typeof value === 'boolean' || Number.isFinite(value)
  }
  if (room === 0) return false
  if (Array.isArray(value)) return Array.from(value).every((item) => isJson(item, room - 1))
  const isPlain = isDictionary(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value) === null
  return (
    isPlain &&
    Object.entries(value).every(
      ([key, item]) => isStorableText(key) && (item === undefined || isJson(item, room - 1)),
    )
  )
}

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i

const VALUE_TYPES: Record<Exclude<Content['kind'], 'json'>, readonly string[]> = {
  text: ['string'],
  enum: ['string'],
  uuid: ['string'],
  integer: ['number', 'bigint'],
  float32: ['number'],
  float64: ['number', 'bigint'],
  boolean: ['boolean'],
  date: ['date'],
  bytes: ['bytes'],
}

/** Whether the column would give the value back as it is. */
export function fits({ content, capacity, key }: Column, value: unknown, dialect: Dialect): boolean {
  if (value === null) return true
  if (content.kind === 'json') return isJson(value, DEFAULT_MAX_DEPTH)
  const type = typeOfValue(value)
  if (!VALUE_TYPES[content.kind].includes(type)) {
    throw new SchemaError(`field "${key}" gives type ${type} for a column of ${content.kind}: use storedAs`)
  }
  if (content.kind === 'uuid') return UUID.test(value as string)
  if (typeof value === 'string') return isStorableText(value) && (!capacity || codePoints(value) <= capacity)
  if (content.kind === 'integer') {
    const [least, most] = rangeOf(content.size)
    const integer = value as number | bigint
    const isWhole = typeof integer === 'bigint' || Number.isSafeInteger(integer)
    return isWhole && integer >= least && integer <= most && (dialect !== 'sqlite' || integer < 2n ** 63n)
  }
  return typeof value !== 'number' || Number.isFinite(value)
}

/** A stored value as a parameter. UUIDs are in lower case everywhere, as they are in PostgreSQL. */
export function toDriver({ content }: Column, value: unknown, dialect: Dialect): unknown {
  if (value === null) return null
  if (content.kind === 'json') return JSON.stringify(value)
  return content.kind === 'uuid' ? (value as string).toLowerCase() : parameterFor(value, dialect)
}

function readInteger(value: unknown, asBigint: boolean, column: string): unknown {
  if (typeof value === 'number' && Number.isInteger(value) && !Number.isSafeInteger(value)) {
    throw new RangeError(`the driver has rounded column "${column}": have it give big integers exactly`)
  }
  if (!/^-?\d+$/.test(String(value))) return value
  const integer = BigInt(value as string)
  return asBigint || !Number.isSafeInteger(Number(integer)) ? integer : Number(integer)
}

/** SQL writes a time with a space and, where it is UTC, without an offset. */
const readDate = (text: string): Date => new Date(text.replace(/^(\S+)[ T]([\d:.]+)$/, '$1T$2Z'))

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    // A driver that parses JSON has given a string that was stored as such.
    return text
  }
}

/** What the driver gave, as a stored value. What is of no expected form is left for `row` to refuse. */
export function fromDriver({ content, name }: Column, value: unknown, jsonIsText: boolean): unknown {
  if (value == null) return value
  switch (content.kind) {
    case 'integer':
      return readInteger(value, content.asBigint, name)
    case 'float32':
    case 'float64':
      return typeof value === 'string' || typeof value === 'bigint' ? Number(value) : value
    case 'boolean':
      return typeof value === 'number' || typeof value === 'bigint' ? Boolean(value) : value
    case 'date':
      return typeof value === 'string' ? readDate(value) : value
    case 'bytes':
      return value instanceof Uint8Array || value instanceof ArrayBuffer
        ? new Uint8Array(value as Uint8Array)
        : value
    case 'json':
      return jsonIsText && typeof value === 'string' ? parseJson(value) : value
    default:
      // SQLite turns text into a number in a column of a numeric type.
      return typeof value === 'number' || typeof value === 'bigint' ? String(value) : value
  }
}
