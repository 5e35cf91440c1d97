import * as v from 'tagpipe'
import * as go from 'tagpipe/go'
import { requestParts, struct } from 'tagpipe/go-playground'
import { describe, expect, test } from 'vitest'
import { written } from './harness.js'

async function target(parts, input) {
  const request = await written(parts, input)
  return typeof request === 'string' ? request : request.url.replace('http://service.test', '')
}

async function text(parts, body) {
  const request = await written(parts, { body })
  return typeof request === 'string' ? request : request.text()
}

const withBody = (body) => ({ body, request: v.object({ body }) })

describe('a path value', () => {
  const one = { path: '/members/{name}/books' }
  const rest = { path: '/{file}', rest: 'file' }

  test.each([
    [7, '7'],
    [2n ** 63n - 1n, '9223372036854775807'],
    ['x?y#z', 'x%3Fy%23z'],
    ['..\\x', '..%5Cx'],
    ['%2e%2e', '%252e%252e'],
    ['...', '...'],
    ['a\tb\n', 'a%09b%0A'],
    ['{name}$&', '%7Bname%7D$&'],
    ["é😀 !'()*", '%C3%A9%F0%9F%98%80%20%21%27%28%29%2A'],
    ['ada+1@example.com', 'ada+1@example.com'],
  ])('%s stays one segment', async (name, segment) => {
    expect(await target(one, { path: { name } })).toBe(`/members/${segment}/books`)
  })

  test.each([
    [undefined, 'is required'],
    ['', 'is required'],
    ['.', 'must not be or contain the segment . or ..'],
    ['..', 'must not be or contain the segment . or ..'],
    ['../x?y', 'must not contain a slash'],
    [NaN, 'cannot be written as text'],
    [['a', 'b'], 'cannot be written as text'],
    [2 ** 53, 'is too large to be exact: use a bigint'],
  ])('%s is refused', async (name, message) => {
    expect(await target(one, { path: { name } })).toBe(`path.name: ${message}`)
  })

  test.each([
    [undefined, '/'],
    ['a b/c?/', '/a%20b/c%3F/'],
    ['/a/b', '/a/b'],
    ['a/../b', 'path.file: must not be or contain the segment . or ..'],
    ['//other.test', 'path.file: must not contain an empty segment'],
  ])('%s as the rest gives %s', async (file, expected) => {
    expect(await target(rest, { path: { file } })).toBe(expected)
  })
})

describe('a query', () => {
  const Search = struct(
    {
      Day: ['time.Time', 'form:"day" time_format:"2006-01-02"'],
      At: ['*time.Time', 'form:"at"'],
      Wait: ['time.Duration', 'form:"wait"'],
      IDs: ['[]int64', 'form:"id"'],
      Size: ['int', 'form:"size,default=20" validate:"max=50"'],
      Where: ['map[string]int', 'form:"where"'],
      Page: ['Page', ''],
    },
    { types: { Page: struct({ After: ['string', 'form:"after"'] }) } },
  )
  const { request, query } = requestParts(Search, { binder: 'gin' })
  const search = { method: 'GET', request, query }

  test.each([
    [undefined, ''],
    [{ size: undefined, at: null, id: [] }, ''],
    [{ size: 0, after: 'a&b=c d' }, '?size=0&after=a%26b%3Dc+d'],
    [{ id: [1, 2n ** 60n, '3'] }, '?id=1&id=1152921504606846976&id=3'],
    [{ day: new Date('2025-03-01'), wait: 90e9 }, '?day=2025-03-01&wait=1m30s'],
    [{ day: '2025-03-01', wait: '2h' }, '?day=2025-03-01&wait=2h'],
    [{ at: new Date(1500) }, '?at=1970-01-01T00%3A00%3A01.5Z'],
    [{ where: { a: 1 }, Page: { after: 'x' } }, '?where=%7B%22a%22%3A1%7D&after=x'],
    [new URLSearchParams('id=1&id=2'), '?id=1&id=2'],
  ])('%o is written as %s', async (query, expected) => {
    expect(await target(search, { query })).toBe(`/things${expected}`)
  })

  test('that was decoded is read back as the same value', async () => {
    for (const given of ['', 'day=2024-02-29&wait=1h&id=4&where={"a":2}&after=z']) {
      const value = v.decodeOrThrow(query)(new URLSearchParams(given))
      const { url } = (await written(search, { query: value })) as Request
      expect(v.decodeOrThrow(query)(new URL(url).searchParams)).toEqual(value)
    }
  })

  test.each([
    [{ size: 51 }, 'query.size: must be at most 50'],
    [{ day: new Date(NaN) }, 'query.day: cannot be sent: is not a valid Date'],
    [{ other: {} }, 'query.other: cannot be written as text'],
    [{ after: new File([], 'a') }, 'query.after: cannot be written as text'],
    ['size=1', 'query: must be an object'],
  ])('%o is refused', async (query, expected) => expect(await target(search, { query })).toBe(expected))
})

describe('a JSON body', () => {
  const Order = struct({
    ID: ['int64', 'json:"id,omitempty"'],
    Code: ['int64', 'json:"code,string"'],
    Due: ['time.Time', 'json:"due"'],
    Seal: ['[]byte', 'json:"seal"'],
    Sum: ['json.Number', 'json:"sum"'],
    Days: ['map[string][]time.Time', 'json:"days"'],
    Extra: ['any', 'json:"extra"'],
  })

  test.each([
    [{}, '{}'],
    [{ id: 0, due: undefined, seal: null }, '{"id":0,"seal":null}'],
    [{ id: 2n ** 53n + 1n, code: 5 }, '{"id":9007199254740993,"code":"5"}'],
    [{ code: '5', seal: 'AQI=' }, '{"code":"5","seal":"AQI="}'],
    [{ DUE: new Date(0), seal: Uint8Array.of(1, 2) }, '{"DUE":"1970-01-01T00:00:00Z","seal":"AQI="}'],
    [{ days: { a: [new Date(0)] } }, '{"days":{"a":["1970-01-01T00:00:00Z"]}}'],
    [{ extra: [undefined, { toJSON: () => 1 }] }, '{"extra":[null,1]}'],
    [{ id: 2 ** 53 }, 'body.id: is too large to be exact: use a bigint'],
    [{ extra: { a: NaN } }, 'body.extra.a: cannot be sent: JSON cannot hold NaN'],
    [{ extra: new Map() }, 'body.extra: cannot be sent: JSON cannot hold a Map'],
    [{ id: 'seven' }, 'body.id: must be an integer'],
  ])('%o gives %s', async (body, expected) => expect(await text(withBody(Order), body)).toBe(expected))

  test('that was decoded is read back as the same value', async () => {
    const due = '2024-02-29T12:00:00.123456789+02:00'
    for (const given of [{}, { code: '9007199254740993', due, seal: 'AQI=', sum: '9.50' }]) {
      const value = v.decodeOrThrow(Order)(given)
      const sent = await text(withBody(Order), value)
      expect(v.decodeOrThrow(Order)(go.parseJson(sent))).toEqual(value)
      expect(sent).toContain(given.due ?? '0001-01-01T00:00:00Z')
    }
  })

  test('has the text of types that read themselves, and not a zero that they refuse', async () => {
    const Plan = go.goObject({
      kind: go.goUnmarshaler(v.string().pipe(v.min(2))),
      day: go.goUnmarshaler(go.goTimeText('02.01.2006')),
      wait: go.goUnmarshaler(go.goDurationText()),
    })
    const value = v.decodeOrThrow(Plan)({ day: '29.02.2024', wait: '90s' })
    expect(await text(withBody(Plan), value)).toBe('{"day":"29.02.2024","wait":"1m30s"}')
    expect(await text(withBody(Plan), { kind: 'a' })).toMatch(/^body\.kind: /)
  })

  test('is named as JSON, and is absent if none is given', async () => {
    const [withList, without] = [await written({}, { body: [] }), await written({})] as Request[]
    expect([withList!.headers.get('content-type'), await withList!.text()]).toEqual([
      'application/json',
      '[]',
    ])
    expect([without!.headers.get('content-type'), without!.body]).toEqual([null, null])
  })

  test('is refused if it holds itself, or the method takes none', async () => {
    const loop: Record<string, unknown> = {}
    loop.self = loop
    expect(await text({}, loop)).toMatch(/call stack/)
    expect(await text({ method: 'GET' }, {})).toBe('body: cannot be sent with GET')
  })
})

test('a Blob is sent as it is, unless the handler wants JSON', async () => {
  const body = new Blob(['a,b'], { type: 'text/csv' })
  const request = (await written({}, { body })) as Request
  expect([request.headers.get('content-type'), await request.text()]).toEqual(['text/csv', 'a,b'])
  expect(await text(withBody(go.goObject({})), body)).toMatch(/^body: /)
})

describe('a form', () => {
  const Upload = struct({
    Image: ['*multipart.FileHeader', 'form:"image" validate:"required"'],
    Caption: ['string', 'form:"caption" validate:"max=3"'],
  })
  const upload = {
    ...requestParts(Upload, { binder: 'gin' }),
    path: '/covers',
    bodyType: 'multipart',
  } as const
  const image = new File(['pixels'], 'a.png')

  test('is URL-encoded, whatever holds it', async () => {
    const data = new FormData()
    data.append('a', '1 2')
    for (const body of [{ a: '1 2' }, new URLSearchParams({ a: '1 2' }), data]) {
      const request = (await written({ bodyType: 'form' }, { body })) as Request
      expect(request.headers.get('content-type')).toMatch(/^application\/x-www-form-urlencoded/)
      expect(await request.text()).toBe('a=1+2')
    }
  })

  test('carries files, under the type that names its boundary', async () => {
    const input = { body: { image, caption: 'Ode' }, headers: { 'Content-Type': 'application/json' } }
    const form = await ((await written(upload, input)) as Request).formData()
    const file = form.get('image') as File
    expect([file.name, await file.text(), form.get('caption')]).toEqual(['a.png', 'pixels', 'Ode'])
  })

  test('is judged with its line breaks as they are sent', async () => {
    expect(await text(upload, { image, caption: 'a\nb' })).toMatch(/^body\.caption: /)
  })
})

test.each([
  [{ 'X-Name': 'Zoë' }, 'must be printable ASCII'],
  [{ 'X-Name': 'a\r\nX-Other: b' }, 'must be printable ASCII'],
  [{ 'X Name': 'a' }, 'cannot be sent'],
])('the header %o is refused', async (headers, message) => {
  expect(await written({}, { headers })).toContain(message)
})
