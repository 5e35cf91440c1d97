import type { ExprOf } from '../../syntax/tree.js'
import { convert } from '../expressions/conversions.js'
import { addressed } from '../expressions/expression.js'
import { NO_CODE } from '../model/code.js'
import type { Call, FunctionState } from '../model/function-state.js'
import { isErrorList, type Type } from '../model/types.js'
import { aboutOf, type Callee, flawOf, PARTLY, resultsOf, unknown, type Value } from '../model/values.js'
import { amongRules } from '../ozzo/rules.js'
import { settled } from '../statements/variables.js'
import { builtinCall } from './builtins.js'
import { chainedError } from './error-makers.js'
import { outsideCall } from './outside.js'
import { sourceCall } from './source-calls.js'

export function callOf(
  state: FunctionState,
  callee: Callee,
  call: Call,
  reason = 'a function is not translated',
): Value {
  switch (callee.kind) {
    case 'conversion':
      return call.args[0] ? convert(state, call.args[0], callee.type) : unknown('a conversion has no value')
    case 'builtin':
      return builtinCall(state, callee.name, call)
    case 'outside':
      return outsideCall(state, callee, call, reason)
    case 'source':
      return sourceCall(state, callee, call)
  }
}

export function callExpression(state: FunctionState, node: ExprOf<'call'>): Value {
  const known = state.expanded.get(node) ?? chainedError(state, node)
  if (known) return known
  const { growing } = state
  const { notes } = state.effects
  const noted = notes.length
  state.growing = undefined
  const target = state.expression(node.callee)
  const { callee } = target
  const hint: Type | undefined = callee?.kind === 'conversion' ? callee.type : undefined
  let args = amongRules(state, callee, () =>
    node.args.map((arg) =>
      arg.kind === 'unary' && arg.operator === '&'
        ? addressed(state, arg.operand, true)
        : settled(state, state.expression(arg, hint), arg),
    ),
  )
  const [only] = args
  const results = only && resultsOf(only)
  if (results)
    args = results.map((item) =>
      only.code === NO_CODE
        ? item
        : unknown('results that are passed on together are not translated', item.type),
    )
  state.growing = callee?.kind === 'builtin' ? growing : undefined
  if (callee) {
    const result = callOf(state, callee, { args, spreads: node.spreads, node }, target.unknown)
    // What is left out of a failure can change only its message.
    if (result.isFailure && !isErrorList(result.type) && args.every(({ approximation }) => !approximation))
      notes.length = noted
    return result
  }
  state.handOver({ args, spreads: node.spreads, node }, flawOf(target) ?? PARTLY)
  return { ...unknown(flawOf(target) ?? PARTLY), about: aboutOf(args) }
}
