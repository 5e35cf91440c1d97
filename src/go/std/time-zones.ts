import { once } from '../../core/on-first-use.js'
import { groupedSet } from '../../formats/go/tables.js'
import { TIME_ZONES } from '../../formats/go/time-zones.generated.js'
import { zoneOffsets } from '../zone-offsets.js'
import { failed, type Fallible } from './errors.js'
import type { Location } from './time-detail.js'
import { timeLocal, timeUTC } from './time.js'

const zoneNames = /* @__PURE__ */ groupedSet(TIME_ZONES)

/** The names are Go's. The offsets come from the host. */
export function timeLoadLocation(name: string): Fallible<Location | null> {
  if (name === '' || name === 'UTC') return [timeUTC, null]
  if (name === 'Local') return [timeLocal, null]
  if (!zoneNames().has(name)) return failed(null, 'unknown time zone')
  const offsets = once(() => zoneOffsets(name))
  return [{ name, offsetAt: (milliseconds) => offsets()(milliseconds) }, null]
}

export const locationString = (location: Location | null): string => location?.name ?? 'UTC'
