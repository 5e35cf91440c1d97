import { BROKEN, DONE } from './constants.js'
import { type Context, isTooDeep } from './context.js'
import { contextOf, resultOf } from './decoder.js'
import type { AsyncDecode, Fault } from './description.js'
import { asyncNodeOf, linker } from './fields/linker.js'
import { replaying } from './replay.js'
import { asTask } from './tasks.js'
import { memoized } from './walk.js'

// Async decoding has no engine of its own. It runs the interpreter in passes: a pass starts every promise that it can
// reach, and the next pass goes on from their results.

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
  if (!memo!.has(step)) {
    memo!.set(step, undefined)
    ctx.promises!.push(settle())
  }
  if (ctx.attempt) ctx.attempt.hasPromise = true
  ctx.waiting++
  ctx.unfit++
  ctx.status |= BROKEN | DONE
  return undefined
}

const inPasses = /* @__PURE__ */ replaying({
  waits: (def) => asyncNodeOf(def) !== undefined,
  aroundLevel: asTask,
})

export const asyncDecoderOf = /* @__PURE__ */ memoized((def): AsyncDecode => {
  const run = linker.root(inPasses(def), true)
  return async (input, given) => {
    const options = def.options?.(given) ?? given
    const [memo, now] = [new Map(), Date.now()]
    for (let last: Context | undefined; ;) {
      const ctx = contextOf(options)
      const promises: Promise<unknown>[] = (ctx.promises = [])
      ctx.memo = memo
      ctx.now = now
      ctx.revisits = last?.revisits
      ctx.caches = last?.caches
      last = ctx
      let value: unknown
      try {
        value = run(input, ctx)
      } catch (error) {
        // Nothing else awaits them now, and a rejection would end the process.
        void Promise.allSettled(promises)
        throw error
      }
      if (promises.length > 0) await (promises.length === 1 ? promises[0] : Promise.all(promises))
      if (promises.length === 0 || ctx.tooDeep) return resultOf(value, ctx)
    }
  }
})
