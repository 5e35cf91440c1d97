import { ABOVE, AT } from './constants.js'
import type { ValueType } from './description.js'
import { measure, SIZED, unitOf } from './measure.js'
import type { PlainRuleSpec } from './plain-step.js'
import { boundWords, type BoundFor, type Limit, scalarBound, sideOf } from './scalar-bound.js'
import { SchemaError } from './schema-error.js'
import { nowOf } from './scope.js'
import { jsonSafe } from './show.js'
import { typeOfValue } from './value-type.js'

export const DATE_PHRASES = { gt: 'be after', gte: 'not be before', lt: 'be before', lte: 'not be after' }

function dateBound(type: ValueType, code: string, limit: Limit, allows: number): PlainRuleSpec<unknown> {
  const time = Number(limit)
  if (allows === AT || unitOf(type) || (limit !== 'now' && Number.isNaN(time))) {
    throw new SchemaError(`${code}: ${limit} is not a limit for type ${type}`)
  }
  const phrase = DATE_PHRASES[`${allows & ABOVE ? 'gt' : 'lt'}${allows & AT ? 'e' : ''}`]
  const shown = jsonSafe(limit)
  return {
    code,
    params: { [code]: shown, unit: 'date' },
    message: `must ${phrase} ${shown}`,
    args: [limit],
    accepts: ['date'],
    despite: 'anything',
    allows,
    test: (value, ctx) => (sideOf(measure(value), limit === 'now' ? +nowOf(ctx) : time) & allows) > 0,
  }
}

/** A bound on a value of any type that has a measure. */
export const anyBound: BoundFor = (type, code, limit, allows, phrases) => {
  if (limit === 'now' || limit instanceof Date) return dateBound(type, code, limit, allows)
  const scalar = scalarBound(type, code, limit, allows, phrases, unitOf(type))
  return {
    ...scalar,
    accepts: ['number', 'bigint', ...SIZED],
    despite: 'anything',
    refine:
      type === 'unknown'
        ? (value) => boundWords(code, limit, phrases, unitOf(typeOfValue(value)))
        : undefined,
    // Where a default function or `unknown` gives text, that too must be long enough.
    above: scalar.above! > 0 ? 2 * Number(limit) : scalar.above!,
    test: (value) => (sideOf(typeof value === 'number' ? value : measure(value), limit) & allows) > 0,
  }
}
