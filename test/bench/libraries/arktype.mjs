import { type } from 'arktype'
import { KINDS, ROLES } from '../workloads.mjs'

export const schemas = {
  shape: type({
    count: 'number',
    offset: 'number',
    ratio: 'number',
    title: 'string',
    body: 'string',
    active: 'boolean',
    owner: { name: 'string', rank: 'number', admin: 'boolean' },
  }),
  signup: type({
    id: 'string.uuid',
    email: 'string.email',
    name: '2 <= string <= 50',
    age: '18 <= number.integer <= 130',
    password: 'string >= 8',
    confirm: 'string',
    role: type.enumerated(...ROLES),
    tags: type('string >= 1').array().atMostLength(5),
    kind: type.enumerated(...KINDS),
    'vat?': 'string',
  }).narrow((form) => form.confirm === form.password && (form.kind !== 'company' || Boolean(form.vat))),
  order: type({
    id: 'number.integer',
    lines: type({ sku: '3 <= string <= 32', quantity: 'number.integer >= 1', price: 'number >= 0' })
      .array()
      .atLeastLength(1),
  }),
}

export const decoder = (schema) => schema
export const issuesOf = (result) => (result instanceof type.errors ? result.issues : undefined)
