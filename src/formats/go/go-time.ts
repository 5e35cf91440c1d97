import { daysInMonth } from '../../schemas/calendar.js'
import { utf8Bytes } from './utf8.js'

/** A time as its text spelled it. Parts that the layout lacks are Go's: year 0, January 1, midnight. */
export interface GoTime {
  readonly year: number
  /** 1 to 12. */
  readonly month: number
  readonly day: number
  readonly hour: number
  readonly minute: number
  readonly second: number
  readonly nanosecond: number
  /**
   * Seconds east of UTC, when the text gave a zone. An abbreviation such as `CET` counts as 0, as it does
   * for Go on a machine that runs in UTC.
   */
  readonly offset: number | undefined
  /** Whether the layout has an hour, a minute or a second. */
  readonly hasClock: boolean
}

type Part = 'year' | 'month' | 'day' | 'yearDay' | 'hour' | 'minute' | 'second' | 'nanosecond' | 'offset'
type Draft = { [P in Part]?: number } & { am?: boolean; pm?: boolean; utc?: boolean; namedZone?: boolean }

/** One piece of a layout: a sticky pattern for its text, and what to do with the match (false: refuse). */
interface Piece {
  readonly pattern: RegExp
  readonly read?: (draft: Draft, match: RegExpExecArray) => boolean | void
  readonly clock?: boolean
}

export const MONTHS = 'january february march april may june july august september october november december'
export const WEEKDAYS = 'sunday monday tuesday wednesday thursday friday saturday'

// The ways to spell a part of the reference time, Mon Jan 2 15:04:05 MST 2006, longest first.
export const REFERENCE =
  /(January|Monday|(?:Jan|Mon)(?![a-z])|MST|PM|pm|2006|002|__2|_2(?!006)|0[1-6]|15|[1-5]|[-Z]07(?::00:00|0000|:00|00)?|[.,](?:0+|9+)(?!\d))/

function numeric(part: Part, pattern: RegExp, min: number, max: number): Piece {
  return {
    pattern,
    clock: part === 'hour' || part === 'minute' || part === 'second',
    read(draft, [text]) {
      const value = parseInt(text, 10)
      draft[part] = value
      return value >= min && value <= max
    },
  }
}

function named(list: string, length: number | undefined, part?: Part): Piece {
  const names = list.split(' ').map((name) => name.slice(0, length))
  return {
    pattern: new RegExp(names.join('|'), 'iy'),
    read(draft, [text]) {
      if (part) draft[part] = names.indexOf(text.toLowerCase()) + 1
    },
  }
}

function fraction(width?: number): Piece {
  return {
    pattern: width === undefined ? /(?:[.,](\d+))?/y : new RegExp(`[.,]([^]{${width}})`, 'y'),
    read(draft, [, text]) {
      if (text === undefined) return true
      // Go looks at nine places only, and reads them as a signed integer.
      const places = text.slice(0, 9)
      draft.nanosecond = Number(places.replace(/^[+-]/, '')) * 10 ** (9 - places.length)
      return /^(?:\+?\d*|-0*)$/.test(places)
    },
  }
}

function numericZone(spelling: string): Piece {
  const digits = spelling.slice(1).replace(/0[07]/g, '(\\d\\d)')
  return {
    pattern: new RegExp(`${spelling.startsWith('Z') ? 'Z|' : ''}([+-])${digits}`, 'y'),
    read(draft, [, sign, hours = 0, minutes = 0, seconds = 0]) {
      const size = +hours * 3600 + +minutes * 60 + +seconds
      if (sign) draft.offset = sign === '-' ? 0 - size : size
      else draft.utc = true
      return +hours <= 24 && +minutes <= 60 && +seconds <= 60
    },
  }
}

function namedZone(): Piece {
  const shift = '[+-]0*(?:1\\d|2[0-3]|\\d)(?!\\d)'
  return {
    // Go wants three characters to look at, even for a two-character shift such as +3.
    pattern: new RegExp(
      `UTC|ChST|MeST|GMT(?:${shift})?|(?=[^]{3})${shift}|(?:[A-Z]{3,4}T|WITA|[A-Z]{3})(?![A-Z])`,
      'y',
    ),
    read(draft, [name]) {
      draft[name === 'UTC' ? 'utc' : 'namedZone'] = true
    },
  }
}

function pieceFor(spelling: string): Piece {
  const digits = spelling.startsWith('0') ? /\d\d/y : /\d\d?/y
  switch (spelling) {
    case '2006':
      return numeric('year', /\d{4}/y, 0, 9999)
    case '06':
      return {
        pattern: /[\d+-]\d/y,
        read(draft, [text]) {
          draft.year = +text + (+text >= 69 ? 1900 : 2000)
        },
      }
    case 'January':
    case 'Jan':
      return named(MONTHS, spelling === 'Jan' ? 3 : undefined, 'month')
    case 'Monday':
    case 'Mon':
      return named(WEEKDAYS, spelling === 'Mon' ? 3 : undefined)
    case '1':
    case '01':
      return numeric('month', digits, 1, 12)
    case '2':
    case '02':
    case '_2':
      return numeric('day', spelling === '_2' ? / ?\d\d?/y : digits, 0, 99)
    case '002':
    case '__2':
      return numeric('yearDay', spelling === '002' ? /\d{3}/y : / {0,2}\d{1,3}/y, 0, 999)
    case '15':
      return numeric('hour', digits, 0, 23)
    case '3':
    case '03':
      return numeric('hour', digits, 0, 12)
    case '4':
    case '04':
      return numeric('minute', digits, 0, 59)
    case '5':
    case '05':
      return numeric('second', digits, 0, 59)
    case 'PM':
    case 'pm':
      return {
        pattern: spelling === 'PM' ? /[AP]M/y : /[ap]m/y,
        read(draft, [text]) {
          draft[/^p/i.test(text) ? 'pm' : 'am'] = true
        },
      }
    case 'MST':
      return namedZone()
  }
  if (/^[-Z]/.test(spelling)) return numericZone(spelling)
  return fraction(spelling.endsWith('0') ? spelling.length - 1 : undefined)
}

/** Spaces in a layout match any run of spaces, or the end of the text. */
function literal(text: string): Piece {
  const source = text.replace(/[^\w \u0080-\uffff]/g, '\\$&').replace(/ +/g, '(?: +(?! )|$$)')
  return { pattern: new RegExp(source, 'y') }
}

function piecesOf(layout: string): Piece[] {
  // Splitting on a capture group alternates literal text and reference spellings.
  const chunks = utf8Bytes(layout).split(REFERENCE)
  return chunks.flatMap((chunk, index) => {
    if (index % 2 === 0) return chunk === '' ? [] : [literal(chunk)]
    // Seconds may carry a fraction that the layout does not mention.
    const impliesFraction = /^0?5$/.test(chunk) && !/^[.,]/.test(chunks[index + 2] ?? '')
    return impliesFraction ? [pieceFor(chunk), fraction()] : [pieceFor(chunk)]
  })
}

/** Month and day, from their own digits or from the day of the year, which must agree with them. */
function dateOf({ year = 0, month, day, yearDay }: Draft): [month: number, day: number] | undefined {
  if (yearDay === undefined) {
    return day === 0 || (day ?? 1) > daysInMonth(year, month ?? 1) ? undefined : [month ?? 1, day ?? 1]
  }
  let inMonth = 1
  let left = yearDay
  while (inMonth <= 12 && left > daysInMonth(year, inMonth)) left -= daysInMonth(year, inMonth++)
  const agrees = (month ?? inMonth) === inMonth && (day ?? left) === left
  return agrees && left > 0 && inMonth <= 12 ? [inMonth, left] : undefined
}

/** What the pieces read of a text, with its month and day, if they read all of it and that day exists. */
function readAll(pieces: readonly Piece[], input: string): [Draft, month: number, day: number] | undefined {
  const text = utf8Bytes(input)
  const draft: Draft = {}
  let at = 0
  for (const { pattern, read } of pieces) {
    pattern.lastIndex = at
    const match = pattern.exec(text)
    if (!match || read?.(draft, match) === false) return undefined
    at += match[0].length
  }
  const date = dateOf(draft)
  return at < text.length || !date ? undefined : [draft, date[0], date[1]]
}

/** Reads a layout once, for asking whether {@link parseGoTime} reads each of many texts. */
export function goTimeTest(layout: string): (text: string) => boolean {
  const pieces = piecesOf(layout)
  return (text) => readAll(pieces, text) !== undefined
}

/** Reads a layout once, for parsing many texts as {@link parseGoTime} does. */
export function goTimeParser(layout: string): (text: string) => GoTime | undefined {
  const pieces = piecesOf(layout)
  const hasClock = pieces.some((piece) => piece.clock)
  return (text) => {
    const found = readAll(pieces, text)
    if (!found) return undefined
    const [draft, month, day] = found
    const { year = 0, hour = 0, minute = 0, second = 0, nanosecond = 0, am, pm } = draft
    const shift = pm && hour < 12 ? 12 : am && hour === 12 ? -12 : 0
    const offset = draft.utc ? 0 : (draft.offset ?? (draft.namedZone ? 0 : undefined))
    return { year, month, day, hour: hour + shift, minute, second, nanosecond, offset, hasClock }
  }
}

/** What Go's `time.Parse(layout, text)` reads, or undefined where it fails. */
export function parseGoTime(layout: string, text: string): GoTime | undefined {
  return goTimeParser(layout)(text)
}
