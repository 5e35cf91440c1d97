import type { Dialect } from '../../src/entity/marks.js'
import { utcDay } from '../../src/schemas/calendar.js'

// Dates cross the driver as text in UTC, since each driver has its own idea of the zone that a Date is in.

export function dateText(date: Date, dialect: Dialect): string {
  const iso = date.toISOString()
  if (dialect === 'sqlite') return iso
  if (dialect === 'mysql') return iso.replace('T', ' ').slice(0, -1)
  // PostgreSQL has no year 0, and no signed years.
  const year = date.getUTCFullYear()
  const digits = String(year < 1 ? 1 - year : year).padStart(4, '0')
  return `${digits}${iso.slice(iso.indexOf('-', 1))}${year < 1 ? ' BC' : ''}`
}

const DAY = /^([+-]?\d{4,6})-(\d\d)-(\d\d)/
const TIME = /^[ T](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?/
/** After the offset, Go's `Time.String` writes the zone's name and a reading of the monotonic clock. */
const ZONE = /^(?:Z| ?([+-])(\d\d)(?::?(\d\d))?(?::?(\d\d))?(?: (?!BC)\S+)?(?: m=\S+)?)?( BC)?$/

/** Reads what SQL databases and Go's drivers write. Without an offset it is UTC. */
export function readDate(text: string): Date | undefined {
  const [dayText = '', year, month, day] = DAY.exec(text) ?? []
  const [timeText = '', hour = 0, minute = 0, second = 0, fraction = ''] =
    TIME.exec(text.slice(dayText.length)) ?? []
  const zone = ZONE.exec(text.slice(dayText.length + timeText.length))
  if (!dayText || !zone) return undefined
  const [, sign, hours = 0, minutes = 0, seconds = 0, isBeforeOne] = zone
  const date = utcDay(isBeforeOne ? 1 - Number(year) : Number(year), Number(month), Number(day))
  const offset = (sign === '-' ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds))
  const milliseconds = Number(fraction.slice(0, 3).padEnd(3, '0'))
  date?.setUTCHours(Number(hour), Number(minute), Number(second) - offset, milliseconds)
  return date
}

/** The latest instant, up to this one, that a column of the type holds exactly. */
export function flooredFor(sqlType: string, date: Date, dialect: Dialect): Date {
  const [, name, digits = dialect === 'mysql' ? 0 : 3] =
    /^\s*(datetime|date|timestamp)(?:tz)?\s*(?:\((\d)\))?/i.exec(sqlType) ?? []
  if (!name || dialect === 'sqlite') return date
  const step = name.toLowerCase() === 'date' ? 86_400_000 : 10 ** Math.max(0, 3 - Number(digits))
  return new Date(Math.floor(date.getTime() / step) * step)
}

/** Of a type of PostgreSQL. */
export const hasZone = (sqlType: string): boolean => /timestamptz|with time zone/i.test(sqlType)

const PRESENT =
  /^\s*(?:(current_timestamp|localtimestamp|now)|current_date|curdate)\s*(?:\(\s*(\d?)\s*\))?\s*$/i

/** For SQL that means the present: the same in UTC, in the form that a column of this type needs. */
export function presentInUtc(expression: string, sqlType: string, dialect: Dialect): string | undefined {
  const [matched, hasTime, digits] = PRESENT.exec(expression) ?? []
  if (!matched) return undefined
  if (dialect === 'sqlite') return `(strftime('%Y-%m-%dT${hasTime ? '%H:%M:%f' : '00:00:00.000'}Z', 'now'))`
  if (dialect === 'mysql') {
    const precision = digits || (/\((\d)\)/.exec(sqlType)?.[1] ?? '')
    // A `timestamp` is converted from the session's zone, and the other types are not.
    if (!/^\s*timestamp/i.test(sqlType)) return hasTime ? `(UTC_TIMESTAMP(${precision}))` : '(UTC_DATE())'
    return hasTime ? `CURRENT_TIMESTAMP(${precision})` : undefined
  }
  const now = digits ? `CURRENT_TIMESTAMP(${digits})` : 'CURRENT_TIMESTAMP'
  if (hasTime) return hasZone(sqlType) ? now : `(${now} at time zone 'UTC')`
  return `(date_trunc('day', ${now} at time zone 'UTC')${hasZone(sqlType) ? " at time zone 'UTC'" : ''})`
}

/**
 * MySQL converts a `timestamp` from and to the zone of the session. This sets that zone for one statement: MariaDB
 * obeys the first comment, and Oracle's MySQL the second.
 */
export const inUtc = (statement: string): string =>
  statement.replace(
    /^\s*(?:(?:select|insert|update|delete|replace)\b|(?=with\b|\())/i,
    (verb) =>
      `/*M! set statement time_zone = '+00:00' for */ ${verb}${verb.trim() && " /*+ SET_VAR(time_zone = '+00:00') */"}`,
  )
