import { BROKEN, SKIP_RULES } from '../../core/constants.js'
import type { Def, Run, ValueType } from '../../core/description.js'
import { faultOf, labelled } from '../../core/fault.js'
import { type AnyStep, append, defOf } from '../../define/schema.js'
import { markUnproven } from '../../core/narrowing.js'
import type { SwitchNode } from '../../core/nodes.js'
import { buildSteps, fail, isBlocked, runSteps } from '../../core/pipeline.js'
import { SchemaError } from '../../core/schema-error.js'
import { didYouMean } from '../../core/suggest.js'
import type { Nil, Schema } from '../../core/types.js'
import { typeOfValue } from '../../core/value-type.js'
import { allNodes } from '../../core/walk.js'
import { afterBranches, branchOf } from './group.js'
import type { GroupStep, InnerStep } from './types.js'

/** The step for each type that a value may turn out to have. */
export interface TypeCases<Text = string, Made = string | Nil, Reads = unknown> {
  readonly string?: InnerStep<string, Reads, Made, Text>
  readonly number?: InnerStep<number>
  readonly bigint?: InnerStep<bigint>
  readonly boolean?: InnerStep<boolean>
  readonly date?: InnerStep<Date>
  readonly bytes?: InnerStep<Uint8Array>
  readonly array?: InnerStep<unknown[]>
  readonly set?: InnerStep<Set<unknown>>
  readonly map?: InnerStep<Map<unknown, unknown>>
  /** Any other object. */
  readonly record?: InnerStep<Record<string, unknown>>
  /** Without this case, `undefined` and `null` pass. */
  readonly nil?: InnerStep<Nil>
  /** Without this case, a type that has no case fails. */
  readonly other?: InnerStep<never>
}

type TextOf<O> = [Extract<O, string>] extends [never] ? string : Extract<O, string>

type Case = SwitchNode['cases'][number]

const CASES = [
  'string',
  'number',
  'bigint',
  'boolean',
  'date',
  'bytes',
  'array',
  'set',
  'map',
  'record',
  'nil',
  'other',
]

function buildSwitch(node: SwitchNode, owner: Def): Run {
  const branches = new Map(node.cases.map((name, i) => [name, buildSteps(node.branches[i]!, owner)]))
  const fault = labelled(node.fault, owner)
  return (value, ctx) => {
    if (ctx.status & BROKEN) return value
    const branch =
      value == null ? branches.get('nil') : (branches.get(typeOfValue(value)) ?? branches.get('other'))
    if (branch) return runSteps(branch, value, ctx)
    if (value == null || ctx.status & SKIP_RULES) return value
    if (!isBlocked(ctx, 'anything')) fail(ctx, fault)
    if (node.narrows) markUnproven(ctx.findings)
    return value
  }
}

/** Chooses a step by the type that the value has, for schemas such as `unknown` and `union`. */
export function byType<N = never, Made = TextOf<N>, Reads = unknown>(
  cases: TypeCases<TextOf<N>, Made, Reads>,
): GroupStep<
  never,
  Reads extends { '~omits': infer Kinds } ? { '~omits': Kinds } : unknown,
  N,
  Exclude<Made, TextOf<N>>
> {
  const entries = Object.entries(cases) as [Case, AnyStep][]
  const stray = entries.find(([name]) => !CASES.includes(name))
  if (stray) throw new SchemaError(`byType has no case "${stray[0]}"${didYouMean(stray[0], CASES)}`)
  const names = entries.map(([name]) => name)
  const fault = faultOf('byType', 'has a type that is not allowed here', { types: names })
  return (schema: Schema) => {
    const def = defOf(schema)
    const branches = entries.map(([name, step]) => {
      const output: ValueType = name === 'nil' ? 'unknown' : name === 'other' ? def.output : name
      return branchOf('byType', { ...def, output }, [step])
    })
    return append(
      schema,
      {
        op: 'switch',
        code: 'byType',
        params: fault.params,
        fault,
        cases: names,
        branches: branches.map(({ steps }) => steps),
        // A value that has no case has passed none of the rules that narrow.
        narrows: branches.some(({ steps }) => allNodes(steps).some(({ narrows }) => narrows === true)),
        build: buildSwitch,
      },
      afterBranches('byType', def, branches),
    )
  }
}
