import { BROKEN, DONE } from './constants.js'
import { type Context, type Finding, isTooDeep, markLate, report } from './context.js'
import { contextOf, resultOf } from './decoder.js'
import type { AsyncDecode, Def, Fault, Run } from './description.js'
import { asyncNodeOf, linker } from './fields/linker.js'
import { freeReads } from './fields/reads.js'
import { adopt, comeBack, type Outcome, stepAside } from './isolate.js'
import type { Node } from './nodes.js'
import { builderOf } from './pipeline.js'
import { isLazy, mapChildren, mapNode, memoized } from './walk.js'

// Async decoding has no engine of its own. It runs the interpreter in passes: a pass starts every promise that it can
// reach, and the next pass goes on from their results. Each value that still waits has a memo of what is settled in
// it, so that a user's callback runs once per value.

/** What earlier passes learnt of one value, under the step or the inner schema that learnt it. */
export type Memo = Map<object, unknown>

/** The values that one schema meets inside another's, such as the items of an array. */
interface Turns {
  pass: Context['promises']
  next: number
  /** For each, its outcome, or its memo while it waits. */
  readonly known: (Outcome | Memo)[]
}

/**
 * Gives a step the result of its promise, starting it first if need be. Until there is one, it ends the value's
 * steps for this pass and gives `undefined`.
 */
export function awaited(ctx: Context, step: object, start: () => unknown): { result: unknown } | undefined {
  const { memo, room } = ctx
  const answer = memo!.get(step) as { result: unknown } | undefined
  if (answer) return answer
  const settle = async (): Promise<void> => {
    try {
      memo!.set(step, { result: await start() })
    } catch (error) {
      if (!isTooDeep(error, ctx, room)) throw error
      ctx.tooDeep = true
      ctx.findings = [{} as Fault]
    }
  }
  ctx.promises!.push(settle())
  ctx.waiting++
  ctx.unfit++
  ctx.status |= BROKEN | DONE
  return undefined
}

/** What a step did to its value and to the context. */
interface Effect {
  readonly value: unknown
  readonly status: number
  readonly unfit: number
  readonly findings: readonly Finding[]
}

/** Makes a step that calls the user's code do so in one pass only. Async steps and those around others see to that themselves. */
function remembered(step: Node): Node {
  const node = { ...step, children: step.children?.map(atPlace) } as Node
  if (!node.impure || node.async || node.branches || node.op === 'objectRule') return node
  const build = (self: Node, owner: Def): Run => {
    const run = builderOf(node)(self as never, owner)
    return (value, ctx) => {
      const known = ctx.memo!.get(run) as Effect | undefined
      if (known) {
        for (const finding of known.findings) report(ctx, finding)
        ctx.status = known.status
        ctx.unfit += known.unfit
        return known.value
      }
      const {
        unfit,
        waiting,
        findings: { length },
      } = ctx
      value = run(value, ctx)
      if (ctx.waiting === waiting) {
        ctx.memo!.set(run, {
          value,
          status: ctx.status,
          unfit: ctx.unfit - unfit,
          findings: ctx.findings.slice(length),
        })
      }
      return value
    }
  }
  return { ...node, build } as Node
}

function turnsOf(place: object, { memo, promises: pass }: Context): Turns {
  let turns = memo!.get(place) as Turns | undefined
  if (!turns) memo!.set(place, (turns = { pass, next: 0, known: [] }))
  if (turns.pass !== pass) [turns.pass, turns.next] = [pass, 0]
  return turns
}

/** Runs each value until it is settled, and no more. Only one that `mayWait` needs a memo. */
function keeping(run: Run, mayWait: boolean): Run {
  const place = {}
  return (input, ctx) => {
    const { memo } = ctx
    const turns = turnsOf(place, ctx)
    const turn = turns.next++
    const known = turns.known[turn]
    if (known && !(known instanceof Map)) return adopt(ctx, known)
    ctx.memo = mayWait ? (known ?? new Map()) : undefined
    const outcome = comeBack(ctx, stepAside(ctx), run(input, ctx))
    turns.known[turn] = outcome.waiting > 0 ? ctx.memo! : outcome
    ctx.memo = memo
    // Neither the container nor another field may use any part of a value that can still change.
    return adopt(ctx, outcome.waiting > 0 ? { ...outcome, value: markLate() } : outcome)
  }
}

const settlesAtOnce = (def: Def): boolean => !asyncNodeOf(def) && freeReads(def, true).length === 0

/** The schema over children and steps that keep what is settled. */
const replayable = /* @__PURE__ */ memoized((def): Def => {
  const steps = def.steps.map((node) => mapNode(node, remembered))
  // Where only the steps wait, one outcome serves for all that is inside. A conversion may change that in place.
  if (
    def.children.length > 0 &&
    !def.converted &&
    settlesAtOnce({ ...def, steps: [] }) &&
    def.children.every(settlesAtOnce)
  ) {
    return { ...def, steps, parser: () => keeping(def.parser(def), false) }
  }
  return { ...mapChildren(def, isLazy(def) ? lazyPlace : atPlace), steps }
})

/** The schema as it runs at one place inside another. */
function atPlace(def: Def): Def {
  // A bare scalar is cheaper to judge again than to keep.
  if ('accepts' in def && def.steps.length === 0 && !def.around) return def
  const mayWait = !settlesAtOnce(def)
  const around = (run: Run, self: Def): Run => keeping(def.around?.(run, self) ?? run, mayWait)
  return { ...(mayWait ? replayable(def) : def), around }
}

const lazyPlace = /* @__PURE__ */ memoized(atPlace)

export const asyncDecoderOf = /* @__PURE__ */ memoized((def): AsyncDecode => {
  const run = linker.root(atPlace(def), true)
  return async (input, given) => {
    const options = def.options?.(given) ?? given
    const [memo, now] = [new Map(), new Date(Date.now())]
    for (let revisits: Context['revisits']; ;) {
      const ctx = contextOf(options)
      const promises: Promise<unknown>[] = (ctx.promises = [])
      ctx.memo = memo
      ctx.now = now
      ctx.revisits = revisits
      let value: unknown
      try {
        value = run(input, ctx)
      } catch (error) {
        // Nothing else awaits them now, and a rejection would end the process.
        void Promise.allSettled(promises)
        throw error
      }
      revisits = ctx.revisits
      if (promises.length > 0) await (promises.length === 1 ? promises[0] : Promise.all(promises))
      if (promises.length === 0 || ctx.tooDeep) return resultOf(value, ctx)
    }
  }
})
