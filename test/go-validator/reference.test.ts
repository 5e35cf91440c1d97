// The examples of censync/go-validator's documentation, in its order.
import { expect, it } from 'vitest'
import { create, errorMap, goType, parseTag, struct, tag } from 'tagpipe/go-validator'
import * as v from 'tagpipe'
import { codesOf, failuresOf, issuesOf, messagesOf } from '../dialects/outcome.js'

const errorsOf = (schema, input) => errorMap(schema)(issuesOf(schema, input))

it('validates NewUserRequest', () => {
  const request = (expression: string) =>
    struct({
      Username: ['string', `validate:"min=3,max=40,regexp=${expression}"`],
      Name: ['string', 'validate:"nonzero"'],
      Age: ['int', 'validate:"min=18"'],
      Password: ['string', 'validate:"min=8"'],
    })
  expect(failuresOf(request('^[a-zA-Z]$'), { Username: 'something' })).toEqual([
    'Username:pattern',
    'Name:nonZero',
    'Age:min',
    'Password:min',
  ])
  const valid = { Username: 'something', Name: 'n', Age: 18, Password: '12345678' }
  expect(failuresOf(request('^[a-zA-Z]+$'), valid)).toEqual([])
})

it.each([
  ['int', 'len=10', 10, 9],
  ['string', 'len=10', 'é'.repeat(10), 'é'.repeat(5)],
  ['[]int', 'len=10', Array(10).fill(0), []],
  ['float64', 'max=10', 10, 10.5],
  ['string', 'max=10', '😀'.repeat(10), 'a'.repeat(11)],
  ['int', 'min=10', 10, 9],
  ['map[string]int', 'min=1', { a: 0 }, {}],
  ['int', 'nonzero', -1, 0],
  ['string', 'nonzero', ' ', ''],
  ['*int', 'nonzero', 1, null],
  ['string', 'regexp=^a.*b$', 'a-b', 'ba'],
  ['string', "in='str1,str2,str3'", 'str2', 'str1,str2'],
  ['string', 'type=base64', 'YQ==', 'YQ'],
  ['int', 'empty', 1, 0],
  ['string', 'attr=sex,in=male,female', 'female', 'other'],
  ['int', 'attr=option,in=1,9,42', 42, 4],
  ['bool', 'attr=agree_terms,compare=true', true, false],
  ['string', 'attr=created_at,type=timestamp', '2020-05-30T00:02:08+03:00', '2020-05-30'],
])('%s `%s` passes %j and fails %j', (type, text, good, bad) => {
  const schema = goType(type).pipe(tag(text))
  expect(codesOf(schema, good)).toEqual([])
  expect(codesOf(schema, bad)).toHaveLength(1)
})

it('accepts rules that conflict, and then nothing is valid', () => {
  const T = struct({ A: ['int', 'validate:"max=0,min=1"'], B: ['string', 'validate:"len=10,regexp=^$"'] })
  expect(failuresOf(T, { A: 0, B: '' })).toEqual(['A:min', 'B:len'])
  expect(failuresOf(T, { A: 1, B: '0123456789' })).toEqual(['A:max', 'B:pattern'])
})

const custom = create({
  rules: {
    notzz: { test: (value) => value !== 'ZZ', message: 'value cannot be ZZ' },
    notsomething: { test: (value, param) => value !== param, message: 'value cannot be {param}' },
  },
})

it('runs custom rules, with and without a param', () => {
  const T = custom.struct({ A: ['string', 'validate:"nonzero,notzz"'] })
  expect(errorsOf(T, { A: 'ZZ' })).toEqual({ A: 'value cannot be ZZ' })
  expect(errorsOf(T, { A: 'ZY' })).toEqual({})
  const U = custom.struct({ A: ['string', 'validate:"notsomething=ABC"'] })
  expect(errorsOf(U, { A: 'ABC' })).toEqual({ A: 'value cannot be ABC' })
})

it('replaces and removes rules, and refuses an unknown one', () => {
  const changed = custom.create({
    rules: { min: (n, param) => n > Number(param), notzz: null, nonzero: null },
  })
  expect(codesOf(v.int().pipe(changed.tag('min=3')), 3)).toEqual(['min'])
  expect(codesOf(v.int().pipe(tag('min=3')), 3)).toEqual([])
  for (const name of ['notzz', 'nonzero']) {
    expect(() => changed.tag(name)).toThrow(`unknown rule "${name}"`)
    expect(custom.parseTag(name)._tag).toBe('Right')
  }
  expect(parseTag('notzz')._tag).toBe('Left')
})

it('validates single values', () => {
  expect(codesOf(v.int().pipe(tag('min=10, max=50')), 42)).toEqual([])
  expect(codesOf(goType('any').pipe(tag('nonzero')), null)).toEqual(['nonZero'])
  // The documentation also lists max, but "hi" has two characters.
  expect(codesOf(v.string().pipe(tag('nonzero,min=3,max=2')), 'hi')).toEqual(['min'])
  expect(codesOf(v.string().pipe(tag('nonzero,min=3,max=1')), 'hi')).toEqual(['min', 'max'])
})

it('reads another tag name', () => {
  const fields = { A: ['int', 'valid:"min=8, max=10"'], B: ['string', 'valid:"nonzero"'] }
  expect(failuresOf(create({ tagName: 'valid' }).struct(fields), { A: 11 })).toEqual(['A:max', 'B:nonZero'])
  expect(failuresOf(struct(fields), { A: 11 })).toEqual([])
})

it('carries two sets of rules on one struct', () => {
  const fields = {
    Username: ['string', 'creating:"nonzero" chgpw:"nonzero"'],
    Name: ['string', 'creating:"nonzero"'],
    Age: ['int', 'creating:"nonzero"'],
    Password: ['string', 'creating:"nonzero" chgpw:"nonzero"'],
  }
  const failed = (tagName: string) => Object.keys(errorsOf(create({ tagName }).struct(fields), {}))
  expect(failed('creating')).toEqual(['Username', 'Name', 'Age', 'Password'])
  expect(failed('chgpw')).toEqual(['Username', 'Password'])
})

it('maps each attribute to its first error', () => {
  const rules = 'min=3,msg_min=errors.form.too_small,max=15,msg_max=errors.form.too_big,regexp=^[a-zA-Z]$'
  const User = struct({
    Firstname: ['string', `validate:"attr=firstname,${rules},msg_regexp=My custom message"`],
    Lastname: ['string', `validate:"attr=lastname,${rules},msg_regexp=my custom message"`],
  })
  expect(errorsOf(User, { Firstname: 'Al', Lastname: 'Smith' })).toEqual({
    firstname: 'errors.form.too_small',
    lastname: 'my custom message',
  })
})

it('fills {min} in a message', () => {
  const schema = v.int().pipe(tag('min=5,msg_min=The value should be more than {min}.'))
  expect(messagesOf(schema, 1)).toEqual(['The value should be more than 5.'])
})
