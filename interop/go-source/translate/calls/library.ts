// Calls of what `tagpipe/go/std` has, by the declarations in its table.

import * as ts from '../../../typescript/build.js'
import { referencesIn } from '../../../typescript/walk.js'
import { stdName } from '../../libraries/std-declarations.js'
import type { FuncSyntax, TypeParameter, TypeSyntax } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import { listOf } from '../expressions/collections.js'
import { assigned, zeroValue } from '../expressions/conversions.js'
import { dereference } from '../expressions/members.js'
import { comparesByValue } from '../expressions/operators.js'
import { NO_CODE, stdCall } from '../model/code.js'
import { forgotten, noteChange } from '../model/flow.js'
import type { Call, FunctionState } from '../model/function-state.js'
import {
  FUNC,
  holdsReferences,
  isBytes,
  isErrorList,
  pointee,
  type Type,
  type TypeOf,
} from '../model/types.js'
import {
  aboutOf,
  flawOf,
  LENGTH,
  type OutsideCallee,
  PARTLY,
  resultsOf,
  std,
  tuple,
  unknown,
  type Value,
} from '../model/values.js'
import { isPassed } from './bodies.js'
import { unify } from './generics.js'

/** Their results are lengths or indexes, which the library gives as numbers. */
const COUNTS = /Index|Count(?!Values)|RuneLen|Compare|Cmp$|Sign$|^Decode\w*Rune/

/** These write to their first argument. */
const IN_PLACE = /^(?:Sort(?:Stable)?(?:Func)?|Slice(?:Stable)?|Reverse|Ints|Strings|Compact|DeleteFunc)$/

/** These do not compare the items. Of the others, those without a callback do. */
const DO_NOT_COMPARE =
  /^(?:Clone|Collect|Concat|Flatten|Values|Keys|HasKey|Ternary|Reverse|FromPtr|FromPtrOr)$/

export const NOW: Omit<Value, 'type'> = { code: stdCall('now') }

interface Callback {
  readonly value: Value
  readonly results: readonly Value[]
}

/** Lets a literal see the index under the second of these names. */
function withIndex(literal: ts.Arrow, names: readonly string[]): ts.Arrow {
  const second = literal.params[1]!
  return referencesIn(literal).has(second.name)
    ? ts.arrow(
        names.map((name) => ts.parameter(name)),
        ts.call(literal, names.map(ts.name)),
      )
    : { ...literal, params: literal.params.with(1, { ...second, name: names[1]! }) }
}

/** A function argument, as an arrow function for the types that the library calls it with. */
function callback(
  state: FunctionState,
  given: Value,
  types: readonly Type[],
  list: Value | undefined,
  call: Call,
): Callback {
  const { callee } = given
  if (!callee) return { value: unknown(flawOf(given) ?? PARTLY), results: [] }
  const names = types.map((_, i) => state.claim(i === 0 ? 'item' : 'index'))
  const hasIndex =
    list?.type.kind === 'slice' && types.length === 2 && types[1]!.text === 'int' && types[0]!.text !== 'int'
  const params = types.map((type, i): Value => ({
    type,
    code: ts.name(names[i]!),
    about: list?.path ?? list?.about,
    bound: hasIndex && i === 1 ? LENGTH : undefined,
  }))
  if (
    callee.kind === 'source' &&
    callee.owner === state.owner &&
    !callee.home &&
    params.every(isPassed) &&
    params.length === callee.syntax.signature.params.length &&
    !callee.syntax.signature.isVariadic
  ) {
    // Each item is at its index, under the name that the literal gives that.
    const index = hasIndex && list.path ? names[1] : undefined
    if (index) params[0] = { ...params[0]!, path: [...list!.path!, { key: ts.name(index), varies: true }] }
    const instance = state.program.instance(state, callee, params)
    state.effects.notes.push(instance)
    const code =
      index && referencesIn(instance.code).has(index)
        ? withIndex(instance.code as ts.Arrow, names)
        : instance.code
    return { value: { type: FUNC, code }, results: instance.results }
  }
  const result = state.program.call(state, callee, { args: params, spreads: false, node: call.node })
  const live = referencesIn(result.code)
  const used = names.map((name) => ts.parameter(live.has(name) ? name : `_${name}`))
  return { value: { type: FUNC, code: ts.arrow(used, result.code) }, results: resultsOf(result) ?? [result] }
}

function adapted(state: FunctionState, value: Value, type: Type): Value {
  const typed = assigned(state, value, type)
  const elem = 'elem' in typed.type ? typed.type.elem : undefined
  if (elem?.reader) return unknown(`a collection of ${elem.text} is not translated`)
  return isBytes(typed.type) && !isBytes(type) ? unknown('a list of bytes is not translated here') : typed
}

/** Whether a call is a statement. */
export const isDiscarded = ({ body }: FunctionState, { node }: Call): boolean =>
  nodesIn(body).some((each) => each.kind === 'expression' && each.value === node)

/** A method without results changes its receiver. That is followed in a variable which nothing else holds. */
function changed(state: FunctionState, receiver: Value, whole: Value, call: Call): Value {
  const { variable } = receiver
  const reason = whole.unknown ?? `this change of ${receiver.type.text} is not translated`
  if (!variable || !state.flow.values.get(variable)?.isFresh) {
    for (const target of [receiver, { ...receiver, variable: undefined }]) state.mutate(target, reason)
    return unknown(reason)
  }
  // Go's method may have results, which the port lacks.
  const isKept = isDiscarded(state, call) && !whole.unknown
  noteChange(state.effects, variable, 'any')
  const held = state.flow.values.get(variable)!
  state.flow.values.set(variable, isKept ? { ...held, isFixed: false } : forgotten(held, reason))
  return isKept ? tuple([], whole.code) : unknown(reason)
}

export function libraryCall(state: FunctionState, callee: OutsideCallee, call: Call): Value | undefined {
  const { packages, types, checker } = state.program
  const owner = callee.receiver && pointee(callee.receiver.type).naming?.declaration.name
  const declaration = packages
    .library(callee.path)
    ?.functions.get(owner ? `${owner}.${callee.name}` : callee.name)
  const name = declaration && stdName(callee.path, callee.name, owner)
  if (!declaration || !name) return undefined
  const { signature, typeParams, receiver } = packages.syntaxOf(declaration) as FuncSyntax
  const params = signature.params.filter((param) => param.name !== 'zero' && param.name !== 'now')
  const isRest = (index: number): boolean =>
    signature.isVariadic && !call.spreads && index >= params.length - 1

  const bound = new Map<TypeParameter, Type>()
  const bind = (syntax: TypeSyntax, given: Type): void =>
    unify(checker.resolve(syntax, declaration.file), given, typeParams, bound)
  for (const isUntyped of [false, true]) {
    call.args.forEach((arg, i) => {
      const { type } = params[Math.min(i, params.length - 1)] ?? {}
      if (type && Boolean(arg.isUntyped) === isUntyped)
        bind(isRest(i) && 'elem' in type ? type.elem : type, arg.type)
    })
  }
  const resolve = (syntax: TypeSyntax): Type =>
    types.lower(checker.resolve(syntax, declaration.file), new Map(bound))

  let approximation: Value['approximation']
  const args = signature.params.map((param): Value => {
    const index = params.indexOf(param)
    const given = call.args[index] ?? unknown('a call has too few arguments')
    const wanted = param.type.kind === 'func' && param.type.signature
    if (wanted) {
      const { value, results } = callback(
        state,
        given,
        wanted.params.map(({ type }) => resolve(type)),
        call.args[0],
        call,
      )
      wanted.results.forEach(({ type }, i) => results[i] && bind(type, results[i].type))
      // Errors that are each no more than Go's make a list that is no more than Go's.
      approximation =
        callee.name === 'Map' && results[0]?.type.kind === 'error' ? results[0].approximation : undefined
      const flaw = results.map((result) => (approximation ? result.unknown : flawOf(result))).find(Boolean)
      return flaw ? unknown(flaw) : value
    }
    const type = resolve(param.type)
    if (index < 0) return param.name === 'now' ? { ...NOW, type } : zeroValue(state, type)
    if (isRest(index))
      return listOf(
        state,
        call.args.slice(index).map((arg) => adapted(state, arg, (type as TypeOf<'slice'>).elem)),
        type as TypeOf<'slice'>,
      )
    const value = adapted(state, given, type)
    return type.kind === 'map' && value.type.kind === 'map' && type.key.kind !== value.type.key.kind
      ? unknown(`${callee.name} is translated only for keys that are strings`)
      : value
  })
  if (callee.receiver)
    args.unshift(
      receiver?.type.kind !== 'pointer' && callee.receiver.type.kind === 'pointer'
        ? dereference(state, callee.receiver)
        : callee.receiver,
    )

  const compares =
    !DO_NOT_COMPARE.test(callee.name) && !signature.params.some(({ type }) => type.kind === 'func')
  const odd = [...bound.values()].find((type) => type.reader || (compares && !comparesByValue(type)))
  if (odd)
    args.push(unknown(odd.kind === 'opaque' ? odd.reason : `a comparison of ${odd.text} is not translated`))
  const whole = std(name, FUNC, args)
  const results = signature.results.map(({ type }) => resolve(type))
  if (whole.unknown) for (const arg of call.args) state.release(arg)

  if (callee.receiver && results.length === 0) return changed(state, callee.receiver, whole, call)
  const [list] = call.args
  if (IN_PLACE.test(callee.name) && callee.path !== 'github.com/samber/lo' && list && !list.unknown) {
    const reason = `${callee.name} changes a slice`
    if (list.isFresh && list.variable) noteChange(state.effects, list.variable, 'any')
    if (list.isFresh && list.variable && results.length === 0)
      state.flow.values.set(
        list.variable,
        whole.unknown ? forgotten(list, whole.unknown) : { ...list, items: undefined },
      )
    else if (!list.isFresh || list.variable) state.mutate(list, reason)
    if (results.length === 0) return tuple([], list.isFresh && !whole.unknown ? whole.code : NO_CODE)
  }
  if (callee.name !== 'Clone' && results.some(holdsReferences)) for (const arg of call.args) state.share(arg)
  const values = results.map((type): Value => {
    if (whole.unknown) return { ...unknown(whole.unknown, type), about: whole.about }
    const isSequence = /Seq$/.test(callee.name) || callee.path === 'maps'
    const more =
      type.kind === 'error'
        ? { pending: aboutOf(args) ?? state.blame }
        : type.text === 'int' && COUNTS.test(callee.name)
          ? { bound: LENGTH }
          : {}
    return {
      ...whole,
      type,
      ...more,
      approximation: isErrorList(type) ? approximation : undefined,
      isSequence,
      isFresh:
        type.kind === 'slice' &&
        /^(?:Clone|Split|Fields|Map|Filter|Keys|Values|Collect|Uniq)$/.test(callee.name),
    }
  })
  return values.length === 1 ? values[0] : tuple(values, whole.unknown ? NO_CODE : whole.code)
}
