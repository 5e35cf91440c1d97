import {
  AggregateFunctionNode,
  AliasNode,
  ColumnNode,
  IdentifierNode,
  type KyselyPlugin,
  type OperationNode,
  OperationNodeTransformer,
  type PrimitiveValueListNode,
  ReferenceNode,
  SelectAllNode,
  type SelectQueryNode,
  TableNode,
  type ValueNode,
} from 'kysely'
import type { Dialect } from '../../src/entity/marks.js'
import type { Column, Layout } from './layout.js'
import { fromDriver, parameterFor } from './values.js'

// Makes Kysely's own queries true to the inferred `Database` type, whatever the driver takes and gives.

/** The names of a table's or a query's columns, each with the entity's column that it comes from, if any. */
type Outputs = ReadonlyMap<string, Column | undefined>

type Sources = ReadonlyMap<string, Outputs>

/** The parts of a select, an insert, an update or a delete that settle what it returns. */
interface Query extends Pick<SelectQueryNode, 'from' | 'joins' | 'selections' | 'with'> {
  readonly into?: OperationNode
  readonly table?: OperationNode
  readonly using?: { readonly tables: readonly OperationNode[] }
  readonly returning?: Pick<SelectQueryNode, 'selections'>
}

const NONE: Outputs = /* @__PURE__ */ new Map()

const nameOf = (table: TableNode): string => table.table.identifier.name

const aliasOf = ({ alias }: AliasNode): string => (IdentifierNode.is(alias) ? alias.name : '')

function sourceOf(node: OperationNode, tables: Sources): [string, Outputs] {
  if (AliasNode.is(node)) return [aliasOf(node), sourceOf(node.node, tables)[1]]
  if (TableNode.is(node)) return [nameOf(node), tables.get(nameOf(node)) ?? NONE]
  return ['', node.kind === 'SelectQueryNode' ? outputsOf(node as Query, tables) : NONE]
}

function selected(node: OperationNode, sources: Sources, tables: Sources): [string, Column | undefined][] {
  if (SelectAllNode.is(node)) return [...sources.values()].flatMap((outputs) => [...outputs])
  if (AliasNode.is(node)) return [[aliasOf(node), selected(node.node, sources, tables)[0]?.[1]]]
  if (ColumnNode.is(node)) {
    const { name } = node.column
    return [[name, [...sources.values()].find((outputs) => outputs.has(name))?.get(name)]]
  }
  if (ReferenceNode.is(node)) {
    const table = node.table && nameOf(node.table)
    return selected(node.column, table ? new Map([[table, sources.get(table) ?? NONE]]) : sources, tables)
  }
  if (AggregateFunctionNode.is(node) && ['min', 'max'].includes(node.func) && node.aggregated[0]) {
    return selected(node.aggregated[0], sources, tables)
  }
  return [...sourceOf(node, tables)[1]]
}

function outputsOf(query: Query, known: Sources): Outputs {
  const tables = new Map(known)
  for (const { name, expression } of query.with?.expressions ?? []) {
    const outputs = [...outputsOf(expression as Query, tables)]
    tables.set(
      nameOf(name.table),
      new Map(outputs.map(([own, column], i) => [name.columns?.[i]?.column.name ?? own, column])),
    )
  }
  const nodes = [
    query.into ?? query.table ?? [],
    query.from?.froms ?? [],
    query.using?.tables ?? [],
    query.joins?.map(({ table }) => table) ?? [],
  ].flat()
  const sources = new Map(nodes.map((node) => sourceOf(node, tables)))
  const selections = (query.returning ?? query).selections ?? []
  return new Map(selections.flatMap(({ selection }) => selected(selection, sources, tables)))
}

function parameterTransformer(dialect: Dialect): OperationNodeTransformer {
  return new (class extends OperationNodeTransformer {
    protected override transformValue(node: ValueNode): ValueNode {
      return { ...node, value: parameterFor(node.value, dialect) }
    }

    protected override transformPrimitiveValueList(node: PrimitiveValueListNode): PrimitiveValueListNode {
      return { ...node, values: node.values.map((value) => parameterFor(value, dialect)) }
    }
  })()
}

/** A store that is made on another's `db` has the plugin twice, and JSON must be parsed once. */
const converted = /* @__PURE__ */ new WeakSet<object>()

export function valuesPlugin({ tables, dialect }: Layout): KyselyPlugin {
  const known: Sources = new Map(
    [...tables].map(([name, { columns }]) => [name, new Map(columns.map((column) => [column.name, column]))]),
  )
  const transformer = parameterTransformer(dialect)
  const queries = new WeakMap<object, Query>()
  return {
    transformQuery({ node, queryId }) {
      if (/^(?:Select|Insert|Update|Delete)QueryNode$/.test(node.kind)) queries.set(queryId, node as Query)
      return transformer.transformNode(node)
    },
    async transformResult({ result, queryId }) {
      const query = queries.get(queryId)
      if (!query || result.rows.length === 0 || converted.has(result.rows)) return result
      const outputs = outputsOf(query, known)
      const stored = ([name, value]: [string, unknown]): [string, unknown] => {
        const column = outputs.get(name)
        return [name, column ? fromDriver(column, value, dialect !== 'postgres') : value]
      }
      const rows = result.rows.map((row) => Object.fromEntries(Object.entries(row).map(stored)))
      converted.add(rows)
      return { ...result, rows }
    },
  }
}
