import { cpSync, readFileSync } from 'node:fs'
import * as v from 'tagpipe'
import { beforeAll, describe, expect, test } from 'vitest'
import { folderWith, generated, typeErrors } from '../cli/harness.js'
import { compare, RECORDED } from './agreement.js'
import { cases } from './cases.js'
import { randomGo } from './random-go.js'

const recorded = (name: string): string[] =>
  readFileSync(new URL(`recorded/${name}`, import.meta.url), 'utf8')
    .trimEnd()
    .split(/\r?\n/)

describe('the fixture', () => {
  const verdicts = recorded('fixture.txt')
  let output: Awaited<ReturnType<typeof generated>>
  beforeAll(async () => {
    const folder = folderWith({})
    cpSync(new URL('fixture', import.meta.url), folder, { recursive: true })
    output = await generated(folder, './api --methods')
  }, 60_000)

  const issuesOf = (type: string, body: string): string[] => {
    const result = (output.exports[type] as v.Schema).decode(JSON.parse(body))
    return result._tag === 'Left'
      ? result.left.map(({ path, message }) => `${path.join('.')}: ${message}`)
      : []
  }

  test("gives Go's verdicts, and refuses no more where checks are left out", () => {
    expect(verdicts).toHaveLength(cases.length)
    const wrong = cases.flatMap(({ type, body }, i) => {
      const issues = issuesOf(type, body)
      const agrees = verdicts[i] === 'ok' ? issues.length === 0 : issues.length > 0 || type === 'Partial'
      return agrees ? [] : `${type} ${body}: Go says ${verdicts[i]}, and here ${issues}`
    })
    expect(wrong).toEqual([])
  })

  test('names the checks that it leaves out, and no others', () => {
    const source = readFileSync(new URL('fixture/api/partial.go', import.meta.url), 'utf8').split('\n')
    const numbered = source.flatMap((line, i) => (/\/\/ \d$/.test(line) ? `partial.go:${i + 1}` : []))
    expect([...new Set(output.stderr.match(/\w+\.go:\d+/g))].sort()).toEqual(numbered)
    expect(issuesOf('Partial', '{}')).toEqual(['name: name is not allowed'])
    expect(issuesOf('Partial', '{"name":"b","age":-1}')).toEqual(['age: age is negative'])
  })

  test.each([
    [
      'Loan',
      '{"by":"","days":99,"level":2,"link":"a"}',
      [
        'id: bad request: id is missing',
        'days: bad request: days must be from 1 to 28',
        'status: bad request: status: unknown status',
        'cap: bad request: a high loan needs a cap',
        'link: bad request: link must be https',
        ': bad request: invalid: by is empty',
      ],
    ],
    [
      'Node',
      '{"children":[{"children":[{"name":"a"},{"name":"a"}]}]}',
      ['children.0.children.1.name: name is taken'],
    ],
    ['Node', '{"children":[null]}', [': cannot be checked: nil pointer dereference']],
    ['Form', '{"first":"a"}', ['last: last is required']],
    [
      'Form',
      '{"first":"a","last":"b","data":"","ratio":1}',
      ['data: data is empty', 'ratio: ratio is too high'],
    ],
    ['Form', '{"first":"a","last":"b","statuses":["open","ajar"]}', ['statuses.1: unknown status']],
    ['Basket', '{"owner":"a","lines":[{"sku":"a"},{}]}', ['lines.1.sku: is required']],
    ['Ruled', '{"span":{"from":1}}', ['span.to: fails the rule after']],
  ])("%s %s has Go's words, less the input, at the field", (type, body, issues) => {
    expect(issuesOf(type, body).sort()).toEqual(issues.toSorted())
  })

  test('time.Now is the option now', () => {
    const body = { due: '2030-01-01T00:00:00Z' }
    const passes = (now: string) => output.exports.Ruled.decode(body, { now: new Date(now) })._tag
    expect([passes('2029-12-31'), passes('2030-01-02')]).toEqual(['Right', 'Left'])
  })

  test('passes strict tsc', () => expect(typeErrors(output.path)).toEqual([]), 180_000)
})

test("random methods give Go's verdicts", async () => {
  const { whole, kept, disagreements } = await compare(
    randomGo(RECORDED.seed, RECORDED.count),
    recorded('random.txt'),
  )
  expect(disagreements).toEqual([])
  // Half of them use nothing that is not translated, so leaving everything out cannot pass.
  expect(whole).toBeGreaterThan(RECORDED.count / 2)
  expect(kept).toBeGreaterThan(0)
}, 60_000)
