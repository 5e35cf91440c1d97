// Writes values as terms.
import { isExported } from '../../../../go/model.js'
import { is, isPrimitive, plain, type Primitive, type Struct, type Value } from '../../../analysis/values.js'
import type { GoSymbol } from '../../../types/symbols.js'
import { typeText } from '../../../types/type-text.js'
import { basic, basicName, fieldsOf, nameOf, type Type, underlying } from '../../../types/type.js'
import { cached } from '../../../workspace/cached.js'
import type { Formula } from './formulas.js'
import { ABSENT, isError, Paths } from './paths.js'
import { isStandIn, isSymbolic, symbolicOf } from './symbolic.js'
import { type Definition, go, listed, overlaps, type Term } from './terms.js'

/** The key under which a struct notes the variable of the request that it was filled from. */
export const FILLED_FROM = '<'

/** In how many ways a value may be chosen, and how many items a literal may have. */
const [MAX_WAYS, MAX_ITEMS] = [8, 500]

type Step = Definition['steps'][number]

/** A field of a bound struct that no longer holds what was sent. */
export interface Change {
  /** From the struct, as in `Page.Size`. */
  readonly path: string
  readonly value: Value
  readonly tag: string
}

function literalOf(value: Primitive): string {
  if (typeof value === 'string') return JSON.stringify(value)
  const text = typeof value === 'number' ? value.toExponential() : String(value ?? 'nil')
  return text.startsWith('-') ? `(${text})` : text
}

const PRIMITIVE_TYPES: Readonly<Record<string, string>> = {
  string: 'string',
  bigint: 'int',
  number: 'float64',
  boolean: 'bool',
}

export function typeOfValue(value: Value): Type | undefined {
  if (isPrimitive(value)) return value === null ? undefined : basic(PRIMITIVE_TYPES[typeof value]!)
  if (value.kind === 'struct' && value.isPointer) return { kind: 'pointer', elem: value.type }
  return 'type' in value ? value.type : undefined
}

export const isComplete = <T>(parts: readonly (T | undefined)[]): parts is T[] => !parts.includes(undefined)

export abstract class Spelling extends Paths {
  /** What the names in terms stand for. */
  readonly globals = new Map<string, GoSymbol>()
  /** The parts of the request that Go may have written to through a pointer. */
  protected readonly spoiled: string[] = []
  private readonly names = new Map<unknown, string>()
  private readonly definitions = new Map<string, readonly Term[]>()
  private readonly counts = new Map<string, number>()

  protected claim(name: string): string {
    const count = this.counts.set(name, (this.counts.get(name) ?? 0) + 1).get(name)!
    return count > 1 ? `${name}${count}` : name
  }

  global(
    symbol: GoSymbol,
    key: unknown = symbol.kind === 'outside' ? `${symbol.path}.${symbol.name}` : symbol,
  ): Term {
    const name = cached(this.names, key, () => `${symbol.name}_${this.names.size}`)
    this.globals.set(name, symbol)
    return go`${name}`
  }

  /** Any type gets a name, even a local one. */
  protected typeTerm(type: Type): Term {
    return type.kind === 'basic'
      ? go`${type.name}`
      : this.global(
          { kind: 'basic', name: 'T', type },
          typeText(type, ({ path }) => path),
        )
  }

  /** Variables with these names, which some steps give their values. The same steps make the same variables. */
  protected defined(
    names: readonly string[],
    steps: (names: string) => readonly Step[],
    isLoop = false,
  ): readonly Term[] {
    const parts = steps('').flatMap(({ when, statement }) => [...when, statement])
    const make = (): Term[] => {
      const own = names.map((name) => this.claim(name))
      const needs = [{ steps: steps(own.join(', ')), isLoop }]
      return own.map((text) => ({ text, needs, reads: listed(parts).reads }))
    }
    return isLoop ? make() : cached(this.definitions, `${names.length} ${listed(parts).text}`, make)
  }

  protected variable(value: Term): Term {
    return this.defined(['value'], (name) => [{ when: [], statement: go`${name} := ${value}` }])[0]!
  }

  protected termOf(given: Value, written?: Type): Term | undefined {
    const value = this.settled(given)
    if (isPrimitive(value)) return go`${literalOf(value)}`
    if (isSymbolic(value)) {
      const type = value.type ?? written
      if (value.choices) return this.chosen(value, type)
      if (value.target) {
        const inner = this.termOf(this.evaluate(value.target.node, value.target.environment))
        return inner && go`(&${this.variable(inner)})`
      }
      // What was computed before a write does not change with it.
      if (!value.term?.isPath && type && (basicName(type) || isError(type))) return value.term
      const isSpoiled = value.term?.reads.some((path) => this.spoiled.some((other) => overlaps(path, other)))
      return isSpoiled ? undefined : value.term
    }
    switch (value.kind) {
      case 'typed': {
        if (value.value === null) return this.zeroTerm(value.type)
        const inner = this.termOf(value.value)
        return inner && go`${this.typeTerm(value.type)}(${inner})`
      }
      case 'struct': {
        const term = isStandIn(value.type) ? undefined : this.structTerm(value)
        return term && value.isPointer ? go`(&${term})` : term
      }
      case 'list':
        return this.literal(
          value.type ?? written,
          value.items.map((item) => this.termOf(item)),
        )
      case 'map':
        return this.literal(
          value.type,
          [...value.entries].map(([key, item]) => {
            const pair = [this.termOf(key), this.termOf(item)]
            return isComplete(pair) ? go`${pair[0]!}: ${pair[1]!}` : undefined
          }),
        )
      case 'func':
        return 'declaration' in value && !value.declaration.receiver
          ? this.global(value.declaration)
          : undefined
      default:
        return undefined
    }
  }

  protected zeroTerm(type: Type): Term {
    return this.defined(['zero'], (name) => [
      { when: [], statement: go`var ${name} ${this.typeTerm(type)}` },
    ])[0]!
  }

  private literal(type: Type | undefined, items: readonly (Term | undefined)[]): Term | undefined {
    if (!type || items.length > MAX_ITEMS || !isComplete(items)) return undefined
    return this.variable(go`${this.typeTerm(type)}{${listed(items)}}`)
  }

  /** The conditions under which some of the paths here are taken, if the request decides them. */
  private ways(when: Formula): Term[][] | undefined {
    const { logic, here, atoms } = this
    const ways = logic
      .cover(logic.and(when, here), logic.without(here, when), MAX_WAYS)
      .map((literals) => literals.map(([atom, holds]) => atoms[atom]!.terms?.[Number(holds)]))
    return ways.length < MAX_WAYS && ways.every(isComplete) ? ways : undefined
  }

  /** The steps that give a place the value, on each path. They leave it alone where it `isKept`. */
  private assignments(
    value: Value,
    isKept: (option: Value) => boolean,
  ): ((place: string) => Step[]) | undefined {
    const { here } = this
    const parts = this.optionsOf(value).flatMap(([when, option]) => {
      if (isKept(option)) return []
      const ways = this.ways(when)
      this.here = this.logic.and(here, when)
      const term = option === ABSENT ? undefined : this.termOf(option)
      this.here = here
      return term && ways ? ways.map((way) => ({ way, term })) : undefined
    })
    if (!isComplete(parts)) return undefined
    return (place) => parts.map(({ way, term }) => ({ when: way, statement: go`${place} = ${term}` }))
  }

  private chosen(value: Value, written: Type | undefined): Term | undefined {
    const types = this.partsOf(value).flatMap((option) => typeOfValue(option) ?? [])
    const isKnown = (type: Type | undefined): boolean =>
      !!type && !['unknown', 'interface'].includes(underlying(type).kind)
    const type = isKnown(written) ? written : (types.find(isKnown) ?? written)
    const steps = type && this.assignments(value, (option) => option === null)
    return (
      steps &&
      this.defined(['value'], (name) => [
        { when: [], statement: go`var ${name} ${this.typeTerm(type)}` },
        ...steps(name),
      ])[0]
    )
  }

  /** The variable of the request that a struct was filled from, and what Go has assigned to it since. */
  protected originOf(struct: Struct, prefix = ''): { term: Term; changes: Change[] } | undefined {
    const { term } = symbolicOf(this.settled(struct.fields.get(FILLED_FROM) ?? null))
    if (!term) return undefined
    const changes = fieldsOf(struct.type).flatMap(({ syntax: { name, tag, embedded } }): Change[] => {
      const value = struct.fields.has(name) ? this.settled(struct.fields.get(name)!) : undefined
      const own = symbolicOf(value).term
      if (value === undefined || (!isExported(name) && !embedded && isZero(value))) return []
      if (own?.text === `${term.text}.${name}` && this.termOf(value)) return []
      const inner =
        is(value, 'struct') && !value.isPointer ? this.originOf(value, `${prefix}${name}.`) : undefined
      return inner?.term.text === `${term.text}.${name}`
        ? inner.changes
        : [{ path: prefix + name, value, tag }]
    })
    return { term, changes }
  }

  /** The steps that make a change, if the variable that it is made to decides it. */
  protected stepsOf({ path, value }: Change, base: Term): ((place: string) => Step[]) | undefined {
    return this.assignments(value, (option) => symbolicOf(option).term?.text === `${base.text}.${path}`)
  }

  /** A field that the server fills gets a name that is not declared, which the translator takes for unknown. */
  private structTerm(struct: Struct): Term | undefined {
    const origin = this.originOf(struct)
    if (origin?.changes.length === 0) return origin.term
    if (!origin && nameOf(struct.type) && fieldsOf(struct.type).length === 0 && struct.fields.size > 0)
      return undefined
    const base = origin?.term ?? this.zeroTerm(struct.type)
    const changes =
      origin?.changes ??
      [...struct.fields]
        .map(([path, value]) => ({ path, value, tag: '' }))
        .filter(({ path }) => path !== FILLED_FROM)
    const parts = changes.map((change) => [change.path, this.stepsOf(change, base)] as const)
    if (!origin && parts.some(([, steps]) => !steps)) return undefined
    return this.defined(['value'], (name) => [
      { when: [], statement: go`${name} := ${base}` },
      ...parts.flatMap(
        ([path, steps]) =>
          steps?.(`${name}.${path}`) ?? { when: [], statement: go`${name}.${path} = server` },
      ),
    ])[0]
  }
}

export function isZero(value: Value): boolean {
  const inner = plain(value)!
  if (is(inner, 'struct')) return !inner.isPointer && [...inner.fields.values()].every(isZero)
  if (is(inner, 'map') || is(inner, 'list'))
    return ('items' in inner ? inner.items.length : inner.entries.size) === 0
  return isPrimitive(inner) && !inner
}
