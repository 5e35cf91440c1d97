import { BROKEN, SKIP_RULES } from '../constants.js'
import { markUnfit } from '../context.js'
import type { Def, Run } from '../description.js'
import { isolate } from '../isolate.js'
import type { Node } from '../nodes.js'
import { buildSteps, runSteps } from '../pipeline.js'
import { allNodes, memoized, partsOf } from '../walk.js'
import { freeReads } from './reads.js'

// What a field can show of its value before it is finished, without calling the user's code.

const isChange = ({ op }: Node): boolean => op === 'filter' || op === 'convert'

const changesInside = (def: Def): boolean =>
  def.kind === 'lazy' || changesValue(def.steps) || partsOf(def).some(changesInside)

/** Whether these steps may give another value than they got. */
export const changesValue = (nodes: readonly Node[]): boolean =>
  allNodes(nodes).some((node) => isChange(node) || node.children?.some(changesInside))

const isPlainChange = ({ op, impure }: Node): boolean => op === 'omit' || (op === 'filter' && !impure)

const isJudge = ({ op }: Node): boolean => op === 'rule' || op === 'fieldRule' || op === 'objectRule'

/** The schema with each step replaced by any number of others. */
function replacingSteps(def: Def, replace: (node: Node, index: number) => Node[]): Def {
  const parts = def.steps.map(replace)
  const moved = (index?: number): number | undefined => index && parts.slice(0, index).flat().length
  return { ...def, steps: parts.flat(), undefinedAt: moved(def.undefinedAt), nullAt: moved(def.nullAt) }
}

const PLAIN_BASES = ['decoded', 'object', 'array', 'tuple', 'record']

/**
 * A schema that gives the same value without running a rule, for reading a field before its turn. There is none
 * where the value depends on a verdict or on the user's code.
 */
export const previewOf: (def: Def) => Def | undefined = /* @__PURE__ */ memoized((def) => {
  if (def.around || def.rest || !('accepts' in def || 'read' in def || PLAIN_BASES.includes(def.kind)))
    return undefined
  const children = def.children.map(previewOf)
  const changes = changesValue(def.steps)
  if (
    children.includes(undefined) ||
    (changes && !def.steps.every((node) => isPlainChange(node) || isJudge(node)))
  )
    return undefined
  const bare = { ...def, children: children as Def[], link: undefined }
  return replacingSteps(bare, (node) => (changes && isPlainChange(node) ? [node] : []))
})

/** The steps that shape or narrow a value, depend on no other field, and are harmless to run twice. */
const harmless = (nodes: readonly Node[]): Node[] =>
  nodes.flatMap((node): Node[] => {
    if (node.op === 'group' && !node.reads?.length)
      return [{ ...node, branches: [harmless(node.branches[0])] }]
    return isPlainChange(node) || (node.op === 'rule' && node.narrows && !node.impure) ? [node] : []
  })

/** The field, made to show its value before each step that reads other fields, since they may read it in turn. */
export const showing = (field: Def, slot: number): Def =>
  replacingSteps(field, (node, index) => {
    const build = (): Run => {
      const rest = buildSteps(harmless(field.steps.slice(index)), field)
      return (value, ctx) => {
        const { findings, start, status } = ctx
        const finish: Run = () => {
          ctx.findings.push(...findings.slice(start))
          ctx.status &= SKIP_RULES
          return status & BROKEN ? markUnfit(value) : runSteps(rest, value, ctx)
        }
        ctx.frame!.shown[slot] = isolate(finish, value, ctx, Infinity)
        return value
      }
    }
    const reads = freeReads({ ...field, kind: '', children: [], steps: [node] }, true)
    return reads.length > 0 ? [{ build } as unknown as Node, node] : [node]
  })
