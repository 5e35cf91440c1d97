import type { Either } from 'fp-ts/lib/Either.js'
import type { Issue, Issues } from 'tagpipe'

export function right<A>(result: Either<unknown, A>): A {
  if (result._tag === 'Right') return result.right
  throw result.left instanceof Error ? result.left : new Error(JSON.stringify(result.left))
}

/** Each issue as `path code`. */
export const brief = (issues: readonly Issue[]): string[] =>
  issues.map(({ path, code }) => `${path.join('.')} ${code}`)

export const issuesOf = (result: Either<Issues, unknown>): string[] =>
  result._tag === 'Left' ? brief(result.left) : []
