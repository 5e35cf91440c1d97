import type * as v from 'tagpipe'
import { toSearchParams } from 'tagpipe/go'
import { expect, test } from 'vitest'
import { folderWith, generated, goFile, tagpipe } from '../cli/harness.js'

const GIN = 'github.com/gin-gonic/gin v1.10.0'
const PLAYGROUND = 'github.com/go-playground/validator/v10 v10.30.3'
const SHARED = 'example.com/shared v1.0.0'
const HERTZ = 'github.com/cloudwego/hertz v0.9.0'

async function service(requires: string[], source: string, flags = '--type R --requests') {
  const module = `module example.test/app\n\ngo 1.24\n${requires.map((each) => `require ${each}\n`).join('')}`
  const output = await generated(folderWith({ 'go.mod': module, 'app.go': goFile(source) }), `. ${flags}`)
  const accepts = (body: unknown) => (output.exports.R as v.Schema).decode(body)._tag === 'Right'
  return { ...output, accepts, isExact: output.stderr.includes('1 of 1 schema is exact') }
}

const REQUIRED = 'type R struct { A string ~json:"a" validate:"required"~ }'

test.each([
  ['has no go-playground', [], '', 'shows no validator'],
  ['has gin, and a module that may build a validator', [GIN, SHARED], '', 'shows no validator'],
  [
    'takes its validator from another module',
    [PLAYGROUND, SHARED],
    'import "example.com/shared"\nvar v = shared.New()\nfunc handle(r R) error { return v.Struct(r) }\n',
    'example.com/shared builds the validator',
  ],
  ['has two libraries for the key', [PLAYGROUND, 'github.com/gookit/validate v1.5.0'], '', 'gookit'],
])('a module that %s keeps its tags, and is not exact', async (_, requires, code, reason) => {
  const { accepts, isExact, text } = await service(requires, code + REQUIRED)
  expect([accepts({}), accepts({ a: 'a' }), isExact]).toEqual([false, true, false])
  expect(text).toContain(reason)
})

test('a form tag for an unknown binder leaves the JSON schema exact, and not the request', async () => {
  const struct = (tag: string) => `type R struct { A string ~${tag} validate:"required"~ }`
  const { isExact, stderr, text } = await service([PLAYGROUND], struct('json:"a" form:"a"'))
  expect(isExact).toBe(true)
  expect(stderr).toContain('the X_request of 1 struct is not exact')
  expect(text).toContain('It is not exact, since the real binder may read text otherwise.')

  for (const tag of ['form:"a"', 'json:"-" form:"a"', 'json:"a" form:"a,required"', 'json:"a" query:"a"'])
    expect((await service([PLAYGROUND], struct(tag))).isExact, tag).toBe(false)
  expect((await service([PLAYGROUND], struct('json:"a" form:"a"'), '--key-source form')).isExact).toBe(false)

  const folder = folderWith({ 'go.mod': 'module app\n', 'app.go': goFile(struct('json:"a" form:"a"')) })
  expect((await tagpipe(folder, 'generate . --tag validate --exact')).code).toBe(1)
})

test('--tag vouches for the tags', async () => {
  expect((await service([], REQUIRED, '--tag validate')).isExact).toBe(true)
})

test("gin's validator does not read validate tags, and nothing else can", async () => {
  const { accepts, isExact } = await service([GIN], REQUIRED)
  expect([accepts({}), isExact]).toEqual([true, true])
})

test("a rule on gin's validator is not one of another", async () => {
  const { accepts, isExact } = await service(
    [GIN, PLAYGROUND],
    `import ("github.com/gin-gonic/gin/binding"; "github.com/go-playground/validator/v10")
    var own = validator.New()
    func init() {
      if v, ok := binding.Validator.Engine().(*validator.Validate); ok {
        v.RegisterValidation("alpha", func(fl validator.FieldLevel) bool { return false })
      }
    }
    type R struct { A string ~json:"a" validate:"alpha"~ }`,
  )
  expect([accepts({ a: 'a' }), accepts({ a: '1' }), isExact]).toEqual([true, false, true])
})

test('the binding tags beside a part that the method validates are not lost in silence', async () => {
  const { text } = await service(
    [GIN, PLAYGROUND],
    `import "github.com/go-playground/validator/v10"
    type Part struct { B string ~json:"b" validate:"required"~ }
    type R struct { A string ~json:"a" binding:"required"~; Part Part ~json:"part"~ }
    func (r R) Validate() error { return validator.New().Struct(r.Part) }`,
  )
  expect(text).toContain('hands only a part of model.R to the validator')
})

test.each([
  [HERTZ, 'json:"a,required"'],
  [HERTZ, 'path:"a" validate:"required"'],
  [HERTZ, 'json:"a" default:"x" validate:"required"'],
  ['github.com/zeromicro/go-zero v1.7.0', 'json:"a,options=a|b"'],
  ['github.com/zeromicro/go-zero v1.7.0', 'json:"a,default=b" validate:"required"'],
  ['github.com/zeromicro/go-zero v1.7.0', 'json:"a"'],
  ['github.com/gogf/gf/v2 v2.7.0', 'json:"a" d:"x" v:"required"'],
  ['github.com/danielgtaylor/huma/v2 v2.20.0', 'json:"a" maxLength:"3"'],
  ['github.com/gofiber/fiber/v2 v2.52.0', 'cookie:"a" validate:"required"'],
  ['github.com/gofiber/fiber v1.14.6', 'query:"a"'],
  ['github.com/gookit/validate v1.5.0', 'json:"a" filter:"trim"'],
])('with %s, the tag %s is named and refuses nothing', async (library, tag) => {
  const { accepts, isExact, text } = await service(
    [library, PLAYGROUND],
    `type R struct { A string ~${tag}~ }`,
  )
  expect([accepts({}), isExact]).toEqual([true, false])
  expect(text).toContain(tag.includes('filter') ? 'the filter tag' : library.split(' ')[0])
})

test.each([
  ['v2 v2.52.0', '', ['a,b'], true],
  ['v2 v2.48.0', '', ['a', 'b'], true],
  ['v3 v3.7.0', 'var _ = Config{EnableSplittingOnParsers: false}', ['a,b'], true],
  ['v3 v3.7.0', 'func f(c *Config) { c.EnableSplittingOnParsers = true }', ['a', 'b'], true],
  ['v3 v3.7.0', 'func f(c *Config, on bool) { c.EnableSplittingOnParsers = on }', ['a', 'b'], false],
  ['v2 v2.52.0', 'func f() { fiber.SetParserDecoder(fiber.ParserConfig{}) }', ['a,b'], false],
])('fiber/%s with "%s" reads a,b as %j', async (version, code, tags, exact) => {
  const { exports, text } = await service(
    [`github.com/gofiber/fiber/${version}`],
    `type R struct { New bool ~query:"new"~; Tags []string }\n${code}`,
  )
  const result = (exports.R_query as v.Schema).decode(new URLSearchParams('new=on&tags[]=a,b'))
  expect([result, !text.includes('It leaves to the server')]).toMatchObject([
    { right: { new: true, Tags: tags } },
    exact,
  ])
})

test("the options of another binder's tag are no part of the key", async () => {
  const { exports, text } = await service([HERTZ], 'type R struct { ID int ~query:"id,required"~ }')
  const query = exports.R_query as v.Schema
  expect(query.decode(new URLSearchParams('id=1'))).toMatchObject({ right: { id: 1 } })
  expect(String(toSearchParams(query)({ id: 1 }))).toBe('id=1')
  expect(text).not.toContain('as echo binds it')
})

test('a lower-case validate that Validate does not call is named', async () => {
  const source = (body: string) => `type R struct { A string ~json:"a"~ }
    func (r R) Validate() error { return ${body} }
    func (r R) validate() error { return nil }`
  expect((await service([], source('nil'))).text).toContain('Validate does not call the method validate')
  expect((await service([], source('r.validate()'))).isExact).toBe(true)
})

test('a decoder may fill a field after a method that is only called validate', async () => {
  const source = `import ("encoding/json"; "errors")
type R struct { Size int ~json:"size" validate:"min=1"~ }
func (r *R) validateSize() error { if r.Size < 0 { return errors.New("is negative") }; return nil }
func (r *R) UnmarshalJSON(data []byte) error {
  type plain R
  if err := json.Unmarshal(data, (*plain)(r)); err != nil { return err }
  if err := r.validateSize(); err != nil { return err }
  if r.Size == 0 { r.Size = 20 }
  return nil
}`
  const { accepts, isExact } = await service([PLAYGROUND], source)
  expect([accepts({}), isExact]).toEqual([true, false])
})
