import { describe, expect, test } from 'vitest'
import * as v from 'tagpipe'
import { asyncFailures, failures, issuesOf, messages, valueOf } from './helpers.js'

describe('one schema after another', () => {
  const Inner = v.object({
    id: v.optional(v.int()).pipe(v.on('update', v.required())),
    at: v.dateFromString().pipe(v.max('now')),
    who: v.string().pipe(v.check((who, { context }) => who === context)),
  })
  const text = JSON.stringify({ at: '2001-01-01', who: 'ann' })
  const options = { trigger: 'update', now: 0, context: 'bob' }

  test.each([
    ['into', v.json().pipe(v.into(Inner))],
    ['chain', v.json().pipe(v.chain(Inner.decode))],
    ['codec', v.json().pipe(v.codec(Inner.decode, (value) => value))],
    ['chainAsync', v.json().pipe(v.chainAsync(v.decodeAsync(Inner)))],
  ])('%s hands the options on', async (_name, schema) => {
    const expected = ['id:required', 'at:max', 'who:check']
    expect(await asyncFailures(schema, text, options)).toEqual(expected)
    expect(await asyncFailures(schema.pipe(v.withOptions(options)), text)).toEqual(expected)
  })

  test('chain gives any other function the value alone', () => {
    const count = (...args: unknown[]) => ({ _tag: 'Right', right: args.length }) as const
    expect(valueOf(v.string().pipe(v.chain(count)), 'a')).toBe(1)
  })

  const Port = v.string().pipe(v.trim(), v.min(2), v.into(v.numberFromString()), v.min(80), v.label('Port'))

  test('into runs only on a value that has passed, and later steps judge its output', () => {
    expect(valueOf(Port, ' 80 ')).toBe(80)
    expect([messages(Port, 'x'), messages(Port, '22')]).toEqual([
      ['must have at least 2 characters'],
      ['must be at least 80'],
    ])
    expect(issuesOf(Port, 'xx')).toMatchObject([{ code: 'type', label: 'Port' }])
    expect(valueOf(v.optional(Port), undefined)).toBe(undefined)
    expect(failures(v.json().pipe(v.into(v.int())), 'null')).toEqual(['type'])
    expect(valueOf(v.string().pipe(v.omitEmpty(), v.into(v.numberFromString()), v.min(1)), '')).toBe('')
  })

  test('into keeps paths, reads of other fields, and the way back', () => {
    const Limits = v.array(v.numberFromString().pipe(v.lteField('most')))
    const Form = v.object({ list: v.json().pipe(v.into(Limits)), most: v.int() })
    expect(failures(Form, { list: '["1","9"]', most: 5 })).toEqual(['list.1:lteField'])
    expect(v.encode(Form)({ list: [1], most: 5 })).toEqual({ list: '["1"]', most: 5 })
  })

  test('into waits for async steps, and calls each once', async () => {
    const seen: unknown[] = []
    const Free = v.string().pipe(v.checkAsync(async (name) => (seen.push(name), name !== 'ada')))
    const schema = v.json().pipe(
      v.into(v.array(Free)),
      v.map((names) => (seen.push(names), names.length)),
    )
    expect(await asyncFailures(schema, '["bob","ada"]')).toEqual(['1:checkAsync'])
    expect(await v.decodeAsync(schema)('["eve"]')()).toMatchObject({ right: 1 })
    expect(seen).toEqual(['bob', 'ada', 'eve', ['eve']])
    expect(() => schema.decode('[]')).toThrow('use decodeAsync')
  })
})

test('an input default is decoded', () => {
  const Db = v.object({ pool: v.int().pipe(v.withDefault(5)) }).pipe(v.withInputDefault({}))
  const Config = v.object({ db: Db, port: v.numberFromString().pipe(v.withInputDefault('80')) })
  expect(valueOf(Config, {})).toEqual({ db: { pool: 5 }, port: 80 })
  expect(valueOf(v.partial(Config), {})).toEqual({})
  expect(failures(Config, { db: null })).toEqual(['db:type'])
  expect(valueOf(v.form(Config), new URLSearchParams())).toEqual({ db: { pool: 5 }, port: 80 })
})

describe('dropping fields', () => {
  const Trip = v
    .object({ name: v.string(), from: v.int(), to: v.int(), form: v.int().pipe(v.neField('from')) })
    .pipe(v.checkFields(['from', 'to'], ({ from, to }) => from < to))

  test('drops a rule with the last of its fields', () => {
    expect(valueOf(v.pick(Trip, ['name']), { name: 'a' })).toEqual({ name: 'a' })
    expect(failures(v.pick(Trip, ['from', 'to']), { from: 2, to: 1 })).toEqual(['checkFields'])
    expect(() => v.pick(Trip, ['from'])).toThrow('checkFields reads "to", which would be dropped')
  })

  test('says which rule needs a field, and suggests no other name', () => {
    expect(() => v.omit(Trip, ['from', 'to'])).toThrow(
      new v.SchemaError('omit: field "form" has neField, which reads "from": keep both fields, or drop both'),
    )
  })
})

describe('reshaping a variant', () => {
  const Shape = v.variant(
    'kind',
    v.object({ kind: v.literal('circle'), id: v.int(), radius: v.int() }),
    v.object({ kind: v.literal('square'), id: v.int(), side: v.int() }),
  )
  const square = { kind: 'square', id: 1, side: 2 }

  test('changes every option', () => {
    const Named = v.extend(Shape, { name: v.string() })
    expect(failures(Named, square)).toEqual(['name:type'])
    expect(valueOf(v.omit(Shape, ['id']), square)).toEqual({ kind: 'square', side: 2 })
    expect(valueOf(v.pick(Shape, ['id']), square)).toEqual({ id: 1 })
    expect(valueOf(v.partial(Shape, ['id']), { kind: 'square', side: 2 })).toEqual({
      kind: 'square',
      side: 2,
    })
    expect(['square', 'cube'].map(v.is(v.field(Shape, 'kind')))).toEqual([true, false])
  })

  test('without its tag, loses no field to an option that lacks it', () => {
    for (const schema of [v.partial(Shape), v.omit(Shape, ['kind', 'id'])] as v.Schema[]) {
      expect(valueOf(schema, { side: 2 })).toEqual({ side: 2 })
      expect(v.encode(schema)({ side: 2 })).toEqual({ side: 2 })
      expect([{ side: 'x' }, { side: 2, radius: 3 }].map(v.is(schema))).toEqual([false, false])
    }
    expect(valueOf(v.partial(Shape), {})).toEqual({})
    expect(valueOf(v.partial(Shape), square)).toEqual(square)
  })
})

describe('intersections', () => {
  const [A, B] = [v.strictObject({ a: v.int() }), v.strictObject({ b: v.string().pipe(v.trim()) })]

  test('a key that one side declares is known to both', () => {
    expect(valueOf(v.intersection(A, B), { a: 1, b: ' x' })).toEqual({ a: 1, b: 'x' })
    expect(failures(v.intersection(A, B), { a: 1, b: 'x', c: 1 })).toEqual(['c:unknownKey'])
    const Nested = v.intersection(
      v.object({ list: v.array(A) }),
      v.object({ list: v.array(v.lazy(() => B)) }),
    )
    expect(valueOf(Nested, { list: [{ a: 1, b: 'x' }] })).toEqual({ list: [{ a: 1, b: 'x' }] })
  })

  test('a keyed record takes the keys that the object leaves', () => {
    const Headers = v.intersection(A, v.record(v.string().pipe(v.startsWith('x-')), v.string()))
    expect(valueOf(Headers, { a: 1, 'x-id': 'k' })).toEqual({ a: 1, 'x-id': 'k' })
    expect(failures(Headers, { a: 1, 'x-id': 2 })).toEqual(['x-id:type'])
    expect(failures(Headers, { a: 1, id: 'k' })).toEqual(['id:unknownKey', 'id:startsWith'])
  })

  test.each([
    ['plain', v.intersection(v.object({ a: v.int() }), v.object({ b: v.string() }))],
    ['strict', v.intersection(A, B)],
  ])('of %s objects can be reshaped', (_name, Both) => {
    expect(valueOf(v.pick(Both, ['b']), { b: 'x' })).toEqual({ b: 'x' })
    expect(valueOf(v.partial(Both), {})).toEqual({})
    const Extended = v.extend(Both, { b: v.int(), c: v.int().pipe(v.gtField('a')) })
    expect(failures(Extended, { a: 2, b: 1, c: 1 })).toEqual(['c:gtField'])
  })
})

test('a record takes the members of a numeric enum as keys', () => {
  const Level = { 0: 'Low', 1: 'High', Low: 0, High: 1 } as const
  const ByLevel = v.record(v.nativeEnum(Level), v.string())
  expect(valueOf(ByLevel, { 0: 'a', 1: 'b' })).toEqual({ 0: 'a', 1: 'b' })
  expect([{ 2: 'a' }, { '00': 'a' }, { Low: 'a' }].map(v.is(ByLevel))).toEqual([false, false, false])
  expect(failures(v.record(v.literal(0, 1).pipe(v.min(1)), v.int()), { 0: 1, 1: 1 })).toEqual(['0:min'])
})
