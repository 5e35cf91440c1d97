import { isDictionary } from '../../core/value-type.js'
import { compareStrings } from './encoding.js'
import { detailOf } from './time-detail.js'
import type { Int } from './values.js'

/** One text for all the values that are equal. A decoded value has no pointers: what they lead to is compared. */
function spelling(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value !== 'object' || value === null) return String(value ?? null)
  if (value instanceof Date) return `@${value.getTime()}.${detailOf(value).nanos}+${detailOf(value).offset}`
  if (!isDictionary(value)) return `[${Array.from(value as Iterable<unknown>, spelling).join()}]`
  const fields = Object.keys(value)
    .filter((key) => value[key] !== undefined)
    .sort()
  return `{${fields.map((key) => `${JSON.stringify(key)}:${spelling(value[key])}`).join()}}`
}

/** What stands for a value in a Set or a Map, so that those compare as Go does. */
export const identityOf = (value: unknown): unknown =>
  typeof value === 'number' || typeof value === 'boolean'
    ? value
    : typeof value === 'string'
      ? `"${value}`
      : typeof value === 'bigint' && Number.isSafeInteger(Number(value))
        ? Number(value)
        : spelling(value)

/** Go's `==` on structs, arrays and times, and `reflect.DeepEqual`. */
export const equal = (a: unknown, b: unknown): boolean =>
  a === b || ((typeof a !== typeof b || typeof a === 'object') && identityOf(a) === identityOf(b))

/** What Go's `<` applies to. */
export type Ordered = string | Int

/** `cmp.Compare`: -1, 0 or 1, with NaN first. */
export function cmpCompare<T extends Ordered>(a: T, b: T): number {
  if (typeof a === 'string') return compareStrings(a, b as string)
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(b)) - Number(Number.isNaN(a))
}

/** The one of two that lies towards `direction`, or NaN if either is. */
export const outermost =
  (direction: -1 | 1) =>
  <T extends Ordered>(best: T, next: T): T =>
    Number.isNaN(next) || (!Number.isNaN(best) && cmpCompare(next, best) === direction) ? next : best

/** Go's `min`. */
export function min(first: number, ...rest: number[]): number
export function min(first: Int, ...rest: Int[]): Int
export function min(first: string, ...rest: string[]): string
export function min(first: Ordered, ...rest: Ordered[]): Ordered {
  return rest.reduce(outermost(-1), first)
}

/** Go's `max`. */
export function max(first: number, ...rest: number[]): number
export function max(first: Int, ...rest: Int[]): Int
export function max(first: string, ...rest: string[]): string
export function max(first: Ordered, ...rest: Ordered[]): Ordered {
  return rest.reduce(outermost(1), first)
}
