import { once } from 'node:events'
import express5 from 'express'
import express4 from 'express4'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import * as v from 'tagpipe'

const nest = (keys: string, inner: v.Schema): v.Schema =>
  [...keys].reduceRight((schema, key) => v.object({ [key]: schema }), inner)

const Search = v.form(
  v.partial(
    v.object({
      rows: v.array(v.object({ q: v.optional(v.int()) })),
      ids: v.array(v.int()),
      hosts: v.record(v.object({ port: v.int() })),
      address: v.object({ city: v.string().pipe(v.min(1)) }),
      a: nest('bcdefg', v.object({ h: v.optional(v.array(v.int())) })),
    }),
  ),
)

const many = Array.from({ length: 150 }, (_, i) => i)

const cases: [query: string, expected: unknown][] = [
  ['rows[0][q]=1&rows[5000][q]=2', { rows: [{ q: 1 }, { q: 2 }] }],
  ['rows[5000][q]=2&rows[0][q]=1', { rows: [{ q: 1 }, { q: 2 }] }],
  ['rows[5000][q]=2', { rows: [{ q: 2 }] }],
  ['rows[0][q]=1&rows[5000][q]=x', 'rows[5000].q: must be an integer'],
  ['rows[0][q]=1&rows[x][q]=2', 'rows: must be an array'],
  [many.map((id) => `ids=${id}`).join('&'), { ids: many }],
  [many.map((id) => `ids[${id}]=${id}`).join('&'), { ids: many }],
  ['hosts[example.com][port]=80', { hosts: { 'example.com': { port: 80 } } }],
  ['address[city]=', {}],
  ['a[b][c][d][e][f][g][h][0]=1', { a: { b: { c: { d: { e: { f: { g: { h: [1] } } } } } } } }],
]

describe.each([
  ['Express 4, extended', express4, true],
  ['Express 4, simple', express4, false],
  ['Express 5, extended', express5, true],
  ['Express 5, simple', express5, false],
])('form behind %s', (_name, express, extended) => {
  let server
  let url: string
  const answer = (input: unknown) => {
    const result = Search.decode(input)
    return result._tag === 'Right' ? result.right : v.report(result.left)
  }
  beforeAll(async () => {
    server = express()
      .set('query parser', extended ? 'extended' : 'simple')
      .get('/', (request, response) => response.json(answer(request.query)))
      .post('/', express.urlencoded({ extended }), (request, response) => response.json(answer(request.body)))
      .listen(0, '127.0.0.1')
    await once(server, 'listening')
    url = `http://127.0.0.1:${server.address().port}/`
  })
  afterAll(() => void server.close().closeAllConnections())

  test.each(cases)('reads case %# from a query and from a body', async (query, expected) => {
    const responses = [
      await fetch(`${url}?${query}`),
      await fetch(url, { method: 'POST', body: new URLSearchParams(query) }),
    ]
    expect(await Promise.all(responses.map((response) => response.json()))).toEqual([expected, expected])
  })
})

test('a list that a parser made of numeric keys is not taken for the fields of a record', () => {
  const Stock = v.form(v.object({ m: v.record(v.unknown()) }))
  expect(Stock.decode({ m: [{ q: '1' }] })).toMatchObject({ left: [{ path: ['m'], code: 'type' }] })
})
