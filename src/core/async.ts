import { asyncNodeOf, linker } from './fields/linker.js'
import { freeReads } from './fields/reads.js'
import { BROKEN, DONE } from './constants.js'
import { type Context, type Finding, markLate, report } from './context.js'
import { contextOf, resultOf } from './decoder.js'
import type { AsyncDecode, Def, Run } from './description.js'
import { adopt, isolate, type Outcome } from './isolate.js'
import type { Node } from './nodes.js'
import { builderOf } from './pipeline.js'
import { mapChildren, mapNode, memoized } from './walk.js'

// Async decoding has no engine of its own. It runs the interpreter in passes: a pass starts every promise that
// it can reach, and the next pass goes on from their results. A tree of memos, one for each place in the input,
// keeps what is settled, so that a user's callback runs once per value.

/** What earlier passes learnt of one place in the input. */
export interface Memo {
  /** The places inside it, by the schema that reads them and by their turn. */
  readonly inside: Map<object, Memo[]>
  turns: Map<object, number>
  /** `ctx.waiting` when this pass arrived. */
  waitingBefore: number
  readonly steps: Map<Node, { value: unknown; status: number; unfit: number; findings: Finding[] }>
  readonly answers: Map<object, unknown>
  outcome?: Outcome
}

const newMemo = (): Memo => ({
  inside: new Map(),
  turns: new Map(),
  waitingBefore: 0,
  steps: new Map(),
  answers: new Map(),
})

/**
 * Gives a step the result of its promise, starting it first if need be. Until there is one, it ends the value's
 * steps for this pass and gives `undefined`.
 */
export function awaited(ctx: Context, step: object, start: () => unknown): { result: unknown } | undefined {
  const { answers } = ctx.memo!
  if (answers.has(step)) return { result: answers.get(step) }
  const promise = (async () => answers.set(step, await start()))()
  // If a callback throws later in this pass, nothing awaits the promise, and its rejection would end the process.
  promise.catch(() => undefined)
  ctx.promises!.push(promise)
  ctx.waiting++
  ctx.unfit++
  ctx.status |= BROKEN | DONE
  return undefined
}

function rememberedStep(node: Node): Node {
  const build = (current: Node, owner: Def): Run => {
    const run = builderOf(node)(current as never, owner)
    return (value, ctx) => {
      const memo = ctx.memo!
      if (ctx.waiting > memo.waitingBefore) return value
      if (!node.impure || node.branches || node.op === 'objectRule') return run(value, ctx)
      const known = memo.steps.get(node)
      if (known) {
        for (const finding of known.findings) report(ctx, finding)
        ctx.status = known.status
        ctx.unfit += known.unfit
        return known.value
      }
      const [found, unfitBefore] = [ctx.findings.length, ctx.unfit]
      const result = run(value, ctx)
      if (ctx.waiting === memo.waitingBefore) {
        const findings = ctx.findings.slice(found)
        memo.steps.set(node, { value: result, status: ctx.status, unfit: ctx.unfit - unfitBefore, findings })
      }
      return result
    }
  }
  return { ...node, build, children: node.children?.map(atPlace) } as Node
}

const replayable = /* @__PURE__ */ memoized((def): Def => ({
  ...mapChildren(def, def.kind === 'lazy' ? lazyPlace : atPlace),
  steps: def.steps.map((node) => mapNode(node, rememberedStep)),
}))

/** The schema as it runs at one place, with a memo for each value that it meets there. */
function atPlace(def: Def): Def {
  const settlesAtOnce = !asyncNodeOf(def) && freeReads(def, true).length === 0
  const place = {}
  const around = (inner: Run, self: Def): Run => {
    const run = def.around?.(inner, self) ?? inner
    return (input, ctx) => {
      const outer = ctx.memo!
      const turn = outer.turns.get(place) ?? 0
      outer.turns.set(place, turn + 1)
      if (!outer.inside.has(place)) outer.inside.set(place, [])
      const memo = (outer.inside.get(place)![turn] ??= newMemo())
      if (memo.outcome) return adopt(ctx, memo.outcome)

      memo.turns = new Map()
      memo.waitingBefore = ctx.waiting
      ctx.memo = settlesAtOnce ? undefined : memo
      const outcome = isolate(run, input, ctx)
      ctx.memo = outer
      if (outcome.waiting === 0) memo.outcome = outcome
      // Neither the container nor another field may use any part of a value that can still change.
      return adopt(ctx, memo.outcome ?? { ...outcome, value: markLate() })
    }
  }
  return { ...(settlesAtOnce ? def : replayable(def)), around }
}

const lazyPlace = /* @__PURE__ */ memoized(atPlace)

export const asyncDecoderOf = /* @__PURE__ */ memoized((def): AsyncDecode => {
  const run = linker.root(atPlace(def), true)
  return async (input, given) => {
    const options = def.options?.(given) ?? given
    const [memo, now] = [newMemo(), new Date(options?.now ?? Date.now())]
    let revisits: Context['revisits']
    for (;;) {
      const promises: Promise<unknown>[] = []
      const ctx = Object.assign(contextOf(options), { memo, now, promises, revisits })
      memo.turns = new Map()
      const value = run(input, ctx)
      revisits = ctx.revisits
      await Promise.all(promises)
      if (promises.length === 0 || ctx.tooDeep) return resultOf(value, ctx)
    }
  }
})
