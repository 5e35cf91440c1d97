// `validator.FieldLevel`, `validator.StructLevel` and as much of `reflect` as rules use. A rule is translated for
// the type of each field that has it, so what reflection would find out is known.

import * as ts from '../../../typescript/build.js'
import { lacksMember } from '../../types/members.js'
import { itemOf } from '../expressions/collections.js'
import { constantAs } from '../expressions/constants.js'
import { convert, zeroValue } from '../expressions/conversions.js'
import { dereference, findMember, select } from '../expressions/members.js'
import { binary, comparesByValue, equalStructs } from '../expressions/operators.js'
import { stdCall } from '../model/code.js'
import { REPORTED } from '../model/flow.js'
import type { Call, FunctionState } from '../model/function-state.js'
import {
  BOOL,
  FLOAT,
  INT,
  integer,
  isBytes,
  isNullable,
  isUnsigned,
  NIL,
  opaque,
  pointee,
  STRING,
  type Type,
} from '../model/types.js'
import {
  constant,
  derived,
  flawOf,
  keysOf,
  nil,
  type OutsideCallee,
  std,
  truth,
  tuple,
  unknown,
  type Value,
} from '../model/values.js'
import { lengthOf } from './builtins.js'

const KINDS =
  'Invalid Bool Int Int8 Int16 Int32 Int64 Uint Uint8 Uint16 Uint32 Uint64 Uintptr Float32 Float64 Complex64 Complex128 Array Chan Func Interface Map Pointer Slice String Struct'.split(
    ' ',
  )

/** The constant of `reflect` with this name. */
export function kindNamed(name: string): Value | undefined {
  const index = KINDS.findIndex(
    (kind) => kind.toLowerCase() === (name === 'Ptr' ? 'pointer' : name.toLowerCase()),
  )
  return index < 0 ? undefined : constant(BigInt(index), integer('uint'))
}

function kindOf(type: Type): Value {
  const library = type.text === 'uuid.UUID' ? 'array' : 'struct'
  const name =
    type.kind === 'int'
      ? type.integer
      : type.kind === 'float'
        ? `float${type.bits}`
        : type.kind === 'library'
          ? library
          : type.kind === 'slice' && type.length !== undefined
            ? 'array'
            : type.kind
  return (
    kindNamed(name) ??
    unknown(
      type.kind === 'opaque' ? type.reason : `the kind of ${type.text} is known only when the program runs`,
    )
  )
}

export const reflected = (value: Value): Value => ({
  ...value,
  constant: undefined,
  isBoxed: false,
  type: { kind: 'reflected', text: 'reflect.Value', of: value.type },
})

/** Names the `reflect.Value` behind a pointer that may be nil. It is held as the pointer. */
const ELEM = 'reflect.Value (behind a pointer)'

/** A `reflect.Type`, which has no value when the code runs. */
const typeOf = (of: Type): Value =>
  unknown('this use of a reflect.Type is not translated', { kind: 'reflected', text: 'reflect.Type', of })

/** Stands for a rule's own value, among the names of the fields that it writes. */
export const OWN_VALUE = '(value)'

function isZero(state: FunctionState, value: Value): Value {
  if (value.type.kind === 'struct')
    return equalStructs(state, value, { ...zeroValue(state, value.type), fields: new Map() })
  return isNullable(value.type) && value.type.kind !== 'library'
    ? binary('==', value, nil(NIL))
    : binary('==', value, zeroValue(state, value.type))
}

/** For a function that asks a value's own `IsZero` method, and reflection where it has none. */
export function isZeroWithoutMethod(state: FunctionState, value: Value): Value {
  const { kind, naming, text } = pointee(value.type)
  const isPlain =
    ['bool', 'string', 'int', 'float', 'slice', 'map', 'struct'].includes(kind) &&
    (naming
      ? lacksMember(state.program.checker.declaredType(naming.declaration), 'IsZero')
      : kind !== 'struct')
  return isPlain
    ? isZero(state, value)
    : unknown(flawOf(value) ?? `${text} may have an IsZero method of its own`, BOOL)
}

function valueMethod(
  state: FunctionState,
  value: Value,
  name: string,
  [first]: readonly Value[],
): Value | undefined {
  const { type } = value
  const isSigned = type.kind === 'int' && !isUnsigned(type)
  const wrongKind = (result: Type): Value | undefined =>
    kindOf(type).unknown
      ? undefined
      : derived(result, stdCall('panic', [ts.literal(`reflect: ${name} of another kind of value`)]), [value])
  switch (name) {
    case 'Kind':
      return kindOf(type)
    case 'Type':
      return typeOf(type)
    case 'Interface':
      return { ...value, isBoxed: type.kind !== 'any' }
    case 'String':
      if (type.kind === 'string') return convert(state, value, STRING)
      return type.kind === 'any' || type.kind === 'opaque'
        ? undefined
        : constant(`<${type.text} Value>`, STRING)
    case 'Int':
      return isSigned ? convert(state, value, integer('int64')) : wrongKind(INT)
    case 'Uint':
      return type.kind === 'int' && !isSigned
        ? convert(state, value, integer('uint64'))
        : wrongKind(integer('uint64'))
    case 'Float':
      return type.kind === 'float' ? convert(state, value, FLOAT) : wrongKind(FLOAT)
    case 'Bool':
      return type.kind === 'bool' ? value : wrongKind(BOOL)
    case 'Bytes':
      return isBytes(type) ? value : undefined
    case 'CanInt':
    case 'CanUint':
    case 'CanFloat':
      return kindOf(type).unknown
        ? undefined
        : truth(
            name === 'CanFloat'
              ? type.kind === 'float'
              : type.kind === 'int' && isSigned === (name === 'CanInt'),
          )
    case 'IsValid':
    case 'CanInterface':
      return type.kind === 'any' || value.unknown ? undefined : truth(true)
    case 'Len':
      return ['string', 'slice', 'map'].includes(type.kind)
        ? lengthOf(state, value)
        : type.kind === 'library'
          ? undefined
          : wrongKind(INT)
    case 'IsNil':
      return isNullable(type) || type.kind === 'pointer' ? binary('==', value, nil(NIL)) : undefined
    case 'IsZero':
      // Go looks at what an `any` holds.
      return type.kind === 'any' ? undefined : isZero(state, value)
    case 'Index':
      return type.kind === 'slice' && first ? reflected(itemOf(state, value, first)) : undefined
    case 'Elem':
      if (type.kind !== 'pointer') return undefined
      return type.isAddress
        ? reflected(dereference(state, value))
        : { ...value, type: { kind: 'reflected', text: ELEM, of: type } }
    case 'FieldByName': {
      const found =
        typeof first?.constant === 'string' && type.kind === 'struct'
          ? findMember(type, first.constant)
          : undefined
      return found && !found.method ? reflected(select(state, value, first!.constant as string)) : undefined
    }
    case 'CanSet':
    case 'CanAddr':
      // A struct that is bound from a request is validated through a pointer.
      return value.path?.length === 0 ? truth(true) : undefined
    default:
      if (
        name === 'SetString' &&
        type.kind === 'string' &&
        value.path?.length === 0 &&
        first &&
        !flawOf(first)
      ) {
        state.mutate(value, 'SetString changes the value', [OWN_VALUE])
        state.effects.mayFail = state.effects.acts = true
        return tuple([], stdCall('setField', [first.code]))
      }
      if (name.startsWith('Set')) state.mutate(value, `${name} changes the value`)
      return undefined
  }
}

/** Behind a nil pointer, Go has a Value that is not valid. Most of its methods panic. */
function elemMethod(
  state: FunctionState,
  pointer: Value,
  name: string,
  args: readonly Value[],
): Value | undefined {
  if (name === 'IsValid') return binary('!=', pointer, nil(NIL))
  if (name !== 'String')
    return /^(?:Kind|Can)/.test(name)
      ? undefined
      : valueMethod(state, dereference(state, pointer), name, args)
  const code = ts.binary(pointer.code, '??', ts.literal('<invalid Value>'))
  return pointee(pointer.type).kind === 'string'
    ? derived(STRING, code, [pointer], { path: pointer.path })
    : undefined
}

function reportError(
  state: FunctionState,
  level: Value,
  [field, , goName, tag, param]: readonly Value[],
): Value {
  const named = typeof goName?.constant === 'string' ? select(state, level, goName.constant) : undefined
  const isOwn = level.path?.length === 0
  const keys = keysOf((isOwn ? field?.path : undefined) ?? (isOwn ? named?.path : undefined))
  const words = [tag, param].map((value) => (value?.isFixed && !flawOf(value) ? value.code : ts.literal('')))
  state.effects.mayFail = state.effects.refuses = state.effects.acts = true
  state.flow.facts.add(REPORTED)
  return tuple([], stdCall('reportError', [...words, ...keys]))
}

function levelMethod(
  state: FunctionState,
  level: Value,
  type: Type & { kind: 'level' },
  name: string,
  call: Call,
): Value | undefined {
  const value = { ...level, type: type.of }
  if (name === 'Field' || name === 'Current') return reflected(value)
  if (name === 'Param') return type.param === undefined ? undefined : constantAs(type.param, STRING)
  if (name === 'ReportError') return reportError(state, value, call.args)
  if (name === 'Parent' && type.parent)
    return reflected({
      type: type.parent,
      code: stdCall('parent', [], state.program.output.typeOf(type.parent)),
    })
  if (name === 'GetStructFieldOK' && type.parent && type.param) {
    const parent = levelMethod(state, level, type, 'Parent', call)!
    const field = valueMethod(state, { ...parent, type: type.parent }, 'FieldByName', [
      constant(type.param, STRING),
    ])
    const of = field?.type.kind === 'reflected' ? field.type.of : undefined
    if (of && !isNullable(of)) return tuple([field!, kindOf(of), truth(true)])
  }
  if (name.startsWith('Report')) state.omitReports(call.node, `${name} is not translated`)
  return unknown(`${type.text}.${name} is not translated`, opaque(name, 'is not translated'))
}

function packageFunction(
  state: FunctionState,
  name: string,
  [first, second]: readonly Value[],
): Value | undefined {
  if (!first) return undefined
  if (name === 'ValueOf' && !first.isNil && first.type.kind !== 'error') return reflected(first)
  if (name === 'TypeOf' && first.type.kind !== 'any') return typeOf(first.type)
  if (name === 'Zero' && first.type.kind === 'reflected') return reflected(zeroValue(state, first.type.of))
  if (name === 'Indirect' && first.type.kind === 'reflected' && first.type.text !== ELEM)
    return first.type.of.kind === 'pointer'
      ? valueMethod(state, { ...first, type: first.type.of }, 'Elem', [])
      : first
  const isPlain = (type: Type): boolean => ('elem' in type ? isPlain(type.elem) : comparesByValue(type))
  return name === 'DeepEqual' && second?.type.text === first.type.text && isPlain(first.type)
    ? std('equal', BOOL, [first, second])
    : undefined
}

export function reflectCall(
  state: FunctionState,
  { path, name, receiver }: OutsideCallee,
  call: Call,
): Value | undefined {
  if (!receiver) return path === 'reflect' ? packageFunction(state, name, call.args) : undefined
  const { type } = receiver
  if (type.kind === 'level') return levelMethod(state, receiver, type, name, call)
  if (type.kind !== 'reflected') return undefined
  if (type.text === 'reflect.Type') {
    if (name === 'Elem' && 'elem' in type.of) return typeOf(type.of.elem)
    if (name === 'String' && pointee(type.of).kind !== 'any') return constant(type.of.text, STRING)
    return name === 'Kind' ? kindOf(type.of) : undefined
  }
  const reason =
    flawOf({ ...receiver, type: type.of }) ?? `reflect.Value.${name} is not translated for ${type.of.text}`
  return (
    (type.text === ELEM ? elemMethod : valueMethod)(state, { ...receiver, type: type.of }, name, call.args) ??
    unknown(reason, name === 'Len' ? INT : undefined)
  )
}
