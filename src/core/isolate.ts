import { DEFAULT_MAX_ISSUES } from './constants.js'
import { type Context, type Finding, isUnfit, markUnfit, report } from './context.js'
import type { Run } from './description.js'

/** What a run on the side came to. */
export interface Outcome {
  readonly value: unknown
  readonly findings: readonly Finding[]
  readonly waiting: number
}

export const fullLimit = ({ options }: Context): number => (options.maxIssues ?? DEFAULT_MAX_ISSUES) + 1

/**
 * Runs on the side, leaving the context as it was. The limit starts afresh, so that the result does not
 * depend on `errors: 'first'` or on what has failed elsewhere.
 */
export function isolate(
  run: Run,
  input: unknown,
  ctx: Context,
  ownLimit = Math.max(ctx.limit, fullLimit(ctx)),
): Outcome {
  const { findings, status, start, unfit, limit, halted, waiting } = ctx
  const own: Finding[] = (ctx.findings = [])
  ctx.start = 0
  ctx.limit = ownLimit
  ctx.halted = ctx.tooDeep
  const value = run(input, ctx)
  // A run that was cut short has no value to judge by.
  const outcome = { value: ctx.halted ? markUnfit() : value, findings: own, waiting: ctx.waiting - waiting }
  ctx.findings = findings
  ctx.status = status
  ctx.start = start
  ctx.unfit = unfit
  ctx.limit = limit
  ctx.waiting = waiting
  ctx.halted = halted || ctx.tooDeep
  // The last finding holds the path to where the input was too deep.
  if (ctx.tooDeep) findings.push(...own.slice(-1))
  return outcome
}

/** Takes an outcome into the context, as if it had run here. */
export function adopt(ctx: Context, { value, findings, waiting }: Outcome): unknown {
  for (const finding of findings) report(ctx, finding)
  ctx.waiting += waiting
  if (isUnfit(value)) ctx.unfit++
  return value
}

/** `adopt` for an option that another may yet replace. While it is late, its findings count towards no limit. */
export const adoptChosen = (ctx: Context, outcome: Outcome): unknown =>
  adopt(ctx, outcome.waiting > 0 && !ctx.tooDeep ? { ...outcome, findings: [] } : outcome)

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
