import type { Context } from '../core/context.js'
import type { Fault, ValueType } from '../core/description.js'
import { ABOVE, AT, BELOW } from '../core/nodes.js'
import { rule } from '../core/rule.js'
import { SchemaError } from '../core/schema-error.js'
import { nowOf } from '../core/scope.js'
import { jsonSafe } from '../core/show.js'
import type { Rule } from '../core/types.js'
import { typeOfValue } from '../core/value-type.js'
import { measure } from './measure.js'

/** What has a size: text in code points, bytes, and collections in items. */
export type Sized =
  | string
  | readonly unknown[]
  | Uint8Array
  | ReadonlySet<unknown>
  | ReadonlyMap<unknown, unknown>
  | Readonly<Record<string, unknown>>

/** A limit on a number's value, on a size, or on a date. `'now'` is `options.now`. */
export interface Bound {
  (limit: number): Rule<number | bigint | Sized>
  (limit: bigint): Rule<number | bigint>
  (limit: Date | 'now'): Rule<Date>
}

type Limit = number | bigint | Date | 'now'

const sideOf = (measured: number | bigint, limit: number | bigint): number =>
  measured < limit ? BELOW : measured > limit ? ABOVE : measured == limit ? AT : 0

export const SIZED: readonly ValueType[] = ['string', 'array', 'bytes', 'set', 'map', 'record']

export const unitOf = (type: ValueType): string | undefined =>
  type === 'string' ? 'characters' : type === 'bytes' ? type : SIZED.includes(type) ? 'items' : undefined

export const countOf = (count: unknown, unit: string): string =>
  `${count} ${count === 1 ? unit.slice(0, -1) : unit}`

export const isCount = (limit: unknown): boolean => Number.isInteger(limit) && (limit as number) >= 0

/** `phrases` word the limit for a size, for a number and for a date. */
function bound(code: string, limit: Limit, allows: number, phrases: readonly string[]): Rule<unknown> {
  const isDate = limit === 'now' || limit instanceof Date
  const fixed = isDate ? Number(limit) : (limit as number)
  const words = (type: ValueType): Pick<Fault, 'params' | 'message'> => {
    const unit = isDate ? 'date' : unitOf(type)
    const shown = jsonSafe(limit)
    return {
      params: { [code]: shown, ...(unit && { unit }) },
      message: isDate
        ? `must ${phrases[2]} ${shown}`
        : unit
          ? `must have ${phrases[0]} ${countOf(limit, unit)}`
          : `must be ${phrases[1]} ${shown}`,
    }
  }
  return rule(({ output }) => {
    const isValid = unitOf(output)
      ? isCount(limit)
      : limit === 'now' || typeof limit === 'bigint' || Number.isFinite(fixed)
    if (!isValid) throw new SchemaError(`${code}: ${limit} is not a limit for type ${output}`)
    return {
      code,
      ...words(output),
      args: [limit],
      despite: 'anything',
      accepts: isDate ? ['date'] : ['number', 'bigint', ...SIZED],
      refine: output === 'unknown' ? (value) => words(typeOfValue(value)) : undefined,
      allows,
      test: (value: unknown, ctx: Context) =>
        // Text has between half and all of its length in code points, which settles most cases without a count.
        (typeof value === 'string' &&
          (sideOf(value.length, fixed) & sideOf(value.length / 2, fixed) & allows) > 0) ||
        (sideOf(typeof value === 'number' ? value : measure(value), limit === 'now' ? +nowOf(ctx) : fixed) &
          allows) >
          0,
    }
  })
}

const atLeast = (code: string, limit: Limit): Rule<unknown> =>
  bound(code, limit, AT | ABOVE, ['at least', 'at least', 'not be before'])

const atMost = (code: string, limit: Limit): Rule<unknown> =>
  bound(code, limit, AT | BELOW, ['at most', 'at most', 'not be after'])

/** At least `limit`. */
export const min: Bound = (limit: Limit) => atLeast('min', limit)

/** At most `limit`. */
export const max: Bound = (limit: Limit) => atMost('max', limit)

/** The same test as `min`, under the code `gte`. */
export const gte: Bound = (limit: Limit) => atLeast('gte', limit)

/** The same test as `max`, under the code `lte`. */
export const lte: Bound = (limit: Limit) => atMost('lte', limit)

/** More than `limit`. */
export const gt: Bound = (limit: Limit) =>
  bound('gt', limit, ABOVE, ['more than', 'greater than', 'be after'])

/** Less than `limit`. */
export const lt: Bound = (limit: Limit) => bound('lt', limit, BELOW, ['fewer than', 'less than', 'be before'])

/** Exactly this size. */
export const len = (size: number): Rule<Sized> => bound('len', size, AT, ['exactly', 'exactly'])
