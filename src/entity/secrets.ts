import { contextOf } from '../core/decoder.js'
import type { Def, Input, VariantDef } from '../core/description.js'
import { identityOf } from '../core/equality.js'
import { optionsByTag } from '../core/options.js'
import { getField, isDictionary } from '../core/value-type.js'
import { isLazy, mapChildren, memoized, reachable } from '../core/walk.js'
import { refuser } from '../core/wrong-type.js'
import { currentOf } from './current.js'
import { marksOf } from './marks.js'

// A row hides the sensitive keys inside its JSON, so a copy of that JSON lacks them through no wish of the caller.
// A patch takes them from the current row. They skip their steps, or a hash would be hashed again.

class Kept {
  constructor(readonly value: unknown) {}
}

/** In place of a secret that cannot be told from another item's. */
const UNSURE = {}

const isSecret = (def: Def): boolean => marksOf(def).sensitive === true

/** Whether there is a `lazy`, which may not be defined yet, or a sensitive key inside. */
export const mayHide = (def: Def): boolean =>
  def.kind === 'lazy' || isSecret(def) || def.children.concat(def.rest ?? []).some(mayHide)

export const holdsSecrets = (def: Def): boolean => reachable(def).some((it) => it.children.some(isSecret))

interface Manner {
  /** The current value may belong to another item. */
  readonly isGuess: boolean
  /** Another option of a union may read the result, and must not find a stray key. */
  readonly inUnion: boolean
}

function inObject(def: Def, given: Input, current: Input, manner: Manner): object {
  const properties = Object.getOwnPropertyDescriptors(given)
  const others = def.rest ? Object.keys(given).filter((key) => !def.keys!.includes(key)) : []
  def.keys!.concat(others).forEach((key, i) => {
    const [child, own] = [def.children[i] ?? def.rest!, Object.getOwnPropertyDescriptor(given, key)]
    const [now, before] = [getField(given, key), getField(current, key)]
    let value = now
    if (own && (own.enumerable || !isSecret(child))) value = carried(child, now, before, manner)
    else if (own) value = new Kept(now)
    else if (isSecret(child) && before !== undefined) value = manner.isGuess ? UNSURE : new Kept(before)
    const enumerable = own?.enumerable || !manner.inUnion
    if (value !== now)
      Object.defineProperty(properties, key, { value: { value, enumerable }, enumerable: true })
  })
  return Object.create(Object.getPrototypeOf(given), properties)
}

/** An item takes the secrets of the current item that has its key. One without such a twin may have lost some. */
function inItems(
  def: Def,
  given: [unknown, unknown][],
  current: [unknown, unknown][],
  manner: Manner,
): unknown[] {
  const grouped = (entries: [unknown, unknown][]): Map<unknown, unknown[]> => {
    const groups = new Map<unknown, unknown[]>()
    for (const [key, item] of entries) (groups.get(key) ?? groups.set(key, []).get(key)!).push(item)
    return groups
  }
  const [now, before] = [grouped(given), grouped(current)]
  const twins = new Map([...before].filter(([key, items]) => now.get(key)?.length === items.length))
  const others = current.filter(([key]) => !twins.has(key))
  const guess = { ...manner, isGuess: true }
  return given.map(([key, item]) =>
    twins.has(key)
      ? carried(def, item, twins.get(key)!.shift(), manner)
      : others.reduce((result, [, other]) => carried(def, result, other, guess), item),
  )
}

/** The input, with the secrets that the current value has and it lacks. */
function carried(def: Def, given: unknown, current: unknown, manner: Manner): unknown {
  if (def.converted || !mayHide(def) || current == null || given == null) return given
  const [first, second] = def.children as [Def, Def]
  if (isLazy(def)) return carried(def.target(), given, current, manner)
  if (['union', 'intersection', 'sealed', 'fallback'].includes(def.kind)) {
    const inner = { ...manner, inUnion: manner.inUnion || def.children.length > 1 }
    return def.children.reduce((result, child) => carried(child, result, current, inner), given as unknown)
  }
  if (isDictionary(given) && isDictionary(current)) {
    if (def.kind === 'object') return inObject(def, given, current, manner)
    if (def.kind === 'variant') {
      const { discriminator } = def as VariantDef
      const tag = getField(given, discriminator)
      const option =
        tag === getField(current, discriminator) &&
        optionsByTag(def.children, discriminator).get(tag as string)
      return option ? carried(option, given, current, manner) : given
    }
    if (def.kind !== 'record') return given
    const items = inItems(second, Object.entries(given), Object.entries(current), manner)
    return Object.fromEntries(Object.keys(given).map((key, i) => [key, items[i]]))
  }
  if (def.kind === 'map' && given instanceof Map && current instanceof Map) {
    const items = inItems(second, [...given], [...current], manner)
    return new Map([...given.keys()].map((key, i) => [key, items[i]]))
  }
  // What a list shows of an item is its key, so that moving an item moves its secrets.
  const ctx = contextOf()
  const byContent = (items: unknown): [unknown, unknown][] =>
    Array.from(items as unknown[], (item) => [identityOf(item, ctx), item])
  if (def.kind === 'set' && given instanceof Set && current instanceof Set) {
    return new Set(inItems(first, byContent(given), byContent(current), manner))
  }
  if (!Array.isArray(given) || !Array.isArray(current)) return given
  if (def.kind === 'array') return inItems(first, byContent(given), byContent(current), manner)
  return given.map((item, i) => carried(def.children[i] ?? def.rest ?? first, item, current[i], manner))
}

const takingKept: (def: Def) => Def = /* @__PURE__ */ memoized((def) => {
  if (!mayHide(def)) return def
  const walked = mapChildren(def, takingKept)
  if (!isSecret(def)) return walked
  const around: Def['around'] = (inner, self) => {
    const [run, refuse] = [def.around?.(inner, self) ?? inner, refuser(def)]
    return (input, ctx) =>
      input instanceof Kept ? input.value : input === UNSURE ? refuse(undefined, ctx) : run(input, ctx)
  }
  return { ...walked, around }
})

/** A field of a patch, which keeps the secrets inside the current row's value. */
export function keepingSecrets(def: Def, key: string): Def {
  if (!isLazy(def) && !def.children.concat(def.rest ?? []).some(mayHide)) return def
  const around: Def['around'] = (inner, self) => {
    const run = def.around?.(inner, self) ?? inner
    let isNeeded: boolean | undefined
    return (input, ctx) => {
      // A `lazy` can be looked into only now.
      if (!(isNeeded ??= holdsSecrets(def))) return run(input, ctx)
      const current = getField(currentOf(ctx) ?? {}, key)
      return run(carried(def, input, current, { isGuess: false, inUnion: false }), ctx)
    }
  }
  return { ...mapChildren(def, takingKept), around }
}
