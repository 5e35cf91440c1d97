import { expect, test } from 'vitest'
import * as v from 'tagpipe'
import { issuesOf } from './helpers.js'

const Lists = v.record(v.array(v.int()))
const input = { ['k'.repeat(600_000)]: Array(1000).fill('x') }

test('one long key over many issues is cut wherever issues are printed', () => {
  const issues = issuesOf(Lists, input)
  const cutKey = `${'k'.repeat(200)}…`
  expect(v.report(issues).split('\n')[999]).toBe(`["${cutKey}"][999]: must be an integer`)
  expect(Object.keys(v.flatten(issues))[0]).toBe(`${cutKey}.0`)
  expect(v.problemDetails(issues).errors[0]!.pointer).toBe('#')
  expect(() => v.decodeOrThrow(Lists)(input)).toThrow(v.DecodeError)
  expect(issues[0]!.path[0]).toHaveLength(600_000)
})

test('a long path keeps both its ends', () => {
  const path = ['first', ...Array(500).fill('k'.repeat(99)), 'last']
  const text = v.formatPath(path)
  expect(text).toMatch(/^first\.k.*k\.…\.k.*k\.last$/)
  expect(text.length).toBeLessThanOrEqual(2002)
})

test('a long message is cut, and never inside a character', () => {
  const issue = { path: [], code: 'chain', params: {}, message: `a${'😀'.repeat(5000)}` }
  expect(v.report([issue])).toBe(`a${'😀'.repeat(999)}…`)
})
