// The code that the translation makes, and what can be told from its tree.

import * as ts from '../../../typescript/build.js'
import { printExpression } from '../../../typescript/print.js'
import { nodesIn } from '../../../typescript/walk.js'

/** The code of what needs none: a call that does nothing here, or results that each have their own. */
export const NO_CODE = ts.name('undefined')

/** Fills the place of a value that has no form here. Nothing reads it. */
export const PLACEHOLDER = ts.cast(ts.NULL, ts.NEVER)

const STD = ts.name('std')

export const stdMember = (name: string): ts.Expression => ts.member(STD, name)

export const stdCall = (name: string, args: readonly ts.Expression[] = [], typeArg?: ts.Type): ts.Call =>
  ts.call(stdMember(name), args, typeArg && [typeArg])

/** Every loop or recursion that could run for ever counts its turns. */
export const TICK = ts.run(stdCall('tick'))

/** The name of the function of `tagpipe/go/std` that a node calls. */
export const stdCallee = (node: ts.Node): string | undefined =>
  node.kind === 'call' && node.callee.kind === 'member' && node.callee.object === STD
    ? String(node.callee.key)
    : undefined

/** Code that runs at its first use, so that loading the file costs nothing and cannot fail. */
export function lazily(body: ts.Arrow['body'], type: ts.Type): ts.Expression {
  return { ...stdCall('once', [ts.arrow([], body, type)]), isPure: true }
}

export const isSameCode = (a: ts.Expression | undefined, b: ts.Expression | undefined): boolean =>
  a === b || (a !== undefined && b !== undefined && printExpression(a) === printExpression(b))

/** The functions of the library that may panic. */
const PANICS =
  /^(?:deref|at|slice|div|rem|shl|shr|panic|asserted|mapSet|setAt|withItem|withEntry|make)$|Must|Require|Min|Max|Div|Mod|Repeat/

/** Whether code may panic. Any call of a function by its name is taken to, unless it is marked total. */
export const mayPanic = (code: ts.Expression | ts.Block): boolean =>
  nodesIn(code).some(
    (node) =>
      node.kind === 'call' &&
      (node.callee.kind === 'name' ? !node.isTotal : PANICS.test(stdCallee(node) ?? '')),
  )

/** Code that runs only for the panic that it may raise. */
export const forPanic = (operand: ts.Expression): ts.Statement[] =>
  operand.kind !== 'arrow' && mayPanic(operand) ? [ts.run({ kind: 'unary', operator: 'void', operand })] : []

export const returning = (results: readonly ts.Expression[]): ts.Statement =>
  ts.returns(results.length > 1 ? ts.array(results) : results[0])
