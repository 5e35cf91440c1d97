import * as v from 'tagpipe'
import { describe, expect, it } from 'vitest'

const issueAt = (...path: (string | number)[]): v.Issue => ({
  path,
  code: 'min',
  params: { min: 1 },
  message: 'is low',
})

describe('pointers', () => {
  // The keys, pointers and fragments of RFC 6901, sections 5 and 6.
  it.each([
    [[], '', '#'],
    [['foo', 0], '/foo/0', '#/foo/0'],
    [[''], '/', '#/'],
    [['a/b'], '/a~1b', '#/a~1b'],
    [['c%d'], '/c%d', '#/c%25d'],
    [['e^f'], '/e^f', '#/e%5Ef'],
    [['g|h'], '/g|h', '#/g%7Ch'],
    [['i\\j'], '/i\\j', '#/i%5Cj'],
    [['k"l'], '/k"l', '#/k%22l'],
    [[' '], '/ ', '#/%20'],
    [['m~n'], '/m~0n', '#/m~0n'],
  ])('%j is %j', (path, pointer, fragment) => {
    expect(v.jsonPointer(path)).toBe(pointer)
    expect(v.problemDetails([issueAt(...path)]).errors[0]?.pointer).toBe(fragment)
  })

  it('survive keys that a fragment cannot hold as they are', () => {
    expect(v.problemDetails([issueAt('#', '~1', '\ud800')]).errors[0]?.pointer).toBe('#/%23/~01/%EF%BF%BD')
  })
})

describe('problemDetails', () => {
  it('is about:blank with the phrase of its status', () => {
    expect(v.problemDetails([{ ...issueAt('age'), tag: 'gte' }])).toStrictEqual({
      type: 'about:blank',
      title: 'Unprocessable Content',
      status: 422,
      errors: [{ detail: 'is low', pointer: '#/age', code: 'min', params: { min: 1 }, tag: 'gte' }],
    })
    expect(v.problemDetails([], { status: 400 }).title).toBe('Bad Request')
  })

  it('takes the members that are the caller’s', () => {
    const own = {
      type: '/problems/invalid',
      title: 'Invalid order',
      status: 400,
      detail: 'See errors',
      instance: '/orders/7',
    }
    expect(v.problemDetails([], own)).toEqual({ ...own, errors: [] })
  })

  it('is sent with its status and media type', async () => {
    const response = v.problemResponse([issueAt('a')], { status: 400 })
    expect([response.status, response.headers.get('content-type')]).toEqual([400, 'application/problem+json'])
    expect(await response.json()).toMatchObject({ status: 400, errors: [{ pointer: '#/a' }] })
  })
})
