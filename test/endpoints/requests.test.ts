import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { toJsonSchema } from '../../interop/json-schema/index.js'
import { stringifyJson, toSearchParams } from '../../src/go/index.js'
import { bundled, typeErrors } from '../cli/harness.js'
import { endpointsFor, refusals } from './handlings.js'

const SOURCE = `
import (
  "encoding/json"
  "errors"
  "mime/multipart"
  "strconv"
  "time"
  "github.com/go-playground/validator/v10"
)

var validate = validator.New()

type Shelf struct {
  Title string ~json:"title" binding:"required" validate:"max=5"~
  Owner string ~json:"-" binding:"required"~
  Tag   Tag    ~json:"tag"~
}

type Tag struct {
  Name string ~json:"name" binding:"max=3"~
}

func (s Shelf) Validate() error {
  if s.Title == "admin" { return errors.New("is reserved") }
  return nil
}

func (s Shelf) Check() error { return validate.Struct(s) }

type Paging struct {
  Size int ~form:"size" json:"size" binding:"min=1,max=50"~
}

type Search struct {
  Paging
  Order string    ~form:"order" binding:"required,oneof=asc desc"~
  IDs   []int64   ~form:"id"~
  Day   time.Time ~form:"day" time_format:"2006-01-02" time_utc:"1"~
}

type Rename struct {
  ID    int    ~uri:"id" json:"id" binding:"required,min=1"~
  Title string ~json:"title" binding:"required"~
  Token string ~header:"X-Token" json:"-" binding:"required"~
}

type Item struct {
  ID   int    ~param:"id" json:"-" validate:"min=1"~
  Dry  bool   ~query:"dry" json:"-"~
  Name string ~json:"name" validate:"required"~
}

type Settings struct {
  Limit   *int    ~json:"limit" validate:"required"~
  Retries int     ~json:"retries" validate:"min=1"~
  Paging  *Paging ~json:"paging" validate:"required"~
}

type Upload struct {
  File *multipart.FileHeader ~form:"file" binding:"required"~
  Rank int                   ~form:"rank" binding:"max=9"~
}

type Login struct {
  UserName string ~form:"user_name" binding:"required,max=3"~
}

type Batch struct {
  Tags []Tag ~json:"tags" binding:"required" validate:"max=1,dive"~
}

type Chain struct {
  Next *Chain
}

type Envelope[T any] struct {
  Data T ~json:"data"~
}

type Coded struct {
  Code string ~json:"code" form:"code"~
}

func (c *Coded) UnmarshalJSON(data []byte) error {
  type plain Coded
  if err := json.Unmarshal(data, (*plain)(c)); err != nil { return err }
  if c.Code == "" { return errors.New("code is empty") }
  return nil
}

var _ = strconv.Itoa
`

const GIN = { binder: 'gin', tags: ['binder'] } as const
const EITHER = { ...GIN, parts: ['query', 'body'], bodies: ['json', 'form'], isQueryOrJson: true } as const
const atoi = (field: string): string => `if _, err := strconv.Atoi(v.${field}); err != nil { return err }`

const { api, gaps, text, path, folder } = await endpointsFor(SOURCE, {
  bound: { route: 'POST /bound', bindings: [{ ...GIN, type: 'Shelf' }] },
  validated: { route: 'POST /validated', bindings: [{ type: 'Shelf', tags: ['validator'] }] },
  twice: { route: 'POST /twice', bindings: [{ ...GIN, type: 'Batch', tags: ['binder', 'validator'] }] },
  decoded: { route: 'POST /decoded', bindings: [{ type: 'Shelf', isStrict: true }] },
  byMethod: { route: 'POST /method', bindings: [{ type: 'Shelf', methods: ['Validate', 'Check'] }] },
  filled: { route: 'POST /filled', bindings: [{ ...GIN, type: 'Shelf', filled: ['Title', 'Tag.Name'] }] },
  lenient: { route: 'POST /lenient', bindings: [{ ...GIN, type: 'Shelf', isLenient: true }] },
  skipped: { route: 'POST /skipped', bindings: [{ ...GIN, type: 'Shelf', withoutBody: 'skipped' }] },
  search: {
    route: 'GET /search',
    bindings: [{ ...GIN, type: 'Search', parts: ['query'], defaults: { 'Paging.Size': 20n } }],
  },
  untagged: {
    route: 'GET /untagged',
    bindings: [{ ...GIN, type: 'struct{ Page int ~binding:"min=1"~ }', parts: ['query'] }],
  },
  either: { route: 'POST /either', bindings: [{ ...EITHER, type: 'Paging' }] },
  login: { route: 'POST /login', bindings: [{ ...EITHER, type: 'Login' }] },
  logout: { route: 'DELETE /login', bindings: [{ ...EITHER, type: 'Login' }] },
  rename: {
    route: 'PUT /shelves/{id}',
    bindings: [{ ...GIN, type: 'Rename', parts: ['path', 'headers', 'body'] }],
  },
  item: {
    route: 'PUT /shelves/{shelf}/items/{id}',
    bindings: [
      { type: 'Item', binder: 'echo', parts: ['path', 'body'], withoutBody: 'judged', tags: ['validator'] },
    ],
  },
  settings: {
    route: 'PUT /settings',
    bindings: [
      { type: 'Settings', tags: ['validator'], defaults: { Limit: 1n, Retries: 3n, 'Paging.Size': 9n } },
    ],
  },
  upload: { route: 'POST /upload', bindings: [{ ...GIN, type: 'Upload', bodies: ['json', 'form'] }] },
  list: {
    route: 'POST /list',
    bindings: [{ ...GIN, type: '[]Tag', guards: ['if len(v) == 0 { return errors.New("is empty") }'] }],
  },
  table: { route: 'POST /table', bindings: [{ type: 'map[string]int' }] },
  generic: { route: 'POST /generic', bindings: [{ ...GIN, type: 'Envelope[Tag]' }] },
  coded: { route: 'POST /coded', bindings: [{ type: 'Coded' }] },
  codedForm: {
    route: 'POST /coded-form',
    bindings: [{ ...GIN, type: 'Coded', bodies: ['json', 'form'], withoutBody: 'judged' }],
  },
  endless: { route: 'GET /endless', bindings: [{ ...GIN, type: 'Chain', parts: ['query'] }] },
  unread: {
    route: 'POST /unread',
    bindings: [{ type: 'Tag', guards: ['if missing(v.Name) { return errors.New("no") }'] }],
  },
  named: {
    route: 'GET /books/{id}',
    parameters: [
      { field: 'ID', part: 'path', name: 'id', reads: 'first', parsedAs: 'integer' },
      { field: 'Page', part: 'query', name: 'page', reads: 'first', parsedAs: 'integer' },
      { field: 'Tags', part: 'query', name: 'tag', reads: 'all' },
      { field: 'Key', part: 'headers', name: 'X-Key', reads: 'first' },
    ],
    guards: [
      atoi('ID'),
      atoi('Page'),
      'if len(v.Tags) > 2 { return errors.New("too many") }',
      'if v.Page == "9" && v.Key == "" { return errors.New("needs a key") }',
    ],
  },
  avatar: {
    route: 'POST /avatar',
    parameters: [
      { field: 'File', part: 'body', name: 'file', reads: 'file' },
      { field: 'Note', part: 'body', name: 'note', reads: 'first', orQuery: true },
    ],
    guards: [
      'if !v.File { return errors.New("is required") }',
      'if v.Note == "" { return errors.New("is empty") }',
    ],
  },
  file: {
    route: 'GET /files/{kind}/{name}',
    framework: 'github.com/gin-gonic/gin',
    rest: 'name',
    patterns: new Map([['kind', '[a-z]+']]),
  },
})

const bodyRefusals = (name: keyof typeof api, body: unknown): string[] =>
  refusals(api[name].request, { body })
const decoded = (name: keyof typeof api, request: object): unknown => api[name].request.decode(request)
const right = (value: unknown): unknown => ({ _tag: 'Right', right: value })
const FILE = new File(['a'], 'a.txt')

describe('the tags and methods of a bound struct', () => {
  const bodies = [{}, { title: 'too long' }, { title: 'admin' }, { title: 'a', tag: { name: 'long' } }]

  it.each([
    ['bound', [['body.title'], [], [], ['body.tag.name']]],
    ['validated', [[], ['body.title'], [], []]],
    ['decoded', [[], [], [], []]],
    ['byMethod', [[], ['body.title'], ['body.title'], []]],
    ['filled', [[], [], [], []]],
  ] as const)('run as the handler of %s has it', (name, expected) => {
    expect(bodies.map((body) => bodyRefusals(name, body))).toEqual(expected)
    expect(bodyRefusals(name, { title: 7 })).toEqual(['body.title'])
  })

  it("does not let one validator's dive lead to the other's rules", () => {
    const batches = [{}, { tags: [{}, {}] }, { tags: [{ name: 'long' }] }]
    expect(batches.map((body) => bodyRefusals('twice', body))).toEqual([['body.tags'], ['body.tags'], []])
  })

  it('refuses unknown keys only for a strict decoder, at every depth', () => {
    const body = { title: 'a', x: 1, tag: { y: 1 } }
    expect(bodyRefusals('decoded', body).sort()).toEqual(['body.tag.y', 'body.x'])
    expect(bodyRefusals('bound', body)).toEqual([])
  })

  it('names only the checks that the handler runs', () => {
    const inexact = Object.keys(gaps).filter((name) => gaps[name]!.length > 0)
    expect(inexact).toEqual(['endless', 'unread'])
    expect([api.unread.exact, api.bound.exact]).toEqual([false, true])
    expect(text).toMatch(/Left to the server:\n \* - api\.go:1: .*missing/)
  })
})

describe('a body', () => {
  it('may be absent only where the handler goes on', () => {
    const names = ['bound', 'skipped', 'lenient'] as const
    expect(names.map((name) => bodyRefusals(name, undefined))).toEqual([['body'], [], []])
    expect(names.map((name) => bodyRefusals(name, {}))).toEqual([['body.title'], ['body.title'], []])
    expect(decoded('lenient', { body: 7 })).toEqual(right({ body: 7 }))
    expect(bodyRefusals('bound', new URLSearchParams('title=a'))).toEqual(['body'])
  })

  it('keeps a default where it is absent, or null and no pointer', () => {
    const defaults = { limit: 1, retries: 3, paging: { size: 9 } }
    expect(decoded('settings', { body: { retries: null, paging: {} } })).toEqual(right({ body: defaults }))
    expect(decoded('settings', { body: {} })).toEqual(right({ body: defaults }))
    expect(bodyRefusals('settings', { limit: null, retries: 0 })).toEqual(['body.limit', 'body.retries'])
  })

  it('gives no zero for a field that may hold a stored value', () => {
    expect(decoded('filled', { body: {} })).toEqual(right({ body: { tag: {} } }))
  })

  it('may be a list, a map or a generic type', () => {
    expect([[], [{ name: 'long' }], [{}]].map((body) => bodyRefusals('list', body))).toEqual([
      ['body'],
      ['body.0.name'],
      [],
    ])
    expect(bodyRefusals('table', { a: 1, b: 'x' })).toEqual(['body.b'])
    expect(bodyRefusals('generic', { data: { name: 'long' } })).toEqual(['body.data.name'])
  })

  it('meets an UnmarshalJSON only as JSON', () => {
    expect(bodyRefusals('coded', {})).toEqual(['body.code'])
    expect([{}, new URLSearchParams(), undefined].map((body) => bodyRefusals('codedForm', body))).toEqual([
      ['body.code'],
      [],
      [],
    ])
  })

  it('is a form where it holds files', () => {
    expect(api.upload.bodyType).toBe('multipart')
    expect(decoded('upload', { body: { file: FILE, rank: 3 } })).toEqual(
      right({ body: { file: FILE, rank: 3 } }),
    )
    expect(refusals(api.upload.body, { rank: '10' })).toEqual(['file', 'rank'])
    expect(bodyRefusals('avatar', {})).toEqual(['body.file', 'body.note'])
    expect(refusals(api.avatar.request, { body: { file: FILE }, query: { note: 'a' } })).toEqual([])
  })

  it('is shown as text where the struct has only form tags, and may still be JSON', () => {
    expect([api.login.bodyType, 'query' in api.login, 'body' in api.logout]).toEqual(['form', false, false])
    const bodies = [{ user_name: 'a' }, { user_name: 'long' }, { UserName: 'a' }, { UserName: 'long' }]
    expect(bodies.map((body) => bodyRefusals('login', body))).toEqual([
      [],
      ['body.user_name'],
      [],
      ['body.UserName'],
    ])
    const requests = [{ query: { user_name: 'a' } }, { body: { UserName: 'a' } }, {}]
    expect(requests.map((each) => refusals(api.logout.request, each))).toEqual([[], [], ['query.user_name']])
  })

  it("leaves gin's ShouldBind the query, unless it is JSON", () => {
    const bodies = [undefined, new URLSearchParams(), {}, { size: 2 }]
    expect(bodies.map((body) => refusals(api.either.request, { query: { size: 1 }, body }))).toEqual([
      [],
      [],
      ['body.size'],
      [],
    ])
  })
})

describe('text', () => {
  it('takes numbers, lists and defaults', () => {
    expect(decoded('search', { query: { order: 'asc', id: [1, 2n] }, body: { size: 0 } })).toMatchObject(
      right({ query: { size: 20, order: 'asc', id: [1, 2] } }),
    )
    expect(refusals(api.search.query, { size: 0, order: 'up' })).toEqual(['size', 'order'])
    expect(refusals(api.search.request, { query: new URLSearchParams('order=asc&size=') })).toEqual([
      'query.size',
    ])
  })

  it("fills a field without a tag by its Go name, under gin's rules", () => {
    expect([{ Page: 1 }, { page: 1 }].map((query) => refusals(api.untagged.request, { query }))).toEqual([
      [],
      ['query.Page'],
    ])
  })

  it('fills one struct from several parts, and from no other', () => {
    const request = { path: { id: 7 }, headers: { 'x-token': 'a' }, body: { title: 'a' } }
    expect(refusals(api.rename.request, request)).toEqual([])
    expect(refusals(api.rename.request, { path: { id: 0 }, body: {} })).toEqual([
      'path.id',
      'body.title',
      'headers.X-Token',
    ])
    expect(refusals(api.rename.body, {})).toEqual(['title'])
    expect(
      decoded('item', { path: { shelf: 1, id: '2' }, query: { dry: 'x' }, body: { name: 'a' } }),
    ).toEqual(right({ path: { shelf: '1', id: 2 }, body: { name: 'a' } }))
    expect(refusals(api.item.request, {})).toEqual(['path.shelf', 'path.id', 'body.name'])
    expect(Object.keys(api.item)).toEqual(['method', 'path', 'request', 'body', 'response', 'exact'])
  })

  it('goes through the guards of parameters', () => {
    const at = (query: object, headers = {}): string[] =>
      refusals(api.named.request, { path: { id: 1 }, query, headers })
    expect(at({ page: 1 })).toEqual([])
    expect(at({ tag: ['a', 'b', 'c'] })).toEqual(['query.page', 'query.tag'])
    expect([at({ page: 9 }).length, at({ page: 9 }, { 'x-key': 'a' }).length]).toEqual([1, 0])
    expect([{ page: 9 }, { page: 'x' }].map((query) => refusals(api.named.query, query))).toEqual([
      [],
      ['page'],
    ])
    expect(refusals(api.named.request, { query: { page: 1 } })).toEqual(['path.id'])
  })

  it('must fit the route', () => {
    expect(decoded('file', { path: { kind: 'a', name: 'b/c' } })).toEqual(
      right({ path: { kind: 'a', name: '/b/c' } }),
    )
    expect(
      [{ kind: 'a' }, { kind: 'a1' }, { kind: '' }].map((path) => refusals(api.file.request, { path })),
    ).toEqual([[], ['path.kind'], ['path.kind']])
  })
})

describe('the readers of a description', () => {
  it('write a part as Go reads it', () => {
    const query = { size: 2, order: 'asc', id: [1, 2], day: new Date('2024-03-01') }
    expect(`${toSearchParams(api.search.query)(query)}`).toBe('size=2&order=asc&id=1&id=2&day=2024-03-01')
    expect(`${toSearchParams(api.named.query)({ page: '1', tag: ['a', 'b'] })}`).toBe('page=1&tag=a&tag=b')
    expect(stringifyJson(api.rename.body)({ id: 1, title: 'a' })).toBe('{"id":1,"title":"a"}')
  })

  it('give JSON Schema for each part', () => {
    const options = { unsupported: 'nearest', style: 'readable' } as const
    expect(toJsonSchema(api.named.request, options)).toMatchObject({
      required: ['path', 'query'],
      properties: {
        path: { properties: { id: { type: 'integer' } }, required: ['id'] },
        query: { properties: { page: { type: 'integer' }, tag: { type: 'array' } }, required: ['page'] },
        headers: { properties: { 'X-Key': { type: 'string' } } },
      },
    })
    expect(toJsonSchema(api.search.query, options)).toMatchObject({
      properties: { size: { type: 'integer', minimum: 1, default: 20 }, order: { enum: ['asc', 'desc'] } },
      required: ['order'],
    })
    expect(toJsonSchema(api.rename.body, options)).toMatchObject({ required: ['title'] })
  })
})

describe('the generated file', () => {
  it('has input types that ask for what the handler needs', () => {
    const usage = join(folder, 'usage.ts')
    writeFileSync(
      usage,
      `import type { InputOf, Schema, TypeOf } from 'tagpipe'
import type { Endpoint } from 'tagpipe/go'
import * as api from './schemas.js'
const send = <S extends Schema>(_: { request: S }, input: InputOf<S>) => input
export const all: Record<string, Endpoint> = api.endpoints
export const method: 'PUT' = api.endpoints['PUT /shelves/{id}'].method
export const size = ({ query }: TypeOf<typeof api.search.request>): number | bigint => query.size
send(api.search, { query: { order: 'asc', id: [1, 2n] } })
send(api.rename, { path: { id: 7 }, headers: { 'X-Token': 'a' }, body: { title: 'a' } })
send(api.named, { path: { id: 7 }, query: { page: 1 } })
send(api.settings, { body: {} })
send(api.decoded, { body: {} })
send(api.skipped, {})
send(api.file, { path: { kind: 'a' } })
// @ts-expect-error
send(api.search, { query: { order: 'up' } })
// @ts-expect-error
send(api.search, {})
// @ts-expect-error
send(api.bound, { body: {} })
// @ts-expect-error
send(api.named, { path: { id: 7 }, query: {} })
// @ts-expect-error
send(api.item, { path: { id: 7 }, body: { name: 'a' } })
// @ts-expect-error
send(api.upload, { body: { file: 'a' } })
`,
    )
    expect(typeErrors(path, usage)).toEqual([])
  }, 120_000)

  it('lets one endpoint bundle alone', async () => {
    const bundle = await bundled(folder, 'bound')
    expect(bundle).toContain('/bound')
    for (const other of ['/search', 'is reserved', 'X-Token', 'StructFiller', 'strconv'])
      expect(bundle).not.toContain(other)
  })
})
