import { expect, it } from 'vitest'
import { entity, findDuplicates, unique } from 'tagpipe/entity'
import * as v from 'tagpipe'
import { brief, right } from './helpers.js'
import { examples, Street, User } from './models.js'

it('blames each later holder of a unique value, after filters, and no absent one', () => {
  const emails = ['a@example.com', undefined, 'A@example.com', undefined, 'a@example.com']
  const batch = right(v.array(User.create).decode(emails.map((email) => ({ name: 'x', email }))))
  const issue = { code: 'taken', params: { fields: ['email'] }, message: 'is already taken' }
  expect(findDuplicates(User, batch)).toEqual(
    [2, 4].map((position) => ({ path: [position, 'email'], ...issue })),
  )
})

it('checks street names within a city', () => {
  const batch = [1, 2, null, null, 1].map((city) => ({ name: 'ST', city }))
  expect(brief(findDuplicates(Street, batch))).toEqual(['4.name taken'])
})

it('compares by content, keeps the parts of a key apart, and skips a partial index', () => {
  const A = entity('A', {
    fields: { id: v.string(), at: v.date().pipe(unique()), a: v.string(), b: v.string() },
    indexes: [
      { fields: ['a', 'b'], unique: true },
      { fields: ['id'], unique: true },
      { fields: ['b'], unique: true, where: 'false' },
    ],
  })
  const batch = [
    { id: 'x', at: new Date(1), a: 'p,', b: 'q' },
    { id: 'y', at: new Date(1), a: 'p', b: ',q' },
    { id: 'x', at: new Date(2), a: 'r', b: 'q' },
  ]
  expect(brief(findDuplicates(A, batch))).toEqual(['1.at taken', '2.id taken'])
})

it('knows from a graph which targets can belong to one row only', () => {
  const cards = [1, 1].map((owner) => ({ number: '1', owner }))
  expect(brief(findDuplicates(examples.Card, cards))).toEqual(['1.owner taken'])
  const inputs = [
    [1, 1],
    [2, 1],
  ].map((ids) => ({ name: 'x', pets: ids, groups: ids }))
  const users = right(v.array(examples.User.create).decode(inputs))
  expect(brief(findDuplicates(examples.User, users))).toEqual(['1.pets.1 taken'])
})
