import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { differences, ourVerdict, schemaOf } from './question.js'

const recorded = readFileSync(new URL('verdicts.jsonl', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n')
  .map((line) => JSON.parse(line))

it('gives the verdicts that were recorded from gopkg.in/validator.v2', () => {
  expect(recorded.length).toBeGreaterThan(100)
  for (const question of recorded) {
    const schema = schemaOf(question)
    for (const [i, body] of question.bodies.entries()) {
      const place = `${JSON.stringify(question.structs)} ${body}`
      expect(differences(question.verdicts[i], ourVerdict(schema, body)), place).toEqual([])
    }
  }
})
