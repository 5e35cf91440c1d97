import { contextOf } from '../core/decoder.js'
import type { Input } from '../core/description.js'
import type { Issue, TypeOf } from '../core/types.js'
import { getField } from '../core/value-type.js'
import { identityOf } from '../core/equality.js'
import { type Definition, definitionOf, fieldAt, idOf } from './definition.js'
import { issueAt, takenFault } from './faults.js'
import { relationsAround } from './graph.js'
import { isEnd, relationAt } from './relations.js'
import type { AnyEntity, Index } from './types.js'

/** The key under which `create` takes a field or an edge. */
export const inputKey = ({ edges }: Definition, name: string): string =>
  (Object.hasOwn(edges, name) && edges[name]!.field) || name

export const keysOf = (definition: Definition, { fields = [], edges = [] }: Index): string[] =>
  [...fields, ...edges].map((name) => inputKey(definition, name))

/** The edges whose targets can each belong to one row only. That takes the other end, so a graph, to know. */
function exclusiveEdges(definition: Definition): string[] {
  const relations = relationsAround(definition)
  return Object.keys(relations ? definition.edges : {}).filter((key) => {
    const relation = relationAt(relations!, definition, key)
    return relation.type === 'key' && (relation.oneToOne || isEnd(relation.referenced, definition, key))
  })
}

function uniqueSets(definition: Definition): string[][] {
  const { fields, indexes, hasImplicitId } = definition
  const sets = [
    ...fields
      .filter((field) => field.unique && !(hasImplicitId && field === idOf(definition)))
      .map(({ key }) => [key]),
    ...exclusiveEdges(definition).map((key) => [inputKey(definition, key)]),
    // Only a database can evaluate the condition of a partial index.
    ...indexes.filter(({ unique, where }) => unique && !where).map((index) => keysOf(definition, index)),
  ]
  return [...new Map(sets.map((keys) => [JSON.stringify(keys), keys])).values()]
}

/**
 * The unique violations within a batch of decoded `create` values: a `taken` issue at `[position, field]` for each
 * value that repeats an earlier one. As in SQL, a value that lacks one of the fields repeats nothing. Partial indexes
 * are skipped.
 */
export function findDuplicates<E extends AnyEntity>(
  entity: E,
  batch: readonly TypeOf<E['create']>[],
): Issue[] {
  const definition = definitionOf(entity)
  const ctx = contextOf()
  const constraints = uniqueSets(definition).map((keys) => ({ keys, firstSeen: new Map<number, number>() }))
  const storedAt = (value: Input, key: string): unknown => {
    const field = fieldAt(definition, key)
    return field ? field.write(getField(value, key)) : getField(value, key)
  }
  return batch.flatMap((value, position) =>
    constraints.flatMap(({ keys, firstSeen }) => {
      const repeats = (parts: readonly unknown[]): boolean => {
        if (parts.some((part) => part == null)) return false
        const identity = identityOf(parts, ctx)
        if (!firstSeen.has(identity)) firstSeen.set(identity, position)
        return firstSeen.get(identity) !== position
      }
      const issue = (...below: number[]): Issue => {
        const blamed = issueAt(definition, [keys[0]!, ...below], takenFault(keys))
        return { ...blamed, path: [position, ...blamed.path] }
      }
      const parts = keys.map((key) => storedAt(value as Input, key))
      const [first] = parts
      const isIdList = Array.isArray(first) && !fieldAt(definition, keys[0]!)
      if (isIdList) return first.flatMap((id, i) => (repeats([id]) ? [issue(i)] : []))
      return repeats(parts) ? [issue()] : []
    }),
  )
}
