import { BROKEN, DONE, FAILED, INNER_FAILED, NULL, SKIP_FILTERS, SKIP_RULES, UNDEFINED } from './constants.js'
import { type Context, markUnfit, report, type Unfit } from './context.js'
import type { Def, Fault, Run } from './description.js'
import { labelled } from './fault.js'
import { isUnproven, markUnproven, needsProof } from './narrowing.js'
import type { Despite, FilterNode, Node, RuleNode } from './nodes.js'

/** Whether the value's status keeps a rule from running. */
export const isBlocked = ({ status, blocking }: Context, despite: Despite): boolean =>
  (status & ((despite ? blocking & FAILED : blocking) | (despite === 'anything' ? 0 : BROKEN))) !== 0

export function fail(ctx: Context, fault: Fault): void {
  ctx.status |= FAILED
  report(ctx, fault)
}

function buildRule(node: RuleNode, owner: Def): Run {
  const { test, onNil, despite, refine, impure, narrows } = node
  const fault = labelled(node.fault, owner)
  const isWary = needsProof(node)
  return (value, ctx) => {
    const { status } = ctx
    const isHeld =
      status !== 0 && (isBlocked(ctx, despite) || (isWary && isUnproven(ctx.findings, ctx.start)))
    // A narrowing rule that is held back reports nothing, but callbacks must still learn whether it holds.
    if (status & SKIP_RULES || (isHeld && (!narrows || status & BROKEN))) return value
    if (value == null && onNil !== 'test' ? onNil === 'pass' : !(isHeld && impure) && test(value, ctx))
      return value
    if (!isHeld) fail(ctx, refine ? { ...fault, ...refine(value) } : fault)
    if (narrows === 'nil' ? value == null : narrows) markUnproven(ctx.findings)
    return value
  }
}

const buildFilter =
  ({ apply, seesNil }: FilterNode): Run =>
  (value, ctx) =>
    ctx.status & (BROKEN | SKIP_FILTERS) || (value == null && !seesNil) ? value : apply(value, ctx)

export const builderOf = ({ op, build }: Node): ((node: never, owner: Def) => Run) =>
  build ?? (op === 'rule' ? buildRule : buildFilter)

export const buildSteps = (nodes: readonly Node[], owner: Def): Run[] =>
  nodes.map((node) => builderOf(node)(node as never, owner))

export function runSteps(
  steps: readonly Run[],
  value: unknown,
  ctx: Context,
  from = 0,
  to = steps.length,
): unknown {
  // No step runs after one that has to wait.
  const { waiting } = ctx
  while (from < to && !(ctx.status & DONE || ctx.halted || ctx.waiting > waiting))
    value = steps[from++]!(value, ctx)
  return value
}

/** Runs a base and then any steps, which tell one another through `ctx.status` how the value has fared. */
export function pipeline(def: Def): Run {
  const { undefinedAt, nullAt, zero } = def
  const parse = def.parser(def)
  const steps = buildSteps(def.steps, def)
  if (steps.length === 0 && (undefinedAt ?? nullAt ?? zero) === undefined) return parse

  return (value, ctx) => {
    if (zero && value == null && zero.when & (value === null ? NULL : UNDEFINED)) value = zero.input
    const { unfit, waiting } = ctx
    const start = ctx.findings.length
    const joinsAt = value === undefined ? undefinedAt : value === null ? nullAt : undefined
    if (joinsAt === undefined) value = parse(value, ctx)
    ctx.start = start
    ctx.status = ctx.findings.length > start ? INNER_FAILED : 0
    if (ctx.unfit > unfit) {
      if ((value as Unfit).partial === undefined) return value
      value = (value as Unfit).partial
      ctx.status |= BROKEN
    } else if (joinsAt) {
      ctx.status = SKIP_FILTERS | SKIP_RULES
      runSteps(steps, value, ctx, 0, joinsAt)
      ctx.status &= ~(SKIP_FILTERS | SKIP_RULES | DONE)
    }
    if (ctx.waiting === waiting) value = runSteps(steps, value, ctx, joinsAt)
    return ctx.status & BROKEN ? markUnfit(value) : value
  }
}
