import { ABOVE, AT, BELOW } from '../../core/constants.js'
import type { Message, MessageOrIndex, Rule } from '../../core/types.js'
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
  (limit: number, message?: Message): Rule<number | bigint | Sized>
  (limit: bigint, message?: Message): Rule<number | bigint>
  (limit: Date | 'now', message?: Message): Rule<Date>
}

const bound = (
  code: string,
  limit: Limit,
  custom: MessageOrIndex | undefined,
  allows: number,
  ...phrases: string[]
): Rule<unknown> => rule(({ output }) => boundRule(output, code, limit, allows, phrases, custom))

/** At least `limit`. */
export const min: Bound = (limit: Limit, message?: Message) =>
  bound('min', limit, message, AT | ABOVE, 'at least')

/** At most `limit`. */
export const max: Bound = (limit: Limit, message?: Message) =>
  bound('max', limit, message, AT | BELOW, 'at most')

/** The same test as `min`, under the code `gte`. */
export const gte: Bound = (limit: Limit, message?: Message) =>
  bound('gte', limit, message, AT | ABOVE, 'at least')

/** The same test as `max`, under the code `lte`. */
export const lte: Bound = (limit: Limit, message?: Message) =>
  bound('lte', limit, message, AT | BELOW, 'at most')

/** More than `limit`. */
export const gt: Bound = (limit: Limit, message?: Message) =>
  bound('gt', limit, message, ABOVE, 'more than', 'greater than')

/** Less than `limit`. */
export const lt: Bound = (limit: Limit, message?: Message) =>
  bound('lt', limit, message, BELOW, 'fewer than', 'less than')

/** Exactly this size. */
export const len = (size: number, message?: MessageOrIndex): Rule<Sized> =>
  bound('len', size, message, AT, 'exactly')
