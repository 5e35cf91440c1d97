import { DATE_PHRASES } from '../rules/bound-rule.js'
import type { Context } from '../../core/context.js'
import type { Def, ValueType } from '../../core/description.js'
import { type Inline, inlined } from '../../core/inline.js'
import { compareText, measure, oncePerValue } from '../../core/measure.js'
import { typeOfValue } from '../../core/value-type.js'
import { equalValues, primitiveKey } from '../../core/equality.js'
import { fieldRule, type FieldRuleSpec } from './field-rule.js'
import { parsePath } from '../../core/fields/path.js'
import type { MessageOrIndex } from '../../core/types.js'
import { compareInstants, holdsIsoTime, instantOf } from './instants.js'
import type { ComparingStep } from './types.js'

export type Relation = 'eq' | 'ne' | 'gt' | 'gte' | 'lt' | 'lte'

/** Whether a relation holds, given the sign of a comparison. */
export const holds = (relation: Relation, order: number): boolean =>
  relation === 'eq' || relation === 'ne'
    ? (order === 0) === (relation === 'eq')
    : order === 0
      ? relation === 'gte' || relation === 'lte'
      : order > 0 === (relation === 'gt' || relation === 'gte')

const PHRASES = {
  eq: 'equal',
  ne: 'differ from',
  gt: 'be greater than',
  gte: 'be at least',
  lt: 'be less than',
  lte: 'be at most',
}

/** The code, params and message of a comparison with another field. */
export function comparisonWords(
  relation: Relation,
  field: string,
  { output }: Def,
): Pick<FieldRuleSpec, 'code' | 'params' | 'message'> {
  const isDate = output === 'date' && relation !== 'eq' && relation !== 'ne'
  return {
    code: `${relation}Field`,
    params: isDate ? { field, unit: 'date' } : { field },
    message: (nameOf) => `must ${isDate ? DATE_PHRASES[relation] : PHRASES[relation]} ${nameOf(field)}`,
  }
}

const sortOf = (type: ValueType): ValueType =>
  type === 'bigint' ? 'number' : type === 'object' ? 'record' : type

export function orderOf(a: unknown, b: unknown, measureOther = measure): number {
  if (typeof a === 'string') return compareText(a, b as string)
  const left = measure(a)
  const right = measureOther(b)
  return left < right ? -1 : left > right ? 1 : 0
}

const ORDERED: readonly ValueType[] = [
  'string',
  'number',
  'bigint',
  'date',
  'array',
  'bytes',
  'set',
  'map',
  'record',
]

type Test = (value: unknown, others: readonly unknown[], ctx: Context) => boolean

function equalityTest(relation: Relation, { output }: Def): Test {
  const wanted = relation === 'eq'
  const operator = wanted ? '===' : '!=='
  // Only objects need the context, to be compared by content.
  const inline: Inline | false =
    output === 'number'
      ? (code, value, other) =>
          `${code.call(primitiveKey, value)} ${operator} ${code.call(primitiveKey, other)}`
      : (output === 'string' || output === 'boolean') &&
        ((_, value, other) => `${value} ${operator} ${other}`)
  return inlined<Test>((value, others, ctx) => equalValues(value, others[0], ctx) === wanted, inline)
}

const OPERATORS = { eq: '===', ne: '!==', gt: '>', gte: '>=', lt: '<', lte: '<=' }

function orderTest(relation: Relation): Test {
  const sizeOf = oncePerValue(measure)
  const isInOrder = (value: unknown, other: unknown, ctx?: Context): boolean => {
    if (other == null) return true
    const type = sortOf(typeOfValue(value))
    return (
      ORDERED.includes(type) &&
      type === sortOf(typeOfValue(other)) &&
      holds(
        relation,
        orderOf(value, other, (large) => sizeOf(large, ctx)),
      )
    )
  }
  return inlined<Test>(
    (value, others, ctx) => isInOrder(value, others[0], ctx),
    (code, value, other) =>
      `Number.isFinite(${value}) && Number.isFinite(${other}) ? ${value} ${OPERATORS[relation]} ${other} : ${code.call(isInOrder, value, other, code.contextFor(other))}`,
  )
}

/** Compares two ISO times as instants, and leaves anything else to `test`. */
function instantTest(relation: Relation, test: Test): Test {
  const otherInstant = oncePerValue(instantOf)
  return (value, others, ctx) => {
    const order = compareInstants(instantOf(value), otherInstant(others[0], ctx))
    return Number.isNaN(order) ? test(value, others, ctx) : holds(relation, order)
  }
}

function comparison(
  relation: Relation,
  path: string,
  custom: MessageOrIndex | undefined,
  testFor: typeof equalityTest,
  accepts?: readonly ValueType[],
): never {
  parsePath(path)
  return fieldRule((def) => {
    const objection = ({ output, view }: Def): string | undefined =>
      view || output === 'unknown' || def.output === 'unknown' || sortOf(output) === sortOf(def.output)
        ? undefined
        : `that is of type ${output}, and cannot be compared with type ${def.output}`
    return {
      ...comparisonWords(relation, path, def),
      custom,
      accepts,
      reads: [parsePath(path, objection)],
      bind([target]) {
        const test = testFor(relation, def)
        return holdsIsoTime(def) || holdsIsoTime(target) ? instantTest(relation, test) : test
      },
    }
  })
}

/** What `gtField` and its kin compare: numbers, dates and ISO times by value, other text by code points, collections by size. */
export type Ordered =
  | string
  | number
  | bigint
  | Date
  | readonly unknown[]
  | Uint8Array
  | ReadonlySet<unknown>
  | ReadonlyMap<unknown, unknown>
  | Readonly<Record<string, unknown>>

/** Equal to another field, by content. */
export const eqField = <const P extends string>(
  path: P,
  message?: MessageOrIndex,
): ComparingStep<unknown, P> => comparison('eq', path, message, equalityTest)

/** Not equal to another field, by content. */
export const neField = <const P extends string>(
  path: P,
  message?: MessageOrIndex,
): ComparingStep<unknown, P> => comparison('ne', path, message, equalityTest)

/** Greater than another field. Passes when that field is absent. */
export const gtField = <const P extends string>(
  path: P,
  message?: MessageOrIndex,
): ComparingStep<Ordered, P> => comparison('gt', path, message, orderTest, ORDERED)

/** Greater than or equal to another field. Passes when that field is absent. */
export const gteField = <const P extends string>(
  path: P,
  message?: MessageOrIndex,
): ComparingStep<Ordered, P> => comparison('gte', path, message, orderTest, ORDERED)

/** Less than another field. Passes when that field is absent. */
export const ltField = <const P extends string>(
  path: P,
  message?: MessageOrIndex,
): ComparingStep<Ordered, P> => comparison('lt', path, message, orderTest, ORDERED)

/** Less than or equal to another field. Passes when that field is absent. */
export const lteField = <const P extends string>(
  path: P,
  message?: MessageOrIndex,
): ComparingStep<Ordered, P> => comparison('lte', path, message, orderTest, ORDERED)

const containment = (
  code: string,
  verb: string,
  path: string,
  wanted: boolean,
  custom?: MessageOrIndex,
): never =>
  fieldRule(() => ({
    code,
    params: { field: path },
    message: (nameOf) => `must ${verb} ${nameOf(path)}`,
    custom,
    accepts: ['string'],
    reads: [parsePath(path)],
    bind:
      () =>
      (value, [other]) =>
        (typeof value === 'string' && typeof other === 'string' && value.includes(other)) === wanted,
  }))

/** Contains the text of another field. Fails when that field is absent. */
export const containsField = <const P extends string>(
  path: P,
  message?: MessageOrIndex,
): ComparingStep<string, P> => containment('containsField', 'contain', path, true, message)

/** Does not contain the text of another field. */
export const excludesField = <const P extends string>(
  path: P,
  message?: MessageOrIndex,
): ComparingStep<string, P> => containment('excludesField', 'not contain', path, false, message)
