import { CompiledQuery, type ConnectionProvider } from 'kysely'
import type { Dialect } from '../../src/entity/marks.js'
import { factsOf, isDeadlock, TransactionEnded } from './errors.js'

// A server may end a transaction by itself. MySQL and SQLite then commit each later statement, and PostgreSQL
// answers a commit with a silent rollback. So every statement passes here, one at a time.

interface Transaction {
  readonly connection: ConnectionProvider
  readonly dialect: Dialect
  ended?: TransactionEnded
  /** In PostgreSQL, the error that no rollback to a savepoint is known to have undone. */
  failure?: unknown
}

/** A transaction, or a savepoint in one. */
export interface Scope {
  readonly transaction: Transaction
  readonly parent?: Scope
  readonly depth: number
  /** The caller began it, and may use it where a store does not see. */
  readonly isForeign?: boolean
  queue: Promise<unknown>
  isOpen: boolean
}

export const scopeOn = (connection: ConnectionProvider, dialect: Dialect, isForeign: boolean): Scope => ({
  transaction: { connection, dialect },
  depth: 0,
  isForeign,
  queue: Promise.resolve(),
  isOpen: true,
})

export const nearestOpen = (scope: Scope | undefined): Scope | undefined =>
  !scope || scope.isOpen ? scope : nearestOpen(scope.parent)

/** A statement must not fall inside another operation's savepoint, whose rollback would take it along. */
function inTurn<T>(scope: Scope, work: () => Promise<T>): Promise<T> {
  const result = scope.queue.then(work, work)
  scope.queue = result
  return result
}

/** Sends a statement at once, whatever has become of the transaction. */
export const run = async ({ connection }: Transaction, statement: string): Promise<unknown> =>
  connection.provideConnection((it) => it.executeQuery(CompiledQuery.raw(statement)))

async function succeeds(transaction: Transaction, ...statements: string[]): Promise<boolean> {
  try {
    for (const statement of statements) await run(transaction, statement)
    return true
  } catch {
    return false
  }
}

/** Asks MySQL or SQLite. A lost transaction is replaced by an empty one, for its owner to roll back. */
async function noteIfEnded(transaction: Transaction, cause?: unknown): Promise<void> {
  if (transaction.ended) return
  const isEnded =
    transaction.dialect === 'sqlite'
      ? await run(transaction, 'begin').then(
          () => true,
          (error) => !factsOf(error).message.includes('within a transaction'),
        )
      : isDeadlock(cause) || !(await succeeds(transaction, 'savepoint tagpipe', 'release savepoint tagpipe'))
  if (!isEnded) return
  transaction.ended = new TransactionEnded(cause)
  if (transaction.dialect === 'mysql') await succeeds(transaction, 'start transaction read only')
}

/** MySQL commits before most other statements, such as `create table`. */
const NEVER_COMMITS =
  /^[\s(]*(?:\/\*.*?\*\/\s*)?(?:select|insert|update|delete|with|savepoint|release|rollback to)\b/i

async function send<T>(transaction: Transaction, statement: string, execute: () => Promise<T>): Promise<T> {
  if (transaction.ended) throw transaction.ended
  let result: T
  try {
    result = await execute()
  } catch (error) {
    if (transaction.dialect === 'postgres') transaction.failure ??= error
    else await noteIfEnded(transaction, error)
    throw error
  }
  transaction.failure = undefined
  if (transaction.dialect === 'mysql' && !NEVER_COMMITS.test(statement)) await noteIfEnded(transaction)
  return result
}

export const sendIn = <T>(
  scope: Scope,
  statement: string,
  execute: (on: ConnectionProvider) => Promise<T>,
): Promise<T> =>
  inTurn(scope, () => send(scope.transaction, statement, () => execute(scope.transaction.connection)))

/** Runs the work and whatever it has left waiting, and throws unless all of it can still be committed. */
export async function completing<T>(scope: Scope, work: () => Promise<T>): Promise<T> {
  const { transaction } = scope
  let result: T
  try {
    result = await work()
  } finally {
    for (let last; last !== scope.queue;) await (last = scope.queue).catch(() => {})
    scope.isOpen = false
  }
  if (transaction.ended) throw transaction.ended
  if (transaction.failure && !(await succeeds(transaction, 'select 1'))) {
    throw new TransactionEnded(transaction.failure)
  }
  return result
}

export const underSavepoint = <T>(parent: Scope, work: (scope: Scope) => Promise<T>): Promise<T> =>
  inTurn(parent, async () => {
    const { transaction } = parent
    const scope: Scope = {
      transaction,
      parent,
      depth: parent.depth + 1,
      queue: Promise.resolve(),
      isOpen: true,
    }
    const command = (verb: string): Promise<unknown> => {
      const statement = `${verb} tagpipe_${scope.depth}`
      return send(transaction, statement, () => run(transaction, statement))
    }
    if (parent.isForeign && transaction.dialect !== 'postgres') await noteIfEnded(transaction)
    await command('savepoint')
    try {
      const result = await completing(scope, () => work(scope))
      await command('release savepoint')
      return result
    } catch (error) {
      try {
        await command('rollback to savepoint')
        await command('release savepoint')
      } catch (rollbackError) {
        transaction.ended ??= new TransactionEnded(rollbackError)
      }
      throw error
    }
  })
