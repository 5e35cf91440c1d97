import { type Context, type Finding, isUnfit, markUnfit, nest } from '../core/context.js'
import type { Memo } from '../core/async.js'
import type { Input, ObjectDef, Run } from '../core/description.js'
import { runnerOf } from '../core/interpreter.js'
import { adopt, isolate, type Outcome } from '../core/isolate.js'
import { getField, setOwn } from '../core/value-type.js'
import { isInherited, parserAround } from '../schemas/object.js'
import { forerunnersOf, publishing } from './mutual.js'
import { dig } from './path.js'
import { freeReads } from './reads.js'

// Fields are decoded in their declared order. A rule that reads a later field has it decoded there and then, and
// that field's issues are held back until its turn. So every field is decoded once, in any order of reference.

export interface Plan {
  readonly def: ObjectDef
  readonly runs: readonly Run[]
  readonly forerunners: readonly (readonly number[] | undefined)[]
}

/** One object while its fields are being decoded. */
export interface Frame {
  readonly plan: Plan
  readonly input: Input
  readonly parent: Frame | undefined
  readonly room: number
  readonly options: Context['options']
  readonly blocking: number
  readonly now: Date | undefined
  readonly memo: Memo | undefined
  /** For each field: `UNSTARTED`, `YIELDING`, `RUNNING`, or its value. */
  readonly values: unknown[]
  /** The fields that were decoded before their turn. */
  early: Outcome[] | undefined
  /** The field that is being decoded. */
  current: number
  /** The frames of the fields that are objects and are being decoded. */
  inner: Frame[] | undefined
  /** Where a field that was decoded before its turn passed `maxDepth`. */
  tooDeep: Finding | undefined
}

// Registered symbols, since the ESM and the CJS build may share a frame.
const UNSTARTED = /* @__PURE__ */ Symbol.for('tagpipe.unstarted')
/** The field's forerunners are being decoded. */
const YIELDING = /* @__PURE__ */ Symbol.for('tagpipe.yielding')
const RUNNING = /* @__PURE__ */ Symbol.for('tagpipe.running')

const isPending = (value: unknown): boolean => value === UNSTARTED || value === YIELDING

/** Decodes a field as its own turn would: in the frame's state, and not in that of the rule that reads it. */
function decodeEarly(frame: Frame, slot: number, ctx: Context): void {
  const { frame: readerFrame, room, options, blocking, memo, scope, now, tooDeep } = ctx
  const { current } = frame
  const key = frame.plan.def.keys[slot]!
  const hasOwnOptions = options !== frame.options
  const hasOwnClock = options.now !== frame.options.now
  frame.values[slot] = RUNNING
  frame.current = slot
  Object.assign(ctx, {
    frame,
    room: frame.room,
    options: frame.options,
    blocking: frame.blocking,
    memo: frame.memo,
  })
  if (hasOwnOptions) ctx.scope = undefined
  if (hasOwnClock) ctx.now = frame.now
  const outcome = isolate(frame.plan.runs[slot]!, getField(frame.input, key), ctx)
  Object.assign(ctx, { frame: readerFrame, room, options, blocking, memo })
  if (hasOwnOptions) ctx.scope = scope
  if (hasOwnClock) ctx.now = now
  if (ctx.tooDeep && !tooDeep) frame.tooDeep ??= { key, inner: outcome.findings.at(-1)! }
  frame.current = current
  frame.values[slot] = outcome.value
  ;(frame.early ??= [])[slot] = outcome
}

/** Has a field decoded now, after its forerunners, unless it has started. */
function demand(frame: Frame, slot: number, ctx: Context): void {
  const { values, plan } = frame
  if (isPending(values[slot]) && plan.forerunners[slot]) {
    values[slot] = YIELDING
    for (const reader of plan.forerunners[slot]) if (values[reader] === UNSTARTED) demand(frame, reader, ctx)
  }
  if (isPending(values[slot])) decodeEarly(frame, slot, ctx)
}

/** The value at `keys[from...]`, whose first key is the field at `slot`. `Unfit` when there is none to judge by. */
export function readField(
  frame: Frame,
  slot: number,
  keys: readonly string[],
  from: number,
  ctx: Context,
): unknown {
  demand(frame, slot, ctx)
  const value = frame.values[slot]
  if (value !== RUNNING) return dig(value, keys, from + 1)
  const inner = frame.inner?.[slot]
  const innerSlot = inner?.plan.def.keys.indexOf(keys[from + 1]!) ?? -1
  return innerSlot < 0 ? markUnfit() : readField(inner!, innerSlot, keys, from + 1, ctx)
}

/** The whole object, but for a container that the reader itself is inside. */
export function readObject(frame: Frame, ctx: Context): unknown {
  const whole: Record<string, unknown> = {}
  for (const [slot, key] of frame.plan.def.keys.entries()) {
    demand(frame, slot, ctx)
    const value = frame.values[slot]
    if (isUnfit(value)) return value
    if (value !== RUNNING && value !== undefined) setOwn(whole, key, value)
  }
  return whole
}

/** The parser of an object whose fields read one another or reach further out. */
export function linkedObjectParser(def: ObjectDef): Run | undefined {
  if (!def.children.some((field) => freeReads(field, true).length > 0)) return undefined
  const { keys } = def
  const runs = def.children.map((field, slot) => runnerOf(publishing(field, slot)))
  const plan: Plan = { def, runs, forerunners: forerunnersOf(def) }
  const unstarted: unknown[] = keys.map(() => UNSTARTED)
  const careful = keys.some(isInherited)

  return parserAround(def, (input, output, ctx) => {
    const { frame: parent, room, options, blocking, now, memo } = ctx
    const values = unstarted.slice()
    const frame: Frame = {
      plan,
      input,
      parent,
      room,
      options,
      blocking,
      now,
      memo,
      values,
      early: undefined,
      current: 0,
      inner: undefined,
      tooDeep: undefined,
    }
    if (parent?.room === room + 1) (parent.inner ??= [])[parent.current] = frame
    ctx.frame = frame
    let found = ctx.findings.length
    for (let slot = 0; slot < keys.length && !ctx.halted; slot++) {
      const key = keys[slot]!
      if (plan.forerunners[slot]) demand(frame, slot, ctx)
      if (values[slot] === UNSTARTED) {
        values[slot] = RUNNING
        frame.current = slot
        values[slot] = runs[slot]!(careful ? getField(input, key) : input[key], ctx)
      } else {
        adopt(ctx, frame.early![slot]!)
      }
      if (values[slot] !== undefined) setOwn(output, key, values[slot])
      if (ctx.findings.length > found) found = nest(ctx, found, key)
    }
    if (frame.tooDeep) ctx.findings[ctx.findings.length - 1] = frame.tooDeep
    ctx.frame = parent
  })
}
