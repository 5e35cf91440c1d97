import * as v from 'tagpipe'

// zod's methods are steps in a pipe:
// z.string().trim().min(1) is v.string().pipe(v.trim(), v.min(1))
export const Signup = v.object({
  email: v.string().pipe(v.trim(), v.email()),
  password: v.string().pipe(v.min(8)),
  confirm: v.string().pipe(v.eqField('password')),
  kind: v.literal('person', 'company'),
  vat: v.optional(v.string()).pipe(v.requiredIf({ kind: 'company' })),
})

export type Signup = v.TypeOf<typeof Signup>
