import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { expect, it } from 'vitest'
import { compare, type Listed } from './compare.js'

const listed = readFileSync(new URL('recorded.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line) as Listed)
  .map((each) => ({ ...each, Dir: fileURLToPath(new URL(`fixture/${each.Dir}`, import.meta.url)) }))

it('gives every expression the type, the value and the callee that go/types does', () => {
  const found = compare(listed)
  expect(found).toMatchObject({ wrong: [], unknownTypes: [], unknownCallees: [] })
  expect(found.types).toBeGreaterThan(250)
})

it('contradicts go/types nowhere when the imported packages are absent', () => {
  const alone = listed.map((each) => (each.Name === 'main' ? each : { ...each, Facts: undefined }))
  const { wrong, unknownTypes } = compare(alone, () => undefined)
  expect(wrong).toEqual([])
  expect(unknownTypes.length).toBeGreaterThan(0)
})
