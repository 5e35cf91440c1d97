import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { openProject } from '../../interop/cli/open-project.js'
import { is, possible, type Value } from '../../interop/go-source/analysis/values.js'
import { routesOf } from '../../interop/go-source/readers/endpoints/routes/index.js'
import { folderWith, tagpipe } from '../cli/harness.js'
import { expectedTraces, FLAGS } from './routers/traces.js'

const IMPORTS = {
  fmt: 'fmt',
  http: 'net/http',
  os: 'os',
  path: 'path',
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

/** Each route as `METHOD path middleware… handler (doubts)`, and then what is not understood. */
async function found(main: string, files?: Record<string, string>): Promise<string[]> {
  const { routes, misses } = routesOf(await openProject([`${moduleWith(main, files)}/...`], FLAGS))
  return [
    ...routes.map(({ method, path, middleware, named, misses: own }) =>
      [method, path, ...middleware.map(nameOf), named.name, ...own.map(({ reason }) => `(${reason})`)].join(
        ' ',
      ),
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

describe('what is not known is said', () => {
  test('of a route', async () => {
    const main = `${GIN}
      func main() {
        r := gin.New()
        r.GET(os.Getenv("BASE")+"/a", list)
        if os.Getenv("AUTH") != "" { r.Use(auth); r.GET("/b", list) }
        r.GET("/c", list)
        mux.NewRouter().HandleFunc("/d", nil).Methods("GET").Queries("q", "{q}")
        fiber.New().Get("/e/:id<int>", list)
      }`
    expect(await found(main)).toEqual([
      'GET /a list (its prefix is not known, and is left out: os.Getenv is not known)',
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
        r.Get("/"+os.Getenv("NAME")+"/a", list)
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
      'missed GET /…/a: its path is not known: os.Getenv is not known',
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
