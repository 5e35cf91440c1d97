import type { Def, ObjectDef } from '../../src/core/description.js'
import { mayRefuseKeys, refusesKeys } from '../../src/schemas/joint-keys.js'
import { namesFormula } from './containers.js'
import { all, any, closed, field, type Formula, oneOfValues } from './formula.js'
import { below, gap, type Place } from './place.js'
import { type Slot, valueIn } from './slot.js'
import { changesAnything } from './subject.js'
import { tryDef } from './trial.js'

/** How the rest of the conversion reads a schema, and a record's key. */
export interface Reading {
  readonly slotOf: (def: Def, place: Place) => Slot
  readonly keysFormula: (key: Def, place: Place) => Formula
}

const sidesOf = (def: Def): Def[] =>
  def.children.flatMap((side) =>
    side.kind === 'intersection' && side.steps.length === 0 ? sidesOf(side) : [side],
  )

/** A key that one side declares is known to all. For objects and at most one record, that can be said exactly. */
function jointFormula(
  sides: readonly Def[],
  place: Place,
  { slotOf, keysFormula }: Reading,
): Formula | undefined {
  const objects = sides.filter(
    (side): side is ObjectDef => side.kind === 'object' && !side.rest && !side.around,
  )
  const [record, ...others] = sides.filter((side) => !objects.includes(side as ObjectDef))
  if (others.length > 0 || (record && (record.kind !== 'record' || record.steps.length > 0))) return undefined
  const [key, value] = record?.children ?? []
  const keys = [...new Set(objects.flatMap((object) => object.keys))]
  const trials = key ? keys.map((name) => tryDef(key, name, place)) : []
  const inRecord = keys.filter((_, i) => trials[i]?.failed === false)
  const holdersOf = (name: string): Def[] => [
    ...objects.flatMap((object) => object.children[object.keys.indexOf(name)] ?? []),
    ...(inRecord.includes(name) ? [value!] : []),
  ]
  const sharesInside = keys
    .map(holdersOf)
    .some((holders) => holders.length > 1 && holders.some(mayRefuseKeys))
  if (
    sharesInside ||
    trials.some(({ undecided }) => undecided.length > 0) ||
    objects.some(({ preparer }) => preparer)
  )
    return undefined

  const opened = objects.map((object) => slotOf({ ...object, unknownKeys: 'keep' } as ObjectDef, place).sent)
  if (!key) return all(...opened, closed(keys, !objects.some(refusesKeys)))
  const values = valueIn(slotOf(value!, below(place, '*')))
  const names = refusesKeys(record!)
    ? namesFormula(any(oneOfValues(keys), keysFormula(key, place)), place)
    : true
  return all(...opened, ...inRecord.map((name) => field(name, true, values)), closed(keys, values), names)
}

export function intersectionFormula(def: Def, place: Place, reading: Reading): Formula {
  const [left, right] = def.children as [Def, Def]
  const both = (at: Place): Formula => all(reading.slotOf(left, at).sent, reading.slotOf(right, at).sent)
  const joined = { ...place, isJoined: true }
  if (place.side === 'output') return both(joined)

  const shared = (own: Def, other: Def): readonly Def[] =>
    own.keys && other.keys ? own.children.filter((_, i) => other.keys!.includes(own.keys![i]!)) : [own]
  const mayConflict = [...shared(left, right), ...shared(right, left)].some((part) =>
    changesAnything(part, place),
  )
  const conflict = !mayConflict || gap(place, def.kind, 'may decode to two values')
  if (place.isJoined || !mayRefuseKeys(def)) return all(both(place), conflict)
  const joint = jointFormula(sidesOf(def), place, reading)
  return all(joint ?? all(both(joined), gap(place, def.kind, 'knows the keys of both its sides')), conflict)
}
