import type { Def } from '../description.js'
import type { Node } from '../nodes.js'
import { allNodes, partsOf } from '../walk.js'

const CONTAINERS = ['object', 'array', 'tuple', 'record']

const isChange = ({ op }: Node): boolean => op === 'filter' || op === 'convert'

const changesInside = (def: Def): boolean =>
  def.kind === 'lazy' || allNodes(def.steps).some(isChange) || partsOf(def).some(changesInside)

/** Whether these steps may give another value than they got. */
export const changesValue = (nodes: readonly Node[]): boolean =>
  allNodes(nodes).some((node) => isChange(node) || node.children?.some(changesInside))

const isPlainChange = (node: Node): boolean => node.op === 'omit' || (node.op === 'filter' && !node.impure)

const isJudge = ({ op }: Node): boolean => op === 'rule' || op === 'fieldRule' || op === 'objectRule'

function withoutJudges(def: Def): Def | undefined {
  const hasPlainBase =
    'accepts' in def || 'read' in def || def.kind === 'decoded' || CONTAINERS.includes(def.kind)
  if (def.around || !hasPlainBase) return undefined
  const children = def.children.map(previewOf)
  const changes = changesValue(def.steps)
  if (children.includes(undefined)) return undefined
  if (changes && !def.steps.every((node) => isPlainChange(node) || isJudge(node))) return undefined
  const kept = (end?: number): Node[] => (changes ? def.steps.slice(0, end).filter(isPlainChange) : [])
  const moved = (index?: number): number | undefined => index && kept(index).length
  return {
    ...def,
    children: children as Def[],
    steps: kept(),
    undefinedAt: moved(def.undefinedAt),
    nullAt: moved(def.nullAt),
    link: undefined,
  }
}

const previews = /* @__PURE__ */ new WeakMap<Def, Def | undefined>()

/**
 * A schema that gives the same value without running a rule, for reading a field before its turn. There is none
 * where the value depends on a verdict or on the user's code.
 */
export function previewOf(def: Def): Def | undefined {
  if (!previews.has(def)) previews.set(def, withoutJudges(def))
  return previews.get(def)
}
