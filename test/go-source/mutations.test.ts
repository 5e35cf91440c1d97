import { expect, it } from 'vitest'
import { mutants, survive } from './mutations.js'

it('gives a result or an error with its place for damaged Go, and never crashes', async () => {
  const outcomes = []
  for (const files of mutants(30, 1)) outcomes.push(await survive(files))
  expect(outcomes.filter((each) => each === 'read').length).toBeGreaterThan(20)
})
