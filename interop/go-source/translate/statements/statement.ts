import { newScope } from '../model/declared-types.js'
import * as ts from '../../../typescript/build.js'
import { neverCompletes } from '../../../typescript/walk.js'
import type { Block, ExprOf, Statement, StatementOf } from '../../syntax/tree.js'
import { NO_CODE } from '../model/code.js'
import { addEffects, copyOf, type Target } from '../model/flow.js'
import type { FunctionState } from '../model/function-state.js'
import { resultsOf, unknown } from '../model/values.js'
import { ifStatement } from './branches.js'
import { forStatement, rangeStatement } from './loops.js'
import { returnStatement, setResults, stop } from './returns.js'
import { switchStatement, typeSwitch } from './switches.js'
import { assignStatement, varSpec } from './value-lists.js'
import { discarded } from './variables.js'
import { expansionOf, leadingCall } from '../calls/expansion.js'
import { canDefer, isIdle } from './deferred.js'

function jump(state: FunctionState, node: StatementOf<'break' | 'continue'>): ts.Statement[] {
  const candidates = state.targets.filter(({ isLoop }) => isLoop || node.kind === 'break')
  const target = candidates.findLast(({ goLabel }) => node.label === undefined || goLabel === node.label)
  return target
    ? jumpTo(state, target, node.kind, candidates)
    : stop(state, node, `this ${node.kind} is not translated`)
}

function jumpTo(
  state: FunctionState,
  target: Target,
  kind: 'break' | 'continue',
  candidates: readonly Target[] = [],
): ts.Statement[] {
  target[kind === 'break' ? 'breaks' : 'continues'].push(copyOf(state.flow))
  state.effects.jumps.add(target)
  state.flow.isDead = true
  if (target.isNative && target === candidates.findLast(({ isNative }) => isNative)) return [{ kind }]
  target.label ??= state.claim(target.goLabel ?? 'cases')
  return [{ kind: target.isNative ? kind : 'break', label: target.label }]
}

/** For a statement whose effects cannot be followed. */
function giveUp(state: FunctionState, node: Statement, reason: string): ts.Statement[] {
  state.mutate(unknown(reason), reason)
  return stop(state, node, reason)
}

function leave(state: FunctionState, node: StatementOf<'return'>): ts.Statement[] {
  const expansion = state.expansions.at(-1)
  if (expansion) {
    const { body, results, target } = expansion
    return [
      ...setResults(state, node, results),
      ...(node === body.at(-1) ? [] : jumpTo(state, target, 'break')),
    ]
  }
  if (state.deferred.length === 0) return returnStatement(state, node)
  const statements = setResults(state, node, state.namedResults)
  for (const value of state.deferred)
    statements.push(
      ...(expansionOf(state, value, true)?.statements ??
        statement(state, { ...node, kind: 'expression', value })),
    )
  return state.flow.isDead || neverCompletes(statements)
    ? statements
    : [...statements, ...returnStatement(state, { ...node, values: [] })]
}

function statement(state: FunctionState, node: Statement, label?: string): ts.Statement[] {
  if (state.isStale) return []
  state.program.visit(state, node)
  if ('init' in node && node.init) {
    const { init } = node
    const { scope } = state
    state.scope = newScope(scope)
    const statements = [...statement(state, init), ...statement(state, { ...node, init: undefined }, label)]
    state.scope = scope
    return statements
  }
  const call = leadingCall(node)
  const expansion = call && !state.expanded.has(call) && expansionOf(state, call)
  if (expansion) {
    state.expanded.set(call, expansion.value)
    const rest = statement(state, node, label)
    state.expanded.delete(call)
    return [...expansion.statements, ...rest]
  }
  switch (node.kind) {
    case 'expression': {
      const value = state.expression(node.value)
      if (resultsOf(value)?.length !== 0) return value.acts ? [ts.run(value.code)] : discarded(value)
      return value.code === NO_CODE ? [] : [(state.flow.isDead ? ts.returns : ts.run)(value.code)]
    }
    case 'assign':
      return assignStatement(state, node)
    case 'var':
      return node.specs.flatMap((spec) => varSpec(state, spec, node.from))
    case 'const':
    case 'localType':
      return []
    case 'return':
      return leave(state, node)
    case 'block':
      return state.scoped(() => block(state, node.body))
    case 'if':
      return ifStatement(state, node)
    case 'switch':
      return switchStatement(state, node, label)
    case 'typeSwitch':
      return typeSwitch(state, node, label)
    case 'for':
      return forStatement(state, node, label)
    case 'range':
      return rangeStatement(state, node, label)
    case 'labelled':
      return statement(state, node.statement, node.label)
    case 'break':
    case 'continue':
      return jump(state, node as StatementOf<'break' | 'continue'>)
    case 'defer':
      if (isIdle(state, node.value)) return []
      if (!canDefer(state, node)) return giveUp(state, node, 'defer is not translated')
      state.deferred = [node.value as ExprOf<'call'>, ...state.deferred]
      return []
    case 'send':
    case 'channelSelect':
      return giveUp(state, node, 'a channel is not translated')
    default:
      return giveUp(state, node, `${node.kind} is not translated`)
  }
}

export function block(state: FunctionState, body: Block): ts.Statement[] {
  const statements: ts.Statement[] = []
  for (const node of body) {
    if (state.flow.isDead) break
    if (!neverCompletes(statements)) {
      statements.push(...statement(state, node))
      continue
    }
    // The translation has stopped, but its callers must know what else Go may do.
    const { effects } = state
    state.effects = { ...effects, notes: [] }
    statement(state, node)
    const unprinted = { ...state.effects, notes: [], refuses: false, acts: false }
    addEffects((state.effects = effects), unprinted)
  }
  return statements
}
