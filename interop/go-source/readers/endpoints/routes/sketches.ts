// Text of which only a part is known, such as `config.BaseURL + "/api"`.
import { doubtOf, is, isPrimitive, plain, type Source, type Value } from '../../../analysis/values.js'
import type { Place } from '../../../workspace/text.js'

/** Stands for the part that is not known. No path has it. */
export const HOLE = '\0'

export const shown = (text: string): string => text.replace(/\0+/g, '…')

const sketches = new WeakMap<object, string>()

/** The expression that first gave a value that is not known. For a sketch, that of its first hole. */
export const origins = new WeakMap<object, Source | undefined>()

export const isOpen = (part: Value): part is Value & object =>
  is(plain(part), 'unknown') || is(plain(part), 'outside')

/** The text of a value, with holes. */
export function sketchOf(value: Value): string {
  const inner = plain(value)!
  if (isPrimitive(inner)) return typeof inner === 'string' ? inner : HOLE
  if (is(inner, 'unknown') && inner.either && !sketches.has(inner)) {
    const [a, b] = inner.either.map(sketchOf) as [string, string]
    const isDefault = (text: string, other: string): boolean => /^\/?\w[^\0]*$/.test(text) && other === HOLE
    // One branch may put a setting before the text, or in its place.
    const isAlike = a.replace(/^\0/, '') === b.replace(/^\0/, '')
    const text = isDefault(a, b) ? a : isDefault(b, a) ? b : isAlike ? (a.length > b.length ? a : b) : HOLE
    const [open, other] = inner.either.filter(isOpen)
    if (open && !other && origins.has(open)) origins.set(inner, origins.get(open))
    sketches.set(inner, text)
  }
  return sketches.get(inner) ?? HOLE
}

/** What `make` gives for some values, when it is handed the sketches of those that are not known. */
export function sketched(parts: readonly Value[], place: Place, make: (parts: Value[]) => Value): Value {
  const made = make(parts.map((part) => (isOpen(part) ? sketchOf(part) : part)))
  const first = parts.find(isOpen)
  if (!first) return made
  const doubt = doubtOf(first, place)
  origins.set(doubt, origins.get(first))
  if (typeof made === 'string') sketches.set(doubt, made)
  return doubt
}
