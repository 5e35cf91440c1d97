import { type InsertQueryBuilder, type InsertResult, sql } from 'kysely'
import { factsOf } from './errors.js'
import { hashOf } from './identifiers.js'
import type { Session } from './session.js'
import { run } from './transaction.js'

// The insert of an upsert in MySQL, where plain inserts of one key deadlock. Inside a transaction of the caller,
// nothing could try again.

type Insert = InsertQueryBuilder<Record<string, Record<string, unknown>>, string, InsertResult>

const SUBQUERY_GAVE_SEVERAL_ROWS = 1242

/**
 * A plain insert that meets a duplicate takes a shared lock on it, so no two of them can go on to change the row.
 * `on duplicate key update` takes an exclusive lock. Its assignment fails on purpose, so that nothing changes.
 */
function insertOrLock(insert: Insert, idColumn: string): Promise<InsertResult> {
  const id = sql.id(idColumn)
  return insert
    .onDuplicateKeyUpdate({ [idColumn]: sql`(select ${id} union all select ${id})` })
    .executeTakeFirstOrThrow()
    .catch((error: unknown) => {
      if (factsOf(error).errno !== SUBQUERY_GAVE_SEVERAL_ROWS) throw error
      // Only the plain one names the index.
      return insert.executeTakeFirstOrThrow()
    })
}

/** MySQL sees no deadlock that a named lock is part of, so after this long the insert goes ahead without it. */
const MOST_SECONDS_IN_QUEUE = 3

/** Inserts that wait for a row deadlock if it is rolled back. So they queue for a named lock, and only one waits. */
export async function insertContested(
  { db, scope, upserting }: Session,
  insert: Insert,
  idColumn: string,
): Promise<InsertResult> {
  if (!scope?.parent) return insertOrLock(insert, idColumn)
  const name = `'tagpipe_${hashOf(upserting!.key)}'`
  // A cluster may refuse named locks.
  const ignore = (): void => {}
  await sql.raw(`select get_lock(${name}, ${MOST_SECONDS_IN_QUEUE})`).execute(db).catch(ignore)
  try {
    return await insertOrLock(insert, idColumn)
  } finally {
    // It belongs to the connection, so it must be released even if the transaction has ended.
    await run(scope.transaction, `select release_lock(${name})`).catch(ignore)
  }
}
