import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { PassThrough, Readable } from 'node:stream'
import { describe, expect, it, vi } from 'vitest'
import { bundled, folderWith, generated, goFile, tagpipe, typeErrors } from '../cli/harness.js'

const GO_MOD = `module example.com/app
require (
  github.com/gin-gonic/gin v1.12.0
  github.com/go-playground/validator/v10 v10.30.1
)`

const bindOrReturn = (variable: string): string =>
  `if err := c.ShouldBindJSON(&${variable}); err != nil { c.JSON(400, err); return }`

const service = (routes: string, rest: string): string =>
  goFile(
    `import "github.com/gin-gonic/gin"\nfunc main() {\nr := gin.New()\n${routes}\nr.Run()\n}\n${rest}`,
    'main',
  )

const SHELVES = `
type Migration struct { Name string ~json:"name" binding:"required"~ }
type Rename struct { Title string ~json:"title" binding:"required,max=5"~ }
type Shelf struct { Label string ~json:"label"~ }

// RenameShelf godoc
// RenameShelf gives a shelf
// another title.
//
// It is slow.
// @Summary rename
func RenameShelf(c *gin.Context) {
  var body Rename
  ${bindOrReturn('body')}
  c.JSON(200, Shelf{})
}

// @Summary count
func URLCount(c *gin.Context) { c.JSON(200, 7) }
`

const ROUTES = 'r.PUT("/shelves/:id", RenameShelf)\nr.GET("/count", URLCount)'

const shelves = (routes = ROUTES, rest = ''): string =>
  folderWith({ 'go.mod': GO_MOD, 'main.go': service(routes, SHELVES + rest) })

describe('generate --endpoints', () => {
  it('writes what endpoints reach, and each bundles alone', async () => {
    const folder = shelves()
    const { exports, text, stderr, path } = await generated(folder, './... --endpoints')
    expect(stderr).toBe('wrote 2 endpoints to schemas.ts\n2 of 2 endpoints are exact\n')
    expect(Object.keys(exports).sort()).toEqual(['Shelf', 'endpoints', 'renameShelf', 'urlCount'])
    expect(exports.endpoints).toEqual({
      'PUT /shelves/{id}': exports.renameShelf,
      'GET /count': exports.urlCount,
    })
    expect(text).toContain(
      '/**\n * RenameShelf gives a shelf\n * another title.\n *\n * `PUT /shelves/{id}`\n',
    )
    expect(text).not.toMatch(/Migration|@Summary|godoc|It is slow/)
    expect(await bundled(folder, 'urlCount')).not.toMatch(/shelves|title|Shelf/)
    expect(typeErrors(path)).toEqual([])
  }, 120_000)

  it('qualifies the names that collide or are reserved', async () => {
    const handlers = `
type Books struct{}
type Loans struct{}
func (Books) List(c *gin.Context) {}
func (Loans) List(c *gin.Context) {}
func (Loans) Delete(c *gin.Context) {}
func Endpoints(c *gin.Context) {}
func IDs(c *gin.Context) {}
func Echo(c *gin.Context) {}`
    const routes = `r.GET("/books", Books{}.List); r.GET("/loans", Loans{}.List); r.DELETE("/loans", Loans{}.Delete)
r.GET("/all", Endpoints); r.GET("/ids", IDs); r.POST("/echo", Echo); r.GET("/echo", Echo); r.GET("/echo/:word", Echo)`
    const { exports } = await generated(shelves(routes, handlers), './... --endpoints')
    const nameOf = (endpoint: unknown) => Object.keys(exports).find((name) => exports[name] === endpoint)
    expect(
      Object.fromEntries(Object.entries(exports.endpoints).map(([key, each]) => [key, nameOf(each)])),
    ).toEqual({
      'GET /books': 'booksList',
      'GET /loans': 'loansList',
      'DELETE /loans': 'loansDelete',
      'GET /all': 'mainEndpoints',
      'GET /ids': 'ids',
      'POST /echo': 'echoPost',
      'GET /echo': 'echoGetEcho',
      'GET /echo/{word}': 'echoGetEchoByWord',
    })
  })

  it('takes --type, and says which endpoint is meant', async () => {
    const { exports } = await generated(shelves(), './... --endpoints --type urlCount')
    expect(Object.keys(exports.endpoints)).toEqual(['GET /count'])
    const { code, stderr } = await tagpipe(shelves(), 'generate ./... --endpoints --type urlCont')
    expect([code, stderr]).toEqual([2, expect.stringMatching(/no endpoint urlCont.*urlCount/)])
  })

  it('fails under --exact for a gap or a route that is not understood, and under --check when stale', async () => {
    const unknown = `type Odd struct { A string ~json:"a" binding:"odd"~ }
func Make(c *gin.Context) { var body Odd; ${bindOrReturn('body')} }
var prefix func() string`
    const run = (folder: string, flag: string) =>
      tagpipe(folder, `generate ./... --endpoints --out api.ts ${flag}`)
    const gap = await run(shelves('r.POST("/odd", Make)', unknown), '--exact')
    expect([gap.code, gap.stderr]).toEqual([1, expect.stringContaining('0 of 1 endpoint is exact')])
    const miss = await run(shelves(`${ROUTES}\nr.GET("/a/" + prefix(), URLCount)`, unknown), '--exact')
    expect([miss.code, miss.stderr]).toEqual([1, expect.stringContaining('1 more route is not understood')])
    const folder = shelves()
    const codes = []
    for (const flag of ['--check', '--exact', '--check']) codes.push((await run(folder, flag)).code)
    expect(codes).toEqual([1, 0, 0])
  })

  it('prints a digest of many warnings', async () => {
    const fields = Array.from({ length: 14 }, (_, i) => `F${i} string ~binding:"rule${i}"~`).join('\n')
    const folder = shelves(
      'r.POST("/a", Make)',
      `func Make(c *gin.Context) { var body struct {\n${fields}\n}; ${bindOrReturn('body')} }`,
    )
    const { stderr, text } = await generated(folder, './... --endpoints')
    expect(stderr.match(/: warning: /g)).toHaveLength(10)
    expect(stderr).toContain('and 4 more warnings')
    expect(text.match(/^ \* - main\.go:\d+: .*rule\d+/gm)).toHaveLength(14)
  })

  it('names no handler for a route that two have', async () => {
    const rival = `func Other(c *gin.Context) {}\nvar isOld func() bool`
    const routes = 'if isOld() { r.PUT("/a", Other) } else { r.PUT("/a", RenameShelf) }'
    const { exports, text } = await generated(shelves(routes, rival), './... --endpoints')
    expect(exports.endpoints['PUT /a'].exact).toBe(false)
    expect(exports.endpoints['PUT /a'].request.decode({})._tag).toBe('Right')
    expect(text).toContain('are both registered for this route')
  })

  it.each(['--requests', '--format json-schema', '--watch', '--dialect go-validator'])(
    'refuses %s beside it',
    async (flag) => {
      expect((await tagpipe(shelves(), `generate ./... --endpoints ${flag}`)).code).toBe(2)
    },
  )

  it('fails for source without routes', async () => {
    const { code, stderr } = await tagpipe(shelves(''), 'generate ./... --endpoints')
    expect([code, stderr]).toEqual([2, expect.stringContaining('has no route')])
  })
})

describe('generate --watch', () => {
  it('follows changes and new folders, goes on after errors, and writes only a new text', async () => {
    const folder = shelves()
    const [out, main] = [join(folder, 'api.ts'), join(folder, 'main.go')]
    const stop = new AbortController()
    let told = ''
    const stderr = new PassThrough().setEncoding('utf8').on('data', (text) => (told += text))
    const running = tagpipe(folder, 'generate ./... --endpoints --watch --out api.ts', {
      stderr,
      signal: stop.signal,
    })
    const after = async (change: () => void, expected: string): Promise<void> => {
      told = ''
      change()
      await vi.waitFor(
        () => expect(told).toMatch(new RegExp(`${expected}[^]*watching for changes\n$`)),
        30_000,
      )
    }
    try {
      await after(() => undefined, 'wrote 2 endpoints')
      const [source, written] = [readFileSync(main, 'utf8'), statSync(out).mtimeMs]
      await after(() => writeFileSync(main, `${source}\n// Nothing.\n`), 'is up to date')
      await after(() => writeFileSync(main, `${source}\ntype {`), 'syntax error')
      expect(statSync(out).mtimeMs).toBe(written)
      await after(() => writeFileSync(main, source.replace('/count', '/total')), 'wrote 2 endpoints')
      expect(readFileSync(out, 'utf8')).toContain('GET /total')
      await after(() => mkdirSync(join(folder, 'admin')), 'is up to date')
      await after(
        () =>
          writeFileSync(
            join(folder, 'admin/main.go'),
            service('r.GET("/a", A)', 'func A(c *gin.Context) {}'),
          ),
        'wrote 3 endpoints',
      )
      await after(() => writeFileSync(join(folder, 'go.mod'), `${GO_MOD}\n`), 'is up to date')
    } finally {
      stop.abort()
    }
    expect([(await running).code, existsSync(out)]).toEqual([0, true])
  }, 120_000)
})

describe('check', () => {
  const records = ['{"path":{"id":1},"body":{"title":"a"}}', '{"body":{"title":"too long"}}'].join('\n')

  it.each(['renameShelf', 'PUT /shelves/{id}'])(
    'takes the endpoint %s, and records that are requests',
    async (name) => {
      const stdin = Readable.from([Buffer.from(records)])
      const { code, stdout } = await tagpipe(shelves(), ['check', './...', '--type', name, '-'], { stdin })
      expect(code).toBe(1)
      expect(stdout).toBe(
        '<stdin>:2: path.id: is required\n<stdin>:2: body.title: must have at most 5 characters\n',
      )
    },
  )

  it('still suggests a type for a name that is neither', async () => {
    const { code, stderr } = await tagpipe(shelves(), 'check ./... --type rename -')
    expect([code, stderr]).toEqual([2, expect.stringMatching(/no type rename.*Rename/)])
  })
})

describe('generate --requests', () => {
  const HANDLERS = `
import (
  "encoding/json"
  "io"
  "net/http"
  "github.com/gin-gonic/gin"
)

type Item struct { Name string }
type Batch struct { Items []Item }
type Helped struct { A int }
type Generic struct { A int }
type Inner struct { A int }
type Streamed struct { A int }
type Fetched struct { A int }
type Stored struct { A int }
type Rename struct { A int }

func bind(c *gin.Context, into any) bool { return c.ShouldBind(into) == nil }
func bound[T any](c *gin.Context) (value T) { bind(c, &value); return }
func decode(from io.Reader, into any) { json.NewDecoder(from).Decode(into) }

func handle(c *gin.Context, r *http.Request, answer *http.Response, stored []byte) {
  c.BindJSON(&Batch{})
  c.BindJSON(new(Rename))
  bind(c, &Helped{})
  bound[Generic](c)
  c.ShouldBindJSON(&struct{ Inner []Inner }{})
  decode(r.Body, &Streamed{})
}

func fetch(answer *http.Response, stored []byte) {
  decode(answer.Body, &Fetched{})
  json.Unmarshal(stored, &Stored{})
}`

  it('takes the structs that are bound, and renames none that it had', async () => {
    const tagged = goFile('type Rename struct { Title string ~json:"title" binding:"required"~ }', 'shelves')
    const folder = folderWith({
      'go.mod': GO_MOD,
      'api/api.go': goFile(HANDLERS, 'api'),
      'shelves/a.go': tagged,
    })
    const { exports } = await generated(folder, './... --requests')
    expect(Object.keys(exports).sort()).toEqual([
      'Batch',
      'Generic',
      'Helped',
      'Inner',
      'Item',
      'Rename',
      'Streamed',
      'api_Rename',
    ])
    expect(exports.Rename.decode({})._tag).toBe('Left')
  })
})
