import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { fragmentOf, stateIn } from '../../docs/playground/link.js'
import type { Mark, State } from '../../docs/playground/messages.js'
import { CHOICES, reporter } from '../../docs/playground/report.js'
import { folderWith, tagpipe } from '../cli/harness.js'

const example = (name: string) =>
  readFileSync(new URL(`../../docs/playground/example.${name}`, import.meta.url), 'utf8')

const START: State = {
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
      leftToServer: [{ subject: 'line 3' }],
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

describe('choices', () => {
  it('the struct', async () => {
    const go =
      'type A struct{}\ntype B struct { N int ~validate:"required"~ }\ntype C[T any] struct{}\ntype D int'
    expect(await report({ go, json: '{}', type: 'gone' })).toMatchObject({
      types: ['A', 'B'],
      type: 'A',
      issues: [],
    })
    expect((await report({ go, json: '{}', type: 'B' })).issues).toMatchObject([{ subject: 'N' }])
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
