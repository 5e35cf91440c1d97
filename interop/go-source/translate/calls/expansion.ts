// A function that assigns through a parameter is translated where it is called, so that it writes to the caller's
// variables.

import type * as ts from '../../../typescript/build.js'
import type { Expr, ExprOf, Statement } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import { zeroValue } from '../expressions/conversions.js'
import { addressed, read } from '../expressions/expression.js'
import {
  aliasList,
  aliasOf,
  extended,
  followed,
  locationOf,
  memberLocation,
  valueAt,
} from '../expressions/locations.js'
import { newScope } from '../model/declared-types.js'
import { addEffects, omissionsIn } from '../model/flow.js'
import type { FunctionState } from '../model/function-state.js'
import { type Location, type SourceCallee, tuple, type Value, type Variable } from '../model/values.js'
import { breakable, kept, newTarget } from '../statements/branches.js'
import { declare, discarded, settled } from '../statements/variables.js'
import { parametersOf, readBody } from './bodies.js'
import { typeArguments } from './generics.js'
import { argumentsOf } from './source-calls.js'

/** Each level may multiply the code. */
const MAX_EXPANSION_DEPTH = 6

type Call = ExprOf<'call'>

/** The call that a statement makes before anything else. */
export function leadingCall(node: Statement): Call | undefined {
  const [only, other] =
    node.kind === 'expression'
      ? [node.value]
      : node.kind === 'return' || (node.kind === 'assign' && /^:?=$/.test(node.operator))
        ? node.values
        : []
  return only?.kind === 'call' && !other ? only : undefined
}

function receiverLocation(
  state: FunctionState,
  { operand, name }: ExprOf<'select'>,
  { syntax }: SourceCallee,
): Location | undefined {
  const owner = locationOf(state, operand)
  const location = owner && memberLocation(state, owner, name)
  if (!location || syntax.receiver?.type.kind !== 'pointer') return location && followed(state, location)
  return valueAt(state, location).type.kind === 'pointer' ? location : extended(location, '&')
}

/** Binds the parameters, translates the body, and gives the variables that hold the results. */
function expanded(
  state: FunctionState,
  node: Call,
  callee: SourceCallee,
  statements: ts.Statement[],
): Variable[] {
  const { checker, summaries } = state.program
  const { signature, body = [] } = callee.syntax
  const given = node.args.map((arg) =>
    arg.kind === 'unary' && arg.operator === '&'
      ? addressed(state, arg.operand, true)
      : settled(state, state.expression(arg), arg),
  )
  const args = argumentsOf(state, callee, { args: given, spreads: node.spreads, node })
  const sources = [...(callee.receiver ? [(node.callee as ExprOf<'select'>).operand] : []), ...node.args]
  const params = parametersOf(callee)
  const symbols = params.map(({ name, from }) =>
    name ? checker.symbolAt(callee.file, from, name) : undefined,
  )
  const isWritten = (source: Expr): boolean => summaries.at(source, state.file).has('store')
  const aliases = sources.slice(0, params.length).map((source, i) => {
    const symbol = symbols[i]
    if (symbol?.kind !== 'local' || symbol.mayChange || args[i]!.isBoxed || !isWritten(source))
      return undefined
    if (signature.isVariadic && !node.spreads && i === params.length - 1)
      return aliasList(state, sources.slice(i))
    return aliasOf(
      state,
      callee.receiver && i === 0
        ? receiverLocation(state, node.callee as ExprOf<'select'>, callee)
        : locationOf(state, source),
    )
  })

  state.file = callee.file
  state.scope = newScope(state.scope, typeArguments(checker, callee, args))
  readBody(state, body)
  args.forEach((value, i) => {
    const [binding, alias] = [symbols[i] ?? { name: '_' }, aliases[i]]
    if (alias) state.scope.locals.set(binding, alias)
    statements.push(
      ...(alias ? discarded(value) : declare(state, binding, value, `${node.from} argument ${i}`)),
    )
  })
  const results = signature.results.map((result, i) => {
    const binding = result.name && result.name !== '_' ? state.bindingOf(result) : { name: 'result' }
    state.assignments.set(binding, [node])
    statements.push(
      ...declare(state, binding, zeroValue(state, state.type(result.type)), `${node.from} result ${i}`),
    )
    return state.lookUp(binding) as Variable
  })
  const target = newTarget(undefined, false, false)
  state.expansions = [...state.expansions, { body, results, target }]
  const attempt = breakable(state, target, () => state.program.block(state, body))
  if (results.length > 0 && attempt.effects.blocked) state.effects.stops = true
  statements.push(...kept(state, node, attempt))
  return results
}

/** The statements of a call, and its results. Nothing where it is better translated as a function. */
export function expansionOf(
  state: FunctionState,
  node: Call,
  isForced = false,
): { statements: ts.Statement[]; value: Value } | undefined {
  const { checker, summaries } = state.program
  const { kind } = checker.calleeOf(node, state.file)
  const receiver =
    node.callee.kind === 'select' && !checker.symbolOf(node.callee, state.file) ? [node.callee.operand] : []
  const isWriter = (source: Expr): boolean =>
    summaries.at(source, state.file).has('store') && locationOf(state, source) !== undefined
  if ((kind !== 'function' && kind !== 'literal') || state.expansions.length >= MAX_EXPANSION_DEPTH)
    return undefined
  if (!isForced && ![...receiver, ...node.args].some(isWriter)) return undefined

  const { file, body, expansions, isPartial, stopReason } = state
  let results: Variable[] | undefined
  const { statements, flow, effects } = state.attempt([], () => {
    const { callee } = state.expression(node.callee)
    const inner = callee?.kind === 'source' ? callee.syntax.body : undefined
    if (callee?.kind !== 'source' || !inner || (callee.scope && callee.owner !== state.owner)) return []
    const isOpen = [state, state.owner, ...expansions].some((each) => each.body === inner)
    const isPlain =
      nodesIn(inner).every((each) => each.kind !== 'defer') &&
      Boolean(callee.receiver) === receiver.length > 0
    const made: ts.Statement[] = []
    if (!isOpen && isPlain && node.args.every((arg) => checker.typeOf(arg, file).kind !== 'tuple'))
      results = expanded(state, node, callee, made)
    return made
  })
  Object.assign(state, { file, body, expansions })
  // Only a function can say that its results leave a check out.
  const isPartly =
    results?.length &&
    (omissionsIn(effects.notes).length > 0 || results.some((each) => flow.values.get(each)?.unknown))
  if (!results || effects.stops || isPartly || flow.isDead)
    return void Object.assign(state, { isPartial, stopReason })
  addEffects(state.effects, effects)
  state.flow = flow
  const values = results.map((variable) => read(state, variable))
  return { statements, value: values.length === 1 ? values[0]! : tuple(values) }
}
