import * as v from 'tagpipe'
import { entity, timestamps } from 'tagpipe/entity'
import { struct } from 'tagpipe/go-playground'
import { type JsonSchema, toJsonSchema, UnsupportedError, withJsonSchema } from 'tagpipe/json-schema'
import { describe, expect, it } from 'vitest'
import { TARGETS, validatorOf } from './ajv.js'

const published = (schema: v.Schema, target = 'openapi-3.1'): JsonSchema =>
  withJsonSchema(schema)['~standard'].jsonSchema.input({ target })

const text = (...steps: v.Rule<string>[]) => steps.reduce((schema, step) => schema.pipe(step), v.string())

describe('the nearest schema', () => {
  it.each<[string, v.Schema, JsonSchema]>([
    ['url', text(v.url()), { type: 'string', format: 'uri' }],
    ['email', text(v.trim(), v.toLowerCase(), v.email()), { type: 'string', format: 'email' }],
    ['uuid', text(v.toLowerCase(), v.uuid()), { type: 'string', format: 'uuid' }],
    ['dateFromString', v.dateFromString(), { type: 'string', format: 'date-time' }],
    ['dateFromString', v.dateFromString({ format: 'YYYY-MM-DD' }), { type: 'string', format: 'date' }],
    ['dateFromString', v.dateFromString({ format: 'DD/MM/YYYY' }), { type: 'string' }],
    ['date', v.date(), { type: 'string', format: 'date-time' }],
    ['bigint', v.bigint(), { type: 'integer' }],
    ['instanceOf', v.instanceOf(File), { type: 'string', format: 'binary' }],
    ['url', v.string().pipe(v.not(v.url())), { type: 'string' }],
    ['url', v.string().pipe(v.map(decodeURIComponent), v.url()), { type: 'string' }],
  ])('names %s, which toJsonSchema refuses by default', (name, schema, expected) => {
    expect(published(schema)).toEqual({
      ...expected,
      $comment: expect.stringContaining(`Left out: ${name} (`),
    })
    expect(toJsonSchema(schema, { target: 'openapi-3.1', unsupported: 'nearest' })).toEqual(published(schema))
    expect(() => toJsonSchema(schema)).toThrow(UnsupportedError)
  })

  it('says what a rule demands, at its place', () => {
    const schema = v.object({
      first: v.string(),
      again: v.string().pipe(v.eqField('first')),
      sizes: v.array(v.number().pipe(v.check((n) => n % 2 === 0, 'must be even'))),
      either: v.union(v.object({ site: text(v.url()) }), v.number()),
    })
    expect(published(schema).properties).toMatchObject({
      again: { $comment: expect.stringMatching(/^Left out: eqField \(must .*first\)\.$/) },
      sizes: { items: { $comment: 'Left out: check (must be even).' } },
      either: { $comment: 'Left out: url (must be a valid URL) at site.' },
    })
    expect(published(text(v.url()), 'openapi-3.0')['x-comment']).toBe('Left out: url (must be a valid URL).')
  })

  it('comments inside a definition, and has no reference as its root', () => {
    const Page: v.Schema = v.lazy(() => v.object({ site: text(v.url()), next: v.optional(Page) }))
    expect(published(Page, 'draft-07')).toMatchObject({
      type: 'object',
      properties: { site: { $comment: 'Left out: url (must be a valid URL).' }, next: { $ref: '#' } },
    })
  })

  it('lists a field that takes anything', () => {
    expect(published(v.object({ data: v.unknown() })).properties).toEqual({ data: {} })
  })

  it.each(['input', 'output'] as const)('describes the %s of timestamps', (side) => {
    const Note = entity('Note', { fields: { text: v.string() }, mixins: [timestamps()] })
    const json = withJsonSchema(Note.create)['~standard'].jsonSchema[side]({ target: 'draft-07' })
    expect(json.properties).toMatchObject({ created_at: { type: 'string', format: 'date-time' } })
  })
})

describe('the published root', () => {
  const Filter = struct({ Mail: ['string', 'json:"mail" validate:"omitempty,email"'] })

  it('of a struct is an object, though Go also takes null', () => {
    expect(published(Filter).type).toBe('object')
    expect(toJsonSchema(Filter, { unsupported: 'omit' }).type).toEqual(['object', 'null'])
    expect(published(v.nullable(Filter)).type).toEqual(['object', 'null'])
  })

  it('of a variant is an object', () => {
    const Shape = v.variant('is', v.object({ is: v.literal('dot') }), v.object({ is: v.literal('line') }))
    expect(published(Shape)).toMatchObject({ type: 'object', anyOf: [{}, {}] })
  })
})

it.each(TARGETS)('a form requires only what an empty form lacks, in %s', (target) => {
  const fields = {
    name: v.string(),
    news: v.boolean(),
    terms: v.boolean().pipe(v.eq(true)),
    tags: v.array(v.string()),
    topics: v.array(v.string()).pipe(v.min(1)),
    note: v.nullable(v.string()),
    flags: v.object({ a: v.boolean() }),
    place: v.object({ city: v.string() }),
    maybe: v.union(v.boolean(), v.number()),
  }
  const Form = v.form(v.object(fields))
  expect(toJsonSchema(Form, { target }).required).toEqual(['name', 'terms', 'topics', 'place'])
  const least = { name: 'a', terms: true, topics: ['b'], place: { city: 'c' } }
  expect([v.is(Form)(least), validatorOf(toJsonSchema(Form, { target }), target)(least)]).toEqual([
    true,
    true,
  ])
  expect(toJsonSchema(Form, { target, side: 'output' }).required).toEqual(Object.keys(fields))
})

it('OpenAPI 3.1 is draft 2020-12 with its definitions among the components', () => {
  const Tree: v.Schema = v.tuple(v.nullable(v.number()), v.array(v.lazy(() => Tree)))
  const body = {
    type: 'array',
    prefixItems: [
      { type: ['number', 'null'] },
      { type: 'array', items: { $ref: '#/components/schemas/Schema' } },
    ],
    minItems: 2,
    maxItems: 2,
  }
  expect(toJsonSchema(Tree, { target: 'openapi-3.1' })).toEqual({
    ...body,
    components: { schemas: { Schema: body } },
  })
})
