import * as ts from '../../../typescript/build.js'
import { PLACEHOLDER, stdCallee } from '../model/code.js'
import type { FunctionState } from '../model/function-state.js'
import {
  ANY,
  bitsOf,
  BOOL,
  fits,
  isBytes,
  isErrorList,
  isErrorPointer,
  isNullable,
  isUnsigned,
  keyOf,
  MESSAGE,
  pointee,
  pointerTo,
  type Type,
} from '../model/types.js'
import {
  boundOf,
  derived,
  flawOf,
  nil,
  std,
  text,
  truth,
  tuple,
  unknown,
  type Value,
} from '../model/values.js'
import { constantAs } from './constants.js'
import { boxedError, errorOf } from './error-values.js'
import { findMember, methodOf, reasonIn } from './members.js'
import { failure } from './messages.js'
import { isExported } from '../../../go/model.js'
import { syntaxOf } from '../../syntax/parse.js'
import { typeKey } from '../../types/type-text.js'
import { underlying } from '../../types/type.js'

export const isErrorType = (type: Type): boolean =>
  type.kind !== 'error' && findMember(type, 'Error') !== undefined

export const isInterface = (type: Type): boolean =>
  type.kind === 'any' ||
  type.kind === 'error' ||
  (type.kind === 'opaque' && type.reason.endsWith('is an interface'))

/** A value as Go passes it where a type is declared. It is still held in its own way. */
export function assigned(state: FunctionState, value: Value, type: Type): Value {
  if (value.isUntyped && value.constant !== undefined) {
    const typed = constantAs(value.constant, type)
    if (typed) return typed
  }
  if (value.type.kind === 'nil') return type.kind === 'opaque' || type.kind === 'func' ? value : nil(type)
  if (type.kind === 'error') {
    if (isErrorPointer(value.type) && !isErrorPointer(type)) return boxedError(state, value)
    if (type === MESSAGE && value.type.kind !== 'error') return errorOf(state, value)
    if (value.type.kind === 'error' && !(value.unknown && value.isFailure && value.words)) return value
    if (
      type.text.startsWith('*') &&
      value.type.kind === 'pointer' &&
      !value.type.isAddress &&
      !value.isFailure
    )
      return unknown(flawOf(value) ?? reasonIn(value.type), type)
    if (value.isFailure && value.words) return { ...failure(state, value.words), hasChain: false }
    // An interface that holds a value is not nil, whatever the value.
    const isConcrete =
      pointee(value.type).kind === 'opaque'
        ? value.fields || value.type.kind === 'pointer'
        : isErrorType(value.type)
    if (isConcrete) return errorOf(state, value)
    return { ...value, type, unknown: flawOf(value) ?? reasonIn(value.type) }
  }
  const plain = { ...value, isUntyped: false }
  if (isInterface(type)) return isInterface(value.type) ? plain : { ...plain, isBoxed: true, isNil: false }
  if (value.unknown && value.type.kind === 'opaque' && !value.type.naming && !value.callee)
    return { ...plain, type }
  return type.kind === value.type.kind && type.kind !== 'opaque'
    ? { ...plain, type: renamed(value.type, type) }
    : plain
}

function renamed(held: Type, { text, naming }: Type): Type {
  return held.naming?.declaration === naming?.declaration || text.includes('type parameter')
    ? held
    : { ...held, text, naming }
}

/** The code of a value in a variable, a field or a result of this type, if it can be held there. */
export function heldAs(state: FunctionState, value: Value, type: Type): ts.Expression | undefined {
  if (value.unknown) return undefined
  if (value.isNil && isNullable(type) && type.kind !== 'opaque') return ts.NULL
  if (value.isBoxed && type.kind === 'any')
    return ['string', 'bool', 'float64'].includes(value.type.text) ? value.code : undefined
  if (value.isBoxed ? keyOf(value.type) === keyOf(type) : fits(value.type, type)) return value.code
  return value.fields && !value.isBoxed && value.type.text === type.text
    ? literalAs(state, value.fields, pointee(type))
    : undefined
}

/** A struct literal in the form of a struct that is decoded, as for a default. */
function literalAs(
  state: FunctionState,
  given: ReadonlyMap<string, Value>,
  type: Type,
): ts.Expression | undefined {
  const zero = type.kind === 'struct' ? state.program.output.zeroOf(type) : undefined
  if (type.kind !== 'struct' || !zero || given.size === 0) return zero
  const properties = [...given].flatMap(([name, value]) => {
    const field = type.shape.fields.find((each) => each.name === name)
    const code =
      field?.key !== undefined && !field.missing && !value.approximation && heldAs(state, value, field.type())
    if (code) type.shape.read.add(field)
    return code ? ts.property(field.key!, code) : []
  })
  return properties.length === given.size
    ? ts.object([{ kind: 'spread', value: zero }, ...properties])
    : undefined
}

/** The type of a variable that starts with a value of this one, and may get others. */
export const widened = (type: Type): Type =>
  type.kind === 'pointer' && type.isAddress && !isNullable(type.elem) ? pointerTo(type.elem) : type

export function zeroValue(state: FunctionState, type: Type): Value {
  const scalar = constantAs(type.kind === 'string' ? '' : type.kind === 'bool' ? false : 0n, type)
  const code = state.program.output.zeroOf(type)
  if (scalar || code === undefined) return scalar ?? unknown(reasonIn(type), type)
  if (code === ts.NULL && type.kind !== 'library' && type.kind !== 'struct')
    return { ...nil(type), isFresh: type.kind === 'slice' || type.kind === 'map' }
  return {
    type,
    code,
    isFixed: true,
    isGlobal: true,
    isFresh: type.kind === 'slice' || type.kind === 'library',
  }
}

function toInteger(value: Value, type: Type & { kind: 'int' }): Value {
  const from = value.type
  const keepsSign = from.kind === 'int' && (isUnsigned(from) || !isUnsigned(type))
  const keepsValue =
    keepsSign &&
    (isUnsigned(from) === isUnsigned(type) ? bitsOf(from) <= bitsOf(type) : bitsOf(from) < bitsOf(type))
  const bound = boundOf(value)
  return keepsValue
    ? { ...value, type, bound: bound < Infinity ? bound : undefined }
    : std(type.integer, type, [value])
}

/** Go's `T(value)`. */
export function convert(state: FunctionState, given: Value, type: Type): Value {
  const from = given.type
  if (given.callee) return given
  if (isInterface(type) || from.kind === 'nil') return assigned(state, given, type)
  const folded = given.constant === undefined ? undefined : constantAs(given.constant, type)
  if (folded) return folded
  const value: Value = { ...given, isUntyped: false }
  const flaw =
    value.unknown ?? (from.kind === 'opaque' ? from.reason : type.kind === 'opaque' ? type.reason : undefined)
  if (flaw) return { ...unknown(flaw, type), about: value.path ?? value.about }
  if (type.kind === 'int' && (from.kind === 'int' || from.kind === 'float')) return toInteger(value, type)
  if (type.kind === 'float' && (from.kind === 'int' || (from.kind === 'float' && from.bits > type.bits)))
    return std(`float${type.bits}`, type, [value])
  if (type.kind === 'string' && from.kind !== 'string')
    return std(
      from.kind === 'int' ? 'stringOfRune' : isBytes(from) ? 'stringOfBytes' : 'stringOfRunes',
      type,
      [value],
    )
  if (type.kind === 'slice' && from.kind === 'string')
    return std(isBytes(type) ? 'bytes' : 'runes', type, [value], { isFresh: !isBytes(type) })
  if (type.kind === 'pointer' && from.kind === 'pointer' && type.elem.kind === from.elem.kind)
    return { ...value, type: { ...from, text: type.text, elem: renamed(from.elem, type.elem) } }
  // A map of messages is held as a list.
  if (isErrorList(from) && type.kind === 'map') return { ...value, type: renamed(from, type) }
  const isSame =
    from.kind === type.kind && (from.kind !== 'slice' || from.length === (type as typeof from).length)
  if (!isSame) return unknown(`the conversion of ${from.text} to ${type.text} is not translated`, type)
  return { ...value, type: type.kind === 'float' ? type : renamed(from, type) }
}

/** What JSON may have put into an `any`, by the type's text. */
const JSON_KINDS: Readonly<Record<string, string>> = {
  string: 'string',
  bool: 'bool',
  float64: 'float64',
  '[]interface {}': 'slice',
  'map[string]interface {}': 'map',
}

/** Gives a type that was known only by its text the methods that its declaration has. */
function withNames(held: Type, type: Type): Type {
  const inner = 'elem' in held && 'elem' in type ? { elem: withNames(held.elem, type.elem) } : {}
  return { ...held, ...inner, naming: type.naming ?? held.naming }
}

const isInParent = (code: ts.Expression): boolean =>
  code.kind === 'member' ? isInParent(code.object) : stdCallee(code) === 'parent'

/** Whether a type declares each method of an interface, with the same signature. */
function hasMethodsOf({ program: { checker } }: FunctionState, own: Type, { naming }: Type): boolean {
  const form = naming && underlying(checker.declaredType(naming.declaration))
  return (
    form?.kind === 'interface' &&
    form.embedded.length === 0 &&
    form.methods.every(({ syntax, type, file }) => {
      const method = methodOf(own, syntax.name)
      const isInSet =
        own.kind === 'pointer' || (method && syntaxOf(method)?.receiver?.type.kind !== 'pointer')
      return (
        method &&
        isInSet &&
        (isExported(syntax.name) || method.file.package === file.package) &&
        typeKey(checker.signatureOf(method)) === typeKey(type())
      )
    })
  )
}

/** Go's `v, ok := value.(T)`. */
export function assertion(state: FunctionState, value: Value, type: Type): [value: Value, ok: Value] {
  const unread = (reason: string): [Value, Value] => [unknown(reason, type), unknown(reason, BOOL)]
  if (value.type.kind === 'error') {
    const [result, ok] = unread('the type of an error is not translated')
    return [{ ...result, isFailure: value.isFailure && !isInterface(type), words: [{ cause: value }] }, ok]
  }
  if (value.isBoxed && !flawOf(value) && hasMethodsOf(state, value.type, type)) return [value, truth(true)]
  const flaw =
    flawOf(value) ?? (isInterface(type) ? `whether a value is a ${type.text} is not translated` : undefined)
  if (flaw) return unread(flaw)
  if (value.isBoxed) {
    // Some versions of the validator give the parent as a pointer.
    if (isInParent(value.code) && type.kind === 'pointer')
      return unread('a parent that is asked for as a pointer is not translated')
    if (value.type.text !== type.text)
      return pointee(type).kind === 'opaque'
        ? unread(reasonIn(pointee(type)))
        : [zeroValue(state, type), truth(false)]
    return [{ ...value, isBoxed: false, type: withNames(value.type, type) }, truth(true)]
  }
  if (value.type.kind !== 'any') return unread(reasonIn(value.type))
  if (!Object.hasOwn(JSON_KINDS, type.text)) return [zeroValue(state, type), truth(false)]
  const ok = std('holds', BOOL, [value, text(JSON_KINDS[type.text]!)])
  const { output } = state.program
  const [yes, no] = [ts.cast(value.code, output.typeOf(type)), output.zeroOf(type) ?? PLACEHOLDER]
  return [derived(type, { kind: 'conditional', test: ok.code, yes, no }, [value], { path: value.path }), ok]
}

/** Go's `value.(T)`, which panics for another type. */
export function asserted(state: FunctionState, value: Value, type: Type, hint: Type | undefined): Value {
  const [result, ok] = assertion(state, value, type)
  if (hint?.kind === 'tuple') return tuple([{ ...result, isFailure: false, words: undefined }, ok])
  if (ok.constant === true || result.unknown) return result
  return std('asserted', result.type, [{ ...result, type: ANY }, ok], { path: result.path })
}
