import type { GoIntegerType } from '../numbers.js'
import { panic } from './panic.js'
import type { Int } from './values.js'

/** What a value of an integer type is: only those of 64 bits may be bigints. */
export type IntOf<Type extends GoIntegerType> = Type extends `${string}${8 | 16 | 32}` ? number : Int

const bitsOf = (type: GoIntegerType): number => Number(type.slice(type.indexOf('t') + 1)) || 64

/** A number if that is exact. */
export const narrowed = (value: bigint): Int => (Number.isSafeInteger(Number(value)) ? Number(value) : value)

/** The low bits of an integer, as a type holds them. */
function wrap<Type extends GoIntegerType>(value: Int, type: Type = 'int' as Type): IntOf<Type> {
  // Adding 0 turns -0 into 0.
  if (type === 'int' && Number.isSafeInteger(value)) return ((value as number) + 0) as IntOf<Type>
  const fit = type.startsWith('u') ? BigInt.asUintN : BigInt.asIntN
  return narrowed(fit(bitsOf(type), BigInt(value))) as IntOf<Type>
}

/** Go leaves a float beyond the type to the processor. This is what amd64 does. */
function convert<Type extends GoIntegerType>(value: Int, type: Type): IntOf<Type> {
  if (typeof value === 'bigint') return wrap(value, type)
  const isUnsigned64 = type === 'uint' || type === 'uint64'
  const fits = value >= -(2 ** 63) && value < 2 ** (isUnsigned64 ? 64 : 63)
  return wrap(fits ? Math.trunc(value) : -(2 ** 63), type)
}

export const int = (value: Int): Int => convert(value, 'int')
export const int8 = (value: Int): number => convert(value, 'int8')
export const int16 = (value: Int): number => convert(value, 'int16')
export const int32 = (value: Int): number => convert(value, 'int32')
export const int64 = (value: Int): Int => convert(value, 'int')
export const uint = (value: Int): Int => convert(value, 'uint')
export const uint8 = (value: Int): number => convert(value, 'uint8')
export const uint16 = (value: Int): number => convert(value, 'uint16')
export const uint32 = (value: Int): number => convert(value, 'uint32')
export const uint64 = (value: Int): Int => convert(value, 'uint64')
export const float64 = (value: Int): number => Number(value)
export const float32 = (value: Int): number => Math.fround(Number(value))

/** An operator on two integers of one Go type, `int` unless it is named. The result wraps as in Go. */
export type IntOperator = <Type extends GoIntegerType = 'int'>(a: Int, b: Int, type?: Type) => IntOf<Type>

const operator =
  (exact: (a: bigint, b: bigint) => bigint, quick?: (a: number, b: number) => number): IntOperator =>
  (a, b, type) => {
    const result = typeof a === 'number' && typeof b === 'number' ? quick?.(a, b) : undefined
    return wrap(Number.isSafeInteger(result) ? result! : exact(BigInt(a), BigInt(b)), type)
  }

const divisor = (value: bigint): bigint => value || panic('integer divide by zero')

const shiftCount = (count: bigint): bigint =>
  count < 0n ? panic('negative shift amount') : count > 64n ? 64n : count

export const add: IntOperator = /* @__PURE__ */ operator(
  (a, b) => a + b,
  (a, b) => a + b,
)
export const sub: IntOperator = /* @__PURE__ */ operator(
  (a, b) => a - b,
  (a, b) => a - b,
)
export const mul: IntOperator = /* @__PURE__ */ operator(
  (a, b) => a * b,
  (a, b) => a * b,
)
export const div: IntOperator = /* @__PURE__ */ operator(
  (a, b) => a / divisor(b),
  (a, b) => (a - (a % b)) / b,
)
export const rem: IntOperator = /* @__PURE__ */ operator(
  (a, b) => a % divisor(b),
  (a, b) => a % b,
)
export const and: IntOperator = /* @__PURE__ */ operator((a, b) => a & b)
export const or: IntOperator = /* @__PURE__ */ operator((a, b) => a | b)
export const xor: IntOperator = /* @__PURE__ */ operator((a, b) => a ^ b)
export const andNot: IntOperator = /* @__PURE__ */ operator((a, b) => a & ~b)
export const shl: IntOperator = /* @__PURE__ */ operator((a, b) => a << shiftCount(b))
export const shr: IntOperator = /* @__PURE__ */ operator((a, b) => a >> shiftCount(b))

/** Go's `-a`. */
export const neg = <Type extends GoIntegerType = 'int'>(a: Int, type?: Type): IntOf<Type> => sub(0, a, type)
