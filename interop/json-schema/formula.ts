import type { Keywords } from '../../src/core/description.js'
import type { Unsupported } from './types.js'

// A schema is first read into a formula about a JSON value. Unlike JSON Schema, a formula can say that a part of it
// is unknown, and can speak of an enclosing object. The constructors simplify as they go.

export type Formula =
  | boolean
  | { readonly op: 'says'; readonly keywords: Keywords; readonly opposite?: Keywords | undefined }
  | { readonly op: 'all' | 'any'; readonly parts: readonly Formula[] }
  | { readonly op: 'not'; readonly inner: Formula }
  | { readonly op: 'implies'; readonly condition: Formula; readonly then: Formula }
  | Nullable
  | Field
  | Every
  | { readonly op: 'tuple'; readonly items: readonly Formula[]; readonly rest: Formula }
  | Closed
  | Ref
  | Outer
  | Gap

/** `ifNull` is `undefined` where null is refused elsewhere, so that either answer will do. */
export interface Nullable {
  readonly op: 'nullable'
  readonly ifNull: Formula | undefined
  readonly otherwise: Formula
}

/** About a value that is known to be an object. */
export interface Field {
  readonly op: 'field'
  readonly key: string
  readonly ifAbsent: Formula
  readonly value: Formula
}

/** The keys other than `keys` have values that meet `rest`. */
export interface Closed {
  readonly op: 'closed'
  readonly keys: readonly string[]
  readonly rest: Formula
}

export interface Every {
  readonly op: 'every'
  readonly of: 'items' | 'values' | 'keys'
  readonly inner: Formula
}

export interface Definition {
  readonly id: number
  /** The id that `meta` gave. */
  readonly name?: string | undefined
  /** Where it was first met, and so where the paths of its gaps start. */
  readonly path: Unsupported['path']
  readonly body: () => Formula
}

/** All of these definitions hold. */
export interface Ref {
  readonly op: 'ref'
  readonly definitions: readonly Definition[]
  /** Stands in where the reference is negated, since the definition may hold gaps. */
  readonly gap: Gap
}

/** A condition on an enclosing object, which `hoist` moves up to it. */
export interface Outer {
  readonly op: 'outer'
  readonly frame: object
  readonly condition: Formula
}

/** Something that cannot be expressed. An `echo` is met again in a zero value, and its path is only near. */
export interface Gap extends Unsupported {
  readonly op: 'gap'
  readonly echo?: boolean
  /** Keywords that come near, and refuse no JSON that the schema accepts. */
  readonly hint?: Keywords | undefined
  /** The message of the rule. */
  readonly demand?: string | undefined
}

/** Holds for every value, as `true` does, but is not simplified away. */
export const ANYTHING: Formula = { op: 'says', keywords: {} }

export const says = (keywords: Keywords, opposite?: Keywords): Formula =>
  Object.keys(keywords).length === 0 ? true : { op: 'says', keywords, opposite }

export function oneOfValues(given: readonly unknown[]): Formula {
  // JSON Schema wants the values of an `enum` to be unique.
  const values = [...new Map(given.map((value) => [JSON.stringify(value), value])).values()]
  return values.length === 0 ? false : says(values.length === 1 ? { const: values[0] } : { enum: values })
}

export const nullable = (ifNull: Formula | undefined, otherwise: Formula): Formula =>
  typeof otherwise === 'boolean' && (ifNull ?? otherwise) === otherwise
    ? otherwise
    : { op: 'nullable', ifNull, otherwise }

export const field = (key: string, ifAbsent: Formula, value: Formula): Formula =>
  typeof value === 'boolean' && value === ifAbsent ? value : { op: 'field', key, ifAbsent, value }

export const every = (of: Every['of'], inner: Formula): Formula =>
  inner === true || { op: 'every', of, inner }

export const tuple = (items: readonly Formula[], rest: Formula = true): Formula =>
  items.length === 0
    ? every('items', rest)
    : [...items, rest].every((item) => item === true) || { op: 'tuple', items, rest }

export const closed = (keys: readonly string[], rest: Formula): Formula =>
  rest === true || { op: 'closed', keys, rest }

const flattened = (op: 'all' | 'any', parts: readonly Formula[]): Formula[] =>
  parts.flatMap((part) => (typeof part === 'object' && part.op === op ? part.parts : [part]))

/** Parts with the same topic are joined, so that a field's type and its rules end up in one place. */
function topicOf(part: Exclude<Formula, boolean>): unknown {
  if (part.op === 'field') return `field ${part.key}`
  if (part.op === 'every') return part.of
  if (part.op === 'ref') return part.definitions[0]!.name === undefined ? part.op : part.definitions[0]
  return part.op === 'nullable' ? part.op : part
}

function joined(a: Formula, b: Formula): Formula {
  if (typeof a === 'boolean') return a && b
  switch (a.op) {
    case 'field':
      return field(a.key, all(a.ifAbsent, (b as Field).ifAbsent), all(a.value, (b as Field).value))
    case 'every':
      return every(a.of, all(a.inner, (b as Every).inner))
    case 'nullable': {
      const { ifNull, otherwise } = b as Nullable
      const both =
        a.ifNull === undefined || ifNull === undefined ? (a.ifNull ?? ifNull) : all(a.ifNull, ifNull)
      return nullable(both, all(a.otherwise, otherwise))
    }
    case 'ref':
      return { ...a, definitions: [...new Set([...a.definitions, ...(b as Ref).definitions])] }
    default:
      return a
  }
}

export function all(...given: readonly Formula[]): Formula {
  const byTopic = new Map<unknown, Formula>()
  for (const part of flattened('all', given)) {
    if (part === false) return false
    if (part === true) continue
    const topic = topicOf(part)
    byTopic.set(topic, byTopic.has(topic) ? joined(byTopic.get(topic)!, part) : part)
  }
  const parts = [...byTopic.values()]
  if (parts.includes(false)) return false
  return parts.length > 1 ? { op: 'all', parts } : (parts[0] ?? true)
}

export function any(...given: readonly Formula[]): Formula {
  const parts = [...new Set(flattened('any', given))].filter((part) => part !== false)
  if (parts.includes(true)) return true
  return parts.length > 1 ? { op: 'any', parts } : (parts[0] ?? false)
}

export function not(formula: Formula): Formula {
  if (typeof formula === 'boolean') return !formula
  switch (formula.op) {
    case 'not':
      return formula.inner
    case 'field':
      return field(formula.key, not(formula.ifAbsent), not(formula.value))
    case 'nullable':
      return nullable(formula.ifNull === undefined ? undefined : not(formula.ifNull), not(formula.otherwise))
    case 'says':
      return formula.opposite ? says(formula.opposite, formula.keywords) : { op: 'not', inner: formula }
    default:
      return { op: 'not', inner: formula }
  }
}

export const implies = (condition: Formula, then: Formula): Formula =>
  typeof condition === 'boolean' || typeof then === 'boolean'
    ? any(not(condition), then)
    : { op: 'implies', condition, then }

export const choose = (condition: Formula, then: Formula, otherwise: Formula): Formula =>
  then === otherwise ? then : all(implies(condition, then), implies(not(condition), otherwise))

/** The formula over changed parts. `change` is told whether a part stands negated. */
export function mapParts(formula: Formula, change: (part: Formula, negated: boolean) => Formula): Formula {
  if (typeof formula === 'boolean') return formula
  const plain = (part: Formula): Formula => change(part, false)
  switch (formula.op) {
    case 'all':
      return all(...formula.parts.map(plain))
    case 'any':
      return any(...formula.parts.map(plain))
    case 'not':
      return not(change(formula.inner, true))
    case 'implies':
      return implies(change(formula.condition, true), plain(formula.then))
    case 'nullable':
      return nullable(
        formula.ifNull === undefined ? undefined : plain(formula.ifNull),
        plain(formula.otherwise),
      )
    case 'field':
      return field(formula.key, plain(formula.ifAbsent), plain(formula.value))
    case 'every':
      return every(formula.of, plain(formula.inner))
    case 'tuple':
      return tuple(formula.items.map(plain), plain(formula.rest))
    case 'closed':
      return closed(formula.keys, plain(formula.rest))
    default:
      return formula
  }
}

/** Puts in each gap's place the answer that makes the whole formula accept more, or the hint that `onGap` gives. */
export function relaxed(
  formula: Formula,
  onGap: (gap: Gap) => Keywords | undefined,
  negated = false,
): Formula {
  if (typeof formula === 'boolean') return formula
  const gap = formula.op === 'gap' ? formula : formula.op === 'ref' && negated ? formula.gap : undefined
  if (!gap) return mapParts(formula, (part, flips) => relaxed(part, onGap, negated !== flips))
  // Negated, a rule does not demand what its message says.
  const hint = onGap(negated ? { ...gap, demand: undefined } : gap)
  return !negated && says(hint ?? {})
}
