import { SchemaError } from '../core/schema-error.js'
import { refuse, requireDistinct, within } from './check.js'
import { type Definition, definitionOf, entityOf, idSchema } from './definition.js'
import { type End, endsIn, isEnd, type Relation, relationAt, relationsOf } from './relations.js'
import type { AnyEntity, Entity, IdOf } from './types.js'

type IdsOf<E extends AnyEntity> = { [Each in E as Each['name']]: IdOf<Each['~fields']> }

/** Entities by name, whose edges take exactly the id type of their targets. */
export type Graph<E extends AnyEntity> = {
  readonly [Each in E as Each['name']]: Entity<
    Each['name'],
    Each['table'],
    Each['~fields'],
    Each['edges'],
    IdsOf<E>
  >
}

/** What `graph` gives, whatever its entities. */
export type AnyGraph = Readonly<Record<string, AnyEntity>>

/** The definition of an entity that came from `graph`. */
export interface LinkedDefinition extends Definition {
  /** Those of the whole graph. */
  readonly relations: readonly Relation[]
}

export const relationsAround = (definition: Definition): readonly Relation[] | undefined =>
  (definition as Partial<LinkedDefinition>).relations

/** The relations of a graph. Throws if the entities did not come from one call of `graph`, all of them. */
export function relationsIn(entities: AnyGraph): readonly Relation[] {
  const definitions = Object.values(Object(entities) as AnyGraph).map(definitionOf)
  const relations = definitions[0] && relationsAround(definitions[0])
  const isThere = ({ entity }: End): boolean => Object.hasOwn(entities, entity.name)
  const isWhole = relations?.flatMap(endsIn).every(isThere)
  if (!relations || !isWhole || definitions.some((definition) => relationsAround(definition) !== relations)) {
    throw new SchemaError('expected what graph gives: graph(User, Pet)')
  }
  return relations
}

function checkColumns(entity: Definition, relations: readonly Relation[]): void {
  const foreignKeys = relations.flatMap((relation) =>
    relation.type === 'key' && relation.holder.entity === entity && !relation.field ? [relation.column] : [],
  )
  requireDistinct('column', [...entity.fields.map(({ column }) => column), ...foreignKeys])
  for (const key of entity.indexes.flatMap(({ edges = [] }) => edges)) {
    const relation = relationAt(relations, entity, key)
    if (relation.type !== 'key' || !isEnd(relation.holder, entity, key)) {
      refuse(`the foreign key of edge "${key}" is in another table, so it cannot be indexed here`)
    }
  }
}

/** Links entities by their edges. An edge that leads nowhere, or a name that is used twice, is a `SchemaError`. */
export function graph<E extends readonly AnyEntity[]>(...entities: E): Graph<E[number]> {
  if (entities.length === 0) refuse('graph needs one or more entities: graph(User, Pet)')
  const definitions = entities.map(definitionOf)
  const names = definitions.map(({ name }) => name)
  requireDistinct('entity name', names)
  const relations = relationsOf(definitions)
  const joins = relations.filter((relation) => relation.type === 'join')
  requireDistinct(
    'table',
    [...definitions, ...joins].map(({ table }) => table),
  )
  for (const { table, columns } of joins)
    within(`join table ${table}`, () => requireDistinct('column', columns))
  for (const entity of definitions) within(`entity ${entity.name}`, () => checkColumns(entity, relations))

  const linked = definitions.map((definition) => {
    const withRelations: LinkedDefinition = { ...definition, relations }
    return [
      definition.name,
      entityOf(withRelations, (target) => idSchema(definitions[names.indexOf(target)]!)),
    ]
  })
  return Object.freeze(Object.fromEntries(linked))
}
