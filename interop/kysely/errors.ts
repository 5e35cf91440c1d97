import type { Issue, Issues } from '../../src/core/types.js'
import type { ForeignKey, Table, TableIndex } from './layout.js'

/** The input was refused, by a rule or by a unique or foreign-key constraint. */
export interface Invalid {
  readonly _tag: 'Invalid'
  readonly issues: Issues
}

/** No row has the id. */
export interface NotFound {
  readonly _tag: 'NotFound'
  readonly entity: string
}

/** The database failed, or holds a row that `row` refuses. */
export class DatabaseError extends Error {
  override name = 'DatabaseError'
  readonly _tag = 'DatabaseError'
  readonly #cause: unknown

  constructor(message: string, cause?: unknown) {
    super(message)
    this.#cause = cause
  }

  /** The driver's own error. It may quote whole rows, so printing this error leaves it out. */
  driverError(): unknown {
    return this.#cause
  }
}

/** The `Left` of a store's operations. */
export type StoreError = Invalid | NotFound | DatabaseError

/** Thrown to end an operation and roll it back. The operation gives `left` as its `Left`. */
export class Abort {
  constructor(readonly left: unknown) {}
}

export function abortWith(issues: readonly Issue[]): void {
  if (issues.length > 0) throw new Abort({ _tag: 'Invalid', issues })
}

export const notFound = (entity: string): Abort => new Abort({ _tag: 'NotFound', entity })

interface DriverError {
  readonly message?: unknown
  readonly code?: unknown
  readonly errno?: unknown
  readonly constraint?: unknown
  readonly constraint_name?: unknown
  readonly detail?: unknown
}

const factsOf = (error: unknown): DriverError & { message: string } => {
  const { message, code, errno, constraint, constraint_name, detail }: DriverError = Object(error)
  return { message: String(message ?? error), code, errno, constraint: constraint ?? constraint_name, detail }
}

/** A driver's message may quote a value, so `secrets` are taken out of it. */
export function databaseError(error: unknown, secrets: readonly string[]): DatabaseError {
  const { message } = factsOf(error)
  const safe = secrets.reduce(
    (text, secret) => (secret ? text.replaceAll(secret, '<sensitive>') : text),
    message,
  )
  return new DatabaseError(safe, error)
}

const SQLITE_UNIQUE = /^(?:SQLITE_\w+: )?UNIQUE constraint failed: (.*)$/s

export function isUniqueViolation(error: unknown): boolean {
  const { code, errno, message } = factsOf(error)
  return code === '23505' || errno === 1062 || SQLITE_UNIQUE.test(message)
}

export function isForeignKeyViolation(error: unknown): boolean {
  const { code, errno, message } = factsOf(error)
  const isMysql = [1216, 1217, 1451, 1452].includes(errno as number)
  return code === '23503' || isMysql || /^(?:SQLITE_\w+: )?FOREIGN KEY constraint failed/.test(message)
}

/** A deadlock, a serialization failure or a locked SQLite file: the same work may succeed later. */
export function isTransient(error: unknown): boolean {
  const { code, errno } = factsOf(error)
  return code === '40P01' || code === '40001' || errno === 1213 || String(code).startsWith('SQLITE_BUSY')
}

/** PostgreSQL and MySQL name the index, and SQLite its columns. MySQL's message starts with the value. */
export function violatedIndex(error: unknown, table: Table): TableIndex | undefined {
  const { constraint, message, detail } = factsOf(error)
  const sqliteColumns = SQLITE_UNIQUE.exec(message)?.[1]
  const uniques = [table.primaryKey, ...table.indexes.filter(({ options }) => options.unique)]
  const isNamed = (index: TableIndex): boolean => {
    const name = index === table.primaryKey ? 'PRIMARY' : index.name
    return (
      constraint === index.name ||
      [name, `${table.name}.${name}`].some((key) => message.endsWith(` for key '${key}'`))
    )
  }
  // A migration may have given the index another name.
  const hasColumns = ({ columns }: TableIndex): boolean =>
    sqliteColumns === columns.map(({ name }) => `${table.name}.${name}`).join(', ') ||
    String(detail).startsWith(`Key (${columns.map(({ name }) => name).join(', ')})=`)
  return uniques.find(isNamed) ?? uniques.find(hasColumns)
}

export function violatedKey(error: unknown, table: Table): ForeignKey | undefined {
  const { constraint, message } = factsOf(error)
  return table.foreignKeys.find(
    ({ name }) => constraint === name || message.includes(`CONSTRAINT \`${name}\``),
  )
}
