import { ABOVE, AT, BELOW } from '../../core/constants.js'
import type { Rule } from '../../core/types.js'
import { rule } from '../../define/rule.js'
import { boundRule, type Limit } from './bound-rule.js'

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

const bound = (code: string, limit: Limit, allows: number, ...phrases: string[]): Rule<unknown> =>
  rule(({ output }) => boundRule(output, code, limit, allows, phrases))

/** At least `limit`. */
export const min: Bound = (limit: Limit) => bound('min', limit, AT | ABOVE, 'at least')

/** At most `limit`. */
export const max: Bound = (limit: Limit) => bound('max', limit, AT | BELOW, 'at most')

/** The same test as `min`, under the code `gte`. */
export const gte: Bound = (limit: Limit) => bound('gte', limit, AT | ABOVE, 'at least')

/** The same test as `max`, under the code `lte`. */
export const lte: Bound = (limit: Limit) => bound('lte', limit, AT | BELOW, 'at most')

/** More than `limit`. */
export const gt: Bound = (limit: Limit) => bound('gt', limit, ABOVE, 'more than', 'greater than')

/** Less than `limit`. */
export const lt: Bound = (limit: Limit) => bound('lt', limit, BELOW, 'fewer than', 'less than')

/** Exactly this size. */
export const len = (size: number): Rule<Sized> => bound('len', size, AT, 'exactly')
