import {
  BROKEN,
  type Context,
  DONE,
  INNER_FAILED,
  markUnfit,
  SKIP_FILTERS,
  SKIP_RULES,
  type Unfit,
} from './context.js'
import { type Def, NULL, type Run, UNDEFINED } from './description.js'
import type { Node } from './nodes.js'

const runners = /* @__PURE__ */ new WeakMap<Def, Run>()

/** The interpreter of a schema: closures that are built once. */
export function runnerOf(def: Def): Run {
  let run = runners.get(def)
  if (!run) {
    run = pipeline(def)
    runners.set(def, (run = def.around?.(run, def) ?? run))
  }
  return run
}

export const buildSteps = (nodes: readonly Node[], owner: Def): Run[] =>
  nodes.map((node) => node.build(node as never, owner))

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

function pipeline(def: Def): Run {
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
