import * as v from 'tagpipe'
import { describe, expect, it } from 'vitest'
import { readField } from './read.js'

type Row = [name: string, schema: v.Schema, query: string, expected: unknown]

const table = (rows: Row[]): void =>
  it.each(rows)('%s', (_, schema, query, expected) =>
    expect(readField(schema, query)).toStrictEqual(expected),
  )

const DAY = new Date('2026-03-04T00:00:00Z')

describe('text becomes the type that the schema asks for', () => {
  table([
    ['a string stays as it is', v.string(), 'a=+007', { a: ' 007' }],
    ['an integer', v.int(), 'a=-12', { a: -12 }],
    ['a fraction is no integer', v.int(), 'a=1.5', ['a: must be an integer']],
    ['a number', v.number(), 'a=1.5e2', { a: 150 }],
    ['hexadecimal is no number', v.number(), 'a=0x10', ['a: must be a number']],
    ['a bigint, exactly', v.bigint(), 'a=9007199254740993', { a: 9007199254740993n }],
    [
      'an unsafe integer is not rounded',
      v.int(),
      'a=9007199254740993',
      ['a: is too large to be read exactly'],
    ],
    ['a date control', v.date(), 'a=2026-03-04', { a: DAY }],
    ['a numeric literal', v.literal(1, 2), 'a=2', { a: 2 }],
    ['a text reader reads for itself', v.numberFromString({ decimal: ',' }), 'a=1,5', { a: 1.5 }],
    ['JSON text keeps its own types', v.json(v.array(v.int())), 'a=["1"]', ['a[0]: must be an integer']],
    ['each option of a union in turn', v.array(v.union(v.int(), v.string())), 'a=1&a=x', { a: [1, 'x'] }],
    ['rules judge the value', v.int().pipe(v.min(18)), 'a=9', ['a: must be at least 18']],
    ['a repeated single value', v.string(), 'a=x&a=y', ['a: must be given only once']],
  ])
})

describe('an empty control', () => {
  table([
    ['is missing where a number is required', v.int(), 'a=', ['a: is required']],
    ['is absent where that is allowed', v.optional(v.string().pipe(v.email())), 'a=', {}],
    ['is null where that is allowed', v.nullish(v.int()), 'a=', { a: null }],
    ['differs from one that was not sent', v.nullish(v.int()), '', {}],
    ['takes the default', v.int().pipe(v.withDefault(10)), 'a=', { a: 10 }],
    ['is None', v.option(v.int()), 'a=', { a: { _tag: 'None' } }],
    ['is empty text for a plain string', v.string(), 'a=', { a: '' }],
    ['fails required', v.string().pipe(v.required()), 'a=', ['a: is required']],
    ['is no choice', v.literal('x', 'y'), 'a=', ['a: is required']],
    ['as is a radio group without a choice', v.nullable(v.literal('x', 'y')), '', { a: null }],
    ['leaves an optional group out', v.optional(v.object({ b: v.int(), c: v.string() })), 'a.b=&a.c=', {}],
  ])
})

describe('a checkbox', () => {
  table([
    ['ticked', v.boolean(), 'a=on', { a: true }],
    ['unticked', v.boolean(), '', { a: false }],
    ['unticked, for booleanFromString', v.booleanFromString(), '', { a: false }],
    ['unticked and optional', v.optional(v.boolean()), '', {}],
    ['after a hidden field', v.boolean(), 'a=0&a=1', { a: true }],
    ['before a hidden field', v.boolean(), 'a=true&a=false', { a: true }],
    ['only the hidden field', v.boolean().pipe(v.withDefault(true)), 'a=0', { a: false }],
    ['with another word', v.boolean(), 'a=maybe', ['a: must be true or false']],
    ['that must be ticked', v.literal(true), 'a=on', { a: true }],
    ['that must be ticked and is not', v.literal(true), '', ['a: is required']],
    ['a list with none ticked', v.array(v.string()), '', { a: [] }],
    ['a group with none ticked', v.object({ b: v.boolean() }), '', { a: { b: false } }],
  ])
})

describe('an ambiguous number or date', () => {
  it('is an issue that says why, in field order among the others', () => {
    const schema = v.form(v.object({ name: v.string(), price: v.number(), day: v.date(), at: v.date() }))
    expect(
      schema.decode(new URLSearchParams('day=03/04/2026&price=1,234&at=2026-03-04T10:00')),
    ).toMatchObject({
      left: [
        { path: ['name'] },
        { path: ['price'], params: { reason: 'ambiguous' }, message: expect.stringContaining('comma') },
        { path: ['day'], params: { reason: 'ambiguous' }, message: expect.stringContaining('month') },
        { path: ['at'], params: { reason: 'noOffset' } },
      ],
    })
  })

  it('is read when the format is named', () => {
    expect(readField(v.number(), 'a=1,234', { number: { group: ',' } })).toEqual({ a: 1234 })
    expect(readField(v.number(), 'a=1,234', { number: { decimal: ',' } })).toEqual({ a: 1.234 })
    const date = { format: 'MM/DD/YYYY', offset: '+02:00' }
    expect(readField(v.array(v.date()), 'a=03/04/2026&a=2026-03-04&a=2026-03-04T02:00', { date })).toEqual({
      a: [DAY, DAY, DAY],
    })
    expect(readField(v.date(), 'a=3.4.2026', { date })).toEqual(['a: must be a date'])
  })
})

describe('files', () => {
  const Upload = v.form(
    v.object({
      main: v.instanceOf(File),
      extra: v.optional(v.instanceOf(File)),
      more: v.array(v.instanceOf(File)),
    }),
  )
  const formOf = (...entries: [string, File][]): FormData => {
    const data = new FormData()
    for (const [name, file] of entries) data.append(name, file)
    return data
  }
  const notChosen = new File([], '', { type: 'application/octet-stream' })

  it('pass through a real multipart body, an empty one included', async () => {
    const body = formOf(['main', new File(['hi'], 'a.txt')], ['more', new File([], 'empty.txt')])
    const { main, more } = v.decodeOrThrow(Upload)(await new Response(body).formData())
    expect([main.name, await main.text(), more.map(({ name }) => name)]).toEqual([
      'a.txt',
      'hi',
      ['empty.txt'],
    ])
  })

  it('are absent when none was chosen', () => {
    const result = Upload.decode(formOf(['main', notChosen], ['extra', notChosen], ['more', notChosen]))
    expect(result).toMatchObject({ left: [{ path: ['main'], message: 'is required' }] })
  })

  it('are not text', () => {
    const result = v.form(v.object({ a: v.string() })).decode(formOf(['a', new File(['hi'], 'a.txt')]))
    expect(result).toMatchObject({ left: [{ path: ['a'], message: 'must be a string' }] })
  })
})
