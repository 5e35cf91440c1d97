// A method that only joins the errors of some fields becomes a step for each, so that a field of the wrong type silences no other.

import * as ts from '../../typescript/build.js'
import { nodesIn } from '../../typescript/walk.js'
import { stdCallee } from './model/code.js'
import type { Declarations } from './model/declarations.js'

export interface FieldCheck {
  readonly name: string
  /** The keys that it reads. Absent where it hands the whole value on. */
  readonly keys: readonly string[] | undefined
  readonly usesClock: boolean
}

/** The key that an error is put under, if it is. */
function keyOf(code: ts.Expression): ts.Expression | undefined {
  if (code.kind === 'binary' && code.operator === '??') return keyOf(code.left)
  return code.kind === 'call' && stdCallee(code) === 'errorUnder' ? code.args[1] : undefined
}

function keysIn(code: ts.Expression, param: string): string[] | undefined {
  const nodes = nodesIn(code)
  const isParam = (node: ts.Node): boolean => node.kind === 'name' && node.name === param
  const keys = nodes.flatMap((node) =>
    node.kind === 'member' && isParam(node.object) ? String(node.key) : [],
  )
  return keys.length === nodes.filter(isParam).length ? [...new Set(keys)] : undefined
}

/** Declares a function for each field that the function `name` checks, if it does nothing else. */
export function fieldChecksOf(declarations: Declarations, name: string): FieldCheck[] | undefined {
  const whole = declarations.needs([name]).at(-1)
  if (whole?.kind !== 'function' || whole.params.length !== 1 || whole.body.length !== 1) return undefined
  const [only] = whole.body
  const error = only!.kind === 'return' ? only!.value : undefined
  const [list] = error?.kind === 'call' && stdCallee(error) === 'errorsJoin' ? error.args : []
  const parts = list?.kind === 'array' ? (list.items as ts.Expression[]) : error ? [error] : []
  if (!parts.some(keyOf)) return undefined
  const param = whole.params[0]!
  return parts.map((part) => {
    const [key, keys] = [keyOf(part), keysIn(part, param.name)]
    const params = keys?.length === 0 ? [] : [param]
    const own = declarations.declare(`${name}$${key?.kind === 'literal' ? key.value : 'part'}`, (name) => ({
      ...whole,
      name,
      params,
      body: [ts.returns(part)],
    })).name
    return {
      name: own,
      keys,
      usesClock: declarations.stdCallsOf([own]).some((call) => stdCallee(call) === 'now'),
    }
  })
}
