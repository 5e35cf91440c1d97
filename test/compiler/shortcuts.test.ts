import { expect, test } from 'vitest'
import * as v from 'tagpipe'
import { enginesOf } from './engines.js'

// The interpreter's containers, its pipeline and compiled code each judge bounds in their own way. Plain arithmetic is the judge.

const RELATIONS = {
  min: (size: number, limit: number) => size >= limit,
  max: (size: number, limit: number) => size <= limit,
  gt: (size: number, limit: number) => size > limit,
  lt: (size: number, limit: number) => size < limit,
  len: (size: number, limit: number) => size === limit,
}
const TEXTS = ['a', '😀', '\ud800', 'a😀'].flatMap((part) =>
  [0, 1, 2, 3, 4, 5, 6, 7].map((n) => part.repeat(n)),
)
const NUMBERS = [-(2 ** 60), -1, -0, 0, 0.5, 1, 1.5, 2, 2.5, 3, 2 ** 53 - 1, 2 ** 53, 2 ** 60]

function expectVerdicts<A>(item: v.Schema, inputs: readonly A[], passes: (input: A) => boolean): void {
  const places: [v.Schema, (input: A) => unknown][] = [
    [v.array(item), (input) => [input]],
    [v.object({ a: item }), (a) => ({ a })],
    [item.pipe(v.check(() => true)), (input) => input],
  ]
  for (const [schema, place] of places) {
    for (const { decode, is } of Object.values(enginesOf(schema))) {
      expect(inputs.filter((input) => decode(place(input))._tag === 'Right')).toEqual(inputs.filter(passes))
      expect(inputs.filter((input) => is(place(input)))).toEqual(inputs.filter(passes))
    }
  }
}

test.each(Object.entries(RELATIONS))('%s counts code points', (name, holds) => {
  for (const limit of [0, 1, 2, 3, 4]) {
    for (const base of [v.string(), v.unknown() as v.Schema<string>]) {
      expectVerdicts(base.pipe(v[name as 'len'](limit)), TEXTS, (text) => holds([...text].length, limit))
    }
  }
})

test.each(['min', 'max', 'gt', 'lt'] as const)('%s compares numbers', (name) => {
  for (const limit of NUMBERS) {
    const holds = (n: number): boolean => RELATIONS[name](n, limit)
    expectVerdicts(v.number().pipe(v[name](limit)), NUMBERS, holds)
    expectVerdicts(v.int().pipe(v[name](limit)), NUMBERS, (n) => Number.isSafeInteger(n) && holds(n))
  }
})

test.each(['min', 'max', 'gt', 'lt'] as const)(
  '%s compares bigints beyond the precision of numbers',
  (name) => {
    const near = [-1n, 0n, 1n, 2n].map((step) => 2n ** 60n + step)
    for (const limit of near) {
      expectVerdicts(v.bigint().pipe(v[name](limit)), near, (n) => RELATIONS[name](Number(n - limit), 0))
    }
  },
)

test('a number must be finite', () => {
  expectVerdicts(v.number(), [1, Infinity, -Infinity, Number.NaN, '1', true], (input) => input === 1)
})

test('pipe names what it got in place of a step', () => {
  expect(() => v.string().pipe(v.int() as never)).toThrow('pipe takes steps, got a schema')
  expect(() => v.string().pipe(undefined as never)).toThrow('pipe takes steps, got undefined')
})
