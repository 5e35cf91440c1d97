import { type Context, isUnfit } from '../../core/context.js'
import type { Def, Run } from '../../core/description.js'
import { requireType, rule, ruleNode, type RuleSpec } from '../../define/rule.js'
import { SchemaError } from '../../core/schema-error.js'
import type { Accepts, Message, Rule, Schema } from '../../core/types.js'
import { typeOfValue } from '../../core/value-type.js'
import { shapeOf } from '../../core/walk.js'
import { dig, parsePath, targetOf } from '../../core/fields/path.js'
import { hashesWell, identityOf, primitiveKey } from '../../core/equality.js'
import { SKIP_RULES } from '../../core/constants.js'
import { labelled } from '../../core/fault.js'
import { once } from '../../core/isolate.js'
import { isUnproven } from '../../core/narrowing.js'
import type { RuleNode } from '../../core/nodes.js'
import { fail, isBlocked } from '../../core/pipeline.js'
import { append, defOf } from '../../define/schema.js'
import { blame } from '../fields/blame.js'
import { isMessage } from '../../define/message.js'

type Collection =
  readonly unknown[] | Uint8Array | ReadonlyMap<unknown, unknown> | Readonly<Record<string, unknown>>

function itemsOf(collection: Collection): Iterable<unknown> {
  const type = typeOfValue(collection)
  if (type === 'map') return Map.prototype.values.call(collection)
  return type === 'record' ? Object.values(collection) : (collection as Iterable<unknown>)
}

/** The schema of a collection's items, where it is known. */
export function itemDefOf(def: Def, force: boolean): Def | undefined {
  const shape = shapeOf(def, force)
  return shape && ['array', 'set', 'record', 'map'].includes(shape.kind) ? shape.children.at(-1) : undefined
}

/** Gives a test of whether an equal key has been put to it before. */
function repeatFinder(ctx: Context): (key: unknown) => boolean {
  const [primitives, others] = [new Set<unknown>(), new Set<number>()]
  return (given) => {
    const key = primitiveKey(given)
    const count = primitives.size + others.size
    if (hashesWell(key)) primitives.add(key)
    else others.add(identityOf(key, ctx))
    return primitives.size + others.size === count
  }
}

export function allDistinct(
  collection: Collection,
  keyOf: (item: unknown) => unknown,
  ctx: Context,
): boolean {
  const isRepeat = repeatFinder(ctx)
  for (const item of itemsOf(collection)) if (isRepeat(keyOf(item))) return false
  return true
}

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

export const uniqueWords = (
  field?: string,
): { code: string; params: Record<string, unknown>; message: string } => ({
  code: 'unique',
  params: field === undefined ? {} : { field },
  message:
    field === undefined ? 'must not hold duplicates' : `must not hold two items with the same ${field}`,
})

/** The options of `unique`. */
export interface UniqueOptions {
  /** Where the issue stands: on the `list` (the default), or on each `item` that repeats, at its field `by`. */
  readonly blame?: 'list' | 'item'
}

/** No two items are equal by content; with `by`, no two have the same field or the same key. */
export function unique(by?: string, options?: UniqueOptions | Message, message?: Message): Rule<Collection>
export function unique<Item>(
  by: (item: Item) => unknown,
  options?: UniqueOptions | Message,
  message?: Message,
): <O, I, R>(schema: Schema<O, I, R> & Accepts<readonly Item[], O>) => Schema<O, I, R>
export function unique(
  by?: string | ((item: unknown) => unknown),
  given: UniqueOptions | Message = {},
  message?: Message,
): unknown {
  const [{ blame: blamed = 'list' }, custom] = isMessage(given) ? [{}, given] : [given, message]
  if (by !== undefined && typeof by !== 'string' && typeof by !== 'function') {
    throw new SchemaError('unique takes the path of a field, or a function')
  }
  if (blamed !== 'list' && blamed !== 'item') throw new SchemaError("unique: blame must be 'list' or 'item'")
  const path = typeof by === 'string' ? parsePath(by) : undefined
  const impure = typeof by === 'function'
  const keyOf = impure ? by : (item: unknown) => dig(item, path?.keys ?? [], 0)
  const words = uniqueWords(path?.text)
  const spec: RuleSpec<Collection> = {
    ...words,
    custom,
    accepts: ['array', 'bytes', 'record', 'map'],
    impure,
    despite: impure ? undefined : 'rules',
    args: [by],
    test: (collection, ctx) => allDistinct(collection, keyOf, ctx),
  }
  return (schema: Schema) => {
    const def = defOf(schema)
    const item = itemDefOf(def, false)
    const target = path ? item && !item.converted && targetOf(item, path, 'unique', false) : item
    if (blamed === 'list') return rule(spec)(schema as Schema<Collection>)
    requireType('unique', def, spec.accepts)
    return append(schema, {
      ...ruleNode({
        ...spec,
        params: { ...words.params, repeated: true },
        message: 'repeats an earlier value',
      }),
      despite: impure ? undefined : 'anything',
      blames: path?.keys ?? [],
      build: (node: RuleNode) => buildRepeats(node, keyOf, target || undefined),
    })
  }
}
