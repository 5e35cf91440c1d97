import type { Context } from '../../core/context.js'
import type { Def } from '../../core/description.js'
import { rule } from '../../define/rule.js'
import { SchemaError } from '../../core/schema-error.js'
import type { Accepts, Rule, Schema } from '../../core/types.js'
import { typeOfValue } from '../../core/value-type.js'
import { shapeOf } from '../../core/walk.js'
import { dig, parsePath, targetOf } from '../../core/fields/path.js'
import { hashesWell, identityOf, primitiveKey } from '../../core/equality.js'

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

export function allDistinct(
  collection: Collection,
  keyOf: (item: unknown) => unknown,
  ctx: Context,
): boolean {
  const [primitives, others] = [new Set<unknown>(), new Set<number>()]
  let count = 0
  for (const item of itemsOf(collection)) {
    const key = primitiveKey(keyOf(item))
    if (hashesWell(key)) primitives.add(key)
    else others.add(identityOf(key, ctx))
    if (primitives.size + others.size < ++count) return false
  }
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

/** No two items are equal by content; with `by`, no two have the same field or the same key. */
export function unique(by?: string): Rule<Collection>
export function unique<Item>(
  by: (item: Item) => unknown,
): <O, I, R>(schema: Schema<O, I, R> & Accepts<readonly Item[], O>) => Schema<O, I, R>
export function unique(by?: string | ((item: unknown) => unknown)): unknown {
  if (by !== undefined && typeof by !== 'string' && typeof by !== 'function') {
    throw new SchemaError('unique takes the path of a field, or a function')
  }
  const path = typeof by === 'string' ? parsePath(by) : undefined
  const keyOf = typeof by === 'function' ? by : (item: unknown) => dig(item, path?.keys ?? [], 0)
  return rule<Collection>((def) => {
    const item = itemDefOf(def, false)
    if (path && item && !item.converted) targetOf(item, path, 'unique', false)
    return {
      ...uniqueWords(path?.text),
      accepts: ['array', 'bytes', 'record', 'map'],
      impure: typeof by === 'function',
      despite: typeof by === 'function' ? undefined : 'rules',
      args: [by],
      test: (collection, ctx) => allDistinct(collection, keyOf, ctx),
    }
  })
}
