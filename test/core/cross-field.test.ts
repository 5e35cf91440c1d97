import { describe, expect, test, vi } from 'vitest'
import * as v from 'tagpipe'
import { failures, inEveryOrder, issuesOf, messages, untyped, valueOf } from './helpers.js'

const maybe = v.nullish(v.string())

describe('comparisons', () => {
  test.each<[string, unknown, boolean[]]>([
    ['eqField', v.eqField('a'), [false, true, false]],
    ['neField', v.neField('a'), [true, false, true]],
    ['gtField', v.gtField('a'), [false, false, true]],
    ['gteField', v.gteField('a'), [false, true, true]],
    ['ltField', v.ltField('a'), [true, false, false]],
    ['lteField', v.lteField('a'), [true, true, false]],
  ])('%s, for a lesser, an equal and a greater value', (code, step, passes) => {
    const rising: [v.Schema, unknown[]][] = [
      [v.int(), [2, 10, 11]],
      [v.bigint(), [2n, 10n, 11n]],
      [v.string(), ['z', '\uffff', '😀']],
      [v.date(), [new Date(1), new Date(2), new Date(3)]],
      [v.array(v.int()), [[9], [1, 1], [0, 0, 0]]],
    ]
    for (const [base, values] of rising) {
      const schema = v.object({ a: base, b: untyped(step)(base) })
      const found = values.map((b) => failures(schema, { a: structuredClone(values[1]), b }))
      expect(found).toEqual(passes.map((isFine) => (isFine ? [] : [`b:${code}`])))
    }
  })

  test('an absent value passes; an absent other field is unequal, and bounds nothing', () => {
    const schema = v.object({ a: maybe, b: maybe.pipe(v.eqField('a')), c: maybe.pipe(v.gtField('a')) })
    expect([failures(schema, { a: 'x' }), failures(schema, { b: 'x', c: 'x' })]).toEqual([[], ['b:eqField']])
  })

  test('containsField and excludesField', () => {
    const schema = v.object({
      a: maybe,
      b: maybe.pipe(v.containsField('a')),
      c: maybe.pipe(v.excludesField('a')),
    })
    expect(failures(schema, { a: 'x', b: 'axb', c: 'ab' })).toEqual([])
    expect(failures(schema, { a: 'x', b: 'ab', c: 'axb' })).toEqual(['b:containsField', 'c:excludesField'])
  })
})

describe('conditional presence', () => {
  const others = [{}, { a: 'x', b: '' }, { a: 'x', b: 'y' }]
  const both = { a: 'x', b: 'y' }

  test.each<[string, unknown, unknown, boolean[]]>([
    ['If', v.requiredIf(both), v.excludedIf(both), [false, false, true]],
    ['If', v.requiredIf(both, { match: 'any' }), v.excludedIf(both, { match: 'any' }), [false, true, true]],
    ['Unless', v.requiredUnless(both), v.excludedUnless(both), [true, true, false]],
    ['With', v.requiredWith('a', 'b'), v.excludedWith('a', 'b'), [false, true, true]],
    ['WithAll', v.requiredWithAll('a', 'b'), v.excludedWithAll(['a', 'b']), [false, false, true]],
    ['Without', v.requiredWithout('a', 'b'), v.excludedWithout('a', 'b'), [true, true, false]],
    ['WithoutAll', v.requiredWithoutAll('a', 'b'), v.excludedWithoutAll('a', 'b'), [true, false, false]],
  ])('required%s and its excluded twin', (word, required, excluded, applies) => {
    const outcomes = (step: unknown, c: unknown): string[][] =>
      others.map((input) =>
        failures(v.object({ a: maybe, b: maybe, c: untyped(step)(v.unknown()) }), { ...input, c }),
      )
    const failing = (code: string): string[][] => applies.map((does) => (does ? [`c:${code}${word}`] : []))
    for (const empty of [undefined, null, '']) {
      expect([outcomes(required, empty), outcomes(excluded, empty)]).toEqual([
        failing('required'),
        [[], [], []],
      ])
    }
    for (const given of ['z', 0, false]) {
      expect([outcomes(required, given), outcomes(excluded, given)]).toEqual([
        [[], [], []],
        failing('excluded'),
      ])
    }
  })

  test('a condition is a value, a list or a predicate, which never sees nil', () => {
    const demands = (matcher: v.Condition[string]): boolean[] =>
      [1, 2, 3, undefined].map(
        (n) =>
          !v.is(v.object({ n: v.optional(v.int()), c: untyped(v.requiredIf({ n: matcher }))(maybe) }))({ n }),
      )
    expect(demands(2)).toEqual([false, true, false, false])
    expect(demands([1, 3])).toEqual([true, false, true, false])
    expect(demands((n: number) => n.toFixed() !== '1')).toEqual([false, true, true, false])
  })

  test('works inside optional as it does outside, and says why', () => {
    const schema = v.object({
      kind: v.string(),
      vat: v.optional(v.string().pipe(v.requiredIf({ kind: 'company' }))),
    })
    expect(messages(schema, { kind: 'company' })).toEqual(['is required when kind is "company"'])
  })

  test("takes Go's idea of empty as an option", () => {
    const schema = v.object({ a: v.int(), b: v.int().pipe(v.requiredWith('a', { empty: 'zero' })) })
    expect([failures(schema, { a: 0, b: 0 }), failures(schema, { a: 1, b: 0 })]).toEqual([
      [],
      ['b:requiredWith'],
    ])
  })
})

describe('when, whenGiven and checkWith', () => {
  test('when runs rules and filters under its condition', () => {
    const schema = v.object({
      zip: maybe.pipe(v.when({ land: 'US' }, v.trim(), v.required(), v.len(5))),
      land: maybe,
    })
    expect(valueOf(schema, { land: 'US', zip: ' 12345' }).zip).toBe('12345')
    expect(
      [{ land: 'US' }, { land: 'US', zip: '1' }, { zip: '1' }].map((input) => failures(schema, input)),
    ).toEqual([['zip:required'], ['zip:len'], []])
  })

  test('whenGiven runs when another field is not empty', () => {
    const schema = v.object({ a: maybe, b: v.string().pipe(v.whenGiven({ fields: ['a'] }, v.min(2))) })
    expect([failures(schema, { a: '', b: '' }), failures(schema, { a: 'x', b: '' })]).toEqual([[], ['b:min']])
  })

  test('checkWith gets the values at its paths, or the whole object', () => {
    const predicate = vi.fn(() => false)
    const schema = v.object({
      sum: v.int().pipe(v.checkWith(['n', '.'], predicate, 'is off')),
      n: v.numberFromString(),
    })
    expect(messages(schema, { sum: 1, n: '2' })).toEqual(['is off'])
    expect(predicate).toHaveBeenCalledExactlyOnceWith(1, [2, { sum: 1, n: 2 }], expect.anything())
  })
})

test("the path '.' reads undefined outside any object", () => {
  const alone = v.string().pipe(v.checkWith(['.'], (_text, [parent]) => parent === undefined))
  expect([failures(alone, ''), failures(v.object({ alone }), { alone: '' })]).toEqual([
    [],
    ['alone:checkWith'],
  ])
})

describe('checkFields', () => {
  const Trip = v.object({
    from: v.int().pipe(v.min(0)),
    to: v.int().pipe(v.label('End')),
    stops: v.array(v.string()),
  })
  const judging = (verdict: v.Verdict) => Trip.pipe(v.checkFields(['from', 'to'], () => verdict))
  const trip = { from: 1, to: 2, stops: [] }

  test.each<[v.Verdict, string[]]>([
    [true, []],
    [undefined, []],
    [[], []],
    [false, ['checkFields']],
    ['is too long', ['checkFields']],
    [{ path: 'to', code: 'early' }, ['to:early']],
    [
      [{ path: ['stops', 0] }, { path: 'from' }],
      ['from:checkFields', 'stops.0:checkFields'],
    ],
  ])('the verdict %j gives %j', (verdict, expected) =>
    expect(failures(judging(verdict), trip)).toEqual(expected),
  )

  test("blames a path under that field's label, with numbers for indexes", () => {
    expect(issuesOf(judging([{ path: 'to', message: 'is early' }, { path: 'stops.3' }]), trip)).toMatchObject(
      [{ path: ['to'], message: 'is early', label: 'End' }, { path: ['stops', 3] }],
    )
  })

  test('runs whenever its fields have the right type, and keeps field order', () => {
    expect(failures(judging({ path: 'to' }), { from: -1, to: 2 })).toEqual([
      'from:min',
      'to:checkFields',
      'stops:type',
    ])
    expect(failures(judging({ path: 'to' }), { ...trip, from: '' })).toEqual(['from:type'])
  })

  test('adds a second issue to a value only when all are wanted', () => {
    const input = { ...trip, from: -1 }
    expect(failures(judging({ path: 'from' }), input)).toEqual(['from:min'])
    expect(failures(judging({ path: 'from' }), input, { errors: 'all' })).toEqual([
      'from:min',
      'from:checkFields',
    ])
  })

  test('reads outer fields', () => {
    const trips = v.array(Trip.pipe(v.checkFields(['to', '../last'], (read) => read.to === read['../last'])))
    for (const schema of inEveryOrder({ trips, last: v.int() })) {
      expect(failures(schema, { trips: [trip], last: 3 })).toEqual(['trips.0:checkFields'])
    }
  })
})
