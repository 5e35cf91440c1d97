import { sql } from 'kysely'
import { contextOf } from '../../src/core/decoder.js'
import type { Input } from '../../src/core/description.js'
import { equalValues } from '../../src/core/equality.js'
import type { Issue } from '../../src/core/types.js'
import { issueAt, unstorableFault } from '../../src/entity/faults.js'
import { abortWith, factsOf, isRefusedValue } from './errors.js'
import type { Column } from './layout.js'
import { qualified } from './rows.js'
import { atomically, type Session } from './session.js'
import type { Cell, Write } from './write.js'

// `columnType` takes any SQL, and only the database knows what such a column does to a value. So it is asked.

const issuesAt = ({ entity }: Write, cells: readonly Cell[]): Issue[] =>
  cells.map(({ column }) => issueAt(entity, [column.key!], unstorableFault()))

const withoutPadding = (text: string): string => text.replace(/^(-?\d+)(?:\.0+|(\.\d*[1-9])0+)$/, '$1$2')

function isSame({ sqlType }: Column, written: unknown, read: unknown): boolean {
  // A decimal column pads the fraction with zeros, or drops them. It is the same number.
  if (typeof written === 'string' && typeof read === 'string' && /^\s*(?:numeric|dec)/i.test(sqlType)) {
    return withoutPadding(written) === withoutPadding(read)
  }
  return equalValues(written, read, contextOf())
}

/** Undoes the write unless the row that was read after it holds what was written. */
export function requireUnchanged(write: Write, row: Input | undefined): void {
  const isChanged = ({ column, value }: Cell): boolean => {
    if (!column.isCustom || !column.field) return false
    // A row whose id was changed is not found by it.
    return row ? !isSame(column, value, row[column.field.key]) : column.key === 'id'
  }
  abortWith(issuesAt(write, write.cells.filter(isChanged)))
}

/** PostgreSQL does not say which column refused, but refuses a statement with that value alone while it plans it. */
async function isRefusedAlone(
  session: Session,
  { entity }: Write,
  { column, parameter }: Cell,
): Promise<boolean> {
  const target = sql`${qualified(session.db, entity.table)} (${sql.id(column.name)})`
  return atomically(session, ({ db }) =>
    sql`explain insert into ${target} values (${parameter})`.execute(db),
  ).then(() => false, isRefusedValue)
}

/** Turns the error of a column that refused its value into an issue. The write must have been undone. */
export async function blameRefused(session: Session, write: Write, error: unknown): Promise<void> {
  if (!isRefusedValue(error)) return
  const { message } = factsOf(error)
  const isNamed = ({ column: { name, content } }: Cell): boolean =>
    message.includes(`column '${name}' at row`) ||
    message.includes(`.\`${name}\` at row`) ||
    (content.kind === 'json' && message.includes(`\`${write.entity.table}.${name}\` failed`))
  const refused: Cell[] = []
  for (const cell of write.cells) {
    if (session.layout.dialect === 'postgres' ? await isRefusedAlone(session, write, cell) : isNamed(cell)) {
      refused.push(cell)
    }
  }
  abortWith(issuesAt(write, refused))
}
