import { BROKEN, DONE, NULL } from '../core/constants.js'
import { type Finding, isUnfit } from '../core/context.js'
import { issueOf } from '../core/decoder.js'
import type { Def, Fault, Run } from '../core/description.js'
import { type AnyStep, append, applySteps, defOf, make } from '../define/schema.js'
import { adopt, isolate } from '../core/isolate.js'
import type { Node, ViewNode } from '../core/nodes.js'
import { buildSteps, runSteps } from '../core/pipeline.js'
import { SchemaError } from '../core/schema-error.js'
import type { Issue, Rule, Schema, Step } from '../core/types.js'
import { mapFaults, mapNode } from '../core/walk.js'
import { decoded } from '../steps/logic/decoded.js'
import { branchOf } from '../steps/logic/group.js'
import { isPointer } from '../steps/rules/emptiness.js'
import { unknown } from '../schemas/primitives.js'
import { provenBy } from './proof.js'

/** Any step. Tags choose their steps by the Go type, so these wrappers do not check it again. */
export type TagStep = (schema: never) => Schema

export const changing =
  (steps: readonly TagStep[], change: (node: Node) => Node): Rule<unknown> =>
  (schema: Schema) => {
    const count = defOf(schema).steps.length
    const def = defOf(applySteps(schema, steps as AnyStep[]))
    return make({ ...def, steps: def.steps.map((node, i) => (i < count ? node : change(node))) })
  }

/** Which rule of a tag failed, where its name alone does not say: in an alias, or when it stands twice. */
export interface TagDetail {
  readonly tag: string
  readonly actualTag: string
  readonly param: string
}

/** Gives the issues of these steps a `tag`. A detail also adds `actualTag` and `tagParam` to their params. */
export function tagged(name: string | TagDetail, ...steps: readonly TagStep[]): Rule<unknown> {
  if (typeof name === 'string')
    return changing(steps, (node) => mapFaults(node, (fault) => ({ ...fault, tag: name })))
  const detailed = <Words extends Pick<Fault, 'params'>>(words: Words): Words => ({
    ...words,
    params: Object.freeze({ ...words.params, actualTag: name.actualTag, tagParam: name.param }),
  })
  const refining = (node: Node): Node =>
    node.op === 'rule' && node.refine ? { ...node, refine: (value) => detailed(node.refine!(value)) } : node
  return changing(steps, (node) =>
    mapFaults(mapNode(node, refining), (fault) => ({ ...detailed(fault), tag: name.tag })),
  )
}

/** Makes a rule fail for `undefined` and `null`, as Go does for a nil pointer. */
export const failOnNil = (step: TagStep): Rule<unknown> =>
  changing([step], (root) =>
    mapNode(root, (node) =>
      'onNil' in node ? { ...node, onNil: 'fail', narrows: node.narrows ?? 'nil' } : node,
    ),
  )

function buildView({ project, branches }: ViewNode, owner: Def): Run {
  const steps = buildSteps(branches[0], owner)
  return (value, ctx) => {
    if (ctx.status & BROKEN) return value
    runSteps(steps, project(value), ctx)
    ctx.status &= ~DONE
    return value
  }
}

declare const projection: unique symbol

/** Among a schema's reads, it says that tags judge a projection, and so prove nothing of a value that is there. */
export interface Projected {
  readonly [projection]: true
}

/**
 * Says how Go judges a custom type, such as `sql.NullString`: by what `project` makes of a value that is not nil.
 * Tags, `projected` and other fields' rules see the projection; the output keeps the value. With `goType`, the Go
 * type of the projection, a tag that does not fit it is found when the schema is built. With `onNil`, nil
 * stands for the type's zero value, and `project` gets that too.
 */
export const judgeAs =
  <A>(project: (value: A & {}) => unknown, goType?: string, { onNil = false } = {}): Step<A, Projected> =>
  (schema: Schema) => {
    const def = defOf(schema)
    const isProven = provenBy(def)
    // To Go a nil projection is no value at all, unlike a nil pointer.
    const view = (value: unknown): unknown =>
      value == null && !onNil
        ? value
        : isProven(value)
          ? (project((value ?? null) as A & {}) ?? undefined)
          : undefined
    return make({ ...def, view, meta: { ...def.meta, projects: goType } })
  }

/** Runs the steps on the projection that `judgeAs` named. */
export const projected =
  (...steps: readonly TagStep[]): Rule<unknown> =>
  (schema: Schema) => {
    const def = defOf(schema)
    if (!def.view) throw new SchemaError('projected needs a judgeAs before it')
    const judged = { ...decoded(defOf(unknown())), nil: isPointer(def) ? NULL : 0 }
    const { steps: nodes, link } = branchOf('projected', judged, steps as AnyStep[])
    return append(schema, {
      op: 'view',
      code: 'projected',
      params: {},
      project: def.view,
      branches: [nodes],
      link,
      build: buildView,
    })
  }

/** Whether Go would stop at this while it decodes, before any rule. */
export const isBindingFault = (finding: Finding): boolean =>
  'key' in finding ? isBindingFault(finding.inner) : ['type', 'unknownKey'].includes(finding.code)

/**
 * Drops the issues that `ignores` picks, so that only part of a value is validated. Wrong types always count. The type
 * stays as the rules narrowed it, though a dropped one no longer holds: `structPartial` and its kin widen it.
 */
export const ignoreIssues =
  (ignores: (issue: Issue) => boolean): Rule<unknown> =>
  (schema: Schema) => {
    const def = defOf(schema)
    const counts = (finding: Finding): boolean => isBindingFault(finding) || !ignores(issueOf(finding))
    const around = (inner: Run, self: Def): Run => {
      const run = def.around?.(inner, self) ?? inner
      return (input, ctx) => {
        // Issues that are dropped must not use up `maxIssues`.
        const outcome = isolate(run, input, ctx, Infinity)
        const findings = ctx.tooDeep ? [] : outcome.findings.filter(counts)
        // A failed rule keeps a later `map` from running, and then there is no value to give.
        const hasValue = findings.length > 0 || !isUnfit(outcome.value)
        return adopt(ctx, hasValue ? { ...outcome, findings } : outcome)
      }
    }
    return make({ ...def, around, meta: { ...def.meta, ignoresIssues: true } })
  }
