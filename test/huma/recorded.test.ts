import { readFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { expect, test } from 'vitest'
import { RECORDED, trial, VERSIONS } from './compare.js'

test.each(VERSIONS)('random input structs get the recorded verdicts of huma %s', async (version) => {
  const recorded = JSON.parse(readFileSync(RECORDED.file, 'utf8')) as Record<string, string>
  const { digest, compare } = await trial(RECORDED.seed, RECORDED.structs, version, tmpdir())
  expect(digest, 'run test/huma/fuzz.ts --record').toBe(recorded.digest)
  const { disagreements, exact } = await compare(recorded[version]!)
  expect(disagreements).toEqual([])
  // Most of these structs have a rare tag that an older version reads otherwise.
  expect(exact).toBeGreaterThan(RECORDED.structs * (version === VERSIONS[0] ? 0.9 : 0.3))
})
