import { SchemaError } from '../../../src/core/schema-error.js'
import type { AnyGraph } from '../../../src/entity/graph.js'
import type { Dialect } from '../../../src/entity/marks.js'
import type { AnyKysely, Db } from '../executor.js'
import { refuseRenaming } from '../identifiers.js'
import { type Layout, layoutOf } from '../layout.js'
import { checkOptions, partsOf } from './origins.js'
import {
  type Conversion,
  converting,
  createLedger,
  opening,
  pathOf,
  type Target,
  textOf,
} from './statements.js'
import { changesOf, doubtsIn, ledgerOf, rowsOf, yearsIn, zonelessColumns } from './survey.js'
import type { DateMigration, DateMigrationOptions, DoubtfulDate } from './types.js'

export type { DateMigration, DateMigrationOptions, DoubtfulDate, RowCondition } from './types.js'

// The first release left a Date to the driver, which wrote its own zone's clock time. Later ones write and read UTC.

/** SQLite has always held UTC. */
const NOTHING: DateMigration = { columns: [], done: [], doubts: [], sql: [] }

function checked(db: AnyKysely, entities: AnyGraph, dialect: Dialect, options: DateMigrationOptions): Layout {
  if (typeof db?.executeQuery !== 'function')
    throw new SchemaError('a migration needs a Kysely instance first')
  const layout = layoutOf(entities, dialect)
  refuseRenaming(db as Db)
  checkOptions(options, layout)
  return layout
}

/** Also gives the statements that are left once the transaction is open. */
async function planned(
  target: Target,
  { tables }: Layout,
  options: DateMigrationOptions,
): Promise<[DateMigration, string[]]> {
  const ledger = (await ledgerOf(target)) ?? []
  const thisYear = new Date().getUTCFullYear()
  const [conversions, done]: [Conversion[], string[]] = [[], []]
  for (const table of tables.values()) {
    for (const column of await zonelessColumns(target, table)) {
      if (ledger.includes(pathOf(column))) {
        done.push(pathOf(column))
        continue
      }
      const years = [...new Set([...(await yearsIn(target, column)), thisYear, thisYear + 1])]
      const parts = partsOf(target, column, years, options)
      if (parts.length > 0) conversions.push({ ...column, parts })
    }
  }
  const columns: DateMigration['columns'][number][] = []
  let doubts: DoubtfulDate[] = []
  for (const conversion of conversions) {
    const { table, name, type } = conversion
    columns.push({ table: table.name, column: name, type, changes: await changesOf(target, conversion) })
    doubts = doubts.concat(await doubtsIn(target, conversion))
  }
  const { driverZone, serverZone, days } = options
  const work = converting(target, conversions, JSON.stringify({ driverZone, serverZone, days })).map((it) =>
    textOf(target, it),
  )
  const before = target.dialect === 'mysql' ? [textOf(target, createLedger(target))] : []
  const sql = [...before, 'begin', ...opening(target).map((it) => textOf(target, it)), ...work, 'commit']
  return [{ columns, done, doubts, sql: work.length > 0 ? sql : [] }, work]
}

/** Says what `migrateDates` would change, and gives its SQL. It only reads. */
export async function planDateMigration(
  db: AnyKysely,
  entities: AnyGraph,
  dialect: Dialect,
  options: DateMigrationOptions,
): Promise<DateMigration> {
  const layout = checked(db, entities, dialect, options)
  return dialect === 'sqlite' ? NOTHING : (await planned({ db: db as Db, dialect }, layout, options))[0]
}

/**
 * Converts to UTC the dates that the first release (commit 7f5fbde) stored in local time, all or none. It notes each
 * column in the table `tagpipe_date_migrations`, and never converts one twice.
 */
export async function migrateDates(
  db: AnyKysely,
  entities: AnyGraph,
  dialect: Dialect,
  options: DateMigrationOptions,
): Promise<DateMigration> {
  const layout = checked(db, entities, dialect, options)
  if (dialect === 'sqlite') return NOTHING
  const outer: Target = { db: db as Db, dialect }
  if (dialect === 'mysql' && !(await ledgerOf(outer))) {
    if (db.isTransaction)
      throw new SchemaError(
        "MySQL would commit the transaction to create the migration's own table: pass the database itself",
      )
    await rowsOf(outer, createLedger(outer))
  }
  const run = async (on: Db): Promise<DateMigration> => {
    const target: Target = { db: on, dialect }
    for (const statement of opening(target)) await rowsOf(target, statement)
    const [migration, work] = await planned(target, layout, options)
    for (const statement of work) await rowsOf(target, statement)
    return migration
  }
  return db.isTransaction ? run(outer.db) : outer.db.transaction().execute(run)
}
