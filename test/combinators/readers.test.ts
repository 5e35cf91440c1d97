import * as v from 'tagpipe'
import * as go from 'tagpipe/go'
import { expect, it } from 'vitest'
import { failures, messages, valueOf } from '../core/helpers.js'

const day = new Date('2030-01-02T00:00:00Z')
const NEVER = ['', ' ', 'x', null, undefined, [], [5], {}, NaN, Infinity]

it.each<[string, v.Schema, unknown, unknown[], unknown[]]>([
  ['intFromString', v.intFromString(), 5, ['5', ' +05 '], [5, '5.0', '5e0', '0x5', '9007199254740992']],
  [
    'bigintFromString',
    v.bigintFromString(),
    -(2n ** 64n),
    ['-18446744073709551616'],
    [5n, '5n', '1'.repeat(1001)],
  ],
  ['coerceNumber', v.coerceNumber(), 1.5, [1.5, '1.5', '15e-1'], [true, 5n, '1,5']],
  ['coerceNumber with a format', v.coerceNumber({ decimal: ',' }), 1.5, [1.5, '1,5'], ['1.5']],
  ['coerceInt', v.coerceInt(), 5, [5, '5'], [1.5, '1.5', true, 2 ** 53]],
  ['coerceBigint', v.coerceBigint(), 5n, [5n, 5, '5'], [1.5, 2 ** 53]],
  ['coerceBoolean', v.coerceBoolean(), false, [false, 0, 'false', 'OFF', '0'], [2]],
  ['coerceDate', v.coerceDate(), day, [day, '2030-01-02', '2030-01-02T01:00+01:00'], [+day, new Date(NaN)]],
  ['coerceDate with a format', v.coerceDate({ format: 'DD/MM/YYYY' }), day, [day, '02/01/2030'], []],
])('%s', (_, schema, value, spellings, refused) => {
  expect(spellings.map((input) => valueOf(schema, input))).toEqual(spellings.map(() => value))
  expect([...refused, ...NEVER].filter(v.is(schema))).toEqual([])
  expect(valueOf(schema, v.encode(schema)(value))).toEqual(value)
})

it('an integer that cannot be exact says so', () => {
  expect(messages(v.coerceInt(), '9007199254740993')).toEqual(['is too large to be read exactly'])
})

it('settings come from the environment or from a file', () => {
  const Config = v.object({
    PORT: v.coerceInt().pipe(v.max(65535), v.withDefault(80)),
    DEBUG: v.coerceBoolean(),
  })
  expect(valueOf(Config, { PORT: '8080', DEBUG: 'no' })).toEqual(
    valueOf(Config, { PORT: 8080, DEBUG: false }),
  )
  expect(failures(Config, { PORT: '70000', DEBUG: true })).toEqual(['PORT:max'])
})

it('two keys that are one integer are an issue', () => {
  expect(failures(v.record(v.intFromString(), v.int()), { 1: 1, '01': 2 })).toEqual(['01:duplicateKey'])
})

const n = v.numberFromString()

it.each<[string, v.Schema, unknown]>([
  ['a bigint beside a number in text', v.union(n, v.bigint()), 1n],
  ['a bigint in text beside a number in text', v.union(n, v.bigintFromString()), '9007199254740993'],
  ['a bigint inside', v.union(v.array(n), v.array(v.bigint())), [1n]],
  ['a fraction beside an integer', v.union(go.goInt('uint8'), n), '1.5'],
  ['a wide Go integer', v.union(n, go.goInt('int64', 'bigint')), 2n ** 60n],
  [
    'a time beside a day',
    v.union(v.dateFromString({ format: 'DD/MM/YYYY' }), v.dateFromString()),
    '2030-01-02T03:04:05.000Z',
  ],
  [
    'an object with more keys',
    v.union(v.object({ a: n }), v.object({ a: v.int(), b: v.int() })),
    { a: 1, b: 2 },
  ],
  ['into', v.array(v.union(v.json().pipe(v.into(v.object({ n }))), v.int())), ['{"n":"1"}', 2]],
  [
    'a fallback',
    v.array(v.union(v.boolean(), v.object({ n }).pipe(v.fallback(null)))),
    [true, { n: '1' }, null],
  ],
  ['other keys', v.objectWithRest({ a: v.string() }, n), { a: '1', b: '2' }],
  [
    'further items',
    v.array(v.tupleOf([v.string(), v.optional(n)], v.booleanFromString())),
    [['a'], ['a', '1', 'true']],
  ],
  ['a frozen value', v.union(n.pipe(v.min(5), v.readonly()), v.number()), 1],
])('encode finds the way back of %s', (_, schema, input) => {
  expect(v.encode(schema)(valueOf(schema, input))).toStrictEqual(input)
})
