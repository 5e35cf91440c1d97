import type { Def, ObjectDef } from '../../src/core/description.js'
import { all, any, choose, field, type Formula, implies, not, nullable, oneOfValues } from './formula.js'
import { echoes, type Place, within } from './place.js'
import { finalSubject, known, type Subject } from './subject.js'
import { tryDef } from './trial.js'

/** A formula for each thing that JSON can hold at a place. */
export interface Slot {
  /** For a known value, such as `undefined` or null. No answer means that the value is refused elsewhere. */
  readonly at: (value: unknown) => Formula | undefined
  /** For any value but null. */
  readonly sent: Formula
}

export type Question = (subject: Subject) => Formula

export const valueIn = ({ at, sent }: Slot): Formula => nullable(at(null), sent)

/** Puts a question about the value that a schema gives as one about the JSON that it was read from. */
export function ask(def: Def, outer: Place, question: Question): Slot {
  const place = within(outer, def)
  const subject = finalSubject(def, place)
  const at = (input: unknown): Formula | undefined => {
    if (place.side === 'output') return question(known(input))
    const { failed, lost, value } = tryDef(def, input, place)
    return failed ? undefined : lost ? all(...echoes(place, [lostBy(def)])) : question(known(value))
  }
  if (subject.changes.join() !== 'nullIfEmpty') return { at, sent: question(subject) }
  return { at, sent: choose(oneOfValues(['']), at('') ?? false, question({ ...subject, changes: [] })) }
}

const lostBy = ({ steps, kind }: Def): string => steps.find(({ impure }) => impure)?.code ?? kind

/** Whether the embedded pointers that a key is behind, or marks, are all set. */
function embeddedIn({ embedded = {}, hidden = [] }: ObjectDef, key: string): Formula | undefined {
  const groups = Object.entries(embedded).filter(
    ([marker, members]) => marker === key || members!.includes(key),
  )
  const isSet = (members: readonly string[]): Formula =>
    any(...members.filter((member) => !hidden.includes(member)).map((member) => field(member, false, true)))
  return groups.length === 0 ? undefined : all(...groups.map(([, members]) => isSet(members)))
}

/** A formula about an object from one about its field. `slotAt` is told on which side the field is to be read. */
export function fieldIn(
  object: ObjectDef,
  key: string,
  place: Place,
  slotAt: (place: Place) => Slot,
): Formula {
  const isHidden = object.hidden?.includes(key)
  const { at, ...rest } = slotAt(isHidden ? { ...place, side: 'input' } : place)
  const isSet = isHidden || place.side === 'input' ? embeddedIn(object, key) : undefined
  const unset = at(undefined) ?? false
  const ifAbsent =
    isSet === undefined
      ? unset
      : choose(isSet, at(Object.hasOwn(object.embedded!, key) || null) ?? false, unset)
  if (isHidden) return ifAbsent
  const value = valueIn({ at, ...rest })
  if (isSet === undefined) return field(key, ifAbsent, value)
  return all(field(key, true, value), implies(not(field(key, false, true)), ifAbsent))
}
