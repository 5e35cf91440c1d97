import * as t from 'io-ts'
import { KINDS, ROLES } from '../workloads.mjs'

// io-ts has no formats, so it gets short patterns.
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i
const EMAIL = /^[\w.+-]+@[a-z\d.-]+\.[a-z]{2,}$/i

const matching = (pattern) => t.refinement(t.string, (text) => pattern.test(text))
const sized = (type, min, max = Infinity) =>
  t.refinement(type, ({ length }) => length >= min && length <= max)
const integer = (min, max = Infinity) =>
  t.refinement(t.number, (n) => Number.isInteger(n) && n >= min && n <= max)
const oneOf = (names) => t.keyof(Object.fromEntries(names.map((name) => [name, null])))

export const schemas = {
  shape: t.strict({
    count: t.number,
    offset: t.number,
    ratio: t.number,
    title: t.string,
    body: t.string,
    active: t.boolean,
    owner: t.strict({ name: t.string, rank: t.number, admin: t.boolean }),
  }),
  signup: t.refinement(
    t.strict({
      id: matching(UUID),
      email: matching(EMAIL),
      name: sized(t.string, 2, 50),
      age: integer(18, 130),
      password: sized(t.string, 8),
      confirm: t.string,
      role: oneOf(ROLES),
      tags: sized(t.array(sized(t.string, 1)), 0, 5),
      kind: oneOf(KINDS),
      vat: t.union([t.undefined, t.string]),
    }),
    (form) => form.confirm === form.password && (form.kind !== 'company' || Boolean(form.vat)),
  ),
  order: t.strict({
    id: integer(-Infinity),
    lines: sized(
      t.array(
        t.strict({
          sku: sized(t.string, 3, 32),
          quantity: integer(1),
          price: t.refinement(t.number, (n) => n >= 0),
        }),
      ),
      1,
    ),
  }),
}

// PathReporter prints the whole type in each message, which takes far longer than decoding. This is the least that
// names the problem.
const worded = ({ context }) => ({ message: `must be ${context.at(-1).type.name}` })

export const decoder = (schema) => schema.decode
export const issuesOf = (result) => (result._tag === 'Left' ? result.left.map(worded) : undefined)
