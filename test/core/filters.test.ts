import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test, vi } from 'vitest'
import * as v from 'tagpipe'
import { failures, issuesOf, valueOf } from './helpers.js'

test('text filters run in order, before the rules after them', () => {
  expect(valueOf(v.string().pipe(v.trim(), v.toUpperCase()), ' é\n')).toBe('É')
  expect(valueOf(v.optional(v.string()).pipe(v.toLowerCase()), undefined)).toBeUndefined()
  expect(failures(v.string().pipe(v.trim(), v.min(2)), 'a ')).toEqual(['min'])
  expect(valueOf(v.string().pipe(v.min(2), v.trim()), 'a ')).toBe('a')
  expect(valueOf(v.string().pipe(v.trim(), v.nullIfEmpty(), v.min(2)), ' ')).toBeNull()
})

describe('withDefault', () => {
  test('fills undefined only', () => {
    const size = v.nullable(v.int()).pipe(v.withDefault(20))
    expect([undefined, null, 0].map((input) => valueOf(size, input))).toEqual([20, null, 0])
  })

  test('is judged by later steps, and not by earlier ones', () => {
    expect(failures(v.int().pipe(v.min(1), v.withDefault(0)), undefined)).toEqual([])
    expect(failures(v.int().pipe(v.withDefault(0), v.min(1)), undefined)).toEqual(['min'])
    expect(
      valueOf(
        v.string().pipe(
          v.map((text) => text.length),
          v.withDefault(-1),
        ),
        undefined,
      ),
    ).toBe(-1)
  })

  test('shares nothing between outputs', () => {
    const schema = v.object({ tags: v.array(v.string()) }).pipe(v.withDefault({ tags: [] }))
    valueOf(schema, undefined).tags.push('a')
    expect(valueOf(schema, undefined)).toEqual({ tags: [] })
  })

  test('calls a function each time that it is needed', () => {
    let next = 0
    const ids = v.array(v.int().pipe(v.withDefault(() => ++next)))
    expect(valueOf(ids, [undefined, 9, undefined])).toEqual([1, 9, 2])
  })
})

describe('map and chain', () => {
  test('get only values that have passed, whatever errors are wanted', () => {
    const change = vi.fn((text: string) => text.length)
    const schema = v.string().pipe(v.min(2), v.map(change), v.min(3))
    for (const input of [1, 'a']) expect(failures(schema, input, { errors: 'all' })).toHaveLength(1)
    expect(change).not.toHaveBeenCalled()
    expect(valueOf(schema, 'abc')).toBe(3)
  })

  test('are skipped for the nil that a later optional allows', () => {
    expect(valueOf(v.optional(v.string().pipe(v.map((text) => text.length))), undefined)).toBeUndefined()
  })

  const refusing = (error: unknown) => issuesOf(v.int().pipe(v.chain(() => E.left(error))), 1)

  test.each<[unknown, string]>([
    ['is odd', 'is odd'],
    [Object.assign(new Error('is odd'), { code: 'ENOENT', path: '/tmp' }), 'is odd'],
    [{ message: 'is odd', code: 404, path: '/users', params: 'none', label: 1 }, 'is odd'],
    [undefined, 'is invalid'],
    [[], 'is invalid'],
  ])('a Left of %o is an issue', (error, message) => {
    expect(refusing(error)).toEqual([{ path: [], code: 'chain', params: expect.any(Object), message }])
  })

  test("another schema's issues continue the path", () => {
    const csv = v.string().pipe(
      v.map((text) => text.split(',')),
      v.chain(v.array(v.numberFromString()).decode),
    )
    expect(valueOf(csv, '1,2')).toEqual([1, 2])
    expect(failures(v.object({ ids: csv }), { ids: '1,x,y' })).toEqual(['ids.1:type', 'ids.2:type'])
  })

  test("a callback's exception propagates", () => {
    const broken = v.int().pipe(v.map(() => JSON.parse('{')))
    expect(() => v.union(broken, v.int()).decode(1)).toThrow(SyntaxError)
  })
})

test('brand changes no value', () => {
  expect(valueOf(v.string().pipe(v.brand('Id'), v.min(1)), 'a')).toBe('a')
})
