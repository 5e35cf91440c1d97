import type { Def } from '../core/description.js'
import type { Node } from '../core/nodes.js'
import { allNodes } from '../core/walk.js'

/** The step, or for `allOf` the steps inside it. */
export const opened = (step: Node): Node[] =>
  step.op === 'group' && !step.bind ? step.branches[0].flatMap(opened) : [step]

export const converts = (step: Node): boolean => allNodes([step]).some(({ op }) => op === 'convert')

export const isDefault = (step: Node): boolean => step.code === 'withDefault'

/** Replaces each step by any number of others. `undefined` and `null` join them where they joined before. */
export function replaceSteps(def: Def, change: (step: Node, index: number) => readonly Node[]): Def {
  const parts = def.steps.map(change)
  const moved = (at: number | undefined): number | undefined => at && parts.slice(0, at).flat().length
  return { ...def, steps: parts.flat(), undefinedAt: moved(def.undefinedAt), nullAt: moved(def.nullAt) }
}

/** The same schema with no `allOf` among its own steps. */
export const flattened = (def: Def): Def => replaceSteps(def, opened)
