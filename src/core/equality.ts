import { type Context, enter, isStackOverflow } from './context.js'
import { cacheOf } from './isolate.js'
import { timeOf, typeOfValue } from './value-type.js'

/** Numbers for the values of one decode, the same for equal content. Each object is looked into only once. */
type Identities = Map<unknown, number>

/** One key for a number and the bigint of the same value. */
export const primitiveKey = (value: unknown): unknown =>
  typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value

/** V8 hashes longer text by its length alone, and a bigint by its lowest bits, so a Set of those compares every pair. */
const MAX_HASHED = 16_000

export const hashesWell = (key: unknown): boolean =>
  typeof key === 'string' ? key.length <= MAX_HASHED : typeof key !== 'bigint' && typeof key !== 'object'

function numberOf(key: unknown, ids: Identities): number {
  if (typeof key === 'string' && !hashesWell(key)) {
    return numberOf(`+${key.match(/[^]{1,8000}/g)!.map((part) => numberOf(`-${part}`, ids))}`, ids)
  }
  if (!ids.has(key)) ids.set(key, ids.size)
  return ids.get(key)!
}

/** What an object holds, in terms of its parts' identities. An instance of another class has only itself. */
function contentOf(value: object, ctx: Context): unknown {
  const id = (part: unknown): number => identify(part, ctx)
  const entry = ([key, part]: [unknown, unknown]): string => `${id(key)}:${id(part)}`
  if (Array.isArray(value)) return `a${value.length},${Object.entries(value).map(entry)}`
  const prototype: unknown = Object.getPrototypeOf(value)
  if (!prototype || !Object.getPrototypeOf(prototype)) return `o${Object.entries(value).map(entry).sort()}`
  const type = typeOfValue(value)
  if (type === 'bytes') return `b${(value as Uint8Array).join()}`
  if (type === 'set') return `s${[...(value as Set<unknown>)].map(id).sort()}`
  if (type === 'map') return `m${[...(value as Map<unknown, unknown>)].map(entry).sort()}`
  return type === 'date' ? `d${timeOf(value as Date)}` : value
}

function identify(value: unknown, ctx: Context): number {
  const ids = cacheOf<Identities>(ctx, identify, () => new Map())
  const key = primitiveKey(value)
  if (typeof key !== 'object' || key === null) {
    return numberOf(
      typeof key === 'string' ? `t${key}` : typeof key === 'bigint' ? `n${key.toString(16)}` : key,
      ids,
    )
  }
  if (!ids.has(key)) {
    // Dates and bytes are leaves, which `maxDepth` does not count.
    const isLeaf = key instanceof Date || key instanceof Uint8Array
    if (!isLeaf) enter(ctx)
    ids.set(key, numberOf(ctx.tooDeep ? key : contentOf(key, ctx), ids))
    if (!isLeaf) ctx.room++
  }
  return ids.get(key)!
}

/** A number that two values share exactly when they are equal by content. Depth counts against `maxDepth`. */
export function identityOf(value: unknown, ctx: Context): number {
  try {
    return identify(value, ctx)
  } catch (error) {
    // A `maxDepth` above what the call stack holds must still end in an issue.
    if (!isStackOverflow(error)) throw error
    ctx.room = 0
    enter(ctx)
    return NaN
  }
}

export const equalValues = (a: unknown, b: unknown, ctx: Context): boolean =>
  primitiveKey(a) === primitiveKey(b) ||
  (typeof a === 'object' && typeof b === 'object' && identityOf(a, ctx) === identityOf(b, ctx))
