import * as A from 'fp-ts/lib/Array.js'
import * as E from 'fp-ts/lib/Either.js'
import { flow, pipe } from 'fp-ts/lib/function.js'
import type { NonEmptyArray } from 'fp-ts/lib/NonEmptyArray.js'
import type { Option } from 'fp-ts/lib/Option.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { expectTypeOf, test } from 'vitest'
import * as v from 'tagpipe'

const Age = v.int().pipe(v.min(18))
type Decoded<A> = E.Either<v.Issues, A>

test('decoders compose without a cast', () => {
  expectTypeOf(pipe(E.right('1'), E.chain(Age.decode))).toEqualTypeOf<Decoded<number>>()
  expectTypeOf(flow(Age.decode, E.map(String))(1)).toEqualTypeOf<Decoded<string>>()
  expectTypeOf(pipe(TE.right(1), TE.chainEitherK(Age.decode))).toEqualTypeOf<
    TE.TaskEither<v.Issues, number>
  >()
  expectTypeOf(pipe(TE.right(1), TE.chain(v.decodeAsync(Age)))).toEqualTypeOf<
    TE.TaskEither<v.Issues, number>
  >()
  const collecting = E.getApplicativeValidation(v.issuesSemigroup)
  expectTypeOf(A.traverse(collecting)(Age.decode)([1])).toEqualTypeOf<Decoded<number[]>>()
  const bound = pipe(
    E.Do,
    E.bind('age', () => Age.decode(1)),
    E.apS('name', v.string().decode('')),
  )
  expectTypeOf(bound).toEqualTypeOf<Decoded<{ readonly age: number; readonly name: string }>>()
})

test('option, nonEmptyArray and lifted functions have the types of fp-ts', () => {
  const schema = v.object({
    age: v.option(Age),
    tags: v.nonEmptyArray(v.string()),
    size: v.string().pipe(v.chain((text) => E.right(text.length))),
    user: v.int().pipe(v.chainAsync((id) => TE.right({ id }))),
  })
  expectTypeOf(v.decodeOrThrow(schema)({})).toEqualTypeOf<{
    age: Option<number>
    tags: NonEmptyArray<string>
    size: number
    user: { id: number }
  }>()
  expectTypeOf<v.InputOf<typeof schema>['age']>().toEqualTypeOf<number | null | undefined>()
})
