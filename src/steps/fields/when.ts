import { once } from '../../core/isolate.js'
import type { Def, Run } from '../../core/description.js'
import type { Bind, FieldPath, GroupNode, Guard } from '../../core/nodes.js'
import { buildSteps } from '../../core/pipeline.js'
import type { AnyStep } from '../../define/schema.js'
import { group, runConditional } from '../logic/group.js'
import type { GroupStep, Steps } from '../logic/types.js'
import { type EmptyOptions, emptyTest, isGoZero } from '../rules/emptiness.js'
import { type Condition, type ConditionReads, parseCondition } from './condition.js'
import { linker } from '../../core/fields/linker.js'
import { parsePath } from '../../core/fields/path.js'
import { fieldReader } from '../../core/fields/reader.js'
import type { Needs } from './types.js'

function buildWhen(node: GroupNode, owner: Def): Run {
  const steps = buildSteps(node.branches[0], owner)
  const reader = fieldReader(node.reads!, node.bind!)
  return (value, ctx) => {
    const binding = reader.bind(ctx)
    const others = reader.read(binding, ctx)
    if (!others) return value
    const holds = ctx.memo ? once(ctx, node, () => binding.test(others, ctx)) : binding.test(others, ctx)
    return holds ? runConditional(steps, value, ctx) : value
  }
}

const guarded = (
  own: Pick<GroupNode, 'code' | 'params' | 'args' | 'impure'>,
  reads: readonly FieldPath[],
  bind: Bind<Guard>,
  steps: readonly unknown[],
): never => group({ ...own, reads, bind, link: linker, build: buildWhen }, steps as AnyStep[])

/** Runs the steps only when the condition on other fields holds. */
export function when<
  const C extends Condition,
  A = never,
  R1 = unknown,
  R2 = unknown,
  R3 = unknown,
  N = never,
  B1 = A,
  B2 = B1,
  B3 = B2,
  B4 = B3,
>(
  condition: C,
  ...steps: Steps<A, R1, R2, R3, N, B1, B2, B3, B4>
): GroupStep<A, ConditionReads<C> & R1 & R2 & R3, N, B1 | B2 | B3 | B4> {
  const { reads, holds, params, impure } = parseCondition('when', condition)
  return guarded({ code: 'when', params, impure, args: [condition] }, reads, () => holds, steps)
}

/** Runs the steps only when any of these other fields is not empty. */
export function whenGiven<
  const P extends string,
  A = never,
  R1 = unknown,
  R2 = unknown,
  R3 = unknown,
  N = never,
  B1 = A,
  B2 = B1,
  B3 = B2,
  B4 = B3,
>(
  { fields, empty }: EmptyOptions & { readonly fields: readonly P[] },
  ...steps: Steps<A, R1, R2, R3, N, B1, B2, B3, B4>
): GroupStep<A, Needs<P> & R1 & R2 & R3, N, B1 | B2 | B3 | B4> {
  const bind: Bind<Guard> = (targets) => {
    const tests = targets.map((target): ReturnType<typeof emptyTest> =>
      empty === 'go' ? (value) => isGoZero(target, value) : emptyTest(empty, target),
    )
    return (others, ctx) => others.some((other, i) => !tests[i]!(other, ctx))
  }
  const reads = fields.map((field) => ({ ...parsePath(field), raw: true }))
  return guarded({ code: 'whenGiven', params: { fields }, args: [{ fields, empty }] }, reads, bind, steps)
}
