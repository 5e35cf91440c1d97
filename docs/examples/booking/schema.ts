import * as v from 'tagpipe'

export interface Server {
  readonly isFree: (user: string) => Promise<boolean>
}

const Account = v.object({
  user: v.string().pipe(
    v.trim(),
    v.min(3),
    v.needsContext<Server>('the server'),
    v.checkAsync((user, { context }) => context.isFree(user), 'is taken'),
  ),
  password: v.string().pipe(v.min(8)),
  confirm: v.string().pipe(v.eqField('password', 'must match the password')),
})

const Stay = v.object({
  arrival: v.date(),
  departure: v.date().pipe(v.gtField('arrival')),
  purpose: v.literal('holiday', 'business'),
  company: v
    .optional(v.string())
    .pipe(v.requiredIf({ purpose: 'business' }, 'is needed for a business trip')),
  budget: v.optional(v.int().pipe(v.min(50))),
})

const Guest = v.object({
  name: v.string().pipe(v.trim(), v.required()),
  age: v.int().pipe(v.min(0), v.max(120)),
})

export const Booking = v.formValues(
  v.object({
    account: Account,
    stay: Stay,
    guests: v.array(Guest).pipe(v.min(1), v.eachUnique('name')),
    terms: v.boolean().pipe(v.eq(true, 'must be accepted')),
  }),
)

/** What the controls hold. */
export type Values = v.InputOf<typeof Booking>

/** What a submit gives. */
export type Booking = v.TypeOf<typeof Booking>
