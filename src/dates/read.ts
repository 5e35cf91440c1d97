import type { ReaderDef } from '../core/description.js'
import { defOf } from '../define/schema.js'
import { isDate, timeOf } from '../core/value-type.js'
import { goTimeParser } from '../formats/go/go-time.js'
import { isCalendarDay, utcDay } from '../schemas/calendar.js'
import { dateFromString } from '../schemas/date-from-string.js'
import { type Day, dayInUtc, dayOf } from './day.js'

/** What a date says: a calendar day, which holds in every zone, or an instant, whose day depends on the zone. */
export type Moment = { readonly day: Day } | { readonly time: number }

/** Gives `undefined` for text that is no date. */
export type ReadMoment = (text: string) => Moment | undefined

/** A Date is an instant, unless `dateFromString` read it from a day without a time. */
export const momentOfDate = (date: Date): Moment =>
  isCalendarDay(date) ? { day: dayInUtc(timeOf(date)) } : { time: timeOf(date) }

export function isoReader(): ReadMoment {
  const { read } = defOf(dateFromString({ offset: 'Z' })) as ReaderDef
  return (text) => {
    const date = read(text)
    if (!isDate(date)) return undefined
    const hasOffset = /:.*[Z+-]/i.test(text)
    return hasOffset ? { time: date.getTime() } : { day: dayInUtc(date.getTime()) }
  }
}

export function layoutReader(layout: string): ReadMoment {
  const parse = goTimeParser(layout)
  return (text) => {
    const parts = parse(text)
    if (!parts) return undefined
    const { year, month, day, hour, minute, second, offset, hasClock } = parts
    if (offset === undefined || !hasClock) return { day: dayOf(year, month, day) }
    return { time: utcDay(year, month, day)!.setUTCHours(hour, minute, second - offset) }
  }
}
