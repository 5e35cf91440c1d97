import { type RawBuilder, sql } from 'kysely'
import { dateText, inUtc } from '../dates.js'
import type { Db } from '../executor.js'
import type { Table } from '../layout.js'
import { qualified } from '../rows.js'
import type { Span } from './shifts.js'
import type { RowCondition } from './types.js'

// The offsets are spelt out, since a server may know no zones, or other rules for them than the writer did.

export interface Target {
  readonly db: Db
  readonly dialect: 'postgres' | 'mysql'
}

/** The rows of a column that have one origin. */
export interface Part {
  readonly rows: Sql
  readonly spans: readonly Span[]
}

export interface DateColumn {
  readonly table: Table
  readonly name: string
  /** As the database has it. */
  readonly type: string
}

export interface Conversion extends DateColumn {
  readonly parts: readonly Part[]
}

type Sql = RawBuilder<unknown>

/** The table with a row for each column that has been converted. */
export const LEDGER = 'tagpipe_date_migrations'

export const pathOf = ({ table, name }: DateColumn): string => `${table.name}.${name}`

export function textOf({ db, dialect }: Target, statement: Sql): string {
  const text = statement.compile(db.withoutPlugins()).sql
  return dialect === 'mysql' ? inUtc(text) : text
}

/** A condition that is NULL does not hold. The line break ends a comment in it. */
export const holds = (condition: RowCondition): Sql =>
  sql.raw(
    typeof condition === 'string'
      ? `(${condition}${/--|#/.test(condition) ? '\n' : ''}) is true`
      : String(condition),
  )

export const valueOf = ({ name, type }: DateColumn): Sql =>
  /^(?:date|timestamp)/.test(type) ? sql.id(name) : sql`cast(${sql.id(name)} as datetime(3))`

/** Leaves out NULL, PostgreSQL's infinities and MySQL's zero date. */
export const isDate = ({ dialect }: Target, column: DateColumn): Sql =>
  dialect === 'postgres' ? sql`isfinite(${sql.id(column.name)})` : sql`year(${valueOf(column)}) > 0`

/** The number that `pick` gives for the span of each row's value, and 0 for a row that is not converted. */
export function bySpan(target: Target, column: Conversion, pick: (span: Span) => number): Sql {
  const parts = column.parts.map(({ rows, spans }) => {
    const picked = spans.map(pick)
    const steps = spans.flatMap(({ start }, i) => {
      if (i === 0 || picked[i] === picked[i - 1]) return []
      const limit = sql.lit(dateText(new Date(start), target.dialect))
      return sql`when ${valueOf(column)} < ${limit} then ${sql.lit(picked[i - 1])}`
    })
    const last = sql.lit(picked.at(-1))
    const number =
      steps.length > 0 ? sql`case\n    ${sql.join(steps, sql`\n    `)}\n    else ${last} end` : last
    return sql`when ${rows} and ${isDate(target, column)} then ${number}`
  })
  return sql`case ${sql.join(parts, sql` `)} else 0 end`
}

export const secondsOf = (target: Target, column: Conversion): Sql =>
  bySpan(target, column, ({ shift }) => shift / 1000)

export const createLedger = ({ db, dialect }: Target): Sql =>
  sql`create table if not exists ${qualified(db, LEDGER)} (name varchar(150) primary key, settings text not null)${sql.raw(dialect === 'mysql' ? ' default charset utf8mb4 collate utf8mb4_bin' : '')}`

function record({ db, dialect }: Target, names: readonly string[], settings: string): Sql {
  const rows = names.map((name) => sql`(${sql.lit(name)}, ${sql.lit(settings)})`)
  const again = dialect === 'mysql' ? sql`on duplicate key update name = name` : sql`on conflict do nothing`
  return sql`insert into ${qualified(db, LEDGER)} (name, settings) values ${sql.join(rows)} ${again}`
}

/** Starts the transaction's work by waiting for any other run. */
export const opening = (target: Target): Sql[] =>
  target.dialect === 'mysql'
    ? [record(target, ['lock'], '')]
    : [sql`select pg_advisory_xact_lock(hashtext(${sql.lit(LEDGER)}))`, createLedger(target)]

const shiftName = (i: number): Sql => sql.id(`tagpipe_seconds_${i}`)

/** Fills a temporary table with each row's shifts. A condition may read a date, so all are filled before any changes. */
function noting(target: Target, columns: readonly Conversion[], shifts: Sql): Sql[] {
  const { db, dialect } = target
  const { table } = columns[0]!
  const from = qualified(db, table.name)
  const id = sql`${sql.id(table.columns[0]!.name)} as tagpipe_id`
  const seconds = columns.map((column, i) => {
    const done = sql`select 1 from ${qualified(db, LEDGER)} where name = ${sql.lit(pathOf(column))}`
    return sql`case when exists (${done}) then 0\n  else ${secondsOf(target, column)} end as ${shiftName(i)}`
  })
  const moves = sql.join(
    columns.map((_, i) => sql`${shiftName(i)} <> 0`),
    sql` or `,
  )
  const rows = sql`select * from (select ${id},\n  ${sql.join(seconds, sql`,\n  `)}\n  from ${from}) as tagpipe where ${moves}`
  if (dialect === 'postgres') return [sql`create temporary table ${shifts} as ${rows}`]
  const numbers = sql.join(columns.map((_, i) => sql`1000000 as ${shiftName(i)}`))
  return [
    // A rollback leaves it on the connection.
    sql`drop temporary table if exists ${shifts}`,
    sql`create temporary table ${shifts} (primary key (tagpipe_id)) select ${id}, ${numbers} from ${from} where false`,
    sql`insert into ${shifts} ${rows}`,
  ]
}

/** One statement for all of a row's dates, so that a check between two of them holds. */
function shifting({ db, dialect }: Target, columns: readonly Conversion[], shifts: Sql): Sql {
  const { table } = columns[0]!
  const name = qualified(db, table.name)
  const id = sql.id(table.columns[0]!.name)
  // MySQL's `on update current_timestamp` spares a column that is assigned.
  const kept = table.columns
    .filter(
      (other) =>
        dialect === 'mysql' && other.content.kind === 'date' && !columns.some((it) => it.name === other.name),
    )
    .map((other) => sql`${sql.id(other.name)} = ${sql.id(other.name)}`)
  const assigning = (secondsAt: (i: number) => Sql): Sql => {
    const moved = columns.map((column, i) => {
      const [own, seconds] = [sql.id(column.name), secondsAt(i)]
      return dialect === 'postgres'
        ? sql`${own} = ${own} + ${seconds} * interval '1 second'`
        : sql`${own} = if(${seconds} = 0, ${own}, ${valueOf(column)} + interval ${seconds} second)`
    })
    return sql`set ${sql.join([...moved, ...kept])}`
  }
  // A unique index is checked row by row, so each value moves only after those that are in its way.
  const orderBy = (secondsAt: (i: number) => Sql): Sql[] =>
    columns.flatMap(({ name }, i) =>
      table.indexes.some((index) => index.options.unique && index.columns.some((part) => part.name === name))
        ? sql`case when ${secondsAt(i)} > 0 then ${sql.id(name)} end desc, ${sql.id(name)}`
        : [],
    )
  const joined = sql`${name} join ${shifts} on tagpipe_id = ${id}`
  if (orderBy(shiftName).length === 0) {
    return dialect === 'postgres'
      ? sql`update ${name} ${assigning(shiftName)} from ${shifts} where tagpipe_id = ${id}`
      : sql`update ${joined} ${assigning(shiftName)}`
  }
  if (dialect === 'mysql') {
    const lookUp = (i: number): Sql => sql`(select ${shiftName(i)} from ${shifts} where tagpipe_id = ${id})`
    return sql`update ${name} ${assigning(lookUp)} where ${id} in (select tagpipe_id from ${shifts}) order by ${sql.join(orderBy(lookUp))}`
  }
  return sql`do $$ declare tagpipe record; begin
  for tagpipe in select ${shifts}.* from ${joined} order by ${sql.join(orderBy(shiftName))} loop
    update ${name} ${assigning((i) => sql`tagpipe.${shiftName(i)}`)} where ${id} = tagpipe.tagpipe_id;
  end loop; end $$`
}

/** They skip a column that the ledger has, so even the printed SQL can run twice. */
export function converting(target: Target, columns: readonly Conversion[], settings: string): Sql[] {
  if (columns.length === 0) return []
  const tables = [...new Set(columns.map(({ table }) => table))].map(
    (table, i) =>
      [columns.filter((column) => column.table === table), sql.id(`tagpipe_shifts_${i}`)] as const,
  )
  const drop = sql.raw(target.dialect === 'mysql' ? 'drop temporary table' : 'drop table')
  return [
    ...tables.flatMap(([own, shifts]) => noting(target, own, shifts)),
    ...tables.flatMap(([own, shifts]) => [shifting(target, own, shifts), sql`${drop} ${shifts}`]),
    record(target, columns.map(pathOf), settings),
  ]
}
