import { BROKEN, DONE, FAILED, INNER_FAILED, NULL, SKIP_FILTERS, SKIP_RULES, UNDEFINED } from './constants.js'
import { type Context, markUnfit, report, type Unfit } from './context.js'
import type { Def, Fault, Run } from './description.js'
import { labelled } from './fault.js'
import type { Despite, FilterNode, Node, RuleNode } from './nodes.js'

/** Whether the value's status keeps a rule from running. */
export const isBlocked = ({ status, blocking }: Context, despite: Despite): boolean =>
  status !== 0 &&
  (status & ((despite ? blocking & FAILED : blocking) | (despite === 'anything' ? 0 : BROKEN))) !== 0

export function fail(ctx: Context, fault: Fault): void {
  ctx.status |= FAILED
  report(ctx, fault)
}

function buildRule(node: RuleNode, owner: Def): Run {
  const { test, onNil, despite, refine, above = 0, below = 0 } = node
  const fault = labelled(node.fault, owner)
  return (value, ctx) => {
    if (isBlocked(ctx, despite) || ctx.status & SKIP_RULES) return value
    const size = typeof value === 'string' || Array.isArray(value) ? value.length : value
    if (typeof size === 'number' && size > above && size < below) return value
    const passes = value == null && onNil !== 'test' ? onNil === 'pass' : test(value, ctx)
    if (!passes) fail(ctx, refine ? { ...fault, ...refine(value) } : fault)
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
  for (let i = from; i < to && !(ctx.status & DONE || ctx.halted); i++) value = steps[i]!(value, ctx)
  return value
}

/** Runs a base and then any steps, which tell one another through `ctx.status` how the value has fared. */
export function pipeline(def: Def): Run {
  const { undefinedAt, nullAt, zero } = def
  const parse = def.parser(def)
  const steps = buildSteps(def.steps, def)
  if (steps.length === 0 && (undefinedAt ?? nullAt ?? zero) === undefined) return parse

  return (input, ctx) => {
    if (zero && input == null && zero.when & (input === null ? NULL : UNDEFINED)) input = zero.input
    let value = input
    let from = input === undefined ? undefinedAt : input === null ? nullAt : undefined
    if (from === undefined) {
      from = 0
      const found = ctx.findings.length
      const unfit = ctx.unfit
      value = parse(input, ctx)
      ctx.start = found
      ctx.status = ctx.findings.length > found ? INNER_FAILED : 0
      if (ctx.unfit > unfit) {
        const { partial } = value as Unfit
        if (partial === undefined) return value
        value = partial
        ctx.status |= BROKEN
      }
    } else {
      ctx.start = ctx.findings.length
      ctx.status = SKIP_FILTERS | SKIP_RULES
      runSteps(steps, value, ctx, 0, from)
      ctx.status &= ~(SKIP_FILTERS | SKIP_RULES | DONE)
    }
    value = runSteps(steps, value, ctx, from)
    return ctx.status & BROKEN ? markUnfit(value) : value
  }
}
