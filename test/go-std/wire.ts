// The twin of oracle/wire.go. A string travels as its bytes, one to a character.
import * as std from 'tagpipe/go/std'
import { detailOf } from '../../src/go/std/time-detail.js'
import { type Subject, VARIABLES } from './subjects.js'

export type Wire = null | boolean | string | Wire[] | { [key: string]: Wire }

export const wireOf = (text: string) =>
  Array.from(text, (character) =>
    /[\udc80-\udcff]/u.test(character)
      ? String.fromCharCode(character.charCodeAt(0) - 0xdc00)
      : Buffer.from(character).toString('latin1'),
  ).join('')

const textOf = (wire: string) => std.stringOfBytes(Buffer.from(wire, 'latin1'))

export const INTEGER = /^(?:u?int\d*|byte|rune|time\.(?:Duration|Month|Weekday))$/

export const itemType = (type: string) =>
  type === 'url.Values' ? '[]string' : /^(?:\[\]|map\[string\])(.*)/.exec(type)?.[1]

function callback(type: string) {
  const results = /\) \(?(.*?)\)?$/.exec(type)![1]!.split(', ')
  return (...args: (string | number)[]) => {
    const arity = type.slice(0, type.indexOf(')')).split(',').length
    const sizes = args.slice(0, arity).map((arg) => (typeof arg === 'string' ? wireOf(arg).length : arg))
    const sum = sizes.reduce((a, b) => a + b)
    const values: Record<string, unknown> = {
      bool: sum % 2 === 0,
      int: sizes[0]! - sizes[1]!,
      rune: (sum % 128) - 8,
      string: 'k'.repeat(sum % 3),
      '[]string': Array(sum % 3).fill(''),
    }
    return results.length === 1 ? values[results[0]!] : results.map((result) => values[result])
  }
}

const READERS: Record<string, (text: string) => unknown> = {
  '[]byte': (text) => Uint8Array.from(Buffer.from(wireOf(text), 'latin1')),
  error: std.errorsNew,
  float64: Number,
  'time.Time'(text) {
    const [stamp, zone] = text.split(' ')
    const [time] = std.timeParse(std.timeRFC3339, stamp!)
    return zone ? std.timeIn(time, std.timeLoadLocation(zone)[0]) : time
  },
  '*time.Location': (text) => std.timeLoadLocation(text)[0],
  '*net.IPNet': (text) => std.netParseCIDR(text)[1],
  'netip.Addr': (text) => std.netipParseAddr(text)[0],
  'netip.Prefix': (text) => std.netipParsePrefix(text)[0],
  '*url.URL': (text) => std.urlParse(text)[0],
  '*url.Userinfo': (text) => std.urlParse(`//${text}host`)[0]!.User,
  '*regexp.Regexp': std.regexpMustCompile,
  '*unicode.RangeTable': (text) => VARIABLES.find(({ key }) => key === text)!.value,
  '*base64.Encoding': (text) => VARIABLES.find(({ key }) => key === text)!.value,
}

function fromWire(wire: Wire, type: string): unknown {
  if (type.startsWith('func')) return callback(type)
  if (wire === null || typeof wire === 'boolean') return wire
  if (Array.isArray(wire)) return wire.map((item) => fromWire(item, itemType(type)!))
  if (typeof wire === 'object')
    return Object.fromEntries(
      Object.entries(wire).map(([key, item]) => [textOf(key), fromWire(item, itemType(type)!)]),
    )
  if (INTEGER.test(type)) return Number.isSafeInteger(Number(wire)) ? Number(wire) : BigInt(wire)
  return READERS[type] ? READERS[type](textOf(wire)) : textOf(wire)
}

function floatBits(value: number) {
  const bytes = Buffer.alloc(8)
  bytes.writeDoubleBE(value)
  return Number.isNaN(value) ? 'NaN' : bytes.toString('hex')
}

const fieldsOf = (value: object): Wire =>
  Object.fromEntries(
    Object.entries(value)
      .filter(([, field]) => field)
      .map(([name, field]) => [name, toWire(field, name === 'User' ? '*url.Userinfo' : '')]),
  )

const WRITERS: Record<string, (value: never) => Wire> = {
  error: () => 'error',
  '[]byte': (bytes) => Buffer.from(bytes).toString('latin1'),
  float32: floatBits,
  float64: floatBits,
  'time.Time': (time: Date) =>
    [
      time.getTime(),
      detailOf(time).nanos,
      detailOf(time).offset ?? 0,
      std.timeLocation(time) === std.timeUTC,
    ].join(' '),
  '*time.Location': (location) => wireOf(std.locationString(location)),
  'decimal.Decimal': (decimal) => `${std.decimalString(decimal)} ${std.decimalExponent(decimal)}`,
  'alpacadecimal.Decimal': std.decimalString,
  '*net.IPNet': (network: std.IPNet) => network.IP,
  '*url.URL': fieldsOf,
  '*mail.Address': fieldsOf,
  '*url.Userinfo': std.userinfoString,
  '*regexp.Regexp': (expression) => wireOf(std.regexpString(expression)),
}

function toWire(value: unknown, type: string): Wire {
  if (value === null) return type === '[]byte' ? '' : null
  if (WRITERS[type]) return WRITERS[type](value as never)
  if (typeof value === 'string') return wireOf(value)
  if (typeof value === 'boolean') return value
  if (Array.isArray(value)) return value.map((item) => toWire(item, itemType(type)!))
  if (typeof value === 'object')
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [wireOf(key), toWire(item, itemType(type)!)]),
    )
  // An integer has one form only, or `===` would be wrong on it.
  const isCanonical =
    Number.isSafeInteger(Number(value)) === (typeof value === 'number') && !Object.is(value, -0)
  return isCanonical ? String(value) : `${value} in the wrong form`
}

/** What tagpipe/go/std answers. */
export function answerOf({ call, parameters, results }: Subject, wire: readonly Wire[]): Wire {
  const args = wire.map((arg, i) => fromWire(arg, parameters[i]!.type))
  return std.recover<Wire>(
    () => {
      const value = call(...(args as never[]))
      if (results.length === 0) return [toWire(args[0], parameters[0]!.type)]
      return (results.length === 1 ? [value] : (value as unknown[])).map((each, i) =>
        toWire(each, results[i]!),
      )
    },
    () => 'panic',
  )
}

/** Go's answer, less the bytes that it leaves behind after an error, which we do not. */
export function withoutLeftovers({ results: [type] }: Subject, answer: Wire): Wire {
  if (!Array.isArray(answer) || answer[1] !== 'error') return answer
  return type === '[]byte' ? ['', 'error'] : type === 'uuid.UUID' ? [std.uuidNil, 'error'] : answer
}
