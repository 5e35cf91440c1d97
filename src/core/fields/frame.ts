import { type Context, type Finding, isUnfit, markUnfit } from '../context.js'
import type { Input, LinkedFields, ObjectDef, Run } from '../description.js'
import { adopt, cacheOf, fullLimit, isolate, type Outcome } from '../isolate.js'
import { isUnprovenAt } from '../narrowing.js'
import type { FieldPath } from '../nodes.js'
import { getField, setOwn } from '../value-type.js'
import { dig } from './path.js'
import { type Plan, plansOf } from './plan.js'
import { freeReads } from './reads.js'

// Fields are decoded once each, in their declared order. A rule that reads a later field gets its preview. Where there
// is none, the field is decoded there and then, on the side, and its object takes the outcome in at its turn.

/** Where in a decode something runs. */
export type Place = Pick<
  Context,
  'frame' | 'room' | 'options' | 'blocking' | 'branching' | 'memo' | 'stretch'
>

/** One object while its fields are being decoded. Its lists go by field. */
export interface Frame {
  /** Where its fields run. */
  readonly place: Place
  readonly def: ObjectDef
  readonly plans: readonly (Plan | undefined)[]
  readonly input: Input
  /** The fields whose turn is over. One without a plan is read only then. */
  readonly values: unknown[]
  readonly parent: Frame | undefined
  readonly stages: (typeof YIELDING | typeof STARTED)[]
  /** What a field shows: a preview, its value so far, or its outcome. Nothing while its base runs. */
  readonly shown: (Outcome | undefined)[]
  /** The frames of the fields that are objects themselves. */
  readonly inner: Frame[]
  /** The field that is being decoded. */
  current: number
  /** Where a field passed `maxDepth`, which the field that read it would report as its own. */
  tooDeep?: Finding
}

/** The fields that go first are being decoded. */
const YIELDING = 1
const STARTED = 2

export const placeOf = ({ frame, room, options, blocking, branching, memo, stretch }: Place): Place => ({
  frame,
  room,
  options,
  blocking,
  branching,
  memo,
  stretch,
})

export const moveTo = (ctx: Context, place: Place): Context => Object.assign(ctx, place)

/** Runs a field, or its preview, before its turn: in the frame's place, and not in that of the rule that reads it. */
function runEarly(frame: Frame, slot: number, run: Run, ctx: Context, limit?: number): void {
  const [{ current }, { tooDeep }, reader, key] = [frame, ctx, placeOf(ctx), frame.def.keys[slot]!]
  frame.current = slot
  frame.shown[slot] = undefined
  const outcome = isolate(run, getField(frame.input, key), moveTo(ctx, frame.place), limit)
  if (ctx.tooDeep && !tooDeep) frame.tooDeep ??= { key, inner: outcome.findings.at(-1)! }
  frame.shown[slot] = outcome
  frame.current = current
  moveTo(ctx, reader)
}

/** Gives a field's runner if it is the caller's to start, once the fields that go first are decoded. */
function claim(frame: Frame, slot: number, ctx: Context): Run | undefined {
  const { stages, plans } = frame
  const { goFirst } = plans[slot]!
  for (let i = 0; i < goFirst.length && stages[slot] !== STARTED; i++) {
    stages[slot] = YIELDING
    const run = !stages[goFirst[i]!] && claim(frame, goFirst[i]!, ctx)
    if (run) runEarly(frame, goFirst[i]!, run, ctx)
  }
  if (stages[slot] === STARTED) return undefined
  stages[slot] = STARTED
  return plans[slot]!.run
}

/** Makes a field show what it can. One that has started has nothing more to show. */
function reveal(frame: Frame, slot: number, ctx: Context): void {
  if (frame.stages[slot] === STARTED || frame.shown[slot]) return
  const { preview } = frame.plans[slot]!
  const run = preview ?? claim(frame, slot, ctx)
  if (run) runEarly(frame, slot, run, ctx, preview && fullLimit(ctx))
}

/** The value at a path, whose key at index `at` names a field of this frame. `Unfit` when there is none to judge by. */
export function readField(frame: Frame, path: FieldPath, ctx: Context, at = 0): unknown {
  const slot = frame.def.keys.indexOf(path.keys[at]!)
  if (slot < 0) return markUnfit()
  if (!frame.plans[slot]) return dig(frame.values[slot], path.keys, at + 1)
  reveal(frame, slot, ctx)
  const shown = frame.shown[slot]
  if (!shown) return frame.inner[slot] ? readField(frame.inner[slot], path, ctx, at + 1) : markUnfit()
  if (path.forCallback && shown.findings.length > 0) {
    // Every item of a list may ask this of a field that has many findings.
    const withheld = cacheOf(ctx, shown, () => new Map<FieldPath, boolean>())
    if (!withheld.has(path)) withheld.set(path, isUnprovenAt(shown.findings, 0, path.keys.slice(at + 1)))
    if (withheld.get(path)) return markUnfit()
  }
  return dig(shown.value, path.keys, at + 1)
}

/** The whole object, but for a container that the reader itself is inside. */
export function readObject(frame: Frame, ctx: Context): unknown {
  const whole = {}
  for (let slot = 0; slot < frame.plans.length; slot++) {
    reveal(frame, slot, ctx)
    const value = frame.shown[slot]?.value
    if (isUnfit(value)) return value
    if (value !== undefined) setOwn(whole, frame.def.keys[slot]!, value)
  }
  return whole
}

/** Runs a field that has a plan at its turn, or takes in what it came to before. */
const inTurn =
  (slot: number): Run =>
  (input, ctx) => {
    const frame = ctx.frame!
    const run = claim(frame, slot, ctx)
    if (!run) return adopt(ctx, frame.shown[slot]!)
    const found = ctx.findings.length
    frame.current = slot
    frame.shown[slot] = undefined
    const value = run(input, ctx)
    frame.shown[slot] = { value, findings: ctx.findings.slice(found), waiting: 0 }
    return value
  }

/** How an object runs its fields, when they read one another or reach further out. */
export function linkedFields(def: ObjectDef): LinkedFields | undefined {
  if (!def.children.some((field) => freeReads(field, true).length > 0)) return undefined
  const plans = plansOf(def)
  return {
    runs: plans.map((plan, slot) => plan && inTurn(slot)),
    open(input, ctx) {
      const { frame: parent, room } = ctx
      const frame: Frame = {
        def,
        plans,
        input,
        values: Array(def.keys.length),
        parent,
        stages: [],
        shown: [],
        inner: [],
        current: 0,
        place: placeOf(ctx),
      }
      ctx.frame = frame.place.frame = frame
      if (parent?.place.room === room + 1) parent.inner[parent.current] = frame
      return frame.values
    },
    close(ctx) {
      const { tooDeep, parent } = ctx.frame!
      if (tooDeep) ctx.findings.push(tooDeep)
      ctx.frame = parent
    },
  }
}
