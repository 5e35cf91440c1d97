import type { Def } from '../core/description.js'
import { type FreeRead, freeReads } from '../core/fields/reads.js'
import type { FieldPath, Node } from '../core/nodes.js'
import { SchemaError } from '../core/schema-error.js'
import { allNodes, mapNode } from '../core/walk.js'

// What becomes of an object's rules when its fields change.

/** How the fields change. */
export interface FieldChanges {
  readonly dropped: readonly string[]
  /** May now be absent. */
  readonly loosened: readonly string[]
  /** Has another schema, and is of another type as far as the two show. */
  readonly retyped: readonly string[]
  /** It has new fields, which its type does not call read-only. */
  readonly isExtended: boolean
  /** Some field has gone, or has another schema. */
  readonly isAltered: boolean
}

const fieldIn = (keys: readonly string[]) => (path: FieldPath) =>
  path.up === 0 && keys.includes(path.keys[0]!)

/** A `checkFields` has nothing left to judge once all the fields that it reads have gone. */
function isOrphan(node: Node, { dropped }: FieldChanges): boolean {
  const own = node.op === 'objectRule' ? node.paths.filter(({ up }) => up === 0) : []
  return own.length > 0 && own.every(fieldIn(dropped))
}

/** Why a step on the whole object cannot be carried over to other fields, if it cannot. */
function obstacle(node: Node, changes: FieldChanges): string | undefined {
  if (node.op === 'convert') return `${node.code} has replaced the object: reshape first, then ${node.code}`
  if (node.op === 'objectRule') {
    const [lost, retyped] = [changes.dropped, changes.retyped].map((keys) => node.paths.find(fieldIn(keys)))
    if (lost)
      return `checkFields reads "${lost.text}", which would be dropped: keep it, or drop all the fields that it reads`
    return (
      retyped &&
      `checkFields reads "${retyped.text}", whose type would change: reshape first, then checkFields`
    )
  }
  if (changes.isAltered && node.impure && node.op === 'rule') {
    return `${node.code} may read any field: use checkFields, or reshape first`
  }
  return undefined
}

/** Keeps a `checkFields` from running without a field that it was written to count on. */
function needing(keys: readonly string[], node: Node): Node {
  if (node.op !== 'objectRule') return node
  const needed = node.paths.filter((path) => path.keys.length === 1 && fieldIn(keys)(path))
  if (needed.length === 0) return node
  return {
    ...node,
    judge: (values, ctx) => needed.some(({ text }) => values[text] === undefined) || node.judge(values, ctx),
  }
}

/** The steps of `def` for its changed fields, with the indexes that count them. */
export function stepsAfter(
  name: string,
  def: Def,
  changes: FieldChanges,
): Pick<Def, 'steps' | 'undefinedAt' | 'nullAt'> {
  const kept = (nodes: readonly Node[]): Node[] =>
    nodes.filter(
      (node) =>
        !isOrphan(node, changes) && !(changes.isExtended && node.code === 'readonly' && node.op === 'filter'),
    )
  const adapt = (node: Node): Node =>
    node.branches ? ({ ...node, branches: node.branches.map(kept) } as Node) : needing(changes.loosened, node)
  const steps = kept(def.steps).map((step) => mapNode(step, adapt))
  for (const node of allNodes(steps)) {
    const reason = obstacle(node, changes)
    if (reason) throw new SchemaError(`${name}: ${reason}`)
  }
  const moved = (at: number | undefined): number | undefined => at && kept(def.steps.slice(0, at)).length
  return { steps, undefinedAt: moved(def.undefinedAt), nullAt: moved(def.nullAt) }
}

/** Throws if a field that stays reads one that goes. */
export function requireReadFields(name: string, key: string, field: Def, { dropped }: FieldChanges): void {
  const read = dropped.length > 0 && freeReads(field, false).find(({ path }) => fieldIn(dropped)(path))
  if (!read) return
  throw new SchemaError(
    `${name}: field "${key}" has ${read.code}, which reads "${read.path.keys[0]}": keep both fields, or drop both`,
  )
}

/**
 * A condition in `field` that hands the field `key` to a predicate. Unlike `checkWith`, which gets `unknown` values
 * and has no objections, a predicate is written for one type.
 */
export const predicateOn = (key: string, field: Def): FreeRead | undefined =>
  freeReads(field, false).find(({ path }) => path.forCallback && path.objection && fieldIn([key])(path))
