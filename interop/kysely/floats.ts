import { type Expression, type RawBuilder, sql } from 'kysely'
import { floatText } from '../../src/go/std/float-text.js'

// PostgreSQL prints only as many digits of a float as its setting `extra_float_digits` allows.

export const holdsFloats = (sqlType: string): boolean => /\b(?:real|float[48]?|double)\b/i.test(sqlType)

/** A float's bits in hexadecimal, after an `x`. A column that turns out to be of another type gives its text. */
export const floatBits = (column: Expression<unknown>): RawBuilder<unknown> =>
  sql`case cast(pg_typeof(${column}) as text)
    when 'real' then 'x' || encode(float4send(cast(${column} as real)), 'hex')
    when 'double precision' then 'x' || encode(float8send(cast(${column} as double precision)), 'hex')
    else cast(${column} as text) end`

/** For text that has floats in it. The setting lasts until the transaction ends. */
export const withAllDigits = (text: Expression<unknown>): RawBuilder<unknown> =>
  sql`case when set_config('extra_float_digits', '3', true) is not null then ${text} end`

/** As PostgreSQL prints a `real` by default. Unlike Go, it takes no decimal that lies halfway between two floats. */
function shortest(float: number): number {
  for (let digits = 1; digits < 9; digits++) {
    // `toPrecision` is faster, but does not round a half to the even digit.
    const mayBeHalf = Number(float.toPrecision(digits + 1)) === float
    const decimal = Number(mayBeHalf ? floatText(float, 'e', digits - 1) : float.toPrecision(digits))
    if ([1 - 2 ** -50, 1 + 2 ** -50].every((nudge) => Math.fround(decimal * nudge) === float)) return decimal
  }
  return Number(float.toPrecision(9))
}

/** Reads a number's text, or what `floatBits` gives. */
export function readFloat(text: string): number {
  if (!/^x(?:[\da-f]{8}){1,2}$/.test(text)) return Number(text)
  const bits = new DataView(new ArrayBuffer(8))
  bits.setBigUint64(0, BigInt(`0${text}`))
  return text.length > 9 ? bits.getFloat64(0) : bits.getFloat32(4) && shortest(bits.getFloat32(4))
}
