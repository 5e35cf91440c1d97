import { SKIP_FILTERS } from '../../core/constants.js'
import type { Def, Run } from '../../core/description.js'
import type { Node } from '../../core/nodes.js'
import { allNodes, mapNode } from '../../core/walk.js'
import { builderOf } from '../../core/pipeline.js'

// A callback does not run on a value whose narrowing rule failed, since the value would not have its declared type.

const marking = (steps: readonly Node[], narrows: true | undefined): Node[] =>
  steps.map((step) => mapNode(step, (node) => (node.fault ? ({ ...node, narrows } as Node) : node)))

/** The schema with a type that counts on all its rules so far. */
export const allNarrowing = (def: Def): Def => ({ ...def, steps: marking(def.steps, true) })

/** A tag's rules may stand under the condition that their embedded struct is there, and narrow all the same. */
const isCountedOn = ({ impure, fault }: Node): boolean => impure === true || fault?.tag !== undefined

/** A condition's steps run on a nil that is passing by, which `refine` must not get. */
function besideAddedNil(node: Node): Node {
  if (node.op !== 'rule' || !node.skipsAddedNil) return node
  const build = (self: Node, owner: Def): Run => {
    const run = builderOf(node)(self as never, owner)
    return (value, ctx) => (ctx.status & SKIP_FILTERS ? value : run(value, ctx))
  }
  return { ...node, skipsAddedNil: false, build }
}

/** Steps under a condition narrow no type, unless a callback among them counts on it. */
export const conditionalSteps = (steps: readonly Node[]): readonly Node[] =>
  allNodes(steps).some(isCountedOn)
    ? steps.map((step) => mapNode(step, besideAddedNil))
    : marking(steps, undefined)
