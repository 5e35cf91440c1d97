import type { Def } from '../../core/description.js'
import type { Node } from '../../core/nodes.js'
import { allNodes, mapNode } from '../../core/walk.js'

// A callback does not run on a value whose narrowing rule failed, since the value would not have its declared type.

const marking = (steps: readonly Node[], narrows: true | undefined): Node[] =>
  steps.map((step) => mapNode(step, (node) => (node.fault ? ({ ...node, narrows } as Node) : node)))

/** The schema with a type that counts on all its rules so far. */
export const allNarrowing = (def: Def): Def => ({ ...def, steps: marking(def.steps, true) })

/** Steps under a condition narrow no type, unless a callback among them counts on it. */
export const conditionalSteps = (steps: readonly Node[]): readonly Node[] =>
  allNodes(steps).some(({ impure }) => impure) ? steps : marking(steps, undefined)
