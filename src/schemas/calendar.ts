const DAY = 86_400_000
/** A Date reaches this far on either side of 1970. */
const MAX_DAYS = 1e8

/** Several times faster than capturing the digits and converting them. */
export function digitsAt(text: string, from: number, count: number): number {
  let value = 0
  for (let at = from; at < from + count; at++) value = value * 10 + text.charCodeAt(at) - 48
  return value
}

/** The length of a month (1 to 12) in the proleptic Gregorian calendar. */
export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31
}

/** The time of midnight UTC on a day, or NaN when the calendar lacks it. `Date.UTC` is slow, and misreads the years 0 to 99. */
export function startOfDay(year: number, month: number, day: number): number {
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return NaN
  // In years that start in March, the leap day comes last and five months have 153 days.
  const years = month > 2 ? year : year - 1
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400)
  const days = years * 365 + leapDays + Math.floor((((month + 9) % 12) * 153 + 2) / 5) + day - 719_469
  return Math.abs(days) <= MAX_DAYS ? days * DAY : NaN
}

/** Midnight UTC of a day, if the calendar has it. */
export function utcDay(year: number, month: number, day: number): Date | undefined {
  const time = startOfDay(year, month, day)
  return Number.isNaN(time) ? undefined : new Date(time)
}

/** A constructor that gives its argument back, so that a subclass adds its private fields to that. */
class Marking {
  constructor(date: Date) {
    return date
  }
}

/** A mark that no comparison or copy sees. Adding to a WeakSet takes longer than reading the date does. */
class CalendarDay extends Marking {
  readonly #mark = true

  static marks(date: Date): boolean {
    return #mark in date
  }
}

/** Marks a Date as read from text without a time. It is then that day in every zone, unlike midnight UTC. */
export const asCalendarDay = (date: Date | undefined): Date | undefined =>
  date && (new CalendarDay(date), date)

export const isCalendarDay = (date: Date): boolean => CalendarDay.marks(date)
