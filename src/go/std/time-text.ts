import { MONTHS, parseGoTime, REFERENCE, WEEKDAYS } from '../../formats/go/go-time.js'
import { failed, type Fallible } from './errors.js'
import { uint64 } from './integers.js'
import { detailOf, type Location } from './time-detail.js'
import {
  timeClock,
  timeDate,
  timeDateOf,
  timeFixedZone,
  timeIn,
  timeLocal,
  timeLocation,
  timeNanosecondOf,
  timeUTC,
  timeWeekday,
  timeYearDay,
  timeZero,
} from './time.js'

export const timeRFC3339 = '2006-01-02T15:04:05Z07:00'
export const timeRFC3339Nano = '2006-01-02T15:04:05.999999999Z07:00'
export const timeDateTime = '2006-01-02 15:04:05'
export const timeDateOnly = '2006-01-02'
export const timeTimeOnly = '15:04:05'

function parse(
  layout: string,
  text: string,
  location: Location | null,
  known: Location | null,
): Fallible<Date> {
  const time = parseGoTime(layout, text)
  if (!time) return failed(timeZero(), `cannot parse the time as "${layout}"`)
  const { year, month, day, hour, minute, second, nanosecond, offset } = time
  const inZone = (zone: Location | null): Date =>
    timeDate(year, month, day, hour, minute, second, nanosecond, zone)
  if (offset === undefined) return [inZone(location), null]
  if (offset === 0 && !/[+-]00(?::?00)*(?![\d:-])/.test(text)) return [inZone(timeUTC), null]
  // An offset that a known zone has at that instant stands for the zone.
  const instant = inZone(timeFixedZone('', offset))
  return [known?.offsetAt(instant.getTime()) === offset ? timeIn(instant, known) : instant, null]
}

export const timeParse = (layout: string, text: string): Fallible<Date> =>
  parse(layout, text, timeUTC, timeLocal)

export const timeParseInLocation = (
  layout: string,
  text: string,
  location: Location | null,
): Fallible<Date> => parse(layout, text, location, location)

const nameIn = (names: string, index: number): string | undefined =>
  names.split(' ')[index]?.replace(/^./, (first) => first.toUpperCase())

export const monthString = (month: number): string => nameIn(MONTHS, month - 1) ?? `%!Month(${uint64(month)})`
export const weekdayString = (day: number): string => nameIn(WEEKDAYS, day) ?? `%!Weekday(${uint64(day)})`

const padded = (value: number, width: number, filler = '0'): string =>
  (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(width, filler)

function zoneText(spelling: string, offset: number): string {
  if (offset === 0 && spelling.startsWith('Z')) return 'Z'
  const size = Math.abs(offset)
  const parts = [Math.floor(size / 3600), Math.floor(size / 60) % 60, size % 60]
  return (offset <= -60 ? '-' : '+') + spelling.slice(1).replace(/0[07]/g, () => padded(parts.shift()!, 2))
}

function fractionText(spelling: string, nanos: number): string {
  const text = spelling[0] + padded(nanos, 9).slice(0, spelling.length - 1)
  return spelling.endsWith('9') ? text.replace(/[.,]?0*$/, '') : text
}

/** For `MST`, a zone other than UTC is written as its offset: the abbreviations are not at hand. */
export function timeFormat(time: Date, layout: string): string {
  const [[year, month, day], [hour, minute, second]] = [timeDateOf(time), timeClock(time)]
  const { offset = 0 } = detailOf(time)
  const [monthName, dayName] = [monthString(month), weekdayString(timeWeekday(time))]
  const numbers = [month, day, hour % 12 || 12, minute, second, Math.abs(year) % 100]
  const words: Readonly<Record<string, string>> = {
    January: monthName,
    Jan: monthName.slice(0, 3),
    Monday: dayName,
    Mon: dayName.slice(0, 3),
    MST: [timeUTC, timeLocal].includes(timeLocation(time)) ? 'UTC' : zoneText('-0700', offset),
    PM: hour < 12 ? 'AM' : 'PM',
    pm: hour < 12 ? 'am' : 'pm',
    2006: padded(year, 4),
    '002': padded(timeYearDay(time), 3),
    __2: padded(timeYearDay(time), 3, ' '),
    _2: padded(day, 2, ' '),
    15: padded(hour, 2),
  }
  return layout.replace(new RegExp(REFERENCE, 'g'), (spelling) => {
    if (/^[-Z]/.test(spelling)) return zoneText(spelling, offset)
    if (/^[.,]/.test(spelling)) return fractionText(spelling, timeNanosecondOf(time))
    return words[spelling] ?? padded(numbers[Number(spelling) - 1]!, spelling.length)
  })
}
