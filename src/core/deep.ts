import { DEFAULT_MAX_DEPTH } from './constants.js'
import { type Context, isUnfit, markLate, unfit } from './context.js'
import type { Def, Run } from './description.js'
import { type Frame, moveTo, placeOf, readField, readObject } from './fields/frame.js'
import { freeReads } from './fields/reads.js'
import { runnerOf } from './interpreter.js'
import { adopt, isolate, type Outcome } from './isolate.js'
import { replaying } from './replay.js'
import { isLazy, reachable } from './walk.js'

// The call stack cannot hold 512 levels of every schema, so a deep recursion runs in stretches. What lies below a
// stretch is late, as if it waited for a promise. It is decoded once the stack has unwound, and the stretch is replayed.

const LEVELS = 48

export interface Stretch {
  /** The `room` at which it ends. */
  readonly floor: number
  /** Each decodes one value below it, and says whether that passed `maxDepth`. */
  readonly jobs: (() => boolean)[]
}

const isDeep = ({ room, stretch, options }: Context): boolean =>
  room < (stretch?.floor ?? (options.maxDepth ?? DEFAULT_MAX_DEPTH) - LEVELS)

function runStretch(run: Run, input: unknown, ctx: Context, memo = ctx.memo ?? new Map()): Outcome {
  const place = placeOf(ctx)
  for (;;) {
    const stretch: Stretch = { floor: place.room - LEVELS, jobs: [] }
    moveTo(ctx, { ...place, memo, stretch })
    const outcome = isolate(run, input, ctx)
    const isDone = stretch.jobs.length === 0 || ctx.tooDeep
    if (!isDone) stretch.jobs.some((job) => job())
    moveTo(ctx, place)
    if (isDone) return outcome
  }
}

/** A frame and those around it as they stand now, for reading after the stack has unwound. */
const frozen = (frame: Frame, outer: number): Frame => ({
  ...frame,
  shown: [...frame.shown],
  inner: frame.inner.map((inner, slot) => (frame.shown[slot] ? inner : frozen(inner, 0))),
  parent: outer > 0 && frame.parent ? frozen(frame.parent, outer - 1) : frame.parent,
})

/** Has all that `target` may read outside itself shown, and tells whether none of that is late. */
const canRead = (target: Def, ctx: Context): boolean =>
  freeReads(target, true).every(({ path }) => {
    // From further down the recursion, the same path ends in a nearer object.
    for (let { frame } = ctx, up = path.up; frame && up-- >= 0; frame = frame.parent) {
      const value = path.keys.length === 0 ? readObject(frame, ctx) : readField(frame, path, ctx)
      if (isUnfit(value) && value.late) return false
    }
    return true
  })

interface Below {
  readonly outcome: Outcome
  readonly tooDeep: boolean
  readonly pass: Context['promises']
}

/** With the previews of the levels above, or mutual rules would see other values here than there. */
const inStretches = /* @__PURE__ */ replaying((def) => reachable(def).some(isLazy), true)

function runDeep(target: Def, run: Run, outer: number, input: unknown, ctx: Context): unknown {
  const { memo, stretch, promises: pass } = ctx
  if (!memo || !stretch) {
    const replayable = memo ? run : runnerOf(inStretches(target.standsFor ?? target))
    return adopt(ctx, runStretch(replayable, input, ctx))
  }
  const known = memo.get(run) as Below | undefined
  if (known && (known.outcome.waiting === 0 || known.pass === pass)) {
    if (!known.tooDeep) return adopt(ctx, known.outcome)
    ctx.findings.push(known.outcome.findings.at(-1)!)
    ctx.halted = ctx.tooDeep = true
    return unfit(ctx)
  }
  if (canRead(target, ctx)) {
    const place = { ...placeOf(ctx), frame: ctx.frame && frozen(ctx.frame, outer) }
    stretch.jobs.push(() => {
      moveTo(ctx, place)
      const [found, outcome] = [ctx.findings.length, runStretch(run, input, ctx)]
      const { tooDeep } = ctx
      memo.set(run, { outcome, tooDeep, pass })
      // The replay collects the path down to here.
      ctx.findings.length = found
      ctx.halted = ctx.tooDeep = false
      return tooDeep
    })
  }
  return adopt(ctx, { value: markLate(), findings: [], waiting: 1 })
}

const PLAIN_KINDS = ['object', 'array', 'tuple', 'record', 'lazy']

/** Whether a level takes so little of the stack that 512 fit: containers, their rules, and one union or the like. */
function isLight(target: Def): boolean {
  const parts = reachable(target).filter(({ link }) => link)
  return (
    parts.every(({ around, steps }) => !around && steps.every(({ build }) => !build)) &&
    parts.filter(({ kind }) => !PLAIN_KINDS.includes(kind)).length < 2
  )
}

/** The runner of the target of a `lazy`. `outer` counts the objects around it that it may read. */
export function runnerAtAnyDepth(target: Def, outer: number): Run {
  const run = runnerOf(target)
  if (isLight(target.standsFor ?? target)) return run
  return (input, ctx) => (isDeep(ctx) ? runDeep(target, run, outer, input, ctx) : run(input, ctx))
}
