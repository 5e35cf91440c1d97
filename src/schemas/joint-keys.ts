import type { Context } from '../core/context.js'
import type { Def, ObjectDef, Run, VariantDef } from '../core/description.js'
import { runnerOf } from '../core/interpreter.js'
import { isolate } from '../core/isolate.js'
import { optionsByTag } from '../core/options.js'
import { getField, isDictionary } from '../core/value-type.js'
import { isLazy, memoized, reachable } from '../core/walk.js'

// In an intersection, a key that one side declares is not unknown to the other. So a side that would refuse such a
// key is given the input without it.

type Input = Record<string, unknown>

const optionsOf = /* @__PURE__ */ memoized((def): Map<unknown, Def> =>
  optionsByTag(def.children, (def as VariantDef).discriminator),
)

/** The objects and records that may read this input. */
function readersOf(def: Def | undefined, input: Input): Def[] {
  if (!def) return []
  if (isLazy(def)) return readersOf(def.target(), input)
  if (def.kind === 'variant')
    return readersOf(optionsOf(def).get(getField(input, (def as VariantDef).discriminator)), input)
  if (def.kind === 'object' || def.kind === 'record') return [def]
  return def.kind === 'union' || def.kind === 'intersection'
    ? def.children.flatMap((part) => readersOf(part, input))
    : []
}

/** The schema that an object or a record has for the value under a key, if it declares that key. */
export function fieldOf(def: Def, key: string, ctx: Context): Def | undefined {
  if (def.kind === 'object') return def.children[def.keys!.indexOf(key)]
  return isolate(runnerOf(def.children[0]!), key, ctx).findings.length === 0 ? def.children[1] : undefined
}

/** Whether an object or a record takes only some keys. */
export const refusesKeys = (def: Def): boolean =>
  def.kind === 'record'
    ? def.children[0]!.kind !== 'string' || def.children[0]!.steps.length > 0
    : (def as ObjectDef).unknownKeys === 'reject'

export const mayRefuseKeys = /* @__PURE__ */ memoized((def): boolean => reachable(def).some(refusesKeys))

/** The input without the keys that only `other` knows. It looks inside until a schema in `open` comes again. */
function shareOf(input: unknown, side: Def, other: Def, ctx: Context, open: readonly Def[] = []): unknown {
  if (!mayRefuseKeys(side) || open.includes(side)) return input
  const inside = [...open, side]
  if (Array.isArray(input) && side.kind === 'array' && other.kind === 'array') {
    const items = input.map((item) => shareOf(item, side.children[0]!, other.children[0]!, ctx, inside))
    return items.some((item, i) => item !== input[i]) ? items : input
  }
  if (!isDictionary(input)) return input
  const [own, others] = [readersOf(side, input), readersOf(other, input)]
  const isClosed = own.some(refusesKeys)
  let isChanged = false
  const entries = Object.entries(input).flatMap(([key, value]) => {
    const theirs = others.map((def) => fieldOf(def, key, ctx)).find(Boolean)
    const ours = theirs && own.map((def) => fieldOf(def, key, ctx)).find(Boolean)
    const isLeftOut = theirs && !ours && isClosed
    const share = ours ? shareOf(value, ours, theirs, ctx, inside) : value
    isChanged ||= isLeftOut || share !== value
    return isLeftOut ? [] : [[key, share] as const]
  })
  return isChanged ? Object.fromEntries(entries) : input
}

/** The runner of one side of an intersection. */
export function runnerBeside(side: Def, other: Def): Run {
  const run = runnerOf(side)
  if (!mayRefuseKeys(side)) return run
  return (input, ctx) => run(shareOf(input, side, other, ctx), ctx)
}
