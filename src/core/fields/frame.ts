import { type Context, enter, type Finding, isUnfit, leave, markUnfit, nest } from '../context.js'
import type { Memo } from '../async.js'
import type { Input, ObjectDef, Run } from '../description.js'
import { runnerOf } from '../interpreter.js'
import { adopt, fullLimit, isolate, type Outcome } from '../isolate.js'
import { settles, shortcutOf } from '../shortcut.js'
import { getField, isInherited, isObject, setOwn } from '../value-type.js'
import { refuser } from '../wrong-type.js'
import { forerunnersOf, publishing } from './mutual.js'
import { dig } from './path.js'
import { previewOf } from './preview.js'
import { fieldsRead, freeReads } from './reads.js'

// Fields are decoded in their declared order. A rule that reads a later field gets a preview of it, which runs no
// rule. Where there is none, the field is decoded there and then, and its issues are held back until its turn. So
// every callback runs once, in any order of reference.

export interface Plan {
  readonly def: ObjectDef
  readonly runs: readonly Run[]
  readonly previews: readonly (Run | undefined)[]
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
  /** The previews that have run. */
  previewed: Outcome[] | undefined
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

// Testing the type first keeps V8 from comparing values of every type the slow way.
const isPending = (value: unknown): boolean =>
  typeof value === 'symbol' && (value === UNSTARTED || value === YIELDING)
const isRunning = (value: unknown): boolean => typeof value === 'symbol' && value === RUNNING

/** Runs on a field as its own turn would: in the frame's state, and not in that of the rule that reads it. */
function runAside(frame: Frame, slot: number, run: Run, ctx: Context, limit?: number): Outcome {
  const { frame: readerFrame, room, options, blocking, memo, scope, now, tooDeep } = ctx
  const key = frame.plan.def.keys[slot]!
  const hasOwnOptions = options !== frame.options
  const hasOwnClock = options.now !== frame.options.now
  resume(ctx, frame, frame)
  if (hasOwnOptions) ctx.scope = undefined
  if (hasOwnClock) ctx.now = frame.now
  const outcome = isolate(run, getField(frame.input, key), ctx, limit)
  resume(ctx, readerFrame, { room, options, blocking, memo })
  if (hasOwnOptions) ctx.scope = scope
  if (hasOwnClock) ctx.now = now
  if (ctx.tooDeep && !tooDeep) frame.tooDeep ??= { key, inner: outcome.findings.at(-1)! }
  return outcome
}

function resume(
  ctx: Context,
  frame: Frame | undefined,
  state: Pick<Frame, 'room' | 'options' | 'blocking' | 'memo'>,
): void {
  ctx.frame = frame
  ctx.room = state.room
  ctx.options = state.options
  ctx.blocking = state.blocking
  ctx.memo = state.memo
}

function decodeEarly(frame: Frame, slot: number, ctx: Context): void {
  const { current } = frame
  frame.values[slot] = RUNNING
  frame.current = slot
  const outcome = runAside(frame, slot, frame.plan.runs[slot]!, ctx)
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

/** What a field shows to a rule: its value, a preview of that, or `RUNNING`. */
function shownBy(frame: Frame, slot: number, ctx: Context): unknown {
  if (isPending(frame.values[slot])) {
    const preview = frame.plan.previews[slot]
    if (preview)
      return ((frame.previewed ??= [])[slot] ??= runAside(frame, slot, preview, ctx, fullLimit(ctx))).value
    demand(frame, slot, ctx)
  }
  return frame.values[slot]
}

/** The value at `keys[from...]`, whose first key is the field at `slot`. `Unfit` when there is none to judge by. */
export function readField(
  frame: Frame,
  slot: number,
  keys: readonly string[],
  from: number,
  ctx: Context,
): unknown {
  const value = shownBy(frame, slot, ctx)
  if (!isRunning(value)) return from + 1 < keys.length ? dig(value, keys, from + 1) : value
  const inner = frame.inner?.[slot]
  const innerSlot = inner?.plan.def.keys.indexOf(keys[from + 1]!) ?? -1
  return innerSlot < 0 ? markUnfit() : readField(inner!, innerSlot, keys, from + 1, ctx)
}

/** The whole object, but for a container that the reader itself is inside. */
export function readObject(frame: Frame, ctx: Context): unknown {
  const whole: Record<string, unknown> = {}
  for (const [slot, key] of frame.plan.def.keys.entries()) {
    const value = shownBy(frame, slot, ctx)
    if (isUnfit(value)) return value
    if (!isRunning(value) && value !== undefined) setOwn(whole, key, value)
  }
  return whole
}

/** The parser of an object whose fields read one another or reach further out. */
export function linkedObjectParser(def: ObjectDef): Run | undefined {
  if (!def.children.some((field) => freeReads(field, true).length > 0)) return undefined
  const { keys } = def
  const isRead = fieldsRead(def)
  const runs = def.children.map((field, slot) => runnerOf(isRead[slot] ? publishing(field, slot) : field))
  const previews = def.children.map((field, slot) => {
    const preview = isRead[slot] ? previewOf(field) : undefined
    return preview && runnerOf(preview)
  })
  const plan: Plan = { def, runs, previews, forerunners: forerunnersOf(def) }
  const unstarted: unknown[] = keys.map(() => UNSTARTED)
  const fields = def.children.map((field, slot) => ({
    key: keys[slot]!,
    isCareful: isInherited(keys[slot]!),
    hasForerunners: plan.forerunners[slot] !== undefined,
    shortcut: shortcutOf(field),
  }))
  const [prepare, finish, refuse] = [def.preparer?.(def), def.finisher?.(def), refuser(def)]

  // Begins and ends as `generalObjectParser` does. Sharing that would cost a call for each object.
  return (given, ctx) => {
    if (!isObject(given)) return refuse(given, ctx)
    const input = prepare?.(given) ?? given
    const before = enter(ctx)
    const output = {}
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
      previewed: undefined,
      current: 0,
      inner: undefined,
      tooDeep: undefined,
    }
    if (parent?.room === room + 1) (parent.inner ??= [])[parent.current] = frame
    ctx.frame = frame
    let found = ctx.findings.length
    for (let slot = 0; slot < fields.length && ctx.halted === false; slot++) {
      const { key, isCareful, hasForerunners, shortcut } = fields[slot]!
      if (hasForerunners === true) demand(frame, slot, ctx)
      let value = values[slot]
      if (value === UNSTARTED) {
        value = isCareful === true ? getField(input, key) : input[key]
        if (!settles(shortcut, value, ctx)) {
          values[slot] = RUNNING
          frame.current = slot
          value = runs[slot]!(value, ctx)
        }
        values[slot] = value
      } else {
        adopt(ctx, frame.early![slot]!)
      }
      if (value !== undefined) setOwn(output, key, value)
      if (ctx.findings.length > found) found = nest(ctx, found, key)
    }
    if (frame.tooDeep) ctx.findings[ctx.findings.length - 1] = frame.tooDeep
    ctx.frame = parent
    finish?.(given, output, ctx)
    return leave(ctx, before, output)
  }
}
