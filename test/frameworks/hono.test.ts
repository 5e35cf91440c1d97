import { sValidator } from '@hono/standard-validator'
import { Hono } from 'hono'
import * as v from 'tagpipe'
import { describe, expect, it } from 'vitest'
import { BOTH, FreeName, invalid, valid } from './schemas.js'

const json = (body: unknown): RequestInit => ({
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
})

describe.each(BOTH)('a Hono app with a schema %s', (_, schema) => {
  const app = new Hono()
    .post('/json', sValidator('json', schema), (c) => c.json(c.req.valid('json')))
    .post('/form', sValidator('form', v.form(schema)), (c) => c.json(c.req.valid('form')))
    .get('/query', sValidator('query', v.form(schema)), (c) => c.json(c.req.valid('query')))
    .post(
      '/problem',
      sValidator('json', schema, (result) =>
        result.success ? undefined : v.problemResponse(result.error as v.Issues),
      ),
      (c) => c.body(null, 204),
    )

  it('hands the decoded body to the handler', async () => {
    const response = await app.request('/json', json({ ...valid, admin: true }))
    expect(await response.json()).toEqual(valid)
  })

  it('answers 400 with the issues', async () => {
    const response = await app.request('/json', json(invalid))
    expect(response.status).toBe(400)
    expect(await response.json()).toMatchObject({ error: [{ path: ['age'] }, { path: ['tags', 1] }] })
  })

  it('reads forms and query strings', async () => {
    const query = 'email=ann@example.com&age=30&tags=go'
    const posted = await app.request('/form', { method: 'POST', body: new URLSearchParams(query) })
    expect(await posted.json()).toEqual(valid)
    const asked = await app.request(`/query?${query}&tags=ts`)
    expect(await asked.json()).toEqual({ ...valid, tags: ['go', 'ts'] })
  })

  it('answers with problem details', async () => {
    const response = await app.request('/problem', json(invalid))
    expect([response.status, response.headers.get('content-type')]).toEqual([422, 'application/problem+json'])
    expect(await response.json()).toMatchObject({
      errors: [{ pointer: '#/age', detail: 'must be at least 18' }, { pointer: '#/tags/1' }],
    })
  })
})

it('Hono waits for an async schema', async () => {
  const app = new Hono().post('/', sValidator('json', FreeName), (c) => c.text(c.req.valid('json').name))
  expect(await (await app.request('/', json({ name: 'ann' }))).text()).toBe('ann')
  expect((await app.request('/', json({ name: 'root' }))).status).toBe(400)
})
