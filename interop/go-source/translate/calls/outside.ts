// Calls of functions whose source is not at hand.

import { regexpCompile } from '../../../../src/go/std/index.js'
import * as ts from '../../../typescript/build.js'
import { listOf } from '../expressions/collections.js'
import { assigned } from '../expressions/conversions.js'
import { address, dereference } from '../expressions/members.js'
import { failure, formatted, placed, printsPlainly, wordsOf } from '../expressions/messages.js'
import { stdCall } from '../model/code.js'
import { forgotten } from '../model/flow.js'
import type { Call, FunctionState } from '../model/function-state.js'
import { BOOL, ERROR, isErrorList, pointee, pointerTo, sliceOf, STRING, type TypeOf } from '../model/types.js'
import {
  aboutOf,
  codesOf,
  derived,
  flawOf,
  nil,
  type OutsideCallee,
  std,
  text,
  tuple,
  unknown,
  type Value,
} from '../model/values.js'
import { nativeRegExp } from '../regexp/native.js'
import { errorOrNil } from './builtins.js'
import { outsideError } from './error-makers.js'
import { libraryCall, NOW } from './library.js'
import { optionCall } from './options.js'
import { reflectCall } from './reflection.js'
import { validatorCall } from './validator.js'

type Special = (state: FunctionState, call: Call) => Value | undefined

const ERRORS = sliceOf(ERROR) as TypeOf<'slice'>

const joinErrors: Special = (state, call) => {
  const parts = call.args.map((arg, i) =>
    placed(assigned(state, arg, call.spreads && i === call.args.length - 1 ? ERRORS : ERROR)),
  )
  if (call.spreads && parts.length > 1) return undefined
  const isFailure = parts.some((part) => part.isFailure)
  const known = parts.map((part) => errorOrNil(state, part, call))
  const list = call.spreads ? known[0]! : listOf(state, known, ERRORS)
  if (!isErrorList(list.type) || list.unknown)
    return unknown(flawOf(list) ?? 'errors.Join is given no errors', ERROR)
  if (isFailure && parts.every((part) => part.unknown)) return failure(state, [])
  return {
    type: ERROR,
    code: stdCall('errorsJoin', [list.code]),
    approximation: list.approximation,
    isFailure,
    isNil: list.isNil,
    about: list.about,
  }
}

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

function compiled(state: FunctionState, source: Value | undefined): Value | undefined {
  if (typeof source?.constant !== 'string') return undefined
  if (regexpCompile(source.constant)[1]) return unknown('a regular expression cannot be compiled here')
  const { declarations, types } = state.program
  const label = `${state.file.package.name}$${state.label}`
  return {
    type: pointerTo(types.library('regexp', 'Regexp')),
    code: declarations.constant(`${label}$regexp`, {
      ...stdCall('regexpMustCompile', [source.code]),
      isPure: true,
    }),
    pattern: { source: source.constant, label },
    isFixed: true,
    isGlobal: true,
    isStable: true,
  }
}

/** A native expression spares a bundle re2js. */
function matches(state: FunctionState, expression: Value, subject: Value): Value {
  const { pattern, variable } = expression
  const native = pattern && nativeRegExp(pattern.source)
  const code = native
    ? state.program.declarations.constant(
        variable ? `${state.file.package.name}$${variable.name}` : pattern.label,
        ts.raw(String(native.expression), 'primary'),
      )
    : expression.code
  return std('regexpMatchString', BOOL, [{ ...expression, code }, subject])
}

/** `json.Unmarshal` into a variable that takes any JSON, or any object. It asks whether text is JSON. */
const unmarshal: Special = (state, { args: [data, target] }) => {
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

const SPECIALS: Readonly<Record<string, Special>> = {
  'errors.New': (state, { args }) =>
    failure(
      state,
      args.flatMap((arg) => wordsOf(arg)),
    ),
  'errors.Join': joinErrors,
  'errors.Is': () => unknown('errors.Is is not translated', BOOL),
  'fmt.Errorf': (state, { args, spreads }) => failure(state, sprintf(args, spreads).words!),
  'fmt.Sprintf': (_, { args, spreads }) => sprintf(args, spreads),
  'fmt.Sprint': (_, { args }) =>
    args.length === 1
      ? sprintf([text('%v'), ...args], false)
      : unknown('this use of Sprint is not translated', STRING),
  'go.uber.org/multierr.Append': joinErrors,
  'go.uber.org/multierr.Combine': joinErrors,
  'encoding/json.Unmarshal': unmarshal,
  // The complaints in a list of messages are issues of their own.
  'strings.Join': (_, { args: [list] }) =>
    list && isErrorList(list.type)
      ? { ...unknown('a message is used as text', STRING), words: wordsOf(list) }
      : undefined,
  'time.Now': (state) => ({ ...NOW, type: state.program.types.library('time', 'Time') }),
  'regexp.MustCompile': (state, { args }) => compiled(state, args[0]),
  'regexp.MatchString'(state, { args: [source, subject] }) {
    const expression =
      typeof source?.constant === 'string' && nativeRegExp(source.constant)
        ? compiled(state, source)
        : undefined
    return expression && subject && tuple([matches(state, expression, subject), nil(ERROR)])
  },
  'github.com/samber/lo.ToPtr': (_, { args: [value] }) =>
    value && address({ ...value, variable: undefined, isUntyped: false }),
  'github.com/samber/lo.FromPtr': (state, { args: [value] }) =>
    value?.type.kind === 'pointer' && value.type.isAddress ? dereference(state, value) : undefined,
}

export function outsideCall(state: FunctionState, callee: OutsideCallee, call: Call, reason: string): Value {
  const { path, name, receiver } = callee
  const key = `${path}.${name}`
  if (receiver?.pattern !== undefined) {
    const [subject] = call.args
    if (name === 'String') return text(receiver.pattern.source)
    if (name === 'MatchString' && subject) return matches(state, receiver, subject)
    if (name === 'Match' && subject) return matches(state, receiver, std('stringOfBytes', STRING, [subject]))
  }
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
    (!receiver && Object.hasOwn(SPECIALS, key) ? SPECIALS[key]!(state, call) : undefined) ??
    reflectCall(state, callee, call) ??
    optionCall(state, callee, call) ??
    libraryCall(state, callee, call) ??
    validatorCall(state, callee, call) ??
    outsideError(state, callee, call.args)
  if (known?.unknown && receiver?.type.kind === 'reflected') state.handOver(call, reason, receiver)
  if (known) return known

  const args = [...(receiver ? [receiver] : []), ...call.args]
  state.handOver(call, reason, receiver)
  const isLibrary = state.program.packages.library(path) !== undefined
  const said = isLibrary
    ? `${receiver ? pointee(receiver.type).text : path}.${name} is not translated`
    : reason
  return { ...unknown(said), about: aboutOf(args) }
}
