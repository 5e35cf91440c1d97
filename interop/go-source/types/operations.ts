// What operators, built-in functions and `range` give, from their operands alone.
import type { TypeDeclaration } from '../syntax/tree.js'
import {
  converted,
  type Exact,
  exactOf,
  isComparison,
  isWholeType,
  negate,
  operate,
  represented,
} from './constants.js'
import { agreed, coreType, formsOf, widerUntyped } from './generics.js'
import {
  basic,
  basicName,
  defaultType,
  isUntyped,
  pointee,
  pointerTo,
  type Type,
  underlying,
  UNKNOWN,
  untyped,
} from './type.js'

/** What is known of an expression. */
export interface Operand {
  readonly type: Type
  /** The expression is this type, and no value of it. */
  readonly isType?: boolean | undefined
  /** For a generic type that is still to get its arguments. */
  readonly generic?: TypeDeclaration | undefined
  /** Its value, if it is a constant that can be worked out. */
  readonly exact?: Exact | undefined
}

export const NOTHING_KNOWN: Operand = { type: UNKNOWN }

const [INT, BYTE, STRING] = [basic('int'), basic('uint8'), basic('string')]

/** The type that operands take together: that of one which has a type, or else the widest. */
function sharedType(operands: readonly Operand[]): Type {
  const types = operands.map(({ type }) => type)
  const typed = types.filter((type) => !isUntyped(type))
  const constants = types.filter(isUntyped)
  if (typed.length > 0) return typed.find(({ kind }) => kind !== 'unknown') ?? typed[0]!
  return constants.length > 0 ? constants.reduce(widerUntyped as () => never) : UNKNOWN
}

/** An operand as a constant of a type. Text stays what it is in a type that is not known. */
export function asConstant({ exact }: Operand, type: Type): Operand {
  return {
    type,
    exact:
      typeof exact !== 'object' && underlying(type).kind === 'unknown' ? exact : represented(exact, type),
  }
}

export const conversion = (operand: Operand, type: Type): Operand => ({
  type,
  exact: converted(operand.exact, type),
})

export function binary(operator: string, left: Operand, right: Operand): Operand {
  if (operator === '<<' || operator === '>>') {
    const type = isUntyped(left.type) && left.type.name === 'float64' ? untyped('int') : left.type
    return { type, exact: represented(operate(operator, left.exact, right.exact, true), type) }
  }
  const type = sharedType([left, right])
  const exact = operate(
    operator,
    asConstant(left, type).exact,
    asConstant(right, type).exact,
    isWholeType(type),
  )
  return isComparison(operator) ? { type: untyped('bool'), exact } : asConstant({ type, exact }, type)
}

export function unary(operator: string, operand: Operand): Operand {
  const { type, isType } = operand
  if (operator === '&') return { type: pointerTo(type) }
  if (operator === '*' && isType) return { type: pointerTo(type), isType }
  if (operator !== '*' && operator !== '<-')
    return { type, exact: represented(negate(operator, operand.exact), type) }
  const form = coreType(type)
  return form.kind === (operator === '*' ? 'pointer' : 'chan') ? { type: form.elem } : NOTHING_KNOWN
}

/** The type of `collection[index]`. */
export const itemType = (collection: Type): Type =>
  agreed(
    formsOf(collection)
      .map((form) => underlying(pointee(form)))
      .map((form) => (basicName(form) === 'string' ? BYTE : 'elem' in form ? form.elem : UNKNOWN)),
  )

/** The type of `collection[low:high]`. */
export function sliceType(collection: Type): Type {
  const form = underlying(pointee(coreType(collection)))
  if (form.kind === 'array') return { kind: 'slice', elem: form.elem }
  // A type that is not known may be an array, whose slice has another type.
  return form.kind === 'unknown' && collection.kind !== 'parameter' ? UNKNOWN : defaultType(collection)
}

/** What each turn of a `range` gives. */
export function rangeTypes(subject: Type): readonly Type[] {
  const form = underlying(pointee(coreType(subject)))
  if (form.kind === 'basic') return form.name === 'string' ? [INT, basic('int32')] : [defaultType(subject)]
  if (form.kind === 'map') return [form.key, form.elem]
  if (form.kind === 'chan') return [form.elem]
  if (form.kind !== 'func') return 'elem' in form ? [INT, form.elem] : []
  const yields = coreType(form.params[0] ?? UNKNOWN)
  return yields.kind === 'func' ? yields.params : []
}

function length({ type, exact }: Operand): Operand {
  const form = underlying(pointee(type))
  const size =
    typeof exact === 'string'
      ? new TextEncoder().encode(exact).length
      : form.kind === 'array'
        ? form.length
        : undefined
  return { type: INT, exact: exactOf(size) }
}

function extreme(operator: '<' | '>', args: readonly Operand[]): Operand {
  const type = sharedType(args)
  const values = args.map((arg) => asConstant(arg, type).exact)
  if (values.length === 0 || values.includes(undefined)) return { type }
  return { type, exact: values.reduce((best, each) => (operate(operator, each, best, false) ? each : best)) }
}

function complexPart(args: readonly Operand[], names: Readonly<Record<string, string>>): Operand {
  const type = sharedType(args)
  const name = isUntyped(type) ? Object.values(names).at(-1) : names[basicName(type) ?? '']
  return name ? { type: isUntyped(type) ? untyped(name) : basic(name) } : NOTHING_KNOWN
}

/** The result of a built-in function. */
export function builtinResult(name: string, args: readonly Operand[]): Operand {
  const [first = NOTHING_KNOWN] = args
  switch (name) {
    case 'len':
    case 'cap':
      return length(first)
    case 'append':
    case 'make':
      return { type: first.type }
    case 'new':
      return { type: pointerTo(defaultType(first.type)) }
    case 'copy':
      return { type: INT }
    case 'min':
    case 'max':
      return extreme(name === 'min' ? '<' : '>', args)
    case 'real':
    case 'imag':
      return complexPart(args, { complex64: 'float32', complex128: 'float64' })
    case 'complex':
      return complexPart(args, { float32: 'complex64', float64: 'complex128' })
    case 'recover':
      return { type: { kind: 'interface', methods: [], embedded: [] } }
    case 'unsafe.Add':
      return { type: basic('unsafe.Pointer') }
    case 'unsafe.Slice':
      return { type: { kind: 'slice', elem: unary('*', first).type } }
    case 'unsafe.SliceData':
    case 'unsafe.StringData':
      return { type: pointerTo(itemType(first.type)) }
    case 'unsafe.String':
      return { type: STRING }
    default:
      return { type: name.startsWith('unsafe.') ? basic('uintptr') : { kind: 'tuple', items: [] } }
  }
}
