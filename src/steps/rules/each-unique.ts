import { SKIP_RULES } from '../../core/constants.js'
import { isUnfit } from '../../core/context.js'
import type { Def, Run } from '../../core/description.js'
import { labelled } from '../../core/fault.js'
import { once } from '../../core/isolate.js'
import { isUnproven } from '../../core/narrowing.js'
import type { RuleNode } from '../../core/nodes.js'
import { fail, isBlocked } from '../../core/pipeline.js'
import type { Message, Rule, Schema } from '../../core/types.js'
import { typeOfValue } from '../../core/value-type.js'
import { requireType, ruleNode } from '../../define/rule.js'
import { append, defOf } from '../../define/schema.js'
import { blame } from '../fields/blame.js'
import { type By, type Collection, itemsOf, type ItemsRule, repeatFinder, uniquenessBy } from './unique.js'

/** The key under which each item's issues stand. */
function placesOf(collection: Collection): (string | number)[] {
  if (typeOfValue(collection) === 'record') return Object.keys(collection)
  const keys = [...(collection as ReadonlyMap<unknown, unknown>).keys()]
  return keys.map((key, index) => (typeof key === 'string' || Number.isFinite(key) ? (key as string) : index))
}

/** Blames each item that repeats an earlier one. A row of a form is judged though its other fields are still empty. */
function buildRepeats(node: RuleNode, keyOf: (item: unknown) => unknown, target: Def | undefined): Run {
  const fault = target ? labelled(node.fault, target) : node.fault
  return (value, ctx) => {
    if (value == null || ctx.status & SKIP_RULES || isBlocked(ctx, node.despite)) return value
    if (node.impure && isUnproven(ctx.findings, ctx.start)) return value
    if (!node.accepts!.includes(typeOfValue(value))) return (fail(ctx, fault), value)
    const [places, isRepeat] = [placesOf(value as Collection), repeatFinder(ctx)]
    const keys = once(ctx, node, () => Array.from(itemsOf(value as Collection), (item) => keyOf(item)))
    const repeats = places.filter((_, i) => !isUnfit(keys[i]) && isRepeat(keys[i]))
    if (repeats.length === 0) return value
    const ranks = new Map(places.map((place, i) => [place, i]))
    blame(
      ctx,
      repeats.map((place) => [[place, ...node.blames!], fault]),
      (place) => ranks.get(place),
    )
    return value
  }
}

/** `unique`, whose issues stand on each item that repeats an earlier one, at its field `by`. */
export function eachUnique(by?: string, message?: Message): Rule<Collection>
export function eachUnique<Item>(by: (item: Item) => unknown, message?: Message): ItemsRule<Item>
export function eachUnique(by?: By, message?: Message): unknown {
  const { spec, keys, keyOf, targetIn } = uniquenessBy('eachUnique', by, message)
  return (schema: Schema) => {
    requireType('eachUnique', defOf(schema), spec.accepts)
    const target = targetIn(defOf(schema))
    return append(schema, {
      ...ruleNode({
        ...spec,
        params: { ...spec.params, repeated: true },
        message: 'repeats an earlier value',
      }),
      despite: spec.impure ? undefined : 'anything',
      blames: keys,
      build: (node: RuleNode) => buildRepeats(node, keyOf, target),
    })
  }
}
