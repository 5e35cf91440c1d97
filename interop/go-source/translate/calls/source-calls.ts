// Calls of functions whose source is at hand.

import * as ts from '../../../typescript/build.js'
import { listOf } from '../expressions/collections.js'
import { assigned, isErrorType } from '../expressions/conversions.js'
import { address, dereference, isNonNil } from '../expressions/members.js'
import { DEFAULT_MESSAGE, failure, isFormat, likelyWords, placed } from '../expressions/messages.js'
import { mayPanic, NO_CODE } from '../model/code.js'
import { omissionsIn } from '../model/flow.js'
import { type Call, type FunctionState, type Instance, mayShare } from '../model/function-state.js'
import { addressOf, holdsReferences, isErrorList, isNullable, type TypeOf } from '../model/types.js'
import { aboutOf, codesOf, PARTLY, type SourceCallee, tuple, unknown, type Value } from '../model/values.js'
import { verdictIndex } from '../statements/returns.js'
import { isPassed, parametersOf, resultTypesOf, siteOf, subjectIndex } from './bodies.js'
import { builtError, wrappedError } from './error-makers.js'
import { factory, madeInPlace } from './factories.js'
import { isRuleType } from '../ozzo/rules.js'
import type { Expr } from '../../syntax/tree.js'

function receiverOf(state: FunctionState, { syntax, receiver }: SourceCallee): Value[] {
  if (!receiver) return []
  const wantsPointer = syntax.receiver?.type.kind === 'pointer'
  return [
    wantsPointer === (receiver.type.kind === 'pointer')
      ? receiver
      : wantsPointer
        ? address(receiver)
        : dereference(state, receiver),
  ]
}

/** One value for each parameter, the receiver first. */
export function argumentsOf(state: FunctionState, callee: SourceCallee, { args, spreads }: Call): Value[] {
  const given = [...receiverOf(state, callee), ...args]
  const params = parametersOf(callee)
  const site = siteOf(state.program, callee, given)
  return params.map((param, i) => {
    const type = state.program.types.resolve(param.type, site)
    if (callee.syntax.signature.isVariadic && i === params.length - 1 && !spreads) {
      const list = type as TypeOf<'slice'>
      const rest = given.slice(i).map((value) => placed(assigned(state, value, list.elem)))
      return rest.length > 0 ? listOf(state, rest, list) : { ...listOf(state, rest, list), code: ts.NULL }
    }
    const value = given[i] ?? unknown('a call has too few arguments')
    const typed = param === callee.syntax.receiver ? value : placed(assigned(state, value, type))
    const isChecked =
      typed.type.kind === 'pointer' &&
      isNonNil(state, typed) &&
      !typed.type.isAddress &&
      !isNullable(typed.type.elem)
    return isChecked ? { ...typed, type: addressOf((typed.type as TypeOf<'pointer'>).elem) } : typed
  })
}

/** Applies what a call does to its arguments. */
function takeEffects(state: FunctionState, instance: Instance, args: readonly Value[], label: string): void {
  const subject = args[subjectIndex(args)]
  const reason = `${label} may change the value`
  state.calls += 1 + (instance.calls ?? 0)
  for (const name of subject ? instance.changed : []) state.changed.add(subject!.path![0]?.field ?? name)
  for (const arg of args) {
    if (!mayShare(arg)) continue
    if (instance.mutates) state.mutateThrough(arg, reason)
    else if (arg === subject && instance.writes.size > 0) state.mutate(arg, reason, [...instance.writes])
    if (instance.results.some(({ type }) => holdsReferences(type))) state.share(arg)
  }
  state.owner.isTangled ||= instance.isTangled === true
}

/** Whether a function makes an error whose text is not known. */
const saysNothing = ({ program }: FunctionState, { code }: Instance): boolean =>
  code.kind === 'name' &&
  program.declarations.stdCallsOf([code.name]).some(({ args }) => args[0] === DEFAULT_MESSAGE)

export function sourceCall(state: FunctionState, callee: SourceCallee, call: Call): Value {
  const args = argumentsOf(state, callee, call)
  const { name, body = [] } = callee.syntax
  const [only, more] = resultTypesOf(state.program, callee, args)
  const last = body.at(-1)
  const givesLiteral = last?.kind === 'return' && last.values[0]?.kind === 'func'
  if (
    only &&
    !more &&
    (only.kind === 'func' || givesLiteral || /Func(?:Ctx)?$/.test(only.text) || isRuleType(only))
  )
    return (
      madeInPlace(state, callee, args, only) ??
      state.program.nested(() => factory(state, callee, args)) ??
      unknown(`${name} calls itself`)
    )
  // A rule needs the type of each item, which a list of interfaces would lose.
  const isChoices = state.runsRules && only?.kind === 'slice' && only.elem.kind === 'any' && !more
  const choices = isChoices ? madeInPlace(state, callee, args, only) : undefined
  if (choices?.items) return choices
  const makesError = only && !more && (only.kind === 'error' || isErrorType(only))
  const built = only && !more ? builtError(state, callee, args, only) : undefined
  if (built) return built

  for (const arg of args) for (const each of [arg, ...(arg.items ?? [])]) state.release(each)
  const instance = state.program.instance(state, callee, args)
  takeEffects(state, instance, args, name || 'a function literal')
  // The translation of the function does not see what it does with a value that is not known, or gives as one.
  const { node } = call
  const sources =
    node.kind === 'call'
      ? [
          ...(callee.receiver ? [node.callee.kind === 'select' ? node.callee.operand : node.callee] : []),
          ...node.args,
        ]
      : []
  const losesTrack = instance.results.some(
    (result) => result.unknown && (result.type.kind === 'opaque' || mayShare(result)),
  )
  args.forEach((typed, i) => {
    // An error has no parts here, but the value that it was made of has.
    const arg = (typed.type.kind === 'error' && call.args[i - (callee.receiver ? 1 : 0)]) || typed
    const isWritten = (source: Expr): boolean => state.program.summaries.at(source, state.file).size > 0
    if (
      mayShare(arg) &&
      (arg.unknown || losesTrack || arg !== typed) &&
      sources.slice(i, i < args.length - 1 ? i + 1 : undefined).some(isWritten)
    )
      state.mutateThrough(arg, `${name} may change the value`)
  })

  const { results } = instance
  const words = makesError ? likelyWords(args) : undefined
  if (only?.kind === 'error' && words) {
    const isVague =
      args.some((arg) => arg.words?.includes(undefined) || isFormat(arg.constant)) ||
      instance.isVague ||
      (results[0]!.isFailure && saysNothing(state, instance))
    if (results[0]!.isFailure && isVague && words.length > 0)
      return { ...failure(state, words), type: only, hasChain: false }
    const isOwnGap =
      results[0]!.approximation &&
      (args.every(({ approximation }) => !approximation) || instance.notes.length > 0)
    const likely =
      isOwnGap && !results[0]!.isFailure && only.text === 'error'
        ? wrappedError(state, callee, args)
        : undefined
    if (likely) return likely
  }

  const isInline = callee.owner === state.owner
  const subject = args[subjectIndex(args)]
  const about = aboutOf(args)
  const verdict = verdictIndex(results.map(({ type }) => type))
  // A function that can refuse nothing here is as good as unknown, and the check is named where it is called.
  const isEmpty = results[verdict]?.approximation && !instance.refuses && !instance.acts
  const reason = isEmpty
    ? (omissionsIn(instance.notes)[0]?.reason.replace(/, and it may end.*/, '') ?? PARTLY)
    : undefined
  if (!isEmpty || state.isEntry) state.effects.notes.push(instance)
  state.effects.acts ||= instance.acts
  state.effects.mayFail ||= instance.acts || (verdict < 0 && instance.notes.length > 0)
  const passed = codesOf(args.filter(isPassed))
  // Of a call that is not followed, only the arguments are left to run.
  const code =
    instance.code === NO_CODE
      ? ts.array(passed)
      : {
          ...ts.call(instance.code, passed),
          ...(isInline && !instance.mayPanic && { isTotal: true as const }),
        }
  const [isFixed, isGlobal] = (['isFixed', 'isGlobal'] as const).map((flag) =>
    args.every((arg) => arg[flag] || arg.unknown),
  )
  const mayFailToRun = instance.mayPanic || passed.some(mayPanic)
  const values = results.map((result): Value => {
    if (reason ?? result.unknown) return { ...unknown(reason ?? result.unknown!, result.type), about, words }
    // The errors that it is given have their paths.
    const passesOn = result.type.kind === 'error' && args.some(({ type }) => isErrorList(type))
    const pending = isInline
      ? undefined
      : subject
        ? subject.path
        : passesOn
          ? undefined
          : (about ?? state.blame)
    const isNil = result.isNil && !mayFailToRun
    return {
      ...result,
      isNil,
      code: isNil && results.length === 1 ? ts.NULL : code,
      about,
      pending,
      words: result.type.kind === 'error' ? undefined : words,
      isFixed: result.isFixed && isFixed,
      isGlobal: isGlobal && !isInline,
      acts: instance.acts,
    }
  })
  if (values.length === 1) return values[0]!
  return tuple(
    values,
    instance.acts || mayFailToRun || values.some((value) => !value.unknown) ? code : NO_CODE,
  )
}
