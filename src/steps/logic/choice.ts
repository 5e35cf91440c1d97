import { FAILED, INNER_FAILED, SILENT, SKIP_FILTERS, SKIP_RULES } from '../../core/constants.js'
import type { Context } from '../../core/context.js'
import type { Def, Fault, Run } from '../../core/description.js'
import { faultOf, labelled } from '../../core/fault.js'
import { type AnyStep, append, defOf } from '../../define/schema.js'
import { isolate } from '../../core/isolate.js'
import { callsBack, isUnproven } from '../../core/narrowing.js'
import type { ChoiceNode, Node } from '../../core/nodes.js'
import { buildSteps, fail, isBlocked, runSteps } from '../../core/pipeline.js'
import { SchemaError } from '../../core/schema-error.js'
import { listOf } from '../../core/show.js'
import type { MessageOrIndex, Schema, Step } from '../../core/types.js'
import { allNodes } from '../../core/walk.js'
import { worded } from '../../define/message.js'
import { afterBranches, branchOf } from './group.js'
import type { Alternatives, GroupStep, InnerStep } from './types.js'

/** Runs a branch on the side. `passed` is undefined when a step in it gave no verdict. */
function attempt(steps: readonly Run[], value: unknown, ctx: Context): { passed?: boolean; value: unknown } {
  let status = 0
  const run: Run = () => {
    ctx.status &= SKIP_FILTERS | SKIP_RULES
    const result = runSteps(steps, value, ctx)
    status = ctx.status
    return result
  }
  const outcome = isolate(run, value, ctx, 1)
  ctx.waiting += outcome.waiting
  if (status & (FAILED | INNER_FAILED)) return { passed: false, value }
  return status & SILENT || outcome.waiting > 0 ? { value } : { passed: true, value: outcome.value }
}

function buildChoice(node: ChoiceNode, owner: Def): Run {
  const { onNil, op } = node
  const branches = node.branches.map((branch) => buildSteps(branch, owner))
  const fault = labelled(node.fault, owner)
  const hasCallback = callsBack(node)
  return (value, ctx) => {
    if (isBlocked(ctx, 'rules') || (op === 'not' && ctx.status & SKIP_RULES)) return value
    if (hasCallback && isUnproven(ctx.findings, ctx.start)) return value
    if (value == null && onNil !== 'test') {
      if (onNil === 'fail' && !(ctx.status & SKIP_RULES)) fail(ctx, fault)
      return value
    }
    for (const branch of branches) {
      const { passed, value: result } = attempt(branch, value, ctx)
      if (passed === undefined) ctx.status |= SILENT
      else if (!passed) continue
      else if (op === 'anyOf') return result
      else fail(ctx, fault)
      return value
    }
    if (op === 'anyOf') fail(ctx, fault)
    return value
  }
}

const faultsIn = (nodes: readonly Node[]): Fault[] =>
  nodes.flatMap((node) => (node.fault ? [node.fault] : faultsIn(node.branches?.flat() ?? [])))

/** A branch with one rule can be quoted in a message, unless a function words it. */
function soleFault(branch: Def): Fault | undefined {
  const faults = faultsIn(branch.steps)
  return faults.length === 1 && !faults[0]!.say ? faults[0] : undefined
}

const summary = ({ code, params, message }: Fault): Fault => ({ code, params, message })

function anyOfFault(branches: readonly Def[]): Fault {
  const faults = branches.flatMap((branch) => soleFault(branch) ?? [])
  if (faults.length < branches.length) return faultOf('anyOf', 'must meet one of the allowed forms')
  const shared = ['must be ', 'must ', ''].find((start) =>
    faults.every(({ message }) => message.startsWith(start)),
  )!
  const phrases = faults.map(({ message }) => message.slice(shared.length))
  return faultOf('anyOf', shared + listOf(phrases, 'or'), { options: faults.map(summary) })
}

function notFault(branch: Def): Fault {
  const fault = soleFault(branch)
  if (!fault?.message.startsWith('must ') || fault.params.custom) return faultOf('not', 'is not allowed')
  const message = fault.message.replace(/^must (not )?/, (_, negated) => (negated ? 'must ' : 'must not '))
  return faultOf('not', message, { rule: summary(fault) })
}

function choice(op: ChoiceNode['op'], steps: readonly unknown[], message?: MessageOrIndex): never {
  if (steps.length === 0) throw new SchemaError(`${op} needs a step`)
  const step = (schema: Schema): Schema => {
    const def = defOf(schema)
    const branches = steps.map((inner) => branchOf(op, def, [inner as AnyStep]))
    const fault = op === 'anyOf' ? anyOfFault(branches) : notFault(branches[0]!)
    const nodes = branches.map((branch) => branch.steps)
    const judgesNil = allNodes(nodes.flat()).some((node) => 'onNil' in node && node.onNil !== 'pass')
    const onNil = judgesNil || allNodes(nodes.flat()).some((node) => node.op === 'switch') ? 'test' : 'pass'
    return append(
      schema,
      {
        op,
        code: op,
        params: fault.params,
        fault: worded(fault, message),
        branches: nodes,
        onNil,
        build: buildChoice,
      },
      afterBranches(op, def, branches),
    )
  }
  return step as never
}

/** Passes when any one of the steps does. Use `allOf` for an alternative of several steps. */
export const anyOf = <
  A = never,
  R1 = unknown,
  R2 = unknown,
  R3 = unknown,
  N = never,
  B1 = A,
  B2 = A,
  B3 = A,
  B4 = A,
>(
  ...steps: Alternatives<A, R1, R2, R3, N, B1, B2, B3, B4>
): GroupStep<A, R1 & R2 & R3, N, B1 | B2 | B3 | B4> => choice('anyOf', steps)

/** Passes when the step fails. */
export const not = <A = never, R = unknown>(step: InnerStep<A, R>, message?: MessageOrIndex): Step<A, R> =>
  choice('not', [step], message)
