import type { Node } from '../core/nodes.js'
import { defOf } from '../define/schema.js'
import type { Schema } from '../core/types.js'
import { isObject } from '../core/value-type.js'
import { allNodes } from '../core/walk.js'
import type { CheckedFields, Fields, OutputOfFields } from '../schemas/object-types.js'
import { objectOf } from '../schemas/object.js'
import { int } from '../schemas/primitives.js'
import { checkDefinition, checkedHooks, refuse, requireKnown, within } from './check.js'
import { type Definition, entityOf } from './definition.js'
import { anyId } from './edge-schemas.js'
import type { Edges } from './edges.js'
import { fieldOf } from './field.js'
import type { Hook } from './hooks.js'
import { type Annotations, isText } from './marks.js'
import { type TableName, tableName } from './names.js'
import type { AllEdges, AllFields, Entity, Index, Mixin } from './types.js'

/** What `entity` takes. */
export interface EntityOptions<
  F extends Fields = Fields,
  E extends Edges = Edges,
  M extends readonly Mixin[] = readonly Mixin[],
  Table extends string = string,
> {
  /** Default: the entity's name in snake case and in the plural. */
  readonly table?: Table
  /** `'ent'` gives the table the column types, indexes and names that ent would. `tagpipe entities` sets it. */
  readonly conventions?: 'ent'
  /** Their fields, edges, indexes and hooks come before the entity's own. */
  readonly mixins?: M
  readonly fields?: F & NoInfer<CheckedFields<F, OutputOfFields<AllFields<M, F>>>>
  readonly edges?: E
  readonly indexes?: readonly NoInfer<
    Index<'id' | (keyof AllFields<M, F> & string), keyof AllEdges<M, E> & string>
  >[]
  /** Rules on several fields: `(fields) => fields.pipe(checkFields(['start', 'end'], judge))`. */
  readonly rules?: (fields: NoInfer<Schema<OutputOfFields<AllFields<M, F>>>>) => Schema
  /** Middleware around each write of a store, outermost first. */
  readonly hooks?: readonly Hook[]
  readonly annotations?: Annotations
}

const OPTIONS = [
  'table',
  'conventions',
  'mixins',
  'fields',
  'edges',
  'indexes',
  'rules',
  'hooks',
  'annotations',
]

function merged<T>(sort: string, parts: readonly (Readonly<Record<string, T>> | undefined)[]): [string, T][] {
  const entries = parts.flatMap((part) => Object.entries(part ?? {}))
  const twice = entries.find(([key], i) => entries.findIndex(([other]) => other === key) < i)
  if (twice) refuse(`the ${sort} "${twice[0]}" is defined twice`)
  return entries
}

function rulesOn(object: Schema, rules: EntityOptions['rules']): readonly Node[] {
  if (!rules) return []
  const def = defOf(rules(object as never))
  // Any other step would be handed a patch where it expects a whole row.
  const isAllowed = (node: Node): boolean =>
    node.op === 'objectRule' ? node.reads!.length === 0 : node.op === 'group' && !node.reads
  if (def.children !== defOf(object).children || !allNodes(def.steps).every(isAllowed)) {
    refuse("rules may add only checkFields steps on the entity's own fields, plain or under on")
  }
  return def.steps
}

function definitionFrom(name: string, options: EntityOptions): Definition {
  if (!isObject(options as unknown)) refuse('it needs options, such as { fields }')
  requireKnown('option', Object.keys(options), OPTIONS)
  const { table = tableName(name), conventions, mixins = [], annotations = {} } = options
  if (!isText(table)) refuse('table must be a name')
  if (conventions !== undefined) requireKnown('set of conventions', [conventions], ['ent'])
  if (!Array.isArray(mixins) || !mixins.every(isObject)) refuse('mixins is a list, such as [timestamps()]')
  const parts: readonly Partial<Mixin>[] = [...mixins, options]
  const declared = merged(
    'field',
    parts.map(({ fields }) => fields),
  )
  const edges = merged(
    'edge',
    parts.map(({ edges }) => edges),
  )
  const hasImplicitId = !declared.some(([key]) => key === 'id')
  const fields = [...new Map([['id', int()], ...declared])].map(([key, schema]) =>
    fieldOf(
      key,
      schema,
      edges.some(([, edge]) => edge?.field === key && edge.immutable),
    ),
  )
  const object: Schema = objectOf(Object.fromEntries(declared))
  return {
    name,
    table,
    conventions,
    fields,
    hasImplicitId,
    object: defOf(object),
    edges: Object.fromEntries(edges),
    indexes: parts.flatMap(({ indexes = [] }) => indexes),
    annotations,
    hooks: checkedHooks(parts.flatMap((part) => part.hooks ?? [])),
    rules: rulesOn(object, options.rules),
  }
}

/** Defines an entity, and gives its `create`, `update` and `row` schemas. A mistake is a `SchemaError`. */
export function entity<
  const Name extends string,
  F extends Fields = Record<never, never>,
  const E extends Edges = Record<never, never>,
  const M extends readonly Mixin[] = [],
  const Table extends string = TableName<Name>,
>(
  name: Name,
  options: EntityOptions<F, E, M, Table>,
): NoInfer<Entity<Name, Table, AllFields<M, F>, AllEdges<M, E>>> {
  if (typeof name !== 'string' || !/^[A-Z][A-Za-z\d]*$/.test(name)) {
    refuse(`an entity's name is a capital, then letters and digits, such as "User": got "${String(name)}"`)
  }
  return within(`entity ${name}`, () => {
    const definition = definitionFrom(name, options as unknown as EntityOptions)
    checkDefinition(definition)
    return entityOf(definition, anyId) as never
  })
}
