import * as E from 'fp-ts/lib/Either.js'
import { flow, pipe } from 'fp-ts/lib/function.js'
import { expectTypeOf, test } from 'vitest'
import * as v from 'tagpipe'
import { de } from 'tagpipe/locales/de'
import { translate } from 'tagpipe'

test('issues that are not empty stay so', () => {
  const result = pipe(v.int().decode(1), E.mapLeft(translate(de)))
  expectTypeOf(result).toEqualTypeOf<E.Either<v.Issues, number>>()
  expectTypeOf(translate(de)([] as v.Issue[])).toEqualTypeOf<readonly v.Issue[]>()
})

test('it composes with the other reporters', () => {
  const result = pipe(v.int().decode(1), E.mapLeft(flow(translate(de), v.report)))
  expectTypeOf(result).toEqualTypeOf<E.Either<string, number>>()
})

test('plural forms need "other"', () => {
  // @ts-expect-error: there is no form for most counts
  translate(de, { messages: { min: { one: 'x' } } })
})

test('withLocale keeps the types of its schema', () => {
  const schema = v.object({ age: v.numberFromString() }).pipe(v.withLocale(de, { labels: { age: 'Alter' } }))
  expectTypeOf(schema.decode({})).toEqualTypeOf<E.Either<v.Issues, { age: number }>>()
  expectTypeOf<v.InputOf<typeof schema>>().toEqualTypeOf<{ age: string }>()
  // @ts-expect-error: a locale is imported, not named
  v.withLocale('de')
})
