import * as E from 'fp-ts/lib/Either.js'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as v from 'tagpipe'
import { seeded, valueOf } from './helpers.js'

const csv = v.string().pipe(
  v.codec(
    (text) => E.right(text.split(',')),
    (parts) => parts.join(),
    Array.isArray,
  ),
)
const prefixed = v.codec(
  (text: string) => E.right(text.slice(1)),
  (text) => `#${text}`,
)
const n = v.numberFromString()
const Tree: v.Schema = v.object({ n, children: v.array(v.lazy(() => Tree)) })

test.each<[string, v.Schema, unknown]>([
  [
    'plain values',
    v.object({ a: v.string(), b: v.optional(v.int()), c: v.nullable(v.date()) }),
    { a: '', c: null },
  ],
  [
    'text readers',
    v.tuple(n, v.booleanFromString(), v.dateFromString()),
    ['1.5', 'true', '2026-01-02T03:04:05.006Z'],
  ],
  [
    'formats',
    v.tuple(v.numberFromString({ decimal: ',' }), v.dateFromString({ format: 'DD/MM/YYYY' })),
    ['1,5', '03/04/2026'],
  ],
  ['json', v.json(v.object({ n })), '{"n":"1"}'],
  ['a codec', csv, 'a,b'],
  ['two codecs', v.string().pipe(prefixed, v.codec(n.decode, String)), '#1'],
  ['an absent codec', v.object({ a: v.optional(csv), b: v.nullable(csv) }), { b: null }],
  ['a codec that omitEmpty skipped', v.string().pipe(v.omitEmpty(), prefixed), ''],
  ['a codec on each item', v.array(v.string()).pipe(v.each(prefixed)), ['#a']],
  ['nullIfEmpty', v.string().pipe(v.nullIfEmpty()), ''],
  ['a default of null', v.object({ a: n.pipe(v.withDefault(null)) }), {}],
  [
    'collections',
    v.tuple(v.record(n, n), v.setOf(n), v.mapOf(n, n)),
    [{ 1: '2' }, new Set(['3']), new Map([['4', '5']])],
  ],
  ['unknown keys', v.looseObject({ n }), { n: '1', extra: 2 }],
  [
    'a union',
    v.array(v.union(v.boolean(), n, v.dateFromString({ format: 'YYYY-MM-DD' }), csv)),
    [true, '1', '2026-01-02', 'a,b'],
  ],
  [
    'a variant',
    v.array(v.variant('t', v.object({ t: v.literal(1), x: n }), v.object({ t: v.literal(2), x: v.int() }))),
    [
      { t: 1, x: '1' },
      { t: 2, x: 1 },
    ],
  ],
  ['an intersection', v.intersection(v.object({ a: n }), v.object({ b: csv })), { a: '1', b: 'x,y' }],
  [
    'an intersection with a loose side',
    v.intersection(v.object({ a: v.int() }), v.looseObject({ b: n })),
    { a: 1, b: '2' },
  ],
  ['recursion', Tree, { n: '1', children: [{ n: '2', children: [] }] }],
  ['cross-field rules', v.union(v.int(), v.object({ a: n, b: n.pipe(v.gtField('a')) })), { a: '1', b: '2' }],
])('encode undoes decode: %s', (_name, schema, input) => {
  expect(v.encode(schema)(valueOf(schema, input))).toStrictEqual(input)
})

test('decode undoes encode', () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0)
  const schema = v.json(
    v.object({
      point: n,
      comma: v.numberFromString({ group: '.' }),
      at: v.dateFromString(),
      flags: v.record(v.nullable(v.booleanFromString())),
    }),
  )
  const outputs = fc.record({
    point: finite,
    comma: finite,
    at: fc.date({ noInvalidDate: true }),
    flags: fc.dictionary(fc.oneof(fc.string(), fc.constant('__proto__')), fc.option(fc.boolean())),
  })
  fc.assert(
    fc.property(outputs, (output) => void expect(valueOf(schema, v.encode(schema)(output))).toEqual(output)),
    seeded(500),
  )
})
