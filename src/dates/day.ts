import { formatInTimeZone } from 'date-fns-tz/formatInTimeZone'
import { SchemaError } from '../core/schema-error.js'

/** A calendar day as the number YYYYMMDD, which sorts as days do. */
export type Day = number

/** What a year adds to a `Day`. */
export const YEAR = 10_000

const MINUTE = 60_000
/** The limit of a Date, on either side of 1970. */
const LAST_TIME = 8.64e15

// The zone library misreads years before the common era, and no zone's offset had changed by the year 1000.
const FIRST_LOOKUP = -30_610_224_000_000
const LAST_LOOKUP = LAST_TIME - 48 * 60 * MINUTE

const clamp = (time: number, first: number, last: number): number => Math.min(Math.max(time, first), last)

export const dayOf = (year: number, month: number, day: number): Day => year * YEAR + month * 100 + day

export function dayInUtc(time: number): Day {
  const date = new Date(clamp(time, -LAST_TIME, LAST_TIME))
  return dayOf(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate())
}

/** Only the offset is taken from the library: the days that it prints depend on the zone of the process. */
function minutesAhead(time: number, timeZone: string): number {
  let cause: unknown
  try {
    if (typeof timeZone === 'string' && timeZone !== '') {
      const offset = formatInTimeZone(clamp(time, FIRST_LOOKUP, LAST_LOOKUP), timeZone, 'xx')
      return (offset.startsWith('-') ? -1 : 1) * (Number(offset.slice(1, 3)) * 60 + Number(offset.slice(3)))
    }
  } catch (error) {
    cause = error
  }
  const reason = 'use an IANA name such as "Europe/Paris", or an offset such as "+02:00"'
  throw new SchemaError(`options.timeZone: unknown time zone ${JSON.stringify(timeZone)}; ${reason}`, {
    cause,
  })
}

/** The day that a calendar in the zone shows at an instant. */
export const dayInZone = (time: number, timeZone: string): Day =>
  dayInUtc(timeZone === 'UTC' ? time : time + minutesAhead(time, timeZone) * MINUTE)
