import { newScope } from '../model/declared-types.js'
import * as ts from '../../../typescript/build.js'
import { neverCompletes } from '../../../typescript/walk.js'
import type { Block, Statement, StatementOf } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import { NO_CODE } from '../model/code.js'
import { addEffects, copyOf } from '../model/flow.js'
import type { FunctionState } from '../model/function-state.js'
import { resultsOf, unknown } from '../model/values.js'
import { ifStatement } from './branches.js'
import { forStatement, rangeStatement } from './loops.js'
import { returnStatement, stop } from './returns.js'
import { switchStatement, typeSwitch } from './switches.js'
import { assignStatement, varSpec } from './value-lists.js'
import { discarded } from './variables.js'

function jump(state: FunctionState, node: StatementOf<'break' | 'continue'>): ts.Statement[] {
  const candidates = state.targets.filter(({ isLoop }) => isLoop || node.kind === 'break')
  const target = candidates.findLast(({ goLabel }) => node.label === undefined || goLabel === node.label)
  if (!target) return stop(state, node, `this ${node.kind} is not translated`)
  target[node.kind === 'break' ? 'breaks' : 'continues'].push(copyOf(state.flow))
  state.effects.jumps.add(target)
  state.flow.isDead = true
  if (target.isNative && target === candidates.findLast(({ isNative }) => isNative))
    return [{ kind: node.kind }]
  target.label ??= state.claim(target.goLabel ?? 'cases')
  return [{ kind: target.isNative ? node.kind : 'break', label: target.label }]
}

/** For a statement whose effects cannot be followed. */
function giveUp(state: FunctionState, node: Statement, reason: string): ts.Statement[] {
  state.mutate(unknown(reason), reason)
  return stop(state, node, reason)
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
      return returnStatement(state, node)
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
    case 'defer': {
      // A deferred call may turn a panic into success, or change the results.
      const isCleanUp =
        node.value.kind === 'call' &&
        'name' in node.value.callee &&
        /^(?:Close|R?Unlock|End|Done|cancel)$/.test(node.value.callee.name)
      return isCleanUp && nodesIn(node.value).every(({ kind }) => kind !== 'func')
        ? []
        : giveUp(state, node, 'defer is not translated')
    }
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
