import { isStray, runeOf, stringOfRune, toBinary, compareStrings } from './encoding.js'
import { GoError } from './errors.js'
import { floatText } from './float-text.js'
import type { Int, Slice } from './values.js'

const ESCAPES: Readonly<Record<string, string>> = {
  '\x07': 'a',
  '\b': 'b',
  '\f': 'f',
  '\n': 'n',
  '\r': 'r',
  '\t': 't',
  '\v': 'v',
  '"': '"',
  '\\': '\\',
}

const hex = (value: number, width: number): string => value.toString(16).padStart(width, '0')

export function strconvQuote(text: string): string {
  const escape = (character: string): string => {
    const point = character.codePointAt(0)!
    if (character in ESCAPES) return `\\${ESCAPES[character]}`
    if (point < 0x80 || isStray(point)) return `\\x${hex(point & 0xff, 2)}`
    if (runeOf(point) !== point) return stringOfRune(point)
    return point < 0x10000 ? `\\u${hex(point, 4)}` : `\\U${hex(point, 8)}`
  }
  return `"${text.replace(/["\\]|(?! )[\p{C}\p{Z}]/gu, escape)}"`
}

const BASES: Readonly<Record<string, number>> = { d: 10, b: 2, o: 8, x: 16 }

function numberText(value: Int, verb: string, precision: number | undefined): string {
  if (verb === 'c') return stringOfRune(value)
  if ('efg'.includes(verb)) return floatText(Number(value), verb, precision ?? (verb === 'g' ? -1 : 6))
  if (typeof value === 'number' && !Number.isSafeInteger(value)) return floatText(value, 'g', precision ?? -1)
  return value.toString(BASES[verb] ?? 10).replace(/\w+/, (digits) => digits.padStart(precision ?? 0, '0'))
}

function valueText(value: unknown, verb: string, precision?: number): string {
  if (value === null || value === undefined) return '<nil>'
  if (value instanceof GoError) return valueText(value.message, verb, precision)
  if (typeof value === 'number' || typeof value === 'bigint') return numberText(value, verb, precision)
  if (typeof value === 'string') {
    const text = precision === undefined ? value : [...value].slice(0, precision).join('')
    if (verb === 'x') return toBinary(text).replace(/[^]/g, (byte) => hex(byte.charCodeAt(0), 2))
    return verb === 'q' ? strconvQuote(text) : text
  }
  if (typeof value !== 'object') return String(value)
  if (value instanceof Date) return value.toISOString()
  const inner = (item: unknown): string => valueText(item, verb, precision)
  if (Symbol.iterator in value) return `[${Array.from(value as Iterable<unknown>, inner).join(' ')}]`
  const entries = Object.entries(value).sort(([a], [b]) => compareStrings(a, b))
  return `map[${entries.map(([key, item]) => `${inner(key)}:${inner(item)}`).join(' ')}]`
}

const DIRECTIVE = /%([-+# 0]*)(\d*)(?:\.(\d*))?([^])/gu

/** Formats strings, numbers, booleans, errors and slices of them. A value carries no Go type, so there is no `%T`, and `%v` takes a whole float for an integer. */
export function fmtSprintf(format: string, args?: Slice<unknown>): string {
  let next = 0
  return format.replace(
    DIRECTIVE,
    (_, flags: string, width: string, places: string | undefined, verb: string) => {
      if (verb === '%') return verb
      if (next >= (args?.length ?? 0)) return `%!${verb}(MISSING)`
      const value = args![next++]
      const isNumber = typeof value === 'number' || typeof value === 'bigint'
      let text = valueText(value, verb.toLowerCase(), places === undefined ? undefined : Number(places))
      if ('XEG'.includes(verb)) text = text.toUpperCase()
      if (isNumber && flags.includes('+') && verb !== 'v' && !/^[+-]/.test(text)) text = `+${text}`
      const missing = width === '' ? 0 : Math.max(0, Number(width) - [...text].length)
      if (flags.includes('-')) return text + ' '.repeat(missing)
      if (!flags.includes('0')) return ' '.repeat(missing) + text
      return text.replace(isNumber ? /^[+-]?/ : /^/, (sign) => sign + '0'.repeat(missing))
    },
  )
}

export const fmtSprint = (args: Slice<unknown>): string =>
  (args ?? [])
    .map(
      (value, i, all) =>
        (i > 0 && typeof value !== 'string' && typeof all[i - 1] !== 'string' ? ' ' : '') +
        valueText(value, 'v'),
    )
    .join('')

export function fmtErrorf(format: string, args?: Slice<unknown>): GoError {
  const verbs = Array.from(format.matchAll(DIRECTIVE), (match) => match[4]).filter((verb) => verb !== '%')
  const wrapped = (args ?? []).filter(
    (value, i): value is GoError => verbs[i] === 'w' && value instanceof GoError,
  )
  return new GoError(fmtSprintf(format, args), wrapped)
}
