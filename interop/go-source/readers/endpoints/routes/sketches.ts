// Text of which only a part is known, such as `config.BaseURL + "/api"`.
import { doubtOf, is, isPrimitive, plain, type Value } from '../../../analysis/values.js'
import type { Place } from '../../../workspace/text.js'

/** Stands for the part that is not known. No path has it. */
export const HOLE = '\0'

export const shown = (text: string): string => text.replace(/\0+/g, '…')

const sketches = new WeakMap<object, string>()

/** The text of a value, with holes. */
export function sketchOf(value: Value): string {
  const inner = plain(value)!
  return typeof inner === 'string' ? inner : (!isPrimitive(inner) && sketches.get(inner)) || HOLE
}

/** What `make` gives for some values, when it is handed the sketches of those that are not known. */
export function sketched(parts: readonly Value[], place: Place, make: (parts: Value[]) => Value): Value {
  const isOpen = (part: Value): boolean => is(plain(part), 'unknown') || is(plain(part), 'outside')
  const made = make(parts.map((part) => (isOpen(part) ? sketchOf(part) : part)))
  if (!parts.some(isOpen)) return made
  const doubt = doubtOf(parts.find(isOpen), place)
  if (typeof made === 'string' && made.includes(HOLE)) sketches.set(doubt, made)
  return doubt
}
