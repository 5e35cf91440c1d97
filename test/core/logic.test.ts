import { describe, expect, test, vi } from 'vitest'
import * as v from 'tagpipe'
import { failures, issuesOf, messages, valueOf } from './helpers.js'

const isEven = (n: number): boolean => n % 2 === 0

describe('check', () => {
  test('reports in its own words', () => {
    expect(messages(v.int().pipe(v.check(isEven)), 1)).toEqual(['is invalid'])
    expect(messages(v.int().pipe(v.check(isEven, 'must be even')), 1)).toEqual(['must be even'])
    expect(
      issuesOf(v.int().pipe(v.check(isEven, { code: 'even', params: { by: 2 }, message: 'odd' })), 1),
    ).toEqual([{ path: [], code: 'even', params: { by: 2 }, message: 'odd' }])
  })

  test('never sees nil, unless it asks, or a value of the wrong type', () => {
    const predicate = vi.fn(() => false)
    const schema = v.nullish(v.object({ a: v.int() })).pipe(v.check(predicate))
    for (const input of [null, undefined, 1, { a: '' }]) schema.decode(input, { errors: 'all' })
    expect(predicate).not.toHaveBeenCalled()
    expect(failures(v.nullable(v.int()).pipe(v.check(predicate, { onNil: true })), null)).toEqual(['check'])
  })
})

describe('anyOf, allOf and not', () => {
  test('anyOf has one issue that words its alternatives', () => {
    const schema = v.int().pipe(v.anyOf(v.lt(0), v.gt(9)))
    expect([-1, 10, 5].map((n) => messages(schema, n))).toEqual([
      [],
      [],
      ['must be less than 0 or greater than 9'],
    ])
  })

  test('anyOf keeps the filters of the alternative that passed, and of no other', () => {
    const schema = v.string().pipe(v.anyOf(v.allOf(v.toUpperCase(), v.eq('A')), v.allOf(v.trim(), v.len(1))))
    expect(['a', ' b'].map((text) => valueOf(schema, text))).toEqual(['A', 'b'])
  })

  test('allOf is its steps in place', () => {
    const schema = v.string().pipe(v.allOf(v.min(2), v.contains('x')))
    expect([failures(schema, 'a'), failures(schema, 'a', { errors: 'all' })]).toEqual([
      ['min'],
      ['min', 'contains'],
    ])
  })

  test('not reverses a rule and its message, and lets nil through', () => {
    const schema = v.optional(v.string()).pipe(v.not(v.startsWith('_')))
    expect(['a', undefined, '_a'].map((text) => messages(schema, text))).toEqual([
      [],
      [],
      ['must not start with "_"'],
    ])
  })
})

describe('omitEmpty', () => {
  test('skips the steps after it, and none before', () => {
    const schema = v.string().pipe(v.max(3), v.trim(), v.omitEmpty(), v.min(2))
    expect(['', ' ', 'a', '    '].map((text) => failures(schema, text))).toEqual([[], [], ['min'], ['max']])
  })

  test('0 is a value, unless the option says otherwise', () => {
    expect(failures(v.int().pipe(v.omitEmpty(), v.min(1)), 0)).toEqual(['min'])
    expect(failures(v.int().pipe(v.omitEmpty({ empty: 'zero' }), v.min(1)), 0)).toEqual([])
  })
})

describe('message, label and describe', () => {
  test('message words the last step that can fail, and fills in its params', () => {
    const schema = v
      .string()
      .pipe(v.min(2), v.trim(), v.map(String), v.message('needs {min} {nope}'), v.max(3))
    expect(['a', 'abcd', 1].flatMap((input) => messages(schema, input))).toEqual([
      'needs 2 {nope}',
      'must have at most 3 characters',
      'must be a string',
    ])
  })

  test('message words a type check, a group, and the rules on items', () => {
    expect(messages(v.int().pipe(v.message('no')), undefined)).toEqual(['no'])
    expect(messages(v.int().pipe(v.allOf(v.min(1), v.max(2)), v.message('no')), 0)).toEqual(['no'])
    expect(messages(v.array(v.int()).pipe(v.each(v.min(1)), v.message('no')), [0])).toEqual(['no'])
  })

  test('a label goes on the issues of its value, wherever it stands, and on no others', () => {
    const schema = v.array(v.int()).pipe(v.min(2), v.label('Scores'))
    expect(issuesOf(schema, ['a']).map(({ label }) => label)).toEqual([undefined, 'Scores'])
    expect(issuesOf(schema, 1)[0]!.label).toBe('Scores')
  })

  test('describe only documents', () => {
    expect(v.int().pipe(v.describe('Age in years')).def).toMatchObject({
      description: 'Age in years',
      steps: [],
    })
  })
})

describe('each, eachKey and byType', () => {
  test("each runs on items once the collection's earlier rules have passed", () => {
    const schema = v.array(v.string()).pipe(v.max(2), v.each(v.trim(), v.min(1)))
    expect(valueOf(schema, [' a'])).toEqual(['a'])
    expect([failures(schema, ['a', ' ']), failures(schema, ['', '', ''])]).toEqual([['1:min'], ['max']])
  })

  test('they serve records, maps, sets and unknown values', () => {
    const keyed = v.record(v.int()).pipe(v.eachKey(v.min(2)))
    expect(issuesOf(keyed, { a: 1, bb: 1 })).toMatchObject([{ path: ['a'], params: { key: true } }])
    expect(failures(v.mapOf(v.string(), v.int()).pipe(v.each(v.min(1))), new Map([['a', 0]]))).toEqual([
      'a:min',
    ])
    expect(failures(v.setOf(v.int()).pipe(v.each(v.min(1))), new Set([1, 0]))).toEqual(['1:min'])
    expect(failures(v.json(v.array(v.int())).pipe(v.each(v.min(1))), '[0]')).toEqual(['0:min'])
  })

  test('byType chooses by the value', () => {
    const schema = v.unknown().pipe(v.byType({ string: v.min(2), number: v.max(2) }))
    expect(['a', 3, true, null].map((input) => failures(schema, input))).toEqual([
      ['min'],
      ['max'],
      ['byType'],
      [],
    ])
  })
})

describe('on', () => {
  const Post = v.object({ id: v.optional(v.int()).pipe(v.on(['update', 'delete'], v.required())) })

  test('runs its steps only under its triggers', () => {
    const under = (trigger?: string): string[] => failures(Post, {}, { trigger })
    expect([undefined, 'create', 'update', 'delete'].map(under)).toEqual([
      [],
      [],
      ['id:required'],
      ['id:required'],
    ])
  })

  test('type checks always run', () => {
    expect(failures(Post, { id: 'a' })).toEqual(['id:type'])
  })

  test('holds filters too, and still applies after partial', () => {
    const name = v.string().pipe(v.on('create', v.trim()))
    expect([valueOf(name, ' a'), valueOf(name, ' a', { trigger: 'create' })]).toEqual([' a', 'a'])
    expect(failures(v.partial(Post), {}, { trigger: 'update' })).toEqual(['id:required'])
  })
})
