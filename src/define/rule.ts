import type { Context } from '../core/context.js'
import type { Def, Params, ValueType } from '../core/description.js'
import { faultOf } from '../core/fault.js'
import type { OnNil, RuleNode } from '../core/nodes.js'
import { SchemaError } from '../core/schema-error.js'
import type { MessageOrIndex, Rule, Schema } from '../core/types.js'
import { typeOfValue } from '../core/value-type.js'
import { append, defOf } from './schema.js'
import { worded } from './message.js'

type Details = Pick<RuleNode, 'accepts' | 'despite' | 'refine' | 'impure' | 'narrows' | 'keywords' | 'args'>
type BoundDetails = Pick<RuleNode, 'allows' | 'subject'>

/** A rule, as data beside its predicate. */
export interface RuleSpec<A> extends Details, BoundDetails {
  readonly code: string
  /** English, without the field's name. */
  readonly message: string
  /** What the caller gave in its place. */
  readonly custom?: MessageOrIndex | undefined
  readonly params?: Params
  readonly test: (value: A, ctx: Context) => boolean
  readonly onNil?: OnNil
}

export function requireType(code: string, { output }: Def, accepts?: readonly ValueType[]): void {
  if (accepts && output !== 'unknown' && !accepts.includes(output)) {
    throw new SchemaError(`${code} applies to ${accepts.join(', ')}, not to ${output}`)
  }
}

/** Spelt out, since spreading specs of many shapes takes longer than all the rest of defining a rule. */
export function ruleNode<A>(spec: RuleSpec<A>, accepts = spec.accepts): RuleNode {
  const {
    code,
    test,
    onNil = 'pass',
    despite,
    refine,
    impure,
    narrows,
    keywords,
    args,
    allows,
    subject,
  } = spec
  const fault = worded(faultOf(code, spec.message, spec.params), spec.custom)
  const { params } = fault
  return {
    op: 'rule',
    code,
    params,
    fault,
    test,
    onNil,
    despite,
    refine,
    impure,
    narrows,
    keywords,
    args,
    allows,
    subject,
    accepts,
  } as RuleNode
}

/** Where the type is unknown, a value of a type that the rule does not accept fails it. */
function guarded(node: RuleNode, { output }: Def): RuleNode {
  const { accepts, test } = node
  if (!accepts || output !== 'unknown') return node
  return { ...node, test: (value, ctx) => accepts.includes(typeOfValue(value)) && test(value, ctx) }
}

/** Makes a step of a rule. Pass a function when the rule depends on the schema that it is applied to. */
export const rule =
  <A>(spec: RuleSpec<A> | ((def: Def) => RuleSpec<A>), accepts?: readonly ValueType[]): Rule<A> =>
  (schema: Schema) => {
    const def = defOf(schema)
    const node = ruleNode(typeof spec === 'function' ? spec(def) : spec, accepts)
    requireType(node.code, def, node.accepts)
    return append(schema, guarded(node, def))
  }

/** Makes a step of a rule on text. */
export const format = (spec: RuleSpec<string>): Rule<string> => rule(spec, ['string'])

/** Makes a step of a function that tidies text. Values of other types pass as they are. */
export const textFilter =
  (code: string, tidy: (text: string) => string | null): Rule<string> =>
  (schema: Schema) => {
    requireType(code, defOf(schema), ['string'])
    const apply = (value: unknown): unknown => (typeof value === 'string' ? tidy(value) : value)
    return append(schema, { op: 'filter', code, params: {}, accepts: ['string'], apply })
  }
