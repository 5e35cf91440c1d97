// One reader for each kind of text, so that a bundle holds only those of its own fields.

import { isDate } from '../../core/value-type.js'
import { typeFault } from '../../core/wrong-type.js'
import { parseGoDuration } from '../../formats/go/go-duration.js'
import { GO_ZERO_TIME } from '../../steps/rules/emptiness.js'
import { jsonText, numberText } from '../json-text.js'
import { integerFromText } from '../numbers.js'
import { parseJson } from '../parse-json.js'
import { readTime, timestampOf } from '../scalars.js'
import { durationString } from '../std/duration.js'
import { parseGoBool, parseGoFloat } from '../text.js'
import { type FormReader, type FormText, UNREADABLE } from './text.js'
import { RFC_3339, timeReader, timeWriter, unixUnitOf } from './time.js'

const plain = (value: bigint | undefined): unknown =>
  value === undefined ? UNREADABLE : Number.isSafeInteger(Number(value)) ? Number(value) : value

/** The reader for fields that are bound `as: 'bool'`. */
export const formBool = (): FormReader => ({
  takes: ({ as }) => as === 'bool',
  read: () => (text) => parseGoBool(text || 'false') ?? UNREADABLE,
  write: () => String,
})

/** The reader for fields that are bound `as: 'int'` or `as: 'uint'`. */
export const formInt = (): FormReader => ({
  takes: ({ as }) => as === 'int' || as === 'uint',
  read: (how) => (text) => plain(integerFromText(text || '0', how.as === 'int')),
  write: () => String,
})

/** The reader for fields that are bound `as: 'float'`. */
export const formFloat = (): FormReader => ({
  takes: ({ as }) => as === 'float',
  read: () => (text) => parseGoFloat(text || '0') ?? UNREADABLE,
  write: () => numberText,
})

/** The reader for fields that are bound `as: 'duration'`. */
export const formDuration = (): FormReader => ({
  takes: ({ as }) => as === 'duration',
  read: (how) => (text) => plain(parseGoDuration(how.ginMinor ? text : text || '0')),
  write: () => durationString,
  fault: () => typeFault('duration', 'a duration such as 1h30m'),
})

/** To gin no text is the zero time, which not every layout can say. Before 1.12 a count from 1970 needs digits. */
const timeText = (
  readerOf: typeof timeReader,
  writerOf: typeof timeWriter,
  needsDigits?: (how: FormText) => unknown,
): Pick<FormReader, 'read' | 'write'> => ({
  read(how, binder) {
    const read = readerOf(how)
    return (text) =>
      text === '' && binder === 'gin' && !needsDigits?.(how)
        ? '0001-01-01T00:00:00Z'
        : (read(text) ?? UNREADABLE)
  },
  write(how, blanksZero) {
    const write = writerOf(how)
    return (value: unknown) => {
      if (!isDate(value) || Number.isNaN(value.getTime())) throw new TypeError('is not a valid Date')
      return blanksZero && !needsDigits?.(how) && value.getTime() === GO_ZERO_TIME ? '' : write(value)
    }
  },
})

function readTimestamp(text: string): string | undefined {
  const date = readTime(text)
  return date && timestampOf(date)
}

/** The reader for fields that are bound `as: 'time'` with no `layout` or `zone`. Their text is what JSON has. */
export const formTime = (): FormReader => ({
  takes: ({ as, layout, zone }) => as === 'time' && layout === undefined && !zone,
  ...timeText(
    () => readTimestamp,
    () => timestampOf,
  ),
})

/** The reader for fields that are bound `as: 'time'` with a `layout` or a `zone`. */
export const formTimeLayout = (): FormReader => ({
  takes: ({ as, layout, zone }) => as === 'time' && (layout !== undefined || Boolean(zone)),
  ...timeText(timeReader, timeWriter, (how) => how.ginMinor && unixUnitOf(how)),
  fault(how) {
    const { layout = RFC_3339 } = how
    if (layout === RFC_3339) return undefined
    const format = unixUnitOf(how) === undefined ? layout : `${layout.toLowerCase()} time`
    return typeFault('date', `a date written as ${format}`, { format })
  },
})

/** The reader for fields that are bound `as: 'json'`: gin's structs and maps. */
export const formJson = (): FormReader => ({
  takes: ({ as }) => as === 'json',
  read: () => (text) => {
    try {
      return parseJson(text)
    } catch {
      return UNREADABLE
    }
  },
  write: (_how, _blanksZero, encodeJson) => (value) => jsonText(encodeJson(value)),
})

export const READERS = [formBool, formInt, formFloat, formDuration, formTime, formTimeLayout, formJson]

export const allReaders = (): FormReader[] => READERS.map((make) => make())
