import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { disagreements } from './question.js'

const recorded = readFileSync(new URL('verdicts.jsonl', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n')
  .map((line) => JSON.parse(line))

it('gives the verdicts that were recorded from asaskevich/govalidator', () => {
  expect(recorded.length).toBeGreaterThan(100)
  expect(recorded.flatMap((question) => disagreements(question, question.verdicts))).toEqual([])
})
