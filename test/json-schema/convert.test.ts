import * as v from 'tagpipe'
import { type JsonSchemaOptions, toJsonSchema, withJsonSchema } from 'tagpipe/json-schema'
import { describe, expect, it } from 'vitest'
import { TARGETS, validatorOf } from './ajv.js'

function bodyOf(schema: v.Schema, options?: JsonSchemaOptions): unknown {
  const body = toJsonSchema(schema, options)
  delete body.$schema
  return body
}

const text = { type: 'string' }
const number = { type: 'number' }

describe('keywords', () => {
  it.each<[string, v.Schema, unknown]>([
    [
      'text',
      v.string().pipe(v.gt(1), v.max(9), v.max(5), v.startsWith('a.')),
      { ...text, minLength: 2, maxLength: 5, pattern: '^a\\.' },
    ],
    [
      'a number',
      v.number().pipe(v.min(0), v.gt(0), v.multipleOf(5)),
      { ...number, exclusiveMinimum: 0, multipleOf: 5 },
    ],
    ['a safe integer', v.int().pipe(v.min(1)), { type: 'integer', minimum: 1, maximum: 2 ** 53 - 1 }],
    [
      'a nullable choice',
      v.nullable(v.literal('a', 'b')),
      { type: ['string', 'null'], enum: ['a', 'b', null] },
    ],
    [
      'a list',
      v.nonEmptyArray(v.string()).pipe(v.unique()),
      { type: 'array', items: text, minItems: 1, uniqueItems: true },
    ],
    ['an option', v.option(v.string()), { type: ['string', 'null'] }],
    [
      'a labelled union',
      v.union(v.string(), v.number()).pipe(v.label('Id')),
      { title: 'Id', anyOf: [text, number] },
    ],
    ['anything', v.unknown(), {}],
    [
      'a strict object',
      v.strictObject({ a: v.string(), b: v.optional(v.string()) }),
      { type: 'object', properties: { a: text, b: text }, required: ['a'], additionalProperties: false },
    ],
    [
      'annotations',
      v.number().pipe(v.withDefault(3), v.label('Size'), v.describe('In metres')),
      { ...number, default: 3, title: 'Size', description: 'In metres' },
    ],
    [
      'a form, by the types of its fields',
      v.form(v.object({ a: v.number() })),
      { type: 'object', properties: { a: number }, required: ['a'] },
    ],
  ])('%s', (_, schema, expected) => expect(bodyOf(schema)).toStrictEqual(expected))

  it('keep a key named __proto__', () => {
    const { properties } = toJsonSchema(v.object({ ['__proto__']: v.string() }))
    expect(Object.keys(properties as object)).toEqual(['__proto__'])
  })

  it('are fresh each time', () => {
    const schema = v.literal('a', 'b')
    ;(toJsonSchema(schema).enum as string[]).push('c')
    expect(toJsonSchema(schema).enum).toEqual(['a', 'b'])
  })
})

describe('conditional rules', () => {
  const Company = v.object({
    kind: v.literal('person', 'company'),
    vat: v.optional(v.string()).pipe(v.requiredIf({ kind: 'company' })),
  })
  const Range = v.object({
    from: v.optional(v.number()),
    to: v.optional(v.number()).pipe(v.requiredWith('from')),
  })

  it('are if and then', () => {
    expect(toJsonSchema(Company)).toMatchObject({
      if: { properties: { kind: { const: 'company' } }, required: ['kind'] },
      then: { properties: { vat: { minLength: 1 } }, required: ['vat'] },
    })
  })

  it('are dependentRequired where being there is all that counts', () => {
    expect(toJsonSchema(Range).dependentRequired).toEqual({ from: ['to'] })
    expect(toJsonSchema(Range, { target: 'draft-07' }).dependencies).toEqual({ from: ['to'] })
  })

  it.each(TARGETS)('reach out of the items of an array, in %s', (target) => {
    const Line = v.object({
      tax: v.optional(v.number()).pipe(v.when({ '../kind': 'company' }, v.required(), v.gt(0))),
    })
    const accepts = validatorOf(
      toJsonSchema(v.object({ kind: v.string(), lines: v.array(Line) }), { target }),
      target,
    )
    const verdicts = [
      ['person', {}],
      ['company', { tax: 1 }],
      ['company', {}],
      ['company', { tax: 0 }],
    ].map(([kind, line]) => accepts({ kind, lines: [line] }))
    expect(verdicts).toEqual([true, true, false, false])
  })

  it('follow a trigger, given or bound', () => {
    const Row = v.object({ id: v.optional(v.number()).pipe(v.on('update', v.required())) })
    expect(toJsonSchema(Row).required).toBeUndefined()
    expect(toJsonSchema(Row, { trigger: 'update' }).required).toEqual(['id'])
    expect(toJsonSchema(Row.pipe(v.withOptions({ trigger: 'update' }))).required).toEqual(['id'])
  })
})

describe('targets', () => {
  const Pair = v.tuple(v.string(), v.number())

  it('name their draft, and write tuples in their own way', () => {
    const length = { type: 'array', minItems: 2, maxItems: 2 }
    expect(toJsonSchema(Pair)).toEqual({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      ...length,
      prefixItems: [text, number],
    })
    expect(toJsonSchema(Pair, { target: 'draft-07' })).toEqual({
      $schema: 'http://json-schema.org/draft-07/schema#',
      ...length,
      items: [text, number],
    })
    expect(() => toJsonSchema(Pair, { target: 'openapi-3.0' })).toThrow('tuple needs tuples')
  })

  it('OpenAPI 3.0 has nullable and boolean exclusive bounds', () => {
    expect(toJsonSchema(v.nullable(v.number().pipe(v.gt(0))), { target: 'openapi-3.0' })).toEqual({
      ...number,
      nullable: true,
      minimum: 0,
      exclusiveMinimum: true,
    })
  })

  it('refuse an unknown option', () => {
    expect(() => toJsonSchema(Pair, { target: 'draft-04' as never })).toThrow(
      /target must be .* not draft-04/,
    )
    expect(() => toJsonSchema(Pair, { name: 'a/b' })).toThrow(v.SchemaError)
  })
})

describe('recursion', () => {
  const Tree: v.Schema = v.object({ kids: v.array(v.lazy(() => Tree)) })
  const treeOf = ($ref: string) => ({
    type: 'object',
    properties: { kids: { type: 'array', items: { $ref } } },
    required: ['kids'],
  })

  it('refers to the root, or to a definition', () => {
    expect(bodyOf(Tree)).toEqual(treeOf('#'))
    expect(toJsonSchema(v.array(Tree), { name: 'Tree' }).$defs).toEqual({ Tree: treeOf('#/$defs/Tree') })
    const inComponents = treeOf('#/components/schemas/Tree')
    expect(toJsonSchema(Tree, { target: 'openapi-3.0', name: 'Tree' })).toEqual({
      ...inComponents,
      components: { schemas: { Tree: inComponents } },
    })
  })

  it.each(TARGETS)('may be mutual, and through a union, in %s', (target) => {
    const Item: v.Schema = v.union(
      v.number(),
      v.lazy(() => List),
    )
    const List: v.Schema = v.array(v.nullable(v.lazy(() => Item))).pipe(v.max(2))
    const accepts = validatorOf(toJsonSchema(Item, { target }), target)
    expect([[1, [null, []]], [[1, 2, 3]], [['a']], null].map((value) => accepts(value))).toEqual([
      true,
      false,
      false,
      false,
    ])
  })
})

describe('the output side', () => {
  it('has the types that readers give, the rules after filters, and defaults filled in', () => {
    const schema = v.object({
      page: v.numberFromString().pipe(v.min(1), v.withDefault(1)),
      name: v.string().pipe(v.trim(), v.max(5), v.nullIfEmpty()),
      at: v.optional(v.dateFromString()),
    })
    expect(bodyOf(schema, { side: 'output' })).toEqual({
      type: 'object',
      properties: {
        page: { ...number, minimum: 1 },
        name: { type: ['string', 'null'], minLength: 1, maxLength: 5 },
        at: { ...text, format: 'date-time' },
      },
      required: ['page', 'name'],
    })
  })
})

describe('Standard JSON Schema', () => {
  const Page = withJsonSchema(v.numberFromString(), { unsupported: 'omit' })
  const { input, output } = Page['~standard'].jsonSchema

  it('gives each side, and still validates', () => {
    expect([input({ target: 'openapi-3.0' }), output({ target: 'openapi-3.0' })]).toEqual([text, number])
    expect(Page['~standard'].validate('2')).toEqual({ value: 2 })
  })

  it('takes libraryOptions, and throws for a target that it lacks', () => {
    expect(() => input({ target: 'draft-07', libraryOptions: { unsupported: 'throw' } })).toThrow(
      'numberFromString',
    )
    expect(() => input({ target: 'draft-04' })).toThrow('draft-04')
  })
})
