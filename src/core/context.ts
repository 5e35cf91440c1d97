import { DEFAULT_MAX_DEPTH } from './constants.js'
import type { Stretch } from './deep.js'
import type { Fault } from './description.js'
import type { Frame } from './fields/frame.js'
import type { Memo } from './replay.js'
import type { Attempt } from './tasks.js'
import type { DecodeOptions, Issue } from './types.js'

/** A fault under zero or more keys. Containers add their key on the way up, so valid input pays for no path. */
export type Finding = (Fault | { readonly key: string | number; readonly inner: Finding }) & {
  /** The value here has not passed a narrowing rule. */
  readonly unproven?: true
}

/** The state of one decode. */
export interface Context {
  /** `reword` is bound by `withLocale`. */
  options: DecodeOptions & { readonly reword?: (issues: readonly Issue[]) => readonly Issue[] }
  findings: Finding[]
  status: number
  /** Where the findings of the value whose steps are running begin. */
  start: number
  /** The status bits that stop a further rule: none when all errors are wanted. */
  blocking: number
  /** How many `Unfit` values were made. A container compares it before and after, and so tests no child. */
  unfit: number
  /** How many more levels may nest. */
  room: number
  /** `halted` is set when there are this many findings. */
  limit: number
  halted: boolean
  /** `maxDepth` was passed, which ends the whole decode, unions included. */
  tooDeep: boolean
  frame: Frame | undefined
  /** How many steps wait, for a promise or for what lies below a stretch. */
  waiting: number
  /** Above zero while the same input may be decoded again by another branch. */
  branching: number
  memo?: Memo | undefined
  stretch?: Stretch | undefined
  /** The run of the innermost task, in a recursion under `decodeAsync`. */
  attempt?: Attempt | undefined
  /** The promises that this pass of `decodeAsync` has started. */
  promises?: Promise<unknown>[]
  /** What `lazy` knows of the objects that it has met. */
  revisits?: object | undefined
  /** How many items of arrays and records have been met. */
  items: number
  /** The clock, once it has been read. */
  now?: number | undefined
  /** Per-decode storage for the modules that need some. */
  caches?: Map<object, unknown> | undefined
}

const unfitMark = /* @__PURE__ */ Symbol.for('tagpipe.unfit')

/** Stands for a value of the wrong type. A container keeps what it did decode in `partial`. */
export interface Unfit {
  readonly [unfitMark]: true
  readonly partial: unknown
  /** It only waits for a promise, and a later pass of `decodeAsync` may find it sound. */
  readonly late?: true
}

export const isUnfit = (value: unknown): value is Unfit =>
  typeof value === 'object' && (value as Partial<Unfit> | null)?.[unfitMark] === true

export const markUnfit = (partial?: unknown): Unfit => ({ [unfitMark]: true, partial })

export const markLate = (): Unfit => ({ [unfitMark]: true, partial: undefined, late: true })

export function unfit(ctx: Context, partial?: unknown): Unfit {
  ctx.unfit++
  return markUnfit(partial)
}

export function report(ctx: Context, finding: Finding): void {
  ctx.halted ||= ctx.findings.push(finding) >= ctx.limit
}

/** A finding, put under a path. */
export const nested = (path: Issue['path'], finding: Finding): Finding =>
  path.reduceRight<Finding>((inner, key) => ({ key, inner }), finding)

/** Puts the findings from index `from` on under `key`, and gives the new count. */
export function nest({ findings }: Context, from: number, key: string | number): number {
  for (; from < findings.length; from++) findings[from] = { key, inner: findings[from]! }
  return from
}

/** Starts a container, and gives the `unfit` count for `leave`. Its loop must stop once `halted` is set. */
export function enter(ctx: Context): number {
  if (ctx.room-- < 1) {
    // An empty finding that only collects the path: the root words the issue.
    report(ctx, {} as Fault)
    ctx.halted = ctx.tooDeep = true
  }
  return ctx.unfit
}

export const isStackOverflow = (error: unknown): boolean =>
  error instanceof Error && /call stack size|too much recursion/i.test(error.message)

/** Whether the input used up the stack. With few levels open at `room`, a callback did so by itself. */
export const isTooDeep = (error: unknown, { options }: Context, room: number): boolean =>
  isStackOverflow(error) && !((options.maxDepth ?? DEFAULT_MAX_DEPTH) - room < 64)

export function leave(ctx: Context, unfitBefore: number, output: unknown): unknown {
  ctx.room++
  return ctx.halted || ctx.unfit > unfitBefore ? unfit(ctx, output) : output
}
