// Errors that know which field they are about.

import type { Issue } from '../../core/types.js'
import type { Blame } from '../../steps/fields/check-fields.js'
import { errorsJoin, GoError } from './errors.js'
import type { GoMap, MapKey, Slice } from './values.js'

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
    /** What Go calls the field that it is about, and any other text that may be that. */
    readonly names: readonly string[] = [],
  ) {
    super(before + (cause?.message ?? '') + after, cause ? [cause] : [])
  }
}

/** Its library chose its path, so the paths that were guessed for the errors inside it do not count. */
class Keyed extends Context {}

/** An error about the field at a path. */
export const newError = (message: string, ...path: PathKey[]): GoError => new Context(message, null, '', path)

const issues = /* @__PURE__ */ new WeakMap<GoError, Blame>()

/** The error of a rule in a tag. It keeps the rule's code and params, unless Go puts words around it. */
export function errorOfIssue({ code, message, params, tag }: Issue, path: readonly PathKey[]): GoError {
  const error = newError(message, ...path)
  issues.set(error, { code, params, ...(tag !== undefined && { tag }) })
  return error
}

/** An error with words around its cause, as `%w` makes. Each error that the cause joins gets them. */
export const wrapError = (before: string, cause: GoError | null, after = ''): GoError =>
  new Context(cause ? before : before.replace(/:? $/, '') || (after ? '' : 'is invalid'), cause, after, [])

/** The error of a part of a value, as an error of the whole. */
export const errorAt = (error: GoError | null, ...path: PathKey[]): GoError | null =>
  error && new Context('', error, '', path)

/** An error of ozzo-validation, under the key of the field or the item whose rules gave it. */
export const errorUnder = (error: GoError | null, ...path: PathKey[]): GoError | null =>
  error && new Keyed('', error, '', path)

/** The errors for the items of a slice or a map, each under its index or key, joined. */
export const errorsUnder = <T>(
  items: Slice<T> | GoMap<T>,
  errorOf: (item: T) => GoError | null,
): GoError | null =>
  errorsJoin(
    Object.entries<T>(items ?? {}).map(([key, item]) =>
      errorUnder(errorOf(item), Array.isArray(items) ? Number(key) : key),
    ),
  )

/** What `Map` of ozzo-validation says of the keys that it has no rules for. */
export const unexpectedKeys = (map: GoMap<unknown>, expected: readonly string[]): GoError | null =>
  errorsJoin(
    Object.keys(map ?? {}).map((key) =>
      expected.includes(key) ? null : errorUnder(newError('key not expected'), key),
    ),
  )

/** An error about the field that one of these names, such as `confirm` or `lines[2].sku`, if the schema has it. */
export const errorFor = (error: GoError | null, ...names: string[]): GoError | null =>
  error && new Context('', error, '', [], names)

/** The errors for the items of a slice, joined. A text may start with the name of its field. */
export const errorsOf = <T>(items: Slice<T>, errorOf: (item: T) => GoError | null): GoError | null =>
  errorsJoin(
    items?.map((item) =>
      typeof item === 'string' ? errorFor(errorOf(item), item.split(/:? /, 1)[0]!) : errorOf(item),
    ),
  )

/** The errors for the entries of a map, each about the field that its key names, joined. */
export const errorsByName = <T>(map: GoMap<T>, errorOf: (item: T) => GoError | null): GoError | null =>
  errorsJoin(Object.entries(map ?? {}).map(([name, item]) => errorFor(errorOf(item), name)))

const EMPTY_GROUP = /* @__PURE__ */ new GoError('is invalid')

/** `ErrorOrNil` of hashicorp's multierror. */
export function groupOrNil(group: GoError | null): GoError | null {
  let inner = group
  while (inner instanceof Context && inner.path.length > 0 && inner.causes[0]) inner = inner.causes[0]
  return inner === EMPTY_GROUP ? null : group
}

/** `Append` of hashicorp's multierror, which is not nil even if it has no errors. */
export const groupErrors = (errors: Slice<GoError | null>): GoError =>
  errorsJoin(errors?.map(groupOrNil)) ?? EMPTY_GROUP

/** What `wrap` makes of an error, or nil for nil. */
export const ifError = (error: GoError | null, wrap: (error: GoError) => GoError | null): GoError | null =>
  error && wrap(error)

/** An error that is joined to itself again and again doubles each time. */
const MAX_ISSUES = 10_000

/** An issue, with what Go calls its field, the innermost name first. */
export interface NamedBlame extends Blame {
  readonly path: readonly (string | number)[]
  readonly message: string
  readonly names: readonly string[]
}

/** The issues of an error, in order. A loop can nest errors deeper than calls can, so it does not recurse. */
export function blamesOf(error: GoError | null): NamedBlame[] {
  const found: NamedBlame[] = []
  const start = { before: '', after: '', path: [] as readonly PathKey[], names: [] as readonly string[] }
  const open = error ? [{ error, ...start, isKeyed: false }] : []
  for (let next; found.length < MAX_ISSUES && (next = open.pop());) {
    const own = next.error instanceof Context ? next.error : undefined
    const { causes, message } = next.error
    const isKeyed = next.isKeyed || own instanceof Keyed
    const path =
      own?.path.length && (own instanceof Keyed || !isKeyed) ? [...next.path, ...own.path] : next.path
    const names = own?.names.length ? [...own.names, ...next.names] : next.names
    // An error of the library has its cause's words in its own.
    const isJoin = own ? causes.length > 0 : causes.length > 1 || causes[0]?.message === message
    const rule = next.before || next.after ? undefined : issues.get(next.error)
    if (!isJoin)
      found.push({ ...rule, message: next.before + message + next.after, path: path.map(keyOf), names })
    const [before, after] = [next.before + (own?.before ?? ''), (own?.after ?? '') + next.after]
    for (const cause of isJoin ? causes.toReversed() : [])
      open.push({ error: cause, before, after, path, names, isKeyed })
  }
  return found
}
