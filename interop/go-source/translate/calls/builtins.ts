import { listOf, mapKey } from '../expressions/collections.js'
import { assigned, heldAs, widened, zeroValue } from '../expressions/conversions.js'
import { address, dereference, reasonIn } from '../expressions/members.js'
import { failure, placed, wordsOf } from '../expressions/messages.js'
import { forgotten, noteChange } from '../model/flow.js'
import type { Call, Frame } from '../model/frame.js'
import { typeOnly } from '../model/lines.js'
import { INT, isBytes, isErrorList } from '../model/types.js'
import {
  aboutOf,
  boundOf,
  constant,
  derived,
  firstFlaw,
  flawOf,
  LENGTH,
  nil,
  std,
  text,
  tuple,
  unknown,
  type Value,
} from '../model/values.js'

export function lengthOf(frame: Frame, given: Value): Value {
  const value = given.type.kind === 'pointer' ? dereference(frame, given) : given
  if (typeof value.constant === 'string')
    return constant(BigInt(new TextEncoder().encode(value.constant).length), INT)
  if (value.unknown && value.items) return constant(BigInt(value.items.length), INT)
  // Facts say that a list is not empty.
  const whenTrue = value.variable && isErrorList(value.type) ? [value.code] : undefined
  const length = std('len', INT, [whenTrue ? { ...value, lean: undefined } : value], {
    bound: LENGTH,
    lean: value.lean,
  })
  return { ...length, whenTrue }
}

/** An error that is not known counts as nil. */
export function errorOrNil(frame: Frame, value: Value, call: Call): Value {
  if (!value.unknown) return value
  frame.omit(call.node, value.unknown)
  return { ...nil(value.type), lean: 'under', isDense: value.isDense, isNil: false }
}

function append(frame: Frame, call: Call): Value {
  const [first, ...given] = call.args
  const { type } = first!
  if (type.kind !== 'slice' || isBytes(type)) return unknown(flawOf(first!) ?? reasonIn(type), type)
  const isErrors = isErrorList(type)
  const asItem = (value: Value): Value =>
    isErrors && type.text === '[]string'
      ? failure(frame, wordsOf(value))
      : assigned(frame, value, call.spreads ? type : type.elem)
  const typed = given.map((value) => placed(asItem(value)))
  const isDense = first!.isDense && typed.every((item) => (call.spreads ? item.isDense : item.isFailure))
  const isFailure = first!.isFailure || typed.some((item) => item.isFailure)
  if (first!.unknown) return { ...unknown(first!.unknown, type), isDense, isFailure }
  const items = isErrors ? typed.map((item) => errorOrNil(frame, item, call)) : typed
  for (const item of items) {
    frame.share(item)
    frame.release(item)
  }
  const flaw = isErrors ? undefined : firstFlaw([first!, ...items])
  const codes = items.map((item) => heldAs(frame, item, call.spreads ? type : type.elem))
  const { variable } = first!
  if (
    !flaw &&
    codes.includes(undefined) &&
    variable?.owner === frame &&
    !frame.lessons.has(variable.id) &&
    !items[0]!.isBoxed
  )
    frame.learn(variable.id, {
      type: call.spreads ? items[0]!.type : { ...type, elem: widened(items[0]!.type) },
    })
  if (flaw || codes.includes(undefined))
    return unknown(flaw ?? `a list of ${type.elem.text} holds values of several forms`, type)
  if (first!.isWindow)
    frame.mutate({ ...first!, variable: undefined, path: first!.about }, 'append writes into a longer slice')
  const isInPlace = first!.isFresh && variable !== undefined && frame.growing === variable
  const name = call.spreads ? (isInPlace ? 'pushAll' : 'grownBy') : isInPlace ? 'push' : 'grown'
  const parts = [first!, ...items]
  const lean = parts.find((part) => part.lean)?.lean
  // Nil adds nothing to the errors, but it does add to their number.
  const added = codes.filter((_, i) => !(isErrors && typed[i]!.unknown))
  const code = added.length === 0 ? first!.code : `std.${name}(${[first!.code, ...added].join(', ')})`
  return {
    type,
    code,
    lean,
    isDense,
    isFailure,
    isFresh: added.length > 0 || isInPlace,
    isFixed: parts.every((part) => part.isFixed),
    about: aboutOf(parts),
  }
}

function make(frame: Frame, [kind, length]: readonly Value[]): Value {
  const type = kind?.callee?.kind === 'conversion' ? kind.callee.type : undefined
  if (type?.kind === 'map')
    return { type, code: '{}', isFresh: true, isFixed: true, isGlobal: true, items: [], keys: [] }
  if (type?.kind !== 'slice' || !length || isBytes(type))
    return unknown('this use of make is not translated', type)
  if (length.constant === 0n) return listOf(frame, [], type)
  const zero = zeroValue(frame, type.elem)
  const code = `std.make${typeOnly(`<${frame.program.output.typeText(type.elem)}>`)}(${length.code}, ${zero.code})`
  return derived(type, code, [length, zero], { isFresh: true })
}

function remove(frame: Frame, [map, key]: readonly Value[], name: string): Value {
  const reason = `${name} changes a collection`
  if (name === 'delete' && map!.isFresh && map!.variable && map!.type.kind === 'map') {
    const call = std('mapDelete', map!.type, [map!, mapKey(frame, key!, map!.type)])
    noteChange(frame.effects, map!.variable, 'any')
    frame.flow.values.set(
      map!.variable,
      call.unknown ? forgotten(map!, call.unknown) : { ...map!, items: undefined, isFixed: false },
    )
    return tuple([], call.unknown ? '' : call.code)
  }
  if (!map!.unknown) frame.mutate(map!, reason)
  return unknown(reason)
}

export function builtinCall(frame: Frame, name: string, call: Call): Value {
  const { args } = call
  const [first = unknown('a call has too few arguments')] = args
  switch (name) {
    case 'len':
      return lengthOf(frame, first)
    case 'append':
      return append(frame, call)
    case 'make':
      return make(frame, args)
    case 'new':
      return address(first.callee?.kind === 'conversion' ? zeroValue(frame, first.callee.type) : first)
    case 'min':
    case 'max': {
      const { type } = args.find(({ isUntyped }) => !isUntyped) ?? first
      const values = args.map((arg) => assigned(frame, arg, type))
      const bound = Math.max(...values.map(boundOf))
      return std(name, type, values, { bound: bound < Infinity ? bound : undefined })
    }
    case 'panic':
      frame.effects.mayFail = frame.effects.refuses = frame.flow.isDead = true
      return tuple(
        [],
        `std.panic(${text(typeof first.constant === 'string' ? first.constant : 'panic').code})`,
      )
    case 'delete':
    case 'clear':
    case 'copy':
      return args.length > 0 ? remove(frame, args, name) : first
    default:
      return unknown(`${name} is not translated`)
  }
}
