import type { Expr, ExprOf } from '../../syntax/tree.js'
import { typeSyntaxOf } from '../../syntax/walk.js'
import { rootOf } from '../model/assigned-variables.js'
import { snapshotOf } from '../model/declared-types.js'
import type { FunctionState } from '../model/function-state.js'
import { FUNC, isErrorList, NIL, type Type } from '../model/types.js'
import { type Callee, constant, nil, truth, unknown, type Value, type Variable } from '../model/values.js'
import { composite, itemOf, sliced } from './collections.js'
import { constantAs, literal } from './constants.js'
import { asserted } from './conversions.js'
import { emptyGroup, isGroup } from './error-values.js'
import { address, dereference, select } from './members.js'
import { binary, equalStructs, logical, not, unary } from './operators.js'
import { locationOf, valueAt } from './locations.js'

const callable = (callee: Callee): Value => ({
  ...unknown('a function is used as a value', FUNC),
  callee,
  isGlobal: true,
})

export function read(state: FunctionState, variable: Variable): Value {
  const value = state.flow.values.get(variable)
  if (!value) return unknown(`${variable.name} belongs to the function around this one`, variable.type)
  const isSet =
    state.flow.facts.has(variable.name) &&
    (value.type.kind === 'error' ||
      value.type.kind === 'opaque' ||
      (isErrorList(value.type) && value.isDense))
  return isSet ? { ...value, isFailure: true } : value
}

export const valueOfLocal = (state: FunctionState, local: Variable | Value): Value =>
  'id' in local ? read(state, local) : local.alias ? valueAt(state, local.alias) : local

function named(state: FunctionState, node: ExprOf<'name'>): Value {
  const { checker, types } = state.program
  const symbol = checker.symbolOf(node, state.file)
  if (!symbol) return unknown(`${node.name} is not declared in the files that are built`)
  const local = state.lookUp(symbol)
  if (local) return valueOfLocal(state, local)
  const isPredeclared = symbol.kind === 'basic' || (symbol.kind === 'type' && symbol.file.package.path === '')
  if (isPredeclared || symbol.kind === 'typeParameter')
    return callable({
      kind: 'conversion',
      type: types.lower(checker.typeOfSymbol(symbol), state.scope.types),
    })
  if (symbol.kind !== 'builtin') return state.program.member(state, symbol)
  const { name } = symbol
  if (name === 'true' || name === 'false') return truth(name === 'true')
  return name === 'nil' ? nil(NIL) : callable({ kind: 'builtin', name })
}

function selected(state: FunctionState, node: ExprOf<'select'>): Value {
  const { operand, name } = node
  const symbol = state.program.checker.symbolOf(node, state.file)
  if (symbol) return state.program.member(state, symbol)
  const owner =
    operand.kind === 'unary' && operand.operator === '&'
      ? addressed(state, operand.operand, true)
      : state.expression(operand)
  if (owner.callee?.kind !== 'conversion') {
    const member = select(state, owner, name)
    const { receiver, syntax } = member.callee?.kind === 'source' ? member.callee : {}
    if (syntax?.receiver?.type.kind === 'pointer' && receiver?.type.kind !== 'pointer')
      state.addressed.add(state.bindingOf(rootOf(operand)))
    return member
  }
  // `T.Method` takes its receiver as the first argument.
  const { callee } = select(state, unknown('', owner.callee.type), name)
  return callee?.kind === 'source'
    ? callable({ ...callee, receiver: undefined })
    : unknown(`${state.textOf(operand)}.${name} is not translated`)
}

function indexed(state: FunctionState, node: ExprOf<'index'>, hint: Type | undefined): Value {
  const owner = state.expression(node.operand)
  const { callee } = owner
  const isGeneric = callee && (callee.kind !== 'outside' || callee.path !== '')
  if (!isGeneric) return itemOf(state, owner, state.expression(node.indexes[0]!), hint)
  const [whole, args] = [typeSyntaxOf(node), node.indexes.map(typeSyntaxOf)]
  if (callee.kind === 'conversion' && whole) return callable({ kind: 'conversion', type: state.type(whole) })
  return (callee.kind === 'source' || callee.kind === 'outside') && args.every((arg) => arg !== undefined)
    ? { ...owner, callee: { ...callee, typeArgs: args.map(state.type) } }
    : owner
}

/** `isArgument`: nothing can assign to the variable while its address is in use. */
export function addressed(state: FunctionState, node: Expr, isArgument = false): Value {
  const value = state.expression(node)
  if (node.kind === 'composite' && isGroup(value.type)) return emptyGroup(value)
  const root = state.bindingOf(rootOf(node))
  const local = !isArgument && state.assignments.has(root) ? state.lookUp(root) : undefined
  if (!local || !('id' in local)) return address(value)
  const reason = 'the address of a variable that changes is not translated'
  if (local === state.subject) state.mutate(value, reason)
  else state.escape(local, reason)
  return unknown(reason, address(value).type)
}

function prefixed(state: FunctionState, node: ExprOf<'unary'>, hint: Type | undefined): Value {
  const { operator, operand } = node
  if (operator === '&') {
    const pointer = addressed(state, operand)
    // The variable that holds it may be forgotten before code that is not followed gets it.
    const local =
      pointer.path || state.program.summaries.at(node, state.file).size === 0
        ? undefined
        : locationOf(state, operand)
    if (local) state.escape(local.variable, 'the address of a variable that changes is not translated')
    return pointer
  }
  const value = state.expression(operand, hint?.kind === 'int' ? hint : undefined)
  if (operator !== '*') return unary(operator, value)
  const { callee } = value
  if (callee?.kind !== 'conversion') return dereference(state, value)
  return callable({
    kind: 'conversion',
    type: { kind: 'pointer', text: `*${callee.type.text}`, elem: callee.type },
  })
}

function infixed(
  state: FunctionState,
  { operator, left, right }: ExprOf<'binary'>,
  hint: Type | undefined,
): Value {
  if (operator === '&&' || operator === '||')
    return logical(state, operator, state.expression(left), () => state.expression(right))
  const wanted = hint?.kind === 'int' ? hint : undefined
  let a = state.expression(left, wanted)
  if (operator === '<<' || operator === '>>') {
    const count = state.expression(right)
    if (!a.isUntyped || a.constant === undefined || count.constant !== undefined)
      return binary(operator, a, count)
    // In `1 << n`, the 1 has the type that it would have in the place of the whole.
    return { ...binary(operator, constantAs(a.constant, wanted ?? a.type) ?? a, count), isUntyped: !wanted }
  }
  const b = state.expression(right, a.isUntyped ? wanted : a.type.kind === 'int' ? a.type : undefined)
  if (a.isUntyped && a.constant === undefined && !b.isUntyped) a = state.expression(left, b.type)
  if (a.type.kind !== 'struct') return binary(operator, a, b)
  return operator === '==' ? equalStructs(state, a, b) : not(equalStructs(state, a, b))
}

/** Any expression but a call. `hint` is the type that its place asks for; a tuple asks for `ok` as well. */
export function expression(state: FunctionState, node: Exclude<Expr, { kind: 'call' }>, hint?: Type): Value {
  switch (node.kind) {
    case 'number':
    case 'string':
    case 'rune':
      return literal(node)
    case 'name':
      return named(state, node)
    case 'select':
      return selected(state, node)
    case 'index':
      return indexed(state, node, hint)
    case 'slice':
      return sliced(state, node)
    case 'assert':
      return node.type
        ? asserted(state, state.expression(node.operand), state.type(node.type), hint)
        : unknown('a type switch is misplaced')
    case 'unary':
      return prefixed(state, node, hint)
    case 'binary': {
      const value = infixed(state, node, hint)
      // Go's constants are exact, so `0.1 + 0.2` is not the sum of two floats.
      const exact =
        value.constant === undefined ? undefined : state.program.checker.constantOf(node, state.file)
      const isOther = typeof exact === typeof value.constant && exact !== value.constant
      return isOther ? constant(exact!, value.type, value.isUntyped) : value
    }
    case 'composite':
      return composite(state, node, hint)
    case 'type':
      return callable({ kind: 'conversion', type: state.type(node.type) })
    case 'func': {
      const { signature, body } = node
      const syntax = { name: '', receiver: undefined, typeParams: [], signature, body }
      const { file, scope, owner } = state
      return callable({
        kind: 'source',
        syntax,
        file,
        scope: snapshotOf(scope),
        owner,
        place: state.placeOf(node),
        label: `${file.package.name}$${state.label}`,
      })
    }
  }
}
