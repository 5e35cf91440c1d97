import { sql } from 'kysely'
import { factsOf, SQLITE_UNIQUE } from './errors.js'
import type { ForeignKey, Table } from './layout.js'
import { qualified } from './rows.js'
import type { Session } from './session.js'

// Which constraint a driver's error is about. A migration or another tool may have named it otherwise than we would.

/** MySQL names only the index, after the value. A failed statement leaves its transaction usable. */
async function mysqlColumns({ db }: Session, table: Table, message: string): Promise<string[]> {
  const statement = sql<{
    Key_name: string
    Column_name: string
  }>`show index from ${qualified(db, table.name)}`
  const { rows } = await statement.execute(db)
  return rows
    .filter(({ Key_name: name }) =>
      [name, `${table.name}.${name}`].some((key) => message.endsWith(` for key '${key}'`)),
    )
    .map((row) => row.Column_name)
}

async function uniqueColumns(session: Session, table: Table, error: unknown): Promise<string[]> {
  const { constraint, message, detail } = factsOf(error)
  if (session.layout.dialect === 'mysql') return mysqlColumns(session, table, message)
  const named = [table.primaryKey, ...table.indexes].find(({ name }) => name === constraint)
  if (named) return named.columns.map(({ name }) => name)
  const list = SQLITE_UNIQUE.exec(message)?.[1] ?? /^[^(]*\((.*?)\)=/.exec(String(detail))?.[1] ?? ''
  return list.split(', ').map((name) => name.replace(`${table.name}.`, '').replace(/^"(.*)"$/, '$1'))
}

/** The fields and edges of the unique index that was violated. None if it is on an expression. */
export async function takenKeys(session: Session, table: Table, error: unknown): Promise<string[]> {
  const names = await uniqueColumns(session, table, error)
  return names.flatMap((name) => table.columns.find((column) => column.name === name)?.key ?? [])
}

export function violatedKey(error: unknown, table: Table): ForeignKey | undefined {
  const { constraint, message, detail } = factsOf(error)
  const column =
    /FOREIGN KEY \(`(.*?)`\)/.exec(message)?.[1] ?? /^[^(]*\("?(.*?)"?\)=/.exec(String(detail))?.[1]
  return table.foreignKeys.find((key) => constraint === key.name || column === key.column.name)
}
