import * as v from 'tagpipe'
import { create, requestParts } from 'tagpipe/go-playground'
import { toJsonSchema, withJsonSchema } from 'tagpipe/json-schema'
import { expect, test } from 'vitest'

const { struct } = create({ tagName: 'binding' })
const Price = struct({ Min: ['uint8', 'form:"min" binding:"max=9"'] })
const Search = struct(
  {
    Org: ['string', 'json:"-" uri:"org" binding:"required"'],
    Token: ['string', 'json:"-" header:"X-Token" binding:"required"'],
    Page: ['uint8', 'json:"-" form:"page,default=1" binding:"min=1"'],
    Tags: ['[]string', 'json:"-" form:"tag" binding:"max=2"'],
    Day: ['time.Time', 'json:"-" form:"day" time_format:"2006-01-02"'],
    Price: ['Price', 'json:"-"'],
    Kind: ['string', 'json:"kind" binding:"required_if=Page 2,max=3"'],
    Note: ['string', 'json:"note" binding:"required_if=Kind a"'],
  },
  { types: { Price } },
)
const parts = requestParts(Search, { binder: 'gin' })
const published = (schema) =>
  withJsonSchema(schema)['~standard'].jsonSchema.input({ target: 'draft-2020-12' })

test('a path and headers list their own fields, under their names there', () => {
  const text = { type: 'string', minLength: 1 }
  expect(toJsonSchema(parts.path)).toMatchObject({ properties: { org: text }, required: ['org'] })
  expect(toJsonSchema(parts.headers).properties).toEqual({ 'X-Token': text })
})

test('a query has the values that its text stands for, with nested fields beside the others', () => {
  const { type, properties, required } = published(parts.query)
  expect([type, required]).toEqual(['object', undefined])
  expect(Object.keys(properties).sort()).toEqual(['day', 'min', 'page', 'tag'])
  expect(properties).toMatchObject({
    page: { type: 'integer', minimum: 1, default: 1 },
    tag: { type: 'array', maxItems: 2 },
    day: { type: 'string', format: 'date' },
    min: { type: 'integer', maximum: 9 },
  })
  expect(() => toJsonSchema(parts.query)).toThrow('day')
})

test("a body keeps the rules among its own fields, and drops those on another part's", () => {
  const Alone = struct({
    Kind: ['string', 'json:"kind" binding:"max=3"'],
    Note: ['string', 'json:"note" binding:"required_if=Kind a"'],
  })
  for (const side of ['input', 'output'])
    expect(toJsonSchema(parts.body, { side })).toEqual(toJsonSchema(Alone, { side }))
})

test('what a part cannot express is named, and a whole request is never exact', () => {
  const Checked = Search.pipe(v.checkFields(['kind'], ({ kind }) => kind !== 'x'))
  const { body, path, request } = requestParts(Checked, { binder: 'gin' })
  expect(() => toJsonSchema(body)).toThrow('checkFields')
  expect(toJsonSchema(path)).toEqual(toJsonSchema(parts.path))
  expect(() => toJsonSchema(request)).toThrow('judges its parts together')
  expect(Object.keys(published(request).properties)).toEqual(['path', 'query', 'headers', 'body'])
})
