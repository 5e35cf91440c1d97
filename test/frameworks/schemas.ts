import * as v from 'tagpipe'
import { struct } from 'tagpipe/go-playground'

export const Signup = v.object({
  email: v.string().pipe(v.trim(), v.toLowerCase(), v.email()),
  age: v.int().pipe(v.min(18)),
  tags: v.array(v.string().pipe(v.min(2))),
})

/** The same constraints, from Go tags. */
export const TaggedSignup = struct({
  Email: ['string', 'json:"email" validate:"required,email"'],
  Age: ['uint8', 'json:"age" validate:"gte=18"'],
  Tags: ['[]string', 'json:"tags" validate:"dive,min=2"'],
})

export const FreeName = v.object({
  name: v.string().pipe(v.checkAsync(async (name) => name !== 'root', 'is taken')),
})

export const BOTH = [
  ['written in code', Signup],
  ['from Go tags', TaggedSignup],
] as const

export const valid = { email: 'ann@example.com', age: 30, tags: ['go'] }
export const invalid = { email: 'ann@example.com', age: 9, tags: ['go', 'c'] }
