import { NULL, UNDEFINED } from '../core/constants.js'
import type { Fault, Literal, LiteralDef, ValueType } from '../core/description.js'
import { base } from '../define/schema.js'
import { inlined } from '../core/inline.js'
import { SchemaError } from '../core/schema-error.js'
import { jsonSafe, listOf, show } from '../core/show.js'
import type { Schema } from '../core/types.js'
import { leafParser } from './leaf.js'

export const isLiteralValue = (value: unknown): value is Literal =>
  value == null || Number.isFinite(value) || ['string', 'bigint', 'boolean'].includes(typeof value)

/** A test of membership. Comparing is faster than hashing while the list is short. */
export function memberOf(values: readonly unknown[]): (value: unknown) => boolean {
  if (values.length <= 8) {
    return inlined(
      (value: unknown) => values.includes(value),
      (code, value) =>
        values.map((member) => `${value} === ${code.constant(member)}`).join(' || ') || 'false',
    )
  }
  const set = new Set(values)
  return (value) => set.has(value)
}

/** Spelt out, since `typeFault` takes longer to copy and freeze params than all the rest of `literal` takes. */
export const literalFault = (values: readonly Literal[]): Fault => ({
  code: 'type',
  params: Object.freeze({ expected: 'literal', values: Object.freeze(values.map(jsonSafe)) }),
  message: `must be ${listOf(values.map(show), 'or')}`,
})

/** One of the given values. */
export function literal<const T extends readonly Literal[]>(...values: T): Schema<T[number], T[number]> {
  if (values.length === 0 || !values.every(isLiteralValue)) {
    throw new SchemaError("literal needs one or more strings, finite numbers or booleans: literal('a', 'b')")
  }
  const types = values.filter((value) => value != null).map((value) => typeof value as ValueType)
  return base<LiteralDef>({
    kind: 'literal',
    values,
    output: (types.every((type) => type === types[0]) && types[0]) || 'unknown',
    nil: (values.includes(undefined) ? UNDEFINED : 0) | (values.includes(null) ? NULL : 0),
    fault: literalFault(values),
    accepts: memberOf(values),
    parser: leafParser,
  })
}

/** A value of a TypeScript enum, or of an object that is used as one. */
export function nativeEnum<const E extends Readonly<Record<string, string | number>>>(
  members: E,
): Schema<E[keyof E], E[keyof E]> {
  // A numeric enum also maps each number back to its name.
  const isReverse = ([key, value]: [string, string | number]): boolean =>
    typeof value === 'string' && typeof members[value] === 'number' && String(members[value]) === key
  const values = Object.entries(members).flatMap((entry) => (isReverse(entry) ? [] : [entry[1]]))
  return literal(...new Set(values)) as never
}
