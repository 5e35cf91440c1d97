// Go's arithmetic on constants. It is exact, so a number is a fraction until it gets a type.
import { compareStrings } from '../../../src/go/std/index.js'
import { numberValue, runeValue, stringValue } from '../syntax/literals.js'
import type { ExprOf } from '../syntax/tree.js'
import { basicName, isUntyped, type Type, untyped } from './type.js'

/** A constant as a program holds it. An integer is a bigint, and any other number a number. */
export type ConstValue = bigint | number | string | boolean

/** In lowest terms, with a denominator above zero. */
type Fraction = readonly [numerator: bigint, denominator: bigint]

export type Exact = Fraction | string | boolean

/** Constants can double at each line, so their size is bounded. */
const MAX_TEXT = 100_000
const MAX_NUMBER = 2n ** 4096n
const MAX_SHIFT = 1100n

const gcd = (x: bigint, y: bigint): bigint => {
  let [a, b] = [x, y]
  while (b !== 0n) [a, b] = [b, a % b]
  return a < 0n ? -a : a
}

function fraction(numerator: bigint | undefined, denominator = 1n): Fraction | undefined {
  if (numerator === undefined || denominator === 0n) return undefined
  const divisor = gcd(numerator, denominator) * (denominator < 0n ? -1n : 1n)
  const result = [numerator / divisor, denominator / divisor] as const
  return result.every((part) => -MAX_NUMBER < part && part < MAX_NUMBER) ? result : undefined
}

export function exactOf(value: ConstValue | undefined): Exact | undefined {
  if (typeof value !== 'number') return typeof value === 'bigint' ? fraction(value) : value
  if (!Number.isFinite(value)) return undefined
  let [scaled, denominator] = [value, 1n]
  for (; !Number.isInteger(scaled); scaled *= 2) denominator *= 2n
  return fraction(BigInt(scaled), denominator)
}

/** The nearest float64. */
function rounded([numerator, denominator]: Fraction): number {
  if (numerator < 0n) return -rounded([-numerator, denominator])
  const shift = 66 - numerator.toString(2).length + denominator.toString(2).length
  const [a, b] =
    shift > 0 ? [numerator << BigInt(shift), denominator] : [numerator, denominator << BigInt(-shift)]
  // The last bit says that something remains, which decides a tie.
  return Number((a / b) | (a % b === 0n ? 0n : 1n)) * 2 ** -(shift >> 1) * 2 ** -(shift - (shift >> 1))
}

const isInteger = (name: string | undefined): boolean => /^u?int/.test(name ?? '')

/** A constant of a type, as a program holds it. */
export function valueOf(exact: Exact | undefined, type: Type): ConstValue | undefined {
  return typeof exact !== 'object' ? exact : isInteger(basicName(type)) ? exact[0] : rounded(exact)
}

/** A constant as one of a type. Absent if the type is not known to hold it. */
export function represented(exact: Exact | undefined, type: Type): Exact | undefined {
  const name = basicName(type)
  if (typeof exact !== 'object')
    return name === (typeof exact === 'string' ? 'string' : 'bool') ? exact : undefined
  if (name?.startsWith('float'))
    return isUntyped(type)
      ? exact
      : exactOf(name === 'float32' ? Math.fround(rounded(exact)) : rounded(exact))
  if (!isInteger(name) || exact[1] !== 1n) return undefined
  // `^uint8(1)` is 254.
  const wraps = exact[0] < 0n && name!.startsWith('u')
  return wraps ? fraction(BigInt.asUintN(Number(/\d+/.exec(name!)?.[0] ?? 64), exact[0])) : exact
}

/** Go's `T(constant)`. */
export function converted(exact: Exact | undefined, type: Type): Exact | undefined {
  if (typeof exact !== 'object' || basicName(type) !== 'string') return represented(exact, type)
  const isRune = exact[0] >= 0n && exact[0] < 0x110000n && (exact[0] < 0xd800n || exact[0] > 0xdfffn)
  return isRune ? String.fromCodePoint(Number(exact[0])) : '\ufffd'
}

export function literalOf({ kind, text }: ExprOf<'number' | 'string' | 'rune'>): {
  type: Type
  exact: Exact | undefined
} {
  if (kind === 'rune') return { type: untyped('int32'), exact: fraction(runeValue(text)) }
  if (kind === 'string') {
    const value = stringValue(text)
    // JavaScript has no text for bytes that are not UTF-8.
    return {
      type: untyped('string'),
      exact: value.includes('\ufffd') && /\\(?:x|[23])/.test(text) ? undefined : value,
    }
  }
  if (text.endsWith('i')) return { type: untyped('complex128'), exact: undefined }
  const value = numberValue(text)
  if (typeof value === 'bigint') return { type: untyped('int'), exact: fraction(value) }
  const [, whole, decimals = '', power = '0'] =
    /^(\d{0,400})(?:\.(\d{0,400}))?(?:e([+-]?\d{1,3}))?$/i.exec(text.replaceAll('_', '')) ?? []
  if (whole === undefined) return { type: untyped('float64'), exact: exactOf(value) }
  const [digits, exponent] = [BigInt(whole + decimals), BigInt(Number(power) - decimals.length)]
  const exact = exponent < 0n ? fraction(digits, 10n ** -exponent) : fraction(digits * 10n ** exponent)
  return { type: untyped('float64'), exact }
}

const ON_INTEGERS: Readonly<Record<string, (a: bigint, b: bigint) => bigint | undefined>> = {
  '/': (a, b) => (b === 0n ? undefined : a / b),
  '%': (a, b) => (b === 0n ? undefined : a % b),
  '<<': (a, b) => (b < 0n || b > MAX_SHIFT ? undefined : a << b),
  '>>': (a, b) => (b < 0n ? undefined : a >> b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&^': (a, b) => a & ~b,
}

/** What each comparison says of the sign of a difference. */
const ORDERS: Readonly<Record<string, (sign: number) => boolean>> = {
  '==': (sign) => sign === 0,
  '!=': (sign) => sign !== 0,
  '<': (sign) => sign < 0,
  '<=': (sign) => sign <= 0,
  '>': (sign) => sign > 0,
  '>=': (sign) => sign >= 0,
}

export const isComparison = (operator: string): boolean => Object.hasOwn(ORDERS, operator)

/** A binary operator on two constants. With `isWhole` they are integers, whose division cuts. */
export function operate(
  operator: string,
  a: Exact | undefined,
  b: Exact | undefined,
  isWhole: boolean,
): Exact | undefined {
  if (typeof a === 'string' && typeof b === 'string')
    return operator === '+' && a.length + b.length <= MAX_TEXT
      ? a + b
      : ORDERS[operator]?.(compareStrings(a, b))
  if (typeof a === 'boolean' && typeof b === 'boolean')
    return operator === '&&' ? a && b : operator === '||' ? a || b : ORDERS[operator]?.(Number(a !== b))
  if (typeof a !== 'object' || typeof b !== 'object') return undefined
  const [left, right, shared] = [a[0] * b[1], b[0] * a[1], a[1] * b[1]]
  if (operator === '+' || operator === '-')
    return fraction(operator === '+' ? left + right : left - right, shared)
  if (operator === '*') return fraction(a[0] * b[0], shared)
  if (operator === '/' && !isWhole) return fraction(left, right)
  if (isComparison(operator)) return ORDERS[operator]!(left < right ? -1 : Number(left > right))
  return shared === 1n ? fraction(ON_INTEGERS[operator]?.(a[0], b[0])) : undefined
}

export const isWholeType = (type: Type): boolean => isInteger(basicName(type))

export function negate(operator: string, exact: Exact | undefined): Exact | undefined {
  if (operator === '!') return typeof exact === 'boolean' ? !exact : undefined
  return operate(operator, [operator === '^' ? -1n : 0n, 1n], exact, true)
}

/** A binary operator on two values as a program holds them. An integer does not overflow here. */
export function combine(operator: string, a?: ConstValue, b?: ConstValue): ConstValue | undefined {
  const isWhole = typeof a === 'bigint' && typeof b === 'bigint'
  return valueOf(operate(operator, exactOf(a), exactOf(b), isWhole), untyped(isWhole ? 'int' : 'float64'))
}
