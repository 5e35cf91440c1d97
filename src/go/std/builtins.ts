import { setOwn } from '../../core/value-type.js'
import { sliceBytes, toBinary } from './encoding.js'
import { panic } from './panic.js'
import type { GoMap, Int, MapKey, Slice } from './values.js'

/** Go's `len`: the bytes of a string, the items of a slice, the keys of a map, and 0 for nil. */
export function len(value: string | object | null | undefined): number {
  if (typeof value === 'string') return toBinary(value).length
  return Array.isArray(value) || value instanceof Uint8Array ? value.length : Object.keys(value ?? {}).length
}

const checked = (index: Int, length: number): number =>
  index >= 0 && index < length ? Number(index) : panic('index out of range')

/** Go's `value[index]`. Of a string it is a byte. */
export function at<T>(value: Slice<T>, index: Int): T
export function at(value: string | Uint8Array | Slice<number>, index: Int): number
export function at(value: string | Uint8Array | Slice<unknown>, index: Int): unknown {
  if (typeof value !== 'string') return (value ?? [])[checked(index, value?.length ?? 0)]
  const binary = toBinary(value)
  return binary.charCodeAt(checked(index, binary.length))
}

/** Go's `items[index] = item`. */
export function setAt<T>(
  items: { [index: number]: T; length: number } | null | undefined,
  index: Int,
  item: T,
): void {
  const place = checked(index, items?.length ?? 0)
  items![place] = item
}

/** Go's `value[from:to]`, as a copy. A slice has no capacity beyond its length. */
export function slice(value: string, from?: Int, to?: Int): string
export function slice<S extends Uint8Array | Slice<unknown>>(value: S, from?: Int, to?: Int): S
export function slice(
  value: string | Uint8Array | Slice<unknown>,
  from: Int = 0,
  to: Int = len(value),
): unknown {
  if (from < 0 || from > to || to > len(value)) panic('slice bounds out of range')
  const [start, end] = [Number(from), Number(to)]
  return typeof value === 'string' ? sliceBytes(value, start, end) : (value?.slice(start, end) ?? null)
}

/** Go's `append`, as a copy. */
export const append = <T>(items: Slice<T>, ...more: T[]): T[] => [...(items ?? []), ...more]

/** Go's `append(items, more...)`, as a copy. Nil stays nil if nothing is added. */
export const appendAll = <T>(items: Slice<T>, more: Slice<T>): T[] | null =>
  items || more?.length ? [...(items ?? []), ...(more ?? [])] : null

/** Go's `append` in place, for a slice that nothing else holds. */
export function push<T>(items: T[] | null | undefined, ...more: T[]): T[] {
  items?.push(...more)
  return items ?? more
}

/** Go's `_, ok := map[key]`. */
export const mapHas = (map: GoMap<unknown>, key: MapKey): boolean => Object.hasOwn(map ?? {}, String(key))

/** Go's `map[key]`. */
export const mapGet = <V>(map: GoMap<V>, key: MapKey, zero: NoInfer<V>): V =>
  mapHas(map, key) ? map![String(key)]! : zero

/** Go's `value, ok := map[key]`. */
export const mapLookup = <V>(map: GoMap<V>, key: MapKey, zero: NoInfer<V>): [value: V, ok: boolean] => [
  mapGet(map, key, zero),
  mapHas(map, key),
]

/** Go's `map[key] = value`. */
export function mapSet<V>(map: Record<string, V> | null | undefined, key: MapKey, value: V): void {
  setOwn(map ?? panic('assignment to entry in nil map'), String(key), value)
}

/** Go's `delete`. */
export function mapDelete(map: Record<string, unknown> | null | undefined, key: MapKey): void {
  if (map) delete map[String(key)]
}

/** Go's `range map`. */
export const mapEntries = <V>(map: GoMap<V>): [key: string, value: V][] => Object.entries(map ?? {})
