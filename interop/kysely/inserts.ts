import { sql } from 'kysely'
import type { Definition } from '../../src/entity/definition.js'
import type { Id } from '../../src/entity/types.js'
import { sqlFor } from './columns.js'
import { insertContested } from './contested.js'
import { presentInUtc } from './dates.js'
import { idColumnOf, tableOf } from './rows.js'
import type { Session } from './session.js'
import { fromDriver } from './values.js'
import { parametersOf, type Write } from './write.js'

export const givenIdOf = ({ cells }: Write): Id | undefined =>
  cells.find(({ column }) => column.key === 'id')?.parameter as Id | undefined

/** An older table's own default for the present may be in the server's zone. MySQL's statements run in UTC. */
function presentDefaults(session: Session, entity: Definition): Record<string, unknown> {
  const columns = session.layout.dialect === 'postgres' ? tableOf(session, entity).columns : []
  return Object.fromEntries(
    columns.flatMap(({ name, field, content, sqlType, isCustom }) => {
      const expression = isCustom && content.kind === 'date' && sqlFor(field?.marks.sqlDefault, 'postgres')
      const present = expression && presentInUtc(expression, sqlType, 'postgres')
      return present ? [[name, sql.raw(present)]] : []
    }),
  )
}

/** Moves PostgreSQL's counter past the highest id, as the others move theirs. */
export async function catchUpCounter(session: Session, entity: Definition): Promise<void> {
  const { name, counted } = idColumnOf(session, entity)
  if (session.layout.dialect !== 'postgres' || !counted) return
  const highest = session.db
    .selectFrom(entity.table)
    .select([
      sql.id(name).as('id'),
      sql`pg_get_serial_sequence(tableoid::regclass::text, ${name})`.as('counter'),
    ])
    .orderBy(sql.id(name), 'desc')
    .limit(1)
  // A counter that was never used has no last value, wherever it starts: only `nextval` tells.
  await sql`select setval(counter, id::bigint) from ${highest} as highest where case
    when not (has_sequence_privilege(counter, 'usage') and has_sequence_privilege(counter, 'update')) then false
    when id <= pg_sequence_last_value(counter::regclass) then false
    else id >= nextval(counter) end`.execute(session.db)
}

async function insertInMysql(session: Session, writes: readonly Write[]): Promise<Id[]> {
  const { db } = session
  const [first] = writes as [Write]
  const { table } = first.entity
  const column = idColumnOf(session, first.entity)
  const insert = db.insertInto(table).values(writes.map(parametersOf))
  const { insertId } = await (session.upserting?.table === table
    ? insertContested(session, insert, column.name)
    : insert.executeTakeFirstOrThrow())
  const given = givenIdOf(first)
  // MySQL takes an id of 0 for none.
  if (column.counted && String(given) === '0' && insertId) {
    await db
      .updateTable(table)
      .set(column.name, 0)
      .where(column.name, '=', BigInt.asUintN(64, insertId))
      .execute()
  }
  if (given !== undefined) return writes.map((write) => givenIdOf(write)!)
  if (!insertId)
    throw new Error(
      `MySQL gave no id for the new row of ${table}: give one, or make the column auto_increment`,
    )
  // The driver reads it as signed, but no counter gives a negative id.
  const start = BigInt.asUintN(64, insertId)
  const stepOf = sql<{ step: number }>`select @@auto_increment_increment as step`
  const step = writes.length > 1 ? BigInt((await stepOf.execute(db)).rows[0]!.step) : 0n
  return writes.map((_, i) => fromDriver(column, start + step * BigInt(i), false) as Id)
}

/** Inserts rows that all have an id or all lack one, in one statement, and gives their ids. */
export async function insertRows(session: Session, writes: readonly Write[]): Promise<Id[]> {
  if (session.layout.dialect === 'mysql') return insertInMysql(session, writes)
  const [first] = writes as [Write]
  const { entity } = first
  const column = idColumnOf(session, entity)
  const defaults = presentDefaults(session, entity)
  const rows = writes.map((write) => ({ ...defaults, ...parametersOf(write) }))
  const into = session.db.insertInto(entity.table)
  const insert = Object.keys(rows[0]!).length === 0 ? into.defaultValues() : into.values(rows)
  if (givenIdOf(first) !== undefined) {
    await insert.execute()
    await catchUpCounter(session, entity)
    return writes.map((write) => givenIdOf(write)!)
  }
  const returned = await insert.returning(sql`cast(${sql.id(column.name)} as text)`.as('id')).execute()
  // SQLite returns rows in any order, but counts them in order.
  const ids = returned.map(({ id }) => fromDriver(column, id, false) as Id)
  return session.layout.dialect === 'sqlite' ? ids.sort((a, b) => (a < b ? -1 : 1)) : ids
}
