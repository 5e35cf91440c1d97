import { localType, snapshotOf } from '../model/declared-types.js'
import type { Frame } from '../model/frame.js'
import { FUNC, isErrorList, NIL, PREDECLARED, type Type } from '../model/types.js'
import { type Callee, nil, truth, unknown, type Value, type Variable } from '../model/values.js'
import type { Expr, ExprOf } from '../../syntax/tree.js'
import { typeSyntaxOf } from '../../syntax/walk.js'
import { composite, itemOf, sliced } from './collections.js'
import { constantAs, literal } from './constants.js'
import { asserted } from './conversions.js'
import { address, dereference, select } from './members.js'
import { binary, equalStructs, logical, not, unary } from './operators.js'

const BUILTINS = new Set(
  'append cap clear close copy delete len make max min new panic print println recover'.split(' '),
)

const callable = (callee: Callee): Value => ({
  ...unknown('a function is used as a value', FUNC),
  callee,
  isGlobal: true,
})

export function read(frame: Frame, variable: Variable): Value {
  const value = frame.flow.values.get(variable)
  if (!value) return unknown(`${variable.name} belongs to the function around this one`, variable.type)
  const isSet =
    frame.flow.facts.has(variable.name) &&
    (value.type.kind === 'error' ||
      value.type.kind === 'opaque' ||
      (isErrorList(value.type) && value.isDense))
  return isSet ? { ...value, isFailure: true } : value
}

function named(frame: Frame, name: string): Value {
  const local = frame.lookUp(name)
  if (local && 'id' in local) return read(frame, local)
  if (local) return local
  const type = localType(frame.scope, name)
  const member = type ? callable({ kind: 'conversion', type }) : frame.program.member(frame, undefined, name)
  if (member) return member
  if (name === 'true' || name === 'false') return truth(name === 'true')
  if (name === 'nil') return nil(NIL)
  if (PREDECLARED.has(name)) return callable({ kind: 'conversion', type: PREDECLARED.get(name)! })
  return BUILTINS.has(name)
    ? callable({ kind: 'builtin', name })
    : unknown(`${name} is not declared in the files that are built`)
}

function selected(frame: Frame, { operand, name }: ExprOf<'select'>): Value {
  const isQualifier =
    operand.kind === 'name' &&
    !frame.lookUp(operand.name) &&
    !frame.program.packages.originOf(frame.file, undefined, operand.name)
  const member = isQualifier ? frame.program.member(frame, operand.name, name) : undefined
  if (member) return member
  const owner = frame.expression(operand)
  if (owner.callee?.kind !== 'conversion') return select(frame, owner, name)
  // `T.Method` takes its receiver as the first argument.
  const { callee } = select(frame, unknown('', owner.callee.type), name)
  return callee?.kind === 'source'
    ? callable({ ...callee, receiver: undefined })
    : unknown(`${frame.textOf(operand)}.${name} is not translated`)
}

function indexed(frame: Frame, node: ExprOf<'index'>, hint: Type | undefined): Value {
  const owner = frame.expression(node.operand)
  const { callee } = owner
  const isGeneric = callee && (callee.kind !== 'outside' || callee.path !== '')
  if (!isGeneric) return itemOf(frame, owner, frame.expression(node.indexes[0]!), hint)
  const [whole, args] = [typeSyntaxOf(node), node.indexes.map(typeSyntaxOf)]
  if (callee.kind === 'conversion' && whole) return callable({ kind: 'conversion', type: frame.type(whole) })
  return callee.kind === 'source' && args.every((arg) => arg !== undefined)
    ? { ...owner, callee: { ...callee, typeArgs: args.map(frame.type) } }
    : owner
}

/** `isArgument`: nothing can assign to the variable while its address is in use. */
export function addressed(frame: Frame, node: Expr, isArgument = false): Value {
  const value = frame.expression(node)
  let root = node
  while ('operand' in root) root = root.operand
  const local =
    !isArgument && root.kind === 'name' && frame.assignments.has(root.name)
      ? frame.lookUp(root.name)
      : undefined
  if (!local || !('id' in local)) return address(value)
  const reason = 'the address of a variable that changes is not translated'
  if (local === frame.subject) frame.mutate(value, reason)
  else frame.escape(local, reason)
  return unknown(reason, address(value).type)
}

function prefixed(frame: Frame, { operator, operand }: ExprOf<'unary'>, hint: Type | undefined): Value {
  if (operator === '&') return addressed(frame, operand)
  const value = frame.expression(operand, hint?.kind === 'int' ? hint : undefined)
  if (operator !== '*') return unary(operator, value)
  const { callee } = value
  if (callee?.kind !== 'conversion') return dereference(frame, value)
  return callable({
    kind: 'conversion',
    type: { kind: 'pointer', text: `*${callee.type.text}`, elem: callee.type },
  })
}

function infixed(frame: Frame, { operator, left, right }: ExprOf<'binary'>, hint: Type | undefined): Value {
  if (operator === '&&' || operator === '||')
    return logical(frame, operator, frame.expression(left), () => frame.expression(right))
  const wanted = hint?.kind === 'int' ? hint : undefined
  let a = frame.expression(left, wanted)
  if (operator === '<<' || operator === '>>') {
    const count = frame.expression(right)
    if (!a.isUntyped || a.constant === undefined || count.constant !== undefined)
      return binary(operator, a, count)
    // In `1 << n`, the 1 has the type that it would have in the place of the whole.
    return { ...binary(operator, constantAs(a.constant, wanted ?? a.type) ?? a, count), isUntyped: !wanted }
  }
  const b = frame.expression(right, a.isUntyped ? wanted : a.type.kind === 'int' ? a.type : undefined)
  if (a.isUntyped && a.constant === undefined && !b.isUntyped) a = frame.expression(left, b.type)
  if (a.type.kind !== 'struct') return binary(operator, a, b)
  return operator === '==' ? equalStructs(frame, a, b) : not(equalStructs(frame, a, b))
}

/** Any expression but a call. `hint` is the type that its place asks for; a tuple asks for `ok` as well. */
export function expression(frame: Frame, node: Exclude<Expr, { kind: 'call' }>, hint?: Type): Value {
  switch (node.kind) {
    case 'number':
    case 'string':
    case 'rune':
      return literal(node)
    case 'name':
      return named(frame, node.name)
    case 'select':
      return selected(frame, node)
    case 'index':
      return indexed(frame, node, hint)
    case 'slice':
      return sliced(frame, node)
    case 'assert':
      return node.type
        ? asserted(frame, frame.expression(node.operand), frame.type(node.type), hint)
        : unknown('a type switch is misplaced')
    case 'unary':
      return prefixed(frame, node, hint)
    case 'binary':
      return infixed(frame, node, hint)
    case 'composite':
      return composite(frame, node, hint)
    case 'type':
      return callable({ kind: 'conversion', type: frame.type(node.type) })
    case 'func': {
      const { signature, body } = node
      const syntax = { name: '', receiver: undefined, typeParams: [], signature, body }
      const { file, scope, owner } = frame
      return callable({
        kind: 'source',
        syntax,
        file,
        scope: snapshotOf(scope),
        owner,
        place: frame.placeOf(node),
        label: `${file.package.name}$${frame.label}`,
      })
    }
  }
}
