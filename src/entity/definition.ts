import type { Node } from '../core/nodes.js'
import { SchemaError } from '../core/schema-error.js'
import { defOf, make } from '../define/schema.js'
import type { Schema } from '../core/types.js'
import { allNodes, mapNode } from '../core/walk.js'
import { freeReads } from '../core/fields/reads.js'
import { withOptions } from '../steps/logic/with-options.js'
import { objectOf } from '../schemas/object.js'
import { type Declared, ruleOnResult, withCurrent } from './current.js'
import { edgeOnCreate, edgeOnUpdate } from './edge-schemas.js'
import type { Edges } from './edges.js'
import type { Field } from './field.js'
import type { Hook } from './hooks.js'
import type { Annotations } from './marks.js'
import { deleteDef, forbidden, isForDelete, patchDef } from './patch.js'
import { rowSchema } from './row.js'
import { holdsSecrets } from './secrets.js'
import { opened } from './steps.js'
import type { AnyEntity, Index } from './types.js'

/** An entity's definition, with its mixins merged in. */
export interface Definition extends Declared {
  readonly name: string
  readonly table: string
  readonly conventions?: 'ent' | undefined
  /** `id` comes first. */
  readonly fields: readonly Field[]
  readonly hasImplicitId: boolean
  readonly edges: Edges
  readonly indexes: readonly Index[]
  readonly annotations: Annotations
  /** Outermost first. */
  readonly hooks: readonly Hook[]
  /** The `checkFields` steps on the whole. */
  readonly rules: readonly Node[]
}

// Registered, so that the ESM and CJS builds accept each other's entities.
const definitionKey = /* @__PURE__ */ Symbol.for('tagpipe.entity')

export function definitionOf(entity: AnyEntity): Definition {
  const definition = (entity as { [definitionKey]?: Definition } | undefined)?.[definitionKey]
  if (!definition) throw new SchemaError(`expected an entity, got ${typeof entity}`)
  return definition
}

export const idOf = ({ fields }: Definition): Field => fields[0]!

export const fieldAt = ({ fields }: Definition, key: string): Field | undefined =>
  fields.find((field) => field.key === key)

/** Checks the type of an id, and none of its rules. */
export const idSchema = (definition: Definition): Schema =>
  make({ ...idOf(definition).stored, nil: 0, undefinedAt: undefined, nullAt: undefined, omitOnEncode: false })

/** The keys of the fields whose current values a patch can depend on: for a cross-field rule, or for secrets. */
export function watchedKeys({ fields, rules }: Definition): string[] {
  const all = fields.map(({ key }) => key)
  const paths = [
    ...fields.flatMap(({ def }) => freeReads(def, true).map(({ path }) => path)),
    ...allNodes(rules).flatMap((node) => (node.op === 'objectRule' ? node.paths : [])),
  ]
  if (paths.some(({ keys }) => keys.length === 0)) return all
  const readers = fields
    .filter(({ def }) => freeReads(def, true).length > 0 || holdsSecrets(def))
    .map(({ key }) => key)
  return all.filter((key) => readers.includes(key) || paths.some(({ keys }) => keys[0] === key))
}

type Entries = readonly (readonly [string, Schema])[]

function objectSchema(entries: Entries, steps: readonly Node[], trigger: string): Schema<object> {
  const def = defOf(objectOf(Object.fromEntries(entries)))
  return withOptions({ trigger })(make<Schema<object>>({ ...def, steps }))
}

const onResult = (rules: readonly Node[], definition: Definition, always: boolean): Node[] =>
  rules.map((rule) =>
    mapNode(rule, (node) => (node.op === 'objectRule' ? ruleOnResult(node, definition, always) : node)),
  )

/** Judges the current row by the steps under `on('delete', ...)`, if there are any. It decodes `{}`. */
export function deleteSchema(definition: Definition): Schema<object> | undefined {
  const rules = definition.rules.flatMap(opened).filter(isForDelete)
  const { fields } = definition
  if (rules.length === 0 && !fields.some(({ def }) => def.steps.some(isForDelete))) return undefined
  const entries: Entries = fields.map((field) => [field.key, make(deleteDef(field, definition))])
  return objectSchema(entries, onResult(rules, definition, true), 'delete')
}

/** `create` for these keys alone. A rule that reads another field stays silent. */
export function partOfCreate(entity: AnyEntity, chosen: readonly string[]): Schema<object> {
  const { keys, children } = defOf(entity.create)
  const entries: Entries = keys!.map((key, i) => [
    key,
    make(chosen.includes(key) ? withCurrent(children[i]!, definitionOf(entity), key) : forbidden()),
  ])
  return objectSchema(entries, [], 'create')
}

/** Builds the schemas. `idFor` gives the schema of an id of the entity with that name. */
export function entityOf(definition: Definition, idFor: (target: string) => Schema): AnyEntity {
  const { name, table, fields, edges, indexes, annotations, rules, hasImplicitId } = definition
  const edgeEntries = (schemaFor: typeof edgeOnCreate): Entries =>
    Object.entries(edges).map(([key, edge]) => [key, schemaFor(edge, idFor(edge.target))])
  const created: Entries = fields.slice(hasImplicitId ? 1 : 0).map(({ key, schema }) => [key, schema])
  const patched: Entries = fields.map((field) => [field.key, make(patchDef(field, definition))])
  const entity: Omit<AnyEntity, '~fields'> = {
    name,
    table,
    create: objectSchema([...created, ...edgeEntries(edgeOnCreate)], rules, 'create'),
    update: objectSchema(
      [...patched, ...edgeEntries(edgeOnUpdate)],
      onResult(rules, definition, false),
      'update',
    ),
    row: rowSchema(fields),
    fields: Object.fromEntries(fields.map((field) => [field.key, field])),
    edges,
    indexes,
    annotations,
  }
  return Object.freeze(Object.defineProperty(entity, definitionKey, { value: definition })) as AnyEntity
}
