// What the fixture services lack: other modules whose source is absent, and answers that are no plain status.
import { describe, expect, test } from 'vitest'
import * as v from 'tagpipe'
import type { Endpoint } from 'tagpipe/go'
import { folderWith, generated, goFile } from '../cli/harness.js'

const HEAD = `
import (
  "encoding/json"; "errors"; "log"; "net/http"; "os"; "strconv"
  "github.com/gin-gonic/gin"; "github.com/gin-gonic/gin/binding"
  "example.org/apierr"; "example.org/defaults"; "example.org/web"
)
type Shelf struct { Title string ~json:"title" binding:"required"~; Size int ~json:"size"~ }
type Problem struct { Status int }
func (p *Problem) Error() string { return "" }
func fail(c *gin.Context, err error) { if err != nil { c.JSON(400, err.Error()) } }
`

async function read(handler: string, rest = '', flags = '', path = '"/x"'): Promise<Endpoint> {
  const main = `func main() { r := gin.New(); r.POST(${path}, func(c *gin.Context) {\n${handler}\n}); r.Run() }`
  const folder = folderWith({
    'go.mod': 'module example.com/app\nrequire github.com/gin-gonic/gin v1.12.0',
    'main.go': goFile(`${HEAD}${main}\n${rest}`, 'main'),
  })
  const { exports } = await generated(folder, `./... --endpoints ${flags}`.trim())
  return Object.values(exports.endpoints as Record<string, Endpoint>)[0]!
}

const verdicts = ({ exact, request }: Endpoint, ...requests: unknown[]) => [
  exact ? 'exact' : 'inexact',
  ...requests.map((each) => v.is(request)(each)),
]

const [EMPTY, FILLED] = [{ body: {} }, { body: { title: 'Poems' } }]

describe('an error that is answered with 200', () => {
  const handler = `var s Shelf
    if err := c.ShouldBindJSON(&s); err != nil { c.JSON(200, gin.H{"error": err.Error()}); return }
    c.JSON(200, gin.H{"size": s.Size})`

  test('is left to the server', async () => {
    expect(verdicts(await read(handler), EMPTY, FILLED)).toEqual(['inexact', true, true])
  })

  test('is a refusal under --errors-in-body, and still a response', async () => {
    const endpoint = await read(handler, '', '--errors-in-body')
    expect(verdicts(endpoint, EMPTY, FILLED)).toEqual(['exact', false, true])
    expect(
      [{ error: 'EOF' }, { size: 1 }, { size: 'one' }].map((each) => v.is(endpoint.response)(each)),
    ).toEqual([true, true, false])
  })
})

describe('a module whose source is absent', () => {
  test('may bind the request', async () => {
    const endpoint = await read('var s Shelf\nif !web.Bind(c, &s) { return }\nc.JSON(200, s)')
    expect(verdicts(endpoint, EMPTY)).toEqual(['inexact', true])
    expect(v.is(endpoint.response)({ title: 7 })).toBe(false)
  })

  test('may fill what is checked next', async () => {
    const handler = `var s Shelf
      if c.BindJSON(&s) != nil { return }
      s.prepare()
      if s.Size < 1 { c.Status(400) }`
    const endpoint = await read(handler, 'func (s *Shelf) prepare() { defaults.Set(s) }')
    expect(verdicts(endpoint, EMPTY, FILLED)).toEqual(['inexact', false, true])
  })

  test('is only taken to make an error', async () => {
    const endpoint = await read('if c.Query("q") == "" { fail(c, apierr.New(400, "no query")) }')
    expect(verdicts(endpoint, {}, { query: { q: 'a' } })).toEqual(['inexact', false, true])
  })

  test('does not change the status of an error that it is shown', async () => {
    const handler = `if c.Query("q") != "" { return }
      p := &Problem{422}
      web.Report(p)
      c.Status(p.Status)`
    expect(verdicts(await read(handler), {}, { query: { q: 'a' } })).toEqual(['exact', false, true])
  })
})

test('binding.Default binds as ShouldBind does', async () => {
  const handler =
    'var s Shelf\nfail(c, c.ShouldBindWith(&s, binding.Default(c.Request.Method, c.ContentType())))'
  expect(verdicts(await read(handler), EMPTY, FILLED)).toEqual(['exact', false, true])
})

test('a status that is flushed stays', async () => {
  const endpoint = await read('c.Writer.Flush()\nif c.Query("q") == "" { c.String(400, "late") }')
  expect(verdicts(endpoint, {})).toEqual(['exact', true])
})

test('FormValue reads the query beside a JSON body', async () => {
  const handler = `var s Shelf
    if json.NewDecoder(c.Request.Body).Decode(&s) != nil { c.Status(400); return }
    _, err := strconv.Atoi(c.Request.FormValue("n"))
    fail(c, err)`
  const endpoint = await read(handler)
  expect(verdicts(endpoint, EMPTY, { ...EMPTY, query: { n: 1 } })).toEqual(['exact', false, true])
  expect(v.is(endpoint.body!)({})).toBe(true)
})

test('a store in memory decides nothing of the request', async () => {
  const handler = `if _, ok := shelves[c.Query("q")]; !ok { c.Status(404) }`
  const endpoint = await read(
    handler,
    'var shelves = map[string]Shelf{}\nfunc add(s Shelf) { shelves[s.Title] = s }',
  )
  expect(verdicts(endpoint, { query: { q: 'a' } })).toEqual(['exact', true])
})

test.each([
  ['', ['exact', false, true]],
  ['func (l *limits) widen() { l.most = 9 }', ['inexact', true, true]],
])('a limit in a field is known unless something assigns to it: %s', async (more, wanted) => {
  const rest = `type limits struct{ most int }\n${more}
    func (l *limits) check(c *gin.Context) { if len(c.Query("q")) > l.most { c.AbortWithStatus(400) } }`
  const endpoint = await read('', rest, '', '"/x", (&limits{most: 2}).check')
  expect(verdicts(endpoint, { query: { q: 'abc' } }, { query: { q: 'ab' } })).toEqual(wanted)
})

test('a prefix that is not known may end in its own slash', async () => {
  const { path, exact } = await read('', '', '', 'os.Getenv("ROOT") + "api/x"')
  expect([path, exact]).toEqual(['/api/x', true])
})

test.each([
  ['goto', 'if c.Query("q") == "" { goto end }\nc.Status(400)\nend:'],
  ['an endless loop', 'for { if c.Query("q") == "" { return } }'],
  ['recursion', 'var again func()\nagain = func() { if c.Query("q") != "" { again() } }\nagain()'],
  [
    'a deferred recover',
    'defer func() { if recover() != nil { c.Status(200) } }()\nif c.Query("q") == "" { panic("none") }',
  ],
  [
    'a goroutine that is waited for',
    'q := c.Query("q")\ndone := make(chan bool)\ngo func() { q = "a"; done <- true }()\n<-done\nif q == "" { c.Status(400) }',
  ],
  ['a pointer to a local', 'q := c.Query("q")\np := &q\n*p = "a"\nif q == "" { c.Status(400) }'],
  ['a status that is replaced', 'c.Status(400)\nc.Status(200)'],
])('%s refuses nothing that Go takes', async (_, handler) => {
  expect(v.is((await read(handler)).request)({})).toBe(true)
})

async function service(requires: string, source: string, flags = '') {
  const folder = folderWith({
    'go.mod': `module example.com/app\nrequire ${requires}`,
    'main.go': goFile(source, 'main'),
  })
  return generated(folder, `./... --endpoints ${flags}`.trim())
}

describe('a service that answers errors with 200 and a code', () => {
  const create = (name: string) => `func ${name}(c *gin.Context) {
    var s Shelf
    if c.ShouldBindJSON(&s) != nil { answer(c, 7, "bad request"); return }
    if s.Size > 9 { answer(c, 1002, "is too large"); return }
    answer(c, 0, "ok")
  }`
  const source = (count: number) => `import "github.com/gin-gonic/gin"
    type Shelf struct { Title string ~json:"title" binding:"required"~; Size int ~json:"size"~ }
    type Envelope struct { Code int ~json:"code"~; Text string ~json:"text"~ }
    func answer(c *gin.Context, code int, text string) { c.JSON(200, Envelope{code, text}) }
    func signedIn(c *gin.Context) { if c.GetHeader("X-Token") == "" { answer(c, 7, "sign in"); c.Abort() } }
    func find(c *gin.Context) {
      code := 0
      if c.Query("q") == "" { code = 400 }
      if c.Query("key") == "" { code = 401 }
      answer(c, code, "")
    }
    ${['a', 'b', 'c'].map(create).join('\n')}
    func main() {
      r := gin.New()
      r.Use(signedIn)
      r.GET("/find", find)
      ${['a', 'b', 'c']
        .slice(0, count)
        .map((name) => `r.POST("/${name}", ${name})`)
        .join('\n')}
    }`
  const GIN = 'github.com/gin-gonic/gin v1.12.0'
  const LARGE = { body: { title: 'Poems', size: 10 } }

  test('has each other code taken for a refusal, but for signing in', async () => {
    const { exports, stderr } = await service(GIN, source(3))
    expect(verdicts(exports.a, EMPTY, LARGE, FILLED)).toEqual(['exact', false, false, true])
    expect(verdicts(exports.find, { query: { key: 'k' } }, { query: { q: 'a' } })).toEqual([
      'exact',
      false,
      true,
    ])
    expect(v.is(exports.a.response)({ code: 7, text: 'bad request' })).toBe(true)
    expect(stderr).toContain('pass --no-errors-in-body')
  })

  test.each([
    [3, '--no-errors-in-body', ['inexact', true, true]],
    [2, '', ['inexact', true, true]],
    [1, '--errors-in-body', ['exact', false, false]],
  ])('with %i handlers and %j', async (count, flags, wanted) => {
    expect(verdicts((await service(GIN, source(count), flags)).exports.a, EMPTY, LARGE)).toEqual(wanted)
  })
})

describe('an error that gin keeps for middleware', () => {
  const source = (
    onError: string,
  ) => `import ("context"; "errors"; "github.com/gin-gonic/gin"; "example.org/web")
    type Shelf struct { Title string ~json:"title" binding:"required"~ }
    func answerErrors(c *gin.Context) {
      c.Next()
      if len(c.Errors) > 0 { c.JSON(web.Last(), gin.H{"failed": true}) }
    }
    func create(c *gin.Context) {
      var s Shelf
      err := c.ShouldBindJSON(&s)
      if err == nil { err = web.Save(c.Request.Context(), s) }
      if err != nil { ${onError}; c.Error(err); return }
      c.JSON(201, s)
    }
    func main() { r := gin.New(); r.Use(answerErrors); r.POST("/x", create) }`

  test.each([
    'if errors.Is(err, context.Canceled) { return }',
    'if _, ok := errors.AsType[*web.Problem](err); ok { c.Status(409); return }',
  ])('is a refusal, and no response, after %s', async (onError) => {
    const { create } = (await service('github.com/gin-gonic/gin v1.12.0', source(onError))).exports
    expect(verdicts(create, EMPTY, FILLED)).toEqual(['exact', false, true])
    expect([FILLED.body, { failed: true }, undefined].map(v.is(create.response))).toEqual([
      true,
      false,
      false,
    ])
  })

  test('is a gap where the server decides whether it is answered', async () => {
    const lenient = source('if web.IsLenient(c.Request.Context()) { return }')
    const { create } = (await service('github.com/gin-gonic/gin v1.12.0', lenient)).exports
    expect(verdicts(create, EMPTY)).toEqual(['inexact', true])
  })
})

describe('echo', () => {
  const [V4, V5] = ['github.com/labstack/echo/v4', 'github.com/labstack/echo/v5']
  const SHELF = 'type Shelf struct { Size int ~json:"size"~ }'
  const BINDS = 'var s Shelf; if err := c.Bind(&s); err != nil { return err }; return c.JSON(200, s)'
  const [WORDS, NUMBER] = [{ body: { size: 'one' } }, { body: { size: 1 } }]

  test("hands a handler the service's own context, which middleware has kept", async () => {
    const { exports } = await service(
      `${V4} v4.15.0`,
      `import "${V4}"\n${SHELF}
      type Context struct { echo.Context; User string }
      func own(next func(*Context) error) echo.HandlerFunc {
        return func(c echo.Context) error { return next(c.Get("own").(*Context)) }
      }
      func create(c *Context) error { ${BINDS} }
      func main() { echo.New().POST("/x", own(create)) }`,
    )
    expect(verdicts(exports.create, WORDS, NUMBER)).toEqual(['exact', false, true])
  })

  test('is not exact where the way to a handler is lost', async () => {
    const { exports } = await service(
      `${V4} v4.15.0`,
      `import "${V4}"\n${SHELF}
      type Context interface { Bind(any) error; JSON(int, any) error }
      func own(next func(Context) error) echo.HandlerFunc {
        return func(c echo.Context) error { return next(c.Get("own").(Context)) }
      }
      func create(c Context) error { ${BINDS} }
      func main() { echo.New().POST("/x", own(create)) }`,
    )
    expect(verdicts(exports.create, WORDS)).toEqual(['inexact', true])
    expect(v.is(exports.create.response)({ size: 1 })).toBe(true)
  })

  test("passes a request through another module's middleware that is made for each request", async () => {
    const { exports } = await service(
      `${V4} v4.15.0`,
      `import ("${V4}"; "example.org/jwt")\n${SHELF}
      func session(next echo.HandlerFunc) echo.HandlerFunc {
        return func(c echo.Context) error { return jwt.With(jwt.Config{Key: "a"})(next)(c) }
      }
      func create(c echo.Context) error { ${BINDS} }
      func main() { echo.New().POST("/x", create, session) }`,
    )
    expect(verdicts(exports.create, WORDS, NUMBER)).toEqual(['exact', false, true])
  })

  test("5 gives a service's binder the context first", async () => {
    const { exports } = await service(
      `${V5} v5.0.0`,
      `import "${V5}"\n${SHELF}
      type Binder struct{}
      func (Binder) Bind(c *echo.Context, target any) error { return new(echo.DefaultBinder).Bind(c, target) }
      func create(c *echo.Context) error { ${BINDS} }
      func main() { e := echo.New(); e.Binder = Binder{}; e.POST("/x", create) }`,
    )
    expect(verdicts(exports.create, WORDS, NUMBER)).toEqual(['exact', false, true])
  })
})

test('hooks that are not known keep the request, and may change the answer', async () => {
  const { exports } = await service(
    'example.org/hooks v1.0.0',
    `import ("encoding/json"; "net/http"; "example.org/hooks")
    type Context struct { W http.ResponseWriter; R *http.Request }
    func own(next func(*Context)) http.HandlerFunc {
      return func(w http.ResponseWriter, r *http.Request) { c := &Context{w, r}; hooks.Before(c); next(c) }
    }
    func find(c *Context) {
      if c.R.URL.Query().Get("q") == "" { http.Error(c.W, "no query", 400); return }
      json.NewEncoder(c.W).Encode(7)
    }
    func main() { http.HandleFunc("GET /x", own(find)) }`,
  )
  expect(verdicts(exports.find, {}, { query: { q: 'a' } })).toEqual(['exact', false, true])
  expect(v.is(exports.find.response)({ data: 7 })).toBe(true)
})

const ID = '6ba7b810-9dad-11d1-80b4-00c04fd430c8'

test.each([
  ['github.com/gofrs/uuid/v5', 'uuid.FromString', [ID, `{${ID}}`], [`(${ID})`, ID.slice(1)]],
  [
    'go.mongodb.org/mongo-driver/bson/primitive',
    'primitive.ObjectIDFromHex',
    ['aB'.repeat(12)],
    [ID, 'x'.repeat(24)],
  ],
])('an ID that %s parses', async (path, parser, good, bad) => {
  const { exports } = await service(
    'github.com/gin-gonic/gin v1.12.0',
    `import ("github.com/gin-gonic/gin"; "${path}")
    func check(text string) error { _, err := ${parser}(text); return err }
    func find(c *gin.Context) { if check(c.Param("id")) != nil { c.Status(400) } }
    func main() { gin.New().GET("/x/:id", find) }`,
  )
  const requests = [...good, ...bad].map((id) => ({ path: { id } }))
  expect(verdicts(exports.find, ...requests)).toEqual([
    'exact',
    ...good.map(() => true),
    ...bad.map(() => false),
  ])
})

test.each([
  ['data, _ := json.Marshal(value)', [true, false]],
  ['data := []byte(os.Getenv("DATA")); if value.Size > 0 { data, _ = json.Marshal(value) }', [true, true]],
])('raw JSON in an envelope is what was marshalled: %s', async (marshals, wanted) => {
  const rest = `type Envelope struct { Data json.RawMessage ~json:"data"~ }
    func wrap(value Shelf) Envelope { ${marshals}; return Envelope{Data: data} }`
  const { response } = await read('var s Shelf\nc.BindJSON(&s)\nc.JSON(200, wrap(s))', rest)
  expect([{ data: { title: '', size: 1 } }, { data: [7] }].map(v.is(response))).toEqual(wanted)
})

test('a method is found through a type parameter', async () => {
  const rest = `func (s *Shelf) Check() error { if s.Size < 0 { return errors.New("is negative") }; return nil }
    func handle[T any, P interface{ *T; Check() error }](c *gin.Context) {
      var in T
      if c.BindJSON(&in) == nil { fail(c, P(&in).Check()) }
    }`
  const endpoint = await read('handle[Shelf, *Shelf](c)', rest)
  expect(verdicts(endpoint, { body: { title: 'a', size: -1 } }, FILLED)).toEqual(['exact', false, true])
})

test('a POST that only another module answers may have a body', async () => {
  expect(verdicts(await read('web.Crud[Shelf](c).Create()'), FILLED)).toEqual(['inexact', true])
})

test('a handler is read behind a chain that is not known', async () => {
  const { exports } = await service(
    'example.org/web v1.0.0',
    `import ("net/http"; "os"; "example.org/web")
    type Handler func(r *http.Request) int
    func add(path string, handler Handler) {
      for _, name := range os.Args { handler = web.Wrappers[name](handler) }
      http.HandleFunc(path, func(w http.ResponseWriter, r *http.Request) { w.WriteHeader(handler(r)) })
    }
    func find(r *http.Request) int { if r.URL.Query().Get("q") == "" { return 400 }; return 204 }
    func main() { add("GET /x", find) }`,
  )
  expect(verdicts(exports.find, {}, { query: { q: 'a' } }).slice(1)).toEqual([false, true])
})

test('routes that share a handler are each read by their own method and path', async () => {
  const { exports } = await service(
    'example.org/web v1.0.0',
    `import "net/http"
    func find(w http.ResponseWriter, r *http.Request) {
      if r.Method == "GET" && r.PathValue("id") == "0" { w.WriteHeader(400) }
    }
    func main() { http.HandleFunc("GET /a", find); http.HandleFunc("GET /b/{id}", find); http.HandleFunc("DELETE /b/{id}", find) }`,
  )
  const accepts = (key: string) => v.is(exports.endpoints[key].request)({ path: { id: 0 } })
  expect(['GET /a', 'GET /b/{id}', 'DELETE /b/{id}'].map(accepts)).toEqual([true, false, true])
})

describe('a module whose source is absent may refuse by a panic', () => {
  const binds = (onError: string) =>
    read(`var s Shelf\nerr := c.ShouldBindJSON(&s)\n${onError}\nc.JSON(200, s)`)

  test.each([
    ['if err != nil { web.Raise(400, "is no shelf") }', ['inexact', false, true]],
    ['web.Must(err)', ['inexact', true, true]],
    ['if err != nil { web.Note(err); c.Status(400); return }', ['exact', false, true]],
    ['if err != nil { log.Print(err) }', ['exact', true, true]],
  ])('%s', async (onError, wanted) => {
    expect(verdicts(await binds(onError), EMPTY, FILLED)).toEqual(wanted)
  })
})

test('a status that is not known is a refusal where binding has failed', async () => {
  const handler =
    'var s Shelf\nif c.ShouldBindJSON(&s) != nil { c.Status(web.Statuses["bad"]); return }\nc.JSON(200, s)'
  expect(verdicts(await read(handler), EMPTY, FILLED)).toEqual(['exact', false, true])
})

test('middleware that answers a failure to bind with 200 is a gap', async () => {
  const rest =
    'func bind(c *gin.Context) { var s Shelf; if c.ShouldBindJSON(&s) != nil { c.AbortWithStatusJSON(200, 7) } }'
  expect(verdicts(await read('c.Status(204)', rest, '', '"/x", bind'), EMPTY)).toEqual(['inexact', true])
})

test("a library's parser that a factory is given is run", async () => {
  const rest = `func parses[T any](parse func(string) (T, error)) gin.HandlerFunc {
    return func(c *gin.Context) { if _, err := parse(c.Query("on")); err != nil { c.AbortWithStatus(400) } }
  }`
  const endpoint = await read('', rest, '', '"/x", parses(strconv.ParseBool)')
  expect(verdicts(endpoint, { query: { on: 'yes' } }, { query: { on: 't' } })).toEqual(['exact', false, true])
})

test('what gin keeps for a handler has the type that it is asked for', async () => {
  const { response } = await read('c.JSON(200, gin.H{"user": c.GetString("user"), "ip": c.ClientIP()})')
  expect(
    [
      { user: 'a', ip: '' },
      { user: 7, ip: '' },
    ].map(v.is(response)),
  ).toEqual([true, false])
})

test('a list that is spread is the whole variadic parameter', async () => {
  const rest = 'func few(c *gin.Context, tags ...string) { if len(tags) > 2 { c.Status(400) } }'
  const endpoint = await read('few(c, c.QueryArray("tag")...)', rest)
  const tagged = (...tag: string[]) => ({ query: { tag } })
  expect(verdicts(endpoint, tagged('a', 'b', 'c'), tagged('a', 'b'))).toEqual(['exact', false, true])
})

test('a handler with too many paths is read up to its first I/O', async () => {
  const keys = Array.from({ length: 24 }, (_, i) => i)
  const handler = `var s Shelf
    if c.BindJSON(&s) != nil { return }
    if web.Save(c, s) != nil { c.Status(500); return }
    ${keys.map((i) => `a${i} := c.Query("a${i}") == ""`).join('\n')}
    ${keys.map((i) => `if a${i} && c.Query("b${i}") == "" { c.Status(400); return }`).join('\n')}
    c.JSON(200, s)`
  const endpoint = await read(handler)
  expect(verdicts(endpoint, EMPTY, FILLED)).toEqual(['exact', false, true])
  expect(v.is(endpoint.response)(7)).toBe(true)
})
