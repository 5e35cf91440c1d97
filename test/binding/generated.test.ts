import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as v from 'tagpipe'
import { parseJson, stringifyJson, toSearchParams } from 'tagpipe/go'
import { fieldErrors, structPartial } from 'tagpipe/go-playground'
import { describe, expect, test } from 'vitest'
import { folderWith, generated, goFile, typeErrors } from '../cli/harness.js'
import { marshalDifferences, requestDifferences } from './compare.js'
import { EXAMPLES } from './examples.js'
import { binderOf, goVerdict, inputOf, OLDER_GINS, ourVerdict } from './question.js'
import { recorded } from './recordings.js'

const MODULES = {
  gin: 'github.com/gin-gonic/gin v1.12.0',
  echo: 'github.com/labstack/echo/v5 v5.4.7',
  ...Object.fromEntries(OLDER_GINS.map((version) => [version, `github.com/gin-gonic/gin ${version}`])),
}

const generate = (framework: string, source: string, flags = '') =>
  generated(
    folderWith({
      'go.mod': `module example.com/shop\n\nrequire ${MODULES[framework]}\n`,
      'model.go': source,
    }),
    `. --tag validate ${flags}`,
  )

const service = readFileSync(new URL('../go-playground/oracle/service/service.go', import.meta.url), 'utf8')
const modules = {
  gin: await generate('gin', service, '--requests'),
  echo: await generate('echo', service, '--requests'),
}
for (const version of OLDER_GINS) modules[version] = await generate(version, service, '--requests')

const paths = (result) => (result._tag === 'Left' ? result.left.map(({ path }) => path.join('.')) : [])

describe("Go's recorded answers", () => {
  const answers = recorded('examples')

  test.each(EXAMPLES.map((question, i) => [question.type, question.ginVersion ?? question.binder, i]))(
    '%s under %s',
    (type, _, i) => {
      const question = EXAMPLES[i]
      const { exports } = modules[question.ginVersion ?? binderOf(question)]
      question.requests.forEach((request, at) => {
        const [input, answer, label] = [inputOf(request), answers[i][at], JSON.stringify(request)]
        const schema = exports[`${type}_request`]
        const isAccepted = answer.value !== undefined && !answer.failures
        expect(answer.panic, label).toBeUndefined()
        expect(schema ? v.is(schema)(input) : v.is(exports[type])(input.body), label).toBe(isAccepted)
        if (schema && answer.failures?.[0].length > 1)
          expect(ourVerdict(schema, input, type), label).toEqual(goVerdict(answer, type))
      })
    },
  )

  /** One file for many questions, whose structs get the question's number. */
  async function modelsOf(framework: string, questions) {
    const source = questions.flatMap(({ structs }, i) =>
      structs.map(({ name, fields }) => {
        const numbered = (text) => text.replace(/\b(?:Root|Inner|S\d)\b/g, `$&Q${i}`)
        const lines = fields.map(
          ([field, type, tag, embedded]) => `${embedded ? '' : field} ${numbered(type)} ~${tag}~`,
        )
        return `type ${numbered(name)} struct {\n${lines.join('\n')}\n}`
      }),
    )
    const imports = 'import ( "encoding/json"; "mime/multipart"; "time" )'
    return (await generate(framework, goFile([imports, ...source].join('\n')), '--allow-unknown')).exports
  }

  test.each(['gin', 'echo', ...OLDER_GINS])('random requests under %s', async (framework) => {
    const cases = recorded(OLDER_GINS.includes(framework) ? `gin-${framework}` : 'requests').filter(
      ([question]) => (question.ginVersion ?? binderOf(question)) === framework && question.parts.length > 0,
    )
    const exports = await modelsOf(
      framework,
      cases.map(([question]) => question),
    )
    const found = cases.flatMap(([question, answers], i) => {
      const schema = exports[`RootQ${i}_request`]
      return schema ? requestDifferences(question, answers, schema, true) : []
    })
    expect(cases.filter((_, i) => exports[`RootQ${i}_request`]).length).toBeGreaterThan(20)
    expect(found).toEqual([])
  })

  test('json.Marshal', async () => {
    const cases = recorded('marshal').filter(([{ structs }]) => !JSON.stringify(structs).includes('embedded'))
    const exports = await modelsOf(
      'echo',
      cases.map(([question]) => question),
    )
    expect(cases.length).toBeGreaterThan(15)
    const found = cases.flatMap(([question, answers], i) =>
      marshalDifferences(question, answers, exports[`${question.structs.at(-1).name}Q${i}`]),
    )
    expect(found).toEqual([])
  })
})

describe('the exports of a request', () => {
  const { gin, echo } = { gin: modules.gin.exports, echo: modules.echo.exports }
  const partsOf = (exports, type) =>
    Object.keys(exports)
      .flatMap((name) => (name.startsWith(`${type}_`) ? name.slice(type.length + 1) : []))
      .sort()

  test('are those of the parts that the binder fills', () => {
    expect(partsOf(echo, 'RenameShelf')).toEqual(['body', 'headers', 'path', 'request'])
    expect(partsOf(gin, 'Twice')).toEqual(['query', 'request'])
    expect(partsOf(echo, 'Upload')).toEqual(['body', 'request'])
    expect(partsOf(gin, 'Counts')).toEqual([])
  })

  test('leave the struct itself as it was', () => {
    expect(paths(echo.RenameShelf.decode({ title: 'a' }))).toEqual(['ID', 'Org'])
    expect(v.is(gin.Browse)(new URLSearchParams('limit=5'))).toBe(false)
  })

  test('judge their own fields, under their own names', () => {
    expect(echo.RenameShelf_body.decode({ title: 'a' }).right).toEqual({ title: 'a' })
    expect(echo.RenameShelf_path.decode({ id: 's' }).right).toEqual({ id: 's' })
    expect(echo.RenameShelf_headers.decode(new Headers({ 'x-org': 'o' })).right).toEqual({ 'X-Org': 'o' })
    expect(paths(echo.RenameShelf_request.decode({}))).toEqual(['path.id', 'headers.X-Org', 'body.title'])
    expect(paths(gin.Browse_query.decode(new URLSearchParams('limit=500')))).toEqual(['limit'])
  })

  test('leave a method, and a rule that reads another part, to the whole request', () => {
    expect(gin.Move_body.decode({ to: 0 }).right).toEqual({ to: 0, why: '' })
    expect(gin.Move_path.decode({ from: '3' }).right).toEqual({ from: 3 })
    expect(paths(gin.Move_body.decode({ to: 0, why: 'too long' }))).toEqual(['why'])
    expect(gin.Move_request.decode({ path: { from: '1' }, body: { to: 2 } }).right).toEqual({
      From: 1,
      to: 2,
      Force: false,
      why: '',
    })
  })

  test('name the text that only the service can read, and keep it', () => {
    expect(modules.gin.stderr).toContain("the service's own code reads Level from text")
    expect(modules.gin.stderr).toMatch(/"min=2" is not checked.*Words/)
    expect(gin.Alarm_query.decode({ level: 'high' }).right).toEqual({ level: 'high' })
  })

  test('run the checks of UnmarshalJSON on a JSON body alone', () => {
    expect(gin.Lend_query.decode({}).right).toEqual({ to: '' })
    expect(paths(gin.Lend_body.decode({}))).toEqual(['to'])
  })

  test('keep a body that only the service can read', () => {
    const sent = { path: { book: 'b1' }, query: { dry: 'true' }, body: 'new' }
    const value = echo.Label_request.decode(sent).right
    expect(partsOf(echo, 'Label')).toEqual(['body', 'path', 'query', 'request'])
    expect(value).toEqual({ Book: 'b1', Dry: true, body: 'new' })
    expect(v.encode(echo.Label_request)(value)).toEqual(sent)
  })

  test.each(['gin', 'echo'])('send text back to the method that read it, under %s', (binder) => {
    const { Swatch_query, Repaint_query, Repaint_request } = modules[binder].exports
    for (const text of ['', 'color=blue&also=red&day=2024-02-29&span=a..b'])
      expect(String(toSearchParams(Swatch_query)(Swatch_query.decode(new URLSearchParams(text)).right))).toBe(
        text,
      )
    expect(String(toSearchParams(Repaint_query)(Repaint_query.decode({}).right))).toBe('')
    const value = Repaint_request.decode({ query: { span: 'a..b' } }).right
    expect(v.encode(Repaint_request)(value)).toEqual({ query: { span: 'a..b' }, body: { color: '' } })
  })

  test('are validated in part', () => {
    expect(structPartial(echo.RenameShelf_request, 'Title').decode({ body: { title: 'a' } }).right).toEqual({
      ID: '',
      Org: '',
      title: 'a',
    })
    expect(paths(structPartial(echo.RenameShelf_request, 'Org').decode({}))).toEqual(['headers.X-Org'])
    expect(v.is(structPartial(gin.Move_body, 'To'))({ to: 1, why: 'too long' })).toBe(true)
    expect(v.is(structPartial(gin.Repaint_query, 'Span'))({ color: 'pink' })).toBe(false)
  })

  test('stay small for models that all link to one another', async () => {
    const names = [...'ABCDEFGHIJ']
    const links = names.map((name) => `${name} *${name} ~json:"${name}"~`).join('\n')
    const source = names.map((name) => `type ${name} struct {\n${links}\nN int ~json:"n" form:"n"~\n}`)
    const { text, stderr } = await generate('gin', goFile(source.join('\n')), '--type A')
    expect(text.length).toBeLessThan(2e6)
    expect(stderr).toContain('this deep in a JSON body')
  }, 60_000)

  test("a form's own schema follows gin on types that read themselves", () => {
    const id = '6ba7b810-9dad-11d1-80b4-00c04fd430c8'
    expect(paths(gin.Lookup.decode({ id, ip: '192.0.2.1', parsed: id }))).toEqual(['id', 'ip'])
    expect(paths(echo.Lookup.decode({ id, ip: '192.0.2.1', parsed: id }))).toEqual([])
    expect(gin.Filter.decode({ level: 'high', words: 'a b' }).right).toEqual({
      level: 'high',
      words: 'a b',
      page: 0,
    })
    expect(gin.Twice.decode({ q: '7' }).right).toEqual({ q: '7' })
  })

  test('are written back', () => {
    expect(stringifyJson(gin.Move_body)({ to: 2, why: '' })).toBe('{"to":2}')
    expect(String(toSearchParams(gin.Move_query)({ force: true }))).toBe('force=true')
  })

  test('the flag overrides go.mod', async () => {
    const { exports } = await generate('gin', service, '--type Browse --binder echo')
    expect(v.is(exports.Browse_query)({ LIMIT: '500' })).toBe(false)
    expect(v.is(gin.Browse_query)({ LIMIT: '500' })).toBe(true)
  })

  test('pass strict tsc, with the types of their values', async () => {
    const inherited = await generate(
      'gin',
      goFile('type A struct { N int ~json:"constructor,omitempty" form:"n"~ }'),
    )
    const use = join(modules.gin.path, '../use.ts')
    writeFileSync(
      use,
      `import * as v from 'tagpipe'
      import * as api from './schemas.js'
      export const from: number = v.decodeOrThrow(api.Move_request)({}).From
      export const org: string = v.decodeOrThrow(api.RenameShelf_headers)({})['X-Org']
      export const cover: File | null = v.decodeOrThrow(api.Upload_body)({}).cover
      export const sent: v.InputOf<typeof api.Move_request> = { path: { from: '1' }, body: { to: 2 } }
      // @ts-expect-error: the path is no part of the body
      export const stray: api.Move_body = { to: 2, why: '', From: 1 }`,
    )
    expect(typeErrors(modules.gin.path, modules.echo.path, inherited.path, use)).toEqual([])
  }, 120_000)
})

describe('a generated schema', async () => {
  const { exports } = await generate(
    'echo',
    goFile(`
      import "github.com/google/uuid"
      type Base struct { Name string ~json:"name" validate:"min=2"~ }
      type Line struct { Count *uint8 ~json:"count" validate:"required,lte=9"~ }
      type Order struct {
        *Base
        Lines []Line ~json:"lines" validate:"max=3,dive"~
        Tags map[string]string ~json:"tags" validate:"dive,keys,len=1,endkeys,iscolor"~
        ID int64 ~json:"id,string" validate:"gt=0"~
      }
      type Opaque struct { set bool }
      func (o *Opaque) UnmarshalJSON(data []byte) error { return store(o, data) }
      type Shape interface { Area() int }
      type Drawing struct { Shape Shape; Any any }
      type Patch struct { Note Opaque ~json:"note"~; Owner uuid.UUID ~json:"owner"~; Size int64 ~json:"size,omitempty"~ }`),
  )
  const bad = { name: 'a', lines: [{}, { count: 10 }], tags: { ab: 'x' } }

  test("gives Go's field errors", () => {
    const errors = fieldErrors(exports.Order)(exports.Order.decode(bad).left, bad)
    expect(errors.map((e) => [e.namespace, e.tag, e.param, e.kind, e.value])).toEqual([
      ['Order.Base.Name', 'min', '2', 'string', 'a'],
      ['Order.Lines[0].Count', 'required', '', 'ptr', null],
      ['Order.Lines[1].Count', 'lte', '9', 'uint8', 10],
      ['Order.Tags[ab]', 'len', '1', 'string', 'ab'],
      ['Order.Tags[ab]', 'iscolor', '', 'string', 'x'],
      ['Order.ID', 'gt', '0', 'int64', 0],
    ])
    expect(errors[4].actualTag).toMatch(/^hexcolor\|rgb\|/)
  })

  test('gives null for an absent interface, which has no decoder to tell the two apart', () => {
    expect(exports.Drawing.decode({}).right).toStrictEqual({ Shape: null, Any: null })
  })

  test('is validated in part by Go paths', () => {
    expect(paths(structPartial(exports.Order, 'Base.Name', 'Lines[1].Count').decode(bad))).toEqual([
      'name',
      'lines.1.count',
    ])
    expect(() => structPartial(exports.Order, 'Line')).toThrow('did you mean "Lines"')
  })

  test.each(['{}', '{"note":null}', '{"note":"a","size":9007199254740993}'])(
    'writes %s back as it came',
    (text) => {
      const value = v.decodeOrThrow(exports.Patch)(parseJson(text))
      expect(stringifyJson(exports.Patch)(value)).toBe(text)
      expect(v.encode(exports.Patch)(value)).toEqual({ size: 0, ...parseJson(text) })
    },
  )
})
