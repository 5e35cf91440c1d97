import type { Fault } from '../../core/description.js'
import { typeFault } from '../../core/wrong-type.js'
import { parseGoDuration } from '../../formats/go/go-duration.js'
import { integerFromText } from '../numbers.js'
import { parseJson } from '../parse-json.js'
import { parseGoBool, parseGoFloat } from '../text.js'
import { RFC_3339, timeReader, unixUnitOf } from './time.js'

/** The framework that fills a struct from a request. echo is version 4 or 5. */
export type Binder = 'gin' | 'echo'

/** How a binder reads one text value. */
export interface FormText {
  /** `json` is parsed, and `none` is a type that the binder cannot fill. gin trims every value but `text`. */
  readonly as:
    'text' | 'trimmed' | 'int' | 'uint' | 'float' | 'bool' | 'duration' | 'time' | 'json' | 'file' | 'none'
  /** The tag `time_format`: a Go layout, `unix`, `unixmilli`, `unixmicro` or `unixnano`. Default: RFC 3339. */
  readonly layout?: string
  /** The tag `time_location`: the zone of a time that names none. Default: UTC. */
  readonly zone?: string
}

/** No schema of a Go type accepts this, so each reports its own wrong type. */
export const UNREADABLE = /* @__PURE__ */ Symbol('unreadable')

/** What text that cannot be read reports, where the words for the same field in JSON would mislead. */
export function faultOfText({ as, layout = RFC_3339 }: FormText): Fault | undefined {
  if (as === 'duration') return typeFault('duration', 'a duration such as 1h30m')
  if (as === 'none') {
    const fault = typeFault('text', '', { reason: 'unbindable' })
    return { ...fault, message: 'has a type that the service cannot read from text' }
  }
  if (as !== 'time' || layout === RFC_3339) return undefined
  const format = unixUnitOf(layout) === undefined ? layout : `${layout.toLowerCase()} time`
  return typeFault('date', `a date written as ${format}`, { format })
}

const plain = (value: bigint | undefined): unknown =>
  value === undefined ? UNREADABLE : Number.isSafeInteger(Number(value)) ? Number(value) : value

/** Go's white space has U+0085, and lacks U+FEFF. The look-behind keeps a long run from being tried again and again. */
const trimmed = (text: string): string =>
  text.replace(/^\p{White_Space}+|(?<!\p{White_Space})\p{White_Space}+$/gu, '')

function readerOfText(how: FormText, binder: Binder): (text: string) => unknown {
  switch (how.as) {
    case 'text':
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
        text === '' && binder === 'gin' ? '0001-01-01T00:00:00Z' : (readTime(text) ?? UNREADABLE)
    }
    case 'json':
      return (text) => {
        try {
          return parseJson(text)
        } catch {
          return UNREADABLE
        }
      }
    case 'file':
      // gin ignores the text, but allocates the file.
      return () => (binder === 'gin' ? new File([], '') : UNREADABLE)
    default:
      return () => UNREADABLE
  }
}

/** Turns a text value into what the same field would hold in JSON. A value that is not text stays as it is. */
export function textReader(how: FormText, binder: Binder): (value: unknown) => unknown {
  const read = readerOfText(how, binder)
  const trims = binder === 'gin' && how.as !== 'text'
  return (value) => (typeof value === 'string' ? read(trims ? trimmed(value) : value) : value)
}
