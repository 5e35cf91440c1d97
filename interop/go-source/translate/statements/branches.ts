// `if`, and the rules for leaving code out.
//
// Whatever the translation refuses, Go must refuse. So code can be left out only if skipping it makes nothing
// fail that would have passed: it may fail, but it may not return success or jump.

import { addEffects, allowForSkipped, join, type Target } from '../model/flow.js'
import type { Attempt, Frame } from '../model/frame.js'
import { headed, type Line } from '../model/lines.js'
import { BOOL } from '../model/types.js'
import { flawOf, PARTLY, unknown, type Value } from '../model/values.js'
import { type StatementOf, type SyntaxNode } from '../../syntax/tree.js'
import { stop } from './returns.js'
import { discarded } from './variables.js'

const alwaysFails = ({ flow, effects }: Attempt): boolean =>
  flow.isDead && !effects.mayPass && effects.jumps.size === 0

const canBeSkipped = ({ effects }: Attempt): boolean =>
  !effects.mayPass && effects.jumps.size === 0 && !effects.blocked

/** Takes in what code would do, without the code. */
function withoutCode(frame: Frame, { effects }: Attempt): void {
  addEffects(frame.effects, { ...effects, notes: [], refuses: false, acts: false })
  frame.isPartial ||= effects.mayFail
}

/** Leaves out a statement, which may have run in any of these ways or not at all. */
export function leaveOut(frame: Frame, node: SyntaxNode, ways: readonly Attempt[], reason: string): Line[] {
  frame.flow = ways.map(({ flow }) => flow).reduce(join, frame.flow)
  for (const way of ways) {
    withoutCode(frame, way)
    if (!way.flow.isDead || way.effects.jumps.size > 0) allowForSkipped(frame.flow, way.effects, reason)
  }
  if (ways.some(({ effects }) => effects.mayPass)) return stop(frame, node, reason)
  if (!ways.every(canBeSkipped)) frame.effects.blocked ??= reason
  else if (ways.some(({ effects }) => effects.mayFail)) frame.omit(node, reason)
  return []
}

function printIf(condition: Value, yes: readonly Line[], no: readonly Line[]): Line[] {
  if (no.length === 0) return yes.length === 0 ? discarded(condition) : headed(`if (${condition.code})`, yes)
  if (yes.length === 0) return headed(`if (!(${condition.code}))`, no)
  const [head, ...rest] = no
  const isChain =
    typeof head === 'string' &&
    head.startsWith('if (') &&
    rest.every((line) => typeof line !== 'function' && (typeof line !== 'string' || line.startsWith('}')))
  if (isChain && head.endsWith('{')) return [`if (${condition.code}) {`, yes, `} else ${head}`, ...rest]
  return [`if (${condition.code}) {`, yes, '} else {', no, '}']
}

/** In a branch that fails whatever happens, what is left out can change only the message. */
function attemptBranch(frame: Frame, facts: readonly string[] | undefined, translate: () => Line[]): Attempt {
  const { isPartial } = frame
  const attempt = frame.attempt(facts, translate)
  if (!alwaysFails(attempt) || attempt.effects.blocked) return attempt
  frame.isPartial = isPartial
  return { ...attempt, effects: { ...attempt.effects, notes: [] } }
}

export function branch(
  frame: Frame,
  node: SyntaxNode,
  given: Value,
  whenTrue: () => Line[],
  whenFalse: () => Line[],
): Line[] {
  if (given.constant !== undefined) return frame.scoped(given.constant ? whenTrue : whenFalse)
  const condition = given.type.kind === 'bool' ? given : unknown(flawOf(given) ?? PARTLY, BOOL)
  const about = condition.path ?? condition.about
  const blaming = (translate: () => Line[]) => (): Line[] => (
    (frame.blame = about ?? frame.blame),
    translate()
  )
  const yes = attemptBranch(frame, condition.whenTrue, blaming(whenTrue))
  const no = attemptBranch(frame, condition.whenFalse, blaming(whenFalse))
  if (!condition.unknown && !condition.lean) {
    for (const { effects } of [yes, no]) addEffects(frame.effects, effects)
    frame.flow = join(yes.flow, no.flow)
    // What follows an early success is about the same field.
    if (yes.flow.isDead && !yes.effects.mayFail) frame.blame = about ?? frame.blame
    return printIf(condition, yes.lines, no.lines)
  }

  // Go may take the `missed` branch where the translation takes the `other`, but never the reverse.
  const missesYes = condition.unknown ? alwaysFails(yes) || !alwaysFails(no) : condition.lean === 'under'
  const [missed, other] = missesYes ? [yes, no] : [no, yes]
  const reason = condition.unknown ?? condition.gap ?? PARTLY
  const keepsOther = alwaysFails(missed)
  if (!canBeSkipped(missed) || !(keepsOther || canBeSkipped(other)))
    return leaveOut(frame, node, [yes, no], reason)

  const dropped = [...(condition.unknown ? [missed] : []), ...(keepsOther ? [] : [other])]
  for (const way of [yes, no]) {
    if (dropped.includes(way)) withoutCode(frame, way)
    else addEffects(frame.effects, way.effects)
  }
  frame.isPartial ||= missed.effects.mayFail
  if ([...dropped, ...(condition.gap ? [missed] : [])].some(({ effects }) => effects.mayFail))
    frame.omit(node, reason)
  frame.flow = keepsOther ? other.flow : join(frame.flow, join(yes.flow, no.flow))
  for (const way of keepsOther ? [] : [yes, no])
    if (!way.flow.isDead) allowForSkipped(frame.flow, way.effects, reason)
  const [yesLines, noLines] = [yes, no].map((way) => (dropped.includes(way) ? [] : way.lines))
  if (condition.unknown) return [...yesLines!, ...noLines!]
  return yesLines!.length + noLines!.length === 0 ? [] : printIf(condition, yesLines!, noLines!)
}

export function ifStatement(frame: Frame, node: StatementOf<'if'>): Line[] {
  const { block } = frame.program
  const condition = frame.expression(node.condition)
  return branch(
    frame,
    node,
    condition,
    () => block(frame, node.body),
    () => block(frame, node.otherwise ?? []),
  )
}

/** Translates what `break` can leave. */
export function breakable(frame: Frame, target: Target, translate: () => Line[]): Attempt {
  const { targets } = frame
  frame.targets = [...targets, target]
  const result = frame.attempt([], translate)
  frame.targets = targets
  result.effects.jumps.delete(target)
  return { ...result, flow: target.breaks.reduce(join, result.flow) }
}

/** Keeps a loop or a switch, unless a jump in it depends on what is not known. */
export function kept(
  frame: Frame,
  node: SyntaxNode,
  attempt: Attempt,
  reason = attempt.effects.blocked,
): Line[] {
  if (reason)
    return leaveOut(
      frame,
      node,
      [{ ...attempt, effects: { ...attempt.effects, blocked: undefined } }],
      reason,
    )
  addEffects(frame.effects, attempt.effects)
  frame.flow = attempt.flow
  return attempt.lines
}

export const newTarget = (goLabel: string | undefined, isLoop: boolean, isNative = true): Target => ({
  goLabel,
  isLoop,
  isNative,
  breaks: [],
  continues: [],
})
