import { newScope } from '../model/declared-types.js'
import type { Frame } from '../model/frame.js'
import type { SourceCallee, Value } from '../model/values.js'
import type { Expr } from '../../syntax/tree.js'

const active = new Set<Expr>()

/**
 * What a function returns, with its arguments in place of its parameters. It shows how an error is put together,
 * and nothing else that the function does.
 */
export function inlined(
  frame: Frame,
  callee: SourceCallee,
  args: readonly Value[],
  statements = callee.syntax.body,
): Value | undefined {
  const { receiver, signature } = callee.syntax
  const [only, second] = statements ?? []
  const [result, other] = only?.kind === 'return' && !second ? only.values : []
  if (!result || other || active.has(result) || callee.scope) return undefined
  const { file } = frame
  let value: Value | undefined
  active.add(result)
  try {
    frame.attempt([], () => {
      Object.assign(frame, { file: callee.file, scope: newScope() })
      if (receiver?.name) frame.scope.names.set(receiver.name, callee.receiver!)
      signature.params.forEach(({ name }, i) => name && frame.scope.names.set(name, args[i]!))
      value = frame.expression(result)
      return []
    })
  } finally {
    active.delete(result)
    frame.file = file
  }
  return value
}
