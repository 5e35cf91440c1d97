import type { Either } from 'fp-ts/lib/Either.js'
import * as v from 'tagpipe'

/** A step with its type forgotten, to reach the checks that JavaScript callers depend on. */
export const untyped = (step: unknown) => step as (schema: v.Schema) => v.Schema

export const issuesIn = (result: Either<v.Issues, unknown>): readonly v.Issue[] =>
  result._tag === 'Left' ? result.left : []

const brief = ({ path, code }: v.Issue): string => (path.length > 0 ? `${path.join('.')}:${code}` : code)

export const issuesOf = (schema: v.Schema, input: unknown, options?: v.DecodeOptions) =>
  issuesIn(schema.decode(input, options))

/** Each issue as `path:code`. Empty when the input is valid. */
export const failures = (schema: v.Schema, input: unknown, options?: v.DecodeOptions): string[] =>
  issuesOf(schema, input, options).map(brief)

export const asyncFailures = async (schema: v.Schema, input: unknown, options?: v.DecodeOptions) =>
  issuesIn(await v.decodeAsync(schema)(input, options)()).map(brief)

export const messages = (schema: v.Schema, input: unknown, options?: v.DecodeOptions): string[] =>
  issuesOf(schema, input, options).map(({ message }) => message)

export const valueOf = <S extends v.Schema>(schema: S, input: unknown, options?: v.DecodeOptions) =>
  v.decodeOrThrow(schema)(input, options)

export function permutations<T>(items: readonly T[]): T[][] {
  if (items.length < 2) return [[...items]]
  return items.flatMap((item, i) =>
    permutations(items.filter((_, j) => j !== i)).map((rest) => [item, ...rest]),
  )
}

/** The object schema of these fields, in every order of declaration. */
export const inEveryOrder = (fields: v.Fields): v.Schema[] =>
  permutations(Object.entries(fields)).map((entries) => v.object(Object.fromEntries(entries)))

/** `innermost` inside `depth` layers. */
export function nested(depth: number, wrap: (inner: unknown) => unknown, innermost?: unknown): unknown {
  let value = innermost
  for (let level = 0; level < depth; level++) value = wrap(value)
  return value
}

/** Counts work, and throws past a budget so that a blow-up fails and does not hang. */
export function budget(limit: number): () => true {
  let spent = 0
  return () => {
    if (++spent > limit) throw new Error(`more than ${limit} calls`)
    return true
  }
}

export const seeded = (numRuns: number) => ({ seed: 20_261_218, numRuns })
