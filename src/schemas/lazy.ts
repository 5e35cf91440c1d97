import { type Context, isTooDeep } from '../core/context.js'
import { objectsReadBy, runnerAtAnyDepth } from '../core/deep.js'
import type { Def, Fault, LazyDef, Run } from '../core/description.js'
import { base, defOf } from '../define/schema.js'
import { adopt, isolate, type Outcome } from '../core/isolate.js'
import { SchemaError } from '../core/schema-error.js'
import type { InputOf, Schema, TypeOf } from '../core/types.js'
import { isLazy } from '../core/walk.js'
import { linker } from '../core/fields/linker.js'
import { runOf } from '../core/replay.js'
import { typeFault } from '../core/wrong-type.js'

/** An earlier decode of one object at one depth, and everything else outside it that the result depended on. */
interface Visit {
  readonly surroundings: readonly unknown[]
  /** Where a late value keeps what is settled in it, whichever branch meets it next. */
  readonly memo: Context['memo']
  outcome: Outcome | undefined
  /** The one run for which a late outcome holds. */
  during: object | undefined
}

/** What one decode knows of the objects that its recursion has met. It lasts across async passes. */
interface Revisits {
  count: number
  readonly sampled: Set<object>
  /** The input holds one object in several places. */
  isShared: boolean
  /** An outcome serves at any depth. */
  readonly ignoresDepth: boolean
  /** By schema, by `room` and by object. */
  readonly visits: Map<Def, Map<number, Map<object, Visit[]>>>
}

/** With `keepsAll`, it serves several runs over parts of one value, and none looks at an object again. */
export const newRevisits = (keepsAll = false): Revisits => ({
  count: 0,
  sampled: new Set(),
  isShared: keepsAll,
  ignoresDepth: keepsAll,
  visits: new Map(),
})

const SAMPLE_EVERY = 64

/**
 * Objects that are shared at every level have exponentially many paths. Remembering every object would slow
 * ordinary trees, so a sample is kept: among n objects, one repeats within n + 1 samples.
 */
function isShared(revisits: Revisits, input: object): boolean {
  if (!revisits.isShared && ++revisits.count % SAMPLE_EVERY === 0) {
    revisits.isShared = revisits.sampled.has(input)
    revisits.sampled.add(input)
  }
  return revisits.isShared
}

function surroundingsOf(ctx: Context, objectsRead: number): unknown[] {
  const surroundings: unknown[] = [ctx.options]
  for (let frame = ctx.frame; frame && objectsRead-- > 0; frame = frame.parent) {
    surroundings.push(frame.def, frame.input)
  }
  return surroundings
}

function tableAt<K, Key, Value>(tables: Map<K, Map<Key, Value>>, key: K): Map<Key, Value> {
  return tables.get(key) ?? tables.set(key, new Map()).get(key)!
}

function visitOf(
  target: Def,
  input: object,
  surroundings: unknown[],
  { revisits, room, memo }: Context,
): Visit {
  const { visits, ignoresDepth } = revisits as Revisits
  const byObject = tableAt(tableAt(visits, target), ignoresDepth ? 0 : room)
  const known = byObject.get(input) ?? []
  let visit = known.find((old) => old.surroundings.every((part, i) => part === surroundings[i]))
  if (!visit)
    byObject.set(input, [...known, (visit = { surroundings, memo, outcome: undefined, during: undefined })])
  return visit
}

/** Each option of a recursive union would decode the same subtree again, doubling the work at every level. */
function rememberingRunner(target: Def): Run {
  const objectsRead = objectsReadBy(target)
  const run = runnerAtAnyDepth(target)
  const original = target.standsFor ?? target
  return (input, ctx) => {
    if (typeof input !== 'object' || input === null) return run(input, ctx)
    const revisits = (ctx.revisits ??= newRevisits()) as Revisits
    if (ctx.branching === 0 && !isShared(revisits, input)) return run(input, ctx)
    const { memo } = ctx
    const visit = visitOf(original, input, surroundingsOf(ctx, objectsRead), ctx)
    let { outcome } = visit
    if (!outcome || (outcome.waiting > 0 && visit.during !== runOf(ctx))) {
      ctx.memo = visit.memo
      outcome = isolate(run, input, ctx)
      ctx.memo = memo
      // An outcome does not say that it passed `maxDepth`.
      visit.outcome = ctx.tooDeep ? undefined : outcome
      visit.during = runOf(ctx)
    }
    return adopt(ctx, outcome)
  }
}

function lazyParser(def: LazyDef): Run {
  let run: Run | undefined
  return (input, ctx) => (run ??= rememberingRunner(def.target()))(input, ctx)
}

/** Whether a schema hands its input, whole, to itself: a recursion that no input would end. */
function leadsBack(start: Def): boolean {
  const seen = new Set([start])
  for (const def of seen) {
    const sharesInput = ['union', 'intersection', 'fallback'].includes(def.kind)
    const next = isLazy(def) ? [def.target()] : sharesInput ? def.children : []
    if (next.includes(start)) return true
    for (const part of next) seen.add(part)
  }
  return false
}

function verify(def: Def): void {
  if (leadsBack(def)) {
    throw new SchemaError('lazy leads back to itself: recursion must pass through an object or a collection')
  }
}

/** A `maxDepth` above what the call stack holds must still end in an issue. */
const guard =
  (run: Run): Run =>
  (input, ctx) => {
    try {
      return run(input, ctx)
    } catch (error) {
      if (!isTooDeep(error, ctx, ctx.room)) throw error
      ctx.tooDeep = true
      ctx.findings = [{} as Fault]
      return undefined
    }
  }

const targets = /* @__PURE__ */ new WeakMap<() => Schema, Def>()

/** A schema that is looked up on first use, for recursion: `const Tree: Schema<Tree> = object({ ... })`. */
export function lazy<S extends Schema>(get: () => S): Schema<TypeOf<S>, InputOf<S>> {
  if (typeof get !== 'function') throw new SchemaError('lazy needs a function: lazy(() => schema)')
  const target = (): Def => targets.get(get) ?? targets.set(get, defOf(get())).get(get)!
  const fault = typeFault('unknown', 'anything')
  return base<LazyDef>({
    kind: 'lazy',
    output: 'unknown',
    fault,
    target,
    verify,
    guard,
    link: linker,
    parser: lazyParser,
  })
}
