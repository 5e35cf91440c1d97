// Three applications, each written as its library's documentation would.

const tagpipe = (schema) => `
  import * as v from 'tagpipe'
  const Form = ${schema}
  export const check = (input) => Form.decode(input)`

const zodMini = (schema) => `
  import * as z from 'zod/mini'
  const Form = ${schema}
  export const check = (input) => Form.safeParse(input)`

const valibot = (schema) => `
  import * as v from 'valibot'
  const Form = ${schema}
  export const check = (input) => v.safeParse(Form, input)`

export const forms = {
  login: {
    tagpipe: tagpipe(`v.object({
      email: v.string().pipe(v.email()),
      name: v.string().pipe(v.trim(), v.min(2)),
      age: v.optional(v.int()),
    })`),
    'zod/mini': zodMini(`z.object({
      email: z.email(),
      name: z.string().check(z.trim(), z.minLength(2)),
      age: z.optional(z.int()),
    })`),
    valibot: valibot(`v.object({
      email: v.pipe(v.string(), v.email()),
      name: v.pipe(v.string(), v.trim(), v.minLength(2)),
      age: v.optional(v.pipe(v.number(), v.integer())),
    })`),
  },
  signup: {
    tagpipe: tagpipe(`v.object({
      email: v.string().pipe(v.email()),
      name: v.string().pipe(v.trim(), v.min(2)),
      age: v.optional(v.int()),
      password: v.string().pipe(v.min(8)),
      confirm: v.string().pipe(v.eqField('password')),
      kind: v.literal('person', 'company'),
      vat: v.optional(v.string()).pipe(v.requiredIf({ kind: 'company' })),
      tags: v.array(v.string()).pipe(v.max(5)),
    })`),
    'zod/mini': zodMini(`z.object({
      email: z.email(),
      name: z.string().check(z.trim(), z.minLength(2)),
      age: z.optional(z.int()),
      password: z.string().check(z.minLength(8)),
      confirm: z.string(),
      kind: z.enum(['person', 'company']),
      vat: z.optional(z.string()),
      tags: z.array(z.string()).check(z.maxLength(5)),
    }).check(
      z.refine((form) => form.confirm === form.password, { path: ['confirm'], error: 'must equal password' }),
      z.refine((form) => form.kind !== 'company' || Boolean(form.vat), { path: ['vat'], error: 'is required' }),
    )`),
    valibot: valibot(`v.pipe(
      v.object({
        email: v.pipe(v.string(), v.email()),
        name: v.pipe(v.string(), v.trim(), v.minLength(2)),
        age: v.optional(v.pipe(v.number(), v.integer())),
        password: v.pipe(v.string(), v.minLength(8)),
        confirm: v.string(),
        kind: v.picklist(['person', 'company']),
        vat: v.optional(v.string()),
        tags: v.pipe(v.array(v.string()), v.maxLength(5)),
      }),
      v.forward(v.partialCheck([['password'], ['confirm']], (form) => form.confirm === form.password, 'must equal password'), ['confirm']),
      v.forward(v.partialCheck([['kind'], ['vat']], (form) => form.kind !== 'company' || Boolean(form.vat), 'is required'), ['vat']),
    )`),
  },
  response: {
    tagpipe: tagpipe(`v.object({
      id: v.string().pipe(v.uuid()),
      link: v.string().pipe(v.url()),
      note: v.nullable(v.string()),
      meta: v.record(v.union(v.string(), v.number())),
      events: v.array(v.variant('type',
        v.object({ type: v.literal('click'), x: v.number() }),
        v.object({ type: v.literal('key'), key: v.string() }),
      )),
      page: v.int().pipe(v.withDefault(1)),
    })`),
    'zod/mini': zodMini(`z.object({
      id: z.uuid(),
      link: z.url(),
      note: z.nullable(z.string()),
      meta: z.record(z.string(), z.union([z.string(), z.number()])),
      events: z.array(z.discriminatedUnion('type', [
        z.object({ type: z.literal('click'), x: z.number() }),
        z.object({ type: z.literal('key'), key: z.string() }),
      ])),
      page: z._default(z.int(), 1),
    })`),
    valibot: valibot(`v.object({
      id: v.pipe(v.string(), v.uuid()),
      link: v.pipe(v.string(), v.url()),
      note: v.nullable(v.string()),
      meta: v.record(v.string(), v.union([v.string(), v.number()])),
      events: v.array(v.variant('type', [
        v.object({ type: v.literal('click'), x: v.number() }),
        v.object({ type: v.literal('key'), key: v.string() }),
      ])),
      page: v.optional(v.pipe(v.number(), v.integer()), 1),
    })`),
  },
}
