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
  type ValueNode,
} from 'kysely'
import type { Dialect } from '../../src/entity/marks.js'
import { inUtc } from './dates.js'
import type { Interceptor } from './executor.js'
import type { Layout } from './layout.js'
import { isQuery, outputsOf, type Query, type Sources, sourcesIn } from './outputs.js'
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
function withTextCopies(root: RootOperationNode, known: Sources, dialect: Dialect): RootOperationNode {
  if (!isQuery(root) || copied.has(root)) return root
  const query: Query = SelectQueryNode.is(root) && root.setOperations ? enclosed(root) : root
  const copies = [...outputsOf(query, known).values()].flatMap(({ column, expression }, i) => {
    const text =
      column &&
      column.content.kind !== 'integer' &&
      asText(column, new ExpressionWrapper(expression), dialect)
    return text ? SelectionNode.create(text.as(COPY + i).toOperationNode()) : []
  })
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

/** What a whole statement needs, and a subquery must not get. SQLite's drivers parse nothing. */
export const compilerFor =
  (layout: Layout): Interceptor['compile'] =>
  (node, next) => {
    const { dialect } = layout
    if (dialect === 'sqlite') return next(node)
    const compiled = next(withTextCopies(node, knownIn(layout), dialect))
    return dialect === 'mysql' && layout.hasDates ? { ...compiled, sql: inUtc(compiled.sql) } : compiled
  }

/** A store that is made on another's `db` has the plugin twice, and JSON must be parsed once. */
const converted = /* @__PURE__ */ new WeakSet<object>()

export function valuesPlugin(layout: Layout): KyselyPlugin {
  const transformer = parameterTransformer(layout.dialect)
  const queries = new WeakMap<object, Query>()
  return {
    transformQuery({ node, queryId }) {
      if (isQuery(node)) queries.set(queryId, node)
      return transformer.transformNode(node)
    },
    async transformResult({ result, queryId }) {
      const query = queries.get(queryId)
      if (!query || result.rows.length === 0 || converted.has(result.rows)) return result
      const outputs = [...outputsOf(query, knownIn(layout))]
      if (outputs.every(([, { column }]) => !column)) return result
      const rows = result.rows.map((given) => {
        const row = Object.fromEntries(Object.entries(given).filter(([name]) => !name.startsWith(COPY)))
        outputs.forEach(([name, { column }], i) => {
          if (!column || !Object.hasOwn(row, name)) return
          const isCopied = COPY + i in given
          row[name] = fromDriver(
            column,
            given[isCopied ? COPY + i : name],
            isCopied || layout.dialect !== 'postgres',
          )
        })
        return row
      })
      converted.add(rows)
      return { ...result, rows }
    },
  }
}
