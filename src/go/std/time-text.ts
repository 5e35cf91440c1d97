import { parseGoTime } from '../../formats/go/go-time.js'
import { failed, type Fallible } from './errors.js'
import { detailOf, type Location } from './time-detail.js'
import {
  timeClock,
  timeDate,
  timeDateOf,
  timeFixedZone,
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

export function timeParseInLocation(layout: string, text: string, location: Location | null): Fallible<Date> {
  const time = parseGoTime(layout, text)
  if (!time) return failed(timeZero(), `cannot parse the time as "${layout}"`)
  const { year, month, day, hour, minute, second, nanosecond, offset } = time
  const atZero = /[+-]00:?00/.test(text) ? timeLocal : timeUTC
  const zone = offset === undefined ? location : offset === 0 ? atZero : timeFixedZone('', offset)
  return [timeDate(year, month, day, hour, minute, second, nanosecond, zone), null]
}

export const timeParse = (layout: string, text: string): Fallible<Date> =>
  timeParseInLocation(layout, text, timeUTC)

const MONTHS = 'January February March April May June July August September October November December'
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'

export const monthString = (month: number): string => MONTHS.split(' ')[month - 1] ?? `%!Month(${month})`
export const weekdayString = (day: number): string => WEEKDAYS.split(' ')[day] ?? `%!Weekday(${day})`

const REFERENCE =
  /January|Monday|(?:Jan|Mon)(?![a-z])|MST|PM|pm|2006|002|__2|_2(?!006)|0[1-6]|15|[1-5]|[-Z]07(?::00:00|0000|:00|00)?|[.,](?:0+|9+)(?!\d)/g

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
  return layout.replace(REFERENCE, (spelling) => {
    if (/^[-Z]/.test(spelling)) return zoneText(spelling, offset)
    if (/^[.,]/.test(spelling)) return fractionText(spelling, timeNanosecondOf(time))
    return words[spelling] ?? padded(numbers[Number(spelling) - 1]!, spelling.length)
  })
}
