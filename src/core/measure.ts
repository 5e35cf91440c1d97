import type { Context } from './context.js'
import type { ValueType } from './description.js'
import { cacheOf } from './isolate.js'
import { isDictionary, timeOf, typeOfValue } from './value-type.js'

export const SIZED: readonly ValueType[] = ['string', 'array', 'bytes', 'set', 'map', 'record']

export const unitOf = (type: ValueType): string | undefined =>
  type === 'string' ? 'characters' : type === 'bytes' ? type : SIZED.includes(type) ? 'items' : undefined

export const countOf = (count: unknown, unit: string): string =>
  `${count} ${count === 1 ? unit.slice(0, -1) : unit}`

export const isCount = (limit: unknown): boolean => Number.isInteger(limit) && (limit as number) >= 0

/** Length in code points. A lone surrogate counts as one, like the U+FFFD that Go puts in its place. */
export function codePoints(text: string): number {
  let count = 0
  for (let i = 0; i < text.length; count++) i += text.codePointAt(i)! > 0xffff ? 2 : 1
  return count
}

export function utf8Length(text: string): number {
  let bytes = 0
  for (let i = 0; i < text.length; i++) {
    const point = text.codePointAt(i)!
    bytes += point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : (i++, 4)
  }
  return bytes
}

/** Orders text by code points, which is also the order of its UTF-8 bytes. `<` orders by UTF-16 units. */
export function compareText(a: string, b: string): number {
  let i = 0
  while (i < a.length && a[i] === b[i]) i++
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1)
}

/** What a bound is compared with: a number's value, a date's time, or anything else's size. */
export function measure(value: unknown): number | bigint {
  if (typeof value === 'number') return value
  if (Array.isArray(value)) return value.length
  switch (typeOfValue(value)) {
    case 'string':
      return codePoints(value as string)
    case 'date':
      return timeOf(value as Date)
    case 'bytes':
      return (value as Uint8Array).length
    case 'set':
    case 'map':
      return (value as Set<unknown>).size
    case 'record':
      return Object.keys(value as object).length
    default:
      return value as number
  }
}

/** Whether measuring a value may take long. */
export const isLarge = (value: unknown): boolean =>
  typeof value === 'string' ? value.length > 256 : typeof value === 'object' && isDictionary(value)

/** Whether looking at all that is inside a value may take long. */
export const holdsMuch = (value: unknown): boolean => typeof value === 'object' || isLarge(value)

/**
 * Makes a function look at a large value once in a decode, though every item of a list reads it. Each rule makes its
 * own, for each field that it reads.
 */
export function oncePerValue<A, B>(
  look: (value: A) => B,
  takesLong = isLarge,
): (value: A, ctx?: Context) => B {
  const cached = (value: A, ctx?: Context): B => {
    // Not a mere test for `undefined`: `filter` and its kin pass an index here.
    if (typeof ctx !== 'object' || !takesLong(value)) return look(value)
    const seen = cacheOf(ctx, cached, () => new Map<unknown, readonly [A, B]>())
    // Text is found by its length, since V8 would compare it with every other long text of that length.
    const key = typeof value === 'string' ? value.length : value
    if (seen.get(key)?.[0] !== value) seen.set(key, [value, look(value)])
    return seen.get(key)![1]
  }
  return cached
}
