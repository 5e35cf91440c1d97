import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import type { StoreError } from 'tagpipe/kysely'
import { brief, right } from '../entity/helpers.js'

export const ok = async <A>(task: TaskEither<unknown, A>): Promise<A> => right(await task())

/** The issues as `path code`, or the tag of any other `Left`. */
export async function failure(task: TaskEither<StoreError, unknown>): Promise<string[] | string> {
  const result = await task()
  if (result._tag === 'Right') return 'Right'
  return result.left._tag === 'Invalid' ? brief(result.left.issues) : result.left._tag
}

export const names = async (task: TaskEither<unknown, { name: string }[]>): Promise<string[]> =>
  (await ok(task)).map(({ name }) => name)
