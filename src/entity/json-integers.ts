import type { Def } from '../core/description.js'
import type { Schema } from '../core/types.js'
import type { GoIntDef } from '../go/numbers.js'
import { reader } from '../schemas/reader.js'
import { typeFault } from '../core/wrong-type.js'

// Most readers of JSON round a large number, so a bigint is written as text unless its field says otherwise. Either
// form is read.

/** Whether JavaScript writes the nearest number with these very digits. */
const isSpeltByNumber = (integer: bigint): boolean => String(Number(integer)) === String(integer)

/** A number that comes from a JSON column stands for the digits that it is written with. */
const readInteger = (input: unknown): bigint | undefined =>
  ['string', 'number', 'bigint'].includes(typeof input) && /^-?\d+$/.test(String(input))
    ? BigInt(String(input))
    : undefined

const writer =
  (asNumber: boolean) =>
  (value: unknown): unknown => {
    if (typeof value !== 'bigint') return value
    return !asNumber ? String(value) : isSpeltByNumber(value) ? Number(value) : value
  }

export const jsonBigint = (asNumber: boolean): Schema =>
  reader({
    kind: 'bigintText',
    reads: 'bigint',
    fault: typeFault('bigint', 'a bigint'),
    read: readInteger,
    write: writer(asNumber),
  })

export function jsonGoInt(def: GoIntDef, asNumber: boolean): Def {
  const read = (input: unknown): unknown => def.read(readInteger(input) ?? input)
  return { ...def, read, write: writer(asNumber), keywords: undefined } as GoIntDef
}
