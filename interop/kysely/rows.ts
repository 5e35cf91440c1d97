import { type AliasedExpression, type SelectQueryBuilder, sql } from 'kysely'
import type { Input } from '../../src/core/description.js'
import type { Definition } from '../../src/entity/definition.js'
import type { Id } from '../../src/entity/types.js'
import type { Column, Layout, Table } from './layout.js'
import type { Db } from './transaction.js'
import { fits, fromDriver, toDriver } from './values.js'

/** Where a statement runs. */
export interface Session {
  readonly db: Db
  readonly layout: Layout
}

export type Select = SelectQueryBuilder<
  Record<string, Record<string, unknown>>,
  string,
  Record<string, unknown>
>

export const tableOf = ({ layout }: Pick<Session, 'layout'>, entity: Definition): Table =>
  layout.tables.get(entity.table)!

export const idColumnOf = (session: Pick<Session, 'layout'>, entity: Definition): Column =>
  tableOf(session, entity).columns[0]!

/** An id as a parameter, or `undefined` if the column could not hold it. */
export function idParameter(
  { layout }: Pick<Session, 'layout'>,
  column: Column,
  id: unknown,
): Id | undefined {
  return fits(column, id, layout.dialect) ? (toDriver(column, id, layout.dialect) as Id) : undefined
}

/** Integers and JSON are read as text, so that no driver's settings can round or misread them. */
function selection(
  { name, content }: Column,
  position: number,
  { layout }: Session,
): AliasedExpression<unknown, string> {
  const asText = content.kind === 'integer' || content.kind === 'json'
  const text = sql.raw(layout.dialect === 'mysql' ? 'char' : 'text')
  return (asText ? sql`cast(${sql.id(name)} as ${text})` : sql`${sql.id(name)}`).as(`tagpipe${position}`)
}

/** The stored values of these columns, for each row that `narrow` leaves. */
export async function selectValues(
  session: Session,
  table: string,
  columns: readonly Column[],
  narrow: (query: Select) => Select,
): Promise<unknown[][]> {
  const query = session.db.selectFrom(table).select(columns.map((column, i) => selection(column, i, session)))
  const rows = await narrow(query).execute()
  return rows.map((row) => columns.map((column, i) => fromDriver(column, row[`tagpipe${i}`], true)))
}

/** The stored values of an entity's rows, by field. */
export async function selectRows(
  session: Session,
  entity: Definition,
  narrow: (query: Select) => Select,
): Promise<Input[]> {
  const columns = tableOf(session, entity).columns.slice(0, entity.fields.length)
  const rows = await selectValues(session, entity.table, columns, narrow)
  return rows.map((values) => Object.fromEntries(entity.fields.map(({ key }, i) => [key, values[i]])))
}

/** Holds the rows until the transaction ends. SQLite has one writer at a time anyway. */
export const locking = ({ layout }: Session, query: Select): Select =>
  layout.dialect === 'sqlite'
    ? query
    : layout.dialect === 'postgres'
      ? query.forNoKeyUpdate()
      : query.forUpdate()

export async function selectRow(
  session: Session,
  entity: Definition,
  id: Id,
  lock: boolean,
): Promise<Input | undefined> {
  const byId = (query: Select): Select => query.where(idColumnOf(session, entity).name, '=', id)
  const [row] = await selectRows(session, entity, (query) =>
    lock ? locking(session, byId(query)) : byId(query),
  )
  return row
}

/** Every database limits the parameters of one statement. */
export const inChunks = <T>(items: readonly T[], size = 400): T[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size))
