import * as v from 'valibot'
import { KINDS, ROLES } from '../workloads.mjs'

const across = (paths, test, blamed) => v.forward(v.partialCheck(paths, test, 'is invalid'), [blamed])

export const schemas = {
  shape: v.object({
    count: v.number(),
    offset: v.number(),
    ratio: v.number(),
    title: v.string(),
    body: v.string(),
    active: v.boolean(),
    owner: v.object({ name: v.string(), rank: v.number(), admin: v.boolean() }),
  }),
  signup: v.pipe(
    v.object({
      id: v.pipe(v.string(), v.uuid()),
      email: v.pipe(v.string(), v.email()),
      name: v.pipe(v.string(), v.minLength(2), v.maxLength(50)),
      age: v.pipe(v.number(), v.integer(), v.minValue(18), v.maxValue(130)),
      password: v.pipe(v.string(), v.minLength(8)),
      confirm: v.string(),
      role: v.picklist(ROLES),
      tags: v.pipe(v.array(v.pipe(v.string(), v.minLength(1))), v.maxLength(5)),
      kind: v.picklist(KINDS),
      vat: v.optional(v.string()),
    }),
    across([['password'], ['confirm']], (form) => form.confirm === form.password, 'confirm'),
    across([['kind'], ['vat']], (form) => form.kind !== 'company' || Boolean(form.vat), 'vat'),
  ),
  order: v.object({
    id: v.pipe(v.number(), v.integer()),
    lines: v.pipe(
      v.array(
        v.object({
          sku: v.pipe(v.string(), v.minLength(3), v.maxLength(32)),
          quantity: v.pipe(v.number(), v.integer(), v.minValue(1)),
          price: v.pipe(v.number(), v.minValue(0)),
        }),
      ),
      v.minLength(1),
    ),
  }),
}

export const decoder = (schema) => (input) => v.safeParse(schema, input)
export const issuesOf = (result) => result.issues
