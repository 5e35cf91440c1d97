import { convert } from '../expressions/conversions.js'
import { addressed } from '../expressions/expression.js'
import type { Call, Frame } from '../model/frame.js'
import { isErrorList, type Type } from '../model/types.js'
import { aboutOf, type Callee, flawOf, PARTLY, unknown, type Value } from '../model/values.js'
import { settled } from '../statements/variables.js'
import type { ExprOf } from '../../syntax/tree.js'
import { builtinCall } from './builtins.js'
import { outsideCall } from './outside.js'
import { sourceCall } from './source-calls.js'

export function callOf(
  frame: Frame,
  callee: Callee,
  call: Call,
  reason = 'a function is not translated',
): Value {
  switch (callee.kind) {
    case 'conversion':
      return call.args[0] ? convert(frame, call.args[0], callee.type) : unknown('a conversion has no value')
    case 'builtin':
      return builtinCall(frame, callee.name, call)
    case 'outside':
      return outsideCall(frame, callee, call, reason)
    case 'source':
      return sourceCall(frame, callee, call)
  }
}

export function callExpression(frame: Frame, node: ExprOf<'call'>): Value {
  const { growing } = frame
  const { notes } = frame.effects
  const noted = notes.length
  frame.growing = undefined
  const target = frame.expression(node.callee)
  const { callee } = target
  const hint: Type | undefined = callee?.kind === 'conversion' ? callee.type : undefined
  let args = node.args.map((arg) =>
    arg.kind === 'unary' && arg.operator === '&'
      ? addressed(frame, arg.operand, true)
      : settled(frame, frame.expression(arg, hint), arg),
  )
  const [only] = args
  if (only?.type.kind === 'tuple')
    args = only.items!.map((item) =>
      only.code ? unknown('results that are passed on together are not translated', item.type) : item,
    )
  frame.growing = callee?.kind === 'builtin' ? growing : undefined
  if (callee) {
    const result = callOf(frame, callee, { args, spreads: node.spreads, node }, target.unknown)
    // What is left out of a failure can change only its message.
    if (result.isFailure && !isErrorList(result.type) && args.every(({ lean }) => !lean)) notes.length = noted
    return result
  }
  frame.handOver(args, node, flawOf(target) ?? PARTLY)
  return { ...unknown(flawOf(target) ?? PARTLY), about: aboutOf(args) }
}
