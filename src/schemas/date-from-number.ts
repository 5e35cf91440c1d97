import { SchemaError } from '../core/schema-error.js'
import type { Schema } from '../core/types.js'
import { timeOf } from '../core/value-type.js'
import { typeFault } from '../core/wrong-type.js'
import { reader, unsafeInteger } from './reader.js'

/** How far from 1970 a Date can be, in milliseconds (ECMA-262, 21.4.1.1). */
const MAX_TIME = 8.64e15

/** The options of `dateFromNumber`. */
export interface EpochOptions {
  /** What the number counts. Default: `milliseconds`. */
  readonly unit?: 'milliseconds' | 'seconds'
}

/** A Date from the whole number of milliseconds, or seconds, since 1970-01-01T00:00:00Z. */
export function dateFromNumber(options: EpochOptions = {}): Schema<Date, number> {
  const { unit = 'milliseconds' } = options
  if (typeof options !== 'object' || (unit !== 'milliseconds' && unit !== 'seconds')) {
    throw new SchemaError("dateFromNumber takes { unit: 'milliseconds' } or { unit: 'seconds' }")
  }
  const scale = unit === 'seconds' ? 1000 : 1
  const most = MAX_TIME / scale
  return reader({
    kind: 'dateFromNumber',
    reads: 'date',
    fault: typeFault('int', 'an integer'),
    keywords: { type: 'integer', minimum: -most, maximum: most },
    read(input) {
      if (typeof input !== 'number' || !Number.isInteger(input)) return undefined
      return Math.abs(input) > most ? unsafeInteger() : new Date(input * scale)
    },
    write: (date) => Math.floor(timeOf(date as Date) / scale),
  })
}
