// A value of a type with an `Error` method, as an error: what it says, which field it names, and what it collects.

import * as ts from '../../../typescript/build.js'
import { libraryAt } from '../../libraries/index.js'
import { mayPanic, stdCall } from '../model/code.js'
import type { FunctionState } from '../model/function-state.js'
import { ERROR, isErrorList, pointee, type Type } from '../model/types.js'
import { codesOf, unknown, type Value, type Word } from '../model/values.js'
import { inlined } from './inline.js'
import { fieldOf, isNonNil, reasonIn, select } from './members.js'
import { failure, likelyWords, placed, wordsOf } from './messages.js'

/** Whether a type is the one in which its library groups errors, and which may hold none. */
export const isGroup = ({ naming }: Type): boolean =>
  Object.values(libraryAt(naming?.declaration.file.package.path ?? '').intrinsics ?? {}).includes(
    'groupOrNil',
  )

/** The address of a literal of such a type. */
export function emptyGroup({ type: { text, naming }, fields }: Value): Value {
  const type: Type = { kind: 'error', text: `*${text}`, naming }
  return fields?.size === 0
    ? { type, code: stdCall('groupErrors', [ts.NULL]) }
    : unknown(reasonIn(type), type)
}

/** A pointer to an error type in an interface, which is not nil even if the pointer is. */
export function boxedError(state: FunctionState, value: Value): Value {
  if (value.isFailure) return { ...value, type: ERROR }
  if (!isGroup(value.type) || value.unknown)
    return { ...failure(state, (value.unknown && value.words) || [{ cause: value }]), hasChain: false }
  return { ...value, type: ERROR, isNil: false, code: stdCall('groupErrors', [ts.array([value.code])]) }
}

/** The fields of a struct, by name: those that its literal sets, or else all that can be read without a panic. */
function partsOf(state: FunctionState, value: Value): ReadonlyMap<string, Value> {
  const struct = pointee(value.type)
  const isReadable = !value.path && !value.unknown && (struct === value.type || isNonNil(state, value))
  const fields = struct.kind === 'struct' && isReadable && !value.fields ? struct.shape.fields : []
  return value.fields ?? new Map(fields.map((field) => [field.name, fieldOf(state, value, field)]))
}

/** An error that lands on the field which one of these names, if there is such a field. */
export function named(error: Value, candidates: readonly Value[]): Value {
  const names = candidates.filter(
    ({ type, unknown, constant, acts, isFixed, words, path, about }) =>
      type.kind === 'string' &&
      !unknown &&
      !acts &&
      (constant === undefined ? isFixed || words || !(path ?? about) : /^[\w.[\]-]+$/.test(`${constant}`)),
  )
  if (names.length === 0 || error.unknown) return error
  return {
    ...error,
    code: stdCall('errorFor', [error.code, ...codesOf(names)]),
    words: undefined,
    isGlobal: false,
  }
}

/** Only the choice of a message goes by the name of a field. */
const TELLING = /message|msg|reason|detail|description/i

function wordsIn(state: FunctionState, value: Value, parts: ReadonlyMap<string, Value>): readonly Word[] {
  const { callee } = select(state, value, 'Error')
  const text = callee?.kind === 'source' && !value.words ? inlined(state, callee, []) : undefined
  const words = text && wordsOf(text)
  if (words?.some(Boolean)) return words
  const telling = [...parts].flatMap(([name, part]) => (TELLING.test(name) ? part : []))
  const all = parts.size > 0 ? [...parts.values()] : [value]
  const [first, second] = [telling, all].map((each) =>
    likelyWords(each.flatMap((part) => part.items ?? part)),
  )
  return value.words ?? (first!.length > 0 ? first! : second!)
}

/** The code of all the errors in a slice or a map, which is nil if there are none. */
function collected(state: FunctionState, value: Value, depth: number): ts.Expression | undefined {
  const { type, code, path } = value
  if (value.unknown || value.isNil || path || depth > 1 || mayPanic(code)) return undefined
  if (isErrorList(type)) return stdCall('errorsJoin', [code])
  if ((type.kind !== 'slice' && type.kind !== 'map') || type.elem.reader) return undefined
  // What a collector has stored is reported as it stands.
  const name = state.claim('item')
  const item: Value = { type: type.elem, code: ts.name(name), isFixed: true }
  const error =
    type.elem.kind === 'error'
      ? item.code
      : ['string', 'struct'].includes(type.elem.kind)
        ? described(state, item, depth + 2).code
        : collected(state, item, depth + 1)
  if (!error) return undefined
  const each = ts.arrow([ts.parameter(name)], error)
  return stdCall(type.kind === 'map' ? 'errorsByName' : 'errorsOf', [code, each])
}

/** A value of a concrete type, or a message, as an error. It is never nil. */
export const errorOf = (state: FunctionState, value: Value): Value => ({
  ...described(state, value, 0),
  hasChain: false,
})

function described(state: FunctionState, value: Value, depth: number): Value {
  if (isErrorList(value.type)) return failure(state, wordsOf(value))
  if (value.type.kind === 'string' && !value.type.naming) return failure(state, wordsOf(value))
  const parts = partsOf(state, value)
  const own = named(failure(state, wordsIn(state, value, parts)), parts.size > 1 ? [...parts.values()] : [])
  // A literal list of texts or the like is there to fill in a message.
  const [list] = [value, ...parts.values()].flatMap((part) =>
    part.items && part.type.kind === 'slice' && !['error', 'struct'].includes(part.type.elem.kind)
      ? []
      : (collected(state, part, depth) ?? []),
  )
  return list ? { type: ERROR, isFailure: true, code: ts.binary(list, '??', placed(own).code) } : own
}
