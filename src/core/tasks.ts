import { type Context, unfit } from './context.js'
import { type Apart, lastingPlace, LEVELS, NOT_RUN, objectsReadBy, runApart, takeIn } from './deep.js'
import type { Def, Run } from './description.js'
import type { Place } from './fields/frame.js'

// A recursion may take a pass for each of its levels, so a pass cannot afford to run all that is late. Each level is a
// task, which runs again only once a promise or a task that it waits for is settled. A pass takes the tasks up in the
// order in which a run of the whole would meet them, so callbacks keep that order.

/** One value of a recursion, which can run apart from the values around it. */
interface Task {
  readonly run: Run
  readonly input: unknown
  readonly place: Place
  result: Apart
  /** Its last run, while it is late. */
  attempt: Attempt | undefined
  /** The last pass that took it up. */
  pass: object | undefined
  /** The tasks below it, as far as each waits only for the next. A pass goes straight to the last. */
  readonly chain: Task[]
}

/** One descent from an empty call stack. */
interface Descent {
  readonly pass: object
  /** The tasks that found the stack full, and go on once it has unwound. */
  readonly postponed: Task[]
}

/** One run of a task. */
export interface Attempt {
  readonly descent: Descent
  /** The `room` at which the stack is full. */
  readonly floor: number
  /** The late tasks that it met. */
  readonly awaits: Task[]
  hasPromise: boolean
}

const isSettled = ({ result: { outcome, tooDeep } }: Task): boolean => outcome.waiting === 0 || tooDeep

const soleWait = ({ attempt }: Task): Task | undefined =>
  attempt?.awaits.length === 1 && !attempt.hasPromise ? attempt.awaits[0] : undefined

function runTask(task: Task, ctx: Context, descent: Descent, levels: number): void {
  const outer = ctx.attempt
  ctx.attempt = { descent, floor: task.place.room - levels, awaits: [], hasPromise: false }
  task.result = runApart(task.run, task.input, ctx, task.place)
  task.attempt = isSettled(task) ? undefined : ctx.attempt
  ctx.attempt = outer
}

/** Whether another run can bring a task further. It resumes those that it waits for, up to the first that settles. */
function isDue({ attempt }: Task, ctx: Context, descent: Descent, levels: number): boolean {
  if (!attempt || attempt.hasPromise) return true
  for (const below of attempt.awaits) if (resume(below, ctx, descent, levels - 1)) return true
  return false
}

/** Brings a task as far as this pass can, with stack for so many `levels`, and tells whether it is settled. */
function resume(head: Task, ctx: Context, descent: Descent, levels: number): boolean {
  if (isSettled(head)) return true
  if (levels < 0) {
    descent.postponed.push(head)
    return false
  }
  const { chain } = head
  for (let below; (below = soleWait(chain.at(-1) ?? head));) chain.push(below)
  for (;;) {
    const task = chain.at(-1) ?? head
    if (!isSettled(task) && task.pass !== descent.pass) {
      task.pass = descent.pass
      if (isDue(task, ctx, descent, levels)) runTask(task, ctx, descent, levels)
    }
    if (task === head || !isSettled(task)) return isSettled(task)
    chain.pop()
  }
}

/** Resumes a task on an empty stack, and then those that it postponed. Tells whether one of them passed `maxDepth`. */
function descend(task: Task, ctx: Context): boolean {
  const postponed: Task[] = []
  resume(task, ctx, { pass: ctx.promises!, postponed }, LEVELS)
  if (task.result.tooDeep || postponed.length === 0) return task.result.tooDeep
  // The next pass takes their outcomes in, so there must be one.
  ctx.promises!.push(Promise.resolve())
  // Passing `maxDepth` ends the decode, and does not wait for that pass.
  return (
    postponed.some((below) => descend(below, ctx)) && resume(task, ctx, { pass: {}, postponed: [] }, LEVELS)
  )
}

/** Makes a task of each value that a replayed schema decodes. */
export function asTask(run: Run, def: Def): Run {
  const readsOutwards = objectsReadBy(def) > 0
  return (input, ctx) => {
    const { memo, attempt } = ctx
    let task = memo!.get(run) as Task | undefined
    if (!task) {
      // To run apart, it would have other fields decoded before their turn. So it does only where the stack ends.
      if (readsOutwards && attempt && ctx.room >= attempt.floor) return run(input, ctx)
      const place = lastingPlace(def, ctx)
      if (!place) return takeIn(ctx, NOT_RUN)
      task = { run, input, place, result: NOT_RUN, attempt: undefined, pass: undefined, chain: [] }
      memo!.set(run, task)
    }
    if (ctx.tooDeep) return unfit(ctx)
    if (!attempt) descend(task, ctx)
    else if (!resume(task, ctx, attempt.descent, ctx.room - attempt.floor)) attempt.awaits.push(task)
    return takeIn(ctx, task.result)
  }
}
