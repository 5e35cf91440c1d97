// The verdicts here follow the library's behaviour as fuzz.ts holds it; these tests are about what is read from source.
import { describe, expect, it } from 'vitest'
import type * as v from 'tagpipe'
import { folderWith, generated, goFile, tagpipe, typeErrors } from '../cli/harness.js'

const LIBRARY = 'github.com/asaskevich/govalidator'
const [ECHO, GIN] = ['github.com/labstack/echo/v4', 'github.com/gin-gonic/gin']
const VERSIONS = { [LIBRARY]: 'v0.0.0-20230301143203-a9d515a09cc2', [ECHO]: 'v4.13.0', [GIN]: 'v1.10.0' }

function service(source: string, ...imports: string[]): string {
  const paths = [LIBRARY, ...imports]
  const requires = paths
    .filter((path) => path in VERSIONS)
    .map((path) => `require ${path} ${VERSIONS[path]}\n`)
  return folderWith({
    'go.mod': `module example.com/app\ngo 1.24\n${requires.join('')}`,
    'a.go': goFile(`${paths.map((path) => `import "${path}"\n`).join('')}${source}`, 'main'),
  })
}

const accepts = (schema: v.Schema, ...inputs: unknown[]) =>
  inputs.map((input) => schema.decode(input)._tag === 'Right')

const CHECK = 'func check(value any) error { _, err := govalidator.ValidateStruct(value); return err }'
const USER =
  'type User struct { Mail string ~json:"mail" valid:"email,required"~; Age int ~json:"age" valid:"range(10|99)"~ }'
const USERS = [{ mail: 'a@b.c' }, { mail: 'a' }, {}, { mail: 'a@b.c', age: 5 }]

describe('--requests', () => {
  it('translates Matches, and judges a type whose String gives its own text', async () => {
    const folder = service(`import "errors"
      ${CHECK}
      type Role string
      func (r Role) String() string { return string(r) }
      type A struct { Role Role ~valid:"in(a|b)"~; Code string }
      func (a A) Validate() error { if govalidator.Matches(a.Code, "^x") { return errors.New("is taken") }; return nil }`)
    const { exports, stderr } = await generated(folder, './... --requests')
    expect(accepts(exports.A, { Role: 'a' }, { Role: 'c' }, { Code: 'xy' })).toEqual([true, false, false])
    expect(stderr).toContain('1 of 1 schema')
  })

  it('does not call a version from before September 2020 exact', async () => {
    const folder = folderWith({
      'go.mod': `module example.com/app\nrequire ${LIBRARY} v0.0.0-20200108200545-475eaeb16496\n`,
      'a.go': goFile(`import "${LIBRARY}"\n${USER}\n${CHECK}`),
    })
    expect((await tagpipe(folder, 'generate .')).stderr).toMatch(/before September 2020[^]*0 of 1 schema/)
  })

  it('reads valid tags where the source calls ValidateStruct, and writes code that compiles', async () => {
    const folder = service(`${USER}\n${CHECK}
      type Team struct {
        Lead User; Members []User; Guests []*User
        Tags []string ~valid:"matches(^a)"~; Code int ~valid:"length(1|2),!in(7)"~; Role string ~valid:"in(a|b),required"~
      }`)
    const { exports, stderr, path } = await generated(folder, './... --requests')
    expect(accepts(exports.User, ...USERS)).toEqual([true, false, false, false])
    const changes = [
      {},
      { Members: [{}] },
      { Guests: [{}] },
      { Tags: ['b'] },
      { Tags: ['a', 'b'] },
      { Code: 100 },
      { Code: 7 },
    ]
    const teams = changes.map((change) => ({ Lead: USERS[0], Role: 'a', ...change }))
    expect(accepts(exports.Team, ...teams)).toEqual([true, false, true, false, true, false, false])
    expect(stderr).toContain('2 of 2 schemas are exact')
    expect(typeErrors(path)).toEqual([])
  })

  it('leaves the tags to the server where nothing calls it, unless the dialect is named', async () => {
    const folder = service(USER)
    expect((await generated(folder, './... --requests')).stderr).toContain('0 of 1 schema')
    const { exports } = await generated(service(USER), './... --dialect govalidator')
    expect(accepts(exports.User, ...USERS)).toEqual([true, false, false, false])
  })

  it('follows a Validate method, and runs the tags only where that does', async () => {
    const folder = service(
      `${USER}
      func (u *User) Validate() error {
        if ok, err := govalidator.ValidateStruct(u); !ok { return err }
        if govalidator.IsIn(u.Mail, "x@b.c", "y@b.c") { return errors.New("is taken") }
        return nil
      }
      type Draft struct { Final bool; Link string ~valid:"url"~ }
      func (d Draft) Validate() error {
        if !d.Final { return nil }
        _, err := govalidator.ValidateStruct(d)
        return err
      }
      type Pair struct { Name string ~valid:"alpha"~ }
      func (p Pair) Validate() (bool, error) { return govalidator.ValidateStruct(p) }`,
      'errors',
    )
    const { exports, stderr } = await generated(folder, './... --requests')
    expect(accepts(exports.User, ...USERS, { mail: 'x@b.c' })).toEqual([true, false, false, false, false])
    expect(accepts(exports.Draft, { Link: 'a b' }, { Link: 'a b', Final: true })).toEqual([true, false])
    expect(accepts(exports.Pair, { Name: 'a' }, { Name: '1' })).toEqual([true, false])
    expect(stderr).toContain('3 of 3 schemas are exact')
  })

  it('translates registered validators, and follows the settings', async () => {
    const folder = service(
      `${CHECK}
      func short(s string) bool { return len(s) < 3 && !govalidator.HasWhitespace(s) }
      func init() {
        govalidator.SetFieldsRequiredByDefault(true)
        govalidator.TagMap["email"] = short
        govalidator.TagMap["odd"] = govalidator.Validator(func(s string) bool { return strings.HasSuffix(s, "1") })
        govalidator.ParamTagMap["from"] = func(s string, params ...string) bool { return strings.HasPrefix(s, params[0]) }
        govalidator.ParamTagRegexMap["from"] = regexp.MustCompile(~^from\\((\\w+)\\)$~)
        govalidator.CustomTypeTagMap.Set("few", func(i any, o any) bool {
          switch list := i.(type) { case []string: return len(list) <= o.(A).N }
          return false
        })
      }
      type A struct {
        S string ~valid:"email"~; N int ~valid:"odd,optional"~; P string ~valid:"!from(ab),optional"~; L []string ~valid:"few,optional"~
      }`,
      'regexp',
      'strings',
    )
    const { exports, stderr } = await generated(folder, './... --requests')
    expect(stderr).toContain('1 of 1 schema')
    const changes = [
      {},
      { S: '' },
      { S: 'a@b.c' },
      { N: 21 },
      { N: 12 },
      { P: 'abc' },
      { P: 'b' },
      { N: 1, L: ['a'] },
      { N: 1, L: ['a', 'b'] },
    ]
    expect(accepts(exports.A, ...changes.map((change) => ({ S: 'a', ...change })))).toEqual([
      true,
      false,
      false,
      true,
      false,
      false,
      true,
      true,
      false,
    ])
  })

  it.each([
    [
      'a validator that does I/O',
      'func init() { govalidator.TagMap["x"] = func(s string) bool { return s != "" && os.Getenv(s) == "" } }',
      'string',
      '!x',
    ],
    ['a type that prints itself', 'type L int\nfunc (L) String() string { return "low" }', 'L', 'in(low)'],
    [
      'a setting that is not known',
      'func init() { govalidator.SetFieldsRequiredByDefault(os.Getenv("A") == "") }',
      'int',
      'int',
    ],
    ['rsapub', '', 'string', 'rsapub(2048)'],
  ])('names %s as a gap, and refuses nothing for it', async (_, source, type, tag) => {
    const folder = service(`${CHECK}\n${source}\ntype A struct { F ${type} ~valid:"${tag}"~ }`, 'os')
    const { exports, stderr } = await generated(folder, './... --requests')
    expect(accepts(exports.A, {}, { F: type === 'string' ? 'a' : 1 })).toEqual([true, true])
    expect(stderr).toContain('0 of 1 schema')
  })
})

describe('--endpoints', () => {
  const bodies = USERS.map((body) => ({ body }))

  it("runs the tags as echo's validator does, and only in the handlers that call it", async () => {
    const folder = service(
      `${USER}
      type Checker struct{}
      func (Checker) Validate(value any) error {
        if _, err := govalidator.ValidateStruct(value); err != nil {
          var all []string
          for field, text := range govalidator.ErrorsByField(err) { all = append(all, field+text) }
          return echo.NewHTTPError(400, all)
        }
        return nil
      }
      // Neither of these can be echo's validator.
      func (u *User) Validate() error { return nil }
      type wrapper struct{ run func(any) error }
      func (w wrapper) Validate(value any) error { return w.run(value) }
      var symbols = []any{(*wrapper)(nil)}
      func checked(c echo.Context) error {
        var u User
        if err := c.Bind(&u); err != nil { return err }
        if err := c.Validate(&u); err != nil { return err }
        return c.NoContent(204)
      }
      func unchecked(c echo.Context) error {
        var u User
        if err := c.Bind(&u); err != nil { return err }
        return c.NoContent(204)
      }
      func pages(next echo.HandlerFunc) echo.HandlerFunc {
        return func(c echo.Context) error {
          if strings.HasPrefix(c.Request().URL.Path, "/api/") { return next(c) }
          return c.NoContent(200)
        }
      }
      func main() {
        e := echo.New(); e.Validator = Checker{}; e.Use(pages)
        e.POST("/api/a/:id", checked); e.POST("/api/b", unchecked); e.POST("/page", func(c echo.Context) error { return checked(c) })
        e.Start("")
      }`,
      ECHO,
      'strings',
    )
    const { exports, stderr } = await generated(folder, './... --endpoints')
    expect(stderr).toContain('2 of 3 endpoints are exact')
    expect(exports.endpoints['POST /page'].exact).toBe(false)
    expect(accepts(exports.checked.body, ...USERS)).toEqual([true, false, false, false])
    expect(accepts(exports.unchecked.request, ...bodies)).toEqual([true, true, true, true])
  })

  it("runs them beside gin's own, directly or in a method", async () => {
    const handler = (name: string, refusal: string) => `func ${name}(c *gin.Context) {
      var u User
      if err := c.ShouldBindJSON(&u); err != nil { c.Status(400); return }
      if ${refusal} { c.Status(400); return }
      c.Status(204)
    }`
    const folder = service(
      `type User struct { Mail string ~json:"mail" binding:"required" valid:"email"~; Age int ~json:"age" valid:"range(10|99)"~ }
      func (u *User) Validate() error { _, err := govalidator.ValidateStruct(u); return err }
      ${handler('direct', 'ok, _ := govalidator.ValidateStruct(u); !ok')}
      ${handler('method', 'u.Validate() != nil')}
      ${handler('changed', 'u.Age++; u.Validate() != nil')}
      func main() { r := gin.New(); r.POST("/a", direct); r.POST("/b", method); r.POST("/c", changed); r.Run() }`,
      GIN,
    )
    const { exports, stderr } = await generated(folder, './... --endpoints')
    expect(stderr).toContain('3 of 3 endpoints are exact')
    for (const { request } of [exports.direct, exports.method])
      expect(accepts(request, ...bodies)).toEqual([true, false, false, false])
    expect(accepts(exports.changed.request, bodies[0], { body: { mail: 'a@b.c', age: 9 } })).toEqual([
      false,
      true,
    ])
  })
})

it('lint names the mistakes and the traps of valid tags', async () => {
  const folder = service(`${CHECK}\n${USER}
    type A struct {
      B string ~valid:"emial"~
      C []string ~valid:"url"~
      D []*User
      E bool ~valid:"required"~
      F string ~valid:"length(5|1)"~
      G bool ~valid:"int"~
      H string ~valid:"required,in(a|b)"~
    }`)
  const { stdout } = await tagpipe(folder, 'lint ./... --format json')
  expect(JSON.parse(stdout).map(({ code }) => code)).toEqual([
    'zero-passes',
    'unknown-rule',
    'first-item-only',
    'missing-dive',
    'required-bool',
    'unsatisfiable',
    'wrong-type',
  ])
})
