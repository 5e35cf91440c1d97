// Every input comes from JSON.parse, as a request's does, and no two in a workload are the same.

export const ROLES = ['admin', 'editor', 'viewer']
export const KINDS = ['person', 'company']

const INPUTS = 256
const NAMES = ['Ada', 'Grace', 'Linus', 'Margaret', 'Dennis', 'Barbara', 'Ken', 'Radia']

const hex = (seed, digits) =>
  (Math.imul(seed + 1, 0x9e3779b1) >>> 0).toString(16).padStart(8, '0').slice(0, digits)
const uuid = (i) =>
  `${hex(i, 8)}-${hex(i + 1, 4)}-4${hex(i + 2, 3)}-a${hex(i + 3, 3)}-${hex(i + 4, 8)}${hex(i + 5, 4)}`

const shape = (i) => ({
  count: i,
  offset: -i - 1,
  ratio: i + 0.5,
  title: `title ${i}`,
  body: `paragraph ${i} `.repeat(20),
  active: i % 2 === 0,
  owner: { name: NAMES[i % 8], rank: i * 3, admin: i % 3 === 0 },
})

const signup = (i) => ({
  id: uuid(i),
  email: `${NAMES[i % 8].toLowerCase()}.${i}@example.com`,
  name: `${NAMES[i % 8]} Number ${i}`,
  age: 18 + (i % 60),
  password: `correct horse battery ${i}`,
  confirm: `correct horse battery ${i}`,
  role: ROLES[i % 3],
  tags: ['news', 'offers', `team-${i}`].slice(i % 3),
  kind: KINDS[i % 2],
  ...(i % 2 === 1 && { vat: `GB${100_000_000 + i}` }),
})

const invalid = (i) => ({
  ...signup(i),
  id: `id-${i}`,
  email: `user${i}.example.com`,
  age: i % 18,
  role: 'owner',
})

const order = (lines) => (i) => ({
  id: i + 1,
  lines: Array.from({ length: lines }, (_, j) => ({
    sku: `SKU-${i}-${j}`,
    quantity: 1 + ((i + j) % 50),
    price: ((i * 7 + j * 13) % 10_000) / 100 + 0.25,
  })),
})

/** `schema` names the schema that a workload uses, and `issues` is how many each of its inputs has. */
export const workloads = {
  shape: { schema: 'shape', make: shape, count: INPUTS, issues: 0 },
  signup: { schema: 'signup', make: signup, count: INPUTS, issues: 0 },
  invalid: { schema: 'signup', make: invalid, count: INPUTS, issues: 4 },
  order: { schema: 'order', make: order(100), count: INPUTS, issues: 0 },
  'order × 10': { schema: 'order', make: order(1000), count: 26, issues: 0 },
  'order × 100': { schema: 'order', make: order(10_000), count: 3, issues: 0 },
  'order × 1,000': { schema: 'order', make: order(100_000), count: 2, issues: 0 },
  'order × 10,000': { schema: 'order', make: order(1_000_000), count: 1, issues: 0 },
}

export const textsOf = ({ make, count }) => Array.from({ length: count }, (_, i) => JSON.stringify(make(i)))

const withLine = (change) => ({ id: 1, lines: [{ sku: 'SKU-1', quantity: 1, price: 1, ...change }] })

/** Inputs that break one rule each. A library that accepts one of them is doing less work than the others. */
export const mustReject = {
  shape: [
    ...Object.keys(shape(1)).map((key) => ({ ...shape(1), [key]: [] })),
    ...Object.keys(shape(1).owner).map((key) => ({ ...shape(1), owner: { ...shape(1).owner, [key]: [] } })),
  ],
  signup: [
    { id: 'x' },
    { email: 'x' },
    { name: 'x' },
    { name: 'x'.repeat(51) },
    { age: 17 },
    { age: 131 },
    { age: 20.5 },
    { password: 'short', confirm: 'short' },
    { confirm: 'another password' },
    { role: 'x' },
    { tags: [''] },
    { tags: ['a', 'b', 'c', 'd', 'e', 'f'] },
    { kind: 'x' },
    { vat: undefined },
  ].map((change) => ({ ...signup(1), ...change })),
  order: [
    { id: 1.5, lines: withLine().lines },
    { id: 1, lines: [] },
    ...[{ sku: 'x' }, { sku: 'x'.repeat(33) }, { quantity: 0 }, { quantity: 1.5 }, { price: -1 }].map(
      withLine,
    ),
  ],
}
