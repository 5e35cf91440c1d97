import type { Schema } from '../core/types.js'
import { typeFault } from '../core/wrong-type.js'
import { reader, unsafeInteger } from './reader.js'

/** The digits are limited because `BigInt` takes more than linear time. */
export const INTEGER_TEXT = /^\s*[+-]?\d{1,1000}\s*$/

/** A pattern of digits whose value is at most `most`, and which are no more than it has. */
export function digitsUpTo(most: bigint): string {
  const digits = [...String(most)]
  const lower = digits.flatMap((digit, i) =>
    digit === '0'
      ? []
      : [`${digits.slice(0, i).join('')}[0-${Number(digit) - 1}]\\d{${digits.length - i - 1}}`],
  )
  return `(?:${[`\\d{1,${digits.length - 1}}`, ...lower, most].join('|')})`
}

const isIntegerText = (input: unknown): input is string =>
  typeof input === 'string' && INTEGER_TEXT.test(input)

function readInt(input: unknown): unknown {
  if (!isIntegerText(input)) return undefined
  // Adding zero turns -0 into 0.
  const value = Number(input) + 0
  return Number.isSafeInteger(value) ? value : unsafeInteger()
}

/** A safe integer in decimal digits, with an optional sign. `1.0` and `1e3` are issues. */
export const intFromString = (): Schema<number, string> =>
  reader({
    kind: 'intFromString',
    reads: 'number',
    fault: typeFault('int', 'an integer'),
    read: readInt,
    write: String,
    zeroInput: '0',
  })

/** An integer of up to 1,000 decimal digits, with an optional sign. */
export const bigintFromString = (): Schema<bigint, string> =>
  reader({
    kind: 'bigintFromString',
    reads: 'bigint',
    fault: typeFault('int', 'an integer'),
    read: (input) => (isIntegerText(input) ? BigInt(input) : undefined),
    write: String,
    zeroInput: '0',
  })
