import * as v from 'tagpipe'
import { struct } from 'tagpipe/go-playground'
import { expect, test } from 'vitest'

const Name = struct({ First: ['*string', 'validate:"required"'] })
const holding = (Name) => struct({ Name: ['Name', 'validate:"structonly"'] }, { types: { Name } })
const paths = (result) => (result.left ?? []).map(({ path }) => path.join('.'))

test('a check that throws over a field which structonly left unchecked refuses it', () => {
  const byField = holding(Name.pipe(v.checkFields(['First'], ({ First }) => First.length > 1)))
  const asWhole = holding(Name.pipe(v.check(({ First }) => First.length > 1)))
  expect(paths(byField.decode({}))).toEqual(['Name.First'])
  expect(paths(asWhole.decode({}))).toEqual(['Name'])
  expect(paths(byField.decode({ Name: { First: 'Al' } }))).toEqual([])
})

test('a check that copes with nil gives its verdict, as a struct-level function does', () => {
  expect(v.is(holding(Name.pipe(v.checkFields(['First'], ({ First }) => First === null))))({})).toBe(true)
})

test('any other exception is not hidden', () => {
  const Broken = holding(Name.pipe(v.checkFields(['First'], () => JSON.parse('{'))))
  expect(() => Broken.decode({ Name: { First: 'Al' } })).toThrow(SyntaxError)
})
