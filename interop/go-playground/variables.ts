import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as RNEA from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import { getField, isDate, isDictionary } from '../../src/core/value-type.js'
import * as v from '../../src/index.js'
import { createDialect } from './create.js'
import type { CreateOptions } from './dialect.js'

type Tag = (text: string) => v.Rule<unknown>

/** The schema of the Go type that a JavaScript value stands for. Mixed collections hold `any`. */
function schemaOf(value: unknown): v.Schema {
  const itemOf = (items: readonly unknown[]): v.Schema => {
    const kinds = new Set(items.map((item) => (typeof item === 'object' ? 'any' : typeof item)))
    return kinds.size === 1 && !kinds.has('any') ? schemaOf(items[0]) : v.unknown()
  }
  if (typeof value === 'string') return v.string()
  if (typeof value === 'number') return v.number()
  if (typeof value === 'bigint') return v.bigint()
  if (typeof value === 'boolean') return v.boolean()
  if (value instanceof Uint8Array) return v.bytes()
  if (Array.isArray(value)) return v.array(itemOf(Object.values(value)))
  if (isDictionary(value)) return v.record(itemOf(Object.values(value)))
  return isDate(value) ? v.date() : v.unknown()
}

/** Go panics on a rule that does not fit the value. Here the type comes from the data, so that is an issue. */
function tagged(tag: Tag, text: string, value: unknown): v.Schema {
  const step = tag(text)
  try {
    return step(schemaOf(value))
  } catch (error) {
    if (!(error instanceof v.SchemaError)) throw error
    return step(v.unknown())
  }
}

const tagOf = (options: CreateOptions): Tag => createDialect(options).tag as Tag

/** Go's `Var`: judges one value by a tag. For many values of one type, pipe `tag` onto a schema once instead. */
export const validateVar = <A>(value: A, text: string, options: CreateOptions = {}): E.Either<v.Issues, A> =>
  pipe(
    tagged(tagOf(options), text, value).decode(value),
    E.map(() => value),
  )

/** Go's `VarWithValue`: a field rule without a param, such as `eqfield`, compares `value` with `other`. */
export function validateVarWithValue<A>(
  value: A,
  other: unknown,
  text: string,
  options: CreateOptions = {},
): E.Either<v.Issues, A> {
  const pointed = text.replace(
    /(?<=^|[,|])((?:eq|ne|[gl]te?)(?:cs)?field|field(?:contains|excludes))=?(?=$|[,|])/g,
    '$1=other',
  )
  const pair = v.object({ value: tagged(tagOf(options), pointed, value), other: v.unknown() })
  return pipe(
    pair.decode({ value, other }),
    E.bimap(
      RNEA.map((issue) => ({
        ...issue,
        path: issue.path.slice(1),
        ...(issue.tag && { tag: issue.tag.replaceAll('=other', '') }),
      })),
      () => value,
    ),
  )
}

/** The rules of `validateMap`: for each key a tag, or the rules of a nested object or of an array of those. */
export interface MapRules {
  readonly [key: string]: string | MapRules
}

function mapSchema(data: unknown, rules: MapRules, tag: Tag): v.Schema {
  const source = isDictionary(data) ? data : {}
  const fields = Object.entries(rules).map(([key, rule]): [string, v.Schema] => {
    const value = getField(source, key)
    if (typeof rule === 'string') return [key, tagged(tag, rule, value)]
    const items =
      Array.isArray(value) && Object.keys(value).length === value.length ? (value as unknown[]) : undefined
    if (!items) return [key, mapSchema(value, rule, tag)]
    return [key, v.array(v.unknown().pipe(v.chain((item) => mapSchema(item, rule, tag).decode(item))))]
  })
  return v.looseObject(Object.fromEntries(fields))
}

/** Go's `ValidateMap`: judges an object that has no struct. */
export const validateMap = <A>(
  data: A,
  rules: MapRules,
  options: CreateOptions = {},
): E.Either<v.Issues, A> =>
  pipe(
    mapSchema(data, rules, tagOf(options)).decode(data),
    E.map(() => data),
  )
