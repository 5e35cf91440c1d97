// What translated statements and expressions need beside Go's built-in functions.

import { isDictionary } from '../../core/value-type.js'
import { append, appendAll, mapSet, setAt } from './builtins.js'
import { jsonValid } from './byte-formats.js'
import { stringOfBytes } from './encoding.js'
import { GoError } from './errors.js'
import { narrowed } from './integers.js'
import { panic } from './panic.js'
import { tick } from './validation.js'
import type { GoMap, Int, MapKey, Slice } from './values.js'

/** Go's `for _, item := range list`. */
export const items = <T>(list: Iterable<T> | null | undefined): Iterable<T> => list ?? []

/** Go's `for index, item := range list`. */
export const entries = <T>(
  list: { entries(): Iterable<[number, T]> } | null | undefined,
): Iterable<[number, T]> => list?.entries() ?? []

/** Go's `for index := range count`. */
export function* upTo(count: Int): Iterable<number> {
  for (let index = 0; index < count; index++) {
    tick()
    yield index
  }
}

/** The integer that a map's key spells. */
export const intKey = (key: string): Int => narrowed(BigInt(key))

/** Go's `make([]T, length)`. */
export function make<T>(length: Int, zero: T): T[] {
  if (length < 0) panic('makeslice: len out of range')
  tick(Number(length))
  return Array.from({ length: Number(length) }, () => zero)
}

/** The copies that translated code has made of slices and maps. It may write to these, and never to the input. */
const copies = /* @__PURE__ */ new WeakSet<object>()

/** Go's `list[index] = item`. The first such write makes a copy, which it gives. */
export function withItem<T>(list: Slice<T>, index: Int, item: NoInfer<T>): T[] {
  const own = list && copies.has(list) ? (list as T[]) : [...(list ?? [])]
  setAt(own, index, item)
  copies.add(own)
  return own
}

/** Go's `map[key] = value`. The first such write makes a copy, which it gives. */
export function withEntry<V>(map: GoMap<V>, key: MapKey, value: NoInfer<V>): Record<string, V> {
  const own = map && (copies.has(map) ? (map as Record<string, V>) : { ...map })
  mapSet(own, key, value)
  copies.add(own!)
  return own!
}

/** Copying this many items counts as one turn of a loop. */
const ITEMS_PER_TURN = 64

/** `append` as a copy, counted by its size. */
export function grown<T>(list: Slice<T>, ...more: T[]): T[] {
  tick((list?.length ?? 0) / ITEMS_PER_TURN)
  return append(list, ...more)
}

/** `append(list, more...)` as a copy, counted by its size. */
export function grownBy<T>(list: Slice<T>, more: Slice<T>): T[] | null {
  tick((list?.length ?? 0) / ITEMS_PER_TURN + (more?.length ?? 0))
  return appendAll(list, more)
}

/** `append(list, more...)` in place, for a slice that nothing else holds. */
export function pushAll<T>(list: T[] | null, more: Slice<T>): T[] | null {
  if (!list) return grownBy(list, more)
  tick(more?.length ?? 0)
  for (const item of more === list ? [...list] : (more ?? [])) list.push(item)
  return list
}

/** A pointer to an embedded struct, whose fields are keys of the outer object. */
export const embedded = <T>(outer: object, marker: string): T | null =>
  (outer as Record<string, unknown>)[marker] ? (outer as T) : null

/** Whether an `any` that JSON filled holds this kind of value. */
export function holds(value: unknown, kind: 'string' | 'bool' | 'float64' | 'slice' | 'map'): boolean {
  if (kind === 'slice' || kind === 'map') return kind === 'slice' ? Array.isArray(value) : isDictionary(value)
  return typeof value === { string: 'string', bool: 'boolean', float64: 'number' }[kind]
}

/** The error of `json.Unmarshal` into a `json.RawMessage`, an `any` or a `map[string]any`. */
export function jsonError(data: Uint8Array | null, target: 'text' | 'value' | 'object'): GoError | null {
  if (!jsonValid(data)) return new GoError('is not JSON')
  if (target === 'text') return null
  const text = stringOfBytes(data)
  if (target === 'object' && !/^\s*[{n]/.test(text)) return new GoError('is not a JSON object')
  const tokens = text.replace(/\\./g, '').match(/"[^"]*"|\d[\d.eE+-]*/g) ?? []
  return tokens.some((token) => Number(token) === Infinity)
    ? new GoError('has a number that is too large')
    : null
}

/** Go's `value.(T)`, which panics unless the type is right. */
export const asserted = <T>(value: T, isRight: boolean): T =>
  isRight ? value : panic('interface conversion')
