import { NULL, UNDEFINED } from '../core/constants.js'
import type { Def, ObjectDef } from '../core/description.js'
import { SchemaError } from '../core/schema-error.js'
import { didYouMean } from '../core/suggest.js'
import { choiceOver, isChoice, keysIn } from './reshape-choices.js'
import { withFittingDefault, zeroWithout } from './reshape-default.js'
import { type FieldChanges, predicateOn, requireReadFields, stepsAfter } from './reshape-steps.js'

export type Entries = readonly (readonly [string, Def])[]

/** A change to the fields of an object, or of each object in a union, a variant or an intersection. */
export interface Reshaping {
  /** The combinator, for errors. */
  readonly name: string
  /** The fields that the caller names, which must exist. */
  readonly keys?: readonly string[] | undefined
  /** Gives the new fields of one object. They keep their types, unless they become optional. */
  readonly change?: (entries: Entries, def: ObjectDef) => Entries
  /** Fields to add, or to put in the place of those of the same name. */
  readonly added?: Entries
}

const entriesOf = (def: Def): Entries => def.keys!.map((key, i) => [key, def.children[i]!])

/** The fields of the objects in a schema. One key may come several times. */
export const fieldsIn = (def: Def): Entries => (def.keys ? entriesOf(def) : def.children.flatMap(fieldsIn))

const notAnObject = (name: string, { kind }: Def): SchemaError =>
  new SchemaError(
    kind === 'fallback'
      ? `${name}: the fallback was written for the old fields: ${name} first, then fallback`
      : `${name} needs an object schema, not ${kind}`,
  )

/** A new field as the object needs it, which `form` may have a say in. */
export const asFieldOf = ({ meta }: Def, field: Def): Def =>
  (meta?.adaptField as ((field: Def) => Def) | undefined)?.(field) ?? field

export function requireObjects(name: string, root: Def, keys: readonly string[] = []): void {
  const visit = (def: Def): void => {
    if (isChoice(def) || def.kind === 'intersection') def.children.forEach(visit)
    else if (def.kind !== 'object') throw notAnObject(name, def)
  }
  visit(root)
  const known = keysIn(root)
  const absent = keys.find((key) => !known.includes(key))
  if (absent !== undefined)
    throw new SchemaError(`${name}: there is no field "${absent}"${didYouMean(absent, known)}`)
}

const optionsOf = (def: Def): readonly Def[] =>
  def.kind === 'union' && !def.converted && !def.steps.some(({ narrows }) => narrows === true)
    ? def.children
    : []

/** Whether the descriptions show that `next` can give what `old` cannot. */
function differs(old: Def, next: Def | undefined): boolean {
  if (old.output === 'unknown') return false
  if (next && optionsOf(next).some((option) => differs(old, option))) return true
  if (!next) return !(old.nil & UNDEFINED)
  if (next.nil & ~old.nil || (next.output !== old.output && next.output !== 'unknown')) return true
  if (old.kind !== next.kind || next.converted) return false
  const partner = (i: number): Def | undefined =>
    next.children[old.keys ? next.keys!.indexOf(old.keys[i]!) : i]
  return !isChoice(old) && old.children.some((part, i) => differs(part, partner(i)))
}

function changesBetween(old: Entries, now: Entries, added: Entries): FieldChanges {
  const [next, replacing] = [new Map(now), new Map(added)]
  const keysWhere = (test: (key: string, field: Def) => unknown): string[] =>
    old.flatMap(([key, field]) => (test(key, field) ? key : []))
  const changes = {
    dropped: keysWhere((key) => !next.has(key)),
    loosened: keysWhere((key, { nil }) => (next.get(key)?.nil ?? 0) & ~nil & UNDEFINED),
    retyped: keysWhere((key, field) => replacing.has(key) && differs(field, replacing.get(key))),
  }
  const isReplaced = old.some(([key]) => replacing.has(key))
  return {
    ...changes,
    isExtended: added.length > 0,
    isAltered: isReplaced || changes.dropped.length + changes.loosened.length > 0,
  }
}

/** Throws if a field that stays has a predicate for a field that gets another type. No predicate is asked about nil. */
function requireSameTypes(name: string, key: string, field: Def, object: ObjectDef, added: Entries): void {
  for (const [other, next] of added) {
    const old = object.children[object.keys.indexOf(other)]
    const read = old && predicateOn(other, field)
    if (read && differs({ ...old, nil: NULL | UNDEFINED }, next)) {
      throw new SchemaError(
        `${name}: field "${key}" has ${read.code} with a predicate for "${other}", whose type would change: replace both fields`,
      )
    }
  }
}

function reshapeObject(def: ObjectDef, { name, change = (same) => same, added = [] }: Reshaping): Def {
  const adapted = added.map(([key, field]) => [key, asFieldOf(def, field)] as const)
  const entries = [...new Map([...change(entriesOf(def), def), ...adapted])]
  const changes = changesBetween(entriesOf(def), entries, added)
  for (const [key, field] of entries) requireReadFields(name, key, field, changes)
  for (const [key, field] of entries)
    if (!added.some(([other]) => other === key)) requireSameTypes(name, key, field, def, added)
  const children = entries.map(([, child]) => child)
  const link = def.link ?? children.find((child) => child.link)?.link
  const reshaped: ObjectDef = {
    ...def,
    ...stepsAfter(name, def, changes),
    zero: zeroWithout(def, changes.dropped),
    keys: entries.map(([key]) => key),
    children,
    link,
  }
  link?.check(reshaped)
  return withFittingDefault(
    reshaped,
    def,
    added.map(([key]) => key),
  )
}

/** Two plain objects with different fields are one object, in which a new rule can read any of them. */
function joined(def: Def): Def {
  const entries = fieldsIn(def)
  const isPlain = (side: Def): boolean =>
    side.kind === 'object' &&
    side.steps.length === 0 &&
    !(side as ObjectDef).finisher &&
    !side.around &&
    !side.zero
  if (!def.children.every(isPlain) || new Map(entries).size < entries.length) return def
  const { kind, parser } = def.children[0]!
  return {
    ...def,
    kind,
    parser,
    keys: entries.map(([key]) => key),
    children: entries.map(([, child]) => child),
  }
}

function reshapeParts(def: Def, how: Reshaping): Def {
  const { name, added = [] } = how
  // The left side of an intersection takes the new fields, and the right gives up those that they replace.
  const onRight: Reshaping = {
    name,
    change: (entries) => entries.filter(([key]) => !added.some(([other]) => other === key)),
  }
  const isShared = def.kind === 'intersection' && added.length > 0
  const parts = def.children.map((part, i) => reshapeAny(part, isShared && i > 0 ? onRight : how))
  const changes = changesBetween(fieldsIn(def), parts.flatMap(fieldsIn), added)
  const shape = isChoice(def) ? choiceOver(def, parts, changes.isAltered) : { ...def, children: parts }
  const link = def.link ?? parts.find((part) => part.link)?.link
  const reshaped = { ...shape, ...stepsAfter(name, def, changes), link }
  // A default is for one of the options, and nothing says which.
  return changes.isAltered || added.length > 0 ? { ...reshaped, undefinedAt: undefined } : reshaped
}

function reshapeAny(given: Def, how: Reshaping): Def {
  const def = given.kind === 'intersection' ? joined(given) : given
  return def.kind === 'object' ? reshapeObject(def as ObjectDef, how) : reshapeParts(def, how)
}

export function reshape(def: Def, how: Reshaping): Def {
  requireObjects(how.name, def, how.keys)
  return reshapeAny(def, how)
}
