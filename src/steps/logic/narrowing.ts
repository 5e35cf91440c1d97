import type { Def } from '../../core/description.js'
import type { Node, RuleNode } from '../../core/nodes.js'
import { allNodes, mapNode } from '../../core/walk.js'

// A callback does not run on a value whose narrowing rule failed, since the value would not have its declared type.

const marking = (steps: readonly Node[], narrows: true | undefined): Node[] =>
  steps.map((step) => mapNode(step, (node) => (node.fault ? ({ ...node, narrows } as Node) : node)))

/** The schema with a type that counts on all its rules so far. */
export const allNarrowing = (def: Def): Def => ({ ...def, steps: marking(def.steps, true) })

/** A tag's rules may stand under the condition that their embedded struct is there, and narrow all the same. */
const isCountedOn = ({ impure, fault }: Node): boolean => impure === true || fault?.tag !== undefined

/** Steps under a condition narrow no type, unless a callback among them counts on it. */
export const conditionalSteps = (steps: readonly Node[]): readonly Node[] =>
  allNodes(steps).some(isCountedOn)
    ? steps.map((step) =>
        mapNode(step, (node) => (node as RuleNode).underCondition?.(node as RuleNode) ?? node),
      )
    : marking(steps, undefined)
