import { ABOVE, AT, BELOW } from './constants.js'
import type { Fault, ValueType } from './description.js'
import { codePoints, countOf, isCount } from './measure.js'
import type { PlainRuleSpec } from './plain-step.js'
import { SchemaError } from './schema-error.js'

export type Limit = number | bigint | Date | 'now'

/** Gives the rule of `min` or its kin for one type. `phrases` word it for a size, then for a number if that differs. */
export type BoundFor = (
  type: ValueType,
  code: string,
  limit: Limit,
  allows: number,
  phrases: readonly string[],
) => PlainRuleSpec<unknown>

export const sideOf = (measured: number | bigint, limit: number | bigint): number =>
  measured < limit ? BELOW : measured > limit ? ABOVE : measured == limit ? AT : 0

export const boundWords = (
  code: string,
  limit: number | bigint,
  phrases: readonly string[],
  unit: string | undefined,
): Pick<Fault, 'params' | 'message'> => ({
  params: { [code]: typeof limit === 'bigint' ? `${limit}` : limit, ...(unit && { unit }) },
  message: unit ? `must have ${phrases[0]} ${countOf(limit, unit)}` : `must be ${phrases.at(-1)} ${limit}`,
})

/** A bound on a number, or on the length of a text. With a `unit`, it is worded for another sort of size. */
export function scalarBound(
  type: ValueType,
  code: string,
  given: Limit,
  allows: number,
  phrases: readonly string[],
  unit = type === 'string' ? 'characters' : undefined,
): PlainRuleSpec<unknown> {
  const limit = given as number
  if (
    type === 'boolean' ||
    type === 'object' ||
    !(unit ? isCount(limit) : typeof limit === 'bigint' || Number.isFinite(limit))
  ) {
    throw new SchemaError(`${code}: ${limit} is not a limit for type ${type}`)
  }
  return {
    code,
    ...boundWords(code, limit, phrases, unit),
    args: [limit],
    subject: type,
    allows,
    // Text has between half and all of its length in code points.
    above: allows & BELOW ? -Infinity : unit ? 2 * limit : limit,
    below: allows & ABOVE ? Infinity : limit,
    test: (value) => (sideOf(unit ? codePoints(value as string) : (value as number), limit) & allows) > 0,
  }
}
