import { type Expression, type RawBuilder, sql } from 'kysely'
import type { Dialect } from '../../src/entity/marks.js'
import { sqlFor } from './columns.js'
import type { Column, Table, TableIndex } from './layout.js'

// Kysely's index builder has no prefix, INCLUDE, operator class or FULLTEXT.

function forColumn<T>(
  option: T | Readonly<Record<string, T | undefined>> | undefined,
  column: Column,
): T | undefined {
  if (typeof option !== 'object') return option && column.field && (option as T)
  return Object.entries(option as Record<string, T>).find(([key]) => key === column.key)?.[1]
}

function partOf(column: Column, { options }: TableIndex, dialect: Dialect): RawBuilder<unknown> {
  const prefix = dialect === 'mysql' && forColumn(options.prefix, column)
  const opClass = dialect === 'postgres' && forColumn(options.opClass, column)
  const isDescending = Array.isArray(options.desc) ? options.desc.includes(column.key) : options.desc
  const suffix =
    (prefix ? `(${prefix})` : '') + (opClass ? ` ${opClass}` : '') + (isDescending ? ' desc' : '')
  return sql`${sql.id(column.name)}${sql.raw(suffix)}`
}

/** An option that the dialect lacks is left out. */
export function createIndex(
  index: TableIndex,
  table: Table,
  tableName: Expression<unknown>,
  dialect: Dialect,
): RawBuilder<unknown> {
  const { unique, include = [] } = index.options
  const type = dialect === 'sqlite' ? undefined : sqlFor(index.options.type, dialect)
  const where = dialect === 'mysql' ? undefined : sqlFor(index.options.where, dialect)
  const isSort = dialect === 'mysql' && /^(?:fulltext|spatial)$/i.test(type ?? '')
  const using = type && !isSort && sql`using ${sql.raw(type)}`
  const included = include.map((key) => sql.id(table.columns.find((column) => column.key === key)!.name))
  const clauses = [
    sql`create`,
    unique && sql`unique`,
    isSort && sql.raw(type!),
    sql`index ${sql.id(index.name)} on ${tableName}`,
    dialect === 'postgres' && using,
    sql`(${sql.join(index.columns.map((column) => partOf(column, index, dialect)))})`,
    dialect === 'mysql' && using,
    dialect === 'postgres' && included.length > 0 && sql`include (${sql.join(included)})`,
    where && sql`where ${sql.raw(where)}`,
  ]
  return sql.join(clauses.filter(Boolean), sql` `)
}
