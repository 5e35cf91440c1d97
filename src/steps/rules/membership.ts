import type { ValueType } from '../../core/description.js'
import { inlined, negated } from '../../core/inline.js'
import { rule } from '../../define/rule.js'
import { copyOf } from '../../core/copy.js'
import { SchemaError } from '../../core/schema-error.js'
import { escapeRegExp, jsonSafe, listOf, show } from '../../core/show.js'
import type { Accepts, Message, Nil, Omitted, Rule, Schema } from '../../core/types.js'
import { isDate, timeOf, typeOfValue } from '../../core/value-type.js'
import { isLiteralValue, memberOf } from '../../schemas/literal.js'
import { primitiveKey } from '../../core/equality.js'
import { isMessage } from '../../define/message.js'

/** The options of `eq`, `ne`, `oneOf` and `noneOf`. */
export interface CaseOptions {
  /** Compares text under Unicode's simple case folding, as Go's `strings.EqualFold` does. */
  readonly ignoreCase?: boolean
}

type Member = string | number | bigint | boolean | Date

type Widened<T> = T extends string
  ? string
  : T extends number | bigint
    ? number | bigint
    : T extends boolean
      ? boolean
      : T

function testOf(values: readonly Member[], ignoreCase: boolean): (value: unknown) => boolean {
  if (ignoreCase) {
    const pattern = new RegExp(`^(?:${values.map((value) => escapeRegExp(String(value))).join('|')})$`, 'iu')
    return (value) => typeof value === 'string' && pattern.test(value)
  }
  if (values.every((value) => typeof value === 'string')) return memberOf(values)
  const isMember = memberOf(values.map(primitiveKey))
  const times = values.filter(isDate).map(Number)
  const test = (value: unknown): boolean =>
    typeOfValue(value) === 'date' ? times.includes(timeOf(value as Date)) : isMember(primitiveKey(value))
  return inlined(
    test,
    (code, value) =>
      `typeof ${value} === 'number' ? ${code.call(isMember, value)} : ${code.callPlain(test, value)}`,
  )
}

function typesOf(values: readonly Member[]): ValueType[] {
  const types = new Set(values.map(typeOfValue))
  if (types.has('number') || types.has('bigint')) types.add('number').add('bigint')
  return [...types]
}

function membership(
  code: string,
  given: readonly Member[],
  options: CaseOptions | Message = {},
  custom?: Message,
): never {
  if (isMessage(options)) return membership(code, given, {}, options)
  const { ignoreCase } = options
  const values = copyOf(given)
  const isValid = (value: unknown): boolean =>
    isDate(value) ? !Number.isNaN(Number(value)) : value != null && isLiteralValue(value)
  if (values.length === 0 || !values.every(isValid)) {
    throw new SchemaError(`${code} needs strings, finite numbers, booleans or valid dates`)
  }
  const wanted = code === 'eq' || code === 'oneOf'
  const isMember = testOf(values, ignoreCase === true)
  const shown = values.map(jsonSafe)
  return rule(({ output }) => ({
    code,
    params: {
      ...(code.endsWith('Of') ? { values: shown } : { [code]: shown[0] }),
      ...(ignoreCase && { ignoreCase }),
    },
    message: `must ${wanted ? 'be' : 'not be'} ${listOf(values.map(show), 'or')}`,
    custom,
    // A value of another type is simply not a member.
    ...(output !== 'unknown' && { accepts: typesOf(values) }),
    args: values,
    ...(code === 'oneOf' && !ignoreCase && { narrows: true }),
    test: wanted ? isMember : negated(isMember),
  })) as never
}

/** `oneOf('a', 'b')` and `oneOf(['a', 'b'], options)` are the same call. */
const listed = (code: string, args: readonly unknown[]): never =>
  Array.isArray(args[0])
    ? membership(code, args[0], args[1] as CaseOptions, args[2] as Message)
    : membership(code, args as readonly Member[])

/** Equal to `value`. */
export const eq = <T extends Member>(
  value: T,
  options?: CaseOptions | Message,
  message?: Message,
): Rule<Widened<T>> => membership('eq', [value], options, message)

/** Not equal to `value`. */
export const ne = <T extends Member>(
  value: T,
  options?: CaseOptions | Message,
  message?: Message,
): Rule<Widened<T>> => membership('ne', [value], options, message)

/** A rule that narrows the output to `T`. */
export type NarrowingRule<T> = <O, I, R>(
  schema: Schema<O, I, R> & Accepts<Widened<T>, O>,
) => Schema<([T] extends [O] ? T : O) | Extract<O, Nil> | (O & Omitted<R>), I, R>

/** One of these values. Narrows the output type to them. To add options or a message, give the values as a list. */
export function oneOf<const T extends Member>(...values: readonly T[]): NarrowingRule<T>
export function oneOf<const T extends Member>(values: readonly T[], message?: Message): NarrowingRule<T>
export function oneOf<T extends Member>(
  values: readonly T[],
  options: CaseOptions,
  message?: Message,
): Rule<Widened<T>>
export function oneOf(...args: readonly unknown[]): unknown {
  return listed('oneOf', args)
}

/** None of these values. To add options or a message, give the values as a list. */
export function noneOf<T extends Member>(...values: readonly T[]): Rule<Widened<T>>
export function noneOf<T extends Member>(
  values: readonly T[],
  options?: CaseOptions | Message,
  message?: Message,
): Rule<Widened<T>>
export function noneOf(...args: readonly unknown[]): unknown {
  return listed('noneOf', args)
}
