import { describe, expect, test } from 'vitest'
import * as v from 'tagpipe'
import { struct } from 'tagpipe/go-playground'
import { outlineOf } from '../compiler/observe.js'
import { Random } from '../compiler/random.js'
import { specimen } from '../compiler/random-schemas.js'
import { asyncFailures, failures, nested } from './helpers.js'
import { workOf } from './work.js'

const list = <T>(length: number, item: (index: number) => T): T[] => Array.from({ length }, (_, i) => item(i))
const recordOf = (size: number) => Object.fromEntries(list(size, (i) => [`key${i}`, 1]))

/** How many times the work grows when the input grows four times. Quadratic work gives 16. */
async function growth(schema: v.Schema, inputOf: (size: number) => unknown, size = 300): Promise<number> {
  const decode = v.decodeAsync(schema)
  const workFor = (input: unknown) => workOf(decode(input, { maxIssues: Infinity }))
  // The first decode also builds the runners.
  await workFor(inputOf(size))
  return (await workFor(inputOf(4 * size))) / (size + (await workFor(inputOf(size))))
}

const LINEAR = 6

describe('items that read a large outer field', () => {
  const outer = (item: v.Schema) => v.object({ items: v.array(item), m: v.record(v.int()) } as never)
  const input = (size: number) => ({ items: list(size, () => ({})), m: recordOf(size) })
  const item = v.record(v.int())

  test.each<[string, unknown]>([
    ['lteField', v.lteField('m')],
    ['neField', v.neField('m')],
    ['requiredWith', v.excludedWithout('m', { empty: 'zeroOrEmpty' })],
    ['whenGiven', v.whenGiven({ fields: ['m'], empty: 'zeroOrEmpty' }, v.max(1))],
  ])('measure it once under %s', async (_name, step) => {
    expect(await growth(outer((step as v.Step)(item)), input)).toBeLessThan(LINEAR)
  })

  test.each([
    ['string', 'ltefield=M'],
    ['string', 'ltecsfield=M'],
    ['string', 'fieldexcludes=M'],
    ['string', 'required_if=M x'],
    ['map[string]int', 'required_if=M 0'],
    ['map[string]int', 'nefield=M'],
  ])('measure a %s once under dive,%s', async (type, tag) => {
    const schema: v.Schema = struct({ M: [type], Items: [`[]${type}`, `validate:"dive,${tag}"`] } as never)
    const tagged = (size: number) =>
      type === 'string'
        ? { M: 'm'.repeat(size), Items: list(size, () => '') }
        : { M: recordOf(size), Items: list(size, () => null) }
    expect(await growth(schema, tagged)).toBeLessThan(LINEAR)
  })

  test.each<[string, (size: number) => unknown]>([
    ['an object', recordOf],
    ['a short list', (size) => [recordOf(size)]],
    ['text', (size) => 'm'.repeat(size)],
  ])('write a RawMessage that holds %s once', async (_name, raw) => {
    const schema = struct({ M: ['json.RawMessage'], Items: ['[]int', 'validate:"dive,required_with=M"'] })
    expect(await growth(schema, (size) => ({ M: raw(size), Items: list(size, () => 1) }))).toBeLessThan(
      LINEAR,
    )
  })

  test('look through its issues once for a callback', async () => {
    const items = v.array(v.int().pipe(v.checkWith(['m'], () => true)))
    const schema = v.object({ m: v.array(v.int().pipe(v.min(1), v.oneOf([0, 1]))), items })
    const failing = (size: number) => ({ m: list(size, () => 0), items: list(size, () => 1) })
    expect(await growth(schema, failing)).toBeLessThan(LINEAR)
  })

  test('see a change between two decodes', () => {
    const schema = v.object({ m: v.unknown(), items: v.array(item.pipe(v.lteField('m'))) })
    const m: Record<string, number> = { a: 1 }
    expect(failures(schema, { m, items: [{ a: 1 }] })).toEqual([])
    delete m.a
    expect(failures(schema, { m, items: [{ a: 1 }] })).toEqual(['items.0:lteField'])
  })
})

test('checkFields that blames every row is linear, and keeps field order', async () => {
  const schema = v
    .object({ rows: v.array(v.int().pipe(v.min(1))), later: v.array(v.int()) })
    .pipe(v.checkFields(['rows'], ({ rows }) => [{}, ...rows.map((_, i) => ({ path: ['rows', i] }))]))
  const input = (size: number) => ({ rows: list(size, (i) => i % 2), later: list(size, () => 'x') })
  expect(await growth(schema, input)).toBeLessThan(LINEAR)
  expect(failures(schema, input(2))).toEqual([
    'rows.0:min',
    'rows.1:checkFields',
    'later.0:type',
    'later.1:type',
    'checkFields',
  ])
})

describe('unique', () => {
  const schema = v.array(v.unknown()).pipe(v.unique())

  test.each<[string, (index: number) => unknown]>([
    ['long texts of one length', (i) => `${i}`.padStart(17_000, 'x')],
    ['multiples of 2^64', (i) => BigInt(i) << 64n],
    ['objects that hold those', (i) => ({ n: BigInt(i) << 64n, text: `${i}`.padStart(17_000, 'x') })],
  ])('is linear on %s, and finds their repeats', async (_name, item) => {
    expect(await growth(schema, (size) => list(size, item), 50)).toBeLessThan(LINEAR)
    expect(failures(schema, [item(1), item(2), item(3)])).toEqual([])
    expect(failures(schema, [item(1), item(2), item(1)])).toEqual(['unique'])
  })
})

test.each(['left', 'right', 'both'])(
  'a recursive intersection of loose objects is linear: %s',
  async (side) => {
    const recursive = v.looseObject({ next: v.optional(v.lazy((): v.Schema => schema)) })
    const plain = v.looseObject({ id: v.int() })
    const schema: v.Schema = v.intersection(
      side === 'right' ? plain : recursive,
      side === 'left' ? plain : recursive,
    )
    const input = (depth: number) => nested(depth, (next) => ({ id: 1, next }), { id: 0, other: [1] })
    expect(await growth(schema, input, 100)).toBeLessThan(LINEAR)
    expect(schema.decode(input(5))).toEqual({ _tag: 'Right', right: input(5) })
  },
)

describe('an intersection whose sides both recur', () => {
  const side = () => v.object({ at: v.dateFromString(), next: v.optional(v.lazy((): v.Schema => schema)) })
  const schema: v.Schema = v.intersection(side(), side())
  const chain = (depth: number, at: unknown, last = at) =>
    nested(depth, (next) => ({ at, next }), { at: last })
  const text = '2024-02-29T12:00:00.000Z'

  test('reports a fault once, however deep it lies', () => {
    expect(failures(schema, chain(300, text, 1))).toEqual([`${'next.'.repeat(300)}at:type`])
  })

  test('encodes each level once', async () => {
    const encode = v.encode(schema)
    expect(await workOf(() => encode(chain(12, new Date(text))))).toBeLessThan(200)
    expect(encode(chain(300, new Date(text)))).toEqual(chain(300, text))
  })

  test('encodes a value anew after it has changed', () => {
    const [encode, value] = [v.encode(schema), { at: new Date(0) }]
    encode(value)
    value.at = new Date(text)
    expect(encode(value)).toEqual({ at: text })
  })
})

type Level = (next: v.Schema) => v.Schema

function recursion(level: Level): v.Schema {
  const schema: v.Schema = level(v.optional(v.lazy(() => schema)))
  return schema
}

const tagged =
  (n: v.Schema): Level =>
  (c) =>
    v.union(v.object({ t: v.literal('b'), n, c }), v.object({ t: v.literal('a'), n, c }))
const links = (depth: number, more = {}) => nested(depth, (c) => ({ t: 'a', n: 1, c, ...more }), undefined)

describe('async steps', () => {
  const passes = v.checkAsync(async () => true) as v.Step
  const n = v.int().pipe(passes)
  const checked = (fields: v.Fields): v.Schema => passes(v.object(fields as never))
  const loose = (c: v.Schema) => v.intersection(v.looseObject({ n, c }), v.looseObject({ t: v.string() }))

  test.each<[string, Level]>([
    ['in each option of a union', tagged(n)],
    ['on every object', (c) => checked({ n: v.int(), c })],
    ['before each level is decoded', (c) => v.object({ c: v.unknown().pipe(passes, v.into(c)) })],
    ['under a fallback', (c) => v.object({ n, t: v.int(), c }).pipe(v.fallback(null))],
    ['on an intersection', (c) => passes(v.intersection(v.object({ n, c }), v.object({ c })))],
    ['on an intersection of loose objects', (c) => passes(loose(c))],
    ['beside a rule that reads the next level', (c) => checked({ n: n.pipe(v.requiredWith('c')), c })],
    ['beside a rule that reads outwards', (c) => checked({ n: v.int().pipe(v.eqField('../n')), c })],
  ])('are linear in the depth of a recursion: %s', async (_name, level) => {
    const schema = v.object({ n: v.int(), c: recursion(level) })
    expect(await asyncFailures(schema, links(500))).toEqual([])
    expect(await growth(schema, links, 125)).toBeLessThan(LINEAR)
  })

  test('are linear on a tree with a twig at every level', async () => {
    const schema = recursion((c) => checked({ left: c, c, right: c }))
    const comb = (depth: number) => nested(depth, (c) => ({ left: { c: {} }, c, right: {} }), {})
    expect(await growth(schema, comb, 100)).toBeLessThan(LINEAR)
  })

  test('leave a long list alone while a recursion beside it waits', async () => {
    const schema = v.object({ items: v.array(n), c: recursion(tagged(n)) })
    const input = (size: number) => ({ items: list(20 * size, () => 1), c: links(size) })
    expect(await growth(schema, input, 100)).toBeLessThan(LINEAR)
  })

  test('all start in one pass, though each is in an option that has failed', async () => {
    let [open, most] = [0, 0]
    const counted = v.checkAsync(async () => ((most = Math.max(most, ++open)), await 0, open-- > 0))
    const schema = v.array(tagged(v.int().pipe(counted))(v.unknown()))
    expect(
      await asyncFailures(
        schema,
        list(30, () => links(1)),
        { maxIssues: 5 },
      ),
    ).toEqual([])
    expect(most).toBe(30)
  })
})

describe('encode', () => {
  const json = recursion((c) => v.union(v.number(), v.array(c), v.record(c)))
  const variant: Level = (c) => v.variant('t', v.object({ t: v.literal('a'), n: v.int(), c }))

  test.each<[string, v.Schema, (depth: number) => unknown]>([
    ['a union of objects', recursion(tagged(v.int())), links],
    ['a union whose values have a spare key', recursion(tagged(v.int())), (depth) => links(depth, { x: 1 })],
    ['a union that holds a variant', recursion((c) => v.union(v.string(), variant(c))), links],
    ['any JSON', json, (depth) => nested(depth / 2, (c) => [1, { c }], 1)],
    ['a union of codecs', recursion(tagged(v.numberFromString())), links],
    [
      'an intersection of loose objects',
      recursion((c) => v.intersection(v.looseObject({ c }), v.looseObject({ t: v.string() }))),
      links,
    ],
  ])('is linear in the depth of %s', async (_name, schema, valueOf) => {
    const encode = v.encode(schema)
    const workFor = (value: unknown) => workOf(() => encode(value))
    expect(schema.decode(encode(valueOf(400)))).toEqual({ _tag: 'Right', right: expect.anything() })
    expect((await workFor(valueOf(400))) / (await workFor(valueOf(100)))).toBeLessThan(LINEAR)
  })

  test('chooses an option anew after the value has changed', () => {
    const encode = v.encode(
      recursion((c) => v.union(v.object({ n: v.dateFromString(), c }), v.object({ n: v.int(), c }))),
    )
    const last: { n: unknown } = { n: 1 }
    const value = { n: 1, c: { n: 1, c: last } }
    expect(encode(value)).toEqual(value)
    last.n = new Date(0)
    expect(encode(value)).toEqual({ n: 1, c: { n: 1, c: { n: '1970-01-01T00:00:00.000Z' } } })
    last.n = 'x'
    expect(() => encode(value)).toThrow('fits no option')
  })
})

test.each<[string, v.Schema, unknown]>([
  ['numbers', v.int().pipe(v.min(0)), 1],
  ['objects', v.object({ id: v.int() }), { id: 1 }],
])(
  'a long list of %s that fails `max` keeps nothing for each item of an async `each`',
  async (_name, item, value) => {
    const decode = v.decodeAsync(v.array(item).pipe(v.max(100), v.each(v.checkAsync(async () => true))))
    expect(await decode(Array(101).fill(value))()).toMatchObject({ left: [{ code: 'max' }] })
    expect(await workOf(decode(Array(10_000).fill(value)))).toBeLessThan(100)
  },
)

test('items that are judged again in each async pass keep their verdicts', async () => {
  const items = v
    .array(v.int().pipe(v.lteField('most')))
    .pipe(v.max(100), v.each(v.checkAsync(async () => true)), v.map(String))
  const decode = v.decodeAsync(v.object({ most: v.int(), items }))
  expect(await decode({ most: 1, items: [1, 1] })()).toMatchObject({ right: { items: '1,1' } })
  expect(await decode({ most: 1, items: [1, 2] })()).toMatchObject({
    left: [{ path: ['items', 1], code: 'lteField' }],
  })
})

test('a rule in each item waits for the async field that it reads', async () => {
  const most = v.int().pipe(v.chainAsync(async (n: number) => v.int().decode(n + 1)))
  const decode = v.decodeAsync(v.object({ items: v.array(v.int().pipe(v.lteField('most'))), most }))
  expect(await decode({ most: 1, items: [2] })()).toMatchObject({ right: { most: 2, items: [2] } })
  expect(await decode({ most: 1, items: [3] })()).toMatchObject({
    left: [{ path: ['items', 0], code: 'lteField' }],
  })
})

test('work on random schemas grows as their input does', async () => {
  let measured = 0
  for (let seed = 0; seed < 120; seed++) {
    const random = new Random(seed)
    const workshop = {
      random,
      watched: <F>(callback: F) => callback,
      paths: ['text', 'record'],
      waits: seed % 4 === 0,
    }
    const item = specimen(workshop, random.below(3))
    const samples = list(10, item.input)
    const input = (size: number) => ({
      text: 'é'.repeat(4 * size),
      items: list(size, (i) => samples[i % samples.length]),
      record: recordOf(size),
    })
    try {
      const schema = v.object({
        text: v.string(),
        items: v.array(item.schema),
        record: v.record(v.int()),
      } as never)
      expect(await growth(schema, input, 100), outlineOf(item.schema.def)).toBeLessThan(LINEAR)
      measured++
    } catch (error) {
      if (!(error instanceof v.SchemaError)) throw error
    }
  }
  expect(measured).toBeGreaterThan(60)
})
