// The functions of libraries that make, join and compare errors.

import { listOf } from '../expressions/collections.js'
import { assigned } from '../expressions/conversions.js'
import { isGroup } from '../expressions/error-values.js'
import { failure, formatted, isCause, placed, wordsOf } from '../expressions/messages.js'
import { stdCall } from '../model/code.js'
import { forgotten } from '../model/flow.js'
import type { Call, FunctionState } from '../model/function-state.js'
import { BOOL, ERROR, isErrorList, sliceOf, type TypeOf } from '../model/types.js'
import { flawOf, std, text, unknown, type Value } from '../model/values.js'
import { errorOrNil } from './builtins.js'
import { isDiscarded } from './library.js'

const ERRORS = sliceOf(ERROR) as TypeOf<'slice'>

export function newError(state: FunctionState, { args }: Call): Value {
  const words = args.flatMap((arg) => wordsOf(arg))
  return { ...failure(state, words), hasChain: !words.some(isCause) }
}

export function formatError(
  state: FunctionState,
  { args: [format = text(''), ...rest], spreads }: Call,
): Value {
  const args = spreads ? (rest[0]?.items ?? []) : rest
  const words = formatted(format, args)
  // Here an error wraps the first one that its message shows, under any directive.
  const verbs = `${format.constant}`.replaceAll('%%', '').match(/%[^a-zA-Z]*./g) ?? []
  const wrapped = verbs.flatMap((verb, i) => (verb.endsWith('w') ? [args[i]] : []))
  const causes = words.filter(isCause).map(({ cause }) => cause)
  const hasChain =
    typeof format.constant === 'string' &&
    causes.length === wrapped.length &&
    causes.every((cause, i) => i === 0 && cause === wrapped[0] && cause.hasChain && !flawOf(cause))
  return { ...failure(state, words), hasChain }
}

/** The arguments as one list of errors. Those that are not known are left out. */
function listed(state: FunctionState, call: Call, args: readonly Value[], spreads: boolean): Value {
  const parts = args.map((arg) =>
    placed(isGroup(arg.type) ? arg : assigned(state, arg, spreads ? ERRORS : ERROR)),
  )
  const known = parts.map((part) => errorOrNil(state, part, call))
  const list = spreads ? known[0]! : listOf(state, known, ERRORS)
  const isUsable = isErrorList(list.type) && !list.unknown
  if (parts.some(({ isFailure }) => isFailure) && parts.every((part) => part.unknown))
    return listOf(state, [placed(failure(state, []))], ERRORS)
  return isUsable ? list : unknown(flawOf(list) ?? 'a list has no errors', ERRORS)
}

export function joinErrors(state: FunctionState, call: Call): Value | undefined {
  const { args, spreads } = call
  if (spreads && args.length !== 1) return undefined
  const { code, unknown, approximation, isFailure, isNil, hasChain, about } = listed(
    state,
    call,
    args,
    spreads,
  )
  const grows = args[0]?.variable
  return {
    type: ERROR,
    code: stdCall('errorsJoin', [code]),
    unknown,
    approximation,
    isFailure,
    isNil,
    hasChain,
    about,
    grows,
  }
}

/** `multierror.Append`, which gives a group even of no errors, and adds to the group that it is given. */
export function groupErrors(state: FunctionState, call: Call, path: string): Value | undefined {
  const [first, ...rest] = call.args
  if (!first) return undefined
  const { variable } = first
  const { text, naming } = state.program.types.library(path, 'Error')
  const type = { ...ERROR, text: `*${text}`, naming }
  const isCallers =
    variable?.id.startsWith('param') && isGroup(first.type) && !state.resultTypes.some(isGroup)
  if (isCallers || isDiscarded(state, call))
    state.omitReports(call.node, 'errors are added to a group in place')
  const more = call.spreads ? [{ ...joinErrors(state, { ...call, args: rest })!, isFailure: false }] : rest
  const { code, unknown, approximation, about } = listed(state, call, [first, ...more], false)
  // Any variable that holds a group may hold this one.
  for (const [holder, value] of state.flow.values)
    if (holder === variable || (isGroup(value.type) && !value.isNil && !first.isNil))
      state.flow.values.set(holder, forgotten(value, `errors may be added to ${holder.binding.name}`))
  return { type, code: stdCall('groupErrors', [code]), unknown, approximation, about, grows: variable }
}

export function groupOrNil(_: FunctionState, { args: [group] }: Call): Value | undefined {
  if (group?.type.kind !== 'error') return undefined
  const { code, unknown, approximation, about, pending } = group
  return { type: ERROR, code: stdCall('groupOrNil', [code]), unknown, approximation, about, pending }
}

/** `errors.Is`, for an error that a package keeps in a variable. */
export function isError(_: FunctionState, { args: [error, target] }: Call): Value | undefined {
  if (!error || !target) return undefined
  const isSentinel = target.hasChain && target.code.kind === 'name' && target.code.isTopLevel
  return isSentinel && error.hasChain && error.type.kind === 'error'
    ? std('errorsIs', BOOL, [error, target], { isFixed: false, isGlobal: false })
    : unknown(error.unknown ?? target.unknown ?? 'what this error wraps is not translated', BOOL)
}
