// The fields of ordinary schemas. Each has its source for every library, a valid input for each `i`, and `bad` inputs
// that break one rule each.

const WORDS =
  `id name title email status kind role count price amount note url code tags items owner address city
country phone active locale color size level score source target label group rank slug body page limit currency`.split(
    /\s+/,
  )
const VALUES =
  `draft open closed paid sent failed queued active paused admin editor viewer guest small medium large
red green blue click scroll submit`.split(/\s+/)

const quoted = (values) => values.map((value) => `'${value}'`).join(', ')
const list = (length, item) => Array.from({ length }, (_, i) => item(i))

export const between = (random, least, most) => least + random.below(most - least + 1)

function distinct(random, choices, count) {
  const left = [...choices]
  return list(count, () => left.splice(random.below(left.length), 1)[0])
}

export const someValues = (random, count) => distinct(random, VALUES, count)

const typed = (name, make, bad) => ({
  tagpipe: `v.${name}()`,
  valibot: `v.${name}()`,
  zod: `v.${name}()`,
  make,
  bad: [bad],
})

const text = () => typed('string', (i) => `some text ${i}`, 1)
const number = () => typed('number', (i) => i + 0.5, '1')
const boolean = () => typed('boolean', (i) => i % 2 === 0, 'yes')

function boundedText(random) {
  const [least, most] = [between(random, 1, 8), between(random, 30, 200)]
  return {
    tagpipe: `v.string().pipe(v.min(${least}), v.max(${most}))`,
    valibot: `v.pipe(v.string(), v.minLength(${least}), v.maxLength(${most}))`,
    zod: `v.string().min(${least}).max(${most})`,
    make: (i) => `Ada Number ${i}`,
    bad: ['x'.repeat(least - 1), 'x'.repeat(most + 1)],
  }
}

const trimmed = () => ({
  tagpipe: 'v.string().pipe(v.trim(), v.min(1))',
  valibot: 'v.pipe(v.string(), v.trim(), v.minLength(1))',
  zod: 'v.string().trim().min(1)',
  make: (i) => ` Title ${i} `,
  bad: ['  '],
})

const FORMATS = {
  email: (i) => `user.${i}@example.com`,
  url: (i) => `https://example.com/posts/${i}`,
  uuid: (i) => `3f2504e0-4f89-41d3-9a0c-${String(i).padStart(12, '0')}`,
}

function formatted(random) {
  const name = random.pick(['email', 'email', 'uuid', 'uuid', 'url'])
  return {
    tagpipe: `v.string().pipe(v.${name}())`,
    valibot: `v.pipe(v.string(), v.${name}())`,
    zod: `v.${name}()`,
    make: FORMATS[name],
    bad: ['x'],
  }
}

const slug = () => ({
  tagpipe: 'v.string().pipe(v.pattern(/^[a-z0-9-]+$/))',
  valibot: 'v.pipe(v.string(), v.regex(/^[a-z0-9-]+$/))',
  zod: 'v.string().regex(/^[a-z0-9-]+$/)',
  make: (i) => `a-slug-${i}`,
  bad: ['A'],
})

const int = () => ({
  tagpipe: 'v.int()',
  valibot: 'v.pipe(v.number(), v.integer())',
  zod: 'v.int()',
  make: (i) => i,
  bad: [1.5],
})

function boundedInt(random) {
  const [least, most] = [between(random, 0, 18), between(random, 100, 1000)]
  return {
    tagpipe: `v.int().pipe(v.min(${least}), v.max(${most}))`,
    valibot: `v.pipe(v.number(), v.integer(), v.minValue(${least}), v.maxValue(${most}))`,
    zod: `v.int().min(${least}).max(${most})`,
    make: (i) => least + (i % 60),
    bad: [least - 1, most + 1, least + 0.5],
  }
}

export const oneOf = (values) => ({
  tagpipe: `v.literal(${quoted(values)})`,
  valibot: values.length > 1 ? `v.picklist([${quoted(values)}])` : `v.literal(${quoted(values)})`,
  zod: values.length > 1 ? `v.enum([${quoted(values)}])` : `v.literal(${quoted(values)})`,
  make: (i) => values[i % values.length],
  bad: ['other'],
})

const choice = (random) => oneOf(someValues(random, random.pick([1, 2, 3, 3, 4, 6, 10])))

const SCALARS = [
  text,
  text,
  number,
  boolean,
  boundedText,
  trimmed,
  formatted,
  slug,
  int,
  boundedInt,
  choice,
  choice,
]
const PLAIN = [text, text, number, number, boolean, int, choice]

export const scalar = (random) => random.pick(SCALARS)(random)
/** A scalar that has no rule beyond its type. */
export const plain = (random) => random.pick(PLAIN)(random)

export function arrayOf(item, lengthOf, most) {
  const make = (i) => list(lengthOf(i), (j) => item.make(i + j))
  return {
    tagpipe: `v.array(${item.tagpipe})${most ? `.pipe(v.max(${most}))` : ''}`,
    valibot: most ? `v.pipe(v.array(${item.valibot}), v.maxLength(${most}))` : `v.array(${item.valibot})`,
    zod: `v.array(${item.zod})${most ? `.max(${most})` : ''}`,
    make,
    bad: [...item.bad.map((bad) => [bad]), ...(most ? [list(most + 1, item.make)] : [])],
  }
}

/** `fields` is a list of keys and their fields. */
export function objectOf(fields) {
  const source = (library) =>
    `v.object({ ${fields.map(([key, field]) => `${key}: ${field[library]}`).join(', ')} })`
  const make = (i) => Object.fromEntries(fields.map(([key, field]) => [key, field.make(i)]))
  return {
    tagpipe: source('tagpipe'),
    valibot: source('valibot'),
    zod: source('zod'),
    make,
    bad: fields.flatMap(([key, field]) => field.bad.map((bad) => ({ ...make(1), [key]: bad }))),
  }
}

export const someFields = (random, count, fieldOf) =>
  distinct(random, WORDS, count).map((key) => [key, fieldOf(random)])

/** One field in four is optional or nullable, and then is absent from every third input. */
export function maybe(random, field) {
  if (!random.oneIn(4)) return field
  const [name, absent] = random.oneIn(3) ? ['nullable', null] : ['optional', undefined]
  return {
    tagpipe: `v.${name}(${field.tagpipe})`,
    valibot: `v.${name}(${field.valibot})`,
    zod: `${field.zod}.${name}()`,
    make: (i) => (i % 3 === 0 ? absent : field.make(i)),
    bad: field.bad,
  }
}

/** Mostly a scalar, and otherwise a short array or a small object. */
export function anyField(random) {
  const small = () => objectOf(someFields(random, between(random, 2, 4), scalar))
  const short = (item) => arrayOf(item, (i) => 1 + (i % 3), random.pick([undefined, 5, 20]))
  const containers = [() => short(scalar(random)), () => short(scalar(random)), small, () => short(small())]
  return maybe(random, random.oneIn(4) ? random.pick(containers)() : scalar(random))
}
