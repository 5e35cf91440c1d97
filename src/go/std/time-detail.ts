/** Go's `time.Location`. */
export interface Location {
  readonly name: string
  /** Seconds east of UTC, at so many milliseconds after 1970. */
  readonly offsetAt: (milliseconds: number) => number
}

/** What Go's `time.Time` holds and a Date does not. */
export interface TimeDetail {
  /** Seconds east of UTC. UTC itself has none. */
  readonly offset: number | undefined
  /** Beyond the Date's millisecond: 0 to 999,999. */
  readonly nanos: number
  /** Absent where the zone is no more than its offset. */
  readonly location?: Location | undefined
}

const details = /* @__PURE__ */ new WeakMap<Date, TimeDetail>()

const PLAIN: TimeDetail = { offset: undefined, nanos: 0 }

/** Keeps the zone and the nanoseconds beside a new Date, and gives that Date. */
export function withDetail(date: Date, offset: number | undefined, nanos: number, location?: Location): Date {
  if (offset !== undefined || nanos !== 0) details.set(date, { offset, nanos, location })
  return date
}

export const detailOf = (date: Date): TimeDetail => details.get(date) ?? PLAIN
