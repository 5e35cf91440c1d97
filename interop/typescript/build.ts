// Short ways to make the commonest nodes.

import type * as tree from './tree.js'
import { type Expression, PRECEDENCE, type Statement, type Type } from './tree.js'

export type * from './tree.js'

export const name = (name: string): tree.Name => ({ kind: 'name', name })
export const topLevel = (name: string): tree.Name => ({ kind: 'name', name, isTopLevel: true })
export const literal = (value: tree.Primitive): tree.Literal => ({ kind: 'literal', value })
export const array = (items: readonly Expression[]): Expression => ({ kind: 'array', items })
export const cast = (value: Expression, type: Type): Expression => ({ kind: 'cast', value, type })
export const NULL = literal(null)

export function raw(
  text: string,
  precedence: keyof typeof PRECEDENCE,
  uses: readonly string[] = [],
): Expression {
  return { kind: 'raw', text, precedence: PRECEDENCE[precedence], uses: uses.map(name) }
}

export const object = (properties: readonly tree.Property[], isTall = false): Expression => ({
  kind: 'object',
  properties,
  isTall,
})

export function property(
  key: string | Expression,
  value: Expression,
  comments?: tree.Comment[],
): tree.Property {
  return { kind: 'property', comments, key, value }
}

export function member(object: Expression, key: string | number): Expression {
  return { kind: 'member', object, key }
}

export function call(callee: Expression, args: readonly Expression[], typeArgs?: Type[]): tree.Call {
  return { kind: 'call', callee, typeArgs, args }
}

export function binary(left: Expression, operator: tree.Operator, right: Expression): Expression {
  return { kind: 'binary', left, operator, right }
}

export function not(operand: Expression): Expression {
  if (operand.kind === 'binary' && (operand.operator === '===' || operand.operator === '!=='))
    return { ...operand, operator: operand.operator === '===' ? '!==' : '===' }
  return { kind: 'unary', operator: '!', operand }
}

export const parameter = (name: string, type?: Type): tree.Parameter => ({ kind: 'parameter', name, type })

export function arrow(params: tree.Arrow['params'], body: tree.Arrow['body'], result?: Type): tree.Arrow {
  return { kind: 'arrow', params, result, body }
}

export const run = (value: Expression): Statement => ({ kind: 'expression', value })
export const returns = (value?: Expression): Statement => ({ kind: 'return', value })

export function constant(target: tree.Pattern, value: Expression, type?: Type): tree.Variable {
  return { kind: 'variable', target, type, value }
}

export function exported(name: string, value: Expression, type?: Type): Statement {
  return { ...constant(name, value, type), isExported: true }
}

export function alias(name: string, type: Type, isExported = false): Statement {
  return { kind: 'alias', isExported, name, type }
}

export const comment = (text: string): tree.Comment => ({ kind: 'comment', style: 'line', text })
export const doc = (text: string): tree.Comment[] => (text ? [{ kind: 'comment', style: 'doc', text }] : [])

export const named = (name: string, ...args: Type[]): Type => ({ kind: 'named', name, args })
export const intersection = (members: readonly Type[]): Type => ({ kind: 'intersection', members })
export const record = (fields: tree.Field[], isTall = false): Type => ({ kind: 'record', fields, isTall })
export const membersOf = (type: Type): readonly Type[] => (type.kind === 'union' ? type.members : [type])

export function union(...types: readonly Type[]): Type {
  const members = types.flatMap(membersOf)
  return members.length > 1 ? { kind: 'union', members } : (members[0] ?? NEVER)
}

export function field(key: string, type: Type, isOptional = false, comments?: tree.Comment[]): tree.Field {
  return { kind: 'field', comments, key, isOptional, type }
}

// Each of these types has one node, so that `===` tells it. `NULL` is a type too.
export const UNDEFINED = literal(undefined)
export const STRING = named('string')
export const NUMBER = named('number')
export const BIGINT = named('bigint')
export const BOOLEAN = named('boolean')
export const UNKNOWN = named('unknown')
export const NEVER = named('never')
