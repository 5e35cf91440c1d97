// A deferred call may change the results, or turn a panic into success.

import { libraryFunction } from '../../analysis/summaries.js'
import { libraryWrites } from '../../libraries/index.js'
import { codeOf } from '../../syntax/parse.js'
import type { Expr, Statement } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import type { FunctionState } from '../model/function-state.js'

/** Whether the row of a library says that a call writes nothing, as for `mu.Unlock()`. */
export function isIdle({ program: { checker }, file }: FunctionState, node: Expr): boolean {
  if (node.kind !== 'call') return false
  const callee = checker.calleeOf(node, file)
  const holder =
    callee.kind === 'value' && callee.holder && 'start' in callee.holder ? callee.holder : undefined
  // The only functions that `context` gives are those that cancel.
  const [maker] =
    holder?.start.kind === 'values' && !holder.mayChange && holder.start.values.length === 1
      ? holder.start.values
      : []
  if (maker?.kind === 'call') return libraryFunction(checker.calleeOf(maker, file))?.path === 'context'
  const library = libraryFunction(callee)
  if (!library || nodesIn(node.args).some(({ kind }) => kind === 'call' || kind === 'func')) return false
  return [-1, ...node.args.keys()].every((index) => !libraryWrites(library, index))
}

/** Whether a call can be made at each later `return` instead: it is always deferred, and cannot recover. */
export function canDefer(state: FunctionState, node: Statement & { readonly value: Expr }): boolean {
  const { value } = node
  if (value.kind !== 'call' || state.namedResults.length === 0 || !state.body.includes(node)) return false
  const callee = state.program.checker.calleeOf(value, state.file)
  const body =
    callee.kind === 'literal'
      ? callee.node.body
      : callee.kind === 'function'
        ? codeOf(callee.declaration)
        : []
  // Go works out the arguments at once.
  const isSteady = (arg: Expr): boolean => {
    if (arg.kind === 'unary' && arg.operator === '&' && arg.operand.kind === 'name') return true
    const { isStable, isGlobal, unknown, path, about } = state.expression(arg)
    return Boolean(isStable || isGlobal || (unknown && !path && !about && arg.kind === 'call'))
  }
  const receiver = 'receiver' in callee && callee.receiver ? [callee.receiver.node] : []
  return (
    body.length > 0 &&
    !nodesIn(body).some((each) => each.kind === 'name' && each.name === 'recover') &&
    [...receiver, ...value.args].every(isSteady)
  )
}
