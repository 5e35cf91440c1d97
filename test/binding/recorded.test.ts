import { validateMap, validateVar } from 'tagpipe/go-playground'
import { expect, test } from 'vitest'
import { MAPS } from './examples.js'
import { FAMILIES } from './families.js'
import { recorded } from './recordings.js'

test.each(Object.keys(FAMILIES))("random structs get Go's recorded answers: %s", (name) => {
  const cases = recorded(name)
  expect(cases.length).toBeGreaterThan(25)
  expect(cases.flatMap(([question, answers]) => FAMILIES[name].differences(question, answers))).toEqual([])
})

test('a rule of validateMap or validateVar finds no sibling', () => {
  const goSaid = recorded('maps')
  expect(goSaid).toHaveLength(MAPS.length)
  const tags = (result) => (result._tag === 'Left' ? result.left.map(({ tag }) => `ref ${tag}`) : [])
  MAPS.forEach(({ data, rules }, i) => {
    const label = JSON.stringify(MAPS[i])
    expect(tags(validateMap(data, { kind: '', ...rules })), label).toEqual(goSaid[i])
    expect(tags(validateVar(data.ref, rules.ref)), label).toEqual(goSaid[i])
  })
})
