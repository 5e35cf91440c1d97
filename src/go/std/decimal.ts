// github.com/shopspring/decimal. Results are text again, with as many places as Go's result has.
import Big from 'big.js'
import { failed, type Fallible } from './errors.js'
import { floatText } from './float-text.js'
import { int64 } from './integers.js'
import { panic } from './panic.js'
import type { Int, Slice } from './values.js'

/** A decimal as it was decoded: its text, or `null` for the zero value. */
export type Decimal = string | null | undefined

export const decimalZero = '0e1'

/** `1e999999999` is short to send, and writing it out would take the machine. Comparing needs no limit. */
const MOST_DIGITS = 5000

const withinLimit = (digits: number): number =>
  Math.abs(digits) > MOST_DIGITS ? panic(`a decimal needs more than ${MOST_DIGITS} digits`) : digits

const valueOf = (decimal: Decimal): Big => new Big((decimal ?? '').replace(/^\+|^\.$/, '') || '0')

function operand(decimal: Decimal): Big {
  const value = valueOf(decimal)
  withinLimit(Math.max(Math.abs(value.e), value.c.length))
  return value
}

/** `value` has no digits below ten to the `exponent`. */
const written = (value: Big, exponent: number): string =>
  withinLimit(exponent) > 0
    ? `${value.times(`1e${-exponent}`).toFixed(0)}e${exponent}`
    : value.toFixed(-exponent)

export function decimalExponent(decimal: Decimal): number {
  const [, fraction = '', power = 0] = /^[^.e]*(?:\.(\d*))?(?:e(.*))?$/i.exec(decimal ?? '')!
  return Number(power) - fraction.length
}

const isInt32 = (value: number): boolean => value === (value | 0)

export function decimalNewFromString(text: string): Fallible<string> {
  // Go takes the point out before it reads the sign, so `.-5` is a number.
  const [, whole = '', fraction = '', power = '0'] =
    /^([^.e]*)(?:\.([^.e]*))?(?:e([+-]?\d+))?$/i.exec(text) ?? []
  const exponent = Number(power) - fraction.length
  if (!/^[+-]?\d+$/.test(whole + fraction) || !isInt32(Number(power)) || !isInt32(exponent))
    return failed('0', "can't convert the text to a decimal")
  return [/^[+-]/.test(fraction) ? `${fraction}e${exponent}` : text, null]
}

export function decimalRequireFromString(text: string): string {
  const [decimal, error] = decimalNewFromString(text)
  return error ? panic(error.message) : decimal
}

export const decimalNew = (value: Int, exponent: number): string => `${value}e${exponent}`
export const decimalNewFromInt = (value: Int): string => String(value)

export const decimalNewFromFloat = (value: number): string =>
  Number.isFinite(value) ? value.toExponential() : panic('cannot create a decimal from NaN or an infinity')

export const decimalCmp = (a: Decimal, b: Decimal): number => valueOf(a).cmp(valueOf(b))
export const decimalEqual = (a: Decimal, b: Decimal): boolean => decimalCmp(a, b) === 0
export const decimalGreaterThan = (a: Decimal, b: Decimal): boolean => decimalCmp(a, b) > 0
export const decimalGreaterThanOrEqual = (a: Decimal, b: Decimal): boolean => decimalCmp(a, b) >= 0
export const decimalLessThan = (a: Decimal, b: Decimal): boolean => decimalCmp(a, b) < 0
export const decimalLessThanOrEqual = (a: Decimal, b: Decimal): boolean => decimalCmp(a, b) <= 0
export const decimalSign = (decimal: Decimal): number => decimalCmp(decimal, null)
export const decimalIsZero = (decimal: Decimal): boolean => decimalSign(decimal) === 0
export const decimalIsPositive = (decimal: Decimal): boolean => decimalSign(decimal) > 0
export const decimalIsNegative = (decimal: Decimal): boolean => decimalSign(decimal) < 0

export function decimalIsInteger(decimal: Decimal): boolean {
  const { c: digits, e: power } = valueOf(decimal)
  return digits.length <= power + 1
}

export const decimalMin = (first: Decimal, rest?: Slice<Decimal>): string =>
  (rest ?? []).reduce((a, b) => (decimalLessThan(b, a) ? b : a), first) ?? '0'
export const decimalMax = (first: Decimal, rest?: Slice<Decimal>): string =>
  (rest ?? []).reduce((a, b) => (decimalGreaterThan(b, a) ? b : a), first) ?? '0'
export const decimalSum = (first: Decimal, rest?: Slice<Decimal>): string =>
  (rest ?? []).reduce<string>(decimalAdd, first ?? '0')

export const decimalAbs = (decimal: Decimal): string => (decimal ?? '0').replace(/^[+-]/, '')
export const decimalNeg = (decimal: Decimal): string =>
  (decimalIsPositive(decimal) ? '-' : '') + decimalAbs(decimal)

const finerOf = (a: Decimal, b: Decimal): number => Math.min(decimalExponent(a), decimalExponent(b))

const divisor = (decimal: Decimal): Big =>
  decimalIsZero(decimal) ? panic('decimal division by 0') : operand(decimal)

export const decimalAdd = (a: Decimal, b: Decimal): string =>
  written(operand(a).plus(operand(b)), finerOf(a, b))
export const decimalSub = (a: Decimal, b: Decimal): string => decimalAdd(a, decimalNeg(b))
export const decimalMod = (a: Decimal, b: Decimal): string =>
  written(operand(a).mod(divisor(b)), finerOf(a, b))
export const decimalMul = (a: Decimal, b: Decimal): string =>
  written(operand(a).times(operand(b)), decimalExponent(a) + decimalExponent(b))
export const decimalShift = (decimal: Decimal, places: number): string => decimalMul(decimal, `1e${places}`)

export function decimalDivRound(a: Decimal, b: Decimal, places: number): string {
  // A constructor of its own, so that the settings of other users of big.js neither count nor change.
  const Whole = Object.assign(Big(), { DP: 0, RM: Big.roundHalfUp })
  const quotient = new Whole(operand(a).times(`1e${withinLimit(places)}`)).div(divisor(b))
  return written(quotient.times(`1e${-places}`), -places)
}

export const decimalDiv = (a: Decimal, b: Decimal): string => decimalDivRound(a, b, 16)

const rounded = (decimal: Decimal, places: number, mode: Big.RoundingMode): string =>
  written(operand(decimal).round(withinLimit(places), mode), -places)

/** As `rounded`, but a decimal that has no more places than these stays as it is. */
const shortened = (decimal: Decimal, places: number, mode: Big.RoundingMode): string =>
  decimalExponent(decimal) < -places ? rounded(decimal, places, mode) : (decimal ?? '0')

export const decimalRound = (decimal: Decimal, places: number): string =>
  rounded(decimal, places, Big.roundHalfUp)
export const decimalRoundBank = (decimal: Decimal, places: number): string =>
  rounded(decimal, places, Big.roundHalfEven)
export const decimalTruncate = (decimal: Decimal, places: number): string =>
  places < 0 ? (decimal ?? '0') : shortened(decimal, places, Big.roundDown)
export const decimalFloor = (decimal: Decimal): string =>
  shortened(decimal, 0, decimalIsNegative(decimal) ? Big.roundUp : Big.roundDown)
export const decimalCeil = (decimal: Decimal): string => decimalNeg(decimalFloor(decimalNeg(decimal)))

export const decimalIntPart = (decimal: Decimal): Int =>
  int64(BigInt(operand(decimal).toFixed(0, Big.roundDown)))
export const decimalInexactFloat64 = (decimal: Decimal): number =>
  decimalIsZero(decimal) ? 0 : Number(decimal)

export function decimalFloat64(decimal: Decimal): [value: number, isExact: boolean] {
  const value = decimalInexactFloat64(decimal)
  // No float64 has more than 1,074 places.
  return [value, Number.isFinite(value) && decimalEqual(decimal, floatText(value, 'f', 1074))]
}

export const decimalString = (decimal: Decimal): string => operand(decimal).toFixed()
export const decimalStringFixed = (decimal: Decimal, places: number): string =>
  valueOf(decimalRound(decimal, places)).toFixed(Math.max(places, 0))
