import type { Expr, Statement, StatementOf } from '../../syntax/tree.js'
import { newScope } from '../model/declared-types.js'
import type { FunctionState } from '../model/function-state.js'
import type { SourceCallee, Value } from '../model/values.js'

const active = new Set<Expr>()

const isGuard = (node: Statement): node is StatementOf<'if'> =>
  node.kind === 'if' && !node.init && !node.otherwise

/**
 * What a function returns, with its arguments in place of its parameters. It shows how an error is put together,
 * and nothing else that the function does. Only `if`s that these arguments rule out may come before the `return`.
 */
export function inlined(
  state: FunctionState,
  callee: SourceCallee,
  args: readonly Value[],
  statements = callee.syntax.body,
): Value | undefined {
  const { receiver, signature } = callee.syntax
  const last = statements?.at(-1)
  const guards = statements?.slice(0, -1) ?? []
  const [result, other] = last?.kind === 'return' && guards.every(isGuard) ? last.values : []
  if (!result || other || active.has(result) || callee.scope) return undefined
  const { file } = state
  let value: Value | undefined
  active.add(result)
  try {
    state.attempt([], () => {
      Object.assign(state, { file: callee.file, scope: newScope() })
      if (receiver) state.scope.locals.set(state.bindingOf(receiver), callee.receiver!)
      signature.params.forEach((param, i) => state.scope.locals.set(state.bindingOf(param), args[i]!))
      if (guards.every((guard) => isGuard(guard) && state.expression(guard.condition).constant === false))
        value = state.expression(result)
      return []
    })
  } finally {
    active.delete(result)
    state.file = file
  }
  return value
}
