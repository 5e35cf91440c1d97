// Reads and writes variables, fields and items.
import { isBodiless } from '../../../analysis/calls.js'
import { copied, type Environment } from '../../../analysis/environment.js'
import { ESCAPED } from '../../../analysis/statements.js'
import {
  is,
  isPrimitive,
  plain,
  possible,
  type Struct,
  type Value,
  zeroOf,
} from '../../../analysis/values.js'
import { handlingPackage } from '../../../libraries/index.js'
import { stdName } from '../../../libraries/std-declarations.js'
import type { Expr } from '../../../syntax/tree.js'
import { memberOf } from '../../../types/members.js'
import {
  basicName,
  type Field,
  fieldsOf,
  nameOf,
  pointee,
  substitutionOf,
  type Type,
  underlying,
} from '../../../types/type.js'
import type { Place } from '../../../workspace/text.js'
import { FALSE, type Formula } from './formulas.js'
import { isError } from './paths.js'
import { FILLED_FROM, Spelling, typeOfValue } from './spelling.js'
import {
  having,
  IO,
  isFramework,
  isStandIn,
  isSymbolic,
  type Option,
  REQUEST,
  type Symbolic,
  symbolicOf,
} from './symbolic.js'
import { go } from './terms.js'

const SERVER = 'it depends on the state of the server'

/** The key under which a map notes that it has entries whose keys are not known. */
export const OPEN: Value = { kind: 'list', items: [] }

/** A struct whose fields the source does not show, such as a time. It is held as one value. */
export const isForeign = (value: Value): boolean =>
  is(value, 'struct') &&
  !isStandIn(value.type) &&
  (underlying(value.type).kind === 'unknown' ||
    (value.type.kind === 'named' && value.type.declaration.file.package.folder === undefined))

export const isCollection = (type: Type): boolean => ['map', 'slice'].includes(underlying(type).kind)

function holdsAnything(list: Type | undefined): boolean {
  const form = list && underlying(list)
  const item = form && 'elem' in form ? underlying(form.elem) : undefined
  return item?.kind === 'interface' && item.methods.length === 0
}

const mayShare = (type: Type | undefined): boolean =>
  type !== undefined &&
  !isError(type) &&
  ['pointer', 'slice', 'map', 'interface', 'struct'].includes(underlying(type).kind)

export abstract class Memory extends Spelling {
  /** The variables of this request. Any other was made when the route was registered. */
  protected readonly own = new WeakSet<Environment>()

  /** The parameters of a factory that its handler assigns to, as to give one a default. */
  protected readonly captured = new Map<unknown, Value>()

  /** The calls that are not followed and may have replaced the writer. */
  readonly rewriters: (readonly [Formula, Symbolic])[] = []

  /** Notes that Go has replaced a part of the request, by its name if it has one. */
  protected abstract rewrite(part: string, name?: string): void
  protected abstract isFixed(field: Field): boolean
  /** The type that stands for one of a framework. */
  protected abstract standInFor(type: Type): Type | undefined

  /** A value from before the request. Other requests may have changed its data, but not which code it runs. */
  frozen(given: Value): Value {
    const value = possible(given)
    if (isPrimitive(value) || isSymbolic(value) || value.kind === 'type') return value
    if (value.kind === 'typed')
      return value.value === null
        ? this.opaque(SERVER, 0, { type: value.type })
        : { ...value, value: this.frozen(value.value) }
    if (value.kind === 'func')
      return 'receiver' in value && value.receiver !== undefined
        ? { ...value, receiver: this.frozen(value.receiver) }
        : value
    if (value.kind === 'list' && value.items.length > 0 && value.items.every((item) => !is(item, 'unknown')))
      return { ...value, items: value.items.map((item) => this.frozen(item)) }
    const constant =
      is(value, 'outside') &&
      value.links.length === 1 &&
      handlingPackage(value.path)?.constants.get(value.links[0]!.name)
    if (constant) return this.program.checker.valueOfConstant(constant)!
    // A function of a library, such as a parser, that a factory was given.
    const link = is(value, 'outside') && value.links.length === 1 ? value.links[0]! : undefined
    if (is(value, 'outside') && link && !link.args && stdName(value.path, link.name)) {
      const named = { path: value.path, name: link.name }
      return having(this.computed(this.global({ kind: 'outside', ...named })), { named })
    }
    if (value.kind === 'map' && value.entries.size === 0) return this.opaque(SERVER, IO, { type: value.type })
    if (value.kind === 'unknown') return this.opaque(SERVER, 0, { holder: value.holder })
    return this.opaque(SERVER, 0, { known: value, type: typeOfValue(value), isSet: value.kind === 'struct' })
  }

  /** What a pointer to a variable leads to. Any other value is taken for what it points to. */
  protected pointee(value: Value): Value {
    return this.each(value, (option) => {
      const { target } = symbolicOf(option)
      return target ? this.pointee(this.evaluate(target.node, target.environment)) : option
    })
  }

  override member(given: Value, name: string, place: Place, written?: Type): Value {
    return this.each(this.pointee(given), (value) => {
      const own = typeOfValue(value)
      const isVague = !own || ['unknown', 'interface'].includes(underlying(own).kind)
      const declared =
        isVague && written && underlying(written).kind !== 'unknown' ? written : (own ?? written)
      const type =
        (declared && isSymbolic(value) && !value.term && this.standInFor(pointee(declared))) || declared
      const member = type && memberOf(type, name)
      const inside = (through: readonly Field[]): Value =>
        through.reduce<Value>(
          (outer, field) => this.each(outer, (option) => this.field(option, field)),
          value,
        )
      if (member?.kind === 'field') return inside([...member.through, member.field])
      if (member?.kind === 'method' && !isBodiless(member.declaration))
        return {
          kind: 'func',
          declaration: member.declaration,
          typeArgs: substitutionOf(member.receiver),
          receiver: inside(member.through),
        }
      const isEmbedded = member && member.through.length > 0
      // A struct that embeds several types of other modules may have it from the one that answers the request.
      const part = isEmbedded
        ? inside(member.through)
        : !member && is(value, 'struct')
          ? this.partsOf(value).find((each) => this.hasMethod(each, name))
          : undefined
      if (part !== undefined) return this.member(part, name, place, member?.through.at(-1)?.type())
      const { term, known } = symbolicOf(value)
      const path = is(known, 'outside') && isVague ? known.path : type && nameOf(pointee(type))?.path
      const reason = `${name} is not followed`
      const isRequest = isFramework(value)
      return this.derived(reason, [value], {
        named: { path, name, receiver: isSymbolic(value) ? having(value, { type: declared }) : value },
        term: term && this.termOf(value) && go`${term}.${name}`,
        ...(isRequest && { taint: REQUEST }),
      })
    })
  }

  private hasMethod(value: Value, name: string): boolean {
    return is(value, 'struct') && isStandIn(value.type) && memberOf(value.type, name) !== undefined
  }

  protected override field(owner: Value, holder: Field): Value {
    const { name } = holder.syntax
    if (is(owner, 'struct')) {
      if (!owner.fields.has(name)) owner.fields.set(name, zeroOf(holder.type()))
      return this.settled(owner.fields.get(name)!)
    }
    const type = holder.type()
    if (!isSymbolic(owner)) return this.opaque('it is a field of nil', 0, { type })
    const { term, known, facts } = owner
    facts.set('read', this.logic.or(facts.get('read') ?? FALSE, this.here))
    const held =
      is(known, 'struct') && (!known.fields.has(ESCAPED) || this.isFixed(holder))
        ? known.fields.get(name)
        : undefined
    if (held !== undefined && isPrimitive(plain(held)) && plain(held) !== null && this.isFixed(holder))
      return held
    // A collection that the server keeps is a store like any other.
    if (!term && isCollection(type) && owner.taint === 0) return this.opaque(SERVER, IO, { type })
    if (held !== undefined && basicName(type) === undefined && plain(held) !== null && !is(held, 'list')) {
      const value = this.frozen(held)
      return isSymbolic(value) ? having(value, { type: value.type ?? type }) : value
    }
    if (!term) return this.derived(SERVER, [owner], { type, holder, from: [] })
    const reads = term.isPath ? [`${term.reads[0]}.${name}`] : term.reads
    return this.computed({ ...go`${term}.${name}`, reads, isPath: term.isPath === true }, type)
  }

  /** Gives each field of a struct, and of the structs in it, a new value. `make` gives none for a field that is kept. */
  protected fill(
    struct: Struct,
    from: Symbolic,
    make: (field: Field, from: Symbolic) => Symbolic | undefined,
  ): void {
    this.journal.set(struct.fields, FILLED_FROM, from)
    for (const field of fieldsOf(struct.type)) {
      const value = make(field, from)
      if (!value) continue
      const old = this.field(struct, field)
      if (is(old, 'struct') && !old.isPointer && !isForeign(old)) this.fill(old, value, make)
      else this.journal.set(struct.fields, field.syntax.name, value)
    }
  }

  /** What is known of a list once some items are appended to it. Without `added`, those are not known. */
  protected grown(list: Value, added: readonly Value[] | undefined): Pick<Symbolic, 'holds' | 'isSet'> {
    const options = this.optionsOf(list).map(([, option]) => plain(option)!)
    const isSet =
      Boolean(added?.length) || options.every((each) => is(each, 'list') || symbolicOf(each).isSet)
    const [shared, other] = new Set(options.filter(isSymbolic).map(({ holds }) => holds))
    const isKnown = options.every((each) => each === null || is(each, 'list') || symbolicOf(each).holds)
    const items = [...options.flatMap((each) => (is(each, 'list') ? each.items : [])), ...(added ?? [])]
    const holds = shared ?? []
    if (!isKnown || other || !added) items.push(this.opaque('the items of a list are not followed', 0))
    holds.push(...items.map((item): Option => [this.here, item]))
    return { isSet, holds }
  }

  /** Code that is not followed may write to all that a value leads to. */
  protected handOver(value: Value, doubt: Symbolic, seen = new Set<unknown>()): void {
    const fresh = (type: Type | undefined): Symbolic =>
      this.opaque(doubt.reason, doubt.taint, { type, place: doubt.place })
    // Whoever gets an error only reads it.
    if (is(value, 'struct') && value.fields.size > 0 && isError(value.type)) return
    if (isPrimitive(value) || seen.has(is(value, 'struct') ? value.fields : value)) return
    seen.add(is(value, 'struct') ? value.fields : value)
    for (const part of this.partsOf(value)) this.handOver(part, doubt, seen)
    const { target, term, type, holds } = symbolicOf(value)
    holds?.push([this.here, fresh(undefined)])
    if (term && mayShare(type)) this.spoiled.push(...term.reads)
    if (target) this.store(target.node, fresh(type && pointee(type)), target.environment)
    else if (is(value, 'map')) this.journal.set(value.entries, OPEN, fresh(undefined))
    else if (is(value, 'list') && holdsAnything(value.type)) this.storeIn(value, doubt, fresh(undefined))
    else if (is(value, 'struct') && value.isPointer && !isFramework(value as Value))
      this.fill(value, fresh(value.type), (field) => {
        // It is taken to keep the request, and the next handler. Another writer may change the answer, though.
        const old = this.field(value, field)
        if (!isFramework(old) && !symbolicOf(old).native) return fresh(field.type())
        if (isFramework(old) && nameOf(old.type)!.name === 'Writer') this.rewriters.push([this.here, doubt])
      })
  }

  protected override store(target: Expr, given: Value, environment: Environment): void {
    const symbol = environment.checker.symbolOf(target, environment.file)
    if (symbol?.kind === 'local') {
      const owner = environment.ownerOf(symbol)
      if (!owner || this.own.has(owner)) super.store(target, given, environment)
      else if (this.captured.has(symbol)) this.journal.set(this.captured, symbol, given)
    } else if (!symbol && 'operand' in target) {
      const owner = this.evaluate(target.operand, environment)
      const key = target.kind === 'index' ? this.evaluate(target.indexes[0]!, environment) : undefined
      if (target.kind === 'unary') this.storeThrough(owner, given)
      else
        this.each(
          this.pointee(owner),
          (option) => (
            this.storeIn(plain(option)!, target.kind === 'select' ? target.name : key!, given),
            null
          ),
        )
    }
  }

  protected storeThrough(pointer: Value, value: Value): void {
    this.each(pointer, (option) => {
      const { target, term } = symbolicOf(option)
      if (target) this.store(target.node, value, target.environment)
      else if (term) this.spoiled.push(...term.reads)
      else if (is(option, 'struct'))
        for (const field of fieldsOf(option.type))
          this.storeIn(
            option,
            field.syntax.name,
            this.each(value, (from) => copied(this.field(from, field))),
          )
      return null
    })
  }

  private storeIn(owner: Value, key: Value, value: Value): void {
    const name = plain(key)!
    const { term, holds } = symbolicOf(owner)
    holds?.push([this.here, value])
    if (term) {
      const isField =
        term.isPath &&
        typeof name === 'string' &&
        memberOf(symbolicOf(owner).type ?? { kind: 'unknown' }, name)
      this.spoiled.push(...(isField ? [`${term.reads[0]}.${name}`] : term.reads))
    } else if (is(owner, 'map'))
      this.journal.set(
        owner.entries,
        isPrimitive(name) ? name : OPEN,
        isPrimitive(name) ? value : this.derived('its keys are not known', [key, value], { isFilled: true }),
      )
    else if (is(owner, 'list')) {
      const { here, logic } = this
      owner.items.forEach((old, i) => {
        const next = typeof name === 'bigint' ? value : this.derived('an item is replaced', [key, value, old])
        if (typeof name !== 'bigint' || Number(name) === i)
          owner.items[i] = this.choice([
            [here, next],
            [logic.not(here), old],
          ])
      })
    } else if (is(owner, 'struct') && typeof name === 'string') {
      const member = memberOf(owner.type, name)
      if (isStandIn(owner.type) && name === 'RawQuery') this.rewrite('query')
      if (member?.kind !== 'field') return
      const [outer] = member.through
      if (outer)
        return void this.each(this.field(owner, outer), (inner) => (this.storeIn(inner, key, value), null))
      // A request that goes through code of another module is taken to be the same one.
      const old = this.field(owner, member.field)
      const isKept = is(old, 'struct') && isStandIn(old.type) && name !== 'Body' && !is(value, 'struct')
      if (!isKept) this.journal.set(owner.fields, name, value)
    }
  }

  /** What only I/O, or who is signed in, decides. */
  protected server(): Symbolic {
    return this.opaque(SERVER, IO)
  }
}
