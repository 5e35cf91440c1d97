import { once } from 'node:events'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import * as E from 'fp-ts/lib/Either.js'
import * as v from 'tagpipe'
import { client } from 'tagpipe/client'
import * as go from 'tagpipe/go'
import { requestParts, struct } from 'tagpipe/go-playground'
import { describe, expect, onTestFinished, test } from 'vitest'
import { endpoint, recording } from './harness.js'

const Shelf = go.goObject({ id: go.goInt('int64', 'exact') })

const answered = (body, type, response: v.Schema = v.unknown(), status = 200) =>
  recording(() => new Response(body, { status, headers: type ? { 'content-type': type } : {} })).api(
    endpoint({ response }),
  )()()

describe('a response', () => {
  test.each([
    ['{"id":9007199254740993}', 'application/json', Shelf, { id: 9007199254740993n }],
    ['{"id":1}\n', 'text/plain; charset=utf-8', Shelf, { id: 1 }],
    ['"a"\n', 'text/plain; charset=utf-8', v.string(), 'a'],
    ['12', 'application/vnd.api+json', v.unknown(), 12],
    ['[1]\n', 'text/plain', v.unknown(), [1]],
    ['1.0', 'text/plain', v.unknown(), '1.0'],
    ['[draft]', 'text/plain', v.unknown(), '[draft]'],
    [null, undefined, v.unknown(), undefined],
  ])('%j as %s is decoded', async (body, type, schema, value) => {
    expect(await answered(body, type, schema)).toEqual(E.right(value))
  })

  test('that is not text keeps its bytes', async () => {
    const { right } = await answered(Uint8Array.of(255, 0), 'image/png')
    expect([right.type, ...new Uint8Array(await right.arrayBuffer())]).toEqual(['image/png', 255, 0])
  })

  test.each([
    ['{"id":"a"}', 'application/json', Shelf, { id: 'a' }, 'id: must be an integer'],
    ['{"id":', 'application/json', v.unknown(), '{"id":', 'must be JSON text'],
    ['<html>', 'text/html', Shelf, '<html>', 'must be an object'],
    ['1', 'application/json', v.int().pipe(v.map(() => JSON.parse(''))), 1, 'Unexpected end'],
  ])('%j as %s is bad', async (text, type, schema, body, report) => {
    const { left } = await answered(text, type, schema)
    expect(left).toMatchObject({ _tag: 'BadResponse', status: 200, body })
    expect(v.report(left.issues)).toContain(report)
  })

  test.each([
    ['{"error":"no"}', 'application/json', { error: 'no' }],
    ['{"error":"no"}\n', 'text/plain', { error: 'no' }],
    ['404\n', 'text/plain', '404\n'],
    ['{', 'application/json', '{'],
    [null, undefined, undefined],
  ])('%j as %s comes with its status', async (text, type, body) => {
    expect(await answered(text, type, Shelf, 409)).toEqual(
      E.left({ _tag: 'HttpError', status: 409, headers: expect.any(Headers), body }),
    )
  })
})

describe('the options', () => {
  test.each([
    [undefined, '/things'],
    ['/', '/things'],
    ['/v2/', '/v2/things'],
    ['../v2', '../v2/things'],
    [new URL('https://service.test'), 'https://service.test/things'],
    ['https://service.test/v2', 'https://service.test/v2/things'],
  ])('the base %s gives %s', async (baseUrl, expected) => {
    const api = client({ baseUrl, fetch: async (url) => new Response(url) })
    expect(await api(endpoint())()()).toEqual(E.right(expected))
  })

  test("of a call win over the client's, and the request's headers over both", async () => {
    const { api, sent } = recording(undefined, {
      headers: { a: '1', b: '1', c: '1' },
      credentials: 'include',
      cache: 'no-store',
    })
    await api(endpoint())({ headers: { C: 3 } }, { headers: { B: '2', c: '2' }, cache: 'reload' })()
    expect(Object.fromEntries(sent[0]!.headers)).toEqual({ a: '1', b: '2', c: '3' })
    expect(sent[0]).toMatchObject({ method: 'POST', credentials: 'include', cache: 'reload' })
  })

  test('have headers that count as a part of the request', async () => {
    const Tenant = struct({ Name: ['string', 'header:"X-Tenant" validate:"required"'] })
    const list = endpoint({ request: requestParts(Tenant, { binder: 'gin' }).request })
    expect((await recording().api(list)()()).left._tag).toBe('InvalidInput')
    const { api } = recording(undefined, { headers: { 'x-tenant': 'acme' } })
    expect(await api(list)()()).toEqual(E.right(undefined))
  })
})

test('a task sends nothing until it is run, and then once each time, with fresh headers', async () => {
  let token = 0
  const { api, sent } = recording(() => new Response(null, { status: 503 }), {
    headers: async () => ({ authorization: String(++token) }),
  })
  const task = api(endpoint())()
  expect([token, sent]).toEqual([0, []])
  await task()
  await task()
  expect(sent.map(({ headers }) => headers.get('authorization'))).toEqual(['1', '2'])
})

describe('a network failure', () => {
  async function serve(listener: RequestListener): Promise<string> {
    const server = createServer(listener).listen(0, '127.0.0.1')
    onTestFinished(() => void server.close().closeAllConnections())
    await once(server, 'listening')
    return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  }

  test('is whatever fetch or the function for headers throws', async () => {
    const cause = new Error('down')
    const fail = () => {
      throw cause
    }
    for (const options of [{ fetch: fail }, { headers: fail }])
      expect(await recording(undefined, options).api(endpoint())()()).toEqual(
        E.left({ _tag: 'NetworkError', aborted: false, cause }),
      )
  })

  test('is a body that breaks off', async () => {
    const baseUrl = await serve((_, response) => response.write('{', () => response.destroy()))
    expect((await client({ baseUrl })(endpoint())()()).left).toMatchObject({
      _tag: 'NetworkError',
      aborted: false,
    })
  })

  test.each([0, 1])('is an abort by signal %i of the client and the call', async (which) => {
    const controllers = [new AbortController(), new AbortController()]
    const baseUrl = await serve(() => controllers[which]!.abort('enough'))
    const call = client({ baseUrl, signal: controllers[0]!.signal })(endpoint())
    expect(await call({}, { signal: controllers[1]!.signal })()).toEqual(
      E.left({ _tag: 'NetworkError', aborted: true, cause: 'enough' }),
    )
  })

  test('is an abort before the call, which sends nothing', async () => {
    const { api, sent } = recording()
    const { left } = await api(endpoint())({}, { signal: AbortSignal.abort() })()
    expect([left.aborted, sent]).toEqual([true, []])
  })
})
