// Calls of functions whose source is at hand.

import { listOf } from '../expressions/collections.js'
import { assigned, isErrorType } from '../expressions/conversions.js'

import { address, dereference, isNonNil } from '../expressions/members.js'
import { failure, isFormat, likelyWords, placed } from '../expressions/messages.js'
import { newScope } from '../model/declared-types.js'
import { omissionsIn } from '../model/flow.js'
import type { Call, Frame, Instance } from '../model/frame.js'
import { DECLARED, type Line } from '../model/lines.js'
import { SELF } from '../model/output.js'
import { addressOf, holdsReferences, isNullable, type TypeOf } from '../model/types.js'
import {
  aboutOf,
  mayPanic,
  PARTLY,
  type Scope,
  type SourceCallee,
  tuple,
  unknown,
  type Value,
} from '../model/values.js'
import { verdictIndex } from '../statements/returns.js'
import { declare } from '../statements/variables.js'
import { builtError, likelyError } from './error-makers.js'
import { isPassed, openFrame, parametersOf, printed, subjectIndex, withLessons } from './bodies.js'
import { typeArguments } from './generics.js'

function receiverOf(frame: Frame, { syntax, receiver }: SourceCallee): Value[] {
  if (!receiver) return []
  const wantsPointer = syntax.receiver?.type.kind === 'pointer'
  return [
    wantsPointer === (receiver.type.kind === 'pointer')
      ? receiver
      : wantsPointer
        ? address(receiver)
        : dereference(frame, receiver),
  ]
}

/** One value for each parameter, the receiver first. */
function argumentsOf(frame: Frame, callee: SourceCallee, { args, spreads }: Call): Value[] {
  const given = [...receiverOf(frame, callee), ...args]
  const params = parametersOf(callee)
  const site = { file: callee.file, scope: newScope(callee.scope, typeArguments(callee, given)) }
  return params.map((param, i) => {
    const type = frame.program.types.resolve(param.type, site)
    if (callee.syntax.signature.isVariadic && i === params.length - 1 && !spreads) {
      const list = type as TypeOf<'slice'>
      const rest = given.slice(i).map((value) => placed(assigned(frame, value, list.elem)))
      return rest.length > 0 ? listOf(frame, rest, list) : { ...listOf(frame, rest, list), code: 'null' }
    }
    const value = given[i] ?? unknown('a call has too few arguments')
    const typed = param === callee.syntax.receiver ? value : placed(assigned(frame, value, type))
    const isChecked =
      typed.type.kind === 'pointer' &&
      isNonNil(frame, typed) &&
      !typed.type.isAddress &&
      !isNullable(typed.type.elem)
    return isChecked ? { ...typed, type: addressOf((typed.type as TypeOf<'pointer'>).elem) } : typed
  })
}

/** Applies what a call does to its arguments. */
function takeEffects(frame: Frame, instance: Instance, args: readonly Value[], label: string): void {
  const subject = args[subjectIndex(args)]
  const reason = `${label} may change the value`
  for (const path of subject ? instance.tagged : []) frame.tagged.push([...subject!.path!, ...path])
  for (const name of subject ? instance.changed : []) frame.changed.add(subject!.path![0]?.field ?? name)
  for (const arg of args) {
    if (arg.unknown || !holdsReferences(arg.type)) continue
    if (instance.mutates) frame.mutate(arg, reason)
    else if (arg === subject && instance.writes.size > 0) frame.mutate(arg, reason, [...instance.writes])
    if (instance.results.some(({ type }) => holdsReferences(type))) frame.share(arg)
  }
}

/** A function that returns a function: the literal, with each variable that it keeps as a constant of the file. */
function factory(frame: Frame, callee: SourceCallee, args: readonly Value[]): Value {
  const { program } = frame
  const body = callee.syntax.body ?? []
  const last = body.at(-1)
  const refusal = unknown(`${callee.syntax.name} chooses a function in a way that is not translated`)
  if (last?.kind !== 'return' || last.values.length !== 1) return refusal
  return withLessons((lessons) => {
    const inner = openFrame(program, callee, args, lessons)
    const lines: Line[] = parametersOf(callee).flatMap(({ name = '_' }, i) => {
      const arg = args[i]!
      const value = arg.isGlobal
        ? arg
        : unknown(arg.unknown ?? `${name} is known only when the program runs`, arg.type)
      if (inner.assignments.has(name)) return declare(inner, name, value, `param ${i}`)
      return (inner.scope.names.set(name, value), [])
    })
    lines.push(...program.block(inner, body.slice(0, -1)))
    const made = inner.expression(last.values[0]!)
    if (inner.returned.length > 0 || inner.effects.stops || !made.callee) return made.callee ? refusal : made
    if (made.callee.kind !== 'source' || made.callee.owner !== inner) return made
    inner.release(made)
    const names: Scope['names'] = new Map()
    for (const [name, local] of made.callee.scope!.names) {
      const value = 'id' in local ? inner.flow.values.get(local)! : local
      if (value.isGlobal || value.unknown) {
        names.set(name, value)
        continue
      }
      for (const variable of inner.variables) variable.isUnused = false
      const text = printed(inner, [[...lines, `return ${value.code}`]])
        .join('\n')
        .replaceAll(DECLARED, '')
      const getter = program.output.declare(
        `${callee.label}$${name}`,
        `const ${SELF} = /* @__PURE__ */ std.once(()${program.output.annotation(value.type)} => {\n${text}\n})`,
      )
      names.set(name, {
        type: value.type,
        code: `${getter}()`,
        lean: value.lean,
        pattern: value.pattern,
        isFixed: true,
        isGlobal: true,
      })
    }
    return {
      ...made,
      callee: { ...made.callee, owner: undefined, home: undefined, scope: { ...made.callee.scope!, names } },
    }
  })
}

export function sourceCall(frame: Frame, callee: SourceCallee, call: Call): Value {
  const args = argumentsOf(frame, callee, call)
  const { signature, name, body = [] } = callee.syntax
  const site = { file: callee.file, scope: newScope(callee.scope, typeArguments(callee, args)) }
  const [only, more] = signature.results.map(({ type }) => frame.program.types.resolve(type, site))
  const last = body.at(-1)
  const givesLiteral = last?.kind === 'return' && last.values[0]?.kind === 'func'
  if (only && !more && (only.kind === 'func' || givesLiteral || /Func(?:Ctx)?$/.test(only.text)))
    return frame.program.nested(() => factory(frame, callee, args)) ?? unknown(`${name} calls itself`)
  const makesError = only && !more && (only.kind === 'error' || isErrorType(only))
  const built = only && !more ? builtError(frame, callee, args, only) : undefined
  if (built) return built

  for (const arg of args) for (const each of [arg, ...(arg.items ?? [])]) frame.release(each)
  const instance = frame.program.instance(frame, callee, args)

  const { results } = instance
  const words = makesError ? likelyWords(args) : undefined
  if (only?.kind === 'error' && words) {
    const isVague =
      args.some((arg) => arg.words?.includes(undefined) || isFormat(arg.constant)) || instance.isVague
    if (results[0]!.isFailure && isVague && words.length > 0) return { ...failure(frame, words), type: only }
    const isOwnGap = results[0]!.lean && (args.every(({ lean }) => !lean) || instance.notes.length > 0)
    const likely = isOwnGap && !results[0]!.isFailure ? likelyError(frame, callee, args) : undefined
    if (likely) return likely
  }
  takeEffects(frame, instance, args, name || 'a function literal')

  const isInline = callee.owner === frame.owner
  const subject = args[subjectIndex(args)]
  const about = aboutOf(args)
  const verdict = verdictIndex(results.map(({ type }) => type))
  // A function that can refuse nothing here is as good as unknown, and the check is named where it is called.
  const isEmpty = results[verdict]?.lean && !instance.refuses && !instance.acts
  const reason = isEmpty
    ? (omissionsIn(instance.notes)[0]?.reason.replace(/, and it may end.*/, '') ?? PARTLY)
    : undefined
  if (!isEmpty || frame.isEntry) frame.effects.notes.push(instance)
  frame.effects.acts ||= instance.acts
  frame.effects.mayFail ||= instance.acts || (verdict < 0 && instance.notes.length > 0)
  const target = instance.code.includes('=>') ? `(${instance.code})` : instance.code
  const code = `${target}(${args
    .filter(isPassed)
    .map((arg) => arg.code)
    .join(', ')})`
  const [isFixed, isGlobal] = (['isFixed', 'isGlobal'] as const).map((flag) =>
    args.every((arg) => arg[flag] || arg.unknown),
  )
  const mayFailToRun = instance.mayPanic || args.some((arg) => isPassed(arg) && mayPanic(arg.code))
  const values = results.map((result): Value => {
    if (reason ?? result.unknown) return { ...unknown(reason ?? result.unknown!, result.type), about, words }
    const pending = isInline ? undefined : subject ? subject.path : (about ?? frame.blame)
    const isNil = result.isNil && !mayFailToRun
    return {
      ...result,
      isNil,
      code: isNil && results.length === 1 ? 'null' : code,
      about,
      pending,
      words: result.type.kind === 'error' ? undefined : words,
      isFixed: result.isFixed && isFixed,
      isGlobal: isGlobal && !isInline,
      acts: instance.acts,
    }
  })
  if (values.length === 1) return values[0]!
  return tuple(values, instance.acts || mayFailToRun || values.some((value) => !value.unknown) ? code : '')
}
