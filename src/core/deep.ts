import { DEFAULT_MAX_DEPTH } from './constants.js'
import { type Context, isUnfit, markLate, unfit } from './context.js'
import type { Def, Run } from './description.js'
import { type Frame, moveTo, type Place, placeOf, readField, readObject } from './fields/frame.js'
import { freeReads } from './fields/reads.js'
import { runnerOf } from './interpreter.js'
import { adopt, isolate, type Outcome } from './isolate.js'
import { replaying } from './replay.js'
import { holdsLazy, reachable } from './walk.js'

// The call stack cannot hold 512 levels of every schema, so a deep recursion runs in stretches. What lies below a
// stretch is late, as if it waited for a promise. It is decoded once the stack has unwound, and the stretch is replayed.

export const LEVELS = 48

export interface Stretch {
  /** The `room` at which it ends. */
  readonly floor: number
  /** Each decodes one value below it, and says whether that passed `maxDepth`. */
  readonly jobs: (() => boolean)[]
}

const isDeep = ({ room, stretch, options }: Context): boolean =>
  room < (stretch?.floor ?? (options.maxDepth ?? DEFAULT_MAX_DEPTH) - LEVELS)

function runStretch(run: Run, input: unknown, ctx: Context): Outcome {
  const [place, memo] = [placeOf(ctx), ctx.memo ?? new Map()]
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

/** How many of the objects around it a schema may read. */
export const objectsReadBy = (target: Def): number =>
  freeReads(target, true).reduce((most, { path }) => Math.max(most, path.up + 1), 0)

/** This place, for running `target` after the stack has unwound. There is none while it would read a late value. */
export function lastingPlace(target: Def, ctx: Context): Place | undefined {
  if (!canRead(target, ctx)) return undefined
  const [place, outer] = [placeOf(ctx), objectsReadBy(target)]
  place.frame = outer > 0 ? ctx.frame && frozen(ctx.frame, outer) : undefined
  return place
}

/** What a value came to that ran apart from the values around it. */
export interface Apart {
  readonly outcome: Outcome
  readonly tooDeep: boolean
}

/** Stands for a value that has not run yet. */
export const NOT_RUN: Apart = {
  outcome: { value: /* @__PURE__ */ markLate(), findings: [], waiting: 1 },
  tooDeep: false,
}

/** Runs a value in its own place, and leaves the context as it was. */
export function runApart(run: Run, input: unknown, ctx: Context, place: Place, how = isolate): Apart {
  // A value that reads nothing outside itself is often in its place already, which its memo shows.
  const back = (place.frame || place.memo !== ctx.memo) && placeOf(ctx)
  const { halted } = ctx
  const found = ctx.findings.length
  const outcome = how(run, input, back ? moveTo(ctx, place) : ctx)
  const { tooDeep } = back ? moveTo(ctx, back) : ctx
  // The values around it collect the path down to here when they take it in.
  ctx.findings.length = found
  ctx.halted = halted
  ctx.tooDeep = false
  return { outcome, tooDeep }
}

export function takeIn(ctx: Context, { outcome, tooDeep }: Apart): unknown {
  if (!tooDeep) return adopt(ctx, outcome)
  ctx.findings.push(outcome.findings.at(-1)!)
  ctx.halted = ctx.tooDeep = true
  return unfit(ctx)
}

/** With the previews of the levels above, or mutual rules would see other values here than there. */
const inStretches = /* @__PURE__ */ replaying({ waits: holdsLazy, keepsPreviews: true })

function runDeep(target: Def, run: Run, input: unknown, ctx: Context): unknown {
  const { memo, stretch } = ctx
  if (!memo) return adopt(ctx, runStretch(runnerOf(inStretches(target.standsFor ?? target)), input, ctx))
  // A recursion that waits for promises runs as tasks, which keep the stack short themselves.
  if (!stretch) return run(input, ctx)
  const known = memo.get(run) as Apart | undefined
  const place = !known && lastingPlace(target, ctx)
  if (place) {
    stretch.jobs.push(() => {
      const below = runApart(run, input, ctx, place, runStretch)
      memo.set(run, below)
      return below.tooDeep
    })
  }
  return takeIn(ctx, known ?? NOT_RUN)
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

/** The runner of the target of a `lazy`. */
export function runnerAtAnyDepth(target: Def): Run {
  const run = runnerOf(target)
  if (isLight(target.standsFor ?? target)) return run
  return (input, ctx) => (isDeep(ctx) ? runDeep(target, run, input, ctx) : run(input, ctx))
}
