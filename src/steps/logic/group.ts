import { SKIP_RULES, UNDEFINED } from '../../core/constants.js'
import type { Context } from '../../core/context.js'
import type { Def, Run } from '../../core/description.js'
import { type AnyStep, append, applySteps, defOf, make } from '../../define/schema.js'
import type { GroupNode, Guard } from '../../core/nodes.js'
import { buildSteps, runSteps } from '../../core/pipeline.js'
import { SchemaError } from '../../core/schema-error.js'
import type { Schema, Step } from '../../core/types.js'
import { requireFunction } from './check.js'
import { conditionalSteps } from './narrowing.js'
import type { GroupStep, Steps } from './types.js'

/** The description with only these steps on it, which shows the nodes that they make and what they change. */
export function branchOf(code: string, def: Def, steps: readonly AnyStep[]): Def {
  for (const step of steps) requireFunction(code, step)
  const branch = defOf(applySteps(make({ ...def, steps: [] }), steps))
  if (branch.kind !== def.kind || branch.children !== def.children) {
    throw new SchemaError(`${code} takes steps, not a schema of another shape`)
  }
  return branch
}

/** What is known of a value after one of these branches has run, or none. */
export function afterBranches(code: string, def: Def, branches: readonly Def[]): Partial<Def> {
  const accepts = ({ undefinedAt, nullAt }: Def): string =>
    `${undefinedAt === undefined}${nullAt === undefined}`
  if (
    branches.some(
      (branch) => accepts(branch) !== accepts(def) || (branch.zero?.when === UNDEFINED && !def.zero),
    )
  ) {
    throw new SchemaError(
      `${code} cannot decide whether a value may be absent: make the schema optional first`,
    )
  }
  const converted = branches.some((branch) => branch.converted)
  return {
    nil: branches.reduce((bits, { nil }) => bits | nil, def.nil),
    link: branches.find((branch) => branch.link)?.link,
    ...(converted && { converted, output: 'unknown' }),
  }
}

/** Makes a step that runs others when its guard holds. The caller's signature says which type it has. */
export function group(own: Omit<GroupNode, 'op' | 'branches'>, steps: readonly AnyStep[]): never {
  const step = (schema: Schema): Schema => {
    const def = defOf(schema)
    const branch = branchOf(own.code, def, steps)
    const changes = afterBranches(own.code, def, [branch])
    return append(
      schema,
      { op: 'group', branches: [conditionalSteps(branch.steps)], ...own },
      { ...changes, link: changes.link ?? own.link },
    )
  }
  return step as never
}

function buildAll(node: GroupNode, owner: Def): Run {
  const steps = buildSteps(node.branches[0], owner)
  return steps.length === 1 ? steps[0]! : (value, ctx) => runSteps(steps, value, ctx)
}

/** Several steps as one, which a later `message` words as a whole. */
export function allOf<
  A = never,
  R1 = unknown,
  R2 = unknown,
  R3 = unknown,
  N = never,
  B1 = A,
  B2 = B1,
  B3 = B2,
  B4 = B3,
>(...steps: Steps<A, R1, R2, R3, N, B1, B2, B3, B4>): GroupStep<A, R1 & R2 & R3, N, B1 | B2 | B3 | B4>
// As a union with the above, this would keep the compiler from taking the steps one by one.
export function allOf<A = never>(): Step<A>
export function allOf(...steps: unknown[]): unknown {
  return (schema: Schema): Schema => {
    const def = defOf(schema)
    const branch = branchOf('allOf', def, steps as AnyStep[])
    const node: GroupNode = {
      op: 'group',
      code: 'allOf',
      params: {},
      branches: [branch.steps],
      build: buildAll,
    }
    const hasDefault = branch.steps.some(({ code }) => code === 'withDefault')
    const from = (before?: number, after?: number): number | undefined =>
      before ?? (after === undefined ? undefined : def.steps.length)
    return make({
      ...branch,
      steps: [...def.steps, node],
      undefinedAt: from(def.hidesAbsence && hasDefault ? undefined : def.undefinedAt, branch.undefinedAt),
      nullAt: from(def.nullAt, branch.nullAt),
    })
  }
}

function buildOn(node: GroupNode, owner: Def): Run {
  const steps = buildSteps(node.branches[0], owner)
  const isTriggered = node.bind!([])
  return (value, ctx) => (isTriggered([], ctx) ? runConditional(steps, value, ctx) : value)
}

/** Runs steps whose condition holds. They apply even to a value that a later `optional` lets through. */
export const runConditional = (steps: readonly Run[], value: unknown, ctx: Context): unknown => {
  const skipping = ctx.status & SKIP_RULES
  ctx.status &= ~SKIP_RULES
  const result = runSteps(steps, value, ctx)
  ctx.status |= skipping
  return result
}

/** Runs the steps only under `decode(input, { trigger })` with one of these triggers. Type checks always run. */
export function on<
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
  trigger: string | readonly string[],
  ...steps: Steps<A, R1, R2, R3, N, B1, B2, B3, B4>
): GroupStep<A, R1 & R2 & R3, N, B1 | B2 | B3 | B4> {
  const triggers: readonly unknown[] = [trigger].flat()
  if (triggers.length === 0 || triggers.some((name) => typeof name !== 'string')) {
    throw new SchemaError("on needs one or more triggers: on(['update'], step)")
  }
  const isTriggered: Guard = (_others, ctx) => triggers.includes(ctx.options.trigger)
  return group(
    { code: 'on', params: { triggers }, bind: () => isTriggered, build: buildOn },
    steps as unknown as AnyStep[],
  )
}
