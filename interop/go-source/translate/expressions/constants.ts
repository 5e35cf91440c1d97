import { compareStrings } from '../../../../src/go/std/index.js'
import { numberValue, runeValue, stringValue } from '../../syntax/literals.js'
import type { ExprOf } from '../../syntax/tree.js'
import { combine, type ConstValue } from '../../types/constants.js'
import { bitsOf, FLOAT, INT, isScalar, isUnsigned, RUNE, type Type } from '../model/types.js'
import { constant, text, truth, unknown, type Value } from '../model/values.js'

/** Constants can double at each line, so their size is bounded. */
const MAX_TEXT = 100_000
const MAX_INTEGER = 2n ** 512n

export function literal(node: ExprOf<'number' | 'string' | 'rune'>): Value {
  if (node.kind === 'rune') return constant(runeValue(node.text), RUNE, true)
  if (node.kind === 'string') {
    const value = stringValue(node.text)
    const isDamaged = value.includes('\ufffd') && /\\(?:x|[23])/.test(node.text)
    return isDamaged ? unknown('a string literal is not UTF-8') : text(value)
  }
  const value = numberValue(node.text)
  if (value === undefined) return unknown(`the number ${node.text} is not translated`)
  return constant(value, typeof value === 'bigint' ? INT : FLOAT, true)
}

/** A constant as a value of a type, if the type is of its kind. */
export function constantAs(value: ConstValue, type: Type): Value | undefined {
  if (!isScalar(type)) return undefined
  if (typeof value === 'string' || typeof value === 'boolean')
    return type.kind === (typeof value === 'string' ? 'string' : 'bool') ? constant(value, type) : undefined
  if (type.kind === 'float')
    return constant(type.bits === 32 ? Math.fround(Number(value)) : Number(value), type)
  if (type.kind !== 'int' || !Number.isFinite(Number(value))) return undefined
  const whole = typeof value === 'bigint' ? value : BigInt(Math.trunc(value))
  return constant((isUnsigned(type) ? BigInt.asUintN : BigInt.asIntN)(bitsOf(type), whole), type)
}

const ORDERS: Readonly<Record<string, (sign: number) => boolean>> = {
  '==': (sign) => sign === 0,
  '!=': (sign) => sign !== 0,
  '<': (sign) => sign < 0,
  '<=': (sign) => sign <= 0,
  '>': (sign) => sign > 0,
  '>=': (sign) => sign >= 0,
}

export const isComparison = (operator: string): boolean => Object.hasOwn(ORDERS, operator)

/** The result of an operator on two constants of one type, where that is a constant. */
export function fold(operator: string, left: Value, right: Value): Value | undefined {
  const [a, b] = [left.constant, right.constant]
  if (a === undefined || b === undefined) return undefined
  if (isComparison(operator))
    return truth(
      ORDERS[operator]!(typeof a === 'string' ? compareStrings(a, String(b)) : a < b ? -1 : Number(a > b)),
    )
  const result = combine(operator, a, b)
  if (typeof a === 'string' && result === undefined) return unknown('a constant is too large', left.type)
  if (result === undefined || (typeof result === 'number' && !Number.isFinite(result))) return undefined
  if (
    typeof result === 'string'
      ? result.length > MAX_TEXT
      : typeof result === 'bigint' && (result > MAX_INTEGER || -result > MAX_INTEGER)
  )
    return unknown('a constant is too large', left.type)
  if (!left.isUntyped) return constantAs(result, left.type)
  return constant(result, typeof result === 'number' ? FLOAT : right.type === RUNE ? RUNE : left.type, true)
}
