import { BROKEN, type Context, FAILED, report, SKIP_RULES } from './context.js'
import type { Def, Fault, Keywords, Params, Run, ValueType } from './description.js'
import type { Despite, OnNil, RuleNode } from './nodes.js'
import { SchemaError } from './schema-error.js'
import { append, defOf, faultOf, labelled } from './schema.js'
import type { Rule, Schema } from './types.js'
import { typeOfValue } from './value-type.js'

/** A rule, as data beside its predicate. */
export interface RuleSpec<A> extends Pick<RuleNode, 'despite' | 'refine' | 'impure' | 'args' | 'allows'> {
  readonly code: string
  /** English, without the field's name. */
  readonly message: string
  readonly params?: Params
  /** The types that it can judge. Default: all. */
  readonly accepts?: readonly ValueType[]
  readonly test: (value: A, ctx: Context) => boolean
  readonly onNil?: OnNil
  readonly keywords?: Keywords | undefined
}

/** Whether the value's status keeps a rule from running. */
export const isBlocked = ({ status, blocking }: Context, despite: Despite): boolean =>
  status !== 0 &&
  (status & ((despite ? blocking & FAILED : blocking) | (despite === 'anything' ? 0 : BROKEN))) !== 0

export function fail(ctx: Context, fault: Fault): void {
  ctx.status |= FAILED
  report(ctx, fault)
}

export function buildRule(node: RuleNode, owner: Def): Run {
  const { test, onNil, despite, refine } = node
  const fault = labelled(node.fault, owner)
  return (value, ctx) => {
    if (isBlocked(ctx, despite) || ctx.status & SKIP_RULES) return value
    const passes = value == null && onNil !== 'test' ? onNil === 'pass' : test(value, ctx)
    if (!passes) fail(ctx, refine ? { ...fault, ...refine(value) } : fault)
    return value
  }
}

export function requireType(code: string, { output }: Def, accepts?: readonly ValueType[]): void {
  if (accepts && output !== 'unknown' && !accepts.includes(output)) {
    throw new SchemaError(`${code} applies to ${accepts.join(', ')}, not to ${output}`)
  }
}

export function ruleNode<A>(def: Def, { accepts, message, ...spec }: RuleSpec<A>): RuleNode {
  requireType(spec.code, def, accepts)
  const test = spec.test as RuleNode['test']
  const fault = faultOf(spec.code, message, spec.params)
  return {
    op: 'rule',
    onNil: 'pass',
    ...spec,
    params: fault.params,
    fault,
    subject: def.output,
    test:
      accepts && def.output === 'unknown'
        ? (value, ctx) => accepts.includes(typeOfValue(value)) && test(value, ctx)
        : test,
    build: buildRule,
  }
}

/** Makes a step of a rule. Pass a function when the rule depends on the schema that it is applied to. */
export const rule =
  <A>(spec: RuleSpec<A> | ((def: Def) => RuleSpec<A>)): Rule<A> =>
  (schema: Schema) => {
    const def = defOf(schema)
    return append(schema, ruleNode(def, typeof spec === 'function' ? spec(def) : spec))
  }

/** Makes a step of a rule on text. */
export const format = (spec: Omit<RuleSpec<string>, 'accepts'>): Rule<string> =>
  rule({ ...spec, accepts: ['string'] })
