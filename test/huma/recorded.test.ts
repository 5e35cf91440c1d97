import { readFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { expect, test } from 'vitest'
import { RECORDED, trial } from './compare.js'

test("random input structs get huma's recorded verdicts", async () => {
  const recorded = JSON.parse(readFileSync(RECORDED.file, 'utf8')) as { digest: string; verdicts: string }
  const { digest, compare } = await trial(RECORDED.seed, RECORDED.structs, tmpdir())
  expect(digest, 'run test/huma/fuzz.ts --record').toBe(recorded.digest)
  const { disagreements, exact } = await compare(recorded.verdicts)
  expect(disagreements).toEqual([])
  expect(exact).toBeGreaterThan(RECORDED.structs * 0.9)
})
