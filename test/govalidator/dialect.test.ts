import { expect, it } from 'vitest'
import * as v from 'tagpipe'
import { govalidatorIsEmail, govalidatorIsURL } from 'tagpipe/go/std'
import { de } from 'tagpipe/locales/de'
import { formats } from '../../interop/govalidator/formats.js'
import { create, parseTag, struct, tag } from 'tagpipe/govalidator'

const issuesOf = (schema: v.Schema, input: unknown) => {
  const result = schema.decode(input)
  return result._tag === 'Left'
    ? result.left.map(({ path, code, tag, message }) => [path.join('.'), code, tag, message])
    : []
}

it('gives the first failure of each field, under its validator and in its own words', () => {
  const schema = struct({
    A: ['string', 'valid:"email,length(9|20)"'],
    B: ['string', 'valid:"length(2|3)~%s fails %s"'],
    C: ['int', 'valid:"!in(1|2)"'],
    D: ['[]string', 'valid:"required~Fill it in"'],
  })
  expect(issuesOf(schema, { A: 'a', B: 'b', C: 2, D: ['a', ''] })).toEqual([
    ['A', 'email', 'email', 'must be a valid email address'],
    ['B', 'minBytes', 'length', 'the value fails length(2|3)'],
    ['C', 'not', '!in', 'must not be 1 or 2'],
    ['D.1', 'required', 'required', 'Fill it in'],
  ])
})

it('has issues that a locale can word', () => {
  const unworded = [...Object.keys(formats()), 'range(1|2)'].filter((name) => {
    const step = v.string().pipe(tag(name as 'url')).def.steps[0]!
    const faultOf = (node): v.Issue => node.fault ?? faultOf(node.branches.at(-1).at(-1))
    const fault = faultOf(step)
    const [issue] = v.translate(de)([{ ...fault, path: [], message: '%' }])
    return /%|undefined|\{/.test(issue!.message)
  })
  expect(unworded).toEqual([])
})

it('is a step on schemas that are written in code', () => {
  const age = v.int().pipe(tag('range(18|65)'))
  expect([0, 17, 18].map(v.is(age))).toEqual([true, false, true])
  const code = v.number().pipe(tag('required,length(7|7)'))
  expect([0, 1000000, 5].map(v.is(code))).toEqual([false, true, false])
})

it.each([
  ['emial', 'string', /unknown validator "emial".*"email"/s],
  ['range(-1|5)', 'int', /without a sign/],
  ['matches(^a{1,3}$)', 'string', /bracket is not closed/],
  ['in(a;b)', 'string', /Go ignores/],
  ['!required', 'string', /cannot be negated/],
  ['email', 'bool', /does not apply to bool/],
  ['rsapub(2048)', 'string', /not supported/],
])('refuses the tag %s on a %s', (text, type, reason) => {
  const result = parseTag(text, type)
  expect(result._tag === 'Left' && result.left.message).toMatch(reason)
})

it('refuses an option of create that it does not have', () => {
  expect(() => create({ tagName: 'x' } as never)).toThrow(/no option "tagName"/)
})

it('judges long text that would make a pattern backtrack', () => {
  expect(govalidatorIsURL(`http://${'a'.repeat(2000)}_`)).toBe(false)
  expect(govalidatorIsEmail(`${'"('.repeat(20_000)}@b.c`)).toBe(false)
  expect(govalidatorIsEmail(`a@${'a.'.repeat(100_000)}1`)).toBe(false)
})
