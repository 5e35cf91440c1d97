import {
  AggregateFunctionNode,
  AliasNode,
  ColumnNode,
  IdentifierNode,
  type OperationNode,
  ReferenceNode,
  SelectAllNode,
  type SelectQueryNode,
  TableNode,
} from 'kysely'
import type { Dialect } from '../../src/entity/marks.js'
import { mayGiveDate, PERHAPS_DATE } from './expressions.js'
import type { Column, Layout } from './layout.js'

// Which of the entities' columns a query gives, and under which names.

export interface Output {
  /** What selects it in the query. */
  readonly expression: OperationNode
  readonly column: Column | undefined
}

export type Outputs = ReadonlyMap<string, Output>

/** The columns of tables and subqueries, each with the entity's column that it comes from, if any. */
export type Sources = ReadonlyMap<string, ReadonlyMap<string, Column | undefined>>

/** The parts of a select, an insert, an update or a delete that settle what it returns. */
export interface Query
  extends OperationNode, Pick<SelectQueryNode, 'from' | 'joins' | 'groupBy' | 'selections' | 'with'> {
  readonly into?: OperationNode
  readonly table?: OperationNode
  readonly using?: { readonly tables: readonly OperationNode[] }
  readonly returning?: Pick<SelectQueryNode, 'selections'>
}

export const isQuery = (node: OperationNode): node is Query =>
  /^(?:Select|Insert|Update|Delete)QueryNode$/.test(node.kind)

export const sourcesIn = ({ tables }: Layout): Sources =>
  new Map([...tables].map(([name, { columns }]) => [name, new Map(columns.map((it) => [it.name, it]))]))

const nameOf = (table: TableNode): string => table.table.identifier.name

const aliasOf = ({ alias }: AliasNode): string => (IdentifierNode.is(alias) ? alias.name : '')

const columnsOf = (
  query: OperationNode,
  tables: Sources,
  dialect: Dialect,
): [string, Column | undefined][] =>
  isQuery(query) ? [...outputsOf(query, tables, dialect)].map(([name, { column }]) => [name, column]) : []

function sourceOf(
  node: OperationNode,
  tables: Sources,
  dialect: Dialect,
): [string, ReadonlyMap<string, Column | undefined>] {
  if (AliasNode.is(node)) return [aliasOf(node), sourceOf(node.node, tables, dialect)[1]]
  if (TableNode.is(node)) return [nameOf(node), tables.get(nameOf(node)) ?? new Map()]
  return ['', new Map(columnsOf(node, tables, dialect))]
}

function selected(
  node: OperationNode,
  sources: Sources,
  tables: Sources,
  dialect: Dialect,
): [string, Output][] {
  const giving = (name: string, column: Column | undefined, expression = node): [string, Output] => [
    name,
    { expression, column },
  ]
  const columnIn = (inner: OperationNode): Column | undefined => {
    const [found] = selected(inner, sources, tables, dialect)
    if (found) return found[1].column
    // A subquery inside it may read any table.
    const columns = [...sources.values(), ...tables.values()].flatMap((source) => [...source])
    return mayGiveDate(inner, columns, dialect) ? PERHAPS_DATE : undefined
  }
  if (SelectAllNode.is(node)) {
    return [...sources].flatMap(([source, columns]) =>
      [...columns].map(([name, column]) =>
        giving(name, column, ReferenceNode.create(ColumnNode.create(name), TableNode.create(source))),
      ),
    )
  }
  if (AliasNode.is(node)) return [giving(aliasOf(node), columnIn(node.node), node.node)]
  if (ColumnNode.is(node)) {
    const { name } = node.column
    return [giving(name, [...sources.values()].find((columns) => columns.has(name))?.get(name))]
  }
  if (ReferenceNode.is(node)) {
    const table = node.table && nameOf(node.table)
    const found = selected(
      node.column,
      table ? new Map([[table, sources.get(table) ?? new Map()]]) : sources,
      tables,
      dialect,
    )
    return SelectAllNode.is(node.column) ? found : found.map(([name, { column }]) => giving(name, column))
  }
  if (AggregateFunctionNode.is(node) && ['min', 'max'].includes(node.func) && node.aggregated[0]) {
    return [giving(node.func, columnIn(node.aggregated[0]))]
  }
  return columnsOf(node, tables, dialect).map(([name, column]) => giving(name, column))
}

export function outputsOf(query: Query, known: Sources, dialect: Dialect): Outputs {
  const tables = query.with ? new Map(known) : undefined
  for (const { name, expression } of query.with?.expressions ?? []) {
    const columns = columnsOf(expression, tables!, dialect)
    tables!.set(
      nameOf(name.table),
      new Map(columns.map(([own, column], i) => [name.columns?.[i]?.column.name ?? own, column])),
    )
  }
  const nodes = [
    query.into ?? query.table ?? [],
    query.from?.froms ?? [],
    query.using?.tables ?? [],
    query.joins?.map(({ table }) => table) ?? [],
  ].flat()
  const sources = new Map(nodes.map((node) => sourceOf(node, tables ?? known, dialect)))
  const selections = (query.returning ?? query).selections ?? []
  return new Map(
    selections.flatMap(({ selection }) => selected(selection, sources, tables ?? known, dialect)),
  )
}
