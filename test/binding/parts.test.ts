import * as v from 'tagpipe'
import { create, fieldErrors, requestParts, struct, structPartial } from 'tagpipe/go-playground'
import { describe, expect, test } from 'vitest'

const paths = (result) => (result._tag === 'Left' ? result.left.map(({ path }) => path.join('.')) : [])
const reported = (result) => v.report(result.left)

const Loan = struct(
  {
    Book: ['int', 'json:"-" param:"book" validate:"min=1"'],
    Org: ['string', 'header:"X-Org" validate:"required"'],
    Notify: ['bool', 'query:"notify"'],
    Mail: ['string', 'json:"mail" validate:"required_if=Notify true,max=20"'],
    Days: ['int', 'json:"days"'],
  },
  { name: 'Loan' },
)
const good = { path: { book: '7' }, headers: { 'x-org': 'a' }, body: { days: 3 } }

describe('a whole request', () => {
  const { request } = requestParts(Loan, { binder: 'echo' })

  test('is the struct, with the fields that JSON never fills', () => {
    expect(request.decode(good).right).toStrictEqual({ Book: 7, Org: 'a', Notify: false, mail: '', days: 3 })
  })

  test('has its issues where the field was, or should have been', () => {
    expect(paths(request.decode({ query: { NOTIFY: 'true' } }))).toEqual([
      'path.book',
      'headers.X-Org',
      'body.mail',
    ])
    expect(paths(request.decode({ ...good, body: { org: 5 } }))).toEqual(['body.Org'])
  })

  test.each([
    ['text', 'must be an object'],
    [{ ...good, query: 'notify=true' }, 'query: must be an object'],
    [{ ...good, body: [] }, 'body: must be an object'],
    [{ ...good, body: new Map() }, 'body: must be an object'],
    [{ ...good, path: { book: { deep: '1' } } }, 'path.book: must be an integer'],
  ])('refuses a part of the wrong kind: %j', (input, message) => {
    expect(reported(request.decode(input))).toBe(message)
  })

  test('keeps to the options of a decode, and nests in other schemas', () => {
    expect(paths(request.decode({}, { errors: 'first' }))).toEqual(['path.book'])
    expect(paths(v.array(request).decode([good, { ...good, path: {} }]))).toEqual(['1.path.book'])
  })

  test('refuses unknown keys of JSON alone, under disallowUnknownFields', () => {
    const Strict = create({ disallowUnknownFields: true }).struct({
      A: ['int', 'json:"-" query:"a"'],
      B: ['int', 'json:"b"'],
    })
    const parts = requestParts(Strict, { binder: 'echo' })
    expect(paths(parts.request.decode({ query: { a: '1', z: '1' }, body: { B: 1, a: 1 } }))).toEqual([
      'body.a',
    ])
    expect(paths(parts.body.decode({ z: 1 }))).toEqual(['z'])
  })

  test('takes names that every object inherits as any others', () => {
    const Odd = struct({ A: ['string', 'json:"__proto__" form:"constructor"'] })
    const parts = requestParts(Odd, { binder: 'gin' })
    expect(Object.entries(parts.request.decode({ query: { constructor: 'a' } }).right)).toEqual([
      ['__proto__', 'a'],
    ])
    expect(Object.entries(parts.query.decode({}).right)).toEqual([['constructor', '']])
  })

  test("gives Go's field errors, and is validated in part", () => {
    const input = { ...good, path: { book: '-1' }, headers: {} }
    expect(
      fieldErrors(request)(request.decode(input).left, input).map((e) => [e.namespace, e.param, e.value]),
    ).toEqual([
      ['Loan.Book', '1', -1],
      ['Loan.Org', '', ''],
    ])
    expect(paths(structPartial(request, 'Org').decode(input))).toEqual(['headers.X-Org'])
  })

  test("has gin's defaults, unless the body stands in for the query", () => {
    const Page = struct({ Size: ['int', 'json:"size" form:"size,default=20"'] })
    const { request } = requestParts(Page, { binder: 'gin' })
    expect(
      [{}, { body: {} }, { query: {}, body: {} }].map((input) => request.decode(input).right.size),
    ).toEqual([20, 0, 20])
  })
})

describe("a struct's steps", () => {
  const isShort = ({ Org, days }) => Org === 'staff' || days < 3

  test.each([
    ['check', v.check(isShort)],
    ['checkFields', v.checkFields(['Org', 'days'], isShort)],
    ['checkAsync', v.checkAsync(async (loan) => isShort(loan))],
  ])('judge the merged value, and no part alone: %s', async (_, step) => {
    const { request, body } = requestParts(Loan.pipe(step), { binder: 'echo' })
    const verdict = async (schema, input) => (await v.decodeAsync(schema)(input)())._tag
    expect(await verdict(request, good)).toBe('Left')
    expect(await verdict(request, { ...good, headers: { 'X-ORG': 'staff' } })).toBe('Right')
    expect(await verdict(body, good.body)).toBe('Right')
  })

  test('judge a part that has all the fields that they read', () => {
    const { body } = requestParts(Loan.pipe(v.checkFields(['days'], ({ days }) => days > 0)), {
      binder: 'echo',
    })
    expect([v.is(body)({ days: 1 }), v.is(body)({})]).toEqual([true, false])
  })
})

test('a part takes further steps, and a struct further keys', () => {
  const { body, request } = requestParts(v.extend(Loan, { agreed: v.boolean() }), { binder: 'echo' })
  const Agreed = body.pipe(v.checkFields(['agreed'], ({ agreed }) => agreed))
  expect([true, false].map((agreed) => v.is(Agreed)({ agreed }))).toEqual([true, false])
  expect(paths(request.decode(good))).toEqual(['body.agreed'])
})

describe('forms', () => {
  const form = create({ keySource: 'form' })
  const Upload = form.struct({
    Cover: ['*multipart.FileHeader', 'form:"cover" validate:"required"'],
    Note: ['string', 'form:"note"'],
  })
  const cover = new File(['a'], 'cover.png')

  test('a file is a File, in both directions', () => {
    const { body } = requestParts(Upload, { binder: 'gin' })
    const sent = v.encode(body)({ cover, note: 'a' })
    expect(sent).toBeInstanceOf(FormData)
    expect(Upload.decode(sent).right.cover.name).toBe('cover.png')
    expect(reported(body.decode(new FormData()))).toBe('cover: is required')
  })

  test('a body without form tags says how a form is read', () => {
    const { body } = requestParts(Loan, { binder: 'echo' })
    expect(body.decode(new URLSearchParams('days=1')).left).toEqual(Loan.decode(new URLSearchParams()).left)
  })

  test('a message names the way that the text is written', () => {
    const When = form.struct({
      Day: ['time.Time', 'form:"day" time_format:"2006-01-02"'],
      Waits: ['[]time.Duration', 'form:"wait"'],
    })
    const expected = 'day: must be a date written as 2006-01-02\nwait[0]: must be a duration such as 1h30m'
    for (const schema of [When, requestParts(When, { binder: 'gin' }).query])
      expect(reported(schema.decode({ day: '2020-01-02T00:00:00Z', wait: '5' }))).toBe(expected)
  })

  test("white space is Go's", () => {
    const Count = form.struct({ N: ['int'] })
    expect(['\u00851', '\u20031\u3000', '\ufeff1'].map((N) => v.is(Count)({ N }))).toEqual([
      true,
      true,
      false,
    ])
  })
})

test('requestParts names what it needs', () => {
  expect(() => requestParts(Loan, { binder: 'chi' })).toThrow('binder must be gin or echo, not "chi"')
  expect(() => requestParts(v.object({}), { binder: 'gin' })).toThrow('needs a schema that struct() made')
  const Far = struct({ At: ['time.Time', 'form:"at" time_location:"Mars/Base"'] })
  expect(() => requestParts(Far, { binder: 'gin' })).toThrow('is not a time zone')
})
