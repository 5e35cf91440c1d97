import * as v from 'tagpipe'
import { client } from 'tagpipe/client'
import type { Endpoint } from 'tagpipe/go'
import { expect, test } from 'vitest'
import { folderWith, generated, goFile, tagpipe } from '../cli/harness.js'

const HUMA = 'github.com/danielgtaylor/huma/v2'

const moduleWith = (library: string, source: string): string =>
  folderWith({
    'go.mod': `module example.test/app\n\ngo 1.25\nrequire ${library} v2.39.1\n`,
    'app.go': goFile(source, 'main'),
  })

const program = (declarations: string, main: string, imports = ''): string =>
  moduleWith(
    HUMA,
    `import ("context"; "net/http"; "${HUMA}"; "${HUMA}/adapters/humago"; ${imports})
    ${declarations}
    func main() { api := humago.New(http.NewServeMux(), huma.DefaultConfig("", "")); ${main} }`,
  )

const HANDLER = 'func handle(ctx context.Context, in *In) (*struct{}, error) { return nil, nil }'

async function endpointOf(declarations: string, main = 'huma.Post(api, "/a", handle)') {
  const all = declarations.includes('func handle') ? declarations : `${declarations}\n${HANDLER}`
  const { exports, text } = await generated(program(all, main), '. --endpoints')
  const endpoint = Object.values<Endpoint>(exports.endpoints)[0]!
  const report = (request: object): string => {
    const result = endpoint.request.decode(request)
    return result._tag === 'Left' ? v.report(result.left) : ''
  }
  return { endpoint, text, report }
}

const LIMIT = 'type In struct { Limit int ~query:"limit" minimum:"1"~; Tags []string ~query:"tags"~ }'

test('a rule judges a parameter only if it is sent', async () => {
  const { endpoint, report } = await endpointOf(LIMIT)
  expect([endpoint.exact, report({}), report({ query: { limit: '' } })]).toEqual([true, '', ''])
  expect(report({ query: { limit: 0 } })).toMatch(/^query\.limit: /)
})

test('a list is joined by commas, in OpenAPI and by the client', async () => {
  const folder = program(`${LIMIT}\n${HANDLER}`, 'huma.Get(api, "/a", handle)')
  const { paths } = JSON.parse((await tagpipe(folder, 'generate . --endpoints --format openapi')).stdout)
  expect(paths['/a'].get.parameters).toMatchObject([
    { schema: { minimum: 1 } },
    { name: 'tags', explode: false },
  ])
  const urls: string[] = []
  const fetch = (url: string) => (urls.push(url), Promise.resolve(new Response(null, { status: 204 })))
  const call = client({ fetch })((await endpointOf(LIMIT)).endpoint)
  await call({ query: { tags: ['a', 'b'] } })()
  expect((await call({ query: { tags: ['a,b'] } })())._tag).toBe('Left')
  expect(urls).toEqual(['/a?tags=a%2Cb'])
})

test('conditional requests are for the server to judge', async () => {
  const source = `type In struct { conditional.Params; Limit int ~query:"limit"~ }
    func handle(ctx context.Context, in *In) (*struct{}, error) {
      if in.HasConditionalParams() {
        if err := in.PreconditionFailed(stored.ETag, stored.Time); err != nil { return nil, err }
      }
      return nil, nil
    }`
  const folder = program(
    source,
    'huma.Get(api, "/a", handle)',
    `"${HUMA}/conditional"; "example.test/stored"`,
  )
  expect((await tagpipe(folder, 'generate . --endpoints')).stderr).toContain('1 of 1 endpoint is exact')
})

test('an operation may turn the tags off', async () => {
  const main = 'huma.Get(api, "/a", handle, func(op *huma.Operation) { op.SkipValidateParams = true })'
  const { report } = await endpointOf(LIMIT, main)
  expect([report({ query: { limit: 0 } }), report({ query: { limit: 'a' } }) !== '']).toEqual(['', true])
})

test("a function that gives one of huma's errors is translated", async () => {
  const { endpoint, report } = await endpointOf(`type In struct { Name string ~query:"name"~ }
    func check(name string) error { if name == "root" { return huma.Error409Conflict("is taken") }; return nil }
    func handle(ctx context.Context, in *In) (*struct{}, error) { return nil, check(in.Name) }`)
  expect([endpoint.exact, report({}), report({ query: { name: 'root' } })]).toEqual([
    true,
    '',
    'query.name: is taken',
  ])
})

test('of two copies of a route, the one with middleware counts', async () => {
  const { report } = await endpointOf(
    `${LIMIT}\nfunc add(api huma.API) { huma.Get(api, "/a", handle) }`,
    `add(api)
    served := humago.New(http.NewServeMux(), huma.DefaultConfig("", ""))
    served.UseMiddleware(func(ctx huma.Context, next func(huma.Context)) {
      if ctx.Query("key") == "" { huma.WriteErr(served, ctx, 400, "has no key"); return }
      next(ctx)
    })
    add(served)`,
  )
  expect([report({}), report({ query: { key: 'a' } })]).toEqual(['query.key: has no key', ''])
})

const bodyOf = (type: string): string => `type In struct { Body struct { A ${type} ~json:"a"~ } }`

test.each([
  ['RawBody', 'type In struct { RawBody []byte }', { a: 1 }],
  [
    'the method Schema',
    `type T string\nfunc (T) Schema(huma.Registry) *huma.Schema { return nil }\n${bodyOf('T')}`,
    { a: 1 },
  ],
  [
    'the method TransformSchema',
    `type T struct { B int }\nfunc (*T) TransformSchema(_ huma.Registry, s *huma.Schema) *huma.Schema { return s }\n${bodyOf('T')}`,
    { a: {} },
  ],
  [
    'Resolve methods inside A',
    `type T struct{}\nfunc (*T) Resolve(huma.Context) []error { return nil }\n${bodyOf('[]T')}`,
    { a: [] },
  ],
  [
    'FieldsOptionalByDefault',
    `var config = huma.Config{FieldsOptionalByDefault: true}\n${bodyOf('int')}`,
    {},
  ],
  ['format:"regex"', 'type In struct { Body struct { A string ~json:"a" format:"regex"~ } }', { a: '(' }],
])('%s is named, and refuses nothing', async (named, declarations, body) => {
  const { endpoint, text, report } = await endpointOf(declarations)
  expect([endpoint.exact, report({ body })]).toEqual([false, ''])
  expect(text).toContain(named)
})

test.each([
  ['humago', '', 'humago.NewWithPrefix(http.NewServeMux(), "/v1", config)', '/v1/a/{id}'],
  [
    'humagin',
    'github.com/gin-gonic/gin',
    'humagin.NewWithGroup(nil, gin.New().Group("/:org"), config)',
    '/{org}/a/{id}',
  ],
  [
    'humaecho',
    'github.com/labstack/echo/v5',
    'humaecho.NewWithGroup(nil, echo.New().Group("/v1"), config)',
    '/v1/a/{id}',
  ],
  ['humafiber', 'github.com/gofiber/fiber/v3', 'humafiber.New(fiber.New(), config)', '/a/{id}'],
  [
    'humamux',
    'github.com/gorilla/mux',
    'humamux.New(mux.NewRouter().PathPrefix("/v1").Subrouter(), config)',
    '/v1/a/{id}',
  ],
])('%s puts a route under its router', async (adapter, router, made, path) => {
  const folder = program(
    `type In struct { ID int ~path:"id"~ }\n${HANDLER}`,
    `config := huma.DefaultConfig("", ""); huma.Get[In, struct{}](${made}, "/a/{id}", handle)`,
    router && `"${router}"; "${HUMA}/adapters/${adapter}"`,
  )
  const routes = JSON.parse((await tagpipe(folder, 'routes . --format json')).stdout)
  expect(routes).toMatchObject([{ method: 'GET', path, exact: true }])
})

test.each([
  [HUMA, 'query:"a" minimum:"1"', 'minimum'],
  [HUMA, 'json:"a" enum:"1,2"', 'enum'],
  ['github.com/zeromicro/go-zero', 'json:"a,range=[1:5]"', 'json'],
  ['github.com/zeromicro/go-zero', 'form:"a,optional"', 'form'],
  ['github.com/zeromicro/go-zero', 'path:"a"', 'path'],
  ['github.com/cloudwego/hertz', 'json:"a" vd:"$>0"', 'vd'],
  ['github.com/cloudwego/hertz', 'query:"a,required"', 'query'],
  ['github.com/gogf/gf/v2', 'json:"a" v:"min:1"', 'v'],
  ['github.com/gogf/gf/v2', 'json:"a" valid:"min:1"', 'valid'],
  ['github.com/gogf/gf/v2', 'p:"a"', 'p'],
])("without --endpoints, %s has its tag %s named under the library's name", async (library, tag, key) => {
  const folder = moduleWith(library, `type R struct { A int ~${tag}~ }`)
  for (const flags of ['', ' --requests']) {
    const { stderr } = await tagpipe(folder, `generate . --type R${flags}`)
    expect(stderr).toContain(`the ${key} tag is for ${library}, and is left to the server`)
    expect(stderr).not.toContain('1 of 1')
  }
})

test.each([
  [false, 'func get(ctx context.Context, in *struct{}) (*struct{ Body R }, error)'],
  [false, 'type Out[T any] struct { Body T }\nfunc get(ctx context.Context, in *struct{}) (*Out[R], error)'],
  [false, 'func save(ctx context.Context, r *R) (int, error)'],
  [
    true,
    'var put = func(ctx context.Context, in *struct{ Body []*R }) (*struct{}, error) { return nil, nil }',
  ],
  [true, 'type In[T any] struct { Body T }\nfunc put(ctx context.Context, in *In[R]) (*struct{}, error)'],
  [true, 'type ForAnAdapter struct { Body struct { Inner R } }'],
  [true, 'type ForAnAdapter[T any] struct { Body T }'],
  [true, 'func put[T any](ctx context.Context, in *struct{ Body T }) (*struct{}, error)\nvar _ = put[R]'],
  [false, 'func put[T any](ctx context.Context, in *struct{ Body T }) (*struct{}, error)\nvar _ = put[int]'],
  [true, 'var validator = huma.NewModelValidator()'],
])('without --endpoints, it is %s that huma may judge a struct beside %s', async (isHumas, source) => {
  const struct = 'type R struct { A string ~json:"a" minLength:"1" readOnly:"true"~ }'
  const { stderr } = await tagpipe(
    program(`${struct}\n${source}\ntype Page struct { N int ~query:"n"~ }`, ''),
    'generate . --type R',
  )
  expect(stderr).toContain(isHumas ? 'pass --endpoints to follow it' : '1 of 1 schema is exact')
})

test('an API that a struct embeds keeps its prefix, and one that is not known says so', async () => {
  const wrappers = 'type traced struct { huma.API }\ntype own struct { inner huma.API }'
  const main = 'huma.Get(&traced{huma.NewGroup(api, "/v2")}, "/a", handle); huma.Get(&own{api}, "/b", handle)'
  const { stdout } = await tagpipe(
    program(`${LIMIT}\n${HANDLER}\n${wrappers}`, main),
    'routes . --format json',
  )
  expect(JSON.parse(stdout)).toMatchObject([
    { path: '/b', exact: false },
    { path: '/v2/a', exact: true },
  ])
})
