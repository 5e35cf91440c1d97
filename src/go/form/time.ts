import { SchemaError } from '../../core/schema-error.js'
import { goTimeParser } from '../../formats/go/go-time.js'
import { utcDay } from '../../schemas/calendar.js'
import { integerFromText } from '../numbers.js'
import { timestampOf } from '../scalars.js'
import { detailOf, withDetail } from '../std/time-detail.js'
import { timeFormat } from '../std/time-text.js'
import { zoneOffsets } from '../zone-offsets.js'
import type { FormText } from './text.js'

export const RFC_3339 = '2006-01-02T15:04:05Z07:00'

type TimeText = Omit<FormText, 'as'>

/** The nanoseconds in the unit that a layout counts in, if it counts from 1970. gin 1.11 brought the middle two. */
export function unixUnitOf({ layout = '', ginMinor = 12 }: TimeText): bigint | undefined {
  const index = ['unixnano', 'unixmicro', 'unixmilli', 'unix'].indexOf(layout.toLowerCase())
  return index < 0 || (ginMinor < 11 && index % 3 > 0) ? undefined : 1000n ** BigInt(index)
}

/** The offsets of the tag `time_location`, in seconds. Without one they are UTC's. */
export function locationOffsets(zone: string | undefined): (milliseconds: number) => number {
  try {
    return zone ? zoneOffsets(zone) : () => 0
  } catch {
    throw new SchemaError(`time_location: ${JSON.stringify(zone)} is not a time zone`)
  }
}

/** `offset` is in seconds, and `nanos` lie beyond the millisecond. */
function timestampAt(time: number, offset: number | undefined, nanos: number): string | undefined {
  const date = new Date(time)
  return Number.isNaN(date.getTime()) ? undefined : timestampOf(withDetail(date, offset || undefined, nanos))
}

/** Reads a time in a layout, and gives it as JSON would hold it. */
export function timeReader(how: TimeText): (text: string) => string | undefined {
  const { layout = RFC_3339, zone } = how
  const unit = unixUnitOf(how)
  if (unit !== undefined) {
    return (text) => {
      const count = integerFromText(text, true)
      if (count === undefined) return undefined
      const nanos = (((count * unit) % 1_000_000n) + 1_000_000n) % 1_000_000n
      return timestampAt(Number((count * unit - nanos) / 1_000_000n), undefined, Number(nanos))
    }
  }
  const [parse, offsetAt] = [goTimeParser(layout), locationOffsets(zone)]
  return (text) => {
    const parts = parse(text)
    if (!parts) return undefined
    const { year, month, day, hour, minute, second, nanosecond, offset } = parts
    const wall = utcDay(year, month, day)!.setUTCHours(hour, minute, second, nanosecond / 1e6)
    const ahead = offset ?? offsetAt(wall - offsetAt(wall) * 1000)
    return timestampAt(wall - ahead * 1000, ahead, nanosecond % 1e6)
  }
}

/** Writes a time in a layout. What the layout has no place for, such as the hour in a date, is left out. */
export function timeWriter(how: TimeText): (date: Date) => string {
  const { layout = RFC_3339, zone } = how
  if (layout === RFC_3339) return timestampOf
  const unit = unixUnitOf(how)
  if (unit !== undefined)
    return (date) => String((BigInt(date.getTime()) * 1_000_000n + BigInt(detailOf(date).nanos)) / unit)
  // A layout with an offset can say any zone, and one with a zone's name is read as UTC.
  const offsetAt = locationOffsets(/[-Z]07|MST/.test(layout) ? undefined : zone)
  return (date) => {
    const offset = offsetAt(date.getTime())
    return timeFormat(withDetail(new Date(date), offset || undefined, detailOf(date).nanos), layout)
  }
}
