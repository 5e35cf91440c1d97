import { DEFAULT_MAX_ISSUES } from './constants.js'
import { type Context, type Finding, isUnfit, markUnfit, report } from './context.js'
import type { Run } from './description.js'

/** What a run on the side came to. */
export interface Outcome {
  readonly value: unknown
  readonly findings: readonly Finding[]
  readonly waiting: number
}

type Saved = Pick<Context, 'findings' | 'status' | 'start' | 'unfit' | 'limit' | 'halted' | 'waiting'>

export const fullLimit = ({ options }: Context): number => (options.maxIssues ?? DEFAULT_MAX_ISSUES) + 1

/**
 * Begins a run on the side, which `comeBack` ends. The limit starts afresh, so that the result does not depend on
 * `errors: 'first'` or on what has failed elsewhere.
 */
export function stepAside(ctx: Context, ownLimit = Math.max(ctx.limit, fullLimit(ctx))): Saved {
  const { findings, status, start, unfit, limit, halted, waiting } = ctx
  ctx.findings = []
  ctx.start = 0
  ctx.limit = ownLimit
  ctx.halted = ctx.tooDeep
  return { findings, status, start, unfit, limit, halted, waiting }
}

/** Puts the context back as `stepAside` found it. */
export function comeBack(ctx: Context, saved: Saved, value: unknown): Outcome {
  const { findings, halted, waiting, tooDeep } = ctx
  ctx.findings = saved.findings
  ctx.status = saved.status
  ctx.start = saved.start
  ctx.unfit = saved.unfit
  ctx.limit = saved.limit
  ctx.halted = saved.halted || tooDeep
  ctx.waiting = saved.waiting
  // The last finding holds the path to where the input was too deep.
  if (tooDeep) ctx.findings.push(...findings.slice(-1))
  // A run that was cut short has no value to judge by.
  return { value: halted ? markUnfit() : value, findings, waiting: waiting - saved.waiting }
}

/** Runs on the side. Code that a recursion passes at every level calls the two halves, to save a stack frame. */
export const isolate = (run: Run, input: unknown, ctx: Context, limit?: number): Outcome =>
  comeBack(ctx, stepAside(ctx, limit), run(input, ctx))

/** Takes an outcome into the context, as if it had run here. */
export function adopt(ctx: Context, { value, findings, waiting }: Outcome): unknown {
  for (const finding of findings) report(ctx, finding)
  ctx.waiting += waiting
  if (isUnfit(value)) ctx.unfit++
  return value
}

/** Per-decode storage under `key`. */
export function cacheOf<T>(ctx: Context, key: object, create: () => T): T {
  const caches = (ctx.caches ??= new Map())
  if (!caches.has(key)) caches.set(key, create())
  return caches.get(key) as T
}

/** Calls a user's function once per value, though `decodeAsync` may reach it in several passes. */
export function once<T>({ memo }: Context, step: object, call: () => T): T {
  if (!memo) return call()
  if (!memo.has(step)) memo.set(step, call())
  return memo.get(step) as T
}
