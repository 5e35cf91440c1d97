// A `time.Time` is a Date, with its zone and nanoseconds kept beside it. The server's own zone is taken to be UTC.
import { clamped } from './duration.js'
import { int64 } from './integers.js'
import { deref, panic } from './panic.js'
import { detailOf, type Location, withDetail } from './time-detail.js'
import type { Int } from './values.js'

/** January 1 of the year 1, in milliseconds. */
const ZERO = -62_135_596_800_000
const DAY = 86_400_000

export const timeUTC: Location = { name: 'UTC', offsetAt: () => 0 }

export const timeFixedZone = (name: string, offset: Int): Location => ({
  name,
  offsetAt: () => Number(offset),
})

export function timeLocation(time: Date): Location {
  const { offset, location } = detailOf(time)
  return location ?? (offset === undefined ? timeUTC : offset === 0 ? timeLocal : timeFixedZone('', offset))
}

export const timeLocal: Location = { name: 'Local', offsetAt: () => 0 }

const modulo = (a: bigint, b: bigint): bigint => ((a % b) + b) % b

const nanosOf = (time: Date): bigint => BigInt(time.getTime()) * 1_000_000n + BigInt(detailOf(time).nanos)

const inRange = (date: Date): Date =>
  Number.isNaN(date.getTime()) ? panic('the time is beyond the range of a Date') : date

function timeAt(nanos: bigint, location: Location): Date {
  const rest = modulo(nanos, 1_000_000n)
  const date = inRange(new Date(Number((nanos - rest) / 1_000_000n)))
  if (location === timeUTC) return withDetail(date, undefined, Number(rest))
  return withDetail(date, location.offsetAt(date.getTime()), Number(rest), location)
}

/** A Date whose UTC fields show the clock in the time's own zone. */
const clockOf = (time: Date): Date => new Date(time.getTime() + (detailOf(time).offset ?? 0) * 1000)

/** Go's `time.Time{}`. */
export const timeZero = (): Date => new Date(ZERO)

export function timeDate(
  year: Int,
  month: Int,
  day: Int,
  hour: Int,
  minute: Int,
  second: Int,
  nanos: Int,
  location: Location | null,
): Date {
  const date = new Date(0)
  date.setUTCFullYear(Number(year), Number(month) - 1, Number(day))
  const seconds = (BigInt(hour) * 60n + BigInt(minute)) * 60n + BigInt(second)
  const clock = nanosOf(inRange(date)) + seconds * 1_000_000_000n + BigInt(nanos)
  // The offset belongs to the instant that is being looked for, so the first is a guess.
  const [zone, milliseconds] = [deref(location), timeAt(clock, timeUTC).getTime()]
  const offset = zone.offsetAt(milliseconds - zone.offsetAt(milliseconds) * 1000)
  return timeAt(clock - BigInt(offset) * 1_000_000_000n, zone)
}

export const timeUnix = (seconds: Int, nanos: Int): Date =>
  timeAt(BigInt(seconds) * 1_000_000_000n + BigInt(nanos), timeLocal)
export const timeUnixMilli = (milliseconds: Int): Date => timeAt(BigInt(milliseconds) * 1_000_000n, timeLocal)

export const timeCompare = (a: Date, b: Date): number =>
  Math.sign(a.getTime() - b.getTime() || detailOf(a).nanos - detailOf(b).nanos)
export const timeBefore = (a: Date, b: Date): boolean => timeCompare(a, b) < 0
export const timeAfter = (a: Date, b: Date): boolean => timeCompare(a, b) > 0
export const timeEqual = (a: Date, b: Date): boolean => timeCompare(a, b) === 0
export const timeIsZero = (time: Date): boolean => time.getTime() === ZERO && detailOf(time).nanos === 0

export const timeAdd = (time: Date, duration: Int): Date =>
  timeAt(nanosOf(time) + BigInt(duration), timeLocation(time))
export const timeSub = (a: Date, b: Date): Int => clamped(nanosOf(a) - nanosOf(b))
export const timeSince = (time: Date, now: Date): Int => timeSub(now, time)
export const timeUntil = (time: Date, now: Date): Int => timeSub(time, now)

export function timeAddDate(time: Date, years: Int, months: Int, days: Int): Date {
  const [year, month, day] = timeDateOf(time)
  return timeDate(
    year + Number(years),
    month + Number(months),
    day + Number(days),
    ...timeClock(time),
    timeNanosecondOf(time),
    timeLocation(time),
  )
}

/** Go counts the units from the zero time. */
const beyondUnit = (time: Date, unit: Int): bigint =>
  unit > 0 ? modulo(nanosOf(time) - nanosOf(timeZero()), BigInt(unit)) : 0n

export const timeTruncate = (time: Date, unit: Int): Date => timeAdd(time, -beyondUnit(time, unit))

export function timeRound(time: Date, unit: Int): Date {
  const rest = beyondUnit(time, unit)
  return timeAdd(time, unit > 0 && rest * 2n >= unit ? BigInt(unit) - rest : -rest)
}

export const timeIn = (time: Date, location: Location | null): Date => timeAt(nanosOf(time), deref(location))
export const timeUTCOf = (time: Date): Date => timeIn(time, timeUTC)

export const timeUnixOf = (time: Date): number => Math.floor(time.getTime() / 1000)
export const timeUnixMilliOf = (time: Date): number => time.getTime()
export const timeUnixNano = (time: Date): Int => int64(nanosOf(time))

export const timeYear = (time: Date): number => clockOf(time).getUTCFullYear()
export const timeMonth = (time: Date): number => clockOf(time).getUTCMonth() + 1
export const timeDay = (time: Date): number => clockOf(time).getUTCDate()
export const timeWeekday = (time: Date): number => clockOf(time).getUTCDay()
export const timeHourOf = (time: Date): number => clockOf(time).getUTCHours()
export const timeMinuteOf = (time: Date): number => clockOf(time).getUTCMinutes()
export const timeSecondOf = (time: Date): number => clockOf(time).getUTCSeconds()
export const timeNanosecondOf = (time: Date): number => time.getUTCMilliseconds() * 1e6 + detailOf(time).nanos
export const timeDateOf = (time: Date): [year: number, month: number, day: number] => [
  timeYear(time),
  timeMonth(time),
  timeDay(time),
]
export const timeClock = (time: Date): [hour: number, minute: number, second: number] => [
  timeHourOf(time),
  timeMinuteOf(time),
  timeSecondOf(time),
]

export const timeYearDay = (time: Date): number =>
  (clockOf(time).getTime() - clockOf(time).setUTCMonth(0, 1)) / DAY + 1
