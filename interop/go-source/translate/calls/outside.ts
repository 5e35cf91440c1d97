// Calls of functions whose source is not at hand.

import { wordsOf } from '../expressions/messages.js'
import type { Call, FunctionState } from '../model/function-state.js'
import { pointee, STRING } from '../model/types.js'
import { aboutOf, type OutsideCallee, unknown, type Value } from '../model/values.js'
import { ozzoCall } from '../ozzo/calls.js'
import { presumedError } from './error-makers.js'
import { intrinsicCall } from './intrinsics.js'
import { libraryCall } from './library.js'
import { optionCall } from './options.js'
import { patternCall } from './patterns.js'
import { reflectCall } from './reflection.js'
import { validatorCall } from './validator.js'

export function outsideCall(state: FunctionState, callee: OutsideCallee, call: Call, reason: string): Value {
  const { path, name, receiver } = callee
  // As in `validator.Func(f)`.
  if (
    !receiver &&
    /Func(?:Ctx)?$/.test(name) &&
    call.args.length === 1 &&
    call.args[0]!.callee &&
    /validator/.test(path)
  )
    return call.args[0]!
  if (receiver?.type.kind === 'error' && name === 'Error')
    return { ...unknown('the text of an error is not translated', STRING), words: wordsOf(receiver) }
  const known =
    ozzoCall(state, callee, call) ??
    intrinsicCall(state, callee, call) ??
    patternCall(state, callee, call) ??
    reflectCall(state, callee, call) ??
    optionCall(state, callee, call) ??
    libraryCall(state, callee, call) ??
    validatorCall(state, callee, call)
  if (known?.unknown && receiver?.type.kind === 'reflected') state.handOver(call, reason, receiver)
  if (known) return known

  const args = [...(receiver ? [receiver] : []), ...call.args]
  state.handOver(call, reason, receiver)
  const isLibrary = state.program.packages.isPorted(path)
  const said = isLibrary
    ? `${receiver ? pointee(receiver.type).text : path}.${name} is not translated`
    : reason
  return { ...unknown(said), about: aboutOf(args), presumed: presumedError(state, callee, call) }
}
