import type { ExprOf } from '../../syntax/tree.js'
import { combine, type ConstValue, isComparison, literalOf, valueOf } from '../../types/constants.js'
import { bitsOf, FLOAT, INT, isScalar, isUnsigned, RUNE, type Type } from '../model/types.js'
import { constant, text, truth, unknown, type Value } from '../model/values.js'

export function literal(node: ExprOf<'number' | 'string' | 'rune'>): Value {
  const { type, exact } = literalOf(node)
  const value = valueOf(exact, type)
  if (typeof value === 'string') return text(value)
  if (value === undefined)
    return unknown(
      node.kind === 'string' ? 'a string literal is not UTF-8' : `the number ${node.text} is not translated`,
    )
  return constant(value, node.kind === 'rune' ? RUNE : typeof value === 'bigint' ? INT : FLOAT, true)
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

/** The result of an operator on two constants of one type, where that is a constant. */
export function fold(operator: string, left: Value, right: Value): Value | undefined {
  const [a, b] = [left.constant, right.constant]
  if (a === undefined || b === undefined) return undefined
  const result = combine(operator, a, b)
  if (typeof a === 'string' && result === undefined) return unknown('a constant is too large', left.type)
  if (result === undefined || (typeof result === 'number' && !Number.isFinite(result))) return undefined
  if (isComparison(operator)) return truth(result === true)
  if (!left.isUntyped) return constantAs(result, left.type)
  return constant(result, typeof result === 'number' ? FLOAT : right.type === RUNE ? RUNE : left.type, true)
}
