import { refuse } from '../../../src/entity/check.js'
import { zoneOffsets } from '../../../src/go/zone-offsets.js'
import { startOfDay } from '../../../src/schemas/calendar.js'

// Times here are milliseconds since 1970. A clock time is counted as if the clock were in UTC.

export const DAY = 86_400_000

/** How far a zone's clocks are ahead of UTC at an instant. */
export type Zone = (instant: number) => number

export const UTC: Zone = () => 0

export function zoneNamed(option: string, name: unknown): Zone {
  if (name === 'Z') return UTC
  const [, sign, hours, minutes] = /^([+-])([01]\d):([0-5]\d)$/.exec(String(name)) ?? []
  if (sign) return () => Number(`${sign}60000`) * (Number(hours) * 60 + Number(minutes))
  try {
    // An abbreviation such as CST or IST stands for several zones.
    if (typeof name === 'string' && /\/|^(?:UTC|GMT)$/.test(name)) {
      const secondsAt = zoneOffsets(name)
      return (instant) => secondsAt(instant) * 1000
    }
  } catch {
    // The message below says what a zone looks like.
  }
  return refuse(
    `${option} must be a zone such as 'America/New_York', 'UTC' or '+05:45': got ${JSON.stringify(name)}`,
  )
}

/** The start of the year, and each instant in or near it at which the zone's offset changes. */
export function changesIn(zone: Zone, year: number): number[] {
  const [start, end] = [startOfDay(year, 1, 1) - 3 * DAY, startOfDay(year + 1, 1, 1) + 3 * DAY]
  const changes = [start]
  for (let day = start, offset = zone(day); day < end; day += DAY) {
    if (zone(day + DAY) === offset) continue
    let [before, after] = [day, day + DAY]
    while (after - before > 1) {
      const middle = Math.floor((before + after) / 2)
      if (zone(middle) === offset) before = middle
      else after = middle
    }
    changes.push(after)
    offset = zone(day + DAY)
  }
  return changes
}

/** The instants at which the zone's clocks show a time, in order: two in a repeated hour, and none in a skipped one. */
export const instantsOf = (zone: Zone, clock: number): number[] =>
  [...new Set([clock - zone(clock - DAY), clock - zone(clock + DAY)])].filter(
    (instant) => instant + zone(instant) === clock,
  )
