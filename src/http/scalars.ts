import type { Def, Literal, LiteralDef, ReaderDef } from '../core/description.js'
import { isRefusal } from '../core/refusal.js'
import { defOf } from '../define/schema.js'
import type { Schema } from '../core/types.js'
import { type DateFormat, dateFromString } from '../schemas/date-from-string.js'
import { booleanFromString, type NumberFormat, numberFromString } from '../schemas/text-readers.js'

/** How a form writes its numbers and dates, where that is not as browsers' own controls do. */
export interface FormOptions {
  /** As for `numberFromString`. Without it, `1,234` is an issue. */
  readonly number?: NumberFormat
  /** As for `dateFromString`. ISO dates are always read. Without it, `03/04/2026` is an issue. */
  readonly date?: DateFormat
}

/** Gives the input that a text stands for, a `Refusal`, or `undefined` to leave the text to the schema. */
export type TextReader = (text: string) => unknown

const readOf = (schema: Schema): TextReader => (defOf(schema) as ReaderDef).read

let booleanReader: TextReader | undefined

export const readBoolean: TextReader = (text) => (booleanReader ??= readOf(booleanFromString()))(text)

/** The length is limited because `BigInt` takes more than linear time. */
const readBigint: TextReader = (text) => (/^[+-]?\d{1,1000}$/.test(text.trim()) ? BigInt(text) : undefined)

/** The literal that a control's value names. */
export const literalOf = (values: readonly Literal[], text: string): unknown =>
  values.includes(text)
    ? text
    : values.find((value) =>
        typeof value === 'boolean' ? value === readBoolean(text) : value != null && String(value) === text,
      )

/** Finds, for a schema, what turns text into its input. */
export function textReaders({ number, date }: FormOptions): (def: Def) => TextReader | undefined {
  const readNumber = readOf(numberFromString(number))
  const readNamedDate = readOf(dateFromString(date))
  const readIsoDate = readOf(dateFromString(date?.offset === undefined ? {} : { offset: date.offset }))
  const readDate: TextReader = (text) => {
    const value = readNamedDate(text) ?? readIsoDate(text)
    // With a format named, a text that does not fit it is wrong, not ambiguous.
    return date?.format && isRefusal(value) && value.reasons[0]?.params?.reason === 'ambiguous'
      ? undefined
      : value
  }
  const readInteger: TextReader = (text) => {
    const value = readBigint(text) ?? readNumber(text)
    return Number.isSafeInteger(value) ? BigInt(value as number) : value
  }

  return (def) => {
    switch (def.kind) {
      case 'number':
      case 'int':
      case 'dateFromNumber':
      case 'goFloat32':
      case 'goFloat64':
        return readNumber
      case 'bigint':
      case 'goInt':
        return readInteger
      case 'boolean':
        return readBoolean
      case 'literal':
        return (text) => literalOf((def as LiteralDef).values, text)
      case 'date':
        return readDate
      case 'goTime':
        return (text) => {
          const value = (def as ReaderDef).read(text) ? text : readDate(text)
          return value instanceof Date ? value.toISOString() : value
        }
      default:
        return undefined
    }
  }
}
