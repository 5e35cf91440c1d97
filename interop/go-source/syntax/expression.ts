import { LITERAL } from './outline.js'
import type { Expression } from './syntax.js'

const NUMBER = /0[xX](?:[pP][+-]|[\w.])*|\.?\d(?:[eE][+-]|[\w.])*/
const NAME = /[\p{L}_][\p{L}\p{N}_]*/u

/** Go's binary operators, the loosest first. */
const LEVELS = [
  ['+', '-', '|', '^'],
  ['*', '/', '%', '<<', '>>', '&', '&^'],
]

/** An expression is read by recursion, so a longer one has no value. */
const MAX_TOKENS = 1000

const OTHER: Expression = { kind: 'other' }

/**
 * Reads a constant expression. The grammar of @lezer/go finds where one ends, but its tree binds operators
 * tighter than calls and selectors: it takes `2 * time.Second` for `(2 * time).Second`.
 */
export function parseExpression(text: string): Expression {
  const pattern = new RegExp(`${LITERAL.source}|${NUMBER.source}|${NAME.source}|<<|>>|&\\^|\\S`, 'gu')
  const tokens: string[] = text.match(pattern) ?? []
  if (tokens.length > MAX_TOKENS) return OTHER
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined

  function inBrackets(): Expression {
    const inner = binary(0)
    take(',')
    return take(')') ? inner : OTHER
  }

  function operand(): Expression {
    const token = tokens.shift() ?? ''
    if (token === '(') return inBrackets()
    if (/^[-+^!]$/.test(token)) return { kind: 'unary', operator: token, operand: operand() }
    if (/^["`']/.test(token)) return { kind: token.startsWith("'") ? 'rune' : 'string', text: token }
    if (/^\.?\d/.test(token)) return { kind: 'number', text: token }
    if (token === 'true' || token === 'false') return { kind: 'bool', text: token }
    if (!NAME.test(token)) return OTHER
    const name: Expression = take('.')
      ? { kind: 'name', qualifier: token, name: tokens.shift() ?? '' }
      : { kind: 'name', name: token }
    return take('(') ? { kind: 'call', callee: name, argument: inBrackets() } : name
  }

  function binary(level: number): Expression {
    const operators = LEVELS[level]
    if (!operators) return operand()
    let left = binary(level + 1)
    while (operators.includes(tokens[0]!))
      left = { kind: 'binary', operator: tokens.shift()!, left, right: binary(level + 1) }
    return left
  }

  const whole = binary(0)
  return tokens.length === 0 ? whole : OTHER
}
