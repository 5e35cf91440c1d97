import { expect, it } from 'vitest'
import { create } from 'tagpipe/go-struct-validator'
import * as v from 'tagpipe'
import { de } from 'tagpipe/locales/de'
import { issuesOf } from './outcome.js'

it('translates every default message, shows nothing that is concealed, and keeps those of the tag', () => {
  const T = create({ rules: { odd: (text) => text.length % 2 === 1 } }).struct({
    A: ['string', 'validator:"alphanum|email|uuid4|enum(secret)|odd|today|min(1)"'],
    B: ['time.Time', 'validator:"today|after_today|at_most_today"'],
    C: ['int', 'validator:"enum(1)" message:"errors.c"'],
  })
  const issues = issuesOf(T, {})
  const german = v
    .translate(de)(issues as v.Issues)
    .map(({ message }) => message)
  expect(german).toHaveLength(11)
  expect(german.filter((message, i) => message === issues[i]!.message)).toEqual(['errors.c'])
  expect(german.join()).not.toMatch(/secret|odd|undefined/)
})
