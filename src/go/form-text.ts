import { SchemaError } from '../core/schema-error.js'
import { parseGoDuration } from '../formats/go/go-duration.js'
import { goTimeParser } from '../formats/go/go-time.js'
import { utcDay } from '../schemas/date-from-string.js'
import { integerFromText } from './numbers.js'
import { parseGoBool, parseGoFloat } from './text.js'

/** How gin reads one text value. */
export interface FormText {
  /** Only `text` keeps its white space, `json` is parsed, and `none` is a type that gin cannot fill. */
  readonly as: 'text' | 'trimmed' | 'int' | 'uint' | 'float' | 'bool' | 'duration' | 'time' | 'json' | 'none'
  /** The tag `time_format`: a Go layout, `unix`, `unixmilli`, `unixmicro` or `unixnano`. Default: RFC 3339. */
  readonly layout?: string
  /** The tag `time_location`: the zone of a time that names none. Default: UTC. */
  readonly zone?: string
}

/** No schema of a Go type accepts this, so each reports its own wrong type. */
const UNREADABLE = /* @__PURE__ */ Symbol('unreadable')

const plain = (value: bigint | undefined): unknown =>
  value === undefined ? UNREADABLE : Number.isSafeInteger(Number(value)) ? Number(value) : value

/** How far a zone's clocks are ahead of UTC at an instant, in milliseconds. */
function zoneOffsets(timeZone: string): (time: number) => number {
  let format: Intl.DateTimeFormat
  try {
    format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' })
  } catch {
    throw new SchemaError(`time_location: ${JSON.stringify(timeZone)} is not a time zone`)
  }
  return (time) => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(format.format(time)) ?? []
    return (sign === '-' ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds))
  }
}

function timeReader({
  layout = '2006-01-02T15:04:05Z07:00',
  zone,
}: FormText): (text: string) => number | undefined {
  const units = ['unix', 'unixmilli', 'unixmicro', 'unixnano'].indexOf(layout.toLowerCase())
  if (units >= 0) return (text) => (Number(integerFromText(text, true)) * 1000) / 1000 ** units
  const parse = goTimeParser(layout)
  const offsetAt = zone ? zoneOffsets(zone) : () => 0
  return (text) => {
    const parts = parse(text)
    if (!parts) return undefined
    const { year, month, day, hour, minute, second, nanosecond, offset } = parts
    const wall = utcDay(year, month, day)!.setUTCHours(hour, minute, second, nanosecond / 1e6)
    return wall - (offset === undefined ? offsetAt(wall - offsetAt(wall)) : offset * 1000)
  }
}

function trimmedReader(how: FormText): (text: string) => unknown {
  switch (how.as) {
    case 'trimmed':
      return (text) => text
    case 'int':
    case 'uint':
      return (text) => plain(integerFromText(text || '0', how.as === 'int'))
    case 'float':
      return (text) => parseGoFloat(text || '0') ?? UNREADABLE
    case 'bool':
      return (text) => parseGoBool(text || 'false') ?? UNREADABLE
    case 'duration':
      return (text) => plain(parseGoDuration(text || '0'))
    case 'time': {
      const readTime = timeReader(how)
      return (text) =>
        text === '' ? '0001-01-01T00:00:00Z' : (new Date(readTime(text) ?? NaN).toJSON() ?? UNREADABLE)
    }
    case 'json':
      return (text) => {
        try {
          return JSON.parse(text) as unknown
        } catch {
          return UNREADABLE
        }
      }
    default:
      return () => UNREADABLE
  }
}

/** Turns a text value into what the same field would hold in JSON. A value that is not text stays as it is. */
export function textReader(how: FormText): (value: unknown) => unknown {
  if (how.as === 'text') return (value) => value
  const read = trimmedReader(how)
  return (value) => (typeof value === 'string' ? read(value.trim()) : value)
}
