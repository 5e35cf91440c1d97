import { setOwn } from './value-type.js'

/** Its prototype is none, or that of any realm's `Object`. */
const isPlainObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value)

/** A deep copy of plain data, so that nobody can change what a schema holds. Instances of other classes are shared. */
export function copyOf<T>(value: T): T
export function copyOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(copyOf)
  if (value instanceof Date) return new Date(value)
  if (value instanceof Uint8Array) return new Uint8Array(value)
  if (value instanceof Set) return new Set([...value].map(copyOf))
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, copyOf(item)]))
  if (!isPlainObject(value)) return value
  const copy: Record<string, unknown> = Object.create(Object.getPrototypeOf(value))
  for (const [key, item] of Object.entries(value)) setOwn(copy, key, copyOf(item))
  return copy
}

/** A copy that many decodes can share, since its lists and plain objects are frozen. Anything else stays as it is. */
export function frozenCopyOf<T>(value: T): T {
  if (Array.isArray(value)) return Object.freeze(value.map(frozenCopyOf)) as T
  if (!isPlainObject(value)) return value
  return Object.freeze(
    Object.fromEntries(Object.entries(value).map(([key, item]) => [key, frozenCopyOf(item)])),
  ) as T
}
