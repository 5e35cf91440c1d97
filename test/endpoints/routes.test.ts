import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { openProject } from '../../interop/cli/open-project.js'
import { is, possible, type Value } from '../../interop/go-source/analysis/values.js'
import { routesOf } from '../../interop/go-source/readers/endpoints/routes/index.js'
import { Sites } from '../../interop/go-source/readers/endpoints/routes/sites.js'
import { folderWith, tagpipe } from '../cli/harness.js'
import { expectedTraces, FLAGS } from './routers/traces.js'

const IMPORTS = {
  fmt: 'fmt',
  http: 'net/http',
  os: 'os',
  path: 'path',
  flag: 'flag',
  sync: 'sync',
  pprof: 'net/http/pprof',
  url: 'net/url',
  slices: 'slices',
  strings: 'strings',
  gin: 'github.com/gin-gonic/gin',
  echo: 'github.com/labstack/echo/v4',
  chi: 'github.com/go-chi/chi/v5',
  fiber: 'github.com/gofiber/fiber/v3',
  mux: 'github.com/gorilla/mux',
  fx: 'go.uber.org/fx',
  other: 'example.org/other',
  api: 'example.com/app/api',
}

/** A file that imports the packages that it names. */
function goFile(body: string, name = 'main'): string {
  const used = Object.entries(IMPORTS).filter(([each]) => new RegExp(`(?<![\\w.])${each}\\.[A-Z]`).test(body))
  return `package ${name}\n${used.map(([, path]) => `import "${path}"; `).join('')}\n${body}\n`
}

const moduleWith = (main: string, files: Record<string, string> = {}): string =>
  folderWith({ 'go.mod': 'module example.com/app', 'main.go': goFile(main), ...files })

const nameOf = (value: Value): string => {
  const own = possible(value)
  return (is(own, 'func') && 'declaration' in own ? own.declaration.name : '_') + (own === value ? '' : '?')
}

/** Each route as `METHOD path middleware… handler (doubts)`, with `$` for a setting, and then what is not understood. */
async function found(main: string, files?: Record<string, string>): Promise<string[]> {
  const { routes, misses } = routesOf(await openProject([`${moduleWith(main, files)}/...`], FLAGS))
  return [
    ...routes.map(({ method, path, setting, middleware, named, misses: own }) =>
      [
        method,
        (setting ? '$' : '') + path,
        ...middleware.map(nameOf),
        named.name,
        ...own.map(({ reason }) => `(${reason})`),
      ].join(' '),
    ),
    ...misses.map(({ method = '-', path = '-', reason }) => `missed ${method} ${path}: ${reason}`),
  ]
}

const GIN = `
func list(c *gin.Context) {}
func auth(c *gin.Context) {}`

const STD = `
func list(w http.ResponseWriter, r *http.Request) {}
func auth(next http.Handler) http.Handler {
  return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { next.ServeHTTP(w, r) })
}`

test('paths, parameters and the order of middleware are those of the real routers', async () => {
  const recorded = JSON.parse(readFileSync(new URL('routers/recorded.json', import.meta.url), 'utf8'))
  expect(await expectedTraces()).toEqual({ ...recorded, misses: [] })
})

describe('a router is followed', () => {
  test('through functions, fields and constants, past errors and statements that block', async () => {
    const main = `${GIN}
      const version = 2
      type server struct{ group *gin.RouterGroup }
      func newServer() (*server, error) {
        s := &server{}
        if err := other.Connect(); err != nil { return nil, err }
        s.group = gin.New().Group(fmt.Sprintf("/v%d", version), auth)
        return s, nil
      }
      func (s *server) routes() { items(s.group.Group(path.Join("/", "items"))) }
      func items(g gin.IRoutes) { g.GET("", list) }
      func main() {
        s, _ := newServer()
        other.Watch(s)
        select { case <-other.Ready: }
        for { s.routes() }
      }`
    expect(await found(main)).toEqual(['GET /v2/items auth list'])
  })

  test('through package variables, and a registry that init fills', async () => {
    const main = `${GIN}
      var engine = gin.New()
      var group *gin.RouterGroup
      var registry []func(*gin.RouterGroup)
      func register(add func(*gin.RouterGroup)) { registry = append(registry, add) }
      func init() { register(func(g *gin.RouterGroup) { g.GET("/items", list) }) }
      func setUp() { engine.Use(auth); group = engine.Group("/api") }
      func health() { engine.GET("/health", list) }
      func main() { setUp(); for _, add := range registry { add(group) }; other.Later(health) }`
    expect(await found(main)).toEqual(['GET /api/items auth list', 'GET /health auth list'])
  })

  test('past a switch of the configuration, and an embedded handler', async () => {
    const main = `${STD}
      type config struct{ Items struct{ IsOn bool } }
      type items struct{ http.Handler }
      func main() {
        var c config
        inner := chi.NewRouter()
        if c.Items.IsOn { inner.Get("/", list) }
        chi.NewRouter().Mount("/items", &items{auth(inner)})
      }`
    expect(await found(main)).toEqual(['GET /items auth list'])
  })

  test('through a table', async () => {
    const main = `${STD}
      var table = []struct{ method, path string; handler http.HandlerFunc }{
        {http.MethodGet, "/a", list}, {http.MethodPost, "/b", list},
      }
      func main() { for _, each := range table { http.Handle(each.method+" "+each.path, each.handler) } }`
    expect(await found(main)).toEqual(['GET /a list', 'POST /b list'])
  })

  test('through a wrapper, whose unused methods add nothing', async () => {
    const main = `${STD}
      type App struct{ *mux.Router }
      func (a App) get(path string, h http.HandlerFunc) { a.Handle(path, auth(h)).Methods("GET") }
      func (a App) put(path string, h http.HandlerFunc) { a.Handle(path, auth(h)).Methods("PUT") }
      func main() { App{mux.NewRouter()}.get("/items", list) }`
    expect(await found(main)).toEqual(['GET /items list'])
  })

  test('into a closure that another module calls, and out of one that made the engine', async () => {
    const main = `${GIN}
      func items(g *gin.RouterGroup) { g.GET("/items", list) }
      func pages(e *gin.Engine) {}
      var command = &other.Command{Run: func() {
        r := other.Engine()
        r.Use(auth)
        pages(r)
        items(r.Group("/api"))
      }}`
    expect(await found(main)).toEqual(['GET /api/items auth list'])
  })

  test('through an injector, to each member of a group', async () => {
    const main = `${STD}
      type Module interface{ Prefix() string; Routes() http.Handler }
      type books struct{}
      func (books) Prefix() string { return "/books" }
      func (books) Routes() http.Handler { r := chi.NewRouter(); r.Get("/", list); return r }
      type loans struct{}
      func (loans) Prefix() string { return "/loans" }
      func (loans) Routes() http.Handler { r := chi.NewRouter(); r.Post("/", list); return r }
      type params struct{ fx.In; Router chi.Router; Modules []Module }
      func mount(p params) { for _, m := range p.Modules { p.Router.Mount(m.Prefix(), m.Routes()) } }
      func newAPI(root *chi.Mux) chi.Router { return root.Route("/api", func(chi.Router) {}) }
      func newRoot() *chi.Mux { r := chi.NewRouter(); r.Use(auth); return r }
      func main() { fx.New(fx.Invoke(mount), fx.Provide(newAPI, newRoot)) }`
    expect(await found(main)).toEqual(['GET /api/books auth list', 'POST /api/loans auth list'])
  })

  test('to each implementation of an interface', async () => {
    const main = `${GIN}
      type Module interface{ Register(*gin.RouterGroup) }
      type books struct{}
      func (*books) Register(g *gin.RouterGroup) { g.GET("/books", list) }
      type loans struct{}
      func (*loans) Register(g *gin.RouterGroup) { g.GET("/loans", list) }
      func main() { var m Module = other.Module(); m.Register(gin.New().Group("/api")) }`
    expect(await found(main)).toEqual(['GET /api/books list', 'GET /api/loans list'])
  })

  test("through a project's own ServeHTTP, and a wrapper that is added under a condition", async () => {
    const main = `${STD}
      type root struct{ items http.Handler }
      func (h *root) ServeHTTP(w http.ResponseWriter, r *http.Request) { http.StripPrefix("/api", h.items).ServeHTTP(w, r) }
      func main() {
        inner, outer := http.NewServeMux(), http.NewServeMux()
        inner.HandleFunc("GET /items", list)
        var h http.Handler = http.StripPrefix("/v1", inner)
        if os.Getenv("AUTH") != "" { h = auth(h) }
        outer.Handle("/v1/", h)
        http.ListenAndServe(":80", &root{items: outer})
      }`
    expect(await found(main)).toEqual(['GET /api/v1/items _ list'])
  })

  test('through a registry of routers', async () => {
    const main = `${STD}
      var services = map[string]http.Handler{}
      func register(name string, h http.Handler) { services[name] = h }
      func init() { m := http.NewServeMux(); m.HandleFunc("GET /list", list); register("items", m) }
      func main() { for name, h := range services { http.Handle("/"+name+"/", http.StripPrefix("/"+name, h)) } }`
    expect(await found(main)).toEqual(['GET /items/list list'])
  })

  test('out of sync.Once, and out of an earlier init', async () => {
    const main = `${STD}
      var once sync.Once
      var v1, v2 *mux.Router
      func api() *mux.Router { once.Do(func() { v1 = mux.NewRouter().PathPrefix("/v1").Subrouter() }); return v1 }
      func init() { v2 = mux.NewRouter().PathPrefix("/v2").Subrouter() }
      func init() { v2.HandleFunc("/c", list).Methods("GET") }
      func main() { api().HandleFunc("/a", list).Methods("GET"); api().HandleFunc("/b", list).Methods("GET") }`
    expect(await found(main)).toEqual(['GET /v1/a list', 'GET /v1/b list', 'GET /v2/c list'])
  })

  test('into a statement that sends', async () => {
    const main = `${GIN}
      func serve(g *gin.RouterGroup) error { g.GET("/items", list); return nil }
      func main() { failed := make(chan error); go func() { failed <- serve(gin.New().Group("/api")) }() }`
    expect(await found(main)).toEqual(['GET /api/items list'])
  })

  test('to a registered function, which is not also run on a guess', async () => {
    const main = `${GIN}
      var registry []func(*gin.RouterGroup)
      func init() { registry = append(registry, items) }
      func items(g *gin.RouterGroup) { g.GET("/items", list) }
      func setUp(e *gin.Engine) *gin.RouterGroup {
        for _, add := range registry { add(e.Group("/api")) }
        return e.Group("")
      }
      func start() { setUp(other.Engine().(*gin.Engine)) }
      func main() { other.Later(start) }`
    expect(await found(main)).toEqual(['GET /api/items list'])
  })

  test('out of a constructor that an injector has yet to call', async () => {
    const main = `${GIN}
      type web struct{ engine *gin.Engine }
      func newWeb() web { e := gin.New(); e.Use(auth); return web{engine: e} }
      type items struct{ web web }
      func (i items) setUp() { i.web.engine.GET("/items", list) }
      func main() { fx.New(fx.Provide(newWeb), fx.Invoke(func(i items) { i.setUp() })) }`
    expect(await found(main)).toEqual(['GET /items auth list'])
  })

  test('down a tree under a condition, past a recursion on what is not known', async () => {
    const main = `${GIN}
      type node struct{ path string; handler gin.HandlerFunc; children []node }
      func walk(g *gin.RouterGroup, n node) {
        g = g.Group(n.path)
        if n.handler != nil { g.GET("", gin.HandlersChain{auth, n.handler}...) }
        for _, child := range n.children { walk(g, child) }
      }
      func visit(g *gin.RouterGroup, v other.Value) {
        for _, part := range v.Parts() { visit(g, part); visit(g, part.Next()) }
      }
      func main() {
        g := gin.New().Group("")
        visit(g, other.Root())
        if other.IsOn() { walk(g, node{path: "/a", children: []node{{path: "/b", children: []node{{path: "/c", handler: list}}}}}) }
      }`
    expect(await found(main)).toEqual(['GET /a/b/c auth list'])
  })

  test('through a wrapper that cuts its patterns and reverses its middleware', async () => {
    const main = `${STD}
      func handle(pattern string, h http.Handler, chain ...func(http.Handler) http.Handler) {
        method, rest, _ := strings.Cut(pattern, " ")
        for _, wrap := range slices.Backward(chain) { h = wrap(h) }
        http.Handle(method+" /api"+rest, h)
      }
      func main() { handle("GET /items", http.HandlerFunc(list), auth) }`
    expect(await found(main)).toEqual(['GET /api/items list'])
  })

  test('where a group is mounted on its own router, and a mount ends inside a segment', async () => {
    const main = `${STD}
      func main() {
        r, inner := mux.NewRouter(), http.NewServeMux()
        login := r.PathPrefix("/login").Subrouter()
        r.PathPrefix("/login").Handler(login)
        r.HandleFunc("/items", list).Methods("GET")
        inner.HandleFunc("POST /shop.v1.Items/List", list)
        r.PathPrefix("/shop.v1.").Handler(inner)
      }`
    expect(await found(main)).toEqual(['GET /items list', 'POST /shop.v1.Items/List list'])
  })

  test('in the forms that fiber 3 adds', async () => {
    const main = `
      func list(c fiber.Ctx) error { return nil }
      func auth(c fiber.Ctx) error { return nil }
      func main() {
        app, inner := fiber.New(), fiber.New()
        app.RouteChain("/items").Get(list).Post(auth, list)
        inner.Add([]string{fiber.MethodPut}, "/keys", list)
        app.Use("/admin", inner)
      }`
    expect(await found(main)).toEqual(['PUT /admin/keys list', 'GET /items list', 'POST /items auth list'])
  })
})

describe('a prefix that is not known', () => {
  const under = (prefix: string, declarations = ''): Promise<string[]> =>
    found(
      `${GIN}\n${declarations}\nfunc main() { other.Later(load); gin.New().Group(${prefix}).GET("/items", list) }`,
    )

  test.each([
    ['the environment', '"/" + os.Getenv("BASE")', 'func load() {}'],
    ['a flag', 'base', 'var base string\nfunc load() { flag.StringVar(&base, "base", "", "") }'],
    [
      'a tag',
      'config.Base',
      'var config struct{ Base string `yaml:"base"` }\nfunc load() { config.Base = "/x" }',
    ],
    [
      'a field that no code fills',
      'config.Base',
      'var config struct{ Base string }\nfunc load() { other.Fill(&config) }',
    ],
    [
      'a URL that a helper parses',
      'config.base',
      `var config struct{ base string }
      func pathOf(text string) string { u, _ := url.Parse(text); return u.Path }
      func load() { config.base = pathOf(os.Getenv("URL")) }`,
    ],
  ])('is a setting if it comes from %s', async (_, prefix, declarations) => {
    expect(await under(prefix, declarations)).toEqual(['GET $/items list'])
  })

  test.each([
    ['another module', 'other.Base()', 'func load() {}'],
    ['a path in the source', 'base', 'var base = ""\nfunc load() { base = os.Getenv("BASE") + "/api/v1" }'],
    [
      'a literal without keys',
      'api.Base',
      'type group struct{ Base string }\nvar api group\nfunc load() { api = group{"/v1"} }',
    ],
  ])('stays a gap if it may come from %s', async (_, prefix, declarations) => {
    expect(await under(prefix, declarations)).toEqual([
      expect.stringMatching(/^GET \/items list \(its prefix is not known, and is left out: /),
    ])
  })

  test('is taken at its default, which is a gap unless a setting replaces it', async () => {
    const main = `${GIN}
      func env(key, usual string) string { if text := os.Getenv(key); text != "" { return text }; return usual }
      type server struct{ prefix string }
      func main() {
        r, s := gin.New(), &server{prefix: "/old"}
        other.Watch(s)
        r.GET("/api/"+env("VERSION", "v1")+"/a", list)
        r.GET(s.prefix+"/b", list)
      }`
    expect(await found(main)).toEqual([
      'GET /api/v1/a list',
      'GET /old/b list (its path may be another: other.Watch is not known)',
    ])
  })

  test('may be added by one branch, or kept in a variable', async () => {
    const main = `${GIN}
      var page string
      func load() { page = path.Join(os.Getenv("BASE"), "/page") }
      func main() {
        load()
        e := gin.New()
        r, hook := e.Group("/"), "/hook"
        if base := os.Getenv("BASE"); base != "" { r, hook = r.Group(base), base+hook }
        r.GET("/items", list)
        e.GET(hook, list)
        e.GET(page+"/:id", list)
      }`
    expect(await found(main)).toEqual(['GET $/hook list', 'GET $/items list', 'GET $/page/{id} list'])
  })
})

test('the routes of a package that no program imports are set apart, unless there are no others', async () => {
  const files = { 'mock/mock.go': goFile(`${GIN}\nfunc Server() { gin.New().GET("/repos", list) }`, 'mock') }
  expect(await found(`${GIN}\nfunc main() { gin.New().GET("/items", list) }`, files)).toEqual([
    'GET /items list',
    'missed GET /repos: no program of the module imports its package',
  ])
  expect(await found('func main() {}', files)).toEqual(['GET /repos list'])
})

test("a server that the service's own work opens is found without running all of that work", async () => {
  const callers = [1, 2, 3, 4, 5, 6].map((n) => `func work${n}() { link() }`).join('\n')
  const main = `${GIN}
    func open() { gin.New().GET("/callback", list) }
    func link() { open() }
    ${callers}
    func main() { work1() }`
  const { evaluator } = await openProject([`${moduleWith(main)}/...`], FLAGS)
  expect([...new Sites(evaluator).users.keys()].map(({ name }) => name)).toEqual(['open', 'link'])
  expect(await found(main)).toEqual(['GET /callback list'])
})

describe('what does not bear on the verdict is still named', () => {
  const folder = moduleWith(
    [
      'func show(c *gin.Context) { c.Status(204) }',
      'func audit(c *gin.Context) { if c.Query("why") == "" { c.Status(400) } }',
      'func main() { admin, public := gin.New(), gin.New().Group(os.Getenv("BASE"))',
      'admin.GET("/items", audit)',
      'public.GET("/items", show); public.POST("/items", show) }',
    ].join('\n'),
  )
  const SETTING = "Note: main.go:5: a setting stands before the path; put it in the client's baseUrl."

  test('in the table', async () => {
    expect((await tagpipe(folder, 'routes ./...')).stdout).toBe(`METHOD  PATH     HANDLER     EXACT  POSITION
GET     /items   main.audit  yes    main.go:6:7
GET     …/items  main.show   yes    main.go:7:8
POST    …/items  main.show   yes    main.go:7:36
… is a setting, read at main.go:5:59; put it in the client's baseUrl
`)
  })

  test('in the generated file, where each router has its own endpoint', async () => {
    const { code, stdout, stderr } = await tagpipe(folder, 'generate ./... --endpoints --exact')
    expect(code).toBe(0)
    expect(stdout).toContain(SETTING)
    expect(stdout).toContain('another router has this route too, as audit')
    expect(stdout).toContain("'GET /items': showGet,")
    expect(stdout).toContain("'GET /items #2': audit,")
    expect(stderr).toContain('warning: a setting stands before the path')
  })

  test('in OpenAPI', async () => {
    const { paths } = JSON.parse((await tagpipe(folder, 'generate ./... --format openapi')).stdout)
    expect(paths['/items'].get.description).toContain(SETTING)
    expect(paths['/items']['x-audit'].parameters).toMatchObject([{ name: 'why', required: true }])
  })
})

describe('the code of oapi-codegen', () => {
  const generated = (body: string) => ({
    'api/api.gen.go': `// Code generated by oapi-codegen. DO NOT EDIT.\n${goFile(body, 'api')}`,
  })

  test('is named by the method that a person wrote, behind a strict server', async () => {
    const files = generated(`
      type ServerInterface interface{ FindPet(ctx echo.Context) error }
      type ServerInterfaceWrapper struct{ Handler ServerInterface }
      func (w *ServerInterfaceWrapper) FindPet(ctx echo.Context) error { return w.Handler.FindPet(ctx) }
      type EchoRouter interface{ GET(path string, h echo.HandlerFunc, m ...echo.MiddlewareFunc) *echo.Route }
      func RegisterHandlers(router EchoRouter, si ServerInterface) { RegisterHandlersWithBaseURL(router, si, "") }
      func RegisterHandlersWithBaseURL(router EchoRouter, si ServerInterface, baseURL string) {
        wrapper := ServerInterfaceWrapper{Handler: si}
        router.GET(baseURL+"/pets/:id", wrapper.FindPet)
      }
      type StrictServerInterface interface{ FindPet(id string) error }
      type strictHandler struct{ ssi StrictServerInterface }
      func NewStrictHandler(ssi StrictServerInterface) ServerInterface { return &strictHandler{ssi: ssi} }
      func (sh *strictHandler) FindPet(ctx echo.Context) error { return sh.ssi.FindPet("") }`)
    const main = `
      type Store struct{}
      // FindPet finds a pet.
      func (*Store) FindPet(id string) error { return nil }
      func main() { api.RegisterHandlersWithBaseURL(echo.New(), api.NewStrictHandler(other.Store()), "/v1") }`
    const { routes, misses } = routesOf(await openProject([`${moduleWith(main, files)}/...`], FLAGS))
    expect(misses).toEqual([])
    expect(routes).toMatchObject([
      { path: '/v1/pets/{id}', named: { name: 'FindPet', owner: 'Store', doc: 'FindPet finds a pet.' } },
    ])
  })

  test('has no routes through the functions that are not used', async () => {
    const files = generated(`
      type ServeMux interface{ HandleFunc(pattern string, handler func(http.ResponseWriter, *http.Request)) }
      type Options struct{ BaseURL string; BaseRouter ServeMux }
      type Wrapper struct{ Handler any }
      func (*Wrapper) FindPet(w http.ResponseWriter, r *http.Request) {}
      func Handler(si any) { HandlerWithOptions(si, Options{}) }
      func HandlerFromMux(si any, m ServeMux) { HandlerWithOptions(si, Options{BaseRouter: m}) }
      func HandlerWithOptions(si any, options Options) {
        m := options.BaseRouter
        if m == nil { m = http.NewServeMux() }
        wrapper := Wrapper{Handler: si}
        m.HandleFunc("GET "+options.BaseURL+"/pets", wrapper.FindPet)
      }`)
    expect(
      await found('func main() { api.HandlerWithOptions(nil, api.Options{BaseURL: "/v1"}) }', files),
    ).toEqual(['GET /v1/pets FindPet'])
  })
})

test('a handler is named by the function inside its wrappers', async () => {
  const main = `${STD}
    type API struct{}
    func (API) create(in struct{}) error { return nil }
    func adapt[T any](fn func(T) error) http.HandlerFunc {
      return func(w http.ResponseWriter, r *http.Request) { var in T; fn(in) }
    }
    func (API) factory(isReady func() bool) http.HandlerFunc {
      return func(w http.ResponseWriter, r *http.Request) { isReady() }
    }
    type health struct{}
    func (health) ServeHTTP(w http.ResponseWriter, r *http.Request) {}
    func main() {
      var a API
      http.Handle("GET /a", auth(adapt(a.create)))
      http.Handle("GET /b", auth(a.factory(func() bool { return true })))
      http.Handle("GET /c", other.New(auth).Then(list))
      http.Handle("GET /d", health{})
      http.HandleFunc("GET /e", func(w http.ResponseWriter, r *http.Request) {})
    }`
  expect(await found(main)).toEqual([
    'GET /a create',
    'GET /b factory',
    'GET /c list',
    'GET /d health',
    'GET /e main',
  ])
})

test('a handler for any method loses those that it answers with 405', async () => {
  const main = `
    func items(w http.ResponseWriter, r *http.Request) {
      switch r.Method {
      case http.MethodGet, "PUT":
      default: http.Error(w, "", http.StatusMethodNotAllowed)
      }
    }
    func main() { http.HandleFunc("/items", items) }`
  expect(await found(main)).toEqual(['GET /items items', 'PUT /items items'])
})

test('a handler that only reports on the program stands for GET', async () => {
  const main = `func main() { http.HandleFunc("/trace", pprof.Trace); gin.New().Any("/heap", gin.WrapH(pprof.Handler("heap"))) }`
  expect((await found(main)).map((line) => line.split(' ', 2).join(' '))).toEqual(['GET /heap', 'GET /trace'])
})

describe('what is not known is said', () => {
  test('of a route', async () => {
    const main = `${GIN}
      func main() {
        r := gin.New()
        r.GET(other.Base+"/a", list)
        if os.Getenv("AUTH") != "" { r.Use(auth); r.GET("/b", list) }
        r.GET("/c", list)
        mux.NewRouter().HandleFunc("/d", nil).Methods("GET").Queries("q", "{q}")
        fiber.New().Get("/e/:id<int>", list)
      }`
    expect(await found(main)).toEqual([
      'GET /a list (its prefix is not known, and is left out: other.Base is not known)',
      'GET /b auth list',
      'GET /c auth? list',
      'GET /d handler (the router also checks what Queries says)',
      'GET /e/{id} list (the router also checks id<int>)',
    ])
  })

  test('in place of a route', async () => {
    const main = `${STD}
      func unused(r chi.Router) { r.Get("/unused", list) }
      func main() {
        r := chi.NewRouter()
        r.Get("/"+other.Name()+"/a", list)
        r.MethodFunc(os.Getenv("METHOD"), "/b", list)
        r.Mount("/debug", other.Profiler())
        other.RegisterAll(r)
        if false { r.Get("/never", list) }
        inner := http.NewServeMux()
        inner.HandleFunc("GET /items", list)
        r.Mount("/api", inner)
      }`
    expect(await found(main)).toEqual([
      'missed GET /unused: nothing calls unused',
      'missed GET /…/a: its path is not known: other.Name is not known',
      'missed … /b: its method is not known: os.Getenv is not known',
      'missed - /debug: what is mounted here is made by another module',
      'missed - -: other.RegisterAll of another module gets the router, and may add routes',
      'missed - -: the code that registers it is not reached',
      'missed GET /items: its router only gets the requests for /api',
    ])
  })
})

describe('tagpipe routes', () => {
  const folder = moduleWith(
    [
      'func show(c *gin.Context) { c.Status(204) }',
      'func main() { r := gin.New()',
      'r.Any("/items/:id", show)',
      'r.GET(os.Getenv("PATH"), show) }',
    ].join('\n'),
  )

  test('prints a table', async () => {
    expect(await tagpipe(folder, 'routes ./...')).toEqual({
      code: 0,
      stdout: `METHOD  PATH         HANDLER    EXACT  POSITION
ANY     /items/{id}  main.show  yes    main.go:5:3

Not understood:
GET  /…  main.go:6:3: its path is not known: os.Getenv is not known
`,
      stderr: '5 routes, 5 exact; 1 not understood\n',
    })
  })

  test('prints JSON', async () => {
    const rows = JSON.parse((await tagpipe(folder, 'routes ./... --format json')).stdout)
    expect(rows).toHaveLength(6)
    expect([rows[0], rows[5]]).toEqual([
      {
        method: 'GET',
        path: '/items/{id}',
        handler: 'main.show',
        position: 'main.go:5:3',
        exact: true,
        leftToServer: [],
      },
      {
        method: 'GET',
        path: '/…',
        handler: null,
        position: 'main.go:6:3',
        exact: false,
        leftToServer: ['its path is not known: os.Getenv is not known'],
      },
    ])
  })
})
