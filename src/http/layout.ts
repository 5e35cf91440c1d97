import type { Finding } from '../core/context.js'
import type { ArrayDef, Def } from '../core/description.js'
import { isLazy, memoized } from '../core/walk.js'
import { fieldsOf, isSingle, type Item, itemsOf, type Part, partOf } from './part.js'

/** Which names are one key: those that an object declares so, and any in a record of single values. */
const wholeNames = /* @__PURE__ */ memoized(({ keys, children }): ((name: string) => boolean) | undefined => {
  if (!keys) {
    const { children: inside, output } = children[1]!
    return inside.length === 0 && output !== 'unknown' ? () => true : undefined
  }
  const dotted = keys.filter((key) => /[.[]/.test(key))
  return dotted.length > 0 ? (name) => dotted.includes(name) : undefined
})

/** The parts that an object, a record or a map reads. */
export const fieldsFor = (def: Def, part: Part): Map<string, Part> | undefined =>
  fieldsOf(part, wholeNames(def))

const LISTS = ['array', 'tuple', 'restTuple', 'set']
const CHOICES = ['union', 'variant', 'intersection', 'fallback', 'sealed']

const isTuple = ({ kind }: Def): boolean => kind === 'tuple' || kind === 'restTuple'

/** The schemas that these offer for one value, looking inside the given kinds. */
function offeredBy(roots: readonly Def[], kinds: readonly string[]): Def[] {
  const offered = new Set(roots)
  for (const def of offered) {
    if (isLazy(def)) offered.add(def.target())
    if (kinds.includes(def.kind)) def.children.forEach((child) => offered.add(child))
  }
  return [...offered]
}

/** Whether a list can be its own item. It would take one value for a list of one without end. */
const holdsItself = /* @__PURE__ */ memoized(({ children }): boolean =>
  offeredBy(children, [...CHOICES, ...LISTS]).some((def) => def.children === children),
)

/** The items that a list reads, in order. Gaps between indexes are closed, unless the list has a fixed length. */
export function itemsFor(def: Def, part: Part): readonly Item[] | undefined {
  if (part.isItem && isSingle(part) && holdsItself(def)) return undefined
  const items = itemsOf(part)
  const length = isTuple(def) ? def.children.length : (def as ArrayDef).fixedLength
  if (!items || length === undefined || items.length > length) return items
  const byIndex = new Map(items)
  if (byIndex.size < items.length || items.some(([index]) => index >= length)) return items
  return Array.from({ length }, (_, index) => [index, byIndex.get(index) ?? partOf(undefined)])
}

/** The first container that a schema offers and that can have this key. */
function containerOf(root: Def, key: string | number): Def | undefined {
  const kinds = typeof key === 'number' ? LISTS : ['record', 'map']
  return offeredBy([root], CHOICES).find(
    (def) => kinds.includes(def.kind) || def.keys?.includes(key as string),
  )
}

/** A finding under the indexes that the form used, in place of the positions that its items came to have. */
export function asSent(finding: Finding, def: Def, part: Part): Finding {
  if (!('key' in finding)) return finding
  const { key, inner } = finding
  const container = containerOf(def, key)
  if (!container) return finding
  const place = container.keys?.indexOf(key as string) ?? (isTuple(container) ? (key as number) : -1)
  const child = container.children.at(place) ?? container.rest
  const [sentKey, inside] =
    typeof key === 'number'
      ? (itemsFor(container, part)?.[key] ?? [])
      : [key, fieldsFor(container, part)?.get(key)]
  return child && inside ? { key: sentKey!, inner: asSent(inner, child, inside) } : finding
}
