import { report } from './context.js'
import type { Def, LeafDef, Run } from './description.js'
import { labelled } from './fault.js'
import type { FilterNode, RuleNode } from './nodes.js'

const runners = /* @__PURE__ */ new WeakMap<Def, Run>()

/** The interpreter of a schema: closures that are built once. */
export function runnerOf(def: Def): Run {
  if (!runners.has(def)) {
    const run = ([def, ...def.steps].find((part) => part.general)?.general!.pipeline ?? plainPipeline)(def)
    runners.set(def, def.around?.(run, def) ?? run)
  }
  return runners.get(def)!
}

type PlainStep = Pick<RuleNode, 'test' | 'fault' | 'above' | 'below'> & Partial<Pick<FilterNode, 'apply'>>

/** Runs a scalar and its plain steps, which need no status and ignore nil, or an object without steps. */
function plainPipeline(def: Def): Run {
  const { undefinedAt, nullAt, accepts } = def as Def & Partial<LeafDef>
  const parse = def.parser(def)
  // Nodes come in many shapes, which V8 reads slowly.
  const steps = (def.steps as readonly PlainStep[]).map(({ apply, test, fault, above = 0, below = 0 }) => ({
    apply,
    test,
    fault,
    above,
    below,
  }))
  return (value, ctx) => {
    if (!accepts?.(value)) {
      return value == null && (value === null ? nullAt : undefinedAt) !== undefined
        ? value
        : parse(value, ctx)
    }
    for (let i = 0, isBlocked = 0; i < steps.length; i++) {
      const { apply, test, fault, above, below } = steps[i]!
      const size = typeof value === 'string' ? value.length : (value as number)
      if (size > above && size < below) continue
      if (apply) value = apply(value, ctx)
      else if (!isBlocked && !test(value, ctx)) {
        report(ctx, labelled(fault, def))
        isBlocked = ctx.blocking
      }
    }
    return value
  }
}
