import { runInNewContext } from 'node:vm'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import { describe, expect, test } from 'vitest'
import * as v from 'tagpipe'
import { failures, issuesOf, messages, valueOf } from './helpers.js'

enum Level {
  Low,
  High,
}

describe.each<[string, v.Schema, unknown[], unknown[]]>([
  ['string', v.string(), ['', 'a', '\ud800'], [1, null, ['a'], new String('a')]],
  ['number', v.number(), [0, -0, -1.5, 1e308], [NaN, Infinity, -Infinity, '1', 1n]],
  ['int', v.int(), [0, -3, 2 ** 53 - 1], [1.5, 2 ** 53, NaN, '1']],
  ['bigint', v.bigint(), [0n, 10n ** 30n], [1, '1']],
  ['boolean', v.boolean(), [true, false], [0, 'true']],
  ['date', v.date(), [new Date(0)], [new Date(NaN), 0, '2026-01-01', Object.create(Date.prototype)]],
  ['bytes', v.bytes(), [Uint8Array.of(1, 2), Uint8Array.of()], [[1], 'a', Int8Array.of(1)]],
  ['unknown', v.unknown(), [undefined, null, NaN, Symbol.iterator], []],
  ['literal', v.literal('a', 1, true, null, 2n), ['a', 1, true, null, 2n], ['A', '1', 2, false, undefined]],
  ['nativeEnum, numeric', v.nativeEnum(Level), [0, 1], ['Low', 2, '0']],
  ['nativeEnum, text', v.nativeEnum({ A: 'a', B: 'A' }), ['a', 'A'], ['B']],
  ['instanceOf', v.instanceOf(Error), [new TypeError('x')], [{ message: 'x' }, null]],
  ['optional', v.optional(v.int()), [1, undefined], [null, '']],
  ['nullable', v.nullable(v.int()), [1, null], [undefined]],
  ['nullish', v.nullish(v.int()), [1, null, undefined], ['']],
  ['array', v.array(v.int()), [[], [1, 2]], [{ length: 0 }, 'ab', new Set()]],
  ['tuple', v.tuple(v.int(), v.string()), [[1, 'a']], [[1], [1, 'a', 2], {}]],
  ['record', v.record(v.int()), [{}, { a: 1 }], [[], null, new Map(), new Date(0)]],
  ['object', v.object({}), [{}], [[], null, 'a']],
  ['setOf', v.setOf(v.int()), [new Set([1])], [[1], Object.create(Set.prototype)]],
  ['mapOf', v.mapOf(v.int(), v.int()), [new Map([[1, 2]])], [{}, new Set()]],
])('%s', (_name, schema, good, bad) => {
  test('gives a valid input back, and has one type issue for any other', () => {
    for (const input of good) expect(schema.decode(input)).toEqual(E.right(input))
    for (const input of bad) expect(failures(schema, input)).toEqual(['type'])
  })
})

describe('decode', () => {
  const Order = v.object({ id: v.int(), lines: v.array(v.object({ sku: v.string().pipe(v.trim()) })) })

  test('is bound, and gives what fp-ts takes for an Either', () => {
    expect(pipe(E.right(1), E.chain(v.int().decode))).toStrictEqual(E.right(1))
    expect(E.isLeft(v.int().decode('1'))).toBe(true)
  })

  test('builds fresh containers and leaves its input alone', () => {
    const line = Object.freeze({ sku: ' a ' })
    const input = Object.freeze({ id: 1, lines: Object.freeze([line]) })
    expect(valueOf(Order, input)).toEqual({ id: 1, lines: [{ sku: 'a' }] })
    const fresh: [v.Schema, unknown][] = [
      [v.date(), new Date(0)],
      [v.bytes(), Uint8Array.of(1)],
      [v.array(v.int()), [1]],
      [v.record(v.int()), {}],
      [v.setOf(v.int()), new Set()],
      [v.looseObject({}), {}],
    ]
    for (const [schema, given] of fresh) expect(valueOf(schema, given)).not.toBe(given)
  })

  test('reports in field order, whatever the order of the input', () => {
    expect(issuesOf(Order, { lines: [{ sku: 'a' }, { sku: 1 }] })).toEqual([
      { path: ['id'], code: 'type', params: { expected: 'int', missing: true }, message: 'is required' },
      {
        path: ['lines', 1, 'sku'],
        code: 'type',
        params: { expected: 'string' },
        message: 'must be a string',
      },
    ])
  })

  test('takes values from another realm', () => {
    const schema = v.tuple(v.date(), v.bytes(), v.setOf(v.int()), v.record(v.int()))
    expect(failures(schema, runInNewContext('[new Date(0), Uint8Array.of(1), new Set([1]), {}]'))).toEqual([])
  })

  test('a step leaves the schema that it was given unchanged', () => {
    const plain = v.string()
    const short = plain.pipe(v.max(1))
    expect([failures(plain, 'ab'), failures(short, 'ab')]).toEqual([[], ['max']])
    expect(short.def.steps).toMatchObject([{ code: 'max', params: { max: 1 } }])
    expect(Object.isFrozen(short) && Object.isFrozen(short.def)).toBe(true)
  })

  test('is, decodeOrThrow and Standard Schema agree with it', () => {
    expect([v.is(v.int())(1), v.is(v.int())('1')]).toEqual([true, false])
    expect(() => v.decodeOrThrow(Order)({ lines: [] })).toThrow(
      expect.objectContaining({ name: 'DecodeError', message: 'id: is required' }),
    )
    expect(v.int()['~standard'].validate(1)).toEqual({ value: 1 })
    expect(Order['~standard'].validate({})).toEqual({ issues: issuesOf(Order, {}) })
  })
})

describe('objects', () => {
  const fields = { a: v.int(), b: v.optional(v.int()) }

  test('object drops unknown keys, strictObject rejects them, looseObject keeps them', () => {
    const input = { x: 0, a: 1, y: 2 }
    expect(valueOf(v.object(fields), input)).toStrictEqual({ a: 1 })
    expect(failures(v.strictObject(fields), input)).toEqual(['x:unknownKey', 'y:unknownKey'])
    expect(valueOf(v.looseObject(fields), input)).toStrictEqual(input)
  })

  test('an undefined field stays absent', () => {
    expect(valueOf(v.object(fields), { a: 1, b: undefined })).toStrictEqual({ a: 1 })
  })

  const Account = v.strictObject({
    name: v.string().pipe(v.min(2)),
    role: v.string().pipe(v.withDefault('user')),
    password: v.string(),
    confirm: v.string().pipe(v.eqField('password')),
  })

  test('pick and omit keep field rules and strictness', () => {
    expect(failures(v.pick(Account, ['name']), { name: 'a', role: '' })).toEqual([
      'name:min',
      'role:unknownKey',
    ])
    expect(failures(v.omit(Account, ['name']), { password: 'a', confirm: 'b' })).toEqual(['confirm:eqField'])
  })

  test('partial keeps rules, and gives an absent field no default', () => {
    expect(valueOf(v.partial(Account), {})).toStrictEqual({})
    expect(failures(v.partial(Account), { name: 'a' })).toEqual(['name:min'])
    expect(failures(v.partial(Account, ['name', 'confirm']), {})).toEqual(['password:type'])
  })

  test('partial never hands checkFields an absent value that its types ruled out', () => {
    const Range = v
      .object({ from: v.date(), to: v.date() })
      .pipe(v.checkFields(['from', 'to'], ({ from, to }) => from.getTime() < to.getTime()))
    expect(failures(v.partial(Range), { to: new Date(0) })).toEqual([])
    expect(failures(v.partial(Range), { from: new Date(1), to: new Date(0) })).toEqual(['checkFields'])
  })

  test('extend adds and replaces fields, whose rules may read the old ones', () => {
    const More = v.extend(Account, { name: v.int(), hint: v.string().pipe(v.neField('password')) })
    expect(failures(More, { name: 1, password: 'a', confirm: 'a', hint: 'a' })).toEqual(['hint:neField'])
  })

  test('field gives one field with its rules', () => {
    expect(failures(v.field(Account, 'name'), 'a')).toEqual(['min'])
  })
})

describe('keyed collections', () => {
  test('an issue about a key says so', () => {
    expect(issuesOf(v.record(v.string().pipe(v.min(2)), v.int()), { a: '' })).toMatchObject([
      { path: ['a'], code: 'min', params: { key: true } },
      { path: ['a'], code: 'type' },
    ])
  })

  test('two keys that become one are an issue, and no entry is lost silently', () => {
    const lower = v.string().pipe(v.toLowerCase())
    expect(failures(v.record(lower, v.int()), { a: 1, A: 2 })).toEqual(['A:duplicateKey'])
    expect(failures(v.record(v.union(v.literal('-'), lower), v.int()), { a: 1, A: 2 })).toEqual([
      'A:duplicateKey',
    ])
    expect(failures(v.record(v.numberFromString(), v.int()), { 1: 1, '01': 2 })).toEqual(['01:duplicateKey'])
    expect(failures(v.mapOf(lower, v.int()), new Map(Object.entries({ a: 1, A: 2 })))).toEqual([
      'A:duplicateKey',
    ])
  })

  test('items of a set, and entries under keys that JSON lacks, go by position', () => {
    expect(failures(v.setOf(v.int()), new Set([5, 'x']))).toEqual(['1:type'])
    expect(failures(v.mapOf(v.bigint(), v.int()), new Map([[7n, 'x']]))).toEqual(['0:type'])
  })
})

describe('text readers', () => {
  test.each<[v.NumberFormat, string, number | undefined]>([
    [{}, ' -1.5e2 ', -150],
    [{}, '.5', 0.5],
    [{}, '', undefined],
    [{}, '0x10', undefined],
    [{}, 'Infinity', undefined],
    [{}, '1e999', undefined],
    [{}, '1,234', undefined],
    [{}, '9007199254740993', undefined],
    [{ group: ',' }, '1,234.5', 1234.5],
    [{ group: ',' }, '12,34', undefined],
    [{ group: '.' }, '1.234,5', 1234.5],
    [{ decimal: ',' }, '1.5', undefined],
    [{ decimal: ',', group: ' ' }, '1\u202f234,5', 1234.5],
  ])('numberFromString(%j) reads %j as %s', (format, text, expected) => {
    expect(E.getOrElseW(() => undefined)(v.numberFromString(format).decode(text))).toBe(expected)
  })

  test('booleanFromString', () => {
    const read = ['true', 'ON', '1', 'yes', 'False', 'off', '0', 'no'].map((text) =>
      valueOf(v.booleanFromString(), text),
    )
    expect(read).toEqual([true, true, true, true, false, false, false, false])
    for (const input of ['', 'maybe', true]) expect(failures(v.booleanFromString(), input)).toEqual(['type'])
  })

  test.each<[v.DateFormat, string, string | undefined]>([
    [{}, '2024-02-29', '2024-02-29T00:00:00.000Z'],
    [{}, '0050-01-01', '0050-01-01T00:00:00.000Z'],
    [{}, '2026-01-01T00:30:00.1239+02:00', '2025-12-31T22:30:00.123Z'],
    [{}, '2026-02-29', undefined],
    [{}, '2026-01-01T24:00Z', undefined],
    [{}, '2026-01-01T10:00', undefined],
    [{}, '03/04/2026', undefined],
    [{ offset: '-05:00' }, '2026-01-01T10:00', '2026-01-01T15:00:00.000Z'],
    [{ format: 'DD/MM/YYYY' }, '3/04/2026', '2026-04-03T00:00:00.000Z'],
    [{ format: 'DD.MM.YYYY' }, '03x04x2026', undefined],
  ])('dateFromString(%j) reads %j as %s', (format, text, expected) => {
    const result = v.dateFromString(format).decode(text)
    expect(E.isRight(result) ? result.right.toISOString() : undefined).toBe(expected)
  })

  test('dateFromString knows the days of every month, as Date does', () => {
    const schema = v.dateFromString()
    const years = [
      '0000',
      '0099',
      '0100',
      '1900',
      '1969',
      '2000',
      '2023',
      '2024',
      '-000004',
      '-000100',
      '+012345',
    ]
    for (const year of years) {
      for (let month = 0; month <= 13; month++) {
        for (const day of [0, 1, 28, 29, 30, 31, 32]) {
          const text = [year, ...[month, day].map((part) => `${part}`.padStart(2, '0'))].join('-')
          const date = new Date(`${text}T00:00:00Z`)
          const result = schema.decode(text)
          expect(E.isRight(result) && result.right, text).toStrictEqual(date.getUTCDate() === day && date)
        }
      }
    }
  })

  test.each([
    ['2024-02-29T23:59Z', '2024-02-29T23:59:00.000Z'],
    ['2024-02-29 01:02:03,4-01:30', '2024-02-29T02:32:03.400Z'],
    ['2024-02-29t01:02:03.0789999z', '2024-02-29T01:02:03.078Z'],
    ['+275760-09-13T00:00:00Z', '+275760-09-13T00:00:00.000Z'],
    ['+275760-09-13T00:00:00.001Z', undefined],
    ['+275760-09-14', undefined],
    ['2024-02-29T01:02+24:00', undefined],
  ])('dateFromString reads the parts of %s', (text, expected) => {
    const result = v.dateFromString().decode(text)
    expect(E.isRight(result) ? result.right.toISOString() : undefined).toBe(expected)
  })

  test('ambiguous text says why it is refused', () => {
    expect(messages(v.numberFromString(), '1,234')[0]).toContain('ambiguous')
    expect(messages(v.dateFromString(), '03/04/2026')[0]).toContain('ambiguous')
  })

  test('json decodes what the text holds', () => {
    const List = v.json(v.array(v.int()))
    expect(valueOf(List, '[1]')).toEqual([1])
    expect(['[1,"a"]', '[1', [1]].map((input) => failures(List, input))).toEqual([
      ['1:type'],
      ['type'],
      ['type'],
    ])
  })
})
