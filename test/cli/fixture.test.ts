import { cpSync, readFileSync } from 'node:fs'
import { beforeAll, describe, expect, it } from 'vitest'
import { cases, verdictOf } from './cases.js'
import { bundled, folderWith, generated, tagpipe, typeErrors } from './harness.js'
import { recordLine } from './mutations.js'

const FLAGS = '--rules rules.ts --allow-unknown'
const recorded = readFileSync(new URL('recorded/verdicts.tsv', import.meta.url), 'utf8')
  .trimEnd()
  .split(/\r?\n/)

const folder = folderWith({
  'use.ts': `
    import * as v from 'tagpipe'
    import { Category, type Order } from './schemas.js'
    export const name: string | undefined = v.decodeOrThrow(Category)({}).featured?.home.children?.[0]?.name
    export const input: v.InputOf<typeof Category> = { children: [{ name: 'a' }] }
    // @ts-expect-error a time is a Date
    export const text = (order: Order): string => order.createdAt`,
})
cpSync(new URL('fixture', import.meta.url), folder, { recursive: true })

describe('a Go module of several packages', () => {
  let output: Awaited<ReturnType<typeof generated>>
  beforeAll(async () => void (output = await generated(folder, `./... ${FLAGS}`)))

  it("gets Go's verdicts from generated code", () => {
    const ours = cases.map((each) => recordLine(each, verdictOf(output.exports[each.type], each.body)))
    expect(ours).toHaveLength(recorded.length)
    expect(
      ours.flatMap((line, i) => (line === recorded[i] ? [] : [`${line}, but Go: ${recorded[i]}`])),
    ).toEqual([])
  })

  it.each([...new Set(cases.map(({ type }) => type))])(
    "gets Go's verdicts on %s from check",
    async (type) => {
      const own = cases.flatMap((each, i) =>
        each.type === type ? [{ ...each, isValid: recorded[i]!.endsWith('\tvalid') }] : [],
      )
      const data = folderWith({ 'data.jsonl': own.map(({ body }) => body).join('\n') })
      const { stdout } = await tagpipe(
        folder,
        `check ./api --type ${type} ${FLAGS} --format json ${data}/data.jsonl`,
      )
      const refused = new Set(JSON.parse(stdout).map(({ line }) => line))
      expect([...refused]).toEqual(own.flatMap(({ isValid }, i) => (isValid ? [] : [i + 1])))
    },
  )

  it('passes strict tsc', () => {
    expect(typeErrors(output.path, `${folder}/use.ts`)).toEqual([])
  })

  it('exports these names', () => {
    expect(Object.keys(output.exports).sort().join(' ')).toBe(
      'Audit Catalog Category Date Flawed High Label Line LinePage Low Notes Order Page Page_Line Page_string Pair ' +
        'Pair_string_uint8 Payment Point Product Record Rush Stamp StatusOpen StatusPaid billing_Address class_ shipping_Address',
    )
    expect(output.exports).toMatchObject({ Low: 1, High: 3, StatusOpen: 'open' })
  })

  it('warns only of the flawed struct', () => {
    const warnings = output.stderr.split('\n').filter((line) => line.includes('warning'))
    expect(warnings).toHaveLength(7)
    expect(warnings.filter((line) => !line.startsWith('api/flawed.go:'))).toEqual([])
  })

  it('is the same whatever the order of the arguments', async () => {
    const { stdout } = await tagpipe(
      folder,
      `generate shipping geo/... common billing api/tree.go api ${FLAGS}`,
    )
    expect(stdout).toBe(output.text)
  })

  it('lets a bundler drop the schemas that are not imported', async () => {
    const text = await bundled(folder, 'Notes')
    expect(text).toContain('note:')
    expect(text).not.toMatch(/coupon|goEmail|countryAlpha2/)
  })
})
