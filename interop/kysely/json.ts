import Big from 'big.js'
import { DEFAULT_MAX_DEPTH } from '../../src/core/constants.js'
import { isDictionary } from '../../src/core/value-type.js'
import { parseWithNumbers, unsafeIntegerOf } from '../../src/go/parse-json.js'

// A JSON number is read as a number when that would be written with the same digits. Otherwise an integer is a
// bigint, and any other number is rounded for the reader while the column keeps its digits.

/** PostgreSQL refuses a NUL, and UTF-8 has no lone surrogates. */
export const isStorableText = (text: string): boolean => !/[\0\p{Cs}]/u.test(text)

/** Whether the value would be read back from its JSON text. */
export function isJson(value: unknown, room: number = DEFAULT_MAX_DEPTH): boolean {
  if (typeof value === 'string') return isStorableText(value)
  if (typeof value === 'bigint') return parseJson(String(value)) === value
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

/** `JSON.stringify` for what `isJson` accepts, so bigints too. */
export function jsonText(value: unknown): string {
  if (typeof value === 'bigint') return String(value)
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  if (Array.isArray(value)) return `[${value.map(jsonText).join(',')}]`
  const entries = Object.entries(value).filter(([, item]) => item !== undefined)
  return `{${entries.map(([key, item]) => `${JSON.stringify(key)}:${jsonText(item)}`).join(',')}}`
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g

/** Up to 15 digits survive a double, unless the exponent is extreme. */
export const mayLoseDigits = (text: string): boolean => /[\d.]{16}|\d[eE][+-]?\d{3}/.test(text)

function bigintOf(token: string): bigint | undefined {
  const integer = unsafeIntegerOf(token)
  return integer === undefined || isExact(token) ? undefined : integer
}

export function parseJson(text: string): unknown {
  try {
    return mayLoseDigits(text) ? parseWithNumbers(text, bigintOf) : JSON.parse(text)
  } catch {
    // A driver that parses JSON has given a string that was stored as such.
    return text
  }
}

const numbersIn = (text: string): string[] =>
  (text.match(STRING_OR_NUMBER) ?? []).filter((token) => token[0] !== '"')

const valueOf = (token: string): string => new Big(token).toExponential()

const isExact = (token: string): boolean =>
  Number.isFinite(Number(token)) && new Big(token).eq(String(Number(token)))

/**
 * The new text, in which a number that was rounded on reading has its stored digits again. `rewritten` is what
 * reading makes of `stored`. Gives `undefined` if a number could stand for several of the stored ones.
 */
export function withStoredDigits(text: string, stored: string, rewritten: string): string | undefined {
  const surviving = new Set(numbersIn(rewritten).map(valueOf))
  const origins = new Map<number, Map<string, string>>()
  for (const token of numbersIn(stored)) {
    if (!isExact(token) && surviving.has(valueOf(token))) continue
    const known = origins.get(Number(token)) ?? new Map<string, string>()
    origins.set(Number(token), known.set(valueOf(token), token))
  }
  let isAmbiguous = false
  const restored = text.replace(STRING_OR_NUMBER, (token) => {
    if (token[0] === '"' || !isExact(token)) return token
    const [origin = token, ...others] = origins.get(Number(token))?.values() ?? []
    isAmbiguous ||= others.length > 0
    return isExact(origin) ? token : origin
  })
  return isAmbiguous ? undefined : restored
}
