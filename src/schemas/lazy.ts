import { type Context, isTooDeep } from '../core/context.js'
import { runnerAtAnyDepth } from '../core/deep.js'
import type { Def, Fault, LazyDef, Run } from '../core/description.js'
import { base, defOf } from '../define/schema.js'
import { adopt, isolate, type Outcome } from '../core/isolate.js'
import { SchemaError } from '../core/schema-error.js'
import type { InputOf, Schema, TypeOf } from '../core/types.js'
import { isLazy } from '../core/walk.js'
import { linker } from '../core/fields/linker.js'
import { freeReads } from '../core/fields/reads.js'
import { typeFault } from '../core/wrong-type.js'

/** An earlier decode of one object, and everything outside it that the result depended on. */
interface Visit {
  readonly surroundings: readonly unknown[]
  readonly outcome: Outcome
  /** How long a late outcome holds: for this run of a stretch, or for the pass with this list of promises. */
  readonly during: object | undefined
}

/** What one decode knows of the objects that its recursion has met. It lasts across async passes. */
interface Revisits {
  count: number
  readonly sampled: Set<object>
  /** The input holds one object in several places. */
  isShared: boolean
  readonly visits: Map<Def, Map<object, Visit[]>>
}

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
  const surroundings: unknown[] = [ctx.room, ctx.options]
  for (let frame = ctx.frame; frame && objectsRead-- > 0; frame = frame.parent) {
    surroundings.push(frame.def, frame.input)
  }
  return surroundings
}

/** Each option of a recursive union would decode the same subtree again, doubling the work at every level. */
function rememberingRunner(target: Def): Run {
  const objectsRead = Math.max(0, ...freeReads(target, true).map(({ path }) => path.up + 1))
  const run = runnerAtAnyDepth(target, objectsRead)
  const original = target.standsFor ?? target
  return (input, ctx) => {
    if (typeof input !== 'object' || input === null) return run(input, ctx)
    const revisits = (ctx.revisits ??= {
      count: 0,
      sampled: new Set(),
      isShared: false,
      visits: new Map(),
    }) as Revisits
    if (ctx.branching === 0 && !isShared(revisits, input)) return run(input, ctx)
    if (!revisits.visits.has(original)) revisits.visits.set(original, new Map())
    const visits = revisits.visits.get(original)!
    const surroundings = surroundingsOf(ctx, objectsRead)
    const { promises, stretch } = ctx
    const known =
      visits
        .get(input)
        ?.filter(({ outcome, during }) => !outcome.waiting || during === promises || during === stretch) ?? []
    let visit = known.find((old) => old.surroundings.every((part, i) => part === surroundings[i]))
    if (!visit) {
      visit = {
        surroundings,
        outcome: isolate(run, input, ctx),
        during: stretch?.jobs[0] ? stretch : promises,
      }
      visits.set(input, [...known, visit])
    }
    return adopt(ctx, visit.outcome)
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
