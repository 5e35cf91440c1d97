import * as e from '../../../../src/entity/index.js'
import { tableName } from '../../../../src/entity/names.js'
import { call, piped, type Recipe } from '../../../go/recipe.js'
import type { Diagnostic } from '../diagnostics.js'
import type { TypeDeclaration } from '../../syntax/tree.js'
import type { Context } from './context.js'
import { readEdges } from './edges.js'
import { readField } from './fields.js'
import { indexesOf } from './indexes.js'
import { linkEdges, type Node } from './relations.js'
import { type EntSchema, type Middleware, readSchema } from './schemas.js'

/** A field or an edge, as it is printed. */
export interface Member {
  readonly name: string
  readonly recipe: Recipe
  readonly marks: readonly string[]
}

export interface Entity {
  readonly name: string
  readonly declaration: TypeDeclaration
  /** Absent if it is the one that tagpipe would give. */
  readonly table: string | undefined
  readonly fields: readonly Member[]
  readonly edges: readonly Member[]
  readonly indexes: readonly e.Index[]
  readonly middleware: readonly Middleware[]
  readonly marks: readonly string[]
  /** All that is not carried over, in it and in its members. */
  readonly gaps: readonly Diagnostic[]
}

export interface Model {
  readonly entities: readonly Entity[]
  /** On the schemas that are no entities. */
  readonly leftOut: readonly Diagnostic[]
  readonly middleware: readonly (Middleware & { readonly schema: string })[]
}

const entityName = (schema: string): string => schema.replace(/[^A-Za-z\d]/g, '').replace(/^(?![A-Z])/, 'E')

function nodeOf(schema: EntSchema, context: Context): Node {
  const { gaps } = schema
  const fields = schema.isView ? [] : schema.fields.flatMap((links) => readField(links, gaps, context) ?? [])
  const edges = schema.edges.flatMap((links) => readEdges(links, gaps))
  return { schema, name: entityName(schema.name), fields, edges, keyColumns: new Map() }
}

const withoutUndefined = <T extends object>(options: T): T =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as T

function entityOf(node: Node): Entity {
  const { schema, name, fields, edges } = node
  const indexes = indexesOf(node).map(withoutUndefined)
  return {
    name,
    declaration: schema.declaration,
    table: schema.table === tableName(name) ? undefined : schema.table,
    fields: fields.map(({ name, column, recipe, gaps }) => ({
      name,
      recipe: piped(recipe, column === name ? [] : [call(e.storageKey, column)]),
      marks: gaps.marks(),
    })),
    edges: edges.map(({ name, options: { target, ...given }, gaps }) => {
      const options = withoutUndefined(given)
      const make = options.ref === undefined ? e.to : e.from
      return {
        name,
        recipe: call(make, entityName(target), Object.keys(options).length > 0 ? options : undefined),
        marks: gaps.marks(),
      }
    }),
    indexes,
    middleware: schema.middleware,
    marks: schema.gaps.marks(),
    gaps: [schema, ...fields, ...edges].flatMap(({ gaps }) => gaps.found),
  }
}

/** Why a schema cannot be an entity. */
function obstacleIn({ schema, fields }: Node): string | undefined {
  if (schema.isView) return 'is a view'
  return fields.some(({ name, canBeId }) => name === 'id' && !canBeId)
    ? 'has an id that is neither text nor an integer'
    : undefined
}

export function readModel(declarations: readonly TypeDeclaration[], context: Context): Model {
  const nodes = declarations.map((declaration) => nodeOf(readSchema(declaration, context.evaluator), context))
  const kept = nodes.filter((node) => !obstacleIn(node) && !node.schema.compositeId)
  linkEdges(new Map(nodes.map((node) => [node.schema.name, node])), kept)
  return {
    entities: kept.map(entityOf),
    leftOut: nodes.filter(obstacleIn).map((node) => ({
      code: 'go-only',
      place: node.schema.declaration.place,
      message: `${node.schema.name} ${obstacleIn(node)}, so it is left out`,
      mend: `query ${node.schema.table} with SQL on store.db`,
    })),
    middleware: nodes.flatMap(({ schema }) =>
      schema.middleware.map((each) => ({ ...each, schema: schema.name })),
    ),
  }
}
