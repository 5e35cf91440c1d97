import { describe, expect, test } from 'vitest'
import * as v from 'tagpipe'
import { failures, issuesOf, messages, permutations, valueOf } from './helpers.js'

const Card = v.object({ kind: v.literal('card'), number: v.string(), cvc: v.string() })
const Bank = v.object({ kind: v.literal('bank'), iban: v.string().pipe(v.min(15)) })

describe('union', () => {
  test('takes the first option that accepts', () => {
    expect(valueOf(v.union(v.numberFromString(), v.string()), '1')).toBe(1)
    expect(valueOf(v.union(v.string(), v.numberFromString()), '1')).toBe('1')
  })

  test('has one issue that lists the types when the input has none of them', () => {
    const schema = v.union(v.string(), v.union(v.int(), v.array(v.int())))
    expect(messages(schema, true)).toEqual(['must be a string, an integer or an array'])
    expect(messages(schema, undefined)).toEqual(['is required'])
  })

  test.each<[string, v.Schema[], unknown, string[]]>([
    ['the right type', [v.int(), v.string().pipe(v.min(3))], 'a', ['min']],
    ['the right literal', [Card, Bank], { kind: 'card', iban: 'x'.repeat(15) }, ['number:type', 'cvc:type']],
    [
      'the most fields present',
      [v.object({ a: v.int() }), v.object({ b: v.int(), c: v.int() })],
      { b: '', c: '' },
      ['b:type', 'c:type'],
    ],
    ['the fewest issues', [v.array(v.int()), v.array(v.string())], ['a', 'b', 3], ['2:type']],
  ])('reports only the option with %s, in any order', (_name, options, input, expected) => {
    for (const order of permutations(options)) expect(failures(v.union(...order), input)).toEqual(expected)
  })

  test('chooses the same option under errors: first', () => {
    const schema = v.union(v.array(v.int()), v.array(v.string()))
    expect(failures(schema, ['a', 'b', 3], { errors: 'first' })).toEqual(['2:type'])
  })

  test('a rule on it judges whichever type came', () => {
    const schema = v.union(v.string(), v.int()).pipe(v.min(3))
    expect([messages(schema, 'ab'), messages(schema, 2)]).toEqual([
      ['must have at least 3 characters'],
      ['must be at least 3'],
    ])
  })
})

describe('variant', () => {
  const Payment = v.variant('kind', Card, Bank)

  test('runs only the chosen option', () => {
    expect(failures(Payment, { kind: 'bank', iban: 'x' })).toEqual(['iban:min'])
    expect(failures(Payment, [])).toEqual(['type'])
  })

  test.each(['cash', 'constructor', 1])('blames the discriminator for %j', (kind) => {
    expect(issuesOf(Payment, { kind })).toMatchObject([
      { path: ['kind'], message: 'must be "card" or "bank"' },
    ])
  })

  test('nests, and takes a defaulted discriminator', () => {
    const Cash = v.object({ kind: v.literal('cash').pipe(v.withDefault('cash')) })
    expect(valueOf(v.variant('kind', Payment, Cash), {})).toEqual({ kind: 'cash' })
    expect(failures(v.variant('kind', Payment, Cash), { kind: 'bank' })).toEqual(['iban:type'])
  })
})

describe('intersection', () => {
  const Both = v.intersection(
    v.object({ n: v.object({ a: v.int() }) }),
    v.object({ n: v.object({ b: v.int() }) }),
  )

  test('joins outputs and issues', () => {
    expect(valueOf(Both, { n: { a: 1, b: 2, c: 3 } })).toEqual({ n: { a: 1, b: 2 } })
    expect(failures(Both, { n: {} })).toEqual(['n.a:type', 'n.b:type'])
  })

  test('says once what both sides find', () => {
    expect(failures(Both, 1)).toEqual(['type'])
    expect(failures(Both, { n: 1 })).toEqual(['n:type'])
  })

  test('two different outputs are an issue', () => {
    expect(failures(v.intersection(v.string(), v.string().pipe(v.trim())), ' a')).toEqual(['intersection'])
  })

  test('rules can read the sound fields of one that has failed', () => {
    const schema = v
      .intersection(v.object({ a: v.int() }), v.object({ b: v.int(), c: v.int() }))
      .pipe(v.checkFields(['a', 'b'], ({ a, b }) => a < b))
    expect(failures(schema, { a: 2, b: 1 })).toEqual(['c:type', 'checkFields'])
    expect(failures(schema, { a: 2, b: '', c: 1 })).toEqual(['b:type'])
  })
})

test('lazy allows mutual recursion', () => {
  const Folder: v.Schema = v.object({ entries: v.array(v.lazy(() => Entry)) })
  const Entry: v.Schema = v.union(v.string(), Folder)
  expect(failures(Folder, { entries: ['a', { entries: [{ entries: [1] }] }] })).toEqual([
    'entries.1.entries.0.entries.0:type',
  ])
})

describe('a schema that only wraps others', () => {
  const short = v.string().pipe(v.max(1))

  test.each<[string, v.Schema, unknown]>([
    ['union', v.union(v.int(), short), 'ab'],
    ['lazy', v.lazy(() => short), 1],
    ['intersection', v.intersection(v.string(), short), 'ab'],
    ['json', v.json(short), '"ab"'],
  ])('%s gives their issues its label', (_name, schema, input) => {
    expect(issuesOf(schema.pipe(v.label('Code')), input)).toMatchObject([{ label: 'Code' }])
  })

  test.each<[string, v.Schema]>([
    ['union', v.union(v.int(), short)],
    ['lazy', v.lazy(() => short)],
    ['intersection', v.intersection(v.string(), short)],
  ])('%s takes a message for a wrong type', (_name, schema) => {
    expect(messages(schema.pipe(v.message('no good')), true)).toEqual(['no good'])
    expect(messages(schema.pipe(v.message('no good')), 'ab')).toEqual(['must have at most 1 character'])
  })
})
