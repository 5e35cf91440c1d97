// Where a condition is not known, every branch runs, and what they leave behind is joined.
import {
  doubtOf,
  is,
  isPrimitive,
  itemsOf,
  listOf,
  plain,
  possible,
  type Unknown,
  type Value,
} from './values.js'

/** `undefined` is an item, a key or a field that is absent. */
export function join(left: Value | undefined, right: Value | undefined, doubt: Unknown): Value {
  const [a, b] = [plain(left), plain(right)]
  if (a === b || (is(a, 'struct') && is(b, 'struct') && a.fields === b.fields)) return left ?? null
  if (is(a, 'tuple') && is(b, 'tuple'))
    return { kind: 'tuple', items: a.items.map((item, i) => join(item, b.items[i], doubt)) }
  const perhaps = (value: Value): Value =>
    is(value, 'unknown') ? value : { ...doubtOf(doubt, doubt.place), perhaps: value }
  const [first, second] = [itemsOf(a), itemsOf(b)]
  if (first && second) {
    const split = first.findIndex((item, i) => item !== second[i])
    const shared = split < 0 ? first.length : split
    const rest = new Set([...first.slice(shared), ...second.slice(shared)].map(possible))
    return listOf([...first.slice(0, shared), ...[...rest].map(perhaps)])
  }
  if (a === undefined || (a === null && !isPrimitive(b))) return perhaps(right!)
  if (b === undefined || (b === null && !isPrimitive(a))) return perhaps(left!)
  if (possible(a) === possible(b)) return perhaps(possible(a))
  return {
    ...doubtOf(doubt, doubt.place),
    isParameter: [doubt, a, b].some((each) => is(each, 'unknown') && each.isParameter),
    either: [left!, right!],
  }
}

/** Variables, fields or the entries of a map. */
type Slots = Map<unknown, Value>

type Change = readonly [slots: Slots, key: unknown, before: Value | undefined]

/** Records each write, so that a branch can be taken back or joined with another. */
export class Journal {
  private readonly changes: Change[] = []

  get mark(): number {
    return this.changes.length
  }

  set(slots: Slots, key: unknown, value: Value): void {
    this.changes.push([slots, key, slots.get(key)])
    slots.set(key, value)
  }

  /** What was written since the mark may not have been. */
  weaken(mark: number, doubt: Unknown): void {
    for (const [slots, key, before] of this.changes.slice(mark))
      slots.set(key, join(before, slots.get(key), doubt))
  }

  /** Runs two branches from the same state. */
  either<T>(doubt: Unknown, first: () => T, second: () => T): [T, T] {
    const { mark } = this
    const one = first()
    const undone = this.changes.splice(mark)
    const ends = undone.map(([slots, key]) => slots.get(key))
    for (const [slots, key, before] of undone.toReversed()) {
      if (before === undefined) slots.delete(key)
      else slots.set(key, before)
    }
    try {
      return [one, second()]
    } finally {
      const written = new Map<Slots, Set<unknown>>()
      const merge = (slots: Slots, key: unknown, other: Value | undefined): void => {
        if (written.get(slots)?.has(key)) return
        written.set(slots, (written.get(slots) ?? new Set()).add(key))
        this.set(slots, key, join(other, slots.get(key), doubt))
      }
      const later = this.changes.slice(mark)
      undone.forEach(([slots, key], i) => merge(slots, key, ends[i]))
      for (const change of later) merge(...change)
    }
  }
}
