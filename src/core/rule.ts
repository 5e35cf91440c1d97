import type { Def } from './description.js'
import { append, general } from './general.js'
import { plainStep, requireType, ruleNode, type RuleSpec } from './plain-step.js'
import { defOf } from './schema.js'
import type { Rule, Schema } from './types.js'

/** Makes a step of a rule. Pass a function when the rule depends on the schema that it is applied to. */
export const rule =
  <A>(spec: RuleSpec<A> | ((def: Def) => RuleSpec<A>)): Rule<A> =>
  (schema: Schema) => {
    const def = defOf(schema)
    const node = ruleNode(typeof spec === 'function' ? spec(def) : spec)
    const isPlain = node.onNil === 'pass' && !node.impure && def.kind !== 'object'
    if (isPlain) return plainStep(() => node)(schema) as never
    requireType(node.code, def, node.accepts)
    return append(schema, general.guarded(node, def))
  }
