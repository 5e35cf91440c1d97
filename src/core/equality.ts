import { type Context, enter, isStackOverflow } from './context.js'
import { cacheOf } from './isolate.js'
import { isDate, timeOf, typeOfValue } from './value-type.js'

/** Numbers for the values of one decode, the same for equal content. Each object is looked into only once. */
interface Identities {
  readonly ofValue: Map<unknown, number>
  readonly ofContent: Map<string, number>
  count: number
}

/** One key for a number and the bigint of the same value. */
export const primitiveKey = (value: unknown): unknown =>
  typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value

/** What an object holds, in terms of its parts' identities. An instance of another class has only itself. */
function contentOf(value: object, ctx: Context): string | undefined {
  const id = (part: unknown): number => identify(part, ctx)
  const entry = ([key, part]: [unknown, unknown]): string => `${id(key)}:${id(part)}`
  if (Array.isArray(value)) return `a${value.length},${Object.entries(value).map(entry).join()}`
  const prototype: unknown = Object.getPrototypeOf(value)
  if (prototype === null || Object.getPrototypeOf(prototype) === null) {
    return `o${Object.entries(value).map(entry).sort().join()}`
  }
  const type = typeOfValue(value)
  if (type === 'bytes') return `b${(value as Uint8Array).join()}`
  if (type === 'set') return `s${[...(value as Set<unknown>)].map(id).sort().join()}`
  if (type === 'map') return `m${[...(value as Map<unknown, unknown>)].map(entry).sort().join()}`
  return isDate(value) ? `d${timeOf(value)}` : undefined
}

function identify(value: unknown, ctx: Context): number {
  const ids = cacheOf<Identities>(ctx, identify, () => ({
    ofValue: new Map(),
    ofContent: new Map(),
    count: 0,
  }))
  const key = primitiveKey(value)
  let id = ids.ofValue.get(key)
  if (id !== undefined) return id
  let content: string | undefined
  if (typeof value === 'object' && value !== null) {
    // Dates and bytes are leaves, which `maxDepth` does not count.
    const isLeaf = value instanceof Date || value instanceof Uint8Array
    if (!isLeaf) enter(ctx)
    if (!ctx.tooDeep) content = contentOf(value, ctx)
    if (!isLeaf) ctx.room++
  }
  id = (content === undefined ? undefined : ids.ofContent.get(content)) ?? ids.count++
  if (content !== undefined) ids.ofContent.set(content, id)
  ids.ofValue.set(key, id)
  return id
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

export function equalValues(a: unknown, b: unknown, ctx: Context): boolean {
  if (a === b) return true
  if (typeof a !== 'object' || typeof b !== 'object')
    return typeof a !== typeof b && primitiveKey(a) === primitiveKey(b)
  return identityOf(a, ctx) === identityOf(b, ctx)
}
