import type { Context } from '../../core/context.js'
import type { Def } from '../../core/description.js'
import { rule, type RuleSpec } from '../../define/rule.js'
import { SchemaError } from '../../core/schema-error.js'
import type { Accepts, Message, Rule, Schema } from '../../core/types.js'
import { typeOfValue } from '../../core/value-type.js'
import { shapeOf } from '../../core/walk.js'
import { dig, parsePath, targetOf } from '../../core/fields/path.js'
import { hashesWell, identityOf, primitiveKey } from '../../core/equality.js'

export type Collection =
  readonly unknown[] | Uint8Array | ReadonlyMap<unknown, unknown> | Readonly<Record<string, unknown>>

export function itemsOf(collection: Collection): Iterable<unknown> {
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
export function repeatFinder(ctx: Context): (key: unknown) => boolean {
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

export const uniqueWords = (
  field?: string,
): { code: string; params: Record<string, unknown>; message: string } => ({
  code: 'unique',
  params: field === undefined ? {} : { field },
  message:
    field === undefined ? 'must not hold duplicates' : `must not hold two items with the same ${field}`,
})

export type By = string | ((item: unknown) => unknown) | undefined

/** What makes two items the same, and the rule that no two are. */
export interface Uniqueness {
  readonly keys: readonly string[]
  readonly keyOf: (item: unknown) => unknown
  /** The schema of what is compared, where that is known. Throws if the items have no such field. */
  readonly targetIn: (def: Def) => Def | undefined
  readonly spec: RuleSpec<Collection>
}

export function uniquenessBy(name: string, by: By, custom: Message | undefined): Uniqueness {
  if (by !== undefined && typeof by !== 'string' && typeof by !== 'function') {
    throw new SchemaError(`${name} takes the path of a field, or a function`)
  }
  const path = typeof by === 'string' ? parsePath(by) : undefined
  const [keys, impure] = [path?.keys ?? [], typeof by === 'function']
  const keyOf = typeof by === 'function' ? by : (item: unknown) => dig(item, keys, 0)
  return {
    keys,
    keyOf,
    targetIn(def) {
      const item = itemDefOf(def, false)
      return path && item ? (item.converted ? undefined : targetOf(item, path, name, false)) : item
    },
    spec: {
      ...uniqueWords(path?.text),
      custom,
      accepts: ['array', 'bytes', 'record', 'map'],
      impure,
      despite: impure ? undefined : 'rules',
      args: [by],
      test: (collection, ctx) => allDistinct(collection, keyOf, ctx),
    },
  }
}

/** A rule on a list, whose function takes its items. */
export type ItemsRule<Item> = <O, I, R>(
  schema: Schema<O, I, R> & Accepts<readonly Item[], O>,
) => Schema<O, I, R>

/**
 * No two items are equal by content; with `by`, no two have the same field or the same key. See also `eachUnique`. For
 * a unique column, see `unique` in `tagpipe/entity`.
 */
export function unique(by?: string, message?: Message): Rule<Collection>
export function unique<Item>(by: (item: Item) => unknown, message?: Message): ItemsRule<Item>
export function unique(by?: By, message?: Message): unknown {
  const { spec, targetIn } = uniquenessBy('unique', by, message)
  return rule<Collection>((def) => (targetIn(def), spec))
}
