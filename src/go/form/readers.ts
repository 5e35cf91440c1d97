// One reader for each kind of text, so that a bundle holds only those of its own fields.

import { isDate } from '../../core/value-type.js'
import { typeFault } from '../../core/wrong-type.js'
import { parseGoDuration } from '../../formats/go/go-duration.js'
import { GO_ZERO_TIME } from '../../steps/rules/emptiness.js'
import { jsonText, numberText } from '../json-text.js'
import { integerFromText } from '../numbers.js'
import { parseJson } from '../parse-json.js'
import { durationString } from '../std/duration.js'
import { parseGoBool, parseGoFloat } from '../text.js'
import { type FormReader, UNREADABLE } from './text.js'
import { RFC_3339, timeReader, timeWriter, unixUnitOf } from './time.js'

const plain = (value: bigint | undefined): unknown =>
  value === undefined ? UNREADABLE : Number.isSafeInteger(Number(value)) ? Number(value) : value

/** The reader for fields that are bound `as: 'bool'`. */
export const formBool = (): FormReader => ({
  kinds: ['bool'],
  read: () => (text) => parseGoBool(text || 'false') ?? UNREADABLE,
  write: () => String,
})

/** The reader for fields that are bound `as: 'int'` or `as: 'uint'`. */
export const formInt = (): FormReader => ({
  kinds: ['int', 'uint'],
  read: (how) => (text) => plain(integerFromText(text || '0', how.as === 'int')),
  write: () => String,
})

/** The reader for fields that are bound `as: 'float'`. */
export const formFloat = (): FormReader => ({
  kinds: ['float'],
  read: () => (text) => parseGoFloat(text || '0') ?? UNREADABLE,
  write: () => numberText,
})

/** The reader for fields that are bound `as: 'duration'`. */
export const formDuration = (): FormReader => ({
  kinds: ['duration'],
  read: () => (text) => plain(parseGoDuration(text || '0')),
  write: () => durationString,
  fault: () => typeFault('duration', 'a duration such as 1h30m'),
})

/** The reader for fields that are bound `as: 'time'`, in any layout and zone. */
export const formTime = (): FormReader => ({
  kinds: ['time'],
  read(how, binder) {
    const read = timeReader(how)
    return (text) => (text === '' && binder === 'gin' ? '0001-01-01T00:00:00Z' : (read(text) ?? UNREADABLE))
  },
  write(how, blanksZero) {
    const write = timeWriter(how)
    return (value: unknown) => {
      if (!isDate(value) || Number.isNaN(value.getTime())) throw new TypeError('is not a valid Date')
      // Not every layout can say the year 1.
      return blanksZero && value.getTime() === GO_ZERO_TIME ? '' : write(value)
    }
  },
  fault({ layout = RFC_3339 }) {
    if (layout === RFC_3339) return undefined
    const format = unixUnitOf(layout) === undefined ? layout : `${layout.toLowerCase()} time`
    return typeFault('date', `a date written as ${format}`, { format })
  },
})

/** The reader for fields that are bound `as: 'json'`: gin's structs and maps. */
export const formJson = (): FormReader => ({
  kinds: ['json'],
  read: () => (text) => {
    try {
      return parseJson(text)
    } catch {
      return UNREADABLE
    }
  },
  write: (_how, _blanksZero, encodeJson) => (value) => jsonText(encodeJson(value)),
})

export const READERS = [formBool, formInt, formFloat, formDuration, formTime, formJson]

export const allReaders = (): FormReader[] => READERS.map((make) => make())
