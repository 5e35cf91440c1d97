import type { Context } from '../core/context.js'
import type { Def, LeafDef, ObjectDef } from '../core/description.js'
import type { ConvertNode } from '../core/nodes.js'
import { getField, isDictionary, setOwn } from '../core/value-type.js'
import { allNodes, isLazy, memoized } from '../core/walk.js'
import { fieldOf } from './joint-keys.js'

// How an intersection makes one value of the two that its sides have made of one input, in decoding and in encoding.
// A side that declares a place wins over one that only lets it through.

export const CONFLICT = /* @__PURE__ */ Symbol('conflict')

/** What one side has made of a place in the input. */
export interface Share {
  readonly value: unknown
  /** The schemas that describe it: none, where the side only lets it through. */
  readonly defs: readonly Def[]
  /** A conversion lies above, whose result counts as let through only where it is the input itself. */
  readonly isConverted?: boolean
  /** A union lies above, which may have chosen an option that has none of these schemas. */
  readonly isUnsure?: boolean
}

/** What a side's descriptions come to at one place, once those that hand it on are looked through. */
interface Reading extends Share {
  /** The conversions that give this very value. */
  readonly conversions: readonly ConvertNode[]
}

export interface Joining {
  readonly ctx: Context
  /** Gives the one value of a place that both sides declare, or `CONFLICT`. */
  readonly settle: (a: unknown, b: unknown, input: unknown) => unknown
  /** Whether a joined value is still of the type that a conversion gives. */
  readonly fits: (conversion: ConvertNode, value: unknown) => boolean
  /**
   * The two values that each earlier join was made of. A loose object keeps a subtree as it came, so a recursion would
   * otherwise join that again at every level above it.
   */
  readonly joins?: Map<unknown, readonly [unknown, unknown]> | undefined
}

const conversionsIn = /* @__PURE__ */ memoized(({ steps }) =>
  allNodes(steps).filter((node): node is ConvertNode => node.op === 'convert'),
)

const CONTAINERS = ['object', 'record', 'array', 'tuple', 'restTuple']

/** False where a union's option plainly has not made this value. */
function mayHaveMade(option: Def, value: unknown): boolean {
  if (value == null || option.converted || option.steps.some(({ op }) => op !== 'rule')) return true
  if ('accepts' in option) return (option as LeafDef).accepts(value)
  if (option.kind === 'intersection') return option.children.every((side) => mayHaveMade(side, value))
  if (!option.keys) return true
  return (
    isDictionary(value) &&
    option.children.every((field, i) => {
      const part = getField(value, option.keys![i]!)
      if (part === undefined) return field.nil !== 0 || field.output === 'unknown' || field.omitOnEncode
      return !('accepts' in field) || mayHaveMade(field, part)
    })
  )
}

function readingOf(share: Share): Reading {
  const [pending, defs, conversions] = [new Set(share.defs), [] as Def[], [] as ConvertNode[]]
  let { isConverted = false, isUnsure = false } = share
  for (const def of pending) {
    const own = conversionsIn(def)
    isConverted ||= own.length > 0
    conversions.push(...own.filter(({ children }) => !children))
    const isChoice = def.kind === 'union' || def.kind === 'variant'
    const handsOn = isChoice || ['intersection', 'fallback', 'sealed'].includes(def.kind)
    const parts = handsOn ? def.children.filter((part) => !isChoice || mayHaveMade(part, share.value)) : []
    isUnsure ||= isChoice && parts.length > 1
    const targets = own.flatMap(({ children = [] }) => children)
    for (const part of [...(isLazy(def) ? [def.target()] : parts), ...targets]) pending.add(part)
    // What a codec makes of `unknown` can be put to its own guard. What `map` makes cannot.
    const isOpen = def.kind === 'unknown' && def.steps.every((node) => 'is' in node && node.is)
    if (!isOpen && !isLazy(def) && parts.length === 0) defs.push(def)
  }
  return { value: share.value, defs, conversions, isConverted, isUnsure }
}

const letsThrough = ({ defs, isConverted, value }: Reading, input: unknown): boolean =>
  defs.length === 0 && (!isConverted || Object.is(value, input))

/** The part of a side's value under a key or an index. */
function partOf(
  { defs, isConverted, isUnsure }: Reading,
  key: string | number,
  value: unknown,
  ctx: Context,
): Share {
  const inside = defs.flatMap((def) => {
    if (!CONTAINERS.includes(def.kind)) return def
    if (def.kind === 'array') return def.children
    const isKeyed = def.kind === 'object' || def.kind === 'record'
    return (isKeyed ? fieldOf(def, `${key}`, ctx) : def.children[key as number]) ?? def.rest ?? []
  })
  return { value, defs: inside, isConverted, isUnsure }
}

const keepsKeys = ({ defs }: Reading): boolean =>
  defs.length === 0 || defs.some((def) => (def as ObjectDef).unknownKeys === 'keep' || def.kind === 'record')

/** Whether a key that only `holder` has in its value is one that `other` declares, and has chosen to leave out. */
function isLeftOut(holder: Reading, other: Reading, key: string, input: unknown, ctx: Context): boolean {
  if (other.isUnsure || other.isConverted || !keepsKeys(holder)) return false
  const theirs = other.defs.filter(({ kind }) => kind === 'object' || kind === 'record')
  if (partOf({ ...other, defs: theirs }, key, undefined, ctx).defs.length === 0) return false
  const own = partOf(holder, key, (holder.value as Record<string, unknown>)[key], ctx)
  return letsThrough(readingOf(own), valueAt(input, key))
}

const valueAt = (input: unknown, key: string | number): unknown =>
  typeof input === 'object' && input !== null ? getField(input as never, `${key}`) : undefined

function joinedParts(left: Reading, right: Reading, input: unknown, how: Joining): unknown {
  const [a, b] = [left.value, right.value]
  const { ctx } = how
  const joinAt = (key: string | number, one: unknown, other: unknown): unknown =>
    Object.is(one, other)
      ? one
      : join(partOf(left, key, one, ctx), partOf(right, key, other, ctx), valueAt(input, key), how)
  if (Array.isArray(a) && Array.isArray(b) && a.length === b.length) {
    const items = a.map((item, i) => joinAt(i, item, b[i]))
    return items.includes(CONFLICT) ? CONFLICT : items
  }
  if (!isDictionary(a) || !isDictionary(b)) return how.settle(a, b, input)
  const joined = { ...a }
  for (const key of Object.keys(a))
    if (!Object.hasOwn(b, key) && isLeftOut(left, right, key, input, ctx)) delete joined[key]
  for (const key of Object.keys(b)) {
    const isShared = Object.hasOwn(a, key)
    const value = isShared ? joinAt(key, a[key], b[key]) : b[key]
    if (value === CONFLICT) return CONFLICT
    if (isShared || !isLeftOut(right, left, key, input, ctx)) setOwn(joined, key, value)
  }
  return joined
}

/** Whether a value stands as it is against one that was let through. A plain container takes the other's keys in. */
function standsWhole({ value, conversions, defs }: Reading, other: unknown): boolean {
  if (conversions.length > 0 || defs.some(({ kind }) => !CONTAINERS.includes(kind))) return true
  if (Array.isArray(value)) return !Array.isArray(other) || value.length !== other.length
  if (!isDictionary(value) || !isDictionary(other)) return true
  // Inside a codec, only new keys tell a value of another kind, such as an `Option`, from the object itself.
  return defs.length === 0 && Object.keys(value).some((key) => !Object.hasOwn(other, key))
}

/** Whether a joined value has only added keys to a side's own. */
function holds(whole: unknown, own: unknown, how: Joining): boolean {
  if (Object.is(whole, own)) return true
  if (!Array.isArray(own) && !isDictionary(own)) return how.settle(whole, own, undefined) !== CONFLICT
  return Object.entries(own).every(([key, part]) => holds(valueAt(whole, key), part, how))
}

export function join(a: Share, b: Share, input: unknown, how: Joining): unknown {
  const { joins, fits } = how
  if (Object.is(a.value, b.value) || joins?.get(a.value)?.includes(b.value)) return a.value
  if (joins?.has(b.value) && joins.get(b.value)![0] === a.value) return b.value
  const [left, right] = [readingOf(a), readingOf(b)]
  const wins = (side: Reading, other: Reading): boolean =>
    letsThrough(other, input) &&
    !letsThrough(side, input) &&
    standsWhole(side, other.value) &&
    other.conversions.every((conversion) => fits(conversion, side.value))
  if (wins(left, right)) return a.value
  if (wins(right, left)) return b.value
  const value = joinedParts(left, right, input, how)
  if (value === CONFLICT || value === a.value) return value
  // A codec may have declared a key that it seemed to let through. Its guard tells, if that key has given way.
  const isBetrayed = ({ conversions, value: own }: Reading): boolean =>
    conversions.some((conversion) => !fits(conversion, value)) && !holds(value, own, how)
  if (isBetrayed(left) || isBetrayed(right)) return CONFLICT
  if (typeof value === 'object') joins?.set(value, [a.value, b.value])
  return value
}
