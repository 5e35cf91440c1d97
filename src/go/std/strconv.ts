import { parseGoBool, parseGoFloat } from '../text.js'
import { type Fallible, GoError } from './errors.js'
import { floatText } from './float-text.js'
import { narrowed } from './integers.js'
import { panic } from './panic.js'
import type { Int } from './values.js'

export const strconvErrSyntax: GoError = /* @__PURE__ */ new GoError('invalid syntax')
export const strconvErrRange: GoError = /* @__PURE__ */ new GoError('value out of range')

const refused = <T>(value: T, name: string, cause: GoError): Fallible<T> => [
  value,
  new GoError(`strconv.${name}: ${cause.message}`, [cause]),
]

const PREFIXES: Readonly<Record<string, number>> = { b: 2, o: 8, x: 16 }

/** The digits of an unsigned integer. Go stops at the first that is wrong or takes it beyond `most`. */
function magnitudeOf(text: string, base: number, most: bigint): bigint | undefined {
  const prefix = base === 0 ? /^0(?:([box])(?=[^]))?/i.exec(text) : null
  const radix = base || (prefix ? (PREFIXES[prefix[1]?.toLowerCase() ?? ''] ?? 8) : 10)
  let value = 0n
  for (const character of text.slice(prefix?.[0].length)) {
    if (character === '_' && base === 0) continue
    const digit = parseInt(character, radix)
    if (Number.isNaN(digit)) return undefined
    value = value * BigInt(radix) + BigInt(digit)
    if (value > most) return value
  }
  return /^$|^_|__|_$/.test(text) ? undefined : value
}

function parseInteger(name: string, text: string, base: Int, bitSize: Int): Fallible<Int> {
  if (base < 0 || base === 1 || base > 36) return refused(0, name, new GoError('invalid base'))
  if (bitSize < 0 || bitSize > 64) return refused(0, name, new GoError('invalid bit size'))
  const isSigned = name !== 'ParseUint'
  const count = 1n << BigInt(bitSize || 64)
  const size = magnitudeOf(isSigned ? text.replace(/^[+-]/, '') : text, Number(base), count - 1n)
  if (size === undefined) return refused(0, name, strconvErrSyntax)
  const [least, most] = isSigned ? [-count / 2n, count / 2n - 1n] : [0n, count - 1n]
  const value = text.startsWith('-') ? -size : size
  if (value >= least && value <= most) return [narrowed(value), null]
  return refused(narrowed(value < least ? least : most), name, strconvErrRange)
}

export const strconvAtoi = (text: string): Fallible<Int> =>
  /^\d{1,15}$/.test(text) ? [Number(text), null] : parseInteger('Atoi', text, 10, 0)

export const strconvParseInt = (text: string, base: Int, bitSize: Int): Fallible<Int> =>
  parseInteger('ParseInt', text, base, bitSize)

export const strconvParseUint = (text: string, base: Int, bitSize: Int): Fallible<Int> =>
  parseInteger('ParseUint', text, base, bitSize)

export function strconvParseFloat(text: string, bitSize: Int): Fallible<number> {
  const value = parseGoFloat(text)
  const result = value !== undefined && bitSize === 32 ? Math.fround(value) : value
  if (result !== undefined && (Number.isFinite(result) || !Number.isFinite(value))) return [result, null]
  // With its digits at zero, a number that only overflows is read.
  const isNumber =
    parseGoFloat(
      text.replace(/[1-9]/g, (digit, at: number) => (/^x/i.test(text.slice(at + 1, at + 2)) ? digit : '0')),
    ) !== undefined
  return isNumber
    ? refused(text.startsWith('-') ? -Infinity : Infinity, 'ParseFloat', strconvErrRange)
    : refused(0, 'ParseFloat', strconvErrSyntax)
}

export function strconvParseBool(text: string): Fallible<boolean> {
  const value = parseGoBool(text)
  return value === undefined ? refused(false, 'ParseBool', strconvErrSyntax) : [value, null]
}

export const strconvItoa = (value: Int): string => String(value)

export const strconvFormatBool = (value: boolean): string => String(value)

export const strconvFormatInt = (value: Int, base: Int): string =>
  base >= 2 && base <= 36 ? value.toString(Number(base)) : panic('strconv: illegal base')

export const strconvFormatUint: typeof strconvFormatInt = strconvFormatInt

/** The formats are `e`, `E`, `f`, `g` and `G`. */
export function strconvFormatFloat(value: number, format: number, precision: Int, bitSize: Int): string {
  const letter = String.fromCharCode(format)
  if (!'eEfgG'.includes(letter)) panic(`strconv.FormatFloat: the format ${letter} is not supported`)
  const text = floatText(value, letter.toLowerCase(), Number(precision), Number(bitSize))
  return letter < 'a' ? text.replace('e', 'E') : text
}
