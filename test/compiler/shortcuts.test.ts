import { expect, test } from 'vitest'
import * as v from '../../src/index.js'
import { enginesOf } from './engines.js'

// Containers in the interpreter, and compiled code, each judge bounds in their own way. Plain arithmetic is the judge.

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
  for (const { decode, is } of Object.values(enginesOf(v.array(item)))) {
    expect(inputs.filter((input) => decode([input])._tag === 'Right')).toEqual(inputs.filter(passes))
    expect(inputs.filter((input) => is([input]))).toEqual(inputs.filter(passes))
  }
}

test.each(Object.entries(RELATIONS))('%s counts code points', (name, holds) => {
  for (const limit of [0, 1, 2, 3, 4]) {
    const schema = v.string().pipe(v[name as 'len'](limit))
    expectVerdicts(schema, TEXTS, (text) => holds([...text].length, limit))
  }
})

test.each(['min', 'max', 'gt', 'lt'] as const)('%s compares numbers', (name) => {
  for (const limit of NUMBERS) {
    const holds = (n: number): boolean => RELATIONS[name](n, limit)
    expectVerdicts(v.number().pipe(v[name](limit)), NUMBERS, holds)
    expectVerdicts(v.int().pipe(v[name](limit)), NUMBERS, (n) => Number.isSafeInteger(n) && holds(n))
  }
})

test('a number must be finite', () => {
  expectVerdicts(v.number(), [1, Infinity, -Infinity, Number.NaN, '1', true], (input) => input === 1)
})

test('pipe names what it got in place of a step', () => {
  expect(() => v.string().pipe(v.int() as never)).toThrow('pipe takes steps, got a schema')
  expect(() => v.string().pipe(undefined as never)).toThrow('pipe takes steps, got undefined')
})
