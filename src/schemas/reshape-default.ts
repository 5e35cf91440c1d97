import { UNDEFINED } from '../core/constants.js'
import { copyOf } from '../core/copy.js'
import type { Def, ObjectDef } from '../core/description.js'
import type { FilterNode, Node } from '../core/nodes.js'
import type { Schema } from '../core/types.js'
import { getField, isObject, setOwn } from '../core/value-type.js'
import { allNodes, mapNode } from '../core/walk.js'
import { make } from '../define/schema.js'

// An object's own default was written for its old fields.

type Values = Record<string, unknown>

const isDefault = (node: Node): node is FilterNode => node.code === 'withDefault'

/** What a new field makes of the default's value for it, unless that is an issue or cannot be known beforehand. */
function settle(field: Def, value: unknown): { readonly value: unknown } | undefined {
  const steps = allNodes(field.steps)
  const judgesAbsence = allNodes(field.steps.slice(field.undefinedAt)).some(
    (node) => node.op === 'rule' && node.onNil !== 'pass' && node.narrows,
  )
  if (value === undefined && field.nil & UNDEFINED && !judgesAbsence && !steps.some(isDefault))
    return { value }
  if (field.link || steps.some(({ impure }) => impure)) return undefined
  const result = make<Schema>(field).decode(value)
  return result._tag === 'Right' ? { value: result.right } : undefined
}

/**
 * The reshaped object with a default that has its fields: dropped ones go, and added ones bring their own defaults.
 * If one has none, the object must be given.
 */
export function withFittingDefault(reshaped: ObjectDef, old: Def, added: readonly string[]): ObjectDef {
  const node = allNodes(reshaped.steps).find(isDefault)
  if (!node) return reshaped
  const fixed = node.impure ? undefined : node.args![0]
  if (!node.impure && !isObject(fixed)) return reshaped
  const settled = added.map((key) =>
    node.impure && old.keys!.includes(key)
      ? undefined
      : settle(reshaped.children[reshaped.keys.indexOf(key)]!, getField(Object(fixed), key)),
  )
  if (settled.includes(undefined)) return { ...reshaped, undefinedAt: undefined }
  const dropped = old.keys!.filter((key) => !reshaped.keys.includes(key))
  const fit = (given: unknown): unknown => {
    if (!isObject(given)) return given
    const values: Values = { ...given }
    for (const key of dropped) delete values[key]
    added.forEach(
      (key, i) => settled[i]!.value !== undefined && setOwn(values, key, copyOf(settled[i]!.value)),
    )
    return values
  }
  const fitting: FilterNode = {
    ...node,
    args: node.impure ? node.args! : [fit(fixed)],
    apply: (value, ctx) => (value === undefined ? fit(node.apply(value, ctx)) : value),
  }
  return {
    ...reshaped,
    steps: reshaped.steps.map((step) => mapNode(step, (each) => (each === node ? fitting : each))),
  }
}

/** What `withInputDefault` decodes, less the dropped fields, which a strict object would refuse. */
export function zeroWithout({ zero }: Def, dropped: readonly string[]): Def['zero'] {
  if (!zero || !isObject(zero.input) || dropped.length === 0) return zero
  const kept = Object.entries(zero.input).filter(([key]) => !dropped.includes(key))
  return { ...zero, input: Object.freeze(Object.fromEntries(kept)) }
}
