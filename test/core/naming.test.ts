import { describe, expect, test } from 'vitest'
import * as v from 'tagpipe'
import { goObject } from 'tagpipe/go'
import { issuesOf } from './helpers.js'

describe('a cross-field message', () => {
  const kind = v.string().pipe(v.label('Account type'))
  const vat = v.optional(v.string())

  test('leaves out the way to an outer field', () => {
    const schema = v.object({
      kind: v.string(),
      tax: v.object({ vat: vat.pipe(v.requiredIf({ '../kind': 'firm' })) }),
    })
    const [issue] = issuesOf(schema, { kind: 'firm', tax: {} })
    expect(issue).toMatchObject({
      message: 'is required when kind is "firm"',
      params: { fields: ['../kind'] },
    })
    expect(issue!.params).not.toHaveProperty('labels')
  })

  test.each<[unknown, string | undefined, string]>([
    [v.eqField('kind'), 'x', 'must equal Account type'],
    [v.containsField('kind'), 'x', 'must contain Account type'],
    [v.requiredIf({ kind: 'firm' }), undefined, 'is required when Account type is "firm"'],
    [v.requiredWithAll('kind', 'land'), undefined, 'is required when Account type and land are given'],
  ])('calls a field by its label', (step, value, message) => {
    const schema = v.object({ vat: (step as v.Step)(vat), kind, land: v.string() })
    expect(issuesOf(schema, { vat: value, kind: 'firm', land: 'nl' })).toMatchObject([
      { message, params: { labels: { kind: 'Account type' } } },
    ])
  })

  test("stays as its author wrote it, and takes each object's own label", () => {
    const other = v.string().pipe(v.eqField('kind'))
    const input = { kind: 'a', other: 'b' }
    const messageOf = (schema: v.Schema) => issuesOf(schema, input)[0]!.message
    expect(messageOf(v.object({ kind, other: other.pipe(v.message('differs')) }))).toBe('differs')
    expect(messageOf(v.object({ kind, other }))).toBe('must equal Account type')
    expect(messageOf(v.object({ kind: v.string(), other }))).toBe('must equal kind')
  })
})

describe.each<[string, v.Schema]>([
  ['object', v.object({ a: v.optional(v.string()) })],
  ['an object that needs its field', v.object({ a: v.string() })],
  ['record', v.record(v.string())],
  ['variant', v.variant('a', v.object({ a: v.optional(v.literal('x')) }))],
  ['goObject', goObject({ a: v.optional(v.string()) })],
])('%s', (_name, schema) => {
  test.each([new Map([['a', 'x']]), new URLSearchParams('a=x'), new Headers({ a: 'x' }), new FormData()])(
    'says how to read what holds entries',
    (input) => {
      expect(issuesOf(schema, input)).toMatchObject([
        {
          path: [],
          code: 'type',
          params: { reason: 'entries' },
          message: expect.stringContaining('Object.fromEntries'),
        },
      ])
      expect(v.is(schema)(input)).toBe(false)
    },
  )

  test('reads an instance of another class, an iterable one too', () => {
    class Own {
      a = 'x';
      *[Symbol.iterator]() {}
    }
    expect(schema.decode(new Own())).toEqual({ _tag: 'Right', right: { a: 'x' } })
  })
})

test('names the reader of entries that suits the schema, in any language', async () => {
  const { de } = await import('tagpipe/locales/de')
  const messages = (schema) => {
    const issues = issuesOf(schema, new URLSearchParams('a=x'))
    return [issues[0].message, v.translate(de)(issues)[0].message]
  }
  for (const message of messages(v.object({}))) expect(message).toContain('form()')
  for (const message of messages(goObject({})))
    expect(message).toContain('X_query, X_request, requestParts()')
})
