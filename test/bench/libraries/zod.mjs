import * as z from 'zod'
import { KINDS, ROLES } from '../workloads.mjs'

export const schemas = {
  shape: z.object({
    count: z.number(),
    offset: z.number(),
    ratio: z.number(),
    title: z.string(),
    body: z.string(),
    active: z.boolean(),
    owner: z.object({ name: z.string(), rank: z.number(), admin: z.boolean() }),
  }),
  signup: z
    .object({
      id: z.uuid(),
      email: z.email(),
      name: z.string().min(2).max(50),
      age: z.int().min(18).max(130),
      password: z.string().min(8),
      confirm: z.string(),
      role: z.enum(ROLES),
      tags: z.array(z.string().min(1)).max(5),
      kind: z.enum(KINDS),
      vat: z.string().optional(),
    })
    .refine((form) => form.confirm === form.password, { path: ['confirm'], error: 'must equal password' })
    .refine((form) => form.kind !== 'company' || Boolean(form.vat), { path: ['vat'], error: 'is required' }),
  order: z.object({
    id: z.int(),
    lines: z
      .array(z.object({ sku: z.string().min(3).max(32), quantity: z.int().min(1), price: z.number().min(0) }))
      .min(1),
  }),
}

export const decoder = (schema) => (input) => schema.safeParse(input)
export const issuesOf = (result) => (result.success ? undefined : result.error.issues)
