import { contextOf } from '../core/decoder.js'
import type { Def } from '../core/description.js'
import { runnerOf } from '../core/interpreter.js'
import type { Node } from '../core/nodes.js'
import { once } from '../core/on-first-use.js'
import { allNodes, mapChildren, memoized, reachable } from '../core/walk.js'
import { postponed } from './phases.js'

const nodesIn = (step: Node): Node[] =>
  allNodes([step]).flatMap((node) => [
    node,
    ...(node.children ?? []).flatMap(reachable).flatMap(({ steps }) => allNodes(steps)),
  ])

/** Whether the output type counts on a step that needs only the value, and none of the user's code. */
const proves = (step: Node): boolean =>
  nodesIn(step).some(({ narrows }) => narrows) && !nodesIn(step).some(({ impure, reads }) => impure || reads)

const proofsOnly: (def: Def) => Def = /* @__PURE__ */ memoized((def) => ({
  ...mapChildren(def, proofsOnly),
  steps: def.steps.filter((step) => step.op === 'omit' || proves(step)),
  undefinedAt: def.undefinedAt && 0,
  nullAt: def.nullAt && 0,
  around: undefined,
}))

/** Tests whether a value that a schema gave has its declared type, which it lacks if a rule such as `oneOf` failed. */
export function provenBy(def: Def): (value: unknown) => boolean {
  const runner = once(
    () => reachable(def).some(({ steps }) => steps.some(proves)) && runnerOf(proofsOnly(postponed(def))),
  )
  return (value) => {
    const run = runner()
    if (!run) return true
    const ctx = contextOf({ errors: 'first' })
    run(value, ctx)
    return ctx.findings.length === 0
  }
}
