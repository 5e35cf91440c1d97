import {
  type ColumnDefinitionBuilder,
  type CompiledQuery,
  DummyDriver,
  type Expression,
  Kysely,
  MysqlAdapter,
  MysqlIntrospector,
  MysqlQueryCompiler,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
  sql,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
} from 'kysely'
import { idOf } from '../../src/entity/definition.js'
import { constantDefault } from '../../src/entity/field.js'
import type { AnyGraph } from '../../src/entity/graph.js'
import type { Dialect } from '../../src/entity/marks.js'
import { integerOfSerial, sqlFor } from './columns.js'
import { presentInUtc } from './dates.js'
import type { AnyKysely, Db } from './executor.js'
import { withShieldedPlugins } from './foreign-plugins.js'
import { refuseRenaming } from './identifiers.js'
import { createIndex } from './indexes.js'
import { type Column, type ForeignKey, type Layout, layoutOf, type Table } from './layout.js'
import { qualified } from './rows.js'
import { fits, toDriver } from './values.js'

function defaultOf(column: Column, { isEnt }: Table, dialect: Dialect): Expression<unknown> | undefined {
  const { field, content, sqlType } = column
  if (!field) return undefined
  const expression = sqlFor(field.marks.sqlDefault, dialect)
  if (expression) {
    const present = content.kind === 'date' ? presentInUtc(expression, sqlType, dialect) : undefined
    return sql.raw(present ?? `(${expression})`)
  }
  const value = field.write(constantDefault(field))
  // To ent, a decimal's default is a Go value.
  const isLiteral = !['json', 'date', 'bytes', isEnt && 'decimal'].includes(content.kind) && value !== null
  if (!isLiteral || !fits(column, value, dialect)) return undefined
  const literal = sql.lit(toDriver(column, value, dialect))
  return dialect === 'mysql' && /text/i.test(sqlType) ? sql`(${literal})` : literal
}

function described(
  builder: ColumnDefinitionBuilder,
  column: Column,
  table: Table,
  dialect: Dialect,
): ColumnDefinitionBuilder {
  const isSerial = dialect === 'postgres' && integerOfSerial(column.sqlType) !== undefined
  const fallback = isSerial ? undefined : defaultOf(column, table, dialect)
  if (fallback) builder = builder.defaultTo(fallback)
  if (!column.nullable) builder = builder.notNull()
  // Only SQLite takes a default beside a counter.
  if (!column.counted || isSerial || (fallback && dialect !== 'sqlite')) return builder
  if (dialect === 'postgres') return builder.generatedByDefaultAsIdentity()
  return dialect === 'mysql' ? builder.autoIncrement() : builder.primaryKey().autoIncrement()
}

const referenceOf = ({ name, column, target }: ForeignKey): [string, never[], string, string[]] => [
  name,
  [column.name as never],
  target.table,
  [idOf(target).column],
]

function createTable(db: Db, table: Table, dialect: Dialect): CompiledQuery {
  let builder = db.schema.createTable(table.name)
  for (const column of table.columns) {
    builder = builder.addColumn(column.name, sql.raw(column.declaredAs ?? column.sqlType), (it) =>
      described(it, column, table, dialect),
    )
  }
  const { name, columns } = table.primaryKey
  if (!(dialect === 'sqlite' && columns[0]!.counted)) {
    builder = builder.addPrimaryKeyConstraint(name, columns.map((column) => column.name) as never[])
  }
  // SQLite cannot add a constraint later, but lets one refer to a table that is yet to come.
  for (const key of dialect === 'sqlite' ? table.foreignKeys : []) {
    builder = builder.addForeignKeyConstraint(...referenceOf(key), (it) => it.onDelete(key.onDelete))
  }
  if (dialect === 'mysql') builder = builder.modifyEnd(sql`default charset utf8mb4 collate utf8mb4_bin`)
  return builder.compile()
}

/** Foreign keys come last, since tables may refer to one another. */
function statementsOf(db: Db, { tables, dialect }: Layout): CompiledQuery[] {
  const all = [...tables.values()]
  const addKey = (table: Table, key: ForeignKey): CompiledQuery =>
    db.schema
      .alterTable(table.name)
      .addForeignKeyConstraint(...referenceOf(key))
      .onDelete(key.onDelete)
      .compile()
  return [
    ...all.flatMap((table) => [
      createTable(db, table, dialect),
      ...table.indexes.map((index) =>
        createIndex(index, table, qualified(db, table.name), dialect).compile(db),
      ),
    ]),
    ...all.flatMap((table) =>
      dialect === 'sqlite' ? [] : table.foreignKeys.map((key) => addKey(table, key)),
    ),
  ]
}

function unconnected(dialect: Dialect): Db {
  const [Adapter, Compiler, Introspector] = (
    {
      postgres: [PostgresAdapter, PostgresQueryCompiler, PostgresIntrospector],
      mysql: [MysqlAdapter, MysqlQueryCompiler, MysqlIntrospector],
      sqlite: [SqliteAdapter, SqliteQueryCompiler, SqliteIntrospector],
    } as const
  )[dialect]
  return new Kysely({
    dialect: {
      createDriver: () => new DummyDriver(),
      createAdapter: () => new Adapter(),
      createQueryCompiler: () => new Compiler(),
      createIntrospector: (db) => new Introspector(db),
    },
  })
}

/** The statements that create a graph's tables, indexes and foreign keys, in order. It needs no database. */
export function ddl(entities: AnyGraph, dialect: Dialect): string[] {
  const layout = layoutOf(entities, dialect)
  return statementsOf(unconnected(dialect), layout).map((statement) => statement.sql)
}

/** Runs the statements of `ddl`: all or none, except in MySQL, which cannot undo them. It fits a migration's `up`. */
export async function createTables(db: AnyKysely, entities: AnyGraph, dialect: Dialect): Promise<void> {
  const layout = layoutOf(entities, dialect)
  refuseRenaming(db as Db)
  const run = async (on: Db): Promise<void> => {
    for (const statement of statementsOf(withShieldedPlugins(on), layout)) await on.executeQuery(statement)
  }
  await (db.isTransaction || dialect === 'mysql' ? run(db as Db) : (db as Db).transaction().execute(run))
}
