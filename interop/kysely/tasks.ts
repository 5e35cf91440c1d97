import * as E from 'fp-ts/lib/Either.js'
import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import { SchemaError } from '../../src/core/schema-error.js'
import { Abort, databaseError } from './errors.js'
import { atomically, calling, type Session } from './session.js'

// Inside the store, an operation gives its result, or throws an `Abort` that holds its `Left`.

export const task =
  <A>(operation: () => Promise<A>): TaskEither<unknown, A> =>
  async () => {
    try {
      return E.right(await operation())
    } catch (error) {
      if (error instanceof Abort) return E.left(error.left)
      throw error
    }
  }

/** Whatever goes wrong while the database is at work is its error, and no issue. */
export async function guarded<T>(work: Promise<T>, secrets: readonly string[] = []): Promise<T> {
  try {
    return await work
  } catch (error) {
    throw error instanceof Abort || error instanceof SchemaError
      ? error
      : new Abort(databaseError(error, secrets))
  }
}

/** Runs the caller's task in a transaction, which a `Left` or an exception rolls back. */
export async function transacting<A>(
  session: Session,
  code: 'rules' | 'transaction',
  work: (inner: Session) => TaskEither<unknown, A>,
): Promise<A> {
  // The caller's own exception must not pass for an error of the database.
  let thrown: { readonly error: unknown } | undefined
  const rollingBackOnLeft = async (inner: Session): Promise<A> => {
    const result = await calling(inner, code, async () => work(inner)()).catch((error: unknown) => {
      thrown = { error }
      throw error
    })
    if (E.isLeft(result)) throw new Abort(result.left)
    return result.right
  }
  return guarded(atomically(session, rollingBackOnLeft)).catch((error: unknown) => {
    throw thrown ? thrown.error : error
  })
}
