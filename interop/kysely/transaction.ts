import { type Kysely, sql } from 'kysely'
import { isTransient } from './errors.js'

/** A database whose tables are known at run time only. */
export type Db = Kysely<Record<string, Record<string, unknown>>>

/** A Kysely instance or a transaction, of any database type. */
export type AnyKysely = Pick<Kysely<unknown>, 'isTransaction' | 'executeQuery' | 'introspection'>

const queues = /* @__PURE__ */ new WeakMap<Db, Promise<unknown>>()

/** A transaction has one connection, on which the savepoints of concurrent operations must not interleave. */
export function inTurn<T>(db: Db, work: () => Promise<T>): Promise<T> {
  if (!db.isTransaction) return work()
  const result = (queues.get(db) ?? Promise.resolve()).then(work, work)
  queues.set(db, result)
  return result
}

const depths = /* @__PURE__ */ new WeakMap<Db, number>()

async function underSavepoint<T>(db: Db, work: (trx: Db) => Promise<T>): Promise<T> {
  // Another handle on the same transaction, with a queue of its own for the work inside.
  const inner: Db = db.withTables()
  const depth = (depths.get(db) ?? 0) + 1
  depths.set(inner, depth)
  const name = sql.id(`tagpipe_${depth}`)
  await sql`savepoint ${name}`.execute(db)
  let result: T
  try {
    result = await work(inner)
  } catch (error) {
    try {
      await sql`rollback to savepoint ${name}`.execute(db)
      await sql`release savepoint ${name}`.execute(db)
    } catch (rollbackError) {
      // After a deadlock MySQL has rolled back the whole transaction, savepoints included.
      if (!isTransient(error)) throw rollbackError
    }
    throw error
  }
  await sql`release savepoint ${name}`.execute(db)
  return result
}

/** Runs the work in a transaction, or under a savepoint when `db` is one already. A throw undoes it. */
export const atomically = <T>(db: Db, work: (trx: Db) => Promise<T>): Promise<T> =>
  db.isTransaction ? inTurn(db, () => underSavepoint(db, work)) : db.transaction().execute(work)

const MAX_ATTEMPTS = 5

/** The same for work that may run again, after a deadlock that has undone nothing else. */
export async function atomicallyRetrying<T>(db: Db, work: (trx: Db) => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await atomically(db, work)
    } catch (error) {
      if (db.isTransaction || attempt === MAX_ATTEMPTS || !isTransient(error)) throw error
      await new Promise((resolve) => setTimeout(resolve, Math.random() * 10 * 2 ** attempt))
    }
  }
}
