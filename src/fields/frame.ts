import { BROKEN, type Context, isUnfit, markUnfit, nest } from '../core/context.js'
import type { Memo } from '../core/async.js'
import type { Def, Input, ObjectDef, Run } from '../core/description.js'
import { runnerOf } from '../core/interpreter.js'
import { adopt, isolate, type Outcome } from '../core/isolate.js'
import type { FilterNode, Node } from '../core/nodes.js'
import { getField, setOwn } from '../core/value-type.js'
import { allNodes } from '../core/walk.js'
import { isInherited, parserAround } from '../schemas/object.js'
import { dig } from './path.js'
import { freeReads } from './reads.js'

// Fields are decoded in their declared order. A rule that reads a later field has it decoded there and then, and
// that field's issues are held back until its turn. So every field is decoded once, in any order of reference.

export interface Plan {
  readonly def: ObjectDef
  readonly runs: readonly Run[]
}

/** One object while its fields are being decoded. */
export interface Frame {
  readonly plan: Plan
  readonly input: Input
  readonly parent: Frame | undefined
  readonly room: number
  readonly options: Context['options']
  readonly memo: Memo | undefined
  /** For each field: `UNSTARTED`, `RUNNING`, or its value. */
  readonly values: unknown[]
  /** The fields that were decoded before their turn. */
  early: Outcome[] | undefined
  /** The field that is being decoded. */
  current: number
  /** The frames of the fields that are objects and are being decoded. */
  inner: Frame[] | undefined
}

const UNSTARTED = {}
const RUNNING = {}

function decodeEarly(frame: Frame, slot: number, ctx: Context): void {
  const { frame: readerFrame, room, options, memo } = ctx
  const { current } = frame
  frame.values[slot] = RUNNING
  frame.current = slot
  Object.assign(ctx, { frame, room: frame.room, options: frame.options, memo: frame.memo })
  const outcome = isolate(frame.plan.runs[slot]!, getField(frame.input, frame.plan.def.keys[slot]!), ctx)
  Object.assign(ctx, { frame: readerFrame, room, options, memo })
  frame.current = current
  frame.values[slot] = outcome.value
  ;(frame.early ??= [])[slot] = outcome
}

/** The value at `keys[from...]`, whose first key is the field at `slot`. `Unfit` when there is none to judge by. */
export function readField(
  frame: Frame,
  slot: number,
  keys: readonly string[],
  from: number,
  ctx: Context,
): unknown {
  if (frame.values[slot] === UNSTARTED) decodeEarly(frame, slot, ctx)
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
    if (frame.values[slot] === UNSTARTED) decodeEarly(frame, slot, ctx)
    const value = frame.values[slot]
    if (isUnfit(value)) return value
    if (value !== RUNNING && value !== undefined) setOwn(whole, key, value)
  }
  return whole
}

const readsFields = (node: Node): boolean =>
  allNodes([node]).some(
    (inner) => inner.reads?.length || inner.children?.some((child) => freeReads(child, true).length > 0),
  )

/** The filters that are sure to run, and that are harmless to run twice. */
const plainFilters = (nodes: readonly Node[]): FilterNode[] =>
  nodes.flatMap((node) => {
    if (node.op === 'group' && !node.bind) return plainFilters(node.branches[0])
    return node.op === 'filter' && !node.impure ? [node] : []
  })

/** Has a field show its value before it reads others, since they may read it in turn. */
function publishing(field: Def, slot: number): Def {
  const steps = field.steps.map((node, index) => {
    if (!readsFields(node)) return node
    const filters = plainFilters(field.steps.slice(index))
    const build = (self: Node, owner: Def): Run => {
      const run = node.build(self as never, owner)
      return (value, ctx) => {
        let shown = value
        for (const { apply, seesNil } of filters) if (seesNil || shown != null) shown = apply(shown, ctx)
        ctx.frame!.values[slot] = ctx.status & BROKEN ? markUnfit(shown) : shown
        return run(value, ctx)
      }
    }
    return { ...node, build } as Node
  })
  return steps.some((node, i) => node !== field.steps[i]) ? { ...field, steps } : field
}

/** The parser of an object whose fields read one another or reach further out. */
export function linkedObjectParser(def: ObjectDef): Run | undefined {
  if (!def.children.some((field) => freeReads(field, true).length > 0)) return undefined
  const { keys } = def
  const runs = def.children.map((field, slot) => runnerOf(publishing(field, slot)))
  const plan: Plan = { def, runs }
  const unstarted: unknown[] = keys.map(() => UNSTARTED)
  const careful = keys.some(isInherited)

  return parserAround(def, (input, output, ctx) => {
    const { frame: parent, room, options, memo } = ctx
    const values = unstarted.slice()
    const frame: Frame = {
      plan,
      input,
      parent,
      room,
      options,
      memo,
      values,
      early: undefined,
      current: 0,
      inner: undefined,
    }
    if (parent?.room === room + 1) (parent.inner ??= [])[parent.current] = frame
    ctx.frame = frame
    let found = ctx.findings.length
    for (let slot = 0; slot < keys.length && !ctx.halted; slot++) {
      const key = keys[slot]!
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
    ctx.frame = parent
  })
}
