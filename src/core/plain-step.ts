import type { Context } from './context.js'
import type { Def, Params, ValueType } from './description.js'
import { faultOf } from './fault.js'
import type { FilterNode, OnNil, RuleNode } from './nodes.js'
import { SchemaError } from './schema-error.js'
import { defOf, make } from './schema.js'
import type { Rule, Schema } from './types.js'

type Details = Pick<RuleNode, 'accepts' | 'despite' | 'refine' | 'impure' | 'keywords' | 'args'>
type BoundDetails = Pick<RuleNode, 'allows' | 'subject' | 'above' | 'below'>

/** A rule, as data beside its predicate. */
export interface RuleSpec<A> extends Details, BoundDetails {
  readonly code: string
  /** English, without the field's name. */
  readonly message: string
  readonly params?: Params
  readonly test: (value: A, ctx: Context) => boolean
  readonly onNil?: OnNil
}

export type PlainRuleSpec<A> = Omit<RuleSpec<A>, 'onNil' | 'impure'>

export function requireType(code: string, { output }: Def, accepts?: readonly ValueType[]): void {
  if (accepts && output !== 'unknown' && !accepts.includes(output)) {
    throw new SchemaError(`${code} applies to ${accepts.join(', ')}, not to ${output}`)
  }
}

export const ruleNode = <A>({ message, params = {}, ...spec }: RuleSpec<A>): RuleNode =>
  ({ op: 'rule', onNil: 'pass', ...spec, params, fault: faultOf(spec.code, message, params) }) as RuleNode

/** Makes a step of a rule or a filter that ignores nil, calls none of the user's code, and is not for objects. */
export const plainStep =
  (nodeFor: (def: Def) => RuleNode | FilterNode): Rule<unknown> =>
  (schema: Schema) => {
    const def = defOf(schema)
    const node = nodeFor(def)
    requireType(node.code, def, node.accepts)
    return make({ ...def, steps: [...def.steps, def.general?.guarded(node, def) ?? node] })
  }

/** Makes a step of a rule on text. */
export const format = (spec: PlainRuleSpec<string>): Rule<string> =>
  plainStep(() => ruleNode({ ...spec, accepts: ['string'] }))

/** Makes a step of a function that tidies text. */
export const textFilter = (code: string, apply: (text: string) => string | null): Rule<string> =>
  plainStep(() => ({
    op: 'filter',
    code,
    params: {},
    accepts: ['string'],
    apply: apply as FilterNode['apply'],
  }))
