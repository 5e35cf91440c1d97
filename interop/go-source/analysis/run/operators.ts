import { combine } from '../../types/constants.js'
import { is, isPrimitive, plain, type Value } from './values.js'

type Ordered = string | number | bigint

const COMPARISONS: Readonly<Record<string, (a: Ordered, b: Ordered) => boolean>> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
}

/** `undefined` if it cannot be told. */
export function areEqual(left: Value, right: Value): boolean | undefined {
  const [a, b] = [plain(left), plain(right)]
  if (isPrimitive(a) && isPrimitive(b)) return a == b
  const other = a === null ? b : b === null ? a : undefined
  return other === undefined || is(other, 'unknown') || is(other, 'outside') ? undefined : false
}

export function binary(operator: string, left: Value, right: Value): Value | undefined {
  if (operator === '==' || operator === '!=') {
    const equal = areEqual(left, right)
    return equal === undefined ? undefined : equal === (operator === '==')
  }
  const [a, b] = [plain(left), plain(right)]
  if (!isPrimitive(a) || !isPrimitive(b) || a === null || b === null) return undefined
  return COMPARISONS[operator]?.(a as Ordered, b as Ordered) ?? combine(operator, a, b)
}

export function unary(operator: string, operand: Value): Value | undefined {
  if (operator === '&' || operator === '*') {
    return is(operand, 'struct') ? { ...operand, isPointer: operator === '&' } : operand
  }
  const value = plain(operand)
  if (operator === '!') return typeof value === 'boolean' ? !value : undefined
  return operator === '+' || operator === '-' ? binary(operator, 0n, operand) : undefined
}
