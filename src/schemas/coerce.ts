import type { ReaderDef } from '../core/description.js'
import type { Schema } from '../core/types.js'
import { isDate, timeOf } from '../core/value-type.js'
import { defOf } from '../define/schema.js'
import { type DateFormat, dateFromString } from './date-from-string.js'
import { bigintFromString, intFromString } from './integer-readers.js'
import { reader, unsafeInteger } from './reader.js'
import { booleanFromString, type NumberFormat, numberFromString } from './text-readers.js'

// A setting is text when it comes from the environment, and typed when it comes from a file or from code. These take
// both, and guess no more than the text readers do.

/** Widens a text reader by `readTyped`, which gets any other input. `isWrittenAsText` is for types that JSON lacks. */
function alike(kind: string, text: Schema, readTyped: ReaderDef['read'], isWrittenAsText = false): never {
  const { read, write, reads, fault, zeroInput } = defOf(text) as ReaderDef
  return reader({
    kind,
    reads,
    fault,
    zeroInput,
    read: (input) => (typeof input === 'string' ? read(input) : readTyped(input)),
    write: isWrittenAsText ? write : (value) => value,
  })
}

/** A finite number, or text that `numberFromString` reads. */
export const coerceNumber = (format?: NumberFormat): Schema<number, number | string> =>
  alike('coerceNumber', numberFromString(format), (input) => (Number.isFinite(input) ? input : undefined))

const safeInteger = (input: unknown): unknown =>
  Number.isSafeInteger(input) ? input : Number.isInteger(input) ? unsafeInteger() : undefined

/** A safe integer, or text that `intFromString` reads. */
export const coerceInt = (): Schema<number, number | string> =>
  alike('coerceInt', intFromString(), safeInteger)

function toBigint(input: unknown): unknown {
  if (typeof input === 'bigint') return input
  return Number.isSafeInteger(input) ? BigInt(input as number) : safeInteger(input)
}

/** A bigint, a safe integer, or text that `bigintFromString` reads. */
export const coerceBigint = (): Schema<bigint, bigint | number | string> =>
  alike('coerceBigint', bigintFromString(), toBigint, true)

const toBoolean = (input: unknown): unknown =>
  typeof input === 'boolean' ? input : input === 0 || input === 1 ? input === 1 : undefined

/** A boolean, `0` or `1`, or text that `booleanFromString` reads. */
export const coerceBoolean = (): Schema<boolean, boolean | 0 | 1 | string> =>
  alike('coerceBoolean', booleanFromString(), toBoolean)

const copyOfDate = (input: unknown): unknown =>
  isDate(input) && !Number.isNaN(timeOf(input)) ? new Date(timeOf(input)) : undefined

/** A valid Date, or text that `dateFromString` reads. A number is an issue: it may count seconds or milliseconds. */
export const coerceDate = (format?: DateFormat): Schema<Date, Date | string> =>
  // A calendar format would lose the time of a Date that came as one.
  alike('coerceDate', dateFromString(format), copyOfDate, format?.format === undefined)
