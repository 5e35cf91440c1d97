// Calls of what `tagpipe/go/std` has, by the declarations in its table.

import { stdName } from '../../libraries/std-declarations.js'
import { listOf } from '../expressions/collections.js'
import { assigned, zeroValue } from '../expressions/conversions.js'
import { dereference } from '../expressions/members.js'
import { comparesByValue } from '../expressions/operators.js'
import { newScope } from '../model/declared-types.js'
import { forgotten, noteChange } from '../model/flow.js'
import type { Call, Frame } from '../model/frame.js'
import { DECLARED } from '../model/lines.js'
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
  derived,
  flawOf,
  LENGTH,
  type OutsideCallee,
  PARTLY,
  tuple,
  unknown,
  type Value,
} from '../model/values.js'
import { type FuncSyntax, type Signature } from '../../syntax/tree.js'
import { isPassed } from './bodies.js'
import { unbound, unify } from './generics.js'

/** Their results are lengths or indexes, which the library gives as numbers. */
const COUNTS = /Index|Count(?!Values)|RuneLen|Compare|Cmp$|Sign$|^Decode\w*Rune/

/** These write to their first argument. */
const IN_PLACE = /^(?:Sort(?:Stable)?(?:Func)?|Reverse|Ints|Strings|Compact|DeleteFunc)$/

/** These do not compare the items. Of the others, those without a callback do. */
const DO_NOT_COMPARE =
  /^(?:Clone|Collect|Concat|Flatten|Values|Keys|HasKey|Ternary|Reverse|FromPtr|FromPtrOr)$/

/** The second parameter of an arrow function, if nothing reads it. */
const UNUSED_SECOND = new RegExp(`^(\\(${DECLARED}[^${DECLARED}]*${DECLARED})_\\w+`)

export const NOW: Omit<Value, 'type'> = { code: 'std.now()' }

interface Callback {
  readonly value: Value
  readonly results: readonly Value[]
}

/** A function argument, as an arrow function for the types that the library calls it with. */
function callback(
  frame: Frame,
  given: Value,
  types: readonly Type[],
  list: Value | undefined,
  call: Call,
): Callback {
  const { callee } = given
  if (!callee) return { value: unknown(flawOf(given) ?? PARTLY), results: [] }
  const names = types.map((_, i) => frame.claim(i === 0 ? 'item' : 'index'))
  const hasIndex =
    list?.type.kind === 'slice' && types.length === 2 && types[1]!.text === 'int' && types[0]!.text !== 'int'
  const params = types.map((type, i): Value => ({
    type,
    code: names[i]!,
    about: list?.path ?? list?.about,
    bound: hasIndex && i === 1 ? LENGTH : undefined,
  }))
  if (
    callee.kind === 'source' &&
    callee.owner === frame.owner &&
    !callee.home &&
    params.every(isPassed) &&
    !callee.syntax.signature.isVariadic
  ) {
    // Each item is at its index, under the name that the literal gives that.
    const index = hasIndex && list.path ? names[1] : undefined
    if (index) params[0] = { ...params[0]!, path: [...list!.path!, { key: index, varies: true }] }
    const instance = frame.program.instance(frame, callee, params)
    frame.effects.notes.push(instance)
    const needsIndex = index !== undefined && instance.code.includes(index)
    const named = needsIndex ? instance.code.replace(UNUSED_SECOND, `$1${index}`) : instance.code
    const code =
      needsIndex && named === instance.code
        ? `(${names.join(', ')}) => (${named})(${names.join(', ')})`
        : named
    return { value: { type: FUNC, code }, results: instance.results }
  }
  const result = frame.program.call(frame, callee, { args: params, spreads: false, node: call.node })
  const results = result.type.kind === 'tuple' ? result.items! : [result]
  const used = names.map((name) => (result.code.includes(name) ? name : `_${name}`))
  return { value: { type: FUNC, code: `(${used.join(', ')}) => ${result.code}` }, results }
}

function adapted(frame: Frame, value: Value, type: Type): Value {
  const typed = assigned(frame, value, type)
  const elem = 'elem' in typed.type ? typed.type.elem : undefined
  if (elem?.reader) return unknown(`a collection of ${elem.text} is not translated`)
  return isBytes(typed.type) && !isBytes(type) ? unknown('a list of bytes is not translated here') : typed
}

export function libraryCall(frame: Frame, callee: OutsideCallee, call: Call): Value | undefined {
  const { packages, types } = frame.program
  const owner = callee.receiver && pointee(callee.receiver.type).naming?.declaration.name
  const declaration = packages
    .library(callee.path)
    ?.functions.get(owner ? `${owner}.${callee.name}` : callee.name)
  const name = declaration && stdName(callee.path, callee.name, owner)
  if (!declaration || !name) return undefined
  const { signature, typeParams: declared, receiver } = packages.syntaxOf(declaration) as FuncSyntax
  const typeParams = declared.map((param) => param.name)
  const params = signature.params.filter((param) => param.name !== 'zero' && param.name !== 'now')
  const isRest = (index: number): boolean =>
    signature.isVariadic && !call.spreads && index >= params.length - 1

  const bound = new Map<string, Type>()
  for (const isUntyped of [false, true]) {
    call.args.forEach((arg, i) => {
      const { type } = params[Math.min(i, params.length - 1)] ?? {}
      if (type && Boolean(arg.isUntyped) === isUntyped)
        unify(isRest(i) && 'elem' in type ? type.elem : type, arg.type, typeParams, bound)
    })
  }
  const resolve = (syntax: Signature['params'][number]['type']): Type =>
    types.resolve(syntax, {
      file: declaration.file,
      scope: newScope(
        undefined,
        typeParams.map((param) => [param, bound.get(param) ?? unbound(param)]),
      ),
    })

  let lean: Value['lean']
  const args = signature.params.map((param): Value => {
    const index = params.indexOf(param)
    const given = call.args[index] ?? unknown('a call has too few arguments')
    const wanted = param.type.kind === 'func' && param.type.signature
    if (wanted) {
      const { value, results } = callback(
        frame,
        given,
        wanted.params.map(({ type }) => resolve(type)),
        call.args[0],
        call,
      )
      wanted.results.forEach(({ type }, i) => results[i] && unify(type, results[i].type, typeParams, bound))
      // Errors that are each no more than Go's make a list that is no more than Go's.
      lean = callee.name === 'Map' && results[0]?.type.kind === 'error' ? results[0].lean : undefined
      const flaw = results.map((result) => (lean ? result.unknown : flawOf(result))).find(Boolean)
      return flaw ? unknown(flaw) : value
    }
    const type = resolve(param.type)
    if (index < 0) return param.name === 'now' ? { ...NOW, type } : zeroValue(frame, type)
    if (isRest(index))
      return listOf(
        frame,
        call.args.slice(index).map((arg) => adapted(frame, arg, (type as TypeOf<'slice'>).elem)),
        type as TypeOf<'slice'>,
      )
    const value = adapted(frame, given, type)
    return type.kind === 'map' && value.type.kind === 'map' && type.key.kind !== value.type.key.kind
      ? unknown(`${callee.name} is translated only for keys that are strings`)
      : value
  })
  if (callee.receiver)
    args.unshift(
      receiver?.type.kind !== 'pointer' && callee.receiver.type.kind === 'pointer'
        ? dereference(frame, callee.receiver)
        : callee.receiver,
    )

  const compares =
    !DO_NOT_COMPARE.test(callee.name) && !signature.params.some(({ type }) => type.kind === 'func')
  const odd = [...bound.values()].find((type) => type.reader || (compares && !comparesByValue(type)))
  if (odd)
    args.push(unknown(odd.kind === 'opaque' ? odd.reason : `a comparison of ${odd.text} is not translated`))
  const whole = derived(FUNC, `std.${name}(${args.map(({ code }) => code).join(', ')})`, args)
  const results = signature.results.map(({ type }) => resolve(type))
  if (whole.unknown) for (const arg of call.args) frame.release(arg)

  const [list] = call.args
  if (IN_PLACE.test(callee.name) && callee.path !== 'github.com/samber/lo' && list && !list.unknown) {
    const reason = `${callee.name} changes a slice`
    if (list.isFresh && list.variable) noteChange(frame.effects, list.variable, 'any')
    if (list.isFresh && list.variable && results.length === 0)
      frame.flow.values.set(
        list.variable,
        whole.unknown ? forgotten(list, whole.unknown) : { ...list, items: undefined },
      )
    else if (!list.isFresh || list.variable) frame.mutate(list, reason)
    if (results.length === 0) return tuple([], list.isFresh && !whole.unknown ? whole.code : '')
  }
  if (callee.name !== 'Clone' && results.some(holdsReferences)) for (const arg of call.args) frame.share(arg)
  const values = results.map((type): Value => {
    if (whole.unknown) return { ...unknown(whole.unknown, type), about: whole.about }
    const isSequence = /Seq$/.test(callee.name) || callee.path === 'maps'
    const more =
      type.kind === 'error'
        ? { pending: aboutOf(args) ?? frame.blame }
        : type.text === 'int' && COUNTS.test(callee.name)
          ? { bound: LENGTH }
          : {}
    return {
      ...whole,
      type,
      ...more,
      lean: isErrorList(type) ? lean : undefined,
      isSequence,
      isFresh:
        type.kind === 'slice' &&
        /^(?:Clone|Split|Fields|Map|Filter|Keys|Values|Collect|Uniq)$/.test(callee.name),
    }
  })
  return values.length === 1 ? values[0] : tuple(values, whole.unknown ? '' : whole.code)
}
