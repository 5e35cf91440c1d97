import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test, vi } from 'vitest'
import * as v from 'tagpipe'
import { failures, issuesOf, messages, valueOf } from './helpers.js'

describe('a default has the type of its schema', () => {
  test.each<[string, v.Schema, unknown]>([
    ['a fraction', v.int(), 1.5],
    ['NaN', v.number(), NaN],
    ['an invalid date', v.date(), new Date(NaN)],
    ['another literal', v.literal('a'), 'b'],
    ['a fraction in a list', v.array(v.int()), [1, 1.5]],
    ['a fraction in a field', v.object({ n: v.int() }), { n: 1.5 }],
    ['a fraction in a union', v.union(v.int(), v.string()), 1.5],
    ['infinity for text', v.numberFromString(), Infinity],
  ])('%s is refused, given or computed', (_name, schema, value) => {
    expect(() => schema.pipe(v.withDefault(value))).toThrow(v.SchemaError)
    expect(() => schema.pipe(v.withDefault(() => value)).decode(undefined)).toThrow(v.SchemaError)
  })

  test('earlier rules do not judge it', () => {
    expect(valueOf(v.string().pipe(v.email(), v.withDefault('')), undefined)).toBe('')
    expect(valueOf(v.literal('a').pipe(v.toUpperCase(), v.withDefault('A')), undefined)).toBe('A')
  })

  const Pair = v.object({ a: v.int(), z: v.int() })
  describe.each([
    ['given', Pair.pipe(v.withDefault({ a: 1, z: 2 }))],
    ['computed', Pair.pipe(v.withDefault(() => ({ a: 1, z: 2 })))],
  ])('of an object, %s', (_name, Base) => {
    test('loses dropped fields', () => {
      expect(valueOf(v.pick(Base, ['a']), undefined)).toEqual({ a: 1 })
      expect(valueOf(v.omit(Base, ['a']), undefined)).toEqual({ z: 2 })
    })
    test('gains the defaults of added fields', () => {
      const added = { b: v.int().pipe(v.withDefault(5)), c: v.optional(v.int()) }
      expect(valueOf(v.extend(Base, added), undefined)).toEqual({ a: 1, z: 2, b: 5 })
    })
    test('no longer stands in once a field has no value', () => {
      expect(messages(v.extend(Base, { b: v.int() }), undefined)).toEqual(['is required'])
      expect(messages(v.extend(Base, { a: v.string() }), undefined)).toEqual(['is required'])
      expect(valueOf(v.extend(Base, { b: v.int() }), { a: 3, z: 4, b: 5 })).toEqual({ a: 3, z: 4, b: 5 })
    })
  })
})

test('extend refuses to change the type of a field that checkFields reads', () => {
  const Named = v.object({ name: v.string() }).pipe(v.checkFields(['name'], ({ name }) => name.length > 1))
  for (const name of [v.int(), v.optional(v.string())])
    expect(() => v.extend(Named, { name })).toThrow('checkFields reads "name", whose type would change')
  expect(failures(v.extend(Named, { name: v.string().pipe(v.trim()) }), { name: ' a ' })).toEqual([
    'checkFields',
  ])
})

describe('a callback waits for the rules that narrow its argument', () => {
  const maybe = v.optional(v.string())
  const isText = (value: unknown): value is string => typeof value === 'string'
  const runsOn = (name: v.Schema, value: unknown): boolean => {
    const judge = vi.fn(() => true)
    const schema = v.object({ name, kind: v.string() }).pipe(v.checkFields(['name'], judge))
    expect(schema.decode({ name: value, kind: 'a' })._tag).toBe('Left')
    return judge.mock.calls.length > 0
  }

  test.each<[string, v.Schema, unknown]>([
    ['required', maybe.pipe(v.required()), undefined],
    ['oneOf', v.string().pipe(v.oneOf('a')), 'b'],
    ['oneOf behind a failed rule', v.string().pipe(v.min(2), v.oneOf('aa')), 'b'],
    ['nonEmptyArray', v.nonEmptyArray(v.int()), []],
    ['a brand', v.string().pipe(v.email(), v.brand('Email')), 'b'],
    ['a type guard', v.unknown().pipe(v.check(isText)), 1],
    ['a check that says so', v.string().pipe(v.check(() => false, { narrows: true })), 'a'],
    ['a rule inside', v.array(maybe.pipe(v.required())), [undefined]],
  ])('%s holds it back', (_name, schema, value) => expect(runsOn(schema, value)).toBe(false))

  test.each<[string, v.Schema, unknown]>([
    ['min', v.string().pipe(v.min(2)), 'a'],
    ['required on plain text', v.string().pipe(v.required()), ''],
    ['required under a condition', maybe.pipe(v.when({ kind: 'a' }, v.required())), undefined],
    ['check', v.string().pipe(v.check(() => false)), 'a'],
  ])('%s does not', (_name, schema, value) => expect(runsOn(schema, value)).toBe(true))
})

describe('purity', () => {
  const isDeeplyFrozen = (value: unknown): boolean =>
    typeof value !== 'object' ||
    !value ||
    (Object.isFrozen(value) && Object.values(value).every(isDeeplyFrozen))

  test.each<[string, v.Schema, unknown]>([
    ['oneOf', v.string().pipe(v.oneOf('a')), 'b'],
    ['anyOf', v.string().pipe(v.anyOf(v.oneOf('a'), v.len(3))), 'b'],
    ['a union', v.union(v.literal('a'), v.int()), true],
    [
      'a condition',
      v.object({ a: v.int(), b: v.optional(v.int()).pipe(v.requiredIf({ a: [1, 2] })) }),
      { a: 1 },
    ],
    ['check', v.int().pipe(v.check(() => false, { params: { list: [{ a: 1 }] } })), 1],
    ['checkFields', v.object({ a: v.int() }).pipe(v.checkFields(['a'], () => false)), { a: 1 }],
    ['a bound on an unknown type', v.unknown().pipe(v.min(2)), 'a'],
    ['a message', v.string().pipe(v.oneOf('a'), v.message('no')), 'b'],
  ])('the params that %s shares between issues cannot be changed', (_name, schema, input) => {
    const [first, second] = [issuesOf(schema, input)[0]!.params, issuesOf(schema, input)[0]!.params]
    const shared = first === second ? [first] : Object.values(first)
    expect(shared.every(isDeeplyFrozen)).toBe(true)
  })

  test('a schema keeps its own copy of what it was given', () => {
    const [list, limit, options] = [['a'], new Date(0), { trigger: 'on' }]
    const schema = v
      .object({
        one: v.string().pipe(v.oneOf(list)),
        tags: v.array(v.string()).pipe(v.withDefault(list)),
        more: v.array(v.string()).pipe(v.withInputDefault(list)),
        note: v.optional(v.string()).pipe(v.excludedUnless({ one: list })),
        since: v.date().pipe(v.min(limit), v.eq(limit)),
        never: v.optional(v.int()).pipe(v.on('off', v.required())),
      })
      .pipe(v.withOptions(options))
    list[0] = 'b'
    limit.setTime(9)
    options.trigger = 'off'
    const input = { one: 'a', note: 'n', since: new Date(0) }
    expect(valueOf(schema, input)).toEqual({ ...input, tags: ['a'], more: ['a'] })
    expect(Object.isFrozen(list)).toBe(false)
  })

  test('each decode gets its own default without a prototype', () => {
    const schema = v.record(v.int()).pipe(v.withDefault(Object.create(null) as Record<string, number>))
    valueOf(schema, undefined).a = 1
    expect(Object.keys(valueOf(schema, undefined))).toEqual([])
    expect(Object.getPrototypeOf(valueOf(schema, undefined))).toBe(null)
  })

  test('a subclass of an error keeps the ordinary instanceof', () => {
    class Mine extends v.SchemaError {}
    expect([new Mine() instanceof v.SchemaError, new v.SchemaError() instanceof Mine]).toEqual([true, false])
  })
})

test('a message after required words the absent case too, and no other', () => {
  const Tree: v.Schema<string> = v.lazy(() => v.string())
  for (const text of [v.string(), v.union(v.string(), v.date()), Tree]) {
    const Form = v.object({ name: text.pipe(v.required(), v.message('tell us')) })
    expect([messages(Form, {}), messages(Form, { name: '' })]).toEqual([['tell us'], ['tell us']])
    expect(messages(Form, { name: 1 })[0]).toMatch(/^must be a string/)
  }
  expect(E.isLeft(v.string().pipe(v.min(1), v.message('x')).decode(undefined))).toBe(true)
  expect(messages(v.string().pipe(v.min(1), v.message('x')), undefined)).toEqual(['is required'])
})

describe('ISO times compare as instants', () => {
  const time = v.string().pipe(v.isoDateTime())
  const holds = (rule: typeof v.gtField, to: string, from: string) =>
    v.is(v.object({ from: time, to: time.pipe(rule('from')) }))({ from, to })

  test.each([
    ['2026-01-01T11:00:00+05:00', '2026-01-01T10:00:00Z', -1],
    ['2026-01-01T09:00:00-05:00', '2026-01-01T10:00:00Z', 1],
    ['2026-01-01T15:00:00+05:00', '2026-01-01T10:00:00.000Z', 0],
    ['2026-01-01T10:00:00.1Z', '2026-01-01T10:00:00Z', 1],
    ['2026-01-01T10:00:00.0000002Z', '2026-01-01T10:00:00.0000001Z', 1],
  ])('%s against %s', (to, from, order) => {
    const verdicts = [v.gtField, v.lteField, v.eqField as never].map((rule) => holds(rule, to, from))
    expect(verdicts).toEqual([order > 0, order <= 0, order === 0])
  })
})
