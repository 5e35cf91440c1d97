import { sequenceS } from 'fp-ts/lib/Apply.js'
import * as A from 'fp-ts/lib/Array.js'
import * as E from 'fp-ts/lib/Either.js'
import { flow, pipe } from 'fp-ts/lib/function.js'
import * as NEA from 'fp-ts/lib/NonEmptyArray.js'
import * as O from 'fp-ts/lib/Option.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import * as v from 'tagpipe'
import { describe, expect, it } from 'vitest'

const Age = v.int().pipe(v.min(18))
const Name = v.string().pipe(v.trim(), v.min(1))

const placesOf = (result: E.Either<v.Issues, unknown>): string[] =>
  E.isLeft(result) ? result.left.map(({ path, code }) => `${path.join('.')}:${code}`) : []

describe('decoders in fp-ts', () => {
  it('give the Either of fp-ts', () => {
    expect(Age.decode(20)).toStrictEqual(E.right(20))
    expect(Age.decode(2)).toStrictEqual(E.left([expect.objectContaining({ code: 'min' })]))
  })

  it('build with pipe and flow', () => {
    const tidy = flow(v.trim(), v.min(2))
    expect(pipe(v.string(), tidy).decode(' ab ')).toEqual(E.right('ab'))
    const nextAge = flow(
      Age.decode,
      E.map((age) => age + 1),
    )
    expect(nextAge(20)).toEqual(E.right(21))
  })

  it('chain in Either and TaskEither', async () => {
    expect(pipe(v.json().decode('20'), E.chain(Age.decode))).toEqual(E.right(20))
    expect(await pipe(TE.right(20), TE.chainEitherK(Age.decode))()).toEqual(E.right(20))
    expect(placesOf(await pipe(TE.right(2), TE.chainEitherK(Age.decode))())).toEqual([':min'])
    expect(await pipe(TE.right(20), TE.chain(v.decodeAsync(Age)))()).toEqual(E.right(20))
  })

  it('work in Do notation', () => {
    const person = pipe(
      E.Do,
      E.bind('name', () => Name.decode(' Ann ')),
      E.apS('age', Age.decode(30)),
    )
    expect(person).toEqual(E.right({ name: 'Ann', age: 30 }))
  })

  it('traverse, stopping at the first failure or collecting all', () => {
    const collecting = E.getApplicativeValidation(v.issuesSemigroup)
    expect(E.traverseArray(Age.decode)([20, 30])).toEqual(E.right([20, 30]))
    expect(placesOf(A.traverse(E.Applicative)(Age.decode)([1, 'x']))).toEqual([':min'])
    expect(placesOf(A.traverse(collecting)(Age.decode)([1, 20, 'x']))).toEqual([':min', ':type'])
    expect(placesOf(sequenceS(collecting)({ name: Name.decode(1), age: Age.decode(1) }))).toEqual([
      ':type',
      ':min',
    ])
  })

  it('have an associative Semigroup that keeps order', () => {
    const [a, b, c] = ['a', 'b', 'c'].map((code): v.Issues => [{ path: [], code, params: {}, message: code }])
    const { concat } = v.issuesSemigroup
    expect(concat(concat(a!, b!), c!)).toEqual([...a!, ...b!, ...c!])
    expect(concat(a!, concat(b!, c!))).toEqual([...a!, ...b!, ...c!])
  })
})

describe('option', () => {
  const Person = v.object({ age: v.option(Age) })

  it('is None for an absent value and null, and Some of a valid value', () => {
    expect(Person.decode({})).toStrictEqual(E.right({ age: O.none }))
    expect(Person.decode({ age: null })).toStrictEqual(E.right({ age: O.none }))
    expect(Person.decode({ age: 20 })).toStrictEqual(E.right({ age: O.some(20) }))
    expect(placesOf(Person.decode({ age: 2 }))).toEqual(['age:min'])
  })

  it('keeps falsy values, and wraps one that omitEmpty let past', () => {
    expect(v.option(v.int()).decode(0)).toEqual(E.right(O.some(0)))
    const Email = v.option(v.string().pipe(v.omitEmpty(), v.email()))
    expect(['', null, 'a@b.co'].map((input) => Email.decode(input))).toEqual(
      [O.some(''), O.none, O.some('a@b.co')].map(E.right),
    )
    expect([O.none, O.some('')].map(v.encode(Email))).toEqual([null, ''])
    expect(v.option(v.string().pipe(v.nullIfEmpty())).decode('')).toEqual(E.right(O.none))
  })

  it('encodes', () => {
    const encode = v.encode(v.option(v.numberFromString()))
    expect([O.none, O.some(5)].map(encode)).toEqual([null, '5'])
  })

  it('takes part in cross-field rules as its bare value', () => {
    const Pair = v.object({
      a: v.option(v.string()),
      b: v.option(v.string().pipe(v.requiredWith('a'))),
    })
    expect(Pair.decode({})).toEqual(E.right({ a: O.none, b: O.none }))
    expect(placesOf(Pair.decode({ a: 'x' }))).toEqual(['b:requiredWith'])
  })
})

describe('nonEmptyArray', () => {
  it('refuses an empty array, and judges items', () => {
    const Ages = v.nonEmptyArray(Age)
    expect(pipe(Ages.decode([20, 30]), E.map(NEA.head))).toEqual(E.right(20))
    expect(placesOf(Ages.decode([]))).toEqual([':min'])
    expect(placesOf(Ages.decode([20, 2]))).toEqual(['1:min'])
  })
})

describe('lifting', () => {
  it('takes a function that gives an Either', () => {
    const half = (n: number): E.Either<string, number> => (n % 2 ? E.left('must be even') : E.right(n / 2))
    const Halved = v.object({ n: v.int().pipe(v.chain(half)) })
    expect(Halved.decode({ n: 4 })).toEqual(E.right({ n: 2 }))
    expect(Halved.decode({ n: 3 })).toMatchObject(E.left([{ path: ['n'], message: 'must be even' }]))
  })

  it('continues the path of another decoder', () => {
    const Outer = v.object({ inner: v.unknown().pipe(v.chain(v.object({ age: Age }).decode)) })
    expect(placesOf(Outer.decode({ inner: { age: 1 } }))).toEqual(['inner.age:min'])
  })

  it('takes a function that gives a TaskEither', async () => {
    const load = (id: number): TE.TaskEither<Error, string> =>
      id === 1 ? TE.right('Ann') : TE.left(new Error('is unknown'))
    const decode = v.decodeAsync(v.object({ user: v.int().pipe(v.chainAsync(load)) }))
    expect(await decode({ user: 1 })()).toEqual(E.right({ user: 'Ann' }))
    expect(await decode({ user: 2 })()).toMatchObject(E.left([{ path: ['user'], message: 'is unknown' }]))
  })
})
