import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import { DateFromISOString, NumberFromString, optionFromNullable, withFallback } from 'io-ts-types'
import { describe, expect, test } from 'vitest'
import * as v from 'tagpipe'
import { fromType } from 'tagpipe/io-ts'
import { failures, valueOf } from './helpers.js'

const number = v.numberFromString()
const loose = (fields: v.Fields): v.Schema => v.looseObject(fields)
const eitherWay = (a: v.Schema, b: v.Schema): v.Schema[] => [v.intersection(a, b), v.intersection(b, a)]

describe('a side that declares a key wins over one that lets it through', () => {
  const Point = t.type({ x: t.number })
  const fields: [string, v.Schema, t.Mixed, unknown[]][] = [
    ['a reader', number, NumberFromString, ['1', 'x']],
    ['a date', v.dateFromString(), DateFromISOString, ['2026-01-02T03:04:05.000Z']],
    ['option', v.option(v.string()), optionFromNullable(t.string), ['a', null]],
    [
      'option of an object',
      v.option(loose({ x: v.number() })),
      optionFromNullable(Point),
      [{ x: 1, value: 2 }],
    ],
    ['fallback', v.number().pipe(v.fallback(0)), withFallback(t.number, 0), ['x', 1, { a: 1 }]],
    ['fromType', fromType(NumberFromString), NumberFromString, ['1']],
    ['a list', v.array(number), t.array(NumberFromString), [['1', '2']]],
    ['a record', v.record(number), t.record(t.string, NumberFromString), [{ k: '1' }]],
    ['a tuple', v.tuple(v.string(), number), t.tuple([t.string, NumberFromString]), [['1', '2']]],
    ['an object', loose({ n: number }), t.type({ n: NumberFromString }), [{ n: '1', m: '2' }]],
    ['a union', v.union(v.boolean(), number), t.union([t.boolean, NumberFromString]), ['1', true]],
  ]
  const Other = t.type({ b: NumberFromString })

  test.each(fields)('as in io-ts: %s', (_name, field, codec, inputs) => {
    const Theirs = t.intersection([t.type({ a: codec }), Other])
    const schemas = [
      loose({ a: field }),
      fromType(t.type({ a: codec })),
      v.lazy(() => loose({ a: field })),
    ].flatMap((side) => [loose({ b: number }), fromType(Other)].flatMap((other) => eitherWay(side, other)))
    for (const a of inputs) {
      const input = { a, b: '2', more: '3' }
      const expected = Theirs.decode(input)
      for (const schema of schemas) {
        expect(O.fromEither(schema.decode(input))).toEqual(O.fromEither(expected))
        if (E.isRight(expected))
          expect(v.encode(schema)(expected.right)).toEqual(Theirs.encode(expected.right))
      }
    }
  })

  const [A, B] = [loose({ a: number }), loose({ b: number })]
  const [text, read] = [
    { a: '1', b: '2', c: '3' },
    { a: 1, b: 2, c: '3' },
  ]
  test.each<[string, (side: v.Schema) => v.Schema, (value: object) => unknown]>([
    ['an object', (side) => v.object({ in: side }), (value) => ({ in: value })],
    ['a list in an object', (side) => loose({ in: v.array(side) }), (value) => ({ in: [value, value] })],
    ['a record', (side) => v.record(side), (value) => ({ k: value })],
    ['a rest', (side) => v.objectWithRest({}, side), (value) => ({ k: value })],
    ['a tuple', (side) => v.tupleOf([side], side), (value) => [value, value]],
    ['nullable', (side) => v.nullable(side), (value) => value],
    [
      'a union',
      (side) => v.union(v.string(), loose({ k: v.int(), a: v.string(), b: v.string() }), side),
      (value) => value,
    ],
    ['an intersection', (side) => v.intersection(loose({}), side), (value) => value],
    ['into', (side) => loose({}).pipe(v.into(side)), (value) => value],
  ])('inside %s', (_name, wrap, around) => {
    for (const schema of eitherWay(wrap(A), wrap(B))) {
      expect(valueOf(schema, around(text))).toEqual(around(read))
      expect(v.encode(schema)(around(read))).toEqual(around(text))
    }
  })

  test('with filters, and beside unknown', () => {
    const Name = loose({ name: v.string().pipe(v.trim()) })
    for (const other of [loose({}), v.unknown(), v.record(v.unknown()), loose({ name: v.unknown() })])
      for (const schema of eitherWay(Name, other))
        expect(valueOf(schema, { name: ' a ', n: 1 })).toEqual({ name: 'a', n: 1 })
  })

  test('when it leaves the key out', () => {
    for (const schema of eitherWay(v.object({ n: v.int().pipe(v.fallback(undefined)) }), loose({})))
      expect(valueOf(schema, { n: 'x', m: 1 })).toStrictEqual({ m: 1 })
  })

  test('under form, and for a rule that reads it while another field has failed', () => {
    const Both = v.intersection(v.looseObject({ a: v.int() }), v.looseObject({ b: v.int() }))
    expect(valueOf(v.form(Both), new URLSearchParams('a=1&b=2&c=3'))).toEqual(read)
    const Judged = v.form(Both.pipe(v.checkFields(['a'], ({ a }) => a !== 1)))
    expect(failures(Judged, { a: '1', b: 'x' })).toEqual(['b:type', 'checkFields'])
  })

  test('a plain object still takes in the keys that the other side kept', () => {
    for (const schema of eitherWay(v.object({ in: v.object({ a: number }) }), loose({})))
      expect(valueOf(schema, { in: { a: '1', z: 0 } })).toEqual({ in: { a: 1, z: 0 } })
  })
})

test.each<[string, v.Schema]>([
  ['a field', loose({ a: v.string() })],
  ['a record', v.record(v.string())],
  ['a codec', fromType(t.type({ a: t.string }))],
  ["a codec's field", loose({ a: fromType(t.string) })],
  ['a guard', loose({ a: v.unknown().pipe(v.refine((a) => typeof a === 'string')) })],
  ['a conversion', v.unknown().pipe(v.map((input) => input))],
  ['the chosen option', v.union(loose({ a: v.string() }), loose({}))],
])('two sides that declare a key must agree: %s', (_name, side) => {
  for (const schema of eitherWay(side, loose({ a: number })))
    expect(failures(schema, { a: '1' })).toEqual(['intersection'])
})

describe('variant', () => {
  const Base = v.looseObject({ id: number, kind: v.string() })
  const Shape = v.variant(
    'kind',
    v.intersection(Base, v.looseObject({ kind: v.literal('dot'), x: number })),
    v.intersection(v.object({ kind: v.literal('box', 'dot') }), v.object({ kind: v.literal('box') })),
    v.union(v.object({ kind: v.literal('line'), n: v.int() }), v.object({ kind: v.literal('line') })),
  )

  test('takes intersections and unions as options', () => {
    const dot = { kind: 'dot', id: '1', x: '2' }
    expect(valueOf(Shape, dot)).toEqual({ kind: 'dot', id: 1, x: 2 })
    expect(v.encode(Shape)(valueOf(Shape, dot))).toEqual(dot)
    expect(valueOf(v.form(Shape), new URLSearchParams(dot))).toEqual({ kind: 'dot', id: 1, x: 2 })
    const inputs = [{ kind: 'box' }, { kind: 'line' }, { kind: 'dot', id: '1' }, { kind: 'x' }]
    expect(inputs.map((input) => failures(Shape, input))).toEqual([[], [], ['x:type'], ['kind:type']])
    expect([{ kind: 'dot' }, {}].map((input) => v.is(v.deepPartial(Shape))(input))).toEqual([true, false])
  })

  test('says why an option has no tag', () => {
    expect(() => v.variant('kind', v.intersection(Base, Base))).toThrow('must be a literal')
    expect(() =>
      v.variant(
        'kind',
        v.lazy(() => Shape),
      ),
    ).toThrow('an option has no field "kind"')
  })
})
