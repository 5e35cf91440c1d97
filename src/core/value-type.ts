import type { ValueType } from './description.js'

/** The type of a value that is not nil. Any other object counts as a record, even with a Date's prototype. */
export const typeOfValue = (value: unknown): ValueType =>
  typeof value !== 'object'
    ? (typeof value as ValueType)
    : Array.isArray(value)
      ? 'array'
      : value instanceof Date && isDate(value)
        ? 'date'
        : value instanceof Uint8Array && ArrayBuffer.isView(value)
          ? 'bytes'
          : value instanceof Set && hasBrand(Set.prototype.has, value)
            ? 'set'
            : value instanceof Map && hasBrand(Map.prototype.has, value)
              ? 'map'
              : 'record'

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** A Map, or what holds the entries of a request. Reading it by key would find every field absent. */
export const holdsEntries = (value: unknown): boolean =>
  /^(Map|FormData|Headers|URLSearchParams)$/.test((value as Map<never, never>)?.[Symbol.toStringTag])

/** What an object schema can read fields from. */
export const hasFields = (value: unknown): value is Record<string, unknown> =>
  isObject(value) &&
  ((value as Partial<Iterable<unknown>>)[Symbol.iterator] === undefined || !holdsEntries(value))

/** An object that holds only its keys, unlike a Date or a Map. Holds across realms too. */
export const isDictionary = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]'

/** Assigns an own property even under `__proto__`, where plain assignment would change the prototype. */
export function setOwn(target: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') target[key] = value
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true })
}

/** Whether a key needs the slower, careful read. */
export const isInherited = (key: string): boolean => key in Object.prototype

/** Reads a key. What every object inherits, such as `constructor`, counts as absent. */
export const getField = (source: Readonly<Record<string, unknown>>, key: string): unknown =>
  isInherited(key) && !Object.hasOwn(source, key) ? undefined : source[key]

/** Whether a built-in method accepts the value. Unlike `instanceof` it is not fooled, and holds across realms. */
export function hasBrand(method: (...args: never[]) => unknown, value: unknown): boolean {
  try {
    method.call(value)
    return true
  } catch {
    return false
  }
}

export const isDate = (value: unknown): value is Date =>
  typeof value === 'object' && hasBrand(Date.prototype.getTime, value)

/** The milliseconds of a Date, whatever its own properties are. */
export const timeOf = (date: Date): number => Date.prototype.getTime.call(date)
