import { readdirSync } from 'node:fs'
import { afterAll, describe, expect, it } from 'vitest'
import * as v from 'tagpipe'
import { folderWith, generated, goFile, tagpipe, typeErrors } from './harness.js'

const outputs: string[] = []
afterAll(() => expect(typeErrors(...outputs)).toEqual([]))

const goMod = (...requires: string[]) => `module m\n${requires.map((each) => `require ${each}\n`).join('')}`
const GIN = 'github.com/gin-gonic/gin v1.10.0'
const PLAYGROUND = 'github.com/go-playground/validator/v10 v10.30.6'
const VALIDATOR = 'import "github.com/go-playground/validator/v10"'

const folderOf = (source: string, files = {}) =>
  folderWith({ 'go.mod': goMod(PLAYGROUND), 'a.go': goFile(source), ...files })

async function from(source: string, flags = '', files = {}) {
  const output = await generated(folderOf(source, files), `./... ${flags}`)
  outputs.push(output.path)
  return output
}

const accepts = (schema: v.Schema, ...inputs: unknown[]) => inputs.map((input) => v.is(schema)(input))

const LOAN = `import "errors"
type Loan struct { Days int ~json:"days"~ }
func (l Loan) Validate() error { if l.Days < 1 { return errors.New("days must be positive") }; return nil }
func (l Loan) Check() error { if l.Days > 9 { return errors.New("too long") }; return nil }`

describe('what is left to the server', () => {
  const source = `import ("os"; "github.com/go-playground/validator/v10")
type Inner struct { Host string ~validate:"known"~; Other string ~validate:"known"~ }
type Dived struct { All []Inner ~validate:"dive"~ }
type Undived struct { All []Inner ~validate:"max=1"~ }
func known(fl validator.FieldLevel) bool { return os.Getenv(fl.Field().String()) != "" }
func init() { validator.New().RegisterValidation("known", known) }`

  it('is named once, and in the doc comment of each schema whose rules reach it', async () => {
    const { stderr, text } = await from(source)
    expect(stderr).toMatch(
      /^a\.go:6:\d+: warning: the rule "known" is left to the server: .* os;.*\nwrote .*\n1 of 3 schemas are exact;.*\n$/,
    )
    const named = text.matchAll(/ \* - a\.go:6: the rule "known".*\n \*\/\nexport interface (\w+)/g)
    expect([...named].map(([, name]) => name)).toEqual(['Inner', 'Dived'])
  })

  it('is written the same from any folder', async () => {
    const folder = folderOf('', { 'api/b.go': goFile(source) })
    expect((await tagpipe(`${folder}/api`, 'generate .')).stdout).toBe(
      (await tagpipe(folder, 'generate api')).stdout,
    )
  })

  it('fails the run under --exact, unless the rules file has the rule', async () => {
    const folder = folderOf(source, { 'r.ts': 'export const rules = { known: () => true }' })
    expect((await tagpipe(folder, 'generate . --exact --out api.ts')).code).toBe(1)
    expect(readdirSync(folder)).not.toContain('api.ts')
    const { code, stderr } = await tagpipe(folder, 'generate . --exact --rules r.ts')
    expect([code, stderr]).toEqual([0, '3 of 3 schemas are exact\n'])
  })

  it('folds warnings that say the same', async () => {
    const { stderr } = await from(
      'type A struct {\nX string ~validate:"file"~\nY string ~validate:"file"~\n}',
    )
    expect(stderr.match(/warning: .*/g)).toEqual([expect.stringContaining('(2 times: also at a.go:4)')])
  })

  it('includes a rule with two meanings, and one that may have a computed name', async () => {
    const { exports, stderr } = await from(`${VALIDATOR}
      type A struct { X string ~validate:"code,fromconfig,max=2"~ }
      func a(v *validator.Validate) { v.RegisterValidation("code", func(validator.FieldLevel) bool { return false }) }
      func b(v *validator.Validate) { v.RegisterValidation("code", func(validator.FieldLevel) bool { return true }) }
      func c(v *validator.Validate) { for name, f := range config.Rules() { v.RegisterValidation(name, f) } }`)
    expect(stderr).toMatch(/"fromconfig" is left to the server[^]*another function is registered/)
    expect(accepts(exports.A, { X: 'ab' }, { X: 'abc' })).toEqual([true, false])
  })

  it('includes required on an outside type, which may be a struct', async () => {
    const { exports } = await from(
      'import "x.test/lib"\ntype A struct { T lib.T ~validate:"required"~; P *lib.T ~validate:"required"~ }',
    )
    expect(accepts(exports.A, { P: 1 }, {})).toEqual([true, false])
  })

  it('includes the tags of other libraries, which may change what the rules see', async () => {
    const { exports, stderr } = await from(
      'import "errors"\ntype A struct { N int ~default:"5" validate:"min=2"~; S string ~mod:"trim" validate:"alpha"~ }\nfunc (a A) Validate() error { if a.N == 0 { return errors.New("zero") }; return nil }\ntype B struct { S string ~valid:"email"~ }',
      '--requests',
      {
        'go.mod': goMod(
          'github.com/creasty/defaults v1.8.0',
          'github.com/go-playground/mold/v4 v4.5.0',
          'github.com/asaskevich/govalidator v0.0.1',
        ),
      },
    )
    expect(accepts(exports.A, { S: ' a ' }, { N: 1 })).toEqual([true, false])
    expect(stderr).toContain('0 of 2 schemas are exact')
  })
})

describe('--methods', () => {
  it('is off by default, and one line says so', async () => {
    const { exports, stderr, text } = await from(LOAN)
    expect(accepts(exports.Loan, {})).toEqual([true])
    expect(stderr).toMatch(/^1 type has a Validate method that is not checked; --methods/)
    expect(text).toContain('a.go:4: the method Validate is not checked without --methods')
  })

  it('takes Validate, or the given names', async () => {
    const inputs = [{}, { days: 10 }]
    expect(accepts((await from(LOAN, '--methods')).exports.Loan, ...inputs)).toEqual([false, true])
    const { exports, stderr } = await from(LOAN, '--methods Check,Verify')
    expect(accepts(exports.Loan, ...inputs)).toEqual([true, false])
    expect(stderr).toContain('no type has a method Verify')
  })

  it('names a method that it cannot call', async () => {
    const { stderr } = await from(
      'type A struct { N int }\nfunc (a A) Validate(limit int) bool { return a.N < limit }',
      '--methods',
    )
    expect(stderr).toMatch(/a\.go:3:\d+: warning: .*the method Validate does not give an error/)
  })

  it('is not needed for validateFn', async () => {
    const { exports } = await from(`${LOAN}\ntype A struct { L *Loan ~validate:"omitnil,validateFn=Check"~ }`)
    expect(accepts(exports.A, {}, { L: { days: 9 } }, { L: { days: 10 } })).toEqual([true, true, false])
  })
})

describe('--requests', () => {
  it('picks the structs with rules, binding tags or a method, and what they reach', async () => {
    const { exports, stderr } = await from(
      `import ("gorm.io/gorm"; "github.com/stretchr/testify/mock"; "log/slog")
      type Tagged struct { X Reached ~json:"x" validate:"required"~ }
      type Reached struct { N int }
      type Embeds struct { Tagged }
      type Wraps struct { T *Tagged ~json:"t"~ }
      type Bound struct { Page int ~form:"page"~ }
      type Checked struct { N int }
      func (Checked) Validate() error { return nil }
      type Response struct { N int ~json:"n"~ }
      type Store struct { DB *gorm.DB; Defaults Tagged }
      type Mock struct { mock.Mock }
      func (*Mock) Validate() error { return nil }
      type Service interface { Run() }
      type Config struct { Service Service; Log *slog.Logger }
      func (Config) Validate() error { return nil }`,
      '--requests --binder echo',
    )
    expect(
      Object.keys(exports)
        .filter((name) => !name.includes('_'))
        .sort()
        .join(' '),
    ).toBe('Bound Checked Embeds Reached Tagged Wraps')
    expect(stderr).not.toContain('warning')
  })

  it('goes on after a flawed tag, and after an unknown rule if a dependency may register it', async () => {
    const run = async (tag: string, ...requires: string[]) =>
      (
        await tagpipe(
          folderOf(`type A struct { N int ~validate:"${tag}"~ }`, { 'go.mod': goMod(...requires) }),
          'generate . --requests',
        )
      ).code
    expect([await run('min=x'), await run('shiny'), await run('shiny', 'x.test/kit v1.0.0')]).toEqual([
      0, 1, 0,
    ])
  })

  it('types an input as what a client should send, and oneof as a union', async () => {
    const { path } = await from(
      `type Line struct { Unit string ~json:"unit" validate:"oneof=kg l"~ }
      type Order struct {
        Name *string ~json:"name" validate:"required"~
        Count int ~json:"count" validate:"min=1"~
        Size int ~json:"size" validate:"omitempty,oneof=1 2"~
        Phone string ~json:"phone" validate:"required_without=Name"~
        Main Line ~json:"main"~
        Lines []Line ~json:"lines" validate:"max=3,dive"~
        Spare []Line ~json:"spare"~
      }`,
      '--requests',
      {
        'use.ts': `
          import type * as v from 'tagpipe'
          import type { Order } from './schemas.js'
          type Input = v.InputOf<typeof Order>
          const least = { name: 'a', count: 1, main: { unit: 'kg' } } as const
          export const inputs: Input[] = [least, { ...least, size: 2, lines: [{ unit: 'l' }] }]
          // @ts-expect-error a zero count fails
          export const noCount: Input = { name: 'a', main: least.main }
          // @ts-expect-error a nil name fails
          export const nullName: Input = { ...least, name: null }
          // @ts-expect-error the zero value of a Line fails
          export const noMain: Input = { name: 'a', count: 1 }
          // @ts-expect-error it is not among the choices
          export const size: Input = { ...least, size: 3 }
          export const read = (order: Order): [string, 0 | 1 | 2, 'kg' | 'l' | undefined] => [order.name, order.size, order.lines?.[0]?.unit]
          // @ts-expect-error without dive, Go takes any unit
          export const spare = (order: Order): 'kg' | 'l' | undefined => order.spare?.[0]?.unit`,
      },
    )
    outputs.push(path.replace('schemas.ts', 'use.ts'))
  })
})

describe('go.mod', () => {
  const BOTH = 'type A struct { V int ~validate:"min=1"~; B int ~binding:"min=1"~ }'

  it.each([
    ['gin alone', GIN, '', [false, true]],
    ['gin and a validator of its own', GIN, `${VALIDATOR}\nvar v = validator.New()`, [false, false]],
    ['gin with another tag name', GIN, 'func init() { engine.SetTagName("validate") }', [false, false]],
    ['echo', 'github.com/labstack/echo/v4 v4.13.0', '', [true, false]],
  ])('says which tags are enforced under %s', async (_, requirement, setup, verdicts) => {
    const { exports } = await from(BOTH, '', { 'go.mod': goMod(requirement), 'b.go': goFile(setup) })
    expect(accepts(exports.A, { V: 1 }, { B: 1 })).toEqual(verdicts)
  })

  it("gives the validator's version, unless a flag does", async () => {
    const files = { 'go.mod': goMod('github.com/go-playground/validator/v10 v10.22.1 // indirect') }
    const source = 'type A struct { M string ~validate:"email"~ }'
    const verdict = async (flags: string) =>
      accepts((await from(source, flags, files)).exports.A, { M: 'a@example.com.' })[0]
    expect([await verdict(''), await verdict('--validator-version 10.30.1')]).toEqual([true, false])
    expect((await from(source, '--validator-version 10.2.0', files)).stderr).toMatch(
      /^go\.mod:2:9: warning: .*outside the known range/m,
    )
  })
})

describe('other types', () => {
  it('get a note if they write their own JSON, and stay exact', async () => {
    const { stderr, text } = await from(`type Kind int
      func (Kind) MarshalJSON() ([]byte, error) { return nil, nil }
      type A struct { Kinds []Kind }
      func (A) MarshalJSON() ([]byte, error) { return nil, nil }`)
    expect(stderr).toMatch(
      /Kind has its own MarshalJSON[^]*A has its own MarshalJSON[^]*1 of 1 schema is exact/,
    )
    expect(text).toMatch(/Note: model\.A has its own MarshalJSON, so responses may differ/)
  })

  it('of common libraries are known', async () => {
    const { exports, stderr } = await from(`import (
        "github.com/guregu/null/v5"; "github.com/lib/pq"; "github.com/samber/mo"; "go.mongodb.org/mongo-driver/bson/primitive"
        api "github.com/oapi-codegen/runtime/types"; meta "k8s.io/apimachinery/pkg/apis/meta/v1"
      )
      type A struct {
        N null.Int; L pq.StringArray ~validate:"max=1"~; O mo.Option[bool]; D *api.Date; U api.UUID; W meta.Duration
        ID primitive.ObjectID ~validate:"required"~
      }`)
    expect(stderr).not.toContain('warning')
    const ID = '507f1f77bcf86cd799439011'
    const valid = [{ N: '12' }, { N: null, O: true, D: '2024-02-29', W: '1m' }]
    const invalid = [
      { N: 'a' },
      { L: ['a', 'b'] },
      { O: 1 },
      { D: '2023-02-29' },
      { U: 'a' },
      { W: 5 },
      { ID: '' },
    ]
    expect([...valid, ...invalid].filter((each) => v.is(exports.A)({ ID, ...each }))).toEqual(valid)
  })

  // Go accepts each of these inputs.
  it.each([
    ['fills a field in a method', 'return a.fill()', { L: [] }],
    ['fills a field through a function', 'return fill(a)', { L: [] }],
    [
      'writes through another variable',
      'l := a.L; for i := range l { l[i] = 1 }; return nil',
      { N: 1, L: [0] },
    ],
    ['makes a nil slice empty', 'if a.L == nil { a.L = []int{} }; return nil', { N: 1 }],
  ])('refuse no more than Go if their UnmarshalJSON %s', async (_, rest, input) => {
    const { exports, stderr } = await from(`import "encoding/json"
      type A struct { N int ~validate:"min=1"~; L []int ~validate:"required,dive,min=1"~ }
      func (a *A) fill() error { a.N = 1; return nil }
      func fill(a *A) error { a.N = 1; return nil }
      func (a *A) UnmarshalJSON(b []byte) error {
        type plain A
        if err := json.Unmarshal(b, (*plain)(a)); err != nil { return err }
        ${rest}
      }`)
    expect(accepts(exports.A, input)).toEqual([true])
    expect(stderr).toContain('0 of 1 schema is exact')
  })

  it.each([
    ['a dot import', 'import . "encoding/json"', 'return Unmarshal(b, (*plain)(a))', true],
    ['a variable', 'import "encoding/json"', 'read := json.Unmarshal; return read(b, (*plain)(a))', true],
    [
      'a variable that hides the package',
      'import "encoding/json"\nvar _ json.Number\nvar lenient interface{ Unmarshal([]byte, any) error }',
      'json := lenient; return json.Unmarshal(b, (*plain)(a))',
      false,
    ],
    [
      'a reader that changes the data',
      'import ("encoding/json"; "io")\nvar unzip func([]byte) io.Reader',
      'return json.NewDecoder(unzip(b)).Decode((*plain)(a))',
      false,
    ],
  ])('know what their UnmarshalJSON calls through %s', async (_, head, body, isJson) => {
    const { exports, stderr } = await from(`${head}
      type A struct { N int ~validate:"min=1"~ }
      func (a *A) UnmarshalJSON(b []byte) error { type plain A; ${body} }`)
    expect(accepts(exports.A, { N: 1 }, { N: 'one' })).toEqual([true, !isJson])
    expect(stderr.includes('has its own UnmarshalJSON')).toBe(!isJson)
  })

  it.each(['govalues/decimal', 'quagmt/udecimal'])('name what they leave to %s', async (module) => {
    const { exports, stderr } = await from(`import money "github.com/${module}"
      type A struct { Price money.Decimal ~json:"price" validate:"omitempty"~ }`)
    expect(accepts(exports.A, { price: '1.50' }, { price: 1.5 }, {}, { price: [] })).toEqual([
      true,
      true,
      true,
      false,
    ])
    expect(stderr).toContain(`money.Decimal takes only what github.com/${module} reads as a decimal number`)
  })

  it('stay unknown if their UnmarshalJSON reads the data twice', async () => {
    const { exports, stderr } = await from(`import "encoding/json"
      type A struct { Kind string; rest any }
      func (a *A) UnmarshalJSON(b []byte) error {
        var head struct{ Kind string }
        if err := json.Unmarshal(b, &head); err != nil { return err }
        a.Kind = head.Kind
        return json.Unmarshal(b, &a.rest)
      }`)
    expect(stderr).toContain('model.A has its own UnmarshalJSON, so it is read as unknown')
    expect(v.decodeOrThrow(exports.A)({ Kind: 'a', more: 1 })).toEqual({ Kind: 'a', more: 1 })
  })
})

describe('large source', () => {
  const chain = (length: number, field: (next: string) => string) =>
    `${Array.from({ length }, (_, i) => `type S${i} struct { ${field(`S${i + 1}`)} }\n`).join('')}type S${length} struct{}`

  it('may hold a string of 4 MB, and a chain of 300 structs', async () => {
    const source = `var blob = "${'\\x00'.repeat(2 ** 20)}"\n${chain(300, (next) => `Next *${next}`)}`
    const { code, stderr } = await tagpipe(folderOf(source), 'generate .')
    expect([code, stderr]).toEqual([0, '301 of 301 schemas are exact\n'])
  })

  it.each([
    [chain(450, (next) => next), /^error: a\.go:\d+: more than 400 types embed/],
    [`type A struct { X ${'[]'.repeat(150)}int }`, /^error: a\.go:2: more than 100 types are written inside/],
  ])('gets a message with its file past a limit (%#)', async (source, message) => {
    const { code, stderr } = await tagpipe(folderOf(source), 'generate .')
    expect([code, stderr]).toEqual([2, expect.stringMatching(message)])
  })
})
