import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test, vi } from 'vitest'
import * as z from 'zod'
import * as v from 'tagpipe'
import { struct } from 'tagpipe/go-playground'
import { toJsonSchema } from 'tagpipe/json-schema'
import { de } from 'tagpipe/locales/de'
import { asyncFailures, failures, issuesOf, messages, untyped, valueOf } from '../core/helpers.js'

const VALUES = [undefined, null, '', 'x', '7', true, false, 0, 1.5, {}, { a: 1 }, { a: 1, b: 2 }]

function expectAsZod(schema: v.Schema, theirs: z.ZodType, inputs: readonly unknown[] = VALUES): void {
  const ours = inputs.map((input) => O.fromEither(schema.decode(input)))
  const results = inputs.map((input) => theirs.safeParse(input))
  expect(ours).toEqual(results.map(({ success, data }) => (success ? O.some(data) : O.none)))
}

describe('refine', () => {
  const parse = (text: string) => (/^\d+$/.test(text) ? Number(text) : null)
  const isTrue = (value: unknown) => value === true

  test('sees every value, as in zod', () => {
    expectAsZod(
      v.string().pipe(
        v.map(parse),
        v.refine((n) => n !== null),
      ),
      z
        .string()
        .transform(parse)
        .refine((n) => n !== null),
    )
    expectAsZod(v.optional(v.boolean()).pipe(v.refine(isTrue)), z.boolean().optional().refine(isTrue))
    expectAsZod(v.optional(v.boolean().pipe(v.refine(isTrue))), z.boolean().refine(isTrue).optional())
    expect(failures(v.array(v.nullable(v.boolean())).pipe(v.each(v.refine(isTrue))), [null])).toEqual([
      '0:check',
    ])
  })

  test.each(['field', 'all'] as const)('holds later callbacks back, with errors: %s', (errors) => {
    const later = vi.fn(() => true)
    const name = v.string().pipe(
      v.refine((text) => text === 'a'),
      v.check(later),
      v.refine(later),
    )
    const schema = v
      .object({ name, other: v.int().pipe(v.checkWith(['name'], later)) })
      .pipe(v.checkFields(['name'], later))
    expect(failures(schema, { name: 'b', other: 1 }, { errors })).toEqual(['name:check'])
    expect(later).not.toHaveBeenCalled()
  })

  test('under a condition gets no nil that its type lacks', () => {
    const code = v.string().pipe(
      v.when(
        { on: true },
        v.refine((text) => text.length > 1),
      ),
    )
    const Form = v.partial(v.object({ on: v.boolean(), code }))
    expect([failures(Form, { on: true }), failures(Form, { on: true, code: 'a' })]).toEqual([
      [],
      ['code:check'],
    ])
  })

  test('has an async twin', async () => {
    const later = vi.fn(() => true)
    const terms = v.optional(v.boolean()).pipe(v.refineAsync(async (value) => value === true))
    const Form = v.object({ terms }).pipe(v.checkFields(['terms'], later))
    expect([await asyncFailures(Form, {}), later.mock.calls]).toEqual([['terms:check'], []])
    expect(await asyncFailures(Form, { terms: true })).toEqual([])
    expect(() =>
      v
        .int()
        .pipe(v.refine((async () => true) as never))
        .decode(1),
    ).toThrow('use refineAsync')
  })
})

describe('a default after a conversion', () => {
  test.each<[string, v.Schema]>([
    ['option', v.option(v.string()).pipe(v.withDefault(O.some('a')))],
    ['a computed default', v.option(v.string()).pipe(v.withDefault(() => O.some('a')))],
    ['allOf', untyped(v.allOf(untyped(v.withDefault(O.some('a')))))(v.option(v.string()))],
    ['map', v.nullish(v.string()).pipe(v.map(O.fromNullable), v.withDefault(O.some('a')))],
    ['into', v.nullish(v.string()).pipe(v.into(v.option(v.string())), v.withDefault(O.some('a')))],
  ])('stands in for an absent input: %s', (_name, schema) => {
    const values = [undefined, null, 'b'].map((input) => valueOf(schema, input))
    expect(values).toEqual([O.some('a'), O.none, O.some('b')])
  })

  test('leaves it to an earlier default or rule', () => {
    const text = v.optional(v.string())
    expect(valueOf(text.pipe(v.withDefault('1'), v.map(Number), v.withDefault(2)), undefined)).toBe(1)
    expect(failures(text.pipe(v.required(), v.map(Number), v.withDefault(2)), undefined)).toEqual([
      'required',
    ])
  })
})

describe('strict, loose and strip', () => {
  const fields = { a: v.int() }
  const theirs = z.object({ a: z.int() })
  test.each<v.Schema<object>>([
    v.object(fields),
    v.strictObject(fields),
    v.looseObject(fields),
    v.objectWithRest(fields, v.string()),
  ])('change an object as in zod (%#)', (schema) => {
    expectAsZod(v.strict(schema), theirs.strict())
    expectAsZod(v.loose(schema), theirs.loose())
    expectAsZod(v.optional(schema).pipe(v.strip), theirs.strip().optional())
  })

  test('keep rules, and reach each object of a choice or an intersection', () => {
    const Pair = v.object({ a: v.int(), b: v.int().pipe(v.gtField('a')) })
    expect(failures(v.strict(Pair), { a: 1, b: 1, c: 1 })).toEqual(['b:gtField', 'c:unknownKey'])
    const Both = v.strict(v.intersection(v.object(fields), v.object({ b: v.int() })))
    expect([failures(Both, { a: 1, b: 2 }), failures(Both, { a: 1, b: 2, c: 3 })]).toEqual([
      [],
      ['c:unknownKey'],
    ])
    expect(valueOf(v.loose(v.variant('k', v.object({ k: v.literal(1) }))), { k: 1, z: 2 })).toEqual({
      k: 1,
      z: 2,
    })
    expect(toJsonSchema(v.strict(v.object(fields))).additionalProperties).toBe(false)
  })

  test.each<[v.Schema<object>, string]>([
    [v.array(v.int()), 'needs an object schema'],
    [v.form(v.object(fields)), 'loose first, then form'],
    [v.object(fields).pipe(v.map((value) => [value])), 'loose first, then map'],
    [struct({ A: ['int', 'json:"a"'] }), 'loose'],
  ])('refuse what they cannot change (%#)', (schema, message) =>
    expect(() => v.loose(schema)).toThrow(message),
  )
})

test('dateFromNumber reads and writes the time since 1970', () => {
  const [Millis, Seconds] = [v.dateFromNumber(), v.dateFromNumber({ unit: 'seconds' })]
  const billion = new Date('2001-09-09T01:46:40Z')
  expect([valueOf(Millis, 1e12), valueOf(Seconds, 1e9), valueOf(v.form(Seconds), '1000000000')]).toEqual([
    billion,
    billion,
    billion,
  ])
  expect([v.encode(Millis)(billion), v.encode(Seconds)(billion)]).toEqual([1e12, 1e9])
  expect([-8.64e15, 8.64e15 + 1, 0.5, NaN, '1', null].map((input) => v.is(Millis)(input))).toEqual([
    true,
    false,
    false,
    false,
    false,
    false,
  ])
  expect(toJsonSchema(Seconds)).toMatchObject({ type: 'integer', maximum: 8.64e12 })
  expect(() => v.dateFromNumber('seconds' as never)).toThrow(v.SchemaError)
})

test('preprocess is as in zod', () => {
  const change = (input: unknown) => (input === '' ? undefined : (input ?? 'x'))
  expectAsZod(v.preprocess(change, v.optional(v.string())), z.preprocess(change, z.string().optional()))
  expect(valueOf(v.object({ a: v.preprocess(change, v.string()) }), {})).toEqual({ a: 'x' })
})

describe('eachUnique blames the item', () => {
  const Line = v.object({ sku: v.string().pipe(v.min(1), v.label('SKU')), qty: v.int() })
  const Order = v.object({ lines: v.array(Line).pipe(v.eachUnique('sku')), note: v.string() })
  const order = (...lines: [unknown, unknown][]) => ({
    lines: lines.map(([sku, qty]) => ({ sku, qty })),
    note: '',
  })

  test('at its field, in order, whatever else is wrong', () => {
    expect(failures(Order, order(['a', 1], ['b', 1]))).toEqual([])
    expect(
      failures(Order, order(['a', 1], ['a', 1], [1, 1], [1, 1], ['', 1], ['', 1], ['a', 1], ['b', null])),
    ).toEqual([
      'lines.1.sku:unique',
      'lines.2.sku:type',
      'lines.3.sku:type',
      'lines.4.sku:min',
      'lines.5.sku:min',
      'lines.6.sku:unique',
      'lines.7.qty:type',
    ])
    expect(issuesOf(Order.pipe(v.withLocale(de)), order(['a', 1], ['a', 2]))).toMatchObject([
      { label: 'SKU', message: 'wiederholt einen früheren Wert' },
    ])
  })

  test('of any collection', () => {
    const blamed = v.eachUnique(undefined, 'again')
    expect(failures(v.array(v.int()).pipe(blamed), [1, 2, 1])).toEqual(['2:unique'])
    expect(failures(v.record(v.int()).pipe(blamed), { a: 1, b: 1 })).toEqual(['b:unique'])
    expect(
      messages(v.mapOf(v.string(), v.int()).pipe(blamed), new Map(Object.entries({ a: 1, b: 1 }))),
    ).toEqual(['again'])
    const folded = v.eachUnique((text: string) => text.toLowerCase())
    expect(failures(v.array(v.string()).pipe(folded), ['a', 'A'])).toEqual(['1:unique'])
  })

  test('and one field of a form knows it', () => {
    expect(v.affectedFields(Order, 'lines.0.sku')).toEqual(['lines.0.sku', 'lines.*.sku'])
    expect(v.affectedFields(Order, 'lines.0.qty')).toEqual(['lines.0.qty'])
    expect(v.validateField(Order, 'lines.1.sku')(order(['a', 1], ['a', 1]))).toMatchObject([
      { code: 'unique' },
    ])
  })
})

test('checkFields refuses a path that is nearly a field', () => {
  const Stay = v.object({ until: v.int(), rooms: v.array(v.object({ guests: v.int() })) })
  const blaming = (path: string) => () =>
    failures(Stay.pipe(v.checkFields(['until'], () => ({ path }))), { until: 1, rooms: [] })
  expect(blaming('untill')).toThrow(
    'checkFields blames "untill", but there is no field "untill"; did you mean "until"?',
  )
  expect(blaming('rooms.0.geusts')).toThrow('did you mean "guests"?')
  expect([blaming('rooms.0.guests')(), blaming('general')()]).toEqual([
    ['rooms.0.guests:checkFields'],
    ['general:checkFields'],
  ])
})

describe('needsContext', () => {
  const name = v.string().pipe(
    v.needsContext<{ taken: string[] }>('the names that are taken'),
    v.check((text, { context }) => !context.taken.includes(text)),
  )
  const User = v.object({ name, age: v.int() })
  const [input, context] = [{ name: 'root', age: 1 }, { taken: ['root'] }]

  test('takes one that is passed or bound', () => {
    expect(failures(User, input, { context })).toEqual(['name:check'])
    expect(failures(User.pipe(v.withOptions({ context })), input)).toEqual(['name:check'])
    expect(failures(v.array(name.pipe(v.withOptions({ context }))), ['root'])).toEqual(['0:check'])
    expect(failures(v.array(v.int().pipe(v.withOptions({ context }), v.needsContext())), [1])).toEqual([])
  })

  test('says when there is none, unless the part that needs it does not run', async () => {
    const message = 'the schema needs the names that are taken: pass the option { context }'
    expect(() => User.decode(input)).toThrow(message)
    await expect(asyncFailures(User.pipe(v.checkAsync(async () => true)), input)).rejects.toThrow(message)
    expect(v.validateField(User, 'age')(input)).toEqual([])
    expect(toJsonSchema(v.form(User), { unsupported: 'omit' }).required).toEqual(['name', 'age'])
  })
})
