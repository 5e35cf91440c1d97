// Some services answer every request with 200, and say in the body whether it failed.
import { is, plain, textOf, type Value, zeroOf } from '../../../analysis/values.js'
import { fieldsOf } from '../../../types/type.js'
import { FALSE, type Formula } from './formulas.js'
import type { Ending } from './primitives.js'
import type { HandlerRun } from './run.js'
import { symbolicOf } from './symbolic.js'

/** With fewer handlers than this, it is no habit of the service. */
const MIN_HANDLERS = 3

/** The entry that tells success from failure, with its value on success, such as `Code` and 0. */
type Code = readonly [key: string, success: bigint | boolean]

/** An answer is a refusal if it has another code. Without one, it is if it shows a Go error or follows a failure to bind. */
export interface ErrorsInBody {
  readonly code: Code | undefined
}

/** How a handler answers a request that it cannot bind. */
export interface Habit {
  readonly hidesError: boolean
  readonly codes: readonly Code[]
}

export const isCode = (value: Value | undefined): value is Code[1] =>
  typeof value === 'bigint' || typeof value === 'boolean'

/** The entries of the JSON object in an answer. */
export function entriesOf(body: Value): ReadonlyMap<string, Value> {
  const sent = plain(symbolicOf(body).sent)
  if (is(sent, 'map')) return new Map([...sent.entries].map(([key, value]) => [textOf(key) ?? '', value]))
  if (!is(sent, 'struct')) return new Map()
  return new Map(
    fieldsOf(sent.type).map(({ syntax: { name }, type }) => [name, sent.fields.get(name) ?? zeroOf(type())]),
  )
}

/** Nothing for a handler that binds nothing. */
export function habitOf(run: HandlerRun): Habit | undefined {
  const { logic, endings } = run
  // Middleware that logs the body binds it first.
  const atom = [...run.inputs.values()].at(-1)?.failures.get('binding')
  if (atom === undefined) return undefined
  const fails = logic.of([atom, true])
  const failed = endings.filter(
    ({ when }) => logic.overlap(when, fails) && logic.atomsOf(when).includes(atom),
  )
  if (failed.length === 0) return undefined
  const optionsAt = ({ when }: Ending, where: Formula, value: Value): Value[] => {
    run.here = logic.and(when, where)
    return run.optionsOf(value).map(([, option]) => plain(option)!)
  }
  const last = endings.findLast(({ isRefusal, when }) => !isRefusal && logic.without(when, fails) !== FALSE)
  const codes = [...entriesOf(last?.body ?? null)].flatMap(([key, value]): Code[] => {
    const [success, other] = optionsAt(last!, logic.not(fails), value)
    const others = failed.flatMap((each) => optionsAt(each, fails, entriesOf(each.body).get(key) ?? null))
    const differs = others.some(isCode) && !others.includes(success!)
    return isCode(success) && other === undefined && differs ? [[key, success]] : []
  })
  return { hidesError: failed.every(({ status = 0 }) => status >= 200 && status < 300), codes }
}

/** Nothing unless most of these handlers hide their errors, or `isGiven`. */
export function errorsInBodyOf(habits: readonly Habit[], isGiven: boolean): ErrorsInBody | undefined {
  const hiding = habits.filter(({ hidesError }) => hidesError)
  if (!isGiven && (hiding.length < MIN_HANDLERS || hiding.length * 2 <= habits.length)) return undefined
  const codes = hiding.flatMap((each) => each.codes)
  const isUsual = ([key, success]: Code): boolean =>
    codes.filter((each) => each[0] === key && each[1] === success).length * 2 > hiding.length
  // Another success code would be taken for a failure.
  const isOnly = ([key, success]: Code): boolean =>
    codes.every((each) => each[0] !== key || each[1] === success)
  return { code: codes.find((code) => isUsual(code) && isOnly(code)) }
}
