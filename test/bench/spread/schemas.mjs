// Workloads that are drawn from a seed, so that no one schema decides a figure.
import { createHash } from 'node:crypto'
import {
  anyField,
  arrayOf,
  between,
  maybe,
  objectOf,
  oneOf,
  plain,
  scalar,
  someFields,
  someValues,
} from './fields.mjs'

function choicesOf(seed) {
  let drawn = 0
  const below = (limit) => createHash('sha256').update(`${seed} ${drawn++}`).digest().readUInt32BE() % limit
  return {
    below,
    oneIn: (chances) => below(chances) === 0,
    pick: (choices) => choices[below(choices.length)],
  }
}

const record = (random, least, most) => objectOf(someFields(random, between(random, least, most), anyField))

/** A list of 30 events. Their kinds come in no order. */
function events(random) {
  const tags = someValues(random, between(random, 2, 16))
  const fieldOf = random.pick([plain, plain, () => maybe(random, scalar(random))])
  const kinds = tags.map((tag) =>
    objectOf([['type', oneOf([tag])], ...someFields(random, between(random, 1, 5), fieldOf)]),
  )
  const order = Array.from({ length: 509 }, () => random.pick(kinds))
  const options = (library) => kinds.map((kind) => kind[library]).join(', ')
  const event = {
    tagpipe: `v.variant('type', ${options('tagpipe')})`,
    valibot: `v.variant('type', [${options('valibot')}])`,
    zod: `v.discriminatedUnion('type', [${options('zod')}])`,
    make: (i) => order[i % order.length].make(i),
    bad: kinds.flatMap(({ bad }) => bad),
  }
  return objectOf([['events', arrayOf(event, () => 30)]])
}

/** Every other form also has a confirmation, and a field that is required under a condition. */
function form(random, index) {
  if (index % 2 === 0) return record(random, 4, 14)
  const password = {
    tagpipe: 'v.string().pipe(v.min(8))',
    valibot: 'v.pipe(v.string(), v.minLength(8))',
    zod: 'v.string().min(8)',
    make: (i) => `correct horse ${i}`,
    bad: ['short'],
  }
  const confirm = {
    ...password,
    tagpipe: "v.string().pipe(v.eqField('password'))",
    valibot: 'v.string()',
    zod: 'v.string()',
  }
  const vat = {
    tagpipe: "v.optional(v.string()).pipe(v.requiredIf({ customer: 'company' }))",
    valibot: 'v.optional(v.string())',
    zod: 'v.string().optional()',
    make: (i) => (i % 2 === 1 ? `GB${i}` : undefined),
    bad: [undefined],
  }
  const linked = Object.entries({ password, confirm, customer: oneOf(['person', 'company']), vat })
  const object = objectOf([...someFields(random, between(random, 2, 10), anyField), ...linked])
  const rules = [
    ['password', 'confirm', '(form) => form.confirm === form.password'],
    ['customer', 'vat', "(form) => form.customer !== 'company' || Boolean(form.vat)"],
  ]
  const checks = rules.map(
    ([read, key, test]) => `v.forward(v.partialCheck([['${read}'], ['${key}']], ${test}), ['${key}'])`,
  )
  return {
    ...object,
    valibot: `v.pipe(${object.valibot}, ${checks.join(', ')})`,
    zod: object.zod + rules.map(([, key, test]) => `.refine(${test}, { path: ['${key}'] })`).join(''),
  }
}

const SCHEMAS = 11

/** How each family draws a schema, and the pairs of libraries that it compares. */
export const families = {
  define: {
    draw: (random) => record(random, 3, 12),
    pairs: [
      ['tagpipe', 'valibot'],
      ['interpreter', 'valibot'],
    ],
  },
  variants: {
    draw: events,
    pairs: [
      ['tagpipe', 'zod-compiled'],
      ['interpreter', 'valibot'],
    ],
  },
  forms: {
    draw: form,
    pairs: [
      ['tagpipe', 'zod-compiled'],
      ['interpreter', 'valibot'],
    ],
  },
}

export const workloadsIn = (family) => Array.from({ length: SCHEMAS }, (_, index) => `${family} ${index}`)

/** The schemas of a seed, by the name of their workload. */
export function spreadOf(seed) {
  const random = choicesOf(seed)
  return Object.fromEntries(
    Object.entries(families).flatMap(([family, { draw }]) =>
      workloadsIn(family).map((name, index) => [name, draw(random, index)]),
    ),
  )
}
