import { CompiledQuery, type RawBuilder, sql } from 'kysely'
import { readDate } from '../dates.js'
import { factsOf } from '../errors.js'
import { columnNamed, type Table } from '../layout.js'
import { qualified } from '../rows.js'
import { asText } from '../values.js'
import {
  bySpan,
  type Conversion,
  type DateColumn,
  isDate,
  LEDGER,
  secondsOf,
  type Target,
  textOf,
  valueOf,
} from './statements.js'
import type { DoubtfulDate } from './types.js'

// What the migration asks the database. None of it writes.

export async function rowsOf(
  target: Target,
  statement: RawBuilder<unknown> | string,
): Promise<Record<string, unknown>[]> {
  const text = typeof statement === 'string' ? statement : textOf(target, statement)
  return (await target.db.withoutPlugins().executeQuery<Record<string, unknown>>(CompiledQuery.raw(text)))
    .rows
}

const NO_SUCH_TABLE = 1146

/** The names in the ledger, or `undefined` if there is none. A failed query would end PostgreSQL's transaction. */
export async function ledgerOf(target: Target): Promise<string[] | undefined> {
  const ledger = qualified(target.db, LEDGER)
  if (target.dialect === 'postgres') {
    const [row] = await rowsOf(
      target,
      sql`select to_regclass(${sql.lit(textOf(target, sql`${ledger}`))}) is null as absent`,
    )
    if (row!.absent) return undefined
  }
  try {
    return (await rowsOf(target, sql`select name from ${ledger}`)).map(({ name }) => String(name))
  } catch (error) {
    if (factsOf(error).errno === NO_SUCH_TABLE) return undefined
    throw error
  }
}

/** The date fields whose columns keep no offset. The database is asked, since another tool may have made the table. */
export async function zonelessColumns(target: Target, table: Table): Promise<DateColumn[]> {
  const from = qualified(target.db, table.name)
  const found: DateColumn[] = []
  for (const { name } of table.columns.filter(({ content }) => content.kind === 'date')) {
    // `coalesce` gives the type beneath a domain.
    const [row] = await rowsOf(
      target,
      target.dialect === 'postgres'
        ? sql`select cast(pg_typeof(coalesce((select ${sql.id(name)} from ${from} limit 0), null)) as text) as "Type"`
        : sql`show columns from ${from} where Field = ${sql.lit(name)}`,
    )
    if (!row) throw new Error(`the table ${table.name} has no column ${name}`)
    const type = String(row.Type)
    const zoneless =
      target.dialect === 'postgres'
        ? /^(?:date|timestamp without time zone)$/
        : /^(?:date|timestamp|\w*char|\w*text)/
    if (zoneless.test(type)) found.push({ table, name, type })
  }
  return found
}

export async function yearsIn(target: Target, column: DateColumn): Promise<number[]> {
  const from = qualified(target.db, column.table.name)
  const rows = await rowsOf(
    target,
    sql`select distinct extract(year from ${valueOf(column)}) as it from ${from} where ${isDate(target, column)}`,
  )
  // PostgreSQL has no year 0.
  return rows.map(({ it }) => (Number(it) < 0 ? Number(it) + 1 : Number(it)))
}

export async function changesOf(target: Target, column: Conversion): Promise<number> {
  const from = qualified(target.db, column.table.name)
  const [row] = await rowsOf(
    target,
    sql`select count(*) as it from ${from} where ${secondsOf(target, column)} <> 0`,
  )
  return Number(row!.it)
}

export async function doubtsIn(target: Target, column: Conversion): Promise<DoubtfulDate[]> {
  const { table, name, parts } = column
  const doubtful = parts.flatMap(({ spans }) => spans).filter(({ doubt }) => doubt)
  if (doubtful.length === 0) return []
  const id = sql.id(table.columns[0]!.name)
  const number = bySpan(target, column, (span) => doubtful.indexOf(span) + 1)
  const rows = await rowsOf(
    target,
    sql`select concat(${id}) as tagpipe_id, ${asText(columnNamed(table, name), sql.id(name), target.dialect)} as tagpipe_value,
      ${number} as tagpipe_span from ${qualified(target.db, table.name)} where ${number} > 0 order by ${id}`,
  )
  return rows.map((row) => {
    const { doubt, shift, otherShift } = doubtful[Number(row.tagpipe_span) - 1]!
    const stored = readDate(String(row.tagpipe_value))!.getTime()
    return {
      table: table.name,
      column: name,
      id: String(row.tagpipe_id),
      reason: doubt!,
      chosen: new Date(stored + shift),
      ...(otherShift !== undefined && { other: new Date(stored + otherShift) }),
    }
  })
}
