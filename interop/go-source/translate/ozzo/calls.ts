// Calls of ozzo-validation. A `Field` is held as the error that its rules give, so a list of them is a list of errors.

import * as ts from '../../../typescript/build.js'
import { libraryFunction } from '../../analysis/summaries.js'
import type { Expr } from '../../syntax/tree.js'
import { libraryAt } from '../../libraries/index.js'
import { errorOrNil } from '../calls/builtins.js'
import { named } from '../expressions/error-values.js'
import { dereference } from '../expressions/members.js'
import { failure, placed, wordsOf } from '../expressions/messages.js'
import { stdCall, stdCallee } from '../model/code.js'
import type { Call, FunctionState } from '../model/function-state.js'
import { ERROR, isErrorList, pointee, type Type } from '../model/types.js'
import {
  aboutOf,
  flawOf,
  keysOf,
  type OutsideCallee,
  type Path,
  unknown,
  type Value,
} from '../model/values.js'
import { filled, messageOf } from './built-in.js'
import { allOf, firstOf, outcome, PASSES, type Run, under } from './outcomes.js'
import { madeRule, ownContext, releaseUnfollowed, ruleOf, spread } from './rules.js'
import { applied, LACKED_CONTEXT, validate } from './validate.js'

const OWN_ERROR: Type = { ...ERROR, text: 'validation.Error' }

const runAt = (state: FunctionState, path: string, node: Call['node'], context?: Value): Run => ({
  state,
  path,
  // The functions that rules call do not get the arguments of this call.
  node: node.kind === 'call' ? node.callee : node,
  place: state.placeOf(node),
  context: context?.isNil ? undefined : context,
})

/** An outcome as the result of a call. */
function result(error: Value, pending: Path | undefined, about = pending): Value {
  if (error.code !== ts.NULL) return { ...error, pending, about }
  return error.approximation ? { ...error, about } : PASSES
}

/** What the rules of a call say of a value. They start at the argument `from`. */
function judged(run: Run, call: Call, from: number, value: Value): Value {
  const [{ state }, { node }] = [run, call]
  const places = node.kind === 'call' ? node.args.slice(from).map((arg) => state.placeOf(arg)) : []
  const rules = spread(call).slice(from)
  const error = validate(run, { ...value, isBoxed: false }, rules, places)
  for (const rule of rules) releaseUnfollowed(state, rule)
  return error
}

function field(run: Run, call: Call): Value {
  const { state } = run
  const pointer = call.args[0]!
  if (pointer.type.kind !== 'pointer' || !pointer.type.isAddress)
    return unknown(flawOf(pointer) ?? 'Field is not given the address of a field', ERROR)
  const { path, about } = pointer
  const error = judged(run, call, 1, dereference(state, pointer))
  const pending = path ? path.slice(0, -1) : (about ?? state.blame)
  return result(under(error, ...keysOf(path?.slice(-1))), pending, path ?? about)
}

/** ozzo fails whatever the input where a field is not the struct's own, or that of a struct which it embeds. */
const isOutside = ({ path }: Value, { about }: Value): boolean =>
  path !== undefined && about !== undefined && keysOf(about.slice(path.length, -1)).length > 0

/** A later error of a field takes the place of an earlier one. */
function lastOfEach(fields: readonly Value[]): Value[] {
  const byField = new Map<unknown, Value[]>()
  for (const each of fields) {
    const key = each.about?.length ? each.about.map(({ field }) => field).join() : each
    const isOwn = stdCallee(each.code) === 'errorUnder' && (each.code as ts.Call).args.length > 1
    byField.set(isOwn ? key : each, [each, ...((isOwn && byField.get(key)) || [])])
  }
  return [...byField.values()].map(firstOf)
}

const isField = ({ program, file }: FunctionState, node: Expr): boolean =>
  node.kind === 'call' && libraryFunction(program.checker.calleeOf(node, file))?.name === 'Field'

function struct(state: FunctionState, call: Call, hasContext: boolean): Value {
  const { node, spreads } = call
  const [target, ...fields] = call.args.slice(Number(hasContext)) as [Value, ...Value[]]
  const written = node.kind === 'call' ? node.args.slice(1 + Number(hasContext)) : []
  const isInPlace = written.every(({ kind }) => kind === 'call')
  if (!target.unknown && (target.type.kind !== 'pointer' || target.type.elem.kind !== 'struct'))
    return unknown('ValidateStruct is not given a pointer to a struct', ERROR)
  if (!spreads && pointee(target.type).kind === 'struct' && fields.some((each) => isOutside(target, each)))
    return unknown('ValidateStruct is given a field of another struct', ERROR)
  // A field's rules have run where it was made, on the value that it had there.
  const hasChanged = state.changed.size + state.writes.size > 0 || state.mutates
  if (hasContext && LACKED_CONTEXT.has(state.program) && !written.every((each) => isField(state, each)))
    return unknown('fields that are made elsewhere are not translated where a context matters', ERROR)
  if (!isInPlace && hasChanged)
    return unknown('fields that are kept in a variable are not translated where the value changes', ERROR)
  const known = fields.map((each, i) =>
    placed(errorOrNil(state, each, { ...call, node: written[i] ?? node })),
  )
  const whole = spreads ? outcome(stdCall('errorsJoin', [known[0]!.code]), known) : allOf(lastOfEach(known))
  return result(whole, undefined, aboutOf(fields))
}

function filter(state: FunctionState, errors: Value, call: Call): Value {
  const { items, keys, code, type, about } = errors
  if (items && keys) {
    const known = items.map((item) => errorOrNil(state, item, call))
    const placedErrors = known.map((item, i) => (item.code === ts.NULL ? item : named(item, [keys[i]!])))
    return result(allOf(placedErrors), undefined, about)
  }
  if (errors.unknown) return unknown(errors.unknown, ERROR)
  const same = ts.arrow([ts.parameter('error')], ts.name('error'))
  const joined = isErrorList(type) ? stdCall('errorsJoin', [code]) : stdCall('errorsByName', [code, same])
  return result(outcome(joined, [errors]), undefined, about)
}

function errorMethod(state: FunctionState, error: Value, name: string, arg?: Value): Value | undefined {
  if (!arg || !error.isFailure || !/^Set(?:Message|Params)$/.test(name)) return undefined
  const params = Object.fromEntries((arg.keys ?? []).map((key, i) => [`${key.constant}`, arg.items![i]]))
  const words = name === 'SetMessage' ? wordsOf(arg) : filled(messageOf(error), params)
  return { ...failure(state, words), type: OWN_ERROR }
}

export function ozzoCall(state: FunctionState, callee: OutsideCallee, call: Call): Value | undefined {
  const { name, path, receiver } = callee
  const { args, node } = call
  if (receiver?.type.text === OWN_ERROR.text) return errorMethod(state, receiver, name, args[0])
  const rule = receiver && ruleOf(receiver)
  if (rule && name === 'Validate' && args[0]) {
    const error = applied(runAt(state, rule.path, node), receiver, { ...args[0], isBoxed: false })
    return error && result(under(error), args[0].path ?? args[0].about ?? state.blame)
  }
  if (rule)
    return name === 'ValidateWithContext' ? undefined : madeRule(state, { ...callee, path: rule.path }, call)
  if (!libraryAt(path).ozzo) return undefined
  if (receiver) return name === 'Filter' ? filter(state, receiver, call) : undefined
  const hasContext = name.endsWith('WithContext')
  if (args.length <= Number(hasContext) && /^(?:Validate|Field|New)/.test(name)) return undefined
  switch (name) {
    case 'Field':
      return field(runAt(state, path, node, state.ruleContext ?? ownContext(path)), call)
    case 'ValidateStruct':
    case 'ValidateStructWithContext':
      return struct(state, call, hasContext)
    case 'Validate':
    case 'ValidateWithContext': {
      const value = args[Number(hasContext)]!
      const error = judged(
        runAt(state, path, node, hasContext ? args[0] : undefined),
        call,
        1 + Number(hasContext),
        value,
      )
      return result(under(error), value.path ?? value.about ?? state.blame)
    }
    case 'NewError':
    case 'NewInternalError':
      return { ...failure(state, wordsOf(args.at(-1)!)), type: OWN_ERROR }
    default:
      return /^(?:Ensure|StringOr|LengthOf|To|Flatten|IsEmpty|Indirect)/.test(name)
        ? undefined
        : madeRule(state, callee, call)
  }
}
