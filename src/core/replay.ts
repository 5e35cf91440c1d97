import { type Context, type Finding, markLate, report } from './context.js'
import type { Def, Run } from './description.js'
import { freeReads } from './fields/reads.js'
import { adopt, isolate, type Outcome } from './isolate.js'
import type { Node } from './nodes.js'
import { builderOf } from './pipeline.js'
import { allNodes, holdsLazy, isLazy, mapChildren, mapNode, memoized, reachable } from './walk.js'

// A value that waits for something is late, and so is whatever holds or reads it. The decode is then run again. Each
// late value has a memo of what is settled in it, so that a user's callback runs once per value all the same.

/** What earlier runs learnt of one value, under the step or the inner schema that learnt it. */
export type Memo = Map<object, unknown>

/** The values that one schema meets inside another's, such as the items of an array. */
interface Turns {
  /** The run that `next` counts for. */
  pass: object | undefined
  next: number
  /** For each, its outcome, or its memo while it waits. */
  readonly known: (Outcome | Memo)[]
}

/** What a step did to its value and to the context. */
interface Effect {
  readonly value: unknown
  readonly status: number
  readonly unfit: number
  readonly findings: readonly Finding[]
}

/** Makes a step that calls the user's code do so in one run only. Async steps and those around others see to that themselves. */
function remembered(node: Node): Node {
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

/** Stands for the current run: of a stretch, of a task, or else of the whole pass. */
export const runOf = ({ stretch, attempt, promises }: Context): object | undefined =>
  stretch ?? attempt ?? promises

function turnsOf(place: object, ctx: Context): Turns {
  const { memo } = ctx
  const pass = runOf(ctx)
  let turns = memo!.get(place) as Turns | undefined
  if (!turns) memo!.set(place, (turns = { pass, next: 0, known: [] }))
  if (turns.pass !== pass) turns.next = 0
  turns.pass = pass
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
    const outcome = isolate(run, input, ctx)
    turns.known[turn] = outcome.waiting > 0 ? ctx.memo! : outcome
    ctx.memo = memo
    // Neither the container nor another field may use any part of a value that can still change.
    return adopt(
      ctx,
      outcome.waiting > 0 ? { value: markLate(), findings: outcome.findings, waiting: 1 } : outcome,
    )
  }
}

const COLLECTIONS = ['array', 'record', 'set', 'map']

const isRepeatable = (item: Def): boolean =>
  reachable(item).every(
    (def) =>
      ('accepts' in def || 'read' in def || def.kind === 'object' || COLLECTIONS.includes(def.kind)) &&
      !def.around &&
      !allNodes(def.steps).some(({ impure, op }) => impure || op === 'view'),
  )

interface Replay {
  /** Which parts of a schema may be late. */
  readonly waits: (def: Def) => boolean
  readonly keepsPreviews?: boolean
  /** Wraps the runner of each level of a recursion, the root included. */
  readonly aroundLevel?: (run: Run, def: Def) => Run
}

/** Gives the form of a schema that can be run again. */
export function replaying({ waits, keepsPreviews, aroundLevel }: Replay): (def: Def) => Def {
  const settlesAtOnce = (def: Def): boolean => !waits(def) && freeReads(def, true).length === 0

  const inside = memoized((def): Def => {
    const steps = def.steps.map((step) =>
      mapNode(step, (node) => remembered({ ...node, children: node.children?.map(atPlace) } as Node)),
    )
    // Where only the steps wait, one outcome serves for all that is inside, unless a conversion may change it in place.
    const hasSettledParts = def.children.length > 0 && def.children.every(settlesAtOnce)
    if (hasSettledParts && !def.converted && settlesAtOnce({ ...def, steps: [] })) {
      return { ...def, steps, parser: () => keeping(def.parser(def), false) }
    }
    // Items that call none of the user's code are cheaper to judge again than to keep one by one.
    if (COLLECTIONS.includes(def.kind) && def.children.every(isRepeatable)) return { ...def, steps }
    return { ...mapChildren(def, isLazy(def) ? shared : atPlace), steps }
  })

  function atPlace(def: Def): Def {
    // A bare scalar is cheaper to judge again than to keep.
    if ('accepts' in def && def.steps.length === 0 && !def.around) return def
    const mayWait = !settlesAtOnce(def)
    const around = (run: Run, self: Def): Run => keeping(def.around?.(run, self) ?? run, mayWait)
    return { ...(mayWait ? inside(def) : def), around, previewedAs: keepsPreviews ? def : undefined }
  }

  const shared = memoized((def): Def => {
    const placed = atPlace(def)
    if (!aroundLevel || settlesAtOnce(def) || !holdsLazy(def)) return placed
    return { ...placed, around: (run, self) => aroundLevel(placed.around!(run, self), self) }
  })
  return shared
}
