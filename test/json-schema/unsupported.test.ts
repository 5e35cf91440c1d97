import * as E from 'fp-ts/lib/Either.js'
import * as v from 'tagpipe'
import * as go from 'tagpipe/go'
import { type JsonSchemaOptions, toJsonSchema, UnsupportedError } from 'tagpipe/json-schema'
import { describe, expect, it, vi } from 'vitest'
import { validatorOf } from './ajv.js'

function leftOut(schema: v.Schema, options?: JsonSchemaOptions): string[] {
  const names: string[] = []
  toJsonSchema(schema, { ...options, unsupported: ({ name, path }) => names.push([...path, name].join(' ')) })
  return names
}

const even = v.check((n: number) => n % 2 === 0, { code: 'even' })

describe('what JSON Schema cannot express', () => {
  const Order = v.object({
    lines: v.array(v.object({ qty: v.number().pipe(v.min(1), even) })),
    email: v.string(),
    again: v.string().pipe(v.eqField('email')),
  })

  it('is one error that lists each by name and path', () => {
    expect(() => toJsonSchema(Order)).toThrow(UnsupportedError)
    expect(() => toJsonSchema(Order)).toThrow(
      /lines\[\*\]\.qty: even runs your own code\n {2}again: eqField compares two fields/,
    )
  })

  it('is left out on request, and nothing else is', () => {
    expect(leftOut(Order)).toEqual(['lines * qty even', 'again eqField'])
    const accepts = validatorOf(toJsonSchema(Order, { unsupported: 'omit' }))
    expect([3, 0].map((qty) => accepts({ lines: [{ qty }], email: 'a', again: 'b' }))).toEqual([true, false])
  })

  it.each<[string, v.Schema]>([
    ['date', v.date()],
    ['bigint', v.bigint()],
    ['set', v.setOf(v.string())],
    ['instanceOf', v.instanceOf(File)],
    ['json', v.json()],
    ['dateFromString', v.dateFromString()],
    ['url', v.string().pipe(v.url())],
    ['maxBytes', v.string().pipe(v.maxBytes(5))],
    ['pattern', v.string().pipe(v.pattern(/a/i))],
    ['pattern', v.string().pipe(v.pattern(new RegExp('\\_')))],
    ['email', v.string().pipe(v.toLowerCase(), v.email())],
    ['chain', v.string().pipe(v.chain(E.right))],
    ['checkAsync', v.string().pipe(v.checkAsync(async () => true))],
    ['unique', v.array(v.object({ a: v.string() })).pipe(v.unique())],
    ['gt', go.goTime().pipe(v.gt('now'))],
    ['checkFields', v.object({ a: v.string() }).pipe(v.checkFields(['a'], () => true))],
    ['ignoreIssues', v.object({ a: v.string().pipe(v.min(1)) }).pipe(go.ignoreIssues(() => true))],
    [
      'b when',
      v.object({ a: v.number(), b: v.string().pipe(v.when({ a: (n: number) => n > 1 }, v.min(1))) }),
    ],
  ])('%s', (name, schema) => expect(leftOut(schema)).toEqual([name]))

  it('on the output side is what map gives, and a rule before a filter', () => {
    const schema = v.object({ a: v.string().pipe(v.map(Number)), b: v.string().pipe(v.min(2), v.trim()) })
    expect(leftOut(schema)).toEqual([])
    expect(leftOut(schema, { side: 'output' })).toEqual(['a map', 'b min'])
  })

  it('never makes the result stricter, even under not', () => {
    const accepts = validatorOf(toJsonSchema(v.number().pipe(v.not(even)), { unsupported: 'omit' }))
    expect(accepts(3)).toBe(true)
  })

  it('is found without calling the user’s code', () => {
    const spy = vi.fn(() => true)
    const Inner = go.goObject({
      a: go.orZero(v.string()).pipe(v.check(spy)),
      b: v.boolean().pipe(v.withDefault(spy)),
    })
    expect(leftOut(go.goObject({ inner: go.orZero(Inner) }))).toEqual(['inner a check'])
    expect(spy).not.toHaveBeenCalled()
  })
})

describe('what the caller can supply', () => {
  it('keywords for a rule, which then also judges a zero value', () => {
    const schema = v.object({ n: go.orZero(v.number()).pipe(even) })
    const accepts = validatorOf(toJsonSchema(schema, { keywords: { even: { multipleOf: 2 } } }))
    expect([{}, { n: 2 }, { n: 3 }].map((value) => accepts(value))).toEqual([true, true, false])
  })

  it('keywords for a kind, or made from params', () => {
    const keywords = {
      instanceOf: { type: 'string', format: 'binary' },
      maxBytes: ({ maxBytes }: v.Issue['params']) => ({ maxLength: maxBytes }),
    }
    expect(
      toJsonSchema(v.tuple(v.instanceOf(File), v.string().pipe(v.maxBytes(9))), { keywords }).prefixItems,
    ).toEqual([keywords.instanceOf, { type: 'string', maxLength: 9 }])
  })

  it('that text is tidy already', () => {
    const Email = v.string().pipe(v.trim(), v.toLowerCase(), v.email())
    expect(toJsonSchema(Email, { filters: 'ignore' })).toMatchObject({ format: 'email' })
  })
})
