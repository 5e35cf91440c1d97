import { isComparison } from '../../types/constants.js'
import * as ts from '../../../typescript/build.js'
import { mayPanic, stdCall } from '../model/code.js'
import { factOf } from '../model/flow.js'
import type { FunctionState } from '../model/function-state.js'
import {
  bitsOf,
  BOOL,
  INT,
  isErrorList,
  isScalar,
  isUnsigned,
  type Type,
  type TypeOf,
} from '../model/types.js'
import {
  aboutOf,
  type Approximation,
  boundOf,
  codesOf,
  constant,
  derived,
  firstFlaw,
  PARTLY,
  std,
  text,
  truth,
  unknown,
  type Value,
} from '../model/values.js'
import { constantAs, fold } from './constants.js'
import { zeroValue } from './conversions.js'
import { fieldOf, reasonIn } from './members.js'
import { wordsOf } from './messages.js'

const infix = (left: Value, operator: string, right: Value, type: Type, more?: Partial<Value>): Value =>
  derived(type, ts.binary(left.code, operator as ts.Operator, right.code), [left, right], more)

const opposite = (approximation: Approximation | undefined): Approximation | undefined =>
  approximation && (approximation === 'under' ? 'over' : 'under')

export function not(value: Value): Value {
  if (value.constant !== undefined) return truth(!value.constant)
  const { unknown, gap, isFixed, isGlobal, whenTrue, whenFalse } = value
  const about = value.path ?? value.about
  return {
    type: BOOL,
    code: ts.not(value.code),
    unknown: unknown ?? (value.type.kind === 'opaque' ? value.type.reason : undefined),
    gap,
    isFixed,
    isGlobal,
    about,
    approximation: opposite(value.approximation),
    whenTrue: whenFalse,
    whenFalse: whenTrue,
  }
}

function equality(
  left: ts.Expression,
  right: ts.Expression,
  from: readonly Value[],
  more?: Partial<Value>,
): Value {
  return { ...derived(BOOL, ts.binary(left, '===', right), from), ...more }
}

function isNil(value: Value): Value {
  const { type, approximation } = value
  const fact = value.unknown && !value.variable ? undefined : factOf(value.code)
  const whenFalse = fact ? [fact] : []
  if (value.callee?.kind === 'source') return truth(false)
  if (value.unknown) return { ...unknown(value.unknown, BOOL), whenFalse, about: value.path ?? value.about }
  if (value.isNil && !approximation) return truth(true)
  if (value.isFailure && type.kind === 'error' && !value.acts) return truth(false)
  const isNilable =
    ['pointer', 'slice', 'map', 'error', 'any'].includes(type.kind) ||
    type.text === 'net.IP' ||
    (type.kind === 'opaque' && type.showsNil)
  if (value.isBoxed ? !isNilable : type.kind === 'pointer' && type.isAddress) return truth(false)
  if (!isNilable || value.isBoxed || (approximation && type.kind !== 'error'))
    return approximation && isErrorList(type)
      ? { ...isNil({ ...value, approximation: undefined }), approximation: 'over' }
      : unknown(reasonIn(type), BOOL)
  const exact = { ...value, type: BOOL, approximation: undefined }
  return equality(value.code, ts.NULL, [exact], { whenFalse, approximation: opposite(approximation) })
}

/** Whether Go's `==` on two values is `std.equal` on what holds them. */
export function comparesByValue(type: Type): boolean {
  if (type.reader) return false
  if (type.kind === 'struct')
    return (
      !type.lost && !type.shape.isDecoded && type.shape.fields.every((field) => comparesByValue(field.type()))
    )
  return (
    isScalar(type) ||
    type.text === 'time.Time' ||
    (type.kind === 'slice' && type.length !== undefined && comparesByValue(type.elem))
  )
}

function equal(left: Value, right: Value): Value {
  if (right.type.kind === 'nil' || left.type.kind === 'nil')
    return isNil(right.type.kind === 'nil' ? left : right)
  if (right.isNil && right.type.kind === 'pointer' && !right.variable && !left.isBoxed) return isNil(left)
  if (right.type.kind === 'bool' && right.constant !== undefined && left.type.kind === 'bool')
    return right.constant ? left : not(left)
  const sides = [left, right]
  if (sides.some(({ isBoxed }) => isBoxed) && left.type.text !== right.type.text)
    return unknown('a comparison of interfaces is not translated', BOOL)
  const isPrimitive = ({ type }: Value): boolean => isScalar(type) || type.kind === 'any'
  const other = sides.find(({ type }) => type.kind !== 'any')
  if (
    sides.every(isPrimitive) &&
    other &&
    (left.type.kind === right.type.kind || ['string', 'bool', 'float64'].includes(other.type.text))
  )
    return equality(left.code, right.code, sides)
  if (sides.every(({ type }) => type.text === 'uuid.UUID'))
    return equality(stdCall('uuidString', [left.code]), stdCall('uuidString', [right.code]), sides)
  const odd = sides.find(({ type }) => !comparesByValue(type))
  return odd
    ? unknown(firstFlaw(sides) ?? `a comparison of ${odd.type.text} is not translated`, BOOL)
    : std('equal', BOOL, sides)
}

/** `len(x) > 0` and its kin, which can be asked of a list that lacks some errors. */
function emptiness(operator: string, length: Value, { constant }: Value): boolean | undefined {
  if (!length.whenTrue || typeof constant !== 'bigint') return undefined
  const test = `${operator}${constant}`
  return ['==0', '<=0', '<1'].includes(test) ? true : ['!=0', '>0', '>=1'].includes(test) ? false : undefined
}

function compare(operator: string, left: Value, right: Value): Value {
  const isEmpty = emptiness(operator, left, right)
  if (isEmpty !== undefined) {
    const empty = equality(left.code, ts.literal(0), [{ ...left, approximation: undefined }], {
      whenFalse: left.whenTrue,
      approximation: opposite(left.approximation),
    })
    return isEmpty ? empty : not(empty)
  }
  if (operator === '==') return equal(left, right)
  if (operator === '!=') return not(equal(left, right))
  if (left.type.kind !== 'string') return infix(left, operator, right, BOOL)
  return infix(std('compareStrings', INT, [left, right]), operator, constant(0n, INT), BOOL)
}

const INTEGER_OPERATORS: Readonly<Record<string, string>> = {
  '+': 'add',
  '-': 'sub',
  '*': 'mul',
  '/': 'div',
  '%': 'rem',
  '&': 'and',
  '|': 'or',
  '^': 'xor',
  '&^': 'andNot',
  '<<': 'shl',
  '>>': 'shr',
}

/** The bound of what JavaScript's own operator gives, where that is Go's result if it is small enough. */
function nativeBound(operator: string, left: Value, right: Value): number {
  const [a, b] = [boundOf(left), boundOf(right)]
  if (operator === '%') return right.constant && a < Infinity ? b : Infinity
  return operator === '*' ? a * b : operator === '+' || operator === '-' ? a + b : Infinity
}

/** Text that is added to itself doubles its words each time. */
const MAX_WORDS = 200

function arithmetic(operator: string, left: Value, right: Value): Value {
  const { type } = left
  const isText = type.kind === 'string' || right.type.kind === 'string'
  if (isText ? operator !== '+' : type.kind === 'float' && !['+', '-', '*', '/'].includes(operator))
    return unknown(firstFlaw([left, right]) ?? reasonIn(type), type)
  if (isText)
    return {
      ...infix(left, operator, right, type),
      words: [...wordsOf(left), ...wordsOf(right)].slice(0, MAX_WORDS),
    }
  if (type.kind === 'float') {
    const result = infix(left, operator, right, type)
    return type.bits === 32 ? std('float32', type, [result]) : result
  }
  if (type.kind !== 'int') return unknown(firstFlaw([left, right]) ?? reasonIn(type), type)
  const bound = nativeBound(operator, left, right)
  if (bound <= Number.MAX_SAFE_INTEGER && bitsOf(type) === 64 && !isUnsigned(type))
    return infix(left, operator, right, type, { bound })
  const named = bitsOf(type) === 64 && !isUnsigned(type) ? [] : [text(type.integer)]
  return std(INTEGER_OPERATORS[operator]!, type, [left, right, ...named])
}

/** A value with the type of the other operand, if it has none of its own. */
const like = (value: Value, other: Value): Value =>
  (value.isUntyped &&
    !other.isUntyped &&
    !other.isBoxed &&
    value.constant !== undefined &&
    constantAs(value.constant, other.type)) ||
  value

/** Any binary operator but `&&` and `||`. */
export function binary(operator: string, a: Value, b: Value): Value {
  const isShift = operator === '<<' || operator === '>>'
  const [left, right] = isShift ? [a, b] : [like(a, b), like(b, a)]
  const folded = left.isBoxed || right.isBoxed ? undefined : fold(operator, left, right)
  return (
    folded ?? (isComparison(operator) ? compare(operator, left, right) : arithmetic(operator, left, right))
  )
}

/** Go's `==` on structs, field by field. A field that a literal does not set is zero. */
export function equalStructs(state: FunctionState, a: Value, b: Value): Value {
  if (a.type.kind !== 'struct' || b.type.kind !== 'struct' || a.type.text !== b.type.text)
    return binary('==', a, b)
  const sides = a.fields && !b.fields ? [b, a] : [a, b]
  const partOf = (struct: Value, name: string): Value => {
    const field = (struct.type as TypeOf<'struct'>).shape.fields.find((each) => each.name === name)
    if (!field) return unknown(reasonIn(struct.type))
    return struct.fields && !struct.fields.has(name)
      ? zeroValue(state, field.type())
      : fieldOf(state, struct, field)
  }
  return a.type.shape.fields.reduce(
    (all, { name }) =>
      logical(state, '&&', all, () => equalStructs(state, partOf(sides[0]!, name), partOf(sides[1]!, name))),
    truth(true),
  )
}

export function unary(operator: string, value: Value): Value {
  if (operator === '!') return not(value)
  if (operator === '+') return value
  if (operator === '<-') return unknown('it reads from a channel')
  if (operator === '^') return binary('^', value, constant(-1n, INT, true))
  if (value.type.kind !== 'float' || value.constant !== undefined)
    return binary('-', constant(0n, INT, true), value)
  return derived(value.type, { kind: 'unary', operator: '-', operand: value.code }, [value])
}

/** `left && right` or `left || right`. Where one side is not known, the other still decides one way. */
export function logical(
  state: FunctionState,
  operator: '&&' | '||',
  left: Value,
  translateRight: () => Value,
): Value {
  const isOr = operator === '||'
  if (left.constant !== undefined) return left.constant === isOr ? left : translateRight()
  const onward = isOr ? 'whenFalse' : 'whenTrue'
  const added = (left[onward] ?? []).filter((fact) => !state.flow.facts.has(fact))
  for (const fact of added) state.flow.facts.add(fact)
  let right = translateRight()
  for (const fact of added) state.flow.facts.delete(fact)
  if (right.constant === !isOr) return left

  // Leaving a side out errs this way. So may the left side, and then the right runs where Go's would not.
  const approximation: Approximation = isOr ? 'under' : 'over'
  const flawIn = (side: Value): string | undefined =>
    side.unknown ?? (side.type.kind === 'opaque' ? side.type.reason : undefined)
  if ((flawIn(left) || left.approximation === approximation) && mayPanic(right.code))
    right = unknown(flawIn(left) ?? PARTLY, BOOL)
  const sides = [left, right]
  const shared = { about: aboutOf(sides), [onward]: sides.flatMap((side) => side[onward] ?? []) }
  const known = sides.filter((side) => !flawIn(side))
  const gap = sides.map((side) => flawIn(side) ?? side.gap).find(Boolean)
  const approximations = new Set([
    ...known.flatMap((side) => side.approximation ?? []),
    ...(known.length < 2 ? [approximation] : []),
  ])
  if (known.length === 0 || approximations.size > 1)
    return {
      ...unknown(gap ?? PARTLY, BOOL),
      about: shared.about,
      [onward]: sides.flatMap((side) => (side.unknown && side[onward]) || []),
    }
  const code = codesOf(known).reduce((a, b) => ts.binary(a, operator, b))
  const { isFixed, isGlobal } = derived(BOOL, code, sides)
  return { type: BOOL, code, approximation: [...approximations][0], gap, isFixed, isGlobal, ...shared }
}
