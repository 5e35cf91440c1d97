import * as S from 'sury'
import { KINDS, ROLES } from '../workloads.mjs'

export const schemas = {
  shape: S.schema({
    count: S.number,
    offset: S.number,
    ratio: S.number,
    title: S.string,
    body: S.string,
    active: S.boolean,
    owner: { name: S.string, rank: S.number, admin: S.boolean },
  }),
  signup: S.schema({
    id: S.uuid,
    email: S.email,
    name: S.string.with(S.minLength, 2).with(S.maxLength, 50),
    age: S.integer.with(S.gte, 18).with(S.lte, 130),
    password: S.string.with(S.minLength, 8),
    confirm: S.string,
    role: S.union(ROLES),
    tags: S.array(S.string.with(S.minLength, 1)).with(S.maxLength, 5),
    kind: S.union(KINDS),
    vat: S.optional(S.string),
  })
    .with(S.refine, (form) => form.confirm === form.password, { path: ['confirm'] })
    .with(S.refine, (form) => form.kind !== 'company' || Boolean(form.vat), { path: ['vat'] }),
  order: S.schema({
    id: S.integer,
    lines: S.array(
      S.schema({
        sku: S.string.with(S.minLength, 3).with(S.maxLength, 32),
        quantity: S.integer.with(S.gte, 1),
        price: S.number.with(S.gte, 0),
      }),
    ).with(S.minLength, 1),
  }),
}

export const stopsAtFirstIssue = true
export const decoder = (schema) => S.parseAsResult(schema)
export const issuesOf = (result) => (result.success ? undefined : [result.error])
