import { generalObjectParser } from '../schemas/object-parser.js'
import { anyBound } from './any-bound.js'
import type { Def } from './description.js'
import type { FilterNode, Node, RuleNode } from './nodes.js'
import { pipeline } from './pipeline.js'
import { type BaseSpec, defOf, make, plainBase } from './schema.js'
import type { Schema } from './types.js'
import { typeOfValue } from './value-type.js'

/** Keeps values of other types from a step: a rule fails them where the type is unknown, a filter leaves them alone. */
function guarded(node: RuleNode | FilterNode, { output }: Def): RuleNode | FilterNode {
  const { accepts } = node
  if (!accepts) return node
  if (node.op === 'filter') {
    const tidy = node.apply as (text: string) => unknown
    return { ...node, apply: (value) => (typeof value === 'string' ? tidy(value) : value) }
  }
  if (output !== 'unknown') return node
  return { ...node, test: (value, ctx) => accepts.includes(typeOfValue(value)) && node.test(value, ctx) }
}

/**
 * What plain schemas can do without. Every other base and step carries it, so that the bundle of a simple form leaves
 * it out.
 */
export const general = { pipeline, guarded, bound: anyBound, parser: generalObjectParser }

export type General = typeof general

/** A schema of a new base, with no steps. */
export const base = <D extends Def>(def: BaseSpec<D>, children?: readonly Def[]): never =>
  plainBase<D>({ ...def, general }, children)

type Without<N, Key extends PropertyKey> = N extends unknown ? Omit<N, Key> : never

/** The schema with one more step, and with what that step changes in its description. */
export function append(schema: Schema, node: Without<Node, 'general'>, changes?: Partial<Def>): never {
  const def = defOf(schema)
  const steps = [...def.steps, { ...node, general }]
  return make({ ...def, steps, general, link: def.link ?? node.link, ...changes })
}
