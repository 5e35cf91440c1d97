import * as v from 'tagpipe'
import { KINDS, ROLES } from '../workloads.mjs'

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
  signup: v.object({
    id: v.string().pipe(v.uuid()),
    email: v.string().pipe(v.email()),
    name: v.string().pipe(v.min(2), v.max(50)),
    age: v.int().pipe(v.min(18), v.max(130)),
    password: v.string().pipe(v.min(8)),
    confirm: v.string().pipe(v.eqField('password')),
    role: v.literal(...ROLES),
    tags: v.array(v.string().pipe(v.min(1))).pipe(v.max(5)),
    kind: v.literal(...KINDS),
    vat: v.optional(v.string()).pipe(v.requiredIf({ kind: 'company' })),
  }),
  order: v.object({
    id: v.int(),
    lines: v
      .array(
        v.object({
          sku: v.string().pipe(v.min(3), v.max(32)),
          quantity: v.int().pipe(v.min(1)),
          price: v.number().pipe(v.min(0)),
        }),
      )
      .pipe(v.min(1)),
  }),
}

export const decoder = (schema) => schema.decode
export const issuesOf = (result) => (result._tag === 'Left' ? result.left : undefined)
