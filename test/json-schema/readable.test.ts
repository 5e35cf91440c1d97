import { expect, test } from 'vitest'
import * as v from 'tagpipe'
import { type JsonSchemaOptions, toJsonSchema, withJsonSchema } from 'tagpipe/json-schema'

const published = (schema: v.Schema, options?: JsonSchemaOptions, target = 'openapi-3.1') =>
  withJsonSchema(schema, options)['~standard'].jsonSchema.input({ target })

const SAFE = { minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER }
const name = v.string().pipe(v.trim(), v.min(1), v.max(20))

test.each<[string, v.Schema, object]>([
  ['trimmed text', name, { type: 'string', minLength: 1, maxLength: 20 }],
  [
    'tidied text',
    v.string().pipe(v.trim(), v.toUpperCase(), v.len(2)),
    { type: 'string', minLength: 2, maxLength: 2 },
  ],
  ['required text', v.string().pipe(v.trim(), v.required()), { type: 'string', minLength: 1 }],
  [
    'items',
    v.array(v.string()).pipe(v.each(v.trim(), v.max(3))),
    { type: 'array', items: { type: 'string', maxLength: 3 } },
  ],
  ['coerceInt', v.coerceInt(), { type: 'integer', ...SAFE }],
  [
    'its rules',
    v.coerceInt().pipe(v.withDefault(2), v.min(1), v.max(9), v.multipleOf(2)),
    { type: 'integer', default: 2, minimum: 1, maximum: 9, multipleOf: 2 },
  ],
  ['coerceNumber', v.coerceNumber().pipe(v.gt(0)), { type: 'number', exclusiveMinimum: 0 }],
  ['coerceBoolean', v.coerceBoolean(), { type: 'boolean' }],
  ['coerceBigint', v.coerceBigint(), { type: 'integer' }],
  ['intFromString', v.intFromString(), { type: 'string', pattern: '^-?\\d+$' }],
  ['booleanFromString', v.booleanFromString(), { type: 'string', enum: ['true', 'false'] }],
])('what is published can be read: %s', (_name, schema, expected) => {
  expect(published(schema)).toEqual(expected)
  expect(toJsonSchema(schema, { target: 'openapi-3.1', style: 'readable' })).toEqual(expected)
})

test('the exact form stays available', () => {
  for (const schema of [name, v.coerceInt()]) {
    const exact = toJsonSchema(schema, { target: 'openapi-3.1' })
    expect(JSON.stringify(exact)).toContain('"pattern"')
    expect([published(schema, { style: 'exact' }), published(schema, { unsupported: 'throw' })]).toEqual([
      exact,
      exact,
    ])
  }
  expect(() => toJsonSchema(name, { style: 'plain' as never })).toThrow('style must be exact or readable')
})

test.each<v.Schema>([
  v.literal('a', 'b', 'a'),
  v.nativeEnum({ A: 'a', Also: 'a', B: 'b' }),
  v.nullable(v.literal('a', 'b', null, 'b')),
  v.union(v.literal('a', 'b'), v.literal('b', 'a', 'a')),
  v.number().pipe(v.oneOf<number | bigint>(1, 1n, 0, -0)),
  v.record(v.literal('a', 'a', 'b'), v.int()),
])('an enum repeats no value (%#)', (schema) => {
  const enums: unknown[][] = []
  for (const target of ['draft-07', 'openapi-3.0'])
    JSON.stringify(
      published(schema, {}, target),
      (key, value) => (key === 'enum' && enums.push(value), value),
    )
  expect(enums.length).toBeGreaterThan(0)
  for (const values of enums) expect(values).toHaveLength(new Set(values).size)
})
