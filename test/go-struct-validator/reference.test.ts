// The examples of go-struct-validator's documentation, in its order.
import { expect, it } from 'vitest'
import { create, fieldErrors, struct } from 'tagpipe/go-struct-validator'
import { failuresOf, issuesOf, messagesOf, outputOf } from '../dialects/outcome.js'

const custom = create({
  rules: { dotcom: { test: (text) => text.endsWith('.com'), message: 'only .com domains are allowed' } },
  filters: { upper: (text) => text.toUpperCase(), square: (n) => n * n },
})

it('validates and filters Person', () => {
  const Person = custom.struct({
    Id: ['int', 'validator:"min(1000)" trigger:"update,delete"'],
    Age: ['int', 'validator:"min(18)|max(65)"'],
    Name: ['string', 'validator:"max(20)" filter:"upper"'],
  })
  const person = { Age: 20, Name: 'Bames Jond' }
  expect(outputOf(Person, person)).toEqual({ Id: 0, Age: 20, Name: 'BAMES JOND' })
  for (const trigger of ['update', 'delete'])
    expect(failuresOf(Person, person, { trigger })).toEqual(['Id:min'])
  expect(failuresOf(Person, { Age: 66, Name: 'x'.repeat(21) })).toEqual(['Age:max', 'Name:maxBytes'])
})

it('runs the sample validator, which takes nil for an optional value', () => {
  const Site = custom.struct({ Host: ['*string', 'validator:"dotcom"'] })
  expect(messagesOf(Site, { Host: 'example.org' })).toEqual(['only .com domains are allowed'])
  expect(messagesOf(Site, { Host: 'example.com' })).toEqual([])
  expect(messagesOf(Site, {})).toEqual([])
})

it('runs the sample filters, on values and on pointers', () => {
  const T = custom.struct({ A: ['int', 'filter:"square"'], B: ['*int', 'filter:"square"'] })
  expect(outputOf(T, { A: 3, B: 4 })).toEqual({ A: 9, B: 16 })
  expect(outputOf(T, {})).toEqual({ A: 0, B: null })
})

// The example spells the key `validate`, which the library reads only when told to.
it.each([struct, create({ tagName: 'validate' }).struct])(
  'passes a zero value under allow_zero',
  (struct) => {
    const MyStruct = struct({ Foo: ['*string', 'validate:"min(5)|max(50)" flags:"allow_zero"'] })
    expect(failuresOf(MyStruct, {})).toEqual([])
    expect(failuresOf(MyStruct, { Foo: '' })).toEqual([])
  },
)

it('validates ResourceRequest selectively', () => {
  const ResourceRequest = struct({
    ResourceId: ['string', 'validator:"uuidv4" trigger:"update,delete"'],
    ResourceName: ['string', 'validator:"min(3)|max(50)"'],
  })
  expect(failuresOf(ResourceRequest, {}, { trigger: 'create' })).toEqual(['ResourceName:minBytes'])
  expect(failuresOf(ResourceRequest, {}, { trigger: 'update' })).toEqual([
    'ResourceId:uuid',
    'ResourceName:minBytes',
  ])
})

it('reports labels and messages', () => {
  const Person = custom.struct({
    Age: ['int', `validator:"min(18)|max(65)" message:"You're too young or too old for this"`],
    Name: [
      'string',
      'validator:"min(20)" filter:"upper" message:"Your name is too long" label:"Candidate name"',
    ],
  })
  expect(fieldErrors(Person)(issuesOf(Person, { Age: 16, Name: 'Bames Jond' }))).toEqual([
    { field: 'Age', message: "You're too young or too old for this" },
    { field: 'Candidate name', message: 'Your name is too long' },
  ])
})

it('always evaluates a field whose trigger is all', () => {
  const UserRequest = struct({
    Id: ['int', 'validator:"min(100)" trigger:"update"'],
    Age: ['int', 'validator:"min(10)" trigger:"all"'],
  })
  for (const trigger of [undefined, 'all', 'create'])
    expect(failuresOf(UserRequest, {}, { trigger })).toEqual(['Age:min'])
  expect(failuresOf(UserRequest, {}, { trigger: 'update' })).toEqual(['Id:min', 'Age:min'])
})
