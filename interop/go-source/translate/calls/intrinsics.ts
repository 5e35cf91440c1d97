// The functions of libraries that the translator does the work of. Their rows in the table name them.

import * as ts from '../../../typescript/build.js'
import { type Intrinsic, intrinsicOf } from '../../libraries/index.js'
import { address, dereference } from '../expressions/members.js'
import { formatted, printsPlainly, wordsOf } from '../expressions/messages.js'
import { stdCall } from '../model/code.js'
import { forgotten } from '../model/flow.js'
import type { Call, FunctionState } from '../model/function-state.js'
import { ERROR, isErrorList, pointee, STRING } from '../model/types.js'
import {
  codesOf,
  derived,
  flawOf,
  type OutsideCallee,
  std,
  text,
  unknown,
  type Value,
} from '../model/values.js'
import { formatError, groupErrors, groupOrNil, isError, joinErrors, newError } from './errors.js'
import { NOW } from './library.js'
import { compiled, compiledOrError, matchedOnce } from './patterns.js'
import { isZeroWithoutMethod } from './reflection.js'

type Lowering = (state: FunctionState, call: Call, path: string) => Value | undefined

function sprintf([format = text(''), ...args]: readonly Value[], spreads: boolean): Value {
  const words = formatted(format, spreads ? (args[0]?.items ?? []) : args)
  const odd = args.find(
    ({ type }) => !printsPlainly(type) || (type.kind === 'float' && String(format.constant).includes('v')),
  )
  const isPlain =
    typeof format.constant === 'string' && !/%[^a-zA-Z%]*[TpU#*[]/.test(format.constant) && !odd && !spreads
  const code = stdCall('fmtSprintf', [format.code, ts.array(codesOf(args))])
  return {
    ...(isPlain
      ? derived(STRING, code, args)
      : unknown((odd && flawOf(odd)) ?? 'this use of Sprintf is not translated', STRING)),
    words,
  }
}

/** `json.Unmarshal` into a variable that takes any JSON, or any object. It asks whether text is JSON. */
const unmarshal: Lowering = (state, { args: [data, target] }) => {
  const type = target && pointee(target.type)
  const isObject = type?.kind === 'map' && type.key.kind === 'string' && type.elem.kind === 'any'
  const kind =
    type?.text === 'json.RawMessage'
      ? 'text'
      : isObject
        ? 'object'
        : type?.kind === 'any'
          ? 'value'
          : undefined
  if (!data || !kind || !target!.variable || target!.path) return undefined
  state.flow.values.set(
    target!.variable,
    forgotten({ ...target!, type: type! }, 'what json.Unmarshal gives is not translated'),
  )
  return std('jsonError', ERROR, [data, text(kind)], { pending: data.path ?? data.about ?? state.blame })
}

const LOWERINGS: Readonly<Record<Intrinsic, Lowering>> = {
  newError,
  formatError,
  joinErrors,
  joinList: (state, call) => joinErrors(state, { ...call, spreads: true }),
  groupErrors,
  groupOrNil,
  isError,
  format: (_, { args, spreads }) => sprintf(args, spreads),
  print: (_, { args }) =>
    args.length === 1
      ? sprintf([text('%v'), ...args], false)
      : unknown('this use of Sprint is not translated', STRING),
  // The complaints in a list of messages are issues of their own.
  joinText: (_, { args: [list] }) =>
    list && isErrorList(list.type)
      ? { ...unknown('a message is used as text', STRING), words: wordsOf(list) }
      : undefined,
  compile: (state, { args }) => compiled(state, args[0]),
  tryCompile: compiledOrError,
  match: matchedOnce,
  matchText: (state, call) => matchedOnce(state, { ...call, args: call.args.toReversed() })?.items![0],
  unmarshal,
  now: (state) => ({ ...NOW, type: state.program.types.library('time', 'Time') }),
  address: (_, { args: [value] }) => value && address({ ...value, variable: undefined, isUntyped: false }),
  dereference: (state, { args: [value] }) =>
    value?.type.kind === 'pointer' && value.type.isAddress ? dereference(state, value) : undefined,
  isZero: (state, { args: [value] }) => value && isZeroWithoutMethod(state, value),
}

/** The receiver of a method is its first argument. */
export function intrinsicCall(
  state: FunctionState,
  { path, name, receiver }: OutsideCallee,
  call: Call,
): Value | undefined {
  const intrinsic = intrinsicOf(path, name)
  if (!intrinsic || (receiver && state.program.packages.isPorted(path))) return undefined
  return LOWERINGS[intrinsic](state, receiver ? { ...call, args: [receiver, ...call.args] } : call, path)
}
