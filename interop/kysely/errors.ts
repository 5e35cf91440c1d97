import { isErrorOf, markError } from '../../src/core/across-copies.js'
import type { Issue, Issues } from '../../src/core/types.js'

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
    markError(this, 'DatabaseError')
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return isErrorOf(this, DatabaseError, 'DatabaseError', value)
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

export const issuesIn = (error: unknown): readonly Issue[] | undefined =>
  error instanceof Abort ? (error.left as Partial<Invalid> | undefined)?.issues : undefined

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

export const factsOf = (error: unknown): DriverError & { message: string } => {
  const { message, code, errno, constraint, constraint_name, detail }: DriverError = Object(error)
  return { message: String(message ?? error), code, errno, constraint: constraint ?? constraint_name, detail }
}

/** The server has ended the transaction, after this error or after a statement that commits. */
export class TransactionEnded extends Error {
  constructor(cause: unknown) {
    const reason =
      cause === undefined ? 'a statement has committed it or rolled it back' : factsOf(cause).message
    super(`the database has ended the transaction: ${reason}`, { cause })
  }
}

/** A driver's message may quote a value, so `secrets` are taken out of it. */
export function databaseError(error: unknown, secrets: readonly string[]): DatabaseError {
  const { message } = factsOf(error)
  const safe = secrets.reduce(
    (text, secret) => (secret ? text.replaceAll(secret, '<sensitive>') : text),
    message,
  )
  return new DatabaseError(safe, error instanceof TransactionEnded ? (error.cause ?? error) : error)
}

export const SQLITE_UNIQUE = /^(?:SQLITE_\w+: )?UNIQUE constraint failed: (.*)$/s

export function isUniqueViolation(error: unknown): boolean {
  const { code, errno, message } = factsOf(error)
  return code === '23505' || errno === 1062 || SQLITE_UNIQUE.test(message)
}

export function isForeignKeyViolation(error: unknown): boolean {
  const { code, errno, message } = factsOf(error)
  const isMysql = [1216, 1217, 1451, 1452].includes(errno as number)
  // PostgreSQL 18 gives `on delete restrict` a code of its own.
  return (
    code === '23503' ||
    code === '23001' ||
    isMysql ||
    /^(?:SQLITE_\w+: )?FOREIGN KEY constraint failed/.test(message)
  )
}

/** MySQL rolls back the whole transaction of the loser. */
export const isDeadlock = (error: unknown): boolean => factsOf(error).errno === 1213

/** A deadlock, a serialization failure or a locked SQLite file: the same work may succeed later. */
export function isTransient(error: unknown): boolean {
  const { code } = factsOf(error)
  return code === '40P01' || code === '40001' || isDeadlock(error) || String(code).startsWith('SQLITE_BUSY')
}

/** A column's type does not take the value. In MariaDB, JSON that nests too deeply fails a check. */
export function isRefusedValue(error: unknown): boolean {
  const { code, errno } = factsOf(error)
  return (
    /^22\w{3}$/.test(String(code)) ||
    [1264, 1265, 1292, 1366, 1367, 1406, 3140, 4025].includes(errno as number)
  )
}
