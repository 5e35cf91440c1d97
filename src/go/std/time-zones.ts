import { once } from '../../core/on-first-use.js'
import { groupedSet } from '../../formats/go/tables.js'
import { TIME_ZONES } from '../../formats/go/time-zones.generated.js'
import { failed, type Fallible } from './errors.js'
import type { Location } from './time-detail.js'
import { timeLocal, timeUTC } from './time.js'

const zoneNames = /* @__PURE__ */ groupedSet(TIME_ZONES)

/** The names are Go's. The offsets come from the host. */
export function timeLoadLocation(name: string): Fallible<Location | null> {
  if (name === '' || name === 'UTC') return [timeUTC, null]
  if (name === 'Local') return [timeLocal, null]
  if (!zoneNames().has(name)) return failed(null, 'unknown time zone')
  const format = once(() => new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' }))
  const offsetAt = (milliseconds: number): number => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT(\D)(\d+):(\d+)(?::(\d+))?/.exec(format().format(milliseconds)) ?? []
    const size = +hours * 3600 + +minutes * 60 + +seconds
    return sign === '+' ? size : 0 - size
  }
  return [{ name, offsetAt }, null]
}

export const locationString = (location: Location | null): string => location?.name ?? 'UTC'
