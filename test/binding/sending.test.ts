import * as v from 'tagpipe'
import { parseJson, stringifyJson, toSearchParams } from 'tagpipe/go'
import { create, requestParts, struct } from 'tagpipe/go-playground'
import { describe, expect, test } from 'vitest'

describe('parseJson', () => {
  test('makes a bigint of each integer that a number would round, and of nothing else', () => {
    const text =
      '[9007199254740991,9007199254740993,{"__proto__":-18446744073709551615},"9007199254740993",9007199254740993.5,1e300]'
    const [safe, big, inner, ...rest] = parseJson(text)
    expect([safe, big, Object.entries(inner)]).toEqual([
      2 ** 53 - 1,
      2n ** 53n + 1n,
      [['__proto__', 1n - 2n ** 64n]],
    ])
    expect(rest).toEqual(['9007199254740993', 9007199254740994, 1e300])
    expect(parseJson('9007199254740993')).toBe(9007199254740993n)
  })

  test('refuses what JSON.parse does, and nests as deep', () => {
    expect(() => parseJson('{9007199254740993:1}')).toThrow(SyntaxError)
    expect(parseJson(`${'['.repeat(50_000)}9007199254740993${']'.repeat(50_000)}`)).toHaveLength(1)
  })
})

describe('stringifyJson', () => {
  const Row = struct({
    ID: ['int64', 'json:"id"'],
    Sum: ['json.Number', 'json:"sum"'],
    Parts: ['[]float64', 'json:"parts,omitempty"'],
  })

  test('writes 64-bit integers and json.Number as numbers', () => {
    expect(stringifyJson(Row)({ id: 9007199254740993n, sum: '0.10', parts: [] })).toBe(
      '{"id":9007199254740993,"sum":0.10}',
    )
  })

  test.each([
    [{ parts: [1, NaN] }, 'parts.1: JSON cannot hold NaN'],
    [{ id: 2 ** 60 }, 'id: this is not an exact integer'],
    [{ sum: '1,"admin":true' }, 'sum: this is not a number'],
  ])('names a value that cannot be sent: %o', (value, message) => {
    expect(() => stringifyJson(Row)(value)).toThrow(`stringifyJson: ${message}`)
  })

  test('takes any schema that encode takes, but no form', () => {
    const Plain = v.object({ n: v.numberFromString(), big: v.bigint(), gone: v.optional(v.string()) })
    expect(stringifyJson(Plain)({ n: 1, big: 2n ** 63n })).toBe('{"n":"1","big":9223372036854775808}')
    expect(() => stringifyJson(create({ keySource: 'form' }).struct({}))).toThrow('use toSearchParams')
  })
})

describe('a field of a type that decodes itself', () => {
  const types = { Clearable: v.nullable(v.string()), Opaque: v.unknown(), Code: v.string() }
  const Base = struct({ D: ['Clearable'], E: ['Code'] }, { types })
  const Patch = struct(
    { A: ['Clearable'], B: ['Opaque'], C: ['Code'], Base: ['*Base', '', 'embedded'] },
    { types: { ...types, Base } },
  )

  test.each([{}, { A: null }, { B: null }, { A: 'a', C: 'c' }, { E: 'e' }, { D: null }])(
    'stays absent or null: %j',
    (sent) => {
      const value = { ...Patch.decode(sent).right }
      expect(v.encode(Patch)(value)).toStrictEqual(sent)
      expect(stringifyJson(Patch)(value)).toBe(JSON.stringify(sent))
    },
  )
})

describe('a form', () => {
  const form = create({ keySource: 'form' })
  const Paging = form.struct({ Page: ['int', 'form:"page,default=1"'] })
  const Search = form.struct(
    {
      Day: ['time.Time', 'form:"day" time_format:"2006-01-02" time_location:"Asia/Tokyo"'],
      Since: ['*time.Time', 'form:"since" time_format:"unixmilli"'],
      Wait: ['time.Duration', 'form:"wait"'],
      Tags: ['[]string', 'form:"tags" collection_format:"csv"'],
      IDs: ['[]int64', 'form:"id"'],
      Sort: ['string', 'form:"sort,default=name"'],
      Paging: ['Paging'],
    },
    { types: { Paging } },
  )
  const query = 'day=2020-01-02&since=1500&wait=1m30s&tags=a%2Cb&id=1&id=9007199254740993&sort=age&page=0'

  test.each([query, 'day=&wait=0s&sort=name&page=1'])('is written as it is read: %s', (text) => {
    const value = Search.decode(new URLSearchParams(text)).right
    expect(String(toSearchParams(Search)(value))).toBe(text)
    expect(Search.decode(v.encode(Search)(value)).right).toEqual(value)
  })

  test('is encoded with values as JSON holds them, but for a duration and a time with a layout', () => {
    const value = Search.decode(new URLSearchParams('day=2024-02-29&wait=90s&page=3')).right
    expect(v.encode(Search)(value)).toMatchObject({ day: '2024-02-29', wait: '1m30s', Paging: { page: 3 } })
  })

  test('has no text for the zero time in a list, which a day in a zone cannot say', () => {
    const tag = 'form:"day,default=2000-01-02" time_format:"2006-01-02" time_location:"Asia/Tokyo"'
    const { query } = requestParts(struct({ Days: ['[]time.Time', tag] }), { binder: 'gin' })
    expect(String(toSearchParams(query)({ day: [new Date('0001-01-01T00:00:00Z')] }))).toBe('day=')
  })

  test('leaves out what is not given', () => {
    expect(String(toSearchParams(Search)({ id: [4], since: null }))).toBe('id=4')
  })

  test.each([
    [{ tags: ['a,b'] }, 'tags has an item that holds ","'],
    [{ sort: '' }, 'sort is empty, and the service would put its default'],
    [{ day: new Date(NaN) }, 'day is not a valid Date'],
  ])('refuses a value that would be read as another: %o', (value, message) => {
    expect(() => toSearchParams(Search)(value)).toThrow(message)
  })

  test.each(['json', 'form'])('has a struct that a tag names as JSON, whatever its keys: %s', (keySource) => {
    const { struct } = create({ keySource })
    const Range = struct({ Least: ['int', 'json:"min"'] })
    const { query, request } = requestParts(
      struct({ Price: ['Range', 'form:"price"'] }, { types: { Range } }),
      { binder: 'gin' },
    )
    const value = query.decode({ price: '{"min":3}' }).right
    expect(value).toEqual({ price: { min: 3 } })
    expect(toSearchParams(query)(value).get('price')).toBe('{"min":3}')
    const sent = { query: { price: '{"min":3}' } }
    expect(v.encode(request)(request.decode(sent).right)).toEqual(sent)
  })

  test('has a duration as each binder reads it', () => {
    const Wait = struct({ For: ['time.Duration', 'form:"for" query:"for"'] })
    const written = ['gin', 'echo'].map((binder) =>
      String(toSearchParams(requestParts(Wait, { binder }).query)({ for: 2e9 })),
    )
    expect(written).toEqual(['for=2s', 'for=2000000000'])
    expect(() => toSearchParams(Wait)).toThrow('this one reads JSON')
  })
})
