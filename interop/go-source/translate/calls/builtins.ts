import * as ts from '../../../typescript/build.js'
import { listOf, mapKey } from '../expressions/collections.js'
import { assigned, heldAs, widened, zeroValue } from '../expressions/conversions.js'
import { address, dereference, reasonIn } from '../expressions/members.js'
import { placed, standIn } from '../expressions/messages.js'
import { NO_CODE, stdCall } from '../model/code.js'
import { forgotten, noteChange } from '../model/flow.js'
import type { Call, FunctionState } from '../model/function-state.js'
import { INT, isBytes, isErrorList } from '../model/types.js'
import {
  aboutOf,
  boundOf,
  constant,
  derived,
  firstFlaw,
  flawOf,
  LENGTH,
  std,
  tuple,
  unknown,
  type Value,
} from '../model/values.js'
import { isRuleType } from '../ozzo/rules.js'

export function lengthOf(state: FunctionState, given: Value): Value {
  const value = given.type.kind === 'pointer' ? dereference(state, given) : given
  if (typeof value.constant === 'string')
    return constant(BigInt(new TextEncoder().encode(value.constant).length), INT)
  if (value.unknown && value.items) return constant(BigInt(value.items.length), INT)
  // Facts say that a list is not empty.
  const whenTrue = value.variable && isErrorList(value.type) ? [value.variable.name] : undefined
  const length = std('len', INT, [whenTrue ? { ...value, approximation: undefined } : value], {
    bound: LENGTH,
    approximation: value.approximation,
  })
  return { ...length, whenTrue }
}

/** An error that is not known counts as nil. */
export const errorOrNil = (state: FunctionState, value: Value, call: Call): Value =>
  value.unknown ? standIn(state, call.node, value, value.unknown) : value

function append(state: FunctionState, first: Value, call: Call): Value {
  const given = call.args.slice(1)
  const { type } = first
  if (type.kind !== 'slice' || isBytes(type)) return unknown(flawOf(first) ?? reasonIn(type), type)
  const more = call.spreads ? given[0]!.items : given
  // A list that exists only while translating, such as one of rules.
  if (first.items && more && isRuleType(type)) return listOf(state, [...first.items, ...more], type)
  const isErrors = isErrorList(type)
  const typed = given.map((value) => placed(assigned(state, value, call.spreads ? type : type.elem)))
  const isDense =
    first.isDense && typed.every((item) => (call.spreads ? item.isDense : item.isFailure || item.presumed))
  const isFailure = first.isFailure || typed.some((item) => item.isFailure)
  if (first.unknown && !call.spreads) for (const item of typed) state.loseTrackOf(item)
  if (first.unknown) return { ...unknown(first.unknown, type), isDense, isFailure }
  const items = isErrors ? typed.map((item) => errorOrNil(state, item, call)) : typed
  for (const item of items) {
    state.share(item)
    state.release(item)
  }
  const flaw = isErrors ? undefined : firstFlaw([first, ...items])
  const codes = items.map((item) => heldAs(state, item, call.spreads ? type : type.elem))
  const { variable } = first
  if (!flaw && codes.includes(undefined) && variable && state.mayRevise(variable) && !items[0]!.isBoxed)
    state.revise(variable.id, {
      type: call.spreads ? items[0]!.type : { ...type, elem: widened(items[0]!.type) },
    })
  if (flaw || codes.includes(undefined))
    return unknown(flaw ?? `a list of ${type.elem.text} holds values of several forms`, type)
  if (first.isWindow)
    state.mutate({ ...first, variable: undefined, path: first.about }, 'append writes into a longer slice')
  const isInPlace = first.isFresh && variable !== undefined && state.growing === variable
  const name = call.spreads ? (isInPlace ? 'pushAll' : 'grownBy') : isInPlace ? 'push' : 'grown'
  const parts = [first, ...items]
  const approximation = parts.find((part) => part.approximation)?.approximation
  // Nil adds nothing to the errors, but it does add to their number.
  const added = codes.flatMap((code, i) =>
    isErrors && typed[i]!.unknown && !typed[i]!.presumed ? [] : code!,
  )
  const code = added.length === 0 ? first.code : stdCall(name, [first.code, ...added])
  return {
    type,
    code,
    approximation,
    isDense,
    isFailure,
    isFresh: added.length > 0 || isInPlace,
    hasChain: parts.every((part) => part.hasChain),
    isFixed: parts.every((part) => part.isFixed),
    about: aboutOf(parts),
  }
}

function make(state: FunctionState, [kind, length]: readonly Value[]): Value {
  const type = kind?.callee?.kind === 'conversion' ? kind.callee.type : undefined
  if (type?.kind === 'map')
    return { type, code: ts.object([]), isFresh: true, isFixed: true, isGlobal: true, items: [], keys: [] }
  if (type?.kind !== 'slice' || !length || isBytes(type))
    return unknown('this use of make is not translated', type)
  if (length.constant === 0n) return listOf(state, [], type)
  const zero = zeroValue(state, type.elem)
  const code = stdCall('make', [length.code, zero.code], state.program.output.typeOf(type.elem))
  return derived(type, code, [length, zero], { isFresh: true })
}

function remove(state: FunctionState, map: Value, key: Value | undefined, name: string): Value {
  const reason = `${name} changes a collection`
  if (name === 'delete' && key && map.isFresh && map.variable && map.type.kind === 'map') {
    const call = std('mapDelete', map.type, [map, mapKey(state, key, map.type)])
    noteChange(state.effects, map.variable, 'any')
    state.flow.values.set(
      map.variable,
      call.unknown ? forgotten(map, call.unknown) : { ...map, items: undefined, isFixed: false },
    )
    return tuple([], call.unknown ? NO_CODE : call.code)
  }
  state.mutateThrough(map, reason)
  return unknown(reason)
}

export function builtinCall(state: FunctionState, name: string, call: Call): Value {
  const { args } = call
  const [first = unknown('a call has too few arguments')] = args
  switch (name) {
    case 'len':
      return lengthOf(state, first)
    case 'append':
      return { ...append(state, first, call), grows: first.variable }
    case 'make':
      return make(state, args)
    case 'new':
      return address(first.callee?.kind === 'conversion' ? zeroValue(state, first.callee.type) : first)
    case 'min':
    case 'max': {
      const { type } = args.find(({ isUntyped }) => !isUntyped) ?? first
      const values = args.map((arg) => assigned(state, arg, type))
      const bound = Math.max(...values.map(boundOf))
      return std(name, type, values, { bound: bound < Infinity ? bound : undefined })
    }
    case 'panic':
      state.effects.mayFail = state.effects.refuses = state.flow.isDead = true
      return tuple(
        [],
        stdCall('panic', [ts.literal(typeof first.constant === 'string' ? first.constant : 'panic')]),
      )
    case 'delete':
    case 'clear':
    case 'copy':
      return remove(state, first, args[1], name)
    default:
      return unknown(`${name} is not translated`)
  }
}
