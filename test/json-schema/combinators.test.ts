import * as v from 'tagpipe'
import { decimal } from 'tagpipe/entity'
import { goUnmarshaler } from 'tagpipe/go'
import { type JsonSchemaOptions, toJsonSchema } from 'tagpipe/json-schema'
import { describe, expect, it } from 'vitest'
import { TARGETS, validatorOf } from './ajv.js'

const bodyOf = (schema: v.Schema, options?: JsonSchemaOptions) =>
  toJsonSchema(schema, { target: 'openapi-3.1', ...options })

const [text, number] = [{ type: 'string' }, { type: 'number' }]

it.each<[string, v.Schema, unknown, JsonSchemaOptions?]>([
  [
    'other keys',
    v.objectWithRest({ a: v.string() }, v.number()),
    { type: 'object', properties: { a: text }, required: ['a'], additionalProperties: number },
  ],
  [
    'further items',
    v.tupleOf([v.string(), v.optional(v.string())], v.number()),
    { type: 'array', prefixItems: [text, text], items: number, minItems: 1 },
  ],
  ['readonly', v.array(v.string()).pipe(v.readonly(), v.max(1)), { type: 'array', items: text, maxItems: 1 }],
  ['a fallback', v.number().pipe(v.fallback(1)), { default: 1 }],
  [
    'a fallback, for tools',
    v.number().pipe(v.fallback(1)),
    { default: 1, anyOf: [number, {}, { type: 'null' }] },
    { unsupported: 'nearest' },
  ],
  [
    'what a fallback gives',
    v.number().pipe(v.fallback(null)),
    { type: ['number', 'null'] },
    { side: 'output' },
  ],
  ['into', v.unknown().pipe(v.into(v.number().pipe(v.min(1)))), { ...number, minimum: 1 }],
  [
    'what into gives',
    v.json().pipe(v.into(v.array(v.string())), v.max(2)),
    { type: 'array', items: text, maxItems: 2 },
    { side: 'output' },
  ],
  ['a default input', v.object({}).pipe(v.withInputDefault({})), { type: 'object', default: {} }],
])('%s', (_, schema, expected, options) => expect(bodyOf(schema, options)).toEqual(expected))

it('the nearest schema bounds a number that may be text, and knows a file and a template', () => {
  const schema = v.object({
    page: v.coerceNumber().pipe(v.min(1)),
    photo: v.file().pipe(v.maxFileSize(9)),
    id: v.templateLiteral('u', v.string().pipe(v.min(2))),
    own: v.custom<string>((input) => (input as string).length > 0),
  })
  expect(bodyOf(schema, { unsupported: 'nearest' })).toMatchObject({
    required: ['page', 'photo', 'id', 'own'],
    properties: {
      page: { anyOf: [{ ...number, minimum: 1 }, text] },
      photo: { ...text, format: 'binary', $comment: expect.stringContaining('must have at most 9 bytes') },
      id: { ...text, pattern: '^u[\\s\\S]*$' },
      own: { $comment: expect.stringContaining('custom') },
    },
  })
})

const strictA = v.strictObject({ a: v.number() })
const extensions = v.record(v.templateLiteral('x', v.string()), v.string())
const OBJECTS = [
  {},
  { a: 1 },
  { a: 1, b: 2 },
  { a: 1, b: 2, c: 3 },
  { a: 1, x: 's' },
  { a: 1, x: 2 },
  { a: { a: 1, b: 2 } },
]
const TEXTS = [
  '5',
  ' +05 ',
  '1.0',
  '',
  'on',
  '9007199254740991',
  '-9007199254740992',
  0,
  1,
  2,
  1.5,
  2 ** 53,
  true,
]

it.each<[string, v.Schema, unknown[], boolean]>([
  ['two strict objects', v.intersection(strictA, v.strictObject({ b: v.number() })), OBJECTS, true],
  [
    'three objects',
    v.intersection(
      v.intersection(strictA, v.object({ b: v.number() })),
      v.object({ c: v.optional(v.number()) }),
    ),
    OBJECTS,
    true,
  ],
  ['an object and a keyed record', v.intersection(v.object({ a: v.number() }), extensions), OBJECTS, true],
  ['a strict object and a record', v.intersection(strictA, v.record(v.number())), OBJECTS, true],
  [
    'strict objects inside',
    v.intersection(v.object({ a: strictA }), v.object({ a: v.strictObject({ b: v.number() }) })),
    OBJECTS,
    false,
  ],
  ['every key', v.exhaustiveRecord(v.literal('a', 'b'), v.number()), OBJECTS, true],
  ['allRequired', v.allRequired(v.object({ a: v.unknown(), b: v.optional(v.number()) })), OBJECTS, true],
  ['deepPartial', v.deepPartial(v.object({ a: v.object({ c: v.number() }) })), OBJECTS, true],
  ['a decimal', decimal(), [...TEXTS, 'x'].filter((input) => input !== 2 ** 53), true],
  ['a type that reads itself', goUnmarshaler(v.number().pipe(v.min(1))), TEXTS, true],
  [
    'a reworded lazy',
    v.lazy(() => v.number().pipe(v.min(1))).pipe(v.required(), v.message('x')),
    TEXTS,
    true,
  ],
  ['intFromString', v.intFromString(), TEXTS, true],
  ['bigintFromString', v.bigintFromString(), TEXTS, true],
  ['coerceInt', v.coerceInt(), TEXTS, true],
  ['coerceBigint', v.coerceBigint(), TEXTS, true],
  ['coerceBoolean', v.coerceBoolean(), TEXTS, true],
  ['coerceNumber', v.coerceNumber(), TEXTS, false],
])('%s has the verdict of decode, or says that it has not', (_, schema, inputs, isExact) => {
  const omitted: unknown[] = []
  const accepts = validatorOf(toJsonSchema(schema, { unsupported: (each) => omitted.push(each) }))
  const valid = inputs.filter(v.is(schema))
  expect([omitted.length === 0, valid.length > 0]).toEqual([isExact, true])
  expect((isExact ? inputs : valid).filter((input) => accepts(input))).toEqual(valid)
})

describe('meta', () => {
  const facts = { title: 'Name', examples: ['Ann'], deprecated: true, 'x-order': 1 }
  const Name = v.string().pipe(v.meta({ id: 'Name', ...facts }))
  const ref = { $ref: '#/$defs/Name' }

  it('is written as keywords, and at the root has its id', () => {
    expect(toJsonSchema(Name)).toEqual({ $schema: expect.any(String), $id: 'Name', ...text, ...facts })
    expect(toJsonSchema(Name, { target: 'openapi-3.0' })).toMatchObject({
      example: 'Ann',
      components: { schemas: { Name: text } },
    })
    expect(
      toJsonSchema(v.dateFromString().pipe(v.meta({ examples: [new Date(0)] })), { side: 'output' }).examples,
    ).toEqual(['1970-01-01T00:00:00.000Z'])
  })

  it('makes a definition of a schema that has an id', () => {
    const json = toJsonSchema(
      v.object({
        a: Name,
        b: v.nullable(Name),
        c: Name.pipe(v.withDefault('x'), v.describe('C')),
        d: Name.pipe(v.max(1)),
      }),
    )
    expect(json.$defs).toEqual({ Name: { ...text, ...facts } })
    expect(json.properties).toEqual({
      a: ref,
      b: { anyOf: [ref, { type: 'null' }] },
      c: { ...ref, default: 'x', description: 'C' },
      d: { ...text, ...facts, maxLength: 1 },
    })
    expect(json.required).toEqual(['a', 'b', 'd'])
  })

  it('keeps two schemas with one id apart', () => {
    const { $defs } = toJsonSchema(v.tuple(Name, v.number().pipe(v.meta({ id: 'Name' }))))
    expect($defs).toMatchObject({ Name: text, Name2: number })
  })

  it.each(TARGETS)('names a recursive schema, in %s', (target) => {
    const id = `Tree-${target}`
    const Tree: v.Schema = v.object({ kids: v.array(v.lazy(() => Tree)) }).pipe(v.meta({ id }))
    expect(
      JSON.stringify(toJsonSchema(v.array(Tree), { target })).match(/(?<="\$ref":"[^"]*\/)[^"/]+"/g),
    ).toEqual([`${id}"`, `${id}"`])
    const accepts = validatorOf(toJsonSchema(Tree, { target }), target)
    expect([{ kids: [{ kids: [] }] }, { kids: [{}] }].map((value) => accepts(value))).toEqual([true, false])
  })
})
