import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type * as v from 'tagpipe'
import { beforeAll, expect, test } from 'vitest'
import { folderWith, generated, typeErrors } from '../cli/harness.js'
import { bodies } from './bodies.js'

const recorded = readFileSync(new URL('recorded.txt', import.meta.url), 'utf8')
  .trimEnd()
  .split(/\r?\n/)
  .map((line) => line.split(' ') as [string, string])

/** These leave a check to the server. All the others are exact. */
const NAMED = 'Rebuilt PartAndOwn Computed Filtered Secret Deferred Owned UsesRequest Either'.split(' ')

const folder = folderWith({})
let output: Awaited<ReturnType<typeof generated>>
beforeAll(async () => {
  cpSync(new URL('fixture', import.meta.url), folder, { recursive: true })
  output = await generated(folder, './api --requests')
}, 60_000)

const decode = (type: string, body: unknown) => (output.exports[type] as v.Schema).decode(body)

test.each(recorded)('%s refuses only what Go refuses, and all of that if it is exact', (type, verdicts) => {
  const isExact = !new RegExp(`\\* - .*\\n \\*/\\nexport interface ${type} `).test(output.text)
  const wrong = bodies.filter((body, i) =>
    decode(type, JSON.parse(body))._tag === 'Left' ? verdicts[i] === '.' : isExact && verdicts[i] === 'x',
  )
  expect(verdicts).toHaveLength(bodies.length)
  expect({ wrong, isExact }).toEqual({ wrong: [], isExact: !NAMED.includes(type) })
})

test.each([
  ['Draft', { kind: 'a', home: { city: 'Oslo' } }, ['name required', 'home.zip len']],
  ['Part', { home: { zip: '01' } }, ['home.city required']],
  ['Items', { homes: [{ zip: '01' }] }, ['homes.0.city required']],
  ['Vars', { name: ' abcde' }, ['name max']],
  ['Vars', { name: 'a', tags: [''] }, ['tags.0 required']],
])('the issues of %s are on their fields, with their rules', (type, body, issues) => {
  const result = decode(type, body)
  expect(result._tag === 'Left' && result.left.map(({ path, tag }) => `${path.join('.')} ${tag}`)).toEqual(
    issues,
  )
})

test('a method that always runs the tags adds nothing to them', () => {
  const [schema] = /^export const Plain: [^]*?^\)/m.exec(output.text)!
  expect(schema).not.toContain('std.')
})

test('types are narrowed only by tags that always run', () => {
  const path = join(folder, 'use.ts')
  writeFileSync(
    path,
    `import type * as v from 'tagpipe'
    import type { Draft, Plain, Wrapped, Helped, Listed, Joined } from './schemas.js'
    export const kind = (plain: Plain | Listed): 'a' | 'b' => plain.kind
    export const name = (sent: v.InputOf<typeof Wrapped | typeof Helped | typeof Joined>): string => sent.name
    export const given: Draft['kind'] = 'c'
    export const sent: v.InputOf<typeof Draft> = { draft: true, kind: 'c' }`,
  )
  expect(typeErrors(output.path, path)).toEqual([])
}, 180_000)
