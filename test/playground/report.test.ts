import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { fragmentOf, stateIn } from '../../docs/playground/link.js'
import { headlineOf } from '../../docs/playground/headline.js'
import type { Mark, State } from '../../docs/playground/messages.js'
import { CHOICES, reporter } from '../../docs/playground/report.js'
import { reportOnTypeScript } from '../../docs/playground/typescript.js'
import * as v from '../../src/index.js'
import { folderWith, tagpipe } from '../cli/harness.js'

const example = (name: string) =>
  readFileSync(new URL(`../../docs/playground/examples/method.${name}`, import.meta.url), 'utf8')

const START: State = {
  mode: 'go',
  ts: '',
  go: example('go'),
  json: example('json'),
  type: '',
  dialect: '',
  version: '',
  language: '',
}

async function report(change: Partial<State>) {
  const state = { ...START, ...change, go: (change.go ?? START.go).replaceAll('~', '`') }
  const { verdict, ...outputs } = await reporter()(state)
  const marked = (text: string, marks: readonly Mark[]) => marks.map(({ from, to }) => text.slice(from, to))
  const issues = verdict.kind === 'none' ? [] : verdict.issues
  return {
    ...outputs,
    verdict,
    issues,
    inJson: marked(state.json, issues),
    inGo: marked(state.go, outputs.findings),
  }
}

describe('the example', () => {
  it('fails a built-in rule, a custom rule and the method, each at its place', async () => {
    const { inJson, issues, findings, leftToServer } = await report({})
    expect(inJson).toEqual(['"ada@example"', '"B12"', '{'])
    expect(issues[2]).toMatchObject({ subject: 'Loan', message: 'a rare book is lent for a week at most' })
    expect([findings, leftToServer]).toMatchObject([[], [{ message: expect.stringContaining('"member"') }]])
  })

  it('gives the files that the command writes', async () => {
    const folder = folderWith({ 'api.go': START.go })
    const { typeScript, jsonSchema } = await report({})
    expect(typeScript).toBe((await tagpipe(folder, 'generate . --methods -t Loan')).stdout)
    expect(jsonSchema).toBe(
      (await tagpipe(folder, 'generate . --methods -t Loan --format json-schema')).stdout,
    )
  })
})

describe('what people paste', () => {
  it('a struct without its package and imports', async () => {
    const go = '// Visit.\ntype A struct {\n At time.Time ~json:"at" validate:"requird"~\n ID uuid.UUID\n}'
    expect(await report({ go, json: '{"at": "soon", "id": "x"}' })).toMatchObject({
      inJson: ['"soon"', '"x"'],
      inGo: ['requird'],
      findings: [{ subject: 'line 3', severity: 'error' }],
      mistake: 'panics',
    })
  })

  it.each([
    ['', /declares no struct/],
    ['type A struct { N int', /syntax error/],
    ['<script>alert(1)</script>', /no struct|syntax error/],
  ])('%j has no verdict', async (go, reason) =>
    expect((await report({ go })).verdict).toEqual({ kind: 'none', reason: expect.stringMatching(reason) }),
  )

  it('JSON with a mistake, and numbers as Go reads them', async () => {
    const go = 'type A struct { N int ~validate:"ne=9007199254740993"~ }'
    expect(await report({ go, json: '{"n": 1,}' })).toMatchObject({
      verdict: { kind: 'malformed' },
      inJson: ['}'],
    })
    expect((await report({ go, json: '{"n": 1.0}' })).inJson).toEqual(['1.0'])
    expect((await report({ go, json: '{"n": 9007199254740992}' })).verdict.kind).toBe('valid')
  })
})

describe('nested structs', () => {
  const go = `type Line struct { N int ~json:"n" validate:"min=3"~ }
    type Lines []Line
    type Order struct { To string ~json:"to" validate:"email"~; Lines Lines ~json:"lines" validate:"dive"~; Next *Order ~json:"next"~ }
    type Other struct { S string ~json:"s"~ }`

  it('are judged, from the outermost', async () =>
    expect(await report({ go, json: '{"to": "a@example.com", "lines": [{"n": 2}]}' })).toMatchObject({
      type: 'Order',
      inJson: ['2'],
      leftToServer: [],
    }))

  it('have a sample, which ends where a type comes to itself', async () => {
    const { starter } = await report({ go })
    expect(JSON.parse(starter)).toMatchObject({ to: 'ada@example.com', lines: [{ n: 3 }] })
    expect((await report({ go, json: starter })).verdict.kind).toBe('valid')
  })
})

describe('the headline', () => {
  it.each([
    ['N string ~validate:"max=3"~', 'valid', 'Valid'],
    ['N string ~validate:"requierd,min=abc"~', 'mistake', 'Go panics'],
    ['N string ~validate:"min=abc"~', 'mistake', 'Go may panic'],
    ['N string ~validate:"required_with=Gone"~', 'mistake', 'Mistake in a tag'],
    ['N string ~validate:required~', 'mistake', 'Mistake in a tag'],
    ['N int ~validate:"omitempty,min=5,max=2"~', 'partial', 'No issue found'],
    ['N other.Thing', 'partial', 'No issue found'],
  ])('of %s is %s', async (field, tone, title) =>
    expect(headlineOf(await report({ go: `type A struct { ${field} }`, json: '{}' }))).toMatchObject({
      tone,
      title,
    }),
  )

  it('of an endpoint names a mistake in the struct that it binds', async () => {
    const go = `type B struct { N string ~json:"n" binding:"requierd"~ }
      func main() { gin.Default().POST("/b", func(c *gin.Context) { var b B; if c.BindJSON(&b) != nil { return }; c.Status(204) }) }`
    const made = await report({ go, json: '{"body": {}}' })
    expect([made.type, headlineOf(made).title]).toEqual(['POST /b', 'Go panics'])
  })
})

describe('TypeScript', () => {
  const run = (code: string, json: string, type = '') =>
    reportOnTypeScript(
      { ...START, mode: 'ts', ts: `import * as v from 'tagpipe'\n${code}`, json, type },
      { tagpipe: v },
    )

  it('judges by the last schema, exported or not, or by the chosen one', async () => {
    const code = 'const Id = v.int()\nconst most: number = 2\nconst Ids = v.array(Id).pipe(v.max(most))'
    expect(await run(code, '[1]')).toMatchObject({ types: ['Id', 'Ids'], verdict: { kind: 'valid' } })
    expect((await run(code, '[1]', 'Id')).verdict.kind).toBe('invalid')
  })

  it('shows a value that JSON cannot hold', async () =>
    expect((await run('export default v.object({ n: v.coerceBigint() })', '{"n": "7"}')).typeScript).toBe(
      '{\n  n: 7n,\n}\n',
    ))

  it.each([
    ['const = 1', /syntax error/],
    ['const n = 1', /no schema/],
    ["import { z } from 'zod'\nz.string()", /"zod" cannot be imported/],
    ["const S = v.string().pipe(v.map(() => JSON.parse('{')))", /The code threw/],
  ])('%j has no verdict', async (code, reason) =>
    expect((await run(code, '"a"')).verdict).toEqual({ kind: 'none', reason: expect.stringMatching(reason) }),
  )
})

describe('choices', () => {
  it('the struct', async () => {
    const go =
      'type A struct{}\ntype B struct { N int ~validate:"required"~ }\ntype C[T any] struct{}\ntype D int'
    expect(await report({ go, json: '{}', type: 'gone' })).toMatchObject({
      types: ['A', 'B'],
      type: 'B',
      issues: [{ subject: 'N' }],
    })
    expect((await report({ go, json: '{}', type: 'A' })).issues).toEqual([])
  })

  it.each([
    ['go-validator', 'validate:"nonzero"'],
    ['govalidator', 'valid:"required"'],
    ['go-struct-validator', 'validator:"required"'],
  ])('the dialect %s', async (dialect, tag) =>
    expect(
      await report({ go: `type A struct { N *int ~${tag}~ }`, json: '{}', dialect, version: '10.14.0' }),
    ).toMatchObject({
      findings: [],
      issues: [{ subject: 'N' }],
    }),
  )

  it('the version', async () => {
    const under = async (version: string) =>
      (
        await report({
          go: 'type A struct { P string ~validate:"e164"~ }',
          json: '{"P":"4930123456"}',
          version,
        })
      ).verdict
    expect([(await under('10.26.0')).kind, (await under(CHOICES.versions[0]!)).kind]).toEqual([
      'invalid',
      'valid',
    ])
    expect(await under('ten')).toEqual({ kind: 'none', reason: expect.stringContaining('ten') })
  })

  it('the language', async () =>
    expect((await report({ json: '{}', language: 'de' })).issues[0]!.message).toBe('ist erforderlich'))
})

describe('a link', () => {
  it('holds any text', async () => {
    const state = { ...START, go: '\u{1f600}\0\ud800 #%&' }
    expect(await stateIn(await fragmentOf(state))).toEqual(state)
  })

  it('that is cut short, of another shape or huge is refused', async () => {
    const bad = [
      '#%',
      (await fragmentOf(START)).slice(0, -9),
      await fragmentOf({ go: 1 } as never),
      await fragmentOf({ ...START, go: ' '.repeat(5e6) }),
    ]
    for (const fragment of bad) expect(await stateIn(fragment)).toBeUndefined()
  })
})
