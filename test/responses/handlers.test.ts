import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { looseness, misread, RECORD, serviceResponses, textsIn } from './samples.js'

const responses = await serviceResponses()
const texts = textsIn(readFileSync(RECORD, 'utf8'))

it('finds each handler whose answers are recorded', () => {
  expect([...responses.keys()].sort()).toEqual(
    [...texts.keys()].filter((name) => name.startsWith('/')).sort(),
  )
})

describe('what a handler sends', () => {
  it.each([...responses])('is accepted for %s', (path, response) => {
    expect(misread(response, texts.get(path)!)).toEqual([])
  })

  it.each([
    '/constants',
    '/calls',
    '/methods',
    '/keys',
    '/appended',
    '/nested',
    '/empty',
    '/paged',
    '/later',
    '/address',
    '/maybe',
  ])('is typed for %s', (path) => expect(responses.get(path)!.kind).toBe('typed'))

  it.each(['/calls', '/keys', '/address', '/appended', '/made'])(
    'takes no other kind of value for %s',
    (path) => {
      expect(looseness(responses.get(path)!, texts.get(path)!, /^$/)).toEqual([])
    },
  )
})
