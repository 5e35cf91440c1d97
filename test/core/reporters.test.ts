import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as v from 'tagpipe'
import { issuesOf, seeded } from './helpers.js'

const Order = v.object({
  name: v.string().pipe(v.min(2), v.contains('x'), v.label('Full name')),
  lines: v.array(v.object({ sku: v.string() })).pipe(v.min(2)),
})
const issues = Object.freeze(issuesOf(Order, { name: 'a', lines: [{}] }, { errors: 'all' }))

test('report has a line for each issue', () => {
  expect(v.report(issues).split('\n')).toEqual([
    'Full name: must have at least 2 characters',
    'Full name: must contain "x"',
    'lines[0].sku: is required',
    'lines: must have at least 2 items',
  ])
  expect(v.report(issuesOf(Order, 1))).toBe('must be an object')
})

test('flatten goes by dotted path', () => {
  expect(v.flatten(issues)).toEqual({
    name: ['must have at least 2 characters', 'must contain "x"'],
    'lines.0.sku': ['is required'],
    lines: ['must have at least 2 items'],
  })
  expect(v.flatten(issuesOf(Order, 1))).toEqual({ '': ['must be an object'] })
})

test('tree nests as the input does', () => {
  expect(v.tree(issues).fields.lines).toEqual({
    messages: ['must have at least 2 items'],
    fields: { 0: { messages: [], fields: { sku: { messages: ['is required'], fields: {} } } } },
  })
})

test('formatPath quotes keys that could be misread', () => {
  expect(v.formatPath(['a', 0, 'b c', 'd.e', '1', '', 'é'])).toBe('a[0]["b c"]["d.e"]["1"][""].é')
})

test('a report keeps the joiners that a script spells with, and shows any other', () => {
  const reportOf = (label: string) => v.report(issuesOf(v.int().pipe(v.label(label)), ''))
  expect(reportOf('نام\u200cخانوادگی')).toBe('نام\u200cخانوادگی: must be an integer')
  expect(reportOf('क्\u200dष')).toBe('क्\u200dष: must be an integer')
  expect(reportOf('ad\u200cmin')).toBe('ad\\u{200c}min: must be an integer')
  expect(reportOf('نام\u200c')).toBe('نام\\u{200c}: must be an integer')
})

test('a key adds no line and no terminal escape to a report', () => {
  const nasty = fc.constantFrom(
    '\n',
    '\r',
    '\x1b[2J',
    '\x9b',
    '\x85',
    '\x7f',
    '\u2028',
    '\u202e',
    '\ud800',
    'a',
    '"',
  )
  fc.assert(
    fc.property(fc.string({ unit: nasty }), (key) => {
      expect(v.report(issuesOf(v.record(v.int()), { [key]: '' }))).toMatch(/^[ -~]+: must be an integer$/)
    }),
    seeded(200),
  )
})

test('a key is never read as a template', () => {
  const schema = v.record(v.int().pipe(v.min(1), v.message('below {min}')))
  expect(v.report(issuesOf(schema, { '{min} $& %s': 0 }))).toBe('["{min} $& %s"]: below 1')
})

test('__proto__ and constructor are keys like any other', () => {
  const input = JSON.parse('{"__proto__": {"polluted": ""}, "constructor": {"prototype": ""}, "toString": 1}')
  const found = issuesOf(v.record(v.record(v.int())), input)
  expect(Object.keys(v.tree(found).fields)).toEqual(['__proto__', 'constructor', 'toString'])
  expect(Object.keys(v.flatten(issuesOf(v.record(v.string()), input)))).toEqual(Object.keys(input))
  expect(Object.getPrototypeOf(v.tree(found).fields)).toBe(Object.prototype)
  expect(Object.keys(Object.prototype)).toEqual([])
})
