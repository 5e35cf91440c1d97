// What is known of a value that a handler marshals.
import { is, isPrimitive, plain, type Value } from '../../../analysis/values.js'
import { memberOf } from '../../../types/members.js'
import { type Field, fieldsOf, type Type, underlying } from '../../../types/type.js'
import { type Answer, isRaw, type Sent } from '../model.js'
import { isVague } from './callees.js'
import { FALSE } from './formulas.js'
import { OPEN } from './memory.js'
import { isAbstract } from './operations.js'
import { ABSENT } from './paths.js'
import type { Ending } from './primitives.js'
import type { HandlerRun } from './run.js'
import { typeOfValue } from './spelling.js'
import { isSymbolic, symbolicOf } from './symbolic.js'

const MAX_DEPTH = 8

const NIL: Sent = { kind: 'nil' }

const oneOf = (options: readonly Sent[]): Sent =>
  options.length === 1 ? options[0]! : { kind: 'oneOf', options }

/** Go writes such a value by its method, whatever it holds. */
const marshals = (type: Type): boolean =>
  ['MarshalJSON', 'MarshalText'].some((name) => memberOf(type, name)?.kind === 'method')

function sentOf(run: HandlerRun, given: Value, depth: number): Sent {
  const inner = (part: Value): Sent => sentOf(run, part, depth + 1)
  const options = run.optionsOf(given).filter(([, option]) => option !== ABSENT)
  const { here } = run
  const all = options.map(([when, value]): Sent => {
    run.here = run.logic.and(here, when)
    // A constant, or nil, is of the type that the choice has.
    const written = symbolicOf(given).type
    const type = isPrimitive(value) && !isAbstract(written) ? written : typeOfValue(value)
    if (depth > MAX_DEPTH) return { kind: 'unknown', reason: 'it nests too deeply' }
    if (isSymbolic(value)) {
      if (value.sent !== undefined && isRaw(type)) return inner(value.sent)
      if (value.target) return inner(run.partsOf(value)[0]!)
      const isRead = run.logic.implies(run.here, value.facts.get('read') ?? FALSE)
      const isSet = run.isKnownSet(value) || isRead
      if (value.holds && type && isVague(type) && !marshals(type)) {
        const items = value.holds.flatMap(([part, item]) => {
          run.here = run.logic.and(run.logic.and(here, when), part)
          return run.here === FALSE ? [] : inner(item)
        })
        if (items.every(({ kind }) => kind !== 'unknown'))
          return oneOf([{ kind: 'list', item: oneOf(items) }, ...(isSet ? [] : [NIL])])
      }
      return isAbstract(type)
        ? { kind: 'unknown', reason: value.reason }
        : { kind: 'typed', type: type!, isSet }
    }
    const held = plain(value)!
    // Any other nil keeps its type, which says more to a reader.
    if (held === null && (isAbstract(type) || (isVague(type!) && !marshals(type!)))) return NIL
    if (!type)
      return is(held, 'list')
        ? { kind: 'list', item: oneOf(held.items.map(inner)) }
        : { kind: 'unknown', reason: 'its type is not known' }
    if (is(held, 'struct')) {
      const open = fieldsOf(held.type).filter((field) => isVague(field.type(), 1) || field.syntax.embedded)
      const valueOf = ({ syntax, type: own }: Field): Value => {
        const part = run.member(held, syntax.name, run.endings[0]!.place)
        const asRaw = (option: Value): Value =>
          run.opaque('it is JSON', 0, { type: own(), sent: symbolicOf(option).sent })
        return isRaw(own())
          ? run.choice(run.optionsOf(part).map(([at, option]) => [at, asRaw(option)]))
          : part
      }
      return {
        kind: 'typed',
        type,
        isSet: true,
        fields: new Map(open.map((field) => [field.syntax.name, inner(valueOf(field))])),
      }
    }
    const form = underlying(type)
    const isLiteral =
      is(held, 'map') &&
      form.kind === 'map' &&
      [...held.entries.keys()].every((key) => typeof key === 'string' || key === OPEN)
    if (
      isLiteral &&
      !marshals(type) &&
      (isVague(type) || (held.entries.size > 0 && run.isClosed(held.entries)))
    ) {
      const entries = [...held.entries].flatMap(([key, item]) => {
        const values = run.optionsOf(item).map(([, option]) => option)
        return key === OPEN || values.every((each) => each === ABSENT)
          ? []
          : [[key as string, { value: inner(item), isOptional: values.includes(ABSENT) }] as const]
      })
      const isOpen = !run.isClosed(held.entries)
      // What is stored under a key that is not known may replace any entry.
      return isOpen
        ? { kind: 'typed', type, isSet: true }
        : { kind: 'map', entries: new Map(entries), isOpen }
    }
    if (is(held, 'list') && isVague(type) && !marshals(type))
      return { kind: 'list', item: oneOf(held.items.map(inner)) }
    // The paths that hold nil are joined whatever its type, so on some it may be a nil interface.
    return held === null ? oneOf([{ kind: 'typed', type }, NIL]) : { kind: 'typed', type, isSet: true }
  })
  run.here = here
  return all.length > 0 ? oneOf(all) : NIL
}

export function answersOf(run: HandlerRun, { when, body, status, place }: Ending): Answer[] {
  run.here = when
  const rewriter = run.rewriters.find(([paths]) => run.logic.overlap(paths, when))?.[1]
  if (rewriter)
    return [
      { status, place, body: { kind: 'unknown', reason: `${rewriter.reason}, which may change the answer` } },
    ]
  return run.optionsOf(body).map(([part, option]): Answer => {
    run.here = run.logic.and(when, part)
    const { sent, reason } = symbolicOf(option)
    if (sent !== undefined) return { status, place, body: sentOf(run, sent, 0) }
    if (status === undefined && reason) return { status, place, body: { kind: 'unknown', reason } }
    return { status, place, body: plain(option) === null ? 'none' : 'other' }
  })
}
