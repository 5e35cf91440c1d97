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
  expect([path, exact]).toEqual(['/api/x', false])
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
