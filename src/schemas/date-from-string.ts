import type { ReaderDef } from '../core/description.js'
import { SchemaError } from '../core/schema-error.js'
import type { Schema } from '../core/types.js'
import { escapeRegExp } from '../core/show.js'
import { because, reader } from './reader.js'
import { typeFault } from '../core/wrong-type.js'

/** How `dateFromString` expects a date to be written. */
export interface DateFormat {
  /** A calendar date made of `YYYY`, `MM`, `DD` and separators, such as `DD/MM/YYYY`. Default: ISO 8601. */
  readonly format?: string
  /** The offset of an ISO time that has none, such as `Z` or `+02:00`. Default: such a time is an issue. */
  readonly offset?: string
}

/** The calendar repeats after 400 years, which keeps `Date.UTC` from reading the years 0 to 99 as 1900 to 1999. */
const CYCLE = 146_097 * 86_400_000

/** The time of midnight UTC on a day, or NaN when the calendar lacks it. */
function startOfDay(year: number, month: number, day: number): number {
  const cycles = Number(year >= 0 && year < 100)
  const time = Date.UTC(year + 400 * cycles, month - 1, day)
  const isInMonth = day >= 1 && (day <= 28 || new Date(time).getUTCDate() === day)
  return month >= 1 && month <= 12 && isInMonth ? time - CYCLE * cycles : NaN
}

/** Midnight UTC of a day, if the calendar has it. */
export function utcDay(year: number, month: number, day: number): Date | undefined {
  const time = startOfDay(year, month, day)
  return Number.isNaN(time) ? undefined : new Date(time)
}

/** The Dates that were read from text without a time. Each is that day in every zone, unlike midnight UTC. */
export const calendarDays = /* @__PURE__ */ new WeakSet<Date>()

function asCalendarDay(date: Date | undefined): Date | undefined {
  if (date) calendarDays.add(date)
  return date
}

const ISO_DATE =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(Z|[+-].{2,5})?)?$/i
const OFFSET = /^(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)$/i

function minutesOf(offset: string): number | undefined {
  if (offset === 'Z') return 0
  const [matched, sign, hours = 0, minutes = 0] = OFFSET.exec(offset) ?? []
  return matched === undefined ? undefined : (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes))
}

/** `Number` is several times slower on text with a leading zero. */
const twoDigits = (text = '00'): number => text.charCodeAt(0) * 10 + text.charCodeAt(1) - 11 * 48

function readIso(text: string, defaultOffset: string | undefined): unknown {
  const match = ISO_DATE.exec(text)
  if (!match) {
    const message = 'is ambiguous: the day or the month may come first, so write it as YYYY-MM-DD'
    return /^\d\d?([/.-])\d\d?\1(?:\d\d){1,2}$/.test(text) ? because('date', 'ambiguous', message) : undefined
  }
  const start = startOfDay(Number(match[1]), twoDigits(match[2]), twoDigits(match[3]))
  if (Number.isNaN(start)) return undefined
  if (match[4] === undefined) return asCalendarDay(new Date(start))
  const [hour, minute, second] = [twoDigits(match[4]), twoDigits(match[5]), twoDigits(match[6])]
  if (hour > 23 || minute > 59 || second > 59) return undefined
  const offset = match[8] ?? defaultOffset
  if (offset === undefined) return because('date', 'noOffset', 'needs a time zone, such as Z or +02:00')
  const shift = minutesOf(offset)
  if (shift === undefined) return undefined
  const milliseconds = match[7] ? Number(match[7].slice(0, 3).padEnd(3, '0')) : 0
  const date = new Date(start + ((hour * 60 + minute - shift) * 60 + second) * 1000 + milliseconds)
  return Number.isNaN(date.getTime()) ? undefined : date
}

function formatCodec(format: string): Pick<ReaderDef, 'read' | 'write'> {
  const parts = format.split(/(YYYY|MM|DD)/)
  const tokens = parts.filter((_, i) => i % 2 === 1)
  if (tokens.length !== 3 || new Set(tokens).size !== 3) {
    throw new SchemaError(`dateFromString: the format "${format}" must hold YYYY, MM and DD, once each`)
  }
  // People leave out a leading zero, which is unambiguous only between separators.
  const digits = parts[2] && parts[4] ? '(\\d\\d?)' : '(\\d\\d)'
  const source = parts.map((part, i) =>
    i % 2 === 0 ? escapeRegExp(part) : part === 'YYYY' ? '(\\d{4})' : digits,
  )
  const pattern = new RegExp(`^${source.join('')}$`)
  return {
    read(input) {
      const match = typeof input === 'string' ? pattern.exec(input.trim()) : null
      const part = (token: string): number => Number(match![tokens.indexOf(token) + 1])
      return match ? asCalendarDay(utcDay(part('YYYY'), part('MM'), part('DD'))) : undefined
    },
    write(date: Date) {
      const values = { YYYY: date.getUTCFullYear(), MM: date.getUTCMonth() + 1, DD: date.getUTCDate() }
      return format.replace(/YYYY|MM|DD/g, (token) =>
        String(values[token as 'MM']).padStart(token.length, '0'),
      )
    },
  }
}

/** A date in text. A day without a time is midnight UTC. `03/04/2026` is an issue unless `format` names it. */
export function dateFromString({ format, offset }: DateFormat = {}): Schema<Date, string> {
  if (offset !== undefined && minutesOf(offset) === undefined) {
    throw new SchemaError(`dateFromString: the offset "${offset}" must be Z or like +02:00`)
  }
  const iso: Pick<ReaderDef, 'read' | 'write'> = {
    read: (input) => (typeof input === 'string' ? readIso(input.trim(), offset) : undefined),
    write: (date: Date) => date.toISOString(),
  }
  return reader({
    kind: 'dateFromString',
    reads: 'date',
    fault: typeFault('date', `a date written as ${format ?? 'YYYY-MM-DD'}`, {
      format: format ?? 'YYYY-MM-DD',
    }),
    ...(format === undefined ? iso : formatCodec(format)),
  })
}
