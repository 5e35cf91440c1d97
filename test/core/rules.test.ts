import { describe, expect, test } from 'vitest'
import { goArray } from 'tagpipe/go'
import * as v from 'tagpipe'
import { failures, issuesOf, messages, untyped } from './helpers.js'

const [text, number, list] = [v.string(), v.number(), v.array(v.unknown())]
const day = (n: number): Date => new Date(Date.UTC(2026, 0, n))

describe.each<[code: string, base: v.Schema, rule: unknown, good: unknown[], bad: unknown[]]>([
  ['min', number, v.min(2), [2, 3], [1.99]],
  ['min', text, v.min(2), ['ab', '😀😀', 'e\u0301', '\ud800\ud800'], ['a', '😀']],
  ['min', list, v.min(1), [[0]], [[]]],
  ['min', v.bigint(), v.min(2n ** 64n), [2n ** 64n], [2n ** 64n - 1n]],
  ['min', v.date(), v.min(day(2)), [day(2)], [day(1)]],
  ['min', v.record(number), v.min(1), [{ a: 1 }], [{}]],
  ['max', text, v.max(2), ['😀😀', ''], ['abc']],
  ['max', v.setOf(number), v.max(1), [new Set([1])], [new Set([1, 2])]],
  ['max', v.bytes(), v.max(1), [Uint8Array.of(9)], [Uint8Array.of(0, 0)]],
  ['max', v.unknown(), v.max(1), [1, 'a', [0]], [2, 'ab', true, NaN]],
  ['len', text, v.len(2), ['ab', '😀😀'], ['😀', 'abcd']],
  ['gt', number, v.gt(0), [0.1], [0, -0]],
  ['gte', v.bigint(), v.gte(1), [1n], [0n]],
  ['lt', text, v.lt(2), ['😀'], ['ab']],
  ['lte', number, v.lte(-1), [-1], [0]],
  ['minBytes', text, v.minBytes(4), ['😀', 'éé', '€a'], ['abc', '€']],
  ['maxBytes', text, v.maxBytes(3), ['€', '\ud800'], ['😀', 'éé']],
  ['eq', text, v.eq('a'), ['a'], ['A']],
  ['eq', text, v.eq('é.', { ignoreCase: true }), ['É.'], ['éx', 'é.\n']],
  ['eq', v.date(), v.eq(day(1)), [day(1)], [day(2)]],
  ['eq', v.bigint(), v.eq(1), [1n], [2n]],
  ['ne', v.boolean(), v.ne(false), [true], [false]],
  ['oneOf', text, v.oneOf('a', 'b'), ['a', 'b'], ['', 'ab']],
  ['oneOf', number, v.oneOf([1, 2, 3, 4, 5, 6, 7, 8, 9, 0]), [9, -0], [10]],
  ['noneOf', text, v.noneOf(['root'], { ignoreCase: true }), ['roots'], ['ROOT']],
  ['pattern', text, v.pattern(/^a/g), ['a', 'a', 'ab'], ['ba']],
  ['contains', text, v.contains('.'), ['a.b'], ['ab']],
  ['excludes', text, v.excludes('ab'), ['ba'], ['cab']],
  ['containsAny', text, v.containsAny('^a-c]😀'), ['-', ']', '😀'], ['b', '😁']],
  ['excludesAll', text, v.excludesAll('<>'), ['a'], ['a>']],
  ['startsWith', text, v.startsWith('a'), ['ab'], ['ba']],
  ['startsNotWith', text, v.startsNotWith('a'), ['ba'], ['ab']],
  ['endsWith', text, v.endsWith('a'), ['ba'], ['ab']],
  ['endsNotWith', text, v.endsNotWith('a'), ['ab'], ['ba']],
  ['multipleOf', number, v.multipleOf(0.01), [19.99, 0.3, -0.07, 0, 1e21], [0.001, 0.1 + 0.2, 1e-7]],
  ['multipleOf', v.bigint(), v.multipleOf(3), [3n * 10n ** 30n], [10n ** 30n]],
  ['never', v.unknown(), v.never(), [], [0, '']],
  ['unique', v.record(number), v.unique(), [{ a: 1, b: 2 }], [{ a: 1, b: 1 }]],
  [
    'unique',
    list,
    v.unique('id.n'),
    [[{ id: { n: 1 } }, { id: { n: 2 } }]],
    [[{ id: { n: 1 } }, { id: { n: 1, x: 0 } }]],
  ],
  ['unique', v.array(text), v.unique((item: string) => item.length), [['a', 'bb']], [['a', 'b']]],
])('%s (row %#)', (code, base, rule, good, bad) => {
  test('judges', () => {
    const schema = untyped(rule)(base)
    for (const input of good) expect(failures(schema, input)).toEqual([])
    for (const input of bad) expect(failures(schema, input)).toEqual([code])
  })

  test('lets nil through, inside or outside nullish', () => {
    for (const schema of [untyped(rule)(v.nullish(base)), v.nullish(untyped(rule)(base))]) {
      expect([...failures(schema, undefined), ...failures(schema, null)]).toEqual([])
    }
  })
})

test('an issue names its rule and limit', () => {
  expect(issuesOf(v.int().pipe(v.min(18)), 17)).toEqual([
    { path: [], code: 'min', params: { min: 18 }, message: 'must be at least 18' },
  ])
  expect(messages(list.pipe(v.min(1)), [])).toEqual(['must have at least 1 item'])
  expect(issuesOf(v.bigint().pipe(v.max(1n)), 2n)[0]!.params).toEqual({ max: '1' })
})

test('a size is judged though items have failed', () => {
  expect(failures(v.array(number).pipe(v.max(1)), [1, 'a'])).toEqual(['1:type', 'max'])
})

describe('unique', () => {
  const isUnique = (...items: unknown[]): boolean => v.is(list.pipe(v.unique()))(items)

  test.each<[unknown, unknown]>([
    [0, -0],
    [
      { a: 1, b: [2] },
      { b: [2], a: 1 },
    ],
    [day(1), day(1)],
    [new Set([1, 2]), new Set([2, 1])],
    [new Map([[1, {}]]), new Map([[1, {}]])],
    [Uint8Array.of(1), Uint8Array.of(1)],
    [{}, Object.create(null)],
  ])('%o repeats %o', (a, b) => expect(isUnique(a, b)).toBe(false))

  test.each<[unknown, unknown]>([
    [1, '1'],
    [null, undefined],
    [
      [1, 2],
      [2, 1],
    ],
    [[], {}],
    [['a,b'], ['a', 'b']],
    [{ a: 1 }, { a: '1' }],
    [day(1), day(1).getTime()],
    [new URL('https://a.example'), new URL('https://b.example')],
  ])('%o differs from %o', (a, b) => expect(isUnique(a, b)).toBe(true))

  test('sees filtered items, runs when they fail rules, and not when they have the wrong type', () => {
    const schema = v.array(text.pipe(v.trim(), v.max(1))).pipe(v.unique())
    expect(failures(schema, ['a', ' a', 'bb'])).toEqual(['2:max', 'unique'])
    expect(failures(schema, [1, 1])).toEqual(['0:type', '1:type'])
  })
})

describe('presence', () => {
  const samples = [undefined, null, '', 0, false, [], 'a']
  const rejected = (rule: unknown): unknown[] =>
    samples.filter((input) => !v.is(untyped(rule)(v.unknown()))(input))

  test('empty is undefined, null or the empty string', () => {
    expect(rejected(v.required())).toEqual([undefined, null, ''])
    expect(rejected(v.excluded())).toEqual([0, false, [], 'a'])
  })

  test("Go's zero is a rule of its own, and an option", () => {
    expect(rejected(v.nonZero())).toEqual([undefined, null, '', 0, false])
    expect(rejected(v.required({ empty: 'nil' }))).toEqual([undefined, null])
    expect(rejected(v.required({ empty: 'zeroOrEmpty' }))).toEqual([undefined, null, '', 0, false, []])
    expect(failures(v.object({ a: number }).pipe(v.nonZero()), { a: 0 })).toEqual(['nonZero'])
  })

  test('a part of the wrong type is not zero', () => {
    for (const a of [v.object({ b: number }), goArray(2, number)]) {
      expect(failures(v.object({ a }).pipe(v.nonZero()), { a: 1 })).toEqual(['a:type'])
    }
  })

  test('under empty: go, a nullable value is a pointer', () => {
    expect(failures(number.pipe(v.required({ empty: 'go' })), 0)).toEqual(['required'])
    expect(failures(v.nullable(number).pipe(v.required({ empty: 'go' })), 0)).toEqual([])
  })

  test('optional outside required allows absence, but not the empty string', () => {
    const schema = v.optional(text.pipe(v.required()))
    expect([failures(schema, undefined), failures(schema, '')]).toEqual([[], ['required']])
  })
})
