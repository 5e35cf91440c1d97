import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as v from 'tagpipe'
import { anything, schemasWithInputs, syncCallbacks } from './arbitraries.js'
import { failures, issuesOf, seeded, untyped, valueOf } from './helpers.js'

describe('any data', () => {
  test('gives an Either with JSON-safe issues, and the same verdict whatever errors are wanted', () => {
    fc.assert(
      fc.property(schemasWithInputs, ([build, inputs]) => {
        const schema = build(syncCallbacks)
        for (const input of inputs) {
          const [field, all, first] = (['field', 'all', 'first'] as const).map((errors) =>
            issuesOf(schema, input, { errors }),
          )
          expect(JSON.parse(JSON.stringify(all))).toStrictEqual(all)
          expect(all!.length > 0).toBe(field!.length > 0)
          expect(first).toHaveLength(Math.min(1, field!.length))
        }
      }),
      seeded(500),
    )
  })

  const steps = [
    ...[v.min(1), v.lt('now'), v.minBytes(1), v.multipleOf(2), v.pattern(/a/), v.unique(), v.unique('a.b')],
    ...[
      v.eq(new Date(0)),
      v.noneOf(['a'], { ignoreCase: true }),
      v.nonZero(),
      v.excluded({ empty: 'zeroOrEmpty' }),
    ],
    ...[
      v.each(v.min(1)),
      v.eachKey(v.min(1)),
      v.toUpperCase(),
      v.eqField('a'),
      v.lteField('a'),
      v.containsField('a.b'),
    ],
    v.requiredIf({ a: [new Date(0), 1] }),
  ]

  test('throws in no rule, though its type is unknown', () => {
    const schemas = steps.map((step) => v.object({ a: v.unknown(), b: untyped(step)(v.unknown()) }))
    fc.assert(
      fc.property(anything, anything, (a, b) => {
        for (const schema of schemas) expect(schema.decode({ a, b })._tag).toMatch(/^(?:Left|Right)$/)
      }),
      seeded(1000),
    )
  })
})

test('no issue holds a value of the input', () => {
  const schema = v.object({
    password: v
      .string()
      .pipe(v.max(1), v.pattern(/^x$/), v.oneOf('x'), v.not(v.min(1)), v.anyOf(v.eq('x'), v.len(1))),
    confirm: v.string().pipe(v.neField('password'), v.excludedWith('password'), v.message('{value} {input}')),
    typed: v.tuple(
      v.int(),
      v.literal('x'),
      v.json(),
      v.numberFromString(),
      v.dateFromString(),
      v.union(v.int(), v.date()),
    ),
    list: v.array(v.string()).pipe(v.unique()),
    set: v.setOf(v.int()),
    choice: v.variant('kind', v.object({ kind: v.literal('x') })),
  })
  fc.assert(
    fc.property(fc.uuid(), (secret) => {
      const list = Array(6).fill(secret)
      const input = {
        password: secret,
        confirm: secret,
        typed: list,
        list,
        set: new Set(list),
        choice: { kind: secret },
      }
      const issues = issuesOf(schema, input, { errors: 'all' })
      expect(issues).toHaveLength(16)
      expect(JSON.stringify(issues)).not.toContain(secret.slice(0, 8))
    }),
    seeded(20),
  )
})

test('a hole in an array is an issue, however long the array', () => {
  expect(failures(v.array(v.optional(v.int())), Object.assign([1], { 2: 3 }))).toEqual(['1:type'])
  expect(failures(v.array(v.unknown()), new Array(2 ** 32 - 1)).at(-1)).toBe('maxIssues')
})

describe('keys that every object inherits', () => {
  test.each(['constructor', 'toString', '__proto__', 'hasOwnProperty'])('an absent %s is absent', (key) => {
    const fields = { [key]: v.optional(v.string()) }
    expect(Object.keys(valueOf(v.object(fields), {}))).toEqual([])
    expect(issuesOf(v.object({ [key]: v.string() }), {})).toMatchObject([
      { path: [key], message: 'is required' },
    ])
    const reader = v.optional(v.string()).pipe(v.requiredWith(key, `inner.${key}`))
    expect(failures(v.object({ reader, ...fields, inner: v.record(v.string()) }), { inner: {} })).toEqual([])
    expect(failures(v.strictObject({}), { [key]: 1 })).toEqual([`${key}:unknownKey`])
  })

  const Inner = v.object({ admin: v.boolean() })

  test.each<[string, v.Schema]>([
    ['object', v.object({ ['__proto__']: Inner })],
    ['looseObject', v.looseObject({})],
    ['record', v.record(Inner)],
    ['each', v.record(Inner).pipe(v.each(v.required()))],
    ['intersection', v.intersection(v.object({}), v.record(Inner))],
    ['a linked object', v.object({ ['__proto__']: Inner, b: v.unknown().pipe(v.excludedWith('__proto__')) })],
  ])('%s keeps __proto__ as a key, and changes no prototype', (_name, schema) => {
    const text = '{"__proto__":{"admin":true}}'
    const output = valueOf(schema, JSON.parse(text))
    for (const made of [output, v.encode(schema)(output)]) {
      expect(Object.getPrototypeOf(made)).toBe(Object.prototype)
      expect(JSON.stringify(made)).toBe(text)
    }
    expect('admin' in {}).toBe(false)
  })

  test('an object without a prototype decodes like any other', () => {
    const input = Object.assign(Object.create(null), { admin: true })
    for (const schema of [Inner, v.record(v.boolean())])
      expect(valueOf(schema, input)).toStrictEqual({ admin: true })
  })
})
