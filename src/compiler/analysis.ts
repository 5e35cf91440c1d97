import type { ArrayDef, Def, LeafDef } from '../core/description.js'
import type { Node } from '../core/nodes.js'
import { allNodes, partsOf } from '../core/walk.js'
import { freeReads } from '../core/fields/reads.js'
import { predicateOf } from './bounds.js'
import type { Callable } from './unit.js'

/**
 * What a base is to the compiler: its kind, unless it is a leaf or a reader. A kind that has no compiled form is left
 * to its own parser, so a base that runs in another way needs a kind of its own.
 */
export const baseOf = (def: Def): string =>
  'accepts' in def ? 'leaf' : 'read' in def ? 'reader' : def.rest ? 'rest' : def.kind

/** Whether a step does just what its `op` says. Any other is left to its own `build`. */
export const isKnownStep = ({ op, build, async, children }: Node): boolean =>
  !async &&
  op !== 'objectRule' &&
  !(op === 'convert' && children) &&
  !(build && (op === 'rule' || op === 'filter'))

/** Whether a function may read the context, which follows its `arity` other arguments. */
export const needsContext = (target: Callable, arity: number): boolean =>
  !target.inline && (target.length === 0 || target.length > arity)

/** Reads no field outside itself, so that it can run without the objects around it. */
export const isClosed = (def: Def): boolean => freeReads(def, true).length === 0

/** Any string, which is then a record's key as it is. */
export const isPlainKey = (key: Def): boolean =>
  (key.kind === 'string' || key.kind === 'decoded') && key.steps.length === 0 && !key.around

/** What holds of a schema and all inside it, up to any `lazy`. */
interface Traits {
  /** Its schemas and steps, counted as often as they would be written out. */
  readonly weight: number
  /** How many containers nest in it. */
  readonly depth: number
  /** It calls none of the user's code and cannot go too deep, so nothing shows how often or how far it ran. */
  readonly isInert: boolean
}

const CONTAINERS = ['object', 'array', 'tuple', 'record']
const INERT_BASES = ['leaf', 'reader', 'decoded', 'sealed', 'union', 'variant', ...CONTAINERS]

/** Whether `undefined` is sure to be of the wrong type. */
export function refusesUndefined(def: Def): boolean {
  if (def.undefinedAt !== undefined || def.zero || def.around) return false
  const base = baseOf(def)
  return base === 'leaf' ? !(def as LeafDef).accepts(undefined) : CONTAINERS.includes(base)
}

function isInertStep(node: Node): boolean {
  if (node.impure || node.reads || !isKnownStep(node)) return false
  if (node.op === 'rule') return !needsContext(predicateOf(node), 1)
  return node.op !== 'view' && node.op !== 'convert'
}

function findTraits(def: Def): Traits {
  const [base, nodes, parts] = [baseOf(def), allNodes(def.steps), partsOf(def).map(traitsOf)]
  const hasInertBase = INERT_BASES.includes(base) && (base !== 'record' || isPlainKey(def.children[0]!))
  return {
    weight: parts.reduce((sum, { weight }) => sum + weight, 1 + nodes.length),
    depth: parts.reduce((most, { depth }) => Math.max(most, depth), 0) + Number(CONTAINERS.includes(base)),
    isInert: hasInertBase && !def.around && nodes.every(isInertStep) && parts.every(({ isInert }) => isInert),
  }
}

const traits = /* @__PURE__ */ new WeakMap<Def, Traits>()

export function traitsOf(def: Def): Traits {
  if (!traits.has(def)) traits.set(def, findTraits(def))
  return traits.get(def)!
}

/** Whether a schema's own steps need its output. Those that only count an array's items can count the input's. */
export function stepsNeedOutput(def: Def): boolean {
  const isList = baseOf(def) === 'array' && (def as ArrayDef).fixedLength === undefined
  const onlyCounts = (node: Node): boolean =>
    node.op === 'omit' || node.op === 'group' || ('despite' in node && node.despite === 'anything')
  return isList ? !allNodes(def.steps).every(onlyCounts) : def.steps.length > 0
}
