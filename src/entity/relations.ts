import { isInteger, refuse, requireKnown, within } from './check.js'
import { type Definition, fieldAt, idOf } from './definition.js'
import type { Edge } from './edges.js'
import type { Field } from './field.js'
import { singular, snakeCase } from './names.js'

/** One end of a relation. The far end of a `to` that has no `from` has no edge. */
export interface End {
  readonly entity: Definition
  readonly key?: string
  readonly edge?: Edge
}

/** A relation that is a foreign key in the table of its `holder`. */
export interface KeyRelation {
  readonly type: 'key'
  /** The name of its `to` edge. */
  readonly key: string
  readonly constraint: string | undefined
  readonly holder: End
  readonly referenced: End
  readonly column: string
  readonly field: Field | undefined
  readonly oneToOne: boolean
  readonly required: boolean
  readonly immutable: boolean
  readonly onDelete: NonNullable<Edge['onDelete']>
  /** A self-reference without a way back, such as a spouse: each link is stored in both directions. */
  readonly symmetric: boolean
}

/** A many-to-many relation. */
export interface JoinRelation {
  readonly type: 'join'
  readonly table: string
  readonly ends: readonly [End, End]
  readonly columns: readonly [string, string]
  readonly symmetric: boolean
}

export type Relation = KeyRelation | JoinRelation

type EdgeEnd = Required<End>

function joinRelation(near: EdgeEnd, far: End, symmetric: boolean): JoinRelation {
  const { edge, entity } = near
  if (edge.column || edge.onDelete || far.edge?.onDelete) {
    refuse('a many-to-many relation takes joinTable and joinColumns, not column or onDelete')
  }
  const own = snakeCase(entity.name)
  const other = far.entity === entity ? singular(far.key ?? near.key) : snakeCase(far.entity.name)
  return {
    type: 'join',
    table: edge.joinTable ?? `${own}_${near.key}`,
    ends: [near, far],
    columns: edge.joinColumns ?? [`${own}_id`, `${other}_id`],
    symmetric,
  }
}

function checkEdgeField(field: Field, referenced: Definition): void {
  const id = idOf(referenced)
  if (
    field.stored.converted ||
    isInteger(field) !== isInteger(id) ||
    field.stored.output !== id.stored.output
  ) {
    refuse(`field "${field.key}" must be of the same type as the id of ${referenced.name}`)
  }
}

function keyRelation(near: EdgeEnd, far: End, symmetric: boolean): KeyRelation {
  const { edge } = near
  if (edge.joinTable || edge.joinColumns) refuse('only a many-to-many relation has a join table')
  if (edge.field && far.edge?.field) refuse('only one end of a relation can have a field')
  const oneToOne = edge.unique === true && (symmetric || far.edge?.unique === true)
  const nearHolds = edge.unique === true && (edge.field !== undefined || !far.edge?.unique)
  const [holder, referenced] = nearHolds ? [near, far] : [far, near]
  const field = holder.edge?.field === undefined ? undefined : fieldAt(holder.entity, holder.edge.field)
  if (field) checkEdgeField(field, referenced.entity)
  if (field && edge.column) refuse(`its column is that of field "${field.key}": use storageKey`)
  const required = field ? !field.optional : holder.edge?.required === true
  const immutable = field ? field.immutable : holder.edge?.immutable === true
  if (symmetric && (required || immutable)) {
    refuse('a symmetric edge changes both rows, so it cannot be required or immutable: add a from edge')
  }
  const onDelete = edge.onDelete ?? far.edge?.onDelete ?? (required ? 'restrict' : 'set null')
  if (onDelete !== (far.edge?.onDelete ?? onDelete)) refuse('its two ends differ on onDelete')
  if (required && onDelete === 'set null') refuse('a required edge cannot be set to null on delete')
  return {
    type: 'key',
    key: near.key,
    constraint: edge.constraints?.[0],
    holder,
    referenced,
    column: field?.column ?? edge.column ?? `${snakeCase(near.entity.name)}_${near.key}`,
    field,
    oneToOne,
    required,
    immutable,
    onDelete,
    symmetric,
  }
}

const endsOf = (entity: Definition): EdgeEnd[] =>
  Object.entries(entity.edges).map(([key, edge]) => ({ entity, key, edge }))

function checkRef({ entity, edge }: EdgeEnd, target: Definition): void {
  const candidates = endsOf(target).filter(
    (end) => end.edge.ref === undefined && end.edge.target === entity.name,
  )
  requireKnown(
    `edge from ${target.name} to ${entity.name} called`,
    [edge.ref!],
    candidates.map(({ key }) => key),
  )
}

function relationOf(near: EdgeEnd, target: Definition): Relation {
  const inverses = endsOf(target).filter(
    ({ edge }) => edge.ref === near.key && edge.target === near.entity.name,
  )
  if (inverses.length > 1) refuse(`both "${inverses[0]!.key}" and "${inverses[1]!.key}" refer to it`)
  const far: End = inverses[0] ?? { entity: target }
  const symmetric = !far.edge && target === near.entity
  const isManyToMany = !near.edge.unique && (far.edge ? !far.edge.unique : symmetric)
  if ((near.edge.constraints?.length ?? 0) > (isManyToMany ? 2 : 1))
    refuse('it names more constraints than it has foreign keys')
  return (isManyToMany ? joinRelation : keyRelation)(near, far, symmetric)
}

/** Pairs each `to` edge with its `from`, and settles how the pair is stored. */
export function relationsOf(entities: readonly Definition[]): Relation[] {
  const names = entities.map(({ name }) => name)
  return entities.flatMap(endsOf).flatMap((end) =>
    within(`entity ${end.entity.name}: edge "${end.key}"`, () => {
      requireKnown('entity', [end.edge.target], names)
      const target = entities[names.indexOf(end.edge.target)]!
      if (end.edge.ref === undefined) return [relationOf(end, target)]
      checkRef(end, target)
      return []
    }),
  )
}

export const isEnd = (end: End, entity: Definition, key: string): boolean =>
  end.entity.name === entity.name && end.key === key

export const endsIn = (relation: Relation): readonly [End, End] =>
  relation.type === 'join' ? relation.ends : [relation.holder, relation.referenced]

/** The relation of which this edge is one end. */
export const relationAt = (relations: readonly Relation[], entity: Definition, key: string): Relation =>
  relations.find((relation) => endsIn(relation).some((end) => isEnd(end, entity, key)))!
