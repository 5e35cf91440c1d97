import { readFileSync } from 'node:fs'
import type * as v from 'tagpipe'
import { describe, expect, test } from 'vitest'
import { folderWith, generated, goFile, tagpipe, typeErrors } from '../cli/harness.js'
import { translated } from '../translate/translated.js'
import { compare, RECORDED, recordOf, VERSIONS } from './agreement.js'
import { randomStructs } from './random-structs.js'

const V4 = 'github.com/go-ozzo/ozzo-validation/v4'

const issuesOf = (schema: v.Schema, input: unknown): string[] => {
  const result = schema.decode(input)
  return result._tag === 'Left' ? result.left.map(({ path, message }) => `${path.join('.')}: ${message}`) : []
}

test.each(VERSIONS)(
  'random structs give the verdicts, paths and messages of %s',
  async (version) => {
    const lines = readFileSync(recordOf(version), 'utf8').trimEnd().split(/\r?\n/)
    const { bodies, refused, disagreements } = await compare(
      randomStructs(RECORDED.seed, RECORDED.count),
      version,
      lines,
    )
    expect(disagreements).toEqual([])
    expect(bodies).toBe(lines.length)
    expect(bodies - refused).toBeGreaterThan(bodies / 20)
  },
  60_000,
)

async function methodWith(rules: string, path = V4) {
  const source = goFile(`import ("${path}"; "${path}/is"; "example.test/other")
type Form struct { A string ~json:"a"~; B int ~json:"b"~; C other.ID ~json:"c"~; store other.Store }
func (f *Form) isFree(value any) error { return f.store.Find(value.(string)) }
func (f *Form) Validate() error {
  return validation.ValidateStruct(f, validation.Field(&f.A, ${rules}), validation.Field(&f.B, validation.Min(2)))
}`)
  return (await translated(source))('Form')
}

describe('a rule that is not translated', () => {
  test.each([
    ['validation.By(other.Check)', 'Check comes from example.test/other'],
    ['validation.By(f.isFree)', 'the field store is not filled from the request'],
    ['validation.When(other.IsOn(), validation.Length(5, 9))', 'IsOn comes from example.test/other'],
    ['validation.Length(other.Least, 9)', 'Least comes from example.test/other'],
  ])('%s costs only itself', async (rule, reason) => {
    const { omissions, issues } = await methodWith(`validation.Required, ${rule}, validation.Length(0, 2)`)
    expect(omissions).toEqual([expect.stringContaining(reason)])
    expect(issues({ b: 1 })).toEqual(['a: cannot be blank', 'b: must be no less than 2'])
    expect(issues({ a: 'abc' })).toEqual(['a: the length must be no more than 2'])
    expect(issues({ a: 'ab' })).toEqual([])
  })

  test.each(['other.Rule', 'validation.Skip.When(other.IsOn())'])(
    '%s may skip the rules after it',
    async (rule) => {
      const { omissions, issues } = await methodWith(`validation.Required, ${rule}, validation.Length(0, 2)`)
      expect(omissions).toHaveLength(1)
      expect(issues({ b: 1 })).toEqual(['a: cannot be blank', 'b: must be no less than 2'])
      expect(issues({ a: 'abc' })).toEqual([])
    },
  )

  test('is.Email asks DNS, and refuses only what cannot be an address', async () => {
    const { omissions, issues } = await methodWith('is.Email')
    expect(omissions).toEqual([expect.stringMatching(/^6: .*IsExistingEmail/)])
    expect([issues({ a: 'nobody' }), issues({ a: 'a@b.example' })]).toEqual([
      ['a: must be a valid email address'],
      [],
    ])
  })

  test('a rule that outlives the value it was made of is not followed', async () => {
    const source = goFile(`import "${V4}"
type Form struct { A string ~json:"a"~ }
func (f Form) Validate() error {
  least := 1
  rule := validation.Length(least, 0)
  least = 5
  return validation.Validate(f.A, rule)
}`)
    const { omissions, issues } = (await translated(source))('Form')
    expect([omissions.length, issues({ a: 'ab' })]).toEqual([1, []])
  })
})

test.each(['github.com/go-ozzo/ozzo-validation', 'github.com/pocketbase/ozzo-validation/v4'])(
  '%s is read too',
  async (path) => {
    const { omissions, issues } = await methodWith('validation.Required, is.Digit', path)
    expect([omissions, issues({ a: 'x' })]).toEqual([[], ['a: must contain digits only']])
  },
)

test.each([
  ['', []],
  [
    'func (Part) ValidateWithContext(context.Context) error { return nil }',
    [expect.stringContaining('context')],
  ],
])('a list of fields may be run with a context, beside "%s"', async (method, gaps) => {
  const source = goFile(`import ("context"; "${V4}")
type Part struct{}
${method}
type Form struct { A string ~json:"a"~; Part Part }
func (f Form) Validate() error {
  fields := make([]*validation.FieldRules, 0)
  fields = append(fields, validation.Field(&f.A, validation.Required), validation.Field(&f.Part))
  return validation.ValidateStructWithContext(context.Background(), &f, fields...)
}`)
  const { omissions, issues } = (await translated(source))('Form')
  expect([omissions, issues({})]).toEqual([gaps, method ? [] : ['a: cannot be blank']])
})

test('a function may list the choices of a named type, and a decimal is never blank', async () => {
  const source = goFile(`import ("${V4}"; "github.com/shopspring/decimal")
type Kind string
const Open Kind = "open"
func kinds() []any { return []any{Open, "shut"} }
type Form struct { A Kind ~json:"a"~; B decimal.Decimal ~json:"b"~ }
func (f Form) Validate() error {
  return validation.ValidateStruct(&f, validation.Field(&f.A, validation.In(kinds()...)), validation.Field(&f.B, validation.Required))
}`)
  const { omissions, issues } = (await translated(source))('Form')
  expect([omissions, issues({ a: 'open' }), issues({ a: 'shut' })]).toEqual([
    [],
    [],
    ['a: must be a valid value'],
  ])
})

const SERVICE = {
  'go.mod': 'module example.test/app\ngo 1.24\nrequire github.com/gin-gonic/gin v1.10.0\n',
  'main.go': goFile(
    `import ("context"; "github.com/gin-gonic/gin"; "${V4}")
type Signup struct { Name string ~json:"name"~; Age int ~json:"age"~; Tags []*string ~json:"tags"~; More map[string]any ~json:"more"~ }
func (s Signup) Validate() error {
  return validation.ValidateStruct(&s,
    validation.Field(&s.Name, validation.Required),
    validation.Field(&s.Age, validation.Min(1)),
    validation.Field(&s.Tags, validation.Each(validation.Required, validation.In("a"))),
    validation.Field(&s.More, validation.Map(validation.Key("k", validation.Required, validation.Length(1, 2)))))
}
func check(ctx context.Context, s Signup) error {
  return validation.ValidateStructWithContext(ctx, &s, validation.Field(&s.Name, validation.Required))
}
func main() {
  r := gin.New()
  ${Object.entries({
    method: 's.Validate()',
    whole: 'validation.Validate(s)',
    helper: 'check(c.Request.Context(), s)',
    inline: 'validation.ValidateStruct(&s, validation.Field(&s.Name, validation.Required.When(s.Age == 0)))',
    literal:
      'validation.Validate(s.Name, validation.Required, validation.By(func(any) error { return lookUp() }))',
  })
    .map(
      ([path, call]) => `r.POST("/${path}", func(c *gin.Context) {
    var s Signup
    if err := c.ShouldBindJSON(&s); err != nil { c.JSON(400, gin.H{}); return }
    if err := ${call}; err != nil { c.JSON(422, err); return }
    c.Status(204)
  })`,
    )
    .join('\n')}
  r.Run()
}`,
    'main',
  ),
}

describe('a service', () => {
  test('a field of the wrong type silences no other, and Min accepts zero', async () => {
    const { exports } = await generated(folderWith(SERVICE), '. --requests')
    expect(issuesOf(exports.Signup, { name: 'a', age: 0 })).toEqual([])
    expect(issuesOf(exports.Signup, { age: 'old', tags: ['b'] }).map((issue) => issue.split(':')[0])).toEqual(
      ['name', 'age', 'tags.0'],
    )
  })

  test('JSON Schema knows what is required', async () => {
    const { stdout } = await tagpipe(folderWith(SERVICE), 'generate . --methods --format json-schema')
    expect(JSON.parse(stdout).$defs.Signup.required).toEqual(['name'])
  })

  test('handlers may call ozzo in any of these ways', async () => {
    const { exports, path, text } = await generated(folderWith(SERVICE), '. --endpoints')
    for (const name of ['method', 'whole', 'helper', 'inline']) {
      const { exact, body } = exports.endpoints[`POST /${name}`]
      expect([exact, issuesOf(body, {}), issuesOf(body, { name: 'a' })], name).toEqual([
        true,
        ['name: cannot be blank'],
        [],
      ])
    }
    const { exact, body } = exports.endpoints['POST /literal']
    expect([exact, issuesOf(body, {})]).toEqual([false, ['name: cannot be blank']])
    expect(text).toMatch(/PostMethod\$Body\$Input = Signup_?\$Input & \{\s*name: NonNullable<unknown>\s*\}/)
    expect(typeErrors(path)).toEqual([])
  }, 60_000)
})
