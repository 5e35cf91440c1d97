import type { ArrayDef, Def, ObjectDef } from '../../src/core/description.js'
import { all, any, every, type Formula, implies, not, says, tuple } from './formula.js'
import { hoist } from './hoist.js'
import { below, type Frame, gap, isUnwritten, type Place } from './place.js'
import { fieldIn, type Slot, valueIn } from './slot.js'

/** The formulas of a container's child, by its index. */
export type SlotOf = (index: number, place: Place) => Slot

/** What an object's fields demand. `changed` lists those whose value `slotOf` goes on to change. */
export function fieldsFormula(
  def: ObjectDef,
  place: Place,
  slotOf: SlotOf,
  changed: readonly string[] = [],
): Formula {
  const fields = def.keys.map((key, i) => {
    if (isUnwritten(def.children[i]!, place)) return true
    // Conditions are kept for each field, since a gap in one names the field.
    const frame: Frame = { def, changed, conditions: new Map() }
    const inside = { ...below(place, key), frames: [frame, ...place.frames] }
    return hoist(
      fieldIn(def, key, inside, (at) => slotOf(i, at)),
      frame,
    )
  })
  return all(...fields)
}

/** Demands on the first items of an array, which OpenAPI 3.0 can make only when they are the same for all items. */
function positional(def: Def, items: readonly Formula[], place: Place): Formula {
  if (place.options.target !== 'openapi-3.0' || items.every((item) => item === true)) return tuple(items)
  const isUniform = def.kind === 'tuple' && def.children.every((child) => child === def.children[0])
  if (isUniform) return every('items', items[0]!)
  const name = def.kind === 'tuple' ? 'tuple' : 'goArray'
  return all(
    name !== 'tuple' || every('items', any(...items)),
    gap(place, name, 'needs tuples, which OpenAPI 3.0 lacks'),
  )
}

/** What the items of an array or a tuple demand. */
export function itemsFormula(def: ArrayDef, place: Place, slotOf: SlotOf): Formula {
  if (def.kind === 'tuple') {
    const items = def.children.map((_, i) => valueIn(slotOf(i, below(place, i))))
    return positional(def, items, place)
  }
  const slot = slotOf(0, below(place, '*'))
  const { fixedLength } = def
  if (fixedLength === undefined || place.side === 'output') return every('items', valueIn(slot))
  // Go ignores the items beyond the length, and reads a missing one as null.
  const padded = fixedLength === 0 || implies(not(slot.at(null) ?? false), says({ minItems: fixedLength }))
  return all(positional(def, Array<Formula>(fixedLength).fill(valueIn(slot)), place), padded)
}

/** What the entries of a record demand. `keys` is the formula of each key's text. */
export function entriesFormula(keys: Formula, place: Place, slotOf: SlotOf): Formula {
  const isFree =
    keys === true ||
    (typeof keys === 'object' && keys.op === 'says' && Object.keys(keys.keywords).join() === 'type')
  const names =
    isFree ||
    (place.options.target === 'openapi-3.0'
      ? gap(place, 'record', 'has rules on its keys, which OpenAPI 3.0 cannot state')
      : every('keys', keys))
  return all(names, every('values', valueIn(slotOf(1, below(place, '*')))))
}
