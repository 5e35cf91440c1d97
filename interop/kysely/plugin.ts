import {
  AliasNode,
  ExpressionWrapper,
  IdentifierNode,
  type KyselyPlugin,
  type OperationNode,
  OperationNodeTransformer,
  type PrimitiveValueListNode,
  type RootOperationNode,
  SelectionNode,
  SelectQueryNode,
  sql,
  type UnknownRow,
  type ValueNode,
} from 'kysely'
import { refuse } from '../../src/entity/check.js'
import type { Dialect } from '../../src/entity/marks.js'
import { inUtc } from './dates.js'
import type { Interceptor } from './executor.js'
import { groupsBy, PERHAPS_DATE } from './expressions.js'
import { transformedBy } from './foreign-plugins.js'
import type { Layout } from './layout.js'
import { isQuery, type Outputs, outputsOf, type Query, type Sources, sourcesIn } from './outputs.js'
import { asText, fromDriver, parameterFor } from './values.js'

// Makes Kysely's own queries true to the inferred `Database` type, whatever the driver takes and gives.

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

const COPY = 'tagpipe_text_'

/** Every branch of a union would need the copies, so they are selected around it. */
function enclosed(union: SelectQueryNode): SelectQueryNode {
  const { with: tables, orderBy, limit, offset, fetch, explain, ...branches } = union
  const around = SelectQueryNode.createFrom(
    [AliasNode.create(branches, IdentifierNode.create('tagpipe'))],
    tables,
  )
  const selections = [SelectionNode.createSelectAll()]
  return { ...around, selections, orderBy, limit, offset, fetch, explain } as SelectQueryNode
}

const copied = /* @__PURE__ */ new WeakSet<OperationNode>()

/** Also selects as text each column that a driver could misread. The column itself stays, for `order by`. */
function withTextCopies(root: RootOperationNode, layout: Layout): RootOperationNode {
  const { dialect, hasDates } = layout
  if (!isQuery(root) || copied.has(root)) return root
  const query: Query = SelectQueryNode.is(root) && root.setOperations ? enclosed(root) : root
  const copies = [...outputsOf(query, knownIn(layout), dialect)].flatMap(
    ([name, { column, expression }], i) => {
      if (!column || column.content.kind === 'integer' || (column === PERHAPS_DATE && !hasDates)) return []
      const text = asText(column, new ExpressionWrapper(expression), dialect)
      if (!text) return []
      // A query that groups by an expression does not thereby group by its text.
      const isGrouped = column === PERHAPS_DATE && groupsBy(query.groupBy, expression, name, i + 1)
      return SelectionNode.create((isGrouped ? sql`min(${text})` : text).as(COPY + i).toOperationNode())
    },
  )
  if (copies.length === 0) return root
  const selections = [...(query.returning ?? query).selections!, ...copies]
  const changed = {
    ...query,
    ...(query.returning ? { returning: { ...query.returning, selections } } : { selections }),
  }
  copied.add(changed as RootOperationNode)
  return changed as RootOperationNode
}

const sources = /* @__PURE__ */ new WeakMap<Layout, Sources>()

const knownIn = (layout: Layout): Sources =>
  sources.get(layout) ?? sources.set(layout, sourcesIn(layout)).get(layout)!

/** What a whole statement needs, and a subquery must not get. */
export const compilerFor =
  ({ dialect, hasDates }: Layout): Interceptor['compile'] =>
  (node, next) => {
    const compiled = next(node)
    return dialect === 'mysql' && hasDates ? { ...compiled, sql: inUtc(compiled.sql) } : compiled
  }

/** The same for the caller's queries, which do not select text by themselves. SQLite's drivers parse nothing. */
export const queryCompilerFor =
  (layout: Layout): Interceptor['compile'] =>
  (node, next) =>
    compilerFor(layout)(layout.dialect === 'sqlite' ? node : withTextCopies(node, layout), next)

/** The values of a row that come from the entities' columns, in their declared types. */
function storedIn(row: UnknownRow, outputs: Outputs, dialect: Dialect): UnknownRow {
  const entries = [...outputs].flatMap(([name, { column }], i): [string, unknown][] => {
    if (!column || !Object.hasOwn(row, name)) return []
    const isCopied = COPY + i in row
    if (column === PERHAPS_DATE && !(isCopied && row[name] instanceof Date)) return []
    return [[name, fromDriver(column, row[isCopied ? COPY + i : name], isCopied || dialect !== 'postgres')]]
  })
  return Object.fromEntries(entries)
}

const withoutCopies = (row: UnknownRow): UnknownRow =>
  Object.fromEntries(Object.entries(row).filter(([name]) => !name.startsWith(COPY)))

/** It runs the caller's `plugins` itself, and then puts back each column of an entity as it is stored. */
export function valuesPlugin(layout: Layout, plugins: readonly KyselyPlugin[]): KyselyPlugin {
  const { dialect } = layout
  const transformer = parameterTransformer(dialect)
  const queries = new WeakMap<object, Query>()
  return {
    transformQuery({ node: given, queryId }) {
      const node = plugins.reduce((node, plugin) => plugin.transformQuery({ node, queryId }), given)
      if (isQuery(node)) queries.set(queryId, node)
      return transformer.transformNode(node)
    },
    async transformResult({ result, queryId }) {
      const query = result.rows.length > 0 && queries.get(queryId)
      const outputs: Outputs = query ? outputsOf(query, knownIn(layout), dialect) : new Map()
      if ([...outputs.values()].every(({ column }) => !column))
        return transformedBy(plugins, { result, queryId })
      const stored = result.rows.map((row) => storedIn(row, outputs, dialect))
      const given = result.rows.map(withoutCopies)
      const places = new Map(given.map((row, i) => [row, i]))
      const changed = await transformedBy(plugins, { result: { ...result, rows: given }, queryId })
      const rows = changed.rows.map((row, i) => {
        const place = places.get(row) ?? (changed.rows.length === stored.length ? i : undefined)
        if (place === undefined) refuse('a plugin has replaced the rows of a query: pass db.withoutPlugins()')
        const kept = Object.entries(stored[place]!).filter(([name]) => Object.hasOwn(row, name))
        return { ...row, ...Object.fromEntries(kept) }
      })
      return { ...changed, rows }
    },
  }
}
