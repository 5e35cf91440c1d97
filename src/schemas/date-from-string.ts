import type { ReaderDef } from '../core/description.js'
import { SchemaError } from '../core/schema-error.js'
import type { Schema } from '../core/types.js'
import { escapeRegExp } from '../core/show.js'
import { asCalendarDay, digitsAt, startOfDay, utcDay } from './calendar.js'
import { because, reader } from './reader.js'
import { typeFault } from '../core/wrong-type.js'

/** How `dateFromString` expects a date to be written. */
export interface DateFormat {
  /** A calendar date made of `YYYY`, `MM`, `DD` and separators, such as `DD/MM/YYYY`. Default: ISO 8601. */
  readonly format?: string
  /** The offset of an ISO time that has none, such as `Z` or `+02:00`. Default: such a time is an issue. */
  readonly offset?: string
}

// Without groups, whose substrings would take most of the time: the parts up to the seconds have fixed places.
const ISO_DATE = /^(?:\d{4}|[+-]\d{6})-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?(?:Z|[+-].{2,5})?)?$/i
const OFFSET = /^(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)$/i

/** NaN for text that is no offset. */
function minutesOf(offset: string): number {
  if (offset === 'Z') return 0
  const [matched, sign, hours = 0, minutes = 0] = OFFSET.exec(offset) ?? []
  return matched === undefined ? NaN : (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes))
}

/** Reads the time of day that begins at an index, and gives that instant of the day. */
function readClock(text: string, at: number, day: number, defaultOffset: string | undefined): unknown {
  const hasSeconds = text[at + 5] === ':'
  const [hour, minute] = [digitsAt(text, at, 2), digitsAt(text, at + 3, 2)]
  const second = hasSeconds ? digitsAt(text, at + 6, 2) : 0
  if (hour > 23 || minute > 59 || second > 59) return undefined
  const fraction = at + (hasSeconds ? 8 : 5)
  let zone = fraction
  while (zone < text.length && !'Zz+-'.includes(text[zone]!)) zone++
  const places = Math.min(zone - fraction - 1, 3)
  const milliseconds = places > 0 ? digitsAt(text, fraction + 1, places) * 10 ** (3 - places) : 0
  const offset = text.slice(zone) || defaultOffset
  if (offset === undefined) return because('date', 'noOffset', 'needs a time zone, such as Z or +02:00')
  const date = new Date(day + ((hour * 60 + minute - minutesOf(offset)) * 60 + second) * 1000 + milliseconds)
  return Number.isNaN(date.getTime()) ? undefined : date
}

function readIso(text: string, defaultOffset: string | undefined): unknown {
  if (!ISO_DATE.test(text)) {
    const message = 'is ambiguous: the day or the month may come first, so write it as YYYY-MM-DD'
    return /^\d\d?([/.-])\d\d?\1(?:\d\d){1,2}$/.test(text) ? because('date', 'ambiguous', message) : undefined
  }
  const dash = text[4] === '-' ? 4 : 7
  const day = startOfDay(
    Number(text.slice(0, dash)),
    digitsAt(text, dash + 1, 2),
    digitsAt(text, dash + 4, 2),
  )
  if (Number.isNaN(day)) return undefined
  return text.length > dash + 6 ? readClock(text, dash + 7, day, defaultOffset) : asCalendarDay(new Date(day))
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
  if (offset !== undefined && Number.isNaN(minutesOf(offset))) {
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
