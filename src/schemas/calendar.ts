const DAY = 86_400_000
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365]

/** How many leap years lie between the year 1 and the start of this one. */
const leapYearsBefore = (year: number): number =>
  Math.floor((year - 1) / 4) - Math.floor((year - 1) / 100) + Math.floor((year - 1) / 400)

const LEAP_YEARS_BEFORE_1970 = 477
/** A Date reaches this far on either side of 1970. */
const MAX_DAYS = 1e8

/** The time of midnight UTC on a day, or NaN when the calendar lacks it. `Date.UTC` is slow, and misreads the years 0 to 99. */
export function startOfDay(year: number, month: number, day: number): number {
  const daysBefore = (month: number): number =>
    365 * (year - 1970) +
    leapYearsBefore(month > 2 ? year + 1 : year) -
    LEAP_YEARS_BEFORE_1970 +
    DAYS_BEFORE_MONTH[month - 1]!
  const days = daysBefore(month) + day - 1
  return day >= 1 && days < daysBefore(month + 1) && Math.abs(days) <= MAX_DAYS ? days * DAY : NaN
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
