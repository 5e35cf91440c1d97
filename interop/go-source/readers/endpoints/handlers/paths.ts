// The evaluator, where each value and each write belongs to the paths on which it happens.
import { Interpreter } from '../../../analysis/interpreter.js'
import { Journal } from '../../../analysis/journal.js'
import { is, isPrimitive, plain, type Value } from '../../../analysis/values.js'
import { memberOf } from '../../../types/members.js'
import { typeKey } from '../../../types/type-text.js'
import type { Type } from '../../../types/type.js'
import { cached } from '../../../workspace/cached.js'
import type { Place } from '../../../workspace/text.js'
import { FALSE, type Formula, Formulas, TRUE } from './formulas.js'
import {
  type Atom,
  ERROR,
  having,
  IO,
  isFramework,
  isSymbolic,
  type Option,
  REQUEST,
  type Symbolic,
  symbolicOf,
} from './symbolic.js'
import { go, type Term } from './terms.js'

/** A value with more options than this is not known. */
const MAX_OPTIONS = 64

/** How far into a value its parts are looked for. */
const MAX_DEPTH = 5

type Slots = Parameters<Journal['set']>[0]

/** Stands for the entry of a map on the paths that have not stored it. */
export const ABSENT: Value = { kind: 'tuple', items: [] }

function isSame(a: Value, b: Value): boolean {
  if (a === b || isPrimitive(a) || isPrimitive(b)) return a === b
  if (a.kind === 'struct') return is(b, 'struct') && a.fields === b.fields
  if (a.kind === 'typed')
    return (
      is(b, 'typed') && a.value === b.value && isPrimitive(a.value) && typeKey(a.type) === typeKey(b.type)
    )
  return isSymbolic(a) && isSymbolic(b) && (a.term ? a.term.text === b.term?.text : a.facts === b.facts)
}

class PathJournal extends Journal {
  readonly writes: [Slots, key: unknown, when: Formula][] = []

  constructor(private readonly paths: Paths) {
    super()
  }

  override set(slots: Slots, key: unknown, value: Value): void {
    const { here, logic } = this.paths
    if (here === FALSE) return
    this.writes.push([slots, key, here])
    const old = slots.has(key) ? slots.get(key)! : ABSENT
    slots.set(
      key,
      this.paths.choice([
        [here, value],
        [logic.not(here), old],
      ]),
    )
  }
}

export abstract class Paths extends Interpreter {
  readonly logic = new Formulas()
  readonly atoms: Atom[] = []
  /** The paths that reach the present statement. */
  here: Formula = TRUE
  /** Where the service's own code is. */
  protected at!: Place
  protected override readonly journal: PathJournal = new PathJournal(this)
  private readonly termAtoms = new Map<string, number>()

  /** The Go for a value, if the request and constants decide it. */
  protected abstract termOf(value: Value): Term | undefined
  protected abstract asked(atom: Atom): void

  opaque(reason: string, taint: number, more?: Partial<Symbolic>): Symbolic {
    return { kind: 'unknown', place: this.at, reason, taint, facts: new Map(), ...more }
  }

  /** A value that is computed from others in a way that is not followed. It keeps the reason of the first such. */
  protected derived(reason: string, from: readonly Value[], more?: Partial<Symbolic>): Symbolic {
    const taint = this.taintOf(from)
    const causes = from.filter(isSymbolic).filter((each) => !each.term && !each.choices && !each.target)
    const cause = causes.find((each) => each.taint === taint) ?? causes[0]
    return this.opaque(cause?.reason ?? reason, taint, {
      from,
      ...(cause && { place: cause.place }),
      ...more,
    })
  }

  protected computed(term: Term, type?: Type): Symbolic {
    return this.opaque('it depends on the state of the server', term.reads.length > 0 ? REQUEST : 0, {
      term,
      type,
    })
  }

  /** Its options that are possible here. Any other value is its own one option. */
  optionsOf(value: Value): readonly Option[] {
    const { choices } = symbolicOf(value)
    return choices?.filter(([when]) => this.logic.overlap(when, this.here)) ?? [[TRUE, value]]
  }

  settled(value: Value): Value {
    if (!isSymbolic(value) || !value.choices) return value
    const options = this.optionsOf(value)
    return options.length > 1
      ? having(value, { choices: options })
      : options.length === 1
        ? options[0]![1]
        : null
  }

  choice(given: readonly Option[]): Value {
    const { and, or } = this.logic
    const options: Option[] = []
    const add = (when: Formula, value: Value): void => {
      if (when === FALSE) return
      const same = options.findIndex(([, other]) => isSame(other, value))
      if (same < 0) options.push([when, value])
      else options[same] = [or(options[same]![0], when), options[same]![1]]
    }
    for (const [when, value] of given) {
      const inner = symbolicOf(value).choices
      if (inner) for (const [part, each] of inner) add(and(when, part), each)
      else add(when, value)
    }
    if (options.length < 2) return options.length === 1 ? options[0]![1] : null
    if (options.length <= MAX_OPTIONS) return this.opaque('it has several values', 0, { choices: options })
    return this.opaque('it has too many values', REQUEST | this.taintOf(options.map(([, value]) => value)))
  }

  /** Does each work on its own paths, and goes on with the paths that come out of them. */
  protected cases(all: readonly (readonly [Formula, () => Value])[]): Value {
    const { here: start, logic } = this
    const results: Option[] = []
    for (const [when, work] of all) {
      this.here = logic.and(start, when)
      if (this.here === FALSE) continue
      const value = work()
      if (this.here !== FALSE) results.push([this.here, value])
    }
    this.here = logic.any(results.map(([when]) => when))
    return this.choice(results)
  }

  protected either(test: Formula, yes: () => Value, no: () => Value): Value {
    return this.cases([
      [test, yes],
      [this.logic.not(test), no],
    ])
  }

  protected each(value: Value, work: (option: Value) => Value): Value {
    const { choices } = symbolicOf(value)
    return choices ? this.cases(choices.map(([when, option]) => [when, () => work(option)])) : work(value)
  }

  protected boolean(formula: Formula): Value {
    return this.settled(
      this.choice([
        [formula, true],
        [this.logic.not(formula), false],
      ]),
    )
  }

  protected atom(atom: Omit<Atom, 'context'>): Formula {
    const index = this.atoms.push({ ...atom, context: this.here }) - 1
    this.asked(this.atoms[index]!)
    return this.logic.of([index, true])
  }

  /** A condition on a value that is not known. Asked again, it is the same condition. */
  protected fact(value: Symbolic, question: string, more?: Partial<Atom>): Formula {
    const { place, reason, taint, facts } = value
    if (!facts.has(question)) facts.set(question, this.atom({ place, reason, taint, ...more }))
    return facts.get(question)!
  }

  protected test(yes: Term, no = go`!(${yes})`, error?: Term): Formula {
    const known = this.termAtoms.get(yes.text)
    if (known === undefined) {
      this.termAtoms.set(yes.text, this.atoms.length)
      const terms = yes.reads.length > 0 ? ([no, yes] as const) : undefined
      const reason = terms ? 'it is not translated' : 'it depends on the state of the server'
      return this.atom({ place: this.at, reason, taint: terms ? REQUEST : 0, terms, error })
    }
    this.atoms[known]!.context = this.logic.or(this.atoms[known]!.context, this.here)
    return this.logic.of([known, true])
  }

  private across(value: Value, holds: (option: Value) => Formula): Formula {
    const { here, logic } = this
    const parts = this.optionsOf(value).map(([when, option]) => {
      this.here = logic.and(here, when)
      return logic.and(when, holds(plain(option)!))
    })
    this.here = here
    return logic.any(parts)
  }

  protected truth(value: Value): Formula {
    return this.across(value, (option) => {
      if (isPrimitive(option)) return Number(option === true)
      const term = this.termOf(option)
      return term
        ? this.test(term)
        : this.fact(isSymbolic(option) ? option : this.derived('it is not known', [option]), 'true')
    })
  }

  protected isNil(value: Value): Formula {
    return this.across(value, (option) => {
      if (!isSymbolic(option)) return Number(option === null)
      if (option.isSet || option.isBoxed) return FALSE
      const term = this.termOf(option)
      if (!term) return this.fact(option, 'nil', { isPresumed: option.isPresumed })
      return this.test(go`${term} == nil`, go`${term} != nil`, isError(option.type) ? term : undefined)
    })
  }

  /** Whether no path here has it nil. It asks nothing new. */
  isKnownSet({ isSet, term, facts }: Symbolic): boolean {
    const index = term && this.termAtoms.get(`${term.text} == nil`)
    const isNil = index === undefined ? facts.get('nil') : this.logic.of([index, true])
    return isSet === true || (isNil !== undefined && !this.logic.overlap(this.here, isNil))
  }

  /** The values in a value, one level down. A stand-in for a framework shows none. */
  partsOf(value: Value): readonly Value[] {
    if (isPrimitive(value)) return []
    if (isSymbolic(value)) {
      if (value.choices) return this.optionsOf(value).map(([, option]) => option)
      return value.target ? [this.evaluate(value.target.node, value.target.environment)] : []
    }
    if (value.kind === 'struct') return isFramework(value as Value) ? [] : [...value.fields.values()]
    if (value.kind === 'map') return [...value.entries.values()]
    return value.kind === 'typed' ? [value.value] : 'items' in value ? value.items : []
  }

  taintOf(values: readonly Value[], depth = 0): number {
    let taint = 0
    for (const value of values) {
      if (isPrimitive(value)) continue
      if (isSymbolic(value)) {
        taint |= value.taint | (isError(value.type) && this.isKnownSet(value) ? ERROR : 0)
        // What is chosen depends on what the choice is made by.
        if (value.choices) taint |= this.chosenBy(this.optionsOf(value))
      }
      const parts =
        depth < MAX_DEPTH ? this.partsOf(value).map((part) => this.taintOf([part], depth + 1)) : []
      const mayBeNoError = symbolicOf(value).choices && parts.some((part) => !(part & ERROR))
      for (const part of parts) taint |= mayBeNoError ? part & ~ERROR : part
    }
    return taint
  }

  private chosenBy(options: readonly Option[]): number {
    const latest = Math.max(...options.map(([when]) => this.logic.latest(when)))
    return options.length < 2 ? 0 : this.atoms[latest]!.taint & (REQUEST | IO)
  }
}

const errorTypes = new WeakMap<Type, boolean>()

/** `error`, or a type that can stand for it. */
export const isError = (type: Type | undefined): boolean =>
  type !== undefined &&
  cached(errorTypes, type, () => ['method', 'interfaceMethod'].includes(memberOf(type, 'Error')?.kind ?? ''))
