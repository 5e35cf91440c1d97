import type { ArrayDef, Def, ObjectDef } from '../../src/core/description.js'
import {
  all,
  any,
  ANYTHING,
  closed,
  every,
  field,
  type Formula,
  implies,
  not,
  nullable,
  says,
  tuple,
} from './formula.js'
import { hoist } from './hoist.js'
import { below, type Enclosing, gap, isNearest, isUnwritten, type Place } from './place.js'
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
    const frame: Enclosing = { def, changed, conditions: new Map() }
    const inside = { ...below(place, key), frames: [frame, ...place.frames] }
    return hoist(
      fieldIn(def, key, inside, (at) => slotOf(i, at)),
      frame,
    )
  })
  return all(...fields)
}

/** What an object demands, of its fields and of its other keys. */
export function objectFormula(
  def: ObjectDef,
  place: Place,
  slotOf: (def: Def, place: Place) => Slot,
): Formula {
  const { children, hidden = [], unknownKeys, rest } = def
  const keys = def.keys.filter((key) => !hidden.includes(key))
  const others = rest ? valueIn(slotOf(rest, below(place, '*'))) : unknownKeys !== 'reject'
  // Some tools close every object, and would then refuse a field that takes anything and so went unlisted.
  const listed = keys
    .filter((key) => isNearest(place) && !isUnwritten(children[def.keys.indexOf(key)]!, place))
    .map((key) => field(key, true, ANYTHING))
  return all(
    says({ type: 'object' }),
    ...listed,
    fieldsFormula(def, place, (i, at) => slotOf(children[i]!, at)),
    place.isJoined || closed(keys, others),
  )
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

/** What a `tupleOf` demands of an array. */
export function openTupleFormula(def: Def, place: Place, slotOf: (def: Def, place: Place) => Slot): Formula {
  const slots = def.children.map((item, i) => slotOf(item, below(place, i)))
  const rest = def.rest ? valueIn(slotOf(def.rest, below(place, '*'))) : true
  const absent = slots.map((slot) => slot.at(undefined) ?? false)
  const lengths = absent.map((ifAbsent, i) => any(ifAbsent, says({ minItems: i + 1 })))
  // `JSON.stringify` writes an undefined item as null.
  const items = slots.map((slot, i) =>
    place.side === 'output' && absent[i] !== false ? nullable(true, slot.sent) : valueIn(slot),
  )
  const placed =
    place.options.target === 'openapi-3.0' && items.length > 0
      ? all(
          every('items', any(...items, def.rest ? rest : false)),
          gap(place, 'tupleOf', 'needs tuples, which OpenAPI 3.0 lacks'),
        )
      : tuple(items, rest)
  return all(placed, ...lengths, def.rest ? true : says({ maxItems: items.length }))
}

/** What a formula of a key's text demands of an object. */
export function namesFormula(keys: Formula, place: Place): Formula {
  const isFree =
    keys === true ||
    (typeof keys === 'object' && keys.op === 'says' && Object.keys(keys.keywords).join() === 'type')
  if (isFree) return true
  return place.options.target === 'openapi-3.0'
    ? gap(place, 'record', 'has rules on its keys, which OpenAPI 3.0 cannot state')
    : every('keys', keys)
}

/** What the entries of a record demand. `keys` is the formula of each key's text. */
export const entriesFormula = (keys: Formula, place: Place, slotOf: SlotOf): Formula =>
  all(namesFormula(keys, place), every('values', valueIn(slotOf(1, below(place, '*')))))
