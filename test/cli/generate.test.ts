import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { Ajv2020 } from 'ajv/dist/2020.js'
import { afterAll, describe, expect, it } from 'vitest'
import * as v from 'tagpipe'
import { create } from 'tagpipe/go-playground'
import { folderWith, generated, goFile, tagpipe, typeErrors } from './harness.js'

const outputs: string[] = []
afterAll(() => expect(typeErrors(...outputs)).toEqual([]))

/** Generates from one file. Every output is type-checked at the end, all at once. */
async function from(source: string, flags = '', files = {}) {
  const output = await generated(folderWith({ 'a.go': goFile(source), ...files }), `. ${flags}`)
  outputs.push(output.path)
  return output
}

const issues = (schema: v.Schema, input: unknown, options?: v.DecodeOptions): string[] => {
  const result = schema.decode(input, options)
  return result._tag === 'Right' ? [] : result.left.map(({ path, code }) => `${path.join('.')}:${code}`)
}

const USER = 'type User struct { Name string ~json:"name" validate:"required"~ }'

describe('custom rules', () => {
  const source = `type A struct {
	X string ~json:"x" validate:"required,shiny,max=2"~
	Y string ~json:"y" binding:"emial"~
}`

  it('lists all unknown rules with their places, and writes nothing', async () => {
    const folder = folderWith({ 'a.go': goFile(source) })
    const { code, stderr } = await tagpipe(folder, 'generate . --out schemas.ts')
    expect(code).toBe(1)
    expect(stderr).toContain('a.go:3:40: error: unknown rule "shiny"')
    expect(stderr).toContain('a.go:4:30: error: unknown rule "emial"; did you mean "email"?')
    expect(readdirSync(folder)).not.toContain('schemas.ts')
  })

  it('marks each under --allow-unknown, and keeps the rules around it', async () => {
    const { text, exports } = await from(source, '--allow-unknown')
    expect(text).toMatch(/\/\/ tagpipe: unknown rule "shiny": not checked\n +x:/)
    expect(issues(exports.A, { x: 'abc' })).toEqual(['x:max'])
  })

  it('leaves out only the rule that Go would panic on', async () => {
    const { text, exports } = await from(
      'type A struct { N int ~validate:"min=one,max=5,dive,gt=0"~ }',
      '--allow-unknown',
    )
    expect(text).toContain('"min=one" is not checked')
    expect(text).toContain('"dive,gt=0" is not checked')
    expect([6, -1, 'a'].map((N) => issues(exports.A, { N }))).toEqual([['N:max'], [], ['N:type']])
  })

  it('takes rules, replaced built-ins, aliases, types and options from --rules', async () => {
    const rules = `
      import * as v from 'tagpipe'
      import { struct } from 'tagpipe/go-playground'
      export const rules = { 'is-shiny': (text: string) => text.includes('*'), email: v.endsWith('@corp') }
      export const aliases = { tiny: 'max=2' }
      export const types = {
        'money.Amount': v.numberFromString(),
        'money.Code': 'string',
        'example.com/meta.Meta': struct({ Kind: ['string', 'json:"kind" validate:"required"'] }),
        'model.Day': v.optional(v.string().pipe(v.isoDate())),
      }
      export const options = { int64: 'bigint' }`
    const { exports, stderr } = await from(
      `import ("example.com/money"; "example.com/meta")
      type Day struct{}
      func (d *Day) UnmarshalJSON([]byte) error { return nil }
      type A struct {
        meta.Meta
        X string ~validate:"is-shiny,tiny"~
        Mail string ~validate:"email"~
        Price money.Amount ~validate:"gt=1"~
        Code money.Code ~validate:"len=3"~
        On Day
        N int64
      }`,
      '--rules lib/rules.ts',
      { 'lib/rules.ts': rules },
    )
    expect(stderr).not.toContain('warning')
    const valid = { kind: 'k', X: '*', Mail: 'a@corp', Price: '2', Code: 'EUR', On: '2024-01-01', N: 1 }
    expect(v.decodeOrThrow(exports.A)(valid)).toEqual({ ...valid, Price: 2, N: 1n })
    expect(issues(exports.A, { X: '***', Mail: 'a@b.example', Price: '1', On: 'x' })).toEqual([
      'kind:required',
      'X:max',
      'Mail:endsWith',
      'Price:gt',
      'Code:len',
      'On:isoDate',
    ])
  })

  it('imports the rules from where the output is', async () => {
    const folder = folderWith({
      'a.go': goFile(source),
      'r.mts': 'export const rules = { shiny: () => true }',
    })
    await tagpipe(folder, 'generate . --rules r.mts --allow-unknown --out web/gen/s.ts')
    expect(readFileSync(`${folder}/web/gen/s.ts`, 'utf8')).toContain("from '../../r.mjs'")
    expect(
      (await tagpipe(folder, 'generate . --rules r.mts --allow-unknown --rules-import @/r')).stdout,
    ).toContain("from '@/r'")
  })

  it.each([
    ['export default {}', 'needs one of these named exports'],
    ['export const rules = [', 'cannot load r.ts'],
    ['throw new Error("no database")', 'cannot load r.ts: no database'],
    ['export const rules = { shiny: 1 }', 'r.ts: the rule "shiny" must be a function'],
    ['export const types = { "a.B": "strnig" }', 'unknown type strnig'],
    ['export const options = { tagName: "x" }', 'pass --tag'],
  ])('refuses the rules file %s', async (text, message) => {
    const { code, stderr } = await tagpipe(
      folderWith({ 'a.go': goFile(USER), 'r.ts': text }),
      'generate . --rules r.ts',
    )
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)])
    expect(stderr.trimEnd()).not.toContain('\n')
  })

  it('warns of what the Go program does beside its tags', async () => {
    const { stderr } =
      await from(`type A struct { X string ~validate:"email"~; B struct{ N int } ~validate:"required"~ }
      func init() {
        v := validator.New(validator.WithRequiredStructEnabled())
        v.RegisterValidation("email", ours)
        v.RegisterStructValidation(func(sl StructLevel) { f(sl, 2) }, &A{})
        // v.RegisterValidation("required", commentedOut)
      }`)
    expect(stderr.match(/warning: .*/g)).toEqual([
      expect.stringContaining('pass --required-struct'),
      expect.stringContaining('the rule "email" is left to the server'),
      expect.stringContaining('this check is left to the server'),
    ])
  })
})

describe('types that cannot be read', () => {
  it('become unknown with a warning, and keep only the rules on presence', async () => {
    const { exports, stderr } = await from(`import "example.com/lib"
      type Level int
      func (l *Level) UnmarshalText([]byte) error { return nil }
      type Tree map[string]Tree
      type A struct {
        lib.Base
        Level Level ~validate:"required,oneof=1 2"~
        Thing *lib.Thing
        Same string ~validate:"eqfield=FromBase,nefield=Thing.Name"~
        Tree Tree
        DB *lib.DB ~json:"-"~
        hook func()
      }`)
    expect(stderr.match(/(?<=warning: )[^;]*/g)).toEqual([
      'model.Level has its own UnmarshalText, so it is read as unknown',
      'model.Tree holds itself without a struct in between, so it is read as unknown',
      'the fields of the embedded lib.Base are not known, so they are left out',
      '"oneof=1 2" is not checked, since model.Level is read as unknown',
      'lib.Thing comes from example.com/lib, where its source is not at hand, so it is read as unknown',
      'FromBase may be in a type that is not known',
      'Thing.Name may be in a type that is not known',
    ])
    expect(issues(exports.A, { Level: 'high', Thing: [1], Same: 'x', Tree: { a: { b: {} } } })).toEqual([])
    expect(issues(exports.A, {})).toEqual(['Level:required'])
  })

  it('do not hide the rest behind a syntax error', async () => {
    const source = `type Bad struct { X int ~a~ ~b~ = }\ntype Open struct {\n  X int\n${USER}\ntype C struct { X int ~validate:"odd"~ }`
    const { code, stderr } = await tagpipe(folderWith({ 'a.go': goFile(source) }), 'generate .')
    expect(code).toBe(2)
    expect(stderr).toMatch(/error in the type Bad[^]*error in the type Open[^]*unknown rule "odd"/)
    expect(issues((await from(source, '--allow-unknown')).exports.User, {})).toEqual(['name:required'])
  })

  it('end a generic type that expands for ever', async () => {
    expect((await from('type G[T any] struct { Next *G[[]T] }')).stderr).toContain('expands without end')
  })

  it.each(['missing', 'func()', 'chan int', 'interface{ M() }', 'map[bool]int', '[]chan int'])(
    'end a generic type that holds itself with the argument %s',
    async (argument) => {
      const source = `type G[T any] struct { N int ~validate:"min=1"~; V T; Next *G[${argument}] }`
      const { exports } = await from(source, '--allow-unknown')
      expect(issues(exports.G, { N: 1, Next: { N: 1, Next: { N: 0 } } })).toEqual(['Next.Next.N:min'])
    },
  )
})

describe('text from Go', () => {
  it('stays text in comments, keys and params', async () => {
    const { exports, text } = await from(
      [
        '// Ends */ throw new Error() /* here \u2028 throw 1',
        '// @ts-nocheck',
        '//go:generate something',
        'type A struct {',
        '  /* ${x} */',
        String.raw`  X string "json:\"a b\" validate:\"eq=~${'${1}'}\\\\'\\\"\\n</script>\""`,
        String.raw`  Y string ~validate:"*/x,eqfield=\u2028throw 1"~ // after */ it`,
        '}',
      ].join('\n'),
      '--allow-unknown',
    )
    expect(issues(exports.A, { 'a b': '`${1}\\\'"\n</script>' })).toEqual(['Y:eqField'])
    expect(text).toContain('/** after *\\/ it */')
    expect(text).not.toMatch(/@ts-nocheck|go:generate|\u2028/)
  })
})

describe('names and constants', () => {
  it('keeps the name of a request when a namesake has only a method in lower case', async () => {
    const folder = folderWith({
      'go.mod': 'module m',
      'a/a.go': goFile(
        'type Page struct { N int ~json:"n"~ }\nfunc (Page) validate() error { return nil }',
        'a',
      ),
      'b/b.go': goFile('type Page struct { Size int ~json:"size" validate:"min=1"~ }', 'b'),
    })
    const { exports } = await generated(folder, './... --requests')
    expect(Object.keys(exports).sort()).toEqual(['Page', 'a_Page'])
    expect(issues(exports.Page, {})).toEqual(['size:min'])
  })

  it('keeps Go names where the file has uses for them itself', async () => {
    const { exports } = await from(`import "time"
      type v struct { At time.Time; B []byte }
      type define struct{}
      type Uint8Array struct{}
      type Object struct{}
      type new struct { V v }
      type new_ struct{}
      type Ünï struct{}`)
    expect(Object.keys(exports).sort()).toEqual([
      'Object',
      'Uint8Array',
      'define',
      'new_',
      'new__',
      'v',
      'Ünï',
    ])
    expect(v.decodeOrThrow(exports.new__)({})).toHaveProperty('V')
  })

  it('tells packages of one name apart by their folders', async () => {
    const files = {
      'go.mod': 'module m',
      'v1.6/types/a.go': goFile(USER, 'types'),
      'v2/types/a.go': goFile(USER, 'types'),
    }
    const both = await generated(folderWith(files), './...')
    expect(Object.keys(both.exports)).toEqual(['v1_6_types_User', 'v2_types_User'])
    const outer = goFile('import old "m/v2/types"\ntype User struct { Old old.User }')
    const one = await generated(folderWith({ ...files, 'a.go': outer }), '.')
    expect(Object.keys(one.exports).sort()).toEqual(['User', 'types_User'])
  })

  const ENUMS = `import "time"
    type Size uint64
    const ( _ Size = 1 << (10 * iota); KB; MB; Huge = ^Size(0) )
    type Grade rune
    const ( A, B Grade = 'a' + iota, '\\n'; C, D )
    type Wait time.Duration
    const Slow = Wait(1.5 * 2 * time.Second)
    type Ratio float64
    const Half Ratio = 1 / 2.0
    type Role string
    const ( prefix = "r-"; Admin Role = prefix + ~admin~; Root = Admin; Guest = Role("g\\u00e4st") )
    type U struct { Role Role ~validate:"max=7"~; Roles []Role; Size Size; Grade Grade ~json:",string"~ }`

  it('exports the constants of named types, as Go works them out', async () => {
    const { U, ...constants } = (await from(ENUMS)).exports
    expect(constants).toEqual({
      ...{ KB: 1024, MB: 1048576, Huge: 18446744073709551615n, A: 97, B: 10, C: 98, D: 10 },
      ...{ Slow: 3e9, Half: 0.5, Admin: 'r-admin', Root: 'r-admin', Guest: 'gäst' },
    })
    expect(issues(U, { Role: 'other' })).toEqual([])
  })

  it('enforces them with --strict-enums, except for bit flags and absent values', async () => {
    const { U } = (await from(ENUMS, '--strict-enums')).exports
    expect(issues(U, { Role: 'other', Roles: ['gäst', 'x'], Size: 3, Grade: '97' })).toEqual([
      'Role:oneOf',
      'Roles.1:oneOf',
    ])
    expect(issues(U, {})).toEqual([])
  })

  it('writes only what --type needs', async () => {
    const { exports } = await from(
      `${USER}\ntype Other struct{}\ntype Page[K, T any] struct { Items []T ~validate:"dive"~ }\ntype Users []User`,
      '--type Page[int,User],model.Users',
    )
    expect(Object.keys(exports)).toEqual(['User', 'Page_int_User', 'Users'])
    expect(issues(exports.Page_int_User, { Items: [{}] })).toEqual(['Items.0.name:required'])
  })
})

describe('tags and dialects', () => {
  it('reads only the keys of --tag', async () => {
    const { exports } = await from(
      'type A struct { X int ~validate:"gt=0"~; Y int ~create:"gt=0"~ }',
      '--tag create',
    )
    expect(issues(exports.A, {})).toEqual(['Y:gt'])
  })

  it('reads a struct with only form, uri and query tags as a form', async () => {
    const { exports } = await from(`type Paging struct { Page int ~form:"page,default=1" binding:"gte=1"~ }
      type Search struct { Paging; ID uint8 ~uri:"id" binding:"required"~; Tags []string ~query:"tag"~ }
      type Saved struct { Last Paging ~json:"last"~ }`)
    const query = new URLSearchParams('id=7&tag=a&tag=b')
    expect(v.decodeOrThrow(exports.Search)(query)).toEqual({ page: 1, id: 7, tag: ['a', 'b'] })
    expect(issues(exports.Saved, { last: { Page: 0 } })).toEqual(['last.Page:gte'])
    const Paging = create({ tagName: 'binding', keySource: 'form' }).struct({
      Page: ['int', 'form:"page,default=1" binding:"gte=1"'],
    })
    for (const page of ['', '0', 'x', '2'])
      expect(exports.Paging.decode({ page })).toEqual(Paging.decode({ page }))
  })

  it('passes on the settings of the decoder and the validator', async () => {
    const source = 'type B struct { N int }\ntype A struct { B B ~validate:"required"~ }'
    expect(issues((await from(source)).exports.A, { extra: 1 })).toEqual([])
    const { exports } = await from(source, '--required-struct --disallow-unknown-fields')
    expect(issues(exports.A, {})).toEqual(['B:required'])
    expect(issues(exports.A, { B: { N: 1 }, extra: 1 })).toEqual(['extra:unknownKey'])
  })

  it('reads go-struct-validator', async () => {
    const { exports } = await from(
      `import "time"
      type A struct {
        Age int ~validator:"min(18)|max(65)" trigger:"create"~
        Nick *string ~validator:"alphanum|min(3)" filter:"trim|shout|null_if_empty" flags:"allow_zero"~
        Born *time.Time ~validator:"before_today"~
      }`,
      '--dialect go-struct-validator --rules r.ts',
      { 'r.ts': 'export const filters = { shout: (text: string) => text.toUpperCase() }' },
    )
    expect(issues(exports.A, { Nick: '!' }, { trigger: 'create' })).toEqual([
      'Age:min',
      'Nick:alphanum',
      'Nick:minBytes',
    ])
    expect(v.decodeOrThrow(exports.A)({ Nick: 'abc' })).toEqual({ Age: 0, Nick: 'ABC', Born: null })
  })

  it('reads go-validator', async () => {
    const source = 'type A struct { Sex string ~validate:"in=male,female, min=x, regexp=^[a-z]{1\\\\,4}$"~ }'
    const { exports, stderr } = await from(source, '--dialect go-validator --allow-unknown')
    expect(stderr).toContain('a.go:2:55: warning: min needs')
    expect(['male', 'female', 'x'].map((Sex) => issues(exports.A, { Sex }))).toEqual([
      [],
      ['Sex:pattern'],
      ['Sex:oneOf'],
    ])
  })
})

describe('--format json-schema', () => {
  it('gives a document that a validator takes, recursion included', async () => {
    const source =
      '// A tree.\ntype Node struct {\n// Its name.\nName string ~json:"name" validate:"required,eqfield=Name"~\nKids []Node ~json:"kids" validate:"dive"~ }'
    const { code, stdout, stderr } = await tagpipe(
      folderWith({ 'a.go': goFile(source) }),
      'generate . --type Node --format json-schema',
    )
    expect([code, stderr]).toEqual([0, expect.stringContaining('cannot express all of Node')])
    const document = JSON.parse(stdout)
    expect(document.$defs.Node).toMatchObject({
      description: 'A tree.',
      properties: { name: { description: 'Its name.' } },
    })
    const accepts = new Ajv2020({ strictTypes: false }).compile(document)
    expect(
      [
        { name: 'a', kids: [{ name: 'b' }] },
        { name: 'a', kids: [{ name: 'b', kids: [{}] }] },
      ].map((each) => accepts(each)),
    ).toEqual([true, false])
  })
})

describe('the output file', () => {
  it('is compared by --check, whatever its line breaks', async () => {
    const folder = folderWith({ 'a.go': goFile(USER) })
    const check = () => tagpipe(folder, 'generate . --out schemas.ts --check')
    expect(await check()).toMatchObject({ code: 1, stderr: expect.stringContaining('does not exist') })
    const { path, text } = await generated(folder, '.')
    expect(text.split('\n')[0]).toBe('// Code generated by tagpipe. DO NOT EDIT.')
    writeFileSync(path, text.replaceAll('\n', '\r\n'))
    expect((await check()).code).toBe(0)
    writeFileSync(`${folder}/a.go`, goFile(USER.replace('required', 'email')))
    expect(await check()).toMatchObject({ code: 1, stderr: expect.stringContaining('is stale') })
    expect(readFileSync(path, 'utf8')).toBe(text.replaceAll('\n', '\r\n'))
  })

  it('stays whole when a run fails', async () => {
    const folder = folderWith({ 'a.go': goFile(USER) })
    const { path, text } = await generated(folder, '.')
    writeFileSync(`${folder}/a.go`, goFile(USER.replace('required', 'requird')))
    expect((await tagpipe(folder, 'generate . --out schemas.ts')).code).toBe(1)
    expect(readFileSync(path, 'utf8')).toBe(text)
    expect(readdirSync(folder).sort()).toEqual(['a.go', 'package.json', 'schemas.ts'])
  })

  it('is never a file that someone else wrote', async () => {
    const folder = folderWith({ 'a.go': goFile(USER) })
    expect(await tagpipe(folder, 'generate . --out a.go')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('left alone'),
    })
    expect(readFileSync(`${folder}/a.go`, 'utf8')).toBe(goFile(USER))
  })

  it.skipIf(process.platform === 'win32')('keeps its link and its mode', async () => {
    const folder = folderWith({ 'a.go': goFile(USER), 'real.ts': '' })
    chmodSync(`${folder}/real.ts`, 0o640)
    symlinkSync('real.ts', `${folder}/link.ts`)
    await tagpipe(folder, 'generate . --out link.ts')
    expect(lstatSync(`${folder}/link.ts`).isSymbolicLink()).toBe(true)
    expect(statSync(`${folder}/real.ts`).mode & 0o777).toBe(0o640)
    expect(readFileSync(`${folder}/real.ts`, 'utf8')).toContain('export const User')
  })
})
