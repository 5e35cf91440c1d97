import type * as ts from '../../../typescript/build.js'
import { isIdentifier } from '../../../typescript/text.js'
import { isSameCode } from './code.js'
import type { Type } from './types.js'
import {
  type Approximation,
  commonPath,
  type Omission,
  PARTLY,
  type Path,
  unknown,
  type Value,
  type Variable,
} from './values.js'

/** What holds at one point of a function. */
export interface Flow {
  readonly values: Map<Variable, Value>
  /** What is neither nil nor empty, by `factOf`. */
  readonly facts: Set<string>
  /** No run gets here. */
  isDead: boolean
}

/** The fact that a struct-level function has reported an error. */
export const REPORTED = '(reported)'

/** Facts are kept only of what TypeScript narrows: a variable, or a chain of its fields such as `r.owner.name`. */
export function factOf(code: ts.Expression): string | undefined {
  if (code.kind === 'name') return code.isTopLevel ? undefined : code.name
  if (code.kind !== 'member' || typeof code.key !== 'string' || !isIdentifier(code.key)) return undefined
  const owner = factOf(code.object)
  return owner && `${owner}.${code.key}`
}

/** Forgets the facts about the fields of a variable and, unless `onlyFields`, about itself. */
export function forgetFacts({ facts }: Flow, { name }: Variable, onlyFields = false): void {
  for (const fact of facts) if (fact === name ? !onlyFields : fact.startsWith(`${name}.`)) facts.delete(fact)
}

export const copyOf = ({ values, facts, isDead }: Flow): Flow => ({
  values: new Map(values),
  facts: new Set(facts),
  isDead,
})

export const losing = (type: Type, names: readonly string[]): Type => {
  if (type.kind === 'pointer') return { ...type, elem: losing(type.elem, names) }
  return type.kind === 'struct' && names.length > 0
    ? { ...type, lost: [...new Set([...(type.lost ?? []), ...names])].sort() }
    : type
}

const lostIn = (type: Type): readonly string[] =>
  type.kind === 'pointer' ? lostIn(type.elem) : type.kind === 'struct' ? (type.lost ?? []) : []

/** A variable whose value is not known keeps its name, which facts go by. */
export const forgotten = ({ type, code, variable, about }: Value, reason: string): Value => ({
  ...unknown(reason, type),
  code,
  variable,
  about,
})

const isSamePath = (a: Path | undefined, b: Path | undefined): boolean =>
  a?.length === b?.length &&
  (a ?? []).every(
    ({ key, field, dives }, i) =>
      field === b![i]!.field && dives === b![i]!.dives && isSameCode(key, b![i]!.key),
  )

function joinValues(a: Value, b: Value): Value {
  if (a === b) return a
  const both = (flag: keyof Value): boolean => Boolean(a[flag] && b[flag])
  const same = (key: 'path' | 'pending'): Path | undefined =>
    isSamePath(a[key], b[key]) ? a[key] : undefined
  return {
    type: losing(a.type, lostIn(b.type)),
    code: a.code,
    variable: a.variable,
    bound: a.variable?.bound,
    unknown:
      a.unknown ??
      b.unknown ??
      (a.approximation && b.approximation && a.approximation !== b.approximation ? PARTLY : undefined),
    approximation: a.approximation ?? b.approximation,
    isNil: both('isNil'),
    isFixed: both('isFixed'),
    isFresh: both('isFresh'),
    isApart: both('isApart'),
    isFailure: both('isFailure'),
    isDense: both('isDense'),
    hasChain: both('hasChain'),
    isBoxed: a.isBoxed || b.isBoxed,
    isWindow: a.isWindow || b.isWindow,
    path: same('path'),
    pending: same('pending'),
    about: commonPath(a.path ?? a.about, b.path ?? b.about),
  }
}

/** What holds where two ways meet. */
export function join(a: Flow, b: Flow): Flow {
  if (a.isDead || b.isDead) return copyOf(a.isDead ? b : a)
  const values = new Map<Variable, Value>()
  for (const [variable, value] of a.values)
    if (b.values.has(variable)) values.set(variable, joinValues(value, b.values.get(variable)!))
  return { values, facts: new Set([...a.facts].filter((fact) => b.facts.has(fact))), isDead: false }
}

/** The same for two flows that lead to the same code. */
export const summaryOf = ({ values, facts }: Flow): string =>
  JSON.stringify([
    facts.size,
    [...values.values()].map((value) => [
      [
        value.unknown,
        value.isFixed,
        value.isFresh,
        value.isApart,
        value.isFailure,
        value.isDense,
        value.hasChain,
        value.isNil,
        value.isWindow,
        value.path,
        value.words,
      ].map(Boolean),
      value.approximation,
      value.about?.length,
      lostIn(value.type),
    ]),
  ])

/** What `break` or `continue` leaves. */
export interface Target {
  readonly isLoop: boolean
  readonly goLabel: string | undefined
  /** A plain `break` leaves it in JavaScript too. */
  readonly isNative: boolean
  label?: string
  readonly breaks: Flow[]
  readonly continues: Flow[]
}

/** A function whose omissions count as its caller's. */
export interface Noted {
  readonly notes: readonly Note[]
}

export type Note = Omission | Noted

/** What a stretch of code may do, which decides whether it can be left out. */
export interface Effects {
  /** It may return something other than a failure. */
  mayPass: boolean
  /** It may return, collect or report a failure. */
  mayFail: boolean
  /** The code that is printed for it may, too. */
  refuses: boolean
  /** It reports through a `StructLevel`, or panics on purpose. */
  acts: boolean
  readonly jumps: Set<Target>
  /** How each variable would err without its assignments. A list names the fields that are assigned. */
  readonly changes: Map<Variable, Approximation | 'any' | readonly string[]>
  notes: Note[]
  /** It gives up, and returns success where Go goes on. */
  stops: boolean
  /** Why the loop or the switch around it cannot be kept. */
  blocked?: string | undefined
}

export const noEffects = (): Effects => ({
  mayPass: false,
  mayFail: false,
  refuses: false,
  acts: false,
  jumps: new Set(),
  changes: new Map(),
  notes: [],
  stops: false,
})

export function noteChange(
  { changes }: Effects,
  variable: Variable,
  change: Approximation | 'any' | readonly string[],
): void {
  const old = changes.get(variable) ?? change
  changes.set(
    variable,
    typeof old === 'object' && typeof change === 'object'
      ? [...old, ...change]
      : old === change
        ? change
        : 'any',
  )
}

export function addEffects(outer: Effects, inner: Effects): void {
  outer.mayPass ||= inner.mayPass
  outer.mayFail ||= inner.mayFail
  outer.refuses ||= inner.refuses
  outer.acts ||= inner.acts
  outer.stops ||= inner.stops
  outer.blocked ??= inner.blocked
  outer.notes.push(...inner.notes)
  for (const target of inner.jumps) outer.jumps.add(target)
  for (const [variable, change] of inner.changes) noteChange(outer, variable, change)
}

/** Makes a flow allow for assignments that Go may make and the translation does not. */
export function allowForSkipped({ values }: Flow, { changes }: Effects, reason: string): void {
  for (const [variable, change] of changes) {
    const value = values.get(variable)
    if (!value || value.unknown) continue
    if (typeof change === 'object') values.set(variable, { ...value, type: losing(value.type, change) })
    else if (change !== 'any' && (value.approximation ?? change) === change)
      values.set(variable, { ...value, approximation: change, isNil: false })
    else
      values.set(variable, {
        ...forgotten(value, reason),
        isFailure: value.isFailure,
        isDense: value.isDense,
      })
  }
}

export function omissionsIn(notes: readonly Note[], seen = new Set<Note>()): Omission[] {
  return notes.flatMap((note) => {
    if (seen.has(note)) return []
    seen.add(note)
    return 'notes' in note ? omissionsIn(note.notes, seen) : [note]
  })
}
