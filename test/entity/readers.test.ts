import { describe, expect, it } from 'vitest'
import { tag } from 'tagpipe/go-playground'
import { toJsonSchema } from 'tagpipe/json-schema'
import { against, entity, immutable, sensitive } from 'tagpipe/entity'
import { goInt } from 'tagpipe/go'
import * as v from 'tagpipe'
import { issuesOf, right } from './helpers.js'

describe('fields with tags', () => {
  const Order = entity('Order', {
    fields: {
      code: v.string().pipe(tag('required,alphanum,max=8')),
      email: v.optional(v.string()).pipe(tag('omitempty,email')),
      gifts: goInt('uint8'),
      note: v.string().pipe(tag('required_with=gifts')),
      tags: v.optional(v.array(v.string()).pipe(tag('max=2,dive,min=2'))),
    },
  })
  const row = { id: 1, code: 'a', gifts: 0, note: '' }
  const tags = (patch: object): unknown[] => {
    const result = Order.update.decode(patch, against(row))
    return result._tag === 'Left' ? result.left.map((issue) => `${issue.path.join('.')} ${issue.tag}`) : []
  }

  it('judge what is given, and leave the rest alone', () => {
    expect(issuesOf(Order.create.decode(row))).toEqual([])
    expect(right(Order.update.decode({ email: null }))).toStrictEqual({ email: null })
    expect(tags({ code: '', email: 'x', tags: ['a'] })).toEqual([
      'code required',
      'email email',
      'tags.0 min',
    ])
  })

  it("keep Go's idea of a zero value for the fields that they read", () => {
    expect([tags({ gifts: 0 }), tags({ note: '' })]).toEqual([[], []])
    expect(tags({ gifts: 1 })).toEqual(['note required_with'])
  })
})

it('describes all three schemas as JSON Schema', () => {
  const User = entity('User', {
    fields: {
      handle: v.string().pipe(immutable()),
      password: v.string().pipe(v.min(8), sensitive()),
      bio: v.optional(v.string()),
    },
  })
  expect(toJsonSchema(User.create)).toMatchObject({
    required: ['handle', 'password'],
    properties: { password: { type: 'string', minLength: 8 } },
  })
  const patch = toJsonSchema(User.update)
  expect(patch).not.toHaveProperty('required')
  expect(patch).toMatchObject({ properties: { bio: { type: ['string', 'null'] } } })
  expect(toJsonSchema(v.omit(User.row, ['password']))).toMatchObject({ required: ['id', 'handle'] })
})
