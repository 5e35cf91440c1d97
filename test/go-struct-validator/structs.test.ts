import { describe, expect, it } from 'vitest'
import { create, fieldErrors, struct } from 'tagpipe/go-struct-validator'
import * as v from 'tagpipe'
import { codesOf, failuresOf, issuesOf, messagesOf, outputOf } from '../dialects/outcome.js'

describe('filters', () => {
  it('run after the validators', () => {
    const T = struct({ A: ['string', 'validator:"min(3)|max(3)" filter:"trim"'] })
    expect(outputOf(T, { A: ' a ' })).toEqual({ A: 'a' })
    expect(codesOf(T, { A: ' abc ' })).toEqual(['maxBytes'])
  })

  it("trim Go's white space, and make an empty pointer nil", () => {
    const T = struct({ A: ['*string', 'validator:"required" filter:"trim|null_if_empty"'] })
    expect(outputOf(T, { A: '\u0085\u3000\ufeffa\n' })).toEqual({ A: '\ufeffa' })
    expect(outputOf(T, { A: '  ' })).toEqual({ A: null })
  })

  it('are skipped with the validators, by a trigger or by allow_zero', () => {
    const T = struct({
      A: ['string', 'filter:"trim" trigger:"save"'],
      B: ['*string', 'validator:"required" filter:"null_if_empty" flags:"allow_zero"'],
    })
    expect(outputOf(T, { A: ' a', B: '' })).toEqual({ A: ' a', B: '' })
    expect(outputOf(T, { A: ' a' }, { trigger: 'save' })).toEqual({ A: 'a', B: null })
  })

  const custom = create({
    filters: {
      cap: (n) => (n > 5 ? 5 : n),
      cut: (text, param) => text.slice(...param.split(',').map(Number)),
      lower: v.toLowerCase(),
      fallback: { apply: (text, param) => text ?? param, onNil: true },
      size: (text) => text.length,
      nothing: () => null,
    },
  })

  it.each([
    ['int', 'cap', 9, 5],
    ['string', 'cut(1,3)|lower', 'ABCD', 'bc'],
    ['*string', 'fallback(x)', null, 'x'],
    ['*string', 'nothing', 'a', null],
  ])('may be your own: %s `%s`', (type, text, input, output) => {
    expect(outputOf(custom.struct({ A: [type, `filter:"${text}"`] }), { A: input })).toEqual({ A: output })
  })

  it.each(['size', 'nothing'])('may not change the type, as %s does', (name) => {
    const T = custom.struct({ A: ['string', `filter:"${name}"`] })
    expect(() => T.decode({ A: 'a' })).toThrow(`the filter "${name}" must keep the type string`)
  })

  it.each([
    ['string', 'filter:"null_if_empty"', 'needs a pointer'],
    ['int', 'filter:"trim"', 'trim does not apply to int'],
    ['string', 'filter:"trimm"', 'unknown filter "trimm"; did you mean "trim"?'],
    ['string', 'flags:"allowzero"', 'did you mean "allow_zero"?'],
  ])('refuses %s `%s`', (type, text, words) => {
    expect(() => struct({ A: [type, text] })).toThrow(words)
  })
})

describe('nested structs', () => {
  const Address = struct({ City: ['string', 'json:"city" validator:"min(2)|alphanum" filter:"trim"'] })
  const holder = (type: string, text = '') =>
    struct({ Home: [type, `json:"home" ${text}`] }, { types: { Address } })
  const both = ['home.city:minBytes', 'home.city:alphanum']

  it('are validated as values and behind pointers, but not in slices', () => {
    expect(failuresOf(holder('Address'), {})).toEqual(both)
    expect(failuresOf(holder('*Address'), { home: {} })).toEqual(both)
    expect(failuresOf(holder('*Address'), {})).toEqual([])
    expect(failuresOf(holder('*Address', 'validator:"required"'), {})).toEqual(['home:required'])
    expect(failuresOf(holder('[]Address'), { home: [{}] })).toEqual([])
  })

  it("obey their field's trigger and flags", () => {
    const T = holder('Address', 'trigger:"move"')
    expect(failuresOf(T, {})).toEqual([])
    expect(failuresOf(T, {}, { trigger: 'move' })).toEqual(both)
    expect(failuresOf(T, { home: { city: 1 } })).toEqual(['home.city:type'])
    expect(failuresOf(holder('Address', 'flags:"allow_zero"'), {})).toEqual([])
    expect(failuresOf(holder('Address', 'flags:"allow_zero"'), { home: { city: 'A' } })).toEqual(both)
  })

  it('are validated when embedded', () => {
    const embedding = (type: string, text = '') =>
      struct({ Address: [type, text, 'embedded'] }, { types: { Address } })
    expect(failuresOf(embedding('Address'), { city: 'a' })).toEqual(['city:minBytes'])
    expect(codesOf(embedding('*Address', 'validator:"required"'), {})).toEqual(['required'])
    expect(() => embedding('Address', 'validator:"min(1)"')).toThrow('give the field a json name')
  })

  it('may be recursive', () => {
    const List = struct(
      { N: ['int', 'validator:"min(1)|enum(1)"'], Next: ['*List'] },
      { types: { List: () => List } },
    )
    expect(failuresOf(List, { N: 1, Next: {} })).toEqual(['Next.N:min', 'Next.N:oneOf'])
  })

  it('are reported by the Go name of the field that failed', () => {
    const T = holder('Address', 'label:"Home address"')
    const fieldsOf = (input) => fieldErrors(T)(issuesOf(T, input)).map(({ field }) => field)
    expect([{ home: { city: 'a' } }, { home: 1 }, 1].map(fieldsOf)).toEqual([
      ['City'],
      ['Home address'],
      [''],
    ])
  })
})

describe('options', () => {
  it('rename all six tags', () => {
    const names = {
      tagName: 'v',
      filterTag: 'f',
      triggerTag: 't',
      flagsTag: 'g',
      labelTag: 'l',
      messageTag: 'm',
    }
    const T = create(names).struct({ A: ['string', 'v:"min(3)" f:"trim" t:"x" g:"allow_zero" l:"L" m:"M"'] })
    expect(issuesOf(T, { A: 'a' }, { trigger: 'x' })).toMatchObject([{ label: 'L', message: 'M' }])
    expect(outputOf(T, { A: ' a ' }, { trigger: 'x' })).toEqual({ A: 'a' })
    expect(outputOf(T, {}, { trigger: 'x' })).toEqual({ A: '' })
    expect(outputOf(T, { A: 'a' })).toEqual({ A: 'a' })
  })

  it('autoTrim trims every string before the validators', () => {
    const T = create({ autoTrim: true }).struct({
      A: ['string', 'validator:"min(1)"'],
      B: ['*string'],
      C: ['map[string][]string'],
    })
    expect(outputOf(T, { A: ' a', B: 'b ', C: { ' k': [' c '] } })).toEqual({
      A: 'a',
      B: 'b',
      C: { ' k': ['c'] },
    })
    expect(codesOf(T, { A: ' ' })).toEqual(['minBytes'])
  })

  it('stopOnFirstError reports one failure', () => {
    const fields = { A: ['string', 'validator:"min(1)|email"'], B: ['int', 'validator:"min(1)"'] }
    expect(codesOf(struct(fields), {})).toEqual(['minBytes', 'email', 'min'])
    expect(codesOf(create({ stopOnFirstError: true }).struct(fields), {})).toEqual(['minBytes'])
  })

  it('exposeEnumValues decides whether an issue holds the values', () => {
    const fields = { A: ['string', 'validator:"enum(gold,secret)"'] }
    expect(JSON.stringify(issuesOf(struct(fields), {}))).not.toContain('secret')
    expect(issuesOf(create({ exposeEnumValues: true }).struct(fields), {})).toMatchObject([
      { code: 'oneOf', params: { values: ['gold', 'secret'] }, message: expect.stringContaining('secret') },
    ])
  })

  it('exposeValidatorNames decides the default message, and the message tag wins over all', () => {
    const rules = {
      even: (n) => n % 2 === 0,
      over: { test: (n, param) => n > +param, message: 'over {param}' },
    }
    const fields = {
      A: ['int', 'validator:"even|over(4)"'],
      B: ['int', 'validator:"even|over(4)" message:"no"'],
    }
    const messages = (options) => messagesOf(create({ rules, ...options }).struct(fields), { A: 1, B: 1 })
    expect(messages({})).toEqual(['is invalid', 'over 4', 'no', 'no'])
    expect(messages({ exposeValidatorNames: true })).toEqual(['fails the rule even', 'over 4', 'no', 'no'])
  })

  it('onConflict decides what a taken name does', () => {
    const no = (n) => n === 0
    expect(() => create({ rules: { min: no } })).toThrow('already a validator named min')
    expect(() => create({ filters: { trim: no } })).toThrow('already a filter named trim')
    expect(() => create({ rules: { no } }).create({ rules: { no } })).toThrow('already a validator named no')
    const { tag } = create({ rules: { min: no }, onConflict: 'replace' })
    expect(codesOf(v.int().pipe(tag('min(1)')), 5)).toEqual(['min'])
  })

  it.each([
    [{ filterTagName: 'f' }, 'did you mean "filterTag"'],
    [{ onConflict: 'keep' }, 'throw or replace'],
    [{ rules: { 'a|b': () => true } }, 'cannot name a validator'],
    [{ filters: { x: 1 } }, 'must be a function'],
  ])('refuses %j', (options, words) => {
    expect(() => create(options)).toThrow(words)
  })
})
