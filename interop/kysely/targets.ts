import type { Input } from '../../src/core/description.js'
import type { Issue } from '../../src/core/types.js'
import { getField } from '../../src/core/value-type.js'
import type { Definition } from '../../src/entity/definition.js'
import type { Edge } from '../../src/entity/edges.js'
import { issueAt, notFoundFault } from '../../src/entity/faults.js'
import { endsIn, isEnd, type Relation, relationAt } from '../../src/entity/relations.js'
import type { EdgePatch, Id } from '../../src/entity/types.js'
import { idColumnOf, idParameter, inChunks, selectValues } from './rows.js'
import type { Session } from './session.js'

/** A relation, seen from one of its edges. */
export interface Way {
  readonly entity: Definition
  readonly edge: Edge
  /** The edge's name, or its field's. */
  readonly key: string
  readonly relation: Relation
  readonly target: Definition
  /** The edge is at the holder of a foreign key, or at the first column of a join table. */
  readonly isFirst: boolean
}

export function wayOf({ layout }: Pick<Session, 'layout'>, entity: Definition, name: string): Way {
  const edge = entity.edges[name]!
  const relation = relationAt(layout.relations, entity, name)
  const [first, second] = endsIn(relation)
  const isFirst = isEnd(first, entity, name)
  return {
    entity,
    edge,
    key: edge.field ?? name,
    relation,
    isFirst,
    target: (isFirst ? second : first).entity,
  }
}

/** A row that the input names. It has no `id` if no row could have the one that was given. */
export interface Target {
  readonly id: Id | undefined
  readonly path: Issue['path']
}

/** What the input does to one edge. */
export interface EdgeChange {
  readonly way: Way
  readonly add: readonly Target[]
  readonly remove: readonly Id[] | 'others'
}

function changeOf(session: Pick<Session, 'layout'>, way: Way, value: unknown): EdgeChange {
  const column = idColumnOf(session, way.target)
  const target = (id: unknown, ...below: Issue['path']): Target => ({
    id: idParameter(session, column, id),
    path: [way.key, ...below],
  })
  if (way.edge.unique) return { way, add: value === null ? [] : [target(value)], remove: 'others' }
  const patch = value as EdgePatch
  if (Array.isArray(patch)) return { way, add: patch.map((id, i) => target(id, i)), remove: 'others' }
  const { add = [], remove = [] } = patch
  return {
    way,
    add: add.map((id, i) => target(id, 'add', i)),
    remove: remove.flatMap((id) => target(id).id ?? []),
  }
}

export const edgeChanges = (
  session: Pick<Session, 'layout'>,
  entity: Definition,
  values: Input,
): EdgeChange[] =>
  Object.keys(entity.edges).flatMap((name) => {
    const way = wayOf(session, entity, name)
    const value = getField(values, way.key)
    return value === undefined ? [] : changeOf(session, way, value)
  })

export const idsOf = (targets: readonly Target[]): Id[] => [...new Set(targets.flatMap(({ id }) => id ?? []))]

/** An issue for each id that no row has. A constraint would report only one, and in SQLite not say which. */
export async function missingTargets(
  session: Session,
  { way, add }: EdgeChange,
  ownId?: Id,
): Promise<Issue[]> {
  const column = idColumnOf(session, way.target)
  const found = new Set(way.target.name === way.entity.name && ownId !== undefined ? [String(ownId)] : [])
  for (const ids of inChunks(idsOf(add))) {
    const rows = await selectValues(session, way.target.table, [column], (query) =>
      query.where(column.name, 'in', ids),
    )
    for (const [id] of rows) found.add(String(id))
  }
  return add
    .filter(({ id }) => id === undefined || !found.has(String(id)))
    .map(({ path }) => issueAt(way.entity, path, notFoundFault(way.target.name)))
}
