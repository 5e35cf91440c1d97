import type { Def } from '../core/description.js'
import { isDictionary } from '../core/value-type.js'

// A json.Number or a decimal is the very text that was sent, which a float64 may not hold. `parseJson` gives plain
// numbers all the same, and notes their text here for the structs that have such a field.

/** Gives a member of an array or an object, with text for the numbers that stand `depth` collections below it. */
type Restore = (holder: object, key: string, depth: number) => unknown

/** For each array and object in a parsed value that has such numbers. */
export const restorers = /* @__PURE__ */ new WeakMap<object, Restore>()

/** How many collections lie around a number that this schema keeps as text. Absent if there is none. */
export function literalDepth({ kind, children }: Def): number | undefined {
  if (kind === 'goNumber') return 0
  const isList = kind === 'array' || kind === 'record'
  const passesOn =
    kind === 'sealed' || (kind === 'union' && children.every((each) => each.output === 'string'))
  const depth = isList || passesOn ? literalDepth(children.at(-1)!) : undefined
  return depth === undefined ? undefined : depth + Number(isList)
}

/** A member of a JSON object, as a field of that `literalDepth` reads it. */
export const memberOf = (holder: object, key: string, value: unknown, depth: number | undefined): unknown =>
  depth === undefined ? value : (restorers.get(holder)?.(holder, key, depth) ?? value)

/** `literals` has the text of numbers, by the array or object that holds them and their key. */
export function restorerOf(literals: WeakMap<object, ReadonlyMap<string, string>>): Restore {
  const restore: Restore = (holder, key, depth) => {
    const value = (holder as Record<string, unknown>)[key]
    if (depth === 0) {
      const text = literals.get(holder)?.get(key)
      // The program may have put another value there since.
      return text !== undefined && Object.is(Number(text), value) ? text : value
    }
    if (Array.isArray(value)) return value.map((_, i) => restore(value, String(i), depth - 1))
    if (!isDictionary(value)) return value
    return Object.fromEntries(Object.keys(value).map((name) => [name, restore(value, name, depth - 1)]))
  }
  return restore
}
