// `if`, and the rules for leaving code out.
//
// Whatever the translation refuses, Go must refuse. So code can be left out only if skipping it makes nothing
// fail that would have passed: it may fail, but it may not return success or jump.

import * as ts from '../../../typescript/build.js'
import type { StatementOf, SyntaxNode } from '../../syntax/tree.js'
import { addEffects, allowForSkipped, join, type Target } from '../model/flow.js'
import type { Attempt, FunctionState } from '../model/function-state.js'
import { BOOL } from '../model/types.js'
import { flawOf, PARTLY, unknown, type Value } from '../model/values.js'
import { stop } from './returns.js'
import { discarded } from './variables.js'

const alwaysFails = ({ flow, effects }: Attempt): boolean =>
  flow.isDead && !effects.mayPass && effects.jumps.size === 0

const canBeSkipped = ({ effects }: Attempt): boolean =>
  !effects.mayPass && effects.jumps.size === 0 && !effects.blocked

/** Takes in what code would do, without the code. */
function withoutCode(state: FunctionState, { effects }: Attempt): void {
  addEffects(state.effects, { ...effects, notes: [], refuses: false, acts: false })
  state.isPartial ||= effects.mayFail
}

/** Leaves out a statement, which may have run in any of these ways or not at all. */
export function leaveOut(
  state: FunctionState,
  node: SyntaxNode,
  ways: readonly Attempt[],
  reason: string,
): ts.Statement[] {
  state.flow = ways.map(({ flow }) => flow).reduce(join, state.flow)
  for (const way of ways) {
    withoutCode(state, way)
    if (!way.flow.isDead || way.effects.jumps.size > 0) allowForSkipped(state.flow, way.effects, reason)
  }
  if (ways.some(({ effects }) => effects.mayPass)) return stop(state, node, reason)
  if (!ways.every(canBeSkipped)) state.effects.blocked ??= reason
  else if (ways.some(({ effects }) => effects.mayFail)) state.omit(node, reason)
  return []
}

function ifOf(condition: Value, yes: ts.Block, no: ts.Block): ts.Statement[] {
  if (yes.length > 0) return [{ kind: 'if', test: condition.code, yes, no }]
  return no.length > 0
    ? [{ kind: 'if', test: ts.not(condition.code), yes: no, no: [] }]
    : discarded(condition)
}

/** In a branch that fails whatever happens, what is left out can change only the message. */
function attemptBranch(
  state: FunctionState,
  facts: readonly string[] | undefined,
  translate: () => ts.Statement[],
): Attempt {
  const { isPartial } = state
  const attempt = state.attempt(facts, translate)
  if (!alwaysFails(attempt) || attempt.effects.blocked) return attempt
  state.isPartial = isPartial
  return { ...attempt, effects: { ...attempt.effects, notes: [] } }
}

export function branch(
  state: FunctionState,
  node: SyntaxNode,
  given: Value,
  whenTrue: () => ts.Statement[],
  whenFalse: () => ts.Statement[],
): ts.Statement[] {
  if (given.constant !== undefined) return state.scoped(given.constant ? whenTrue : whenFalse)
  const condition = given.type.kind === 'bool' ? given : unknown(flawOf(given) ?? PARTLY, BOOL)
  const about = condition.path ?? condition.about
  const blaming = (translate: () => ts.Statement[]) => (): ts.Statement[] => (
    (state.blame = about ?? state.blame),
    translate()
  )
  const yes = attemptBranch(state, condition.whenTrue, blaming(whenTrue))
  const no = attemptBranch(state, condition.whenFalse, blaming(whenFalse))
  if (!condition.unknown && !condition.approximation) {
    for (const { effects } of [yes, no]) addEffects(state.effects, effects)
    state.flow = join(yes.flow, no.flow)
    // What follows an early success is about the same field.
    if (yes.flow.isDead && !yes.effects.mayFail) state.blame = about ?? state.blame
    return ifOf(condition, yes.statements, no.statements)
  }

  // Go may take the `missed` branch where the translation takes the `other`, but never the reverse.
  const missesYes = condition.unknown
    ? alwaysFails(yes) || !alwaysFails(no)
    : condition.approximation === 'under'
  const [missed, other] = missesYes ? [yes, no] : [no, yes]
  const reason = condition.unknown ?? condition.gap ?? PARTLY
  const keepsOther = alwaysFails(missed)
  if (!canBeSkipped(missed) || !(keepsOther || canBeSkipped(other)))
    return leaveOut(state, node, [yes, no], reason)

  const dropped = [...(condition.unknown ? [missed] : []), ...(keepsOther ? [] : [other])]
  for (const way of [yes, no]) {
    if (dropped.includes(way)) withoutCode(state, way)
    else addEffects(state.effects, way.effects)
  }
  state.isPartial ||= missed.effects.mayFail
  if ([...dropped, ...(condition.gap ? [missed] : [])].some(({ effects }) => effects.mayFail))
    state.omit(node, reason)
  state.flow = keepsOther ? other.flow : join(state.flow, join(yes.flow, no.flow))
  for (const way of keepsOther ? [] : [yes, no])
    if (!way.flow.isDead) allowForSkipped(state.flow, way.effects, reason)
  const [yesCode, noCode] = [yes, no].map((way) => (dropped.includes(way) ? [] : way.statements))
  if (condition.unknown) return [...yesCode!, ...noCode!]
  return yesCode!.length + noCode!.length === 0 ? [] : ifOf(condition, yesCode!, noCode!)
}

export function ifStatement(state: FunctionState, node: StatementOf<'if'>): ts.Statement[] {
  const { block } = state.program
  const condition = state.expression(node.condition)
  return branch(
    state,
    node,
    condition,
    () => block(state, node.body),
    () => block(state, node.otherwise ?? []),
  )
}

/** Translates what `break` can leave. */
export function breakable(state: FunctionState, target: Target, translate: () => ts.Statement[]): Attempt {
  const { targets } = state
  state.targets = [...targets, target]
  const result = state.attempt([], translate)
  state.targets = targets
  result.effects.jumps.delete(target)
  const statements: ts.Statement[] = target.label
    ? [{ kind: 'labelled', label: target.label, body: result.statements }]
    : result.statements
  return { ...result, statements, flow: target.breaks.reduce(join, result.flow) }
}

/** Keeps a loop or a switch, unless a jump in it depends on what is not known. */
export function kept(
  state: FunctionState,
  node: SyntaxNode,
  attempt: Attempt,
  reason = attempt.effects.blocked,
): ts.Statement[] {
  if (reason)
    return leaveOut(
      state,
      node,
      [{ ...attempt, effects: { ...attempt.effects, blocked: undefined } }],
      reason,
    )
  addEffects(state.effects, attempt.effects)
  state.flow = attempt.flow
  return attempt.statements
}

export const newTarget = (goLabel: string | undefined, isLoop: boolean, isNative = true): Target => ({
  goLabel,
  isLoop,
  isNative,
  breaks: [],
  continues: [],
})
