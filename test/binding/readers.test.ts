import * as v from 'tagpipe'
import * as go from 'tagpipe/go'
import { expect, test } from 'vitest'

const fields = { page: go.orZero(go.goInt()), name: go.orZero(v.string()) }
const Search = go.goObject(fields)
const bindings = {
  page: { as: 'int', form: 'page', query: 'page' },
  name: { as: 'text', form: 'name', query: 'name' },
} as const

test('a field without its reader is a mistake in the definition', () => {
  expect(() => go.ginForm(fields, { page: { as: 'int' } })).toThrow(v.SchemaError)
  expect(() => go.ginRequest(Search, { fields: bindings, readers: [go.formBool()] })).toThrow(/"as":"int"/)
  const day = { day: { as: 'time', layout: '2006-01-02' } } as const
  expect(() => go.ginForm({ day: go.goTime() }, day, { readers: [go.formTime()] })).toThrow(v.SchemaError)
})

// gin trims a number and matches names exactly. echo does neither.
test.each([
  ['gin', go.ginRequest, 'page=+2&NAME=a', { page: 2, name: '' }],
  ['echo', go.echoRequest, 'page=2&NAME=a', { page: 2, name: 'a' }],
] as const)('goRequest binds as %s with every reader', (binder, request, text, value) => {
  const input = { query: new URLSearchParams(text) }
  expect(v.decodeOrThrow(request(Search, { fields: bindings, readers: [go.formInt()] }))(input)).toEqual(
    value,
  )
  expect(v.decodeOrThrow(go.goRequest(Search, { binder, fields: bindings }))(input)).toEqual(value)
})

test('goForm needs no readers', () => {
  const Form = go.goForm(fields, { page: { as: 'int' }, name: { as: 'text' } })
  expect(v.decodeOrThrow(Form)({ page: '7' })).toEqual({ page: 7, name: '' })
})
