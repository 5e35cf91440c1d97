import { ABOVE, AT, BELOW } from '../../core/constants.js'
import type { Fault, ValueType } from '../../core/description.js'
import { countOf, isCount, measure, SIZED, unitOf } from '../../core/measure.js'
import { SchemaError } from '../../core/schema-error.js'
import { nowOf } from '../../core/scope.js'
import { jsonSafe } from '../../core/show.js'
import { typeOfValue } from '../../core/value-type.js'
import type { RuleSpec } from '../../define/rule.js'
import type { MessageOrIndex } from '../../core/types.js'

export type Limit = number | bigint | Date | 'now'

export const DATE_PHRASES = { gt: 'be after', gte: 'not be before', lt: 'be before', lte: 'not be after' }

const sideOf = (measured: number | bigint, limit: number | bigint): number =>
  measured < limit ? BELOW : measured > limit ? ABOVE : measured == limit ? AT : 0

function isLimitFor(type: ValueType, limit: Limit, allows: number): boolean {
  if (limit === 'now' || limit instanceof Date) {
    return (
      allows !== AT && (type === 'date' || type === 'unknown') && (limit === 'now' || !Number.isNaN(+limit))
    )
  }
  if (type === 'boolean' || type === 'object') return false
  return unitOf(type) ? isCount(limit) : typeof limit === 'bigint' || Number.isFinite(limit)
}

function dateBound(
  code: string,
  limit: Date | 'now',
  allows: number,
  custom?: MessageOrIndex,
): RuleSpec<unknown> {
  const time = Number(limit)
  const shown = jsonSafe(limit)
  return {
    code,
    params: { [code]: shown, unit: 'date' },
    message: `must ${DATE_PHRASES[`${allows & ABOVE ? 'gt' : 'lt'}${allows & AT ? 'e' : ''}`]} ${shown}`,
    custom,
    args: [limit],
    accepts: ['date'],
    despite: 'anything',
    allows,
    test: (value, ctx) => (sideOf(measure(value), limit === 'now' ? +nowOf(ctx) : time) & allows) > 0,
  }
}

const MEASURED: readonly ValueType[] = /* @__PURE__ */ (['number', 'bigint'] as ValueType[]).concat(SIZED)

/** The rule of `min` or its kin for one type. `phrases` word it for a size, then for a number if that differs. */
export function boundRule(
  type: ValueType,
  code: string,
  limit: Limit,
  allows: number,
  phrases: readonly string[],
  custom?: MessageOrIndex,
): RuleSpec<unknown> {
  if (!isLimitFor(type, limit, allows))
    throw new SchemaError(`${code}: ${limit} is not a limit for type ${type}`)
  if (typeof limit !== 'number' && typeof limit !== 'bigint') return dateBound(code, limit, allows, custom)
  const wordsFor = (unit: string | undefined): Pick<Fault, 'params' | 'message'> => {
    // A computed key in a literal takes V8 several times as long.
    const params: Record<string, unknown> = {}
    params[code] = jsonSafe(limit)
    if (unit) params.unit = unit
    return {
      params,
      message: unit
        ? `must have ${phrases[0]} ${countOf(limit, unit)}`
        : `must be ${phrases.at(-1)} ${limit}`,
    }
  }
  const { params, message } = wordsFor(unitOf(type))
  return {
    code,
    params,
    message,
    custom,
    args: [limit],
    subject: type,
    allows,
    accepts: MEASURED,
    despite: 'anything',
    refine: type === 'unknown' && !custom ? (value) => wordsFor(unitOf(typeOfValue(value))) : undefined,
    test(value) {
      // Text has between half and all of its length in code points, which mostly settles it without counting them.
      const isSettled = typeof value === 'string' && (value.length < limit || value.length / 2 > limit)
      return (sideOf(isSettled ? value.length : measure(value), limit) & allows) > 0
    },
  }
}
