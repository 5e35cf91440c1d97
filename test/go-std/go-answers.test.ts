import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { casesOf, RECORDED } from './arguments.js'
import { CONSTANTS, SUBJECTS, VARIABLES } from './subjects.js'
import { answerOf, type Wire } from './wire.js'

const lines = readFileSync(RECORDED.file, 'utf8').trimEnd().split('\n')
const recorded = new Map(lines.map((line) => JSON.parse(line) as [string, Wire[]]))

test.each(SUBJECTS.map((subject) => [subject.key, subject] as const))(
  '%s answers as Go does',
  (key, subject) => {
    const cases = casesOf(subject, RECORDED.count, RECORDED.seed)
    expect(cases.map((args) => [args, answerOf(subject, args)])).toEqual(
      recorded.get(key)!.map((answer, i) => [cases[i], answer]),
    )
  },
)

test('every declared variable is exported', () => {
  expect(VARIABLES.filter(({ value }) => value === undefined)).toEqual([])
})

test('an exported constant has the value that is declared', () => {
  const named = CONSTANTS.filter(({ value }) => value !== undefined)
  expect(named).toHaveLength(11)
  for (const { value, text } of named) expect(value).toBe(JSON.parse(text!))
})
