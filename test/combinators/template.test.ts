import fc from 'fast-check'
import * as v from 'tagpipe'
import { toJsonSchema } from 'tagpipe/json-schema'
import { expect, it, vi } from 'vitest'
import { budget, failures, messages, seeded } from '../core/helpers.js'

const Size = v.templateLiteral(v.number(), v.literal('px', 'em'))

it.each<[string, v.Schema, string[], unknown[]]>([
  ['a number and a unit', Size, ['1px', '-0.5em'], ['px', '1', '01px', '1.px', '1e3px', '1px\n', 1]],
  [
    'a list of parts',
    v.templateLiteral(['a.', v.int()]),
    ['a.0', 'a.9007199254740991'],
    ['ax0', 'a.1.5', 'a.9007199254740992'],
  ],
  [
    'rules',
    v.templateLiteral(v.string().pipe(v.email()), ':', v.int().pipe(v.max(9))),
    ['a@b.co:9'],
    ['a@b.co:10', 'a:1'],
  ],
  [
    'a cut that only the rules find',
    v.templateLiteral(v.string().pipe(v.len(3)), '-', v.string()),
    ['a-b-c', 'abc-'],
    ['a-bc'],
  ],
  [
    'absent parts',
    v.templateLiteral('a', v.optional(v.literal('b')), v.nullable(v.boolean())),
    ['abtrue', 'anull'],
    ['ab', 'aundefinedtrue'],
  ],
  [
    'a template in a template',
    v.templateLiteral(Size, ' ', v.union(Size, v.literal('auto'))),
    ['1px 2em', '1px auto'],
    ['1px', '1px 2'],
  ],
  ['listed numbers', v.templateLiteral('v', v.int().pipe(v.oneOf(1, 2))), ['v1'], ['v01', 'v3']],
  [
    'a bigint',
    v.templateLiteral(v.bigint().pipe(v.gt(2n ** 53n)), 'n'),
    ['9007199254740993n'],
    ['9007199254740992n'],
  ],
])('%s', (_, schema, good, bad) => expect([...good, ...bad].filter(v.is(schema))).toEqual(good))

it('shows its form, and keeps other text from callbacks', () => {
  expect(messages(v.templateLiteral('id_', v.string().pipe(v.uuid()), '/', Size), '')).toEqual([
    'must have the form id_<uuid>/<number><px|em>',
  ])
  const spy = vi.fn(() => true)
  expect(failures(v.object({ a: Size }).pipe(v.checkFields(['a'], spy)), { a: '' })).toEqual([
    'a:templateLiteral',
  ])
  expect(spy).not.toHaveBeenCalled()
})

it('refuses a part that it cannot judge', () => {
  expect(() => v.templateLiteral(v.string().pipe(v.trim()))).toThrow('not trim')
  const checked = v.literal('a', 'b').pipe(v.check((text) => text === 'a'))
  expect(() => v.templateLiteral(v.union(checked, v.literal('c')))).toThrow('list the values')
  expect(() => v.templateLiteral(v.date() as never)).toThrow('not date')
})

it('has the verdict of its pattern', () => {
  const part = fc.constantFrom<v.TemplatePart>(
    'a',
    '-',
    '1',
    v.string(),
    v.int(),
    v.number(),
    v.optional(v.literal('a', 'a-')),
  )
  const text = fc.string({ unit: fc.constantFrom(...'a-10.'), maxLength: 7 })
  const agrees = (parts: v.TemplatePart[], texts: string[]) => {
    const schema = v.templateLiteral(parts)
    const pattern = new RegExp(toJsonSchema(schema).pattern as string, 'u')
    expect(texts.filter(v.is(schema))).toEqual(texts.filter((each) => pattern.test(each)))
  }
  fc.assert(
    fc.property(fc.array(part, { minLength: 1, maxLength: 4 }), fc.array(text, { minLength: 40 }), agrees),
    seeded(200),
  )
})

it('takes long text, and bounds the work on text that can be cut in very many ways', () => {
  const long = '-'.repeat(100_000)
  const Free = v.templateLiteral(v.string(), '-', v.string(), '-', v.string(), '!')
  expect([long, `${long}!`].map(v.is(Free))).toEqual([false, true])
  const spend = budget(20_000)
  const picky = v.string().pipe(v.check(() => !spend()))
  expect(v.is(v.templateLiteral(v.string(), '-', picky, '-', v.string()))(long)).toBe(false)
})
