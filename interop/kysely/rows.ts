import { type Expression, type SelectQueryBuilder, sql } from 'kysely'
import type { Input } from '../../src/core/description.js'
import type { Definition } from '../../src/entity/definition.js'
import type { Id } from '../../src/entity/types.js'
import type { Db } from './executor.js'
import type { Column, Table } from './layout.js'
import type { Session } from './session.js'
import { asText, fits, fromDriver, toDriver } from './values.js'

export type Select = SelectQueryBuilder<
  Record<string, Record<string, unknown>>,
  string,
  Record<string, unknown>
>

export const tableOf = ({ layout }: Pick<Session, 'layout'>, entity: Definition): Table =>
  layout.tables.get(entity.table)!

export const idColumnOf = (session: Pick<Session, 'layout'>, entity: Definition): Column =>
  tableOf(session, entity).columns[0]!

export const fieldColumns = (session: Session, entity: Definition): Column[] =>
  tableOf(session, entity).columns.slice(0, entity.fields.length)

/** An id as a parameter, or `undefined` if the column could not hold it. */
export function idParameter(
  { layout }: Pick<Session, 'layout'>,
  column: Column,
  id: unknown,
): Id | undefined {
  return fits(column, id, layout.dialect) ? (toDriver(column, id, layout.dialect) as Id) : undefined
}

/** The table's name as the plugins of `db` write it, so that `withSchema` reaches raw SQL too. */
export const qualified = (db: Db, table: string): Expression<unknown> => ({
  expressionType: undefined,
  toOperationNode: () => db.selectFrom(table).toOperationNode().from!.froms[0]!,
})

/** The stored values of these columns, for each row that `narrow` leaves. With `asText`, JSON is left unparsed. */
export async function selectValues(
  session: Session,
  table: string,
  columns: readonly Column[],
  narrow: (query: Select) => Select,
  options: { readonly lock?: boolean; readonly asText?: boolean } = {},
): Promise<unknown[][]> {
  const selections = columns.map((column, i) => {
    const reference = sql.id(column.name)
    return (asText(column, reference, session.layout.dialect) ?? reference).as(`tagpipe${i}`)
  })
  const query = narrow(session.db.selectFrom(table).select(selections))
  const rows = await (options.lock ? locking(session, query) : query).execute()
  return rows.map((row) =>
    columns.map((column, i) => fromDriver(column, row[`tagpipe${i}`], !options.asText)),
  )
}

/** The stored values of an entity's rows, by field. */
export async function selectRows(
  session: Session,
  entity: Definition,
  narrow: (query: Select) => Select,
  lock = false,
): Promise<Input[]> {
  const columns = fieldColumns(session, entity)
  const rows = await selectValues(session, entity.table, columns, narrow, { lock })
  return rows.map((values) => Object.fromEntries(entity.fields.map(({ key }, i) => [key, values[i]])))
}

/** Holds the rows until the transaction ends. SQLite has one writer at a time anyway. */
const locking = ({ layout }: Session, query: Select): Select =>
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
  const [row] = await selectRows(session, entity, byId, lock)
  return row
}

/** Every database limits the parameters of one statement. */
export const inChunks = <T>(items: readonly T[], size = 400): T[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size))
