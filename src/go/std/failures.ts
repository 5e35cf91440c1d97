// Errors that know which field they are about.

import type { Blame } from '../../steps/fields/check-fields.js'
import { GoError } from './errors.js'
import type { MapKey } from './values.js'

/** A key or an index on the way to a field. */
export type PathKey = MapKey

export const keyOf = (key: PathKey): string | number => (typeof key === 'number' ? key : String(key))

/** Adds words and keys to each issue of its cause. Without a cause it is an issue. */
class Context extends GoError {
  constructor(
    readonly before: string,
    cause: GoError | null,
    readonly after: string,
    readonly path: readonly PathKey[],
  ) {
    super(before + (cause?.message ?? '') + after, cause ? [cause] : [])
  }
}

/** An error about the field at a path. */
export const newError = (message: string, ...path: PathKey[]): GoError => new Context(message, null, '', path)

/** An error with words around its cause, as `%w` makes. Each error that the cause joins gets them. */
export const wrapError = (before: string, cause: GoError | null, after = ''): GoError =>
  new Context(cause ? before : before.replace(/:? $/, '') || (after ? '' : 'is invalid'), cause, after, [])

/** The error of a part of a value, as an error of the whole. */
export const errorAt = (error: GoError | null, ...path: PathKey[]): GoError | null =>
  error && new Context('', error, '', path)

/** What `wrap` makes of an error, or nil for nil. */
export const ifError = (error: GoError | null, wrap: (error: GoError) => GoError | null): GoError | null =>
  error && wrap(error)

/** An error that is joined to itself again and again doubles each time. */
const MAX_ISSUES = 10_000

/** The issues of an error, in order. A loop can nest errors deeper than calls can, so it does not recurse. */
export function blamesOf(error: GoError | null): Blame[] {
  const found: Blame[] = []
  const open = error ? [{ error, before: '', after: '', path: [] as readonly PathKey[] }] : []
  for (let next; found.length < MAX_ISSUES && (next = open.pop());) {
    const own = next.error instanceof Context ? next.error : undefined
    const { causes, message } = next.error
    const path = own?.path.length ? [...next.path, ...own.path] : next.path
    // An error of the library has its cause's words in its own.
    const isJoin = own ? causes.length > 0 : causes.length > 1 || causes[0]?.message === message
    if (!isJoin) found.push({ message: next.before + message + next.after, path: path.map(keyOf) })
    const [before, after] = [next.before + (own?.before ?? ''), (own?.after ?? '') + next.after]
    for (const cause of isJoin ? causes.toReversed() : []) open.push({ error: cause, before, after, path })
  }
  return found
}
