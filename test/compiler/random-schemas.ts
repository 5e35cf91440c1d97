import * as v from 'tagpipe'
import type { Random } from './random.js'
import { KEYS, loose, randomStep, type Workshop } from './random-steps.js'

/** A schema, and a source of inputs that mostly have its shape. */
export interface Specimen {
  readonly schema: v.Schema
  readonly input: () => unknown
}

const TEXTS = ['', 'a', 'ab', ' a ', 'A', 'abc', '😀', '😀😀', 'a@b.co', '1']
const NUMBERS = [0, -0, 1, 2, 3, -1, 1.5, 300, 2 ** 53]
const STRAYS = [
  undefined,
  undefined,
  null,
  null,
  '',
  'a',
  0,
  1,
  2n,
  true,
  Number.NaN,
  [],
  {},
  [[['a']]],
  new Array(2),
  new Date(0),
]

function scalar(random: Random): Specimen {
  const from = (schema: v.Schema, inputs: readonly unknown[]): Specimen => ({
    schema,
    input: () => random.pick(inputs),
  })
  return random.run(
    () => from(v.string(), TEXTS),
    () => from(v.string(), TEXTS),
    () =>
      from(random.pick([v.number(), v.int(), loose.goFloat(random.pick(['float32', 'float64']))]), NUMBERS),
    () =>
      from(loose.goInt(random.pick(['int', 'uint8']), random.pick(['number', 'bigint', 'exact'])), [
        ...NUMBERS,
        2n,
      ]),
    () =>
      from(
        loose.literal(
          ...random.pick([
            ['a', 'ab'],
            [1, null],
            [true, undefined, 2n],
          ]),
        ),
        ['a', 'ab', 1, true, 2n],
      ),
    () =>
      random.run(
        () => from(v.boolean(), [true, false]),
        () => from(v.date(), [new Date(0), new Date(4e12)]),
        () => from(v.numberFromString(), TEXTS),
        () => from(v.json(v.array(v.int().pipe(v.min(1)))), ['[1]', '[0,""]', '[']),
        () => from(v.unknown(), STRAYS),
        () => from(random.pick([loose.goAny(), loose.goRawMessage()]), STRAYS),
      ),
  )
}

function object(workshop: Workshop, depth: number, tag?: string): Specimen {
  const { random } = workshop
  const keys = KEYS.filter(() => !random.oneIn(3))
  const outer = workshop.paths.filter(() => random.oneIn(2)).map((path) => `../${path}`)
  const paths = random.oneIn(3)
    ? []
    : [...keys, ...keys, ...outer, ...(random.oneIn(4) ? ['a.b', 'b.0'] : [])]
  const fields = keys.map((key) => [key, specimen({ ...workshop, paths }, depth - 1)] as const)
  const tagged = tag === undefined ? [] : [['tag', { schema: v.literal(tag), input: () => tag }] as const]
  const mapFields = (part: (field: Specimen) => unknown): object =>
    Object.fromEntries([...fields, ...tagged].map(([key, field]) => [key, part(field)]))
  const kind = random.pick([
    'object',
    'object',
    'strictObject',
    'looseObject',
    'goObject',
    'goObject',
  ] as const)
  return {
    schema: loose[kind](
      mapFields(({ schema }) => schema),
      { strict: random.oneIn(3), hidden: random.oneIn(4) ? keys.slice(-1) : [] },
    ),
    input: () => ({
      ...mapFields(({ input }) => input()),
      ...(random.oneIn(6) && { [random.pick(['A', 'z'])]: 'a' }),
    }),
  }
}

function recursive(workshop: Workshop, leaf: Specimen): Specimen {
  const { random, paths } = workshop
  const reading = (other: string, field: v.Schema): v.Schema =>
    withSteps({ ...workshop, paths: paths.includes('b') ? [other, '../b'] : [other] }, field)
  const self = v.lazy((): v.Schema => schema)
  const fields = () => [
    ['a', reading('b', v.array(self))],
    ['b', reading('a', leaf.schema)],
  ]
  const isUnion = random.oneIn(2)
  const schema = isUnion
    ? v.union(v.array(self), leaf.schema, random.pick([v.tuple(self, self), v.record(self)]))
    : loose.object(Object.fromEntries(random.oneIn(2) ? fields() : fields().reverse()))
  const input = (depth: number): unknown => {
    const items = depth === 0 ? [] : random.list(2, () => input(depth - 1))
    return !isUnion ? { a: items, b: leaf.input() } : items.length > 0 ? items : leaf.input()
  }
  return { schema, input: () => input(3) }
}

function container(workshop: Workshop, depth: number): Specimen {
  const { random } = workshop
  const child = (): Specimen => specimen(workshop, depth - 1)
  const over = (wrap: (item: v.Schema) => v.Schema, collect: (items: unknown[]) => unknown): Specimen => {
    const { schema, input } = child()
    return { schema: wrap(schema), input: () => collect(random.list(3, input)) }
  }
  const keyed = (items: unknown[]): [string, unknown][] =>
    items.map((item) => [random.pick([...TEXTS, '__proto__']), item])
  const either = (join: (a: v.Schema, b: v.Schema) => v.Schema, a: Specimen, b: Specimen): Specimen => ({
    schema: join(a.schema, b.schema),
    input: () => random.pick([a, b]).input(),
  })
  const phased = ({ schema, input }: Specimen): Specimen => ({
    schema: loose.rulesOf(schema)(withSteps(workshop, loose.withoutRules(schema))),
    input,
  })
  return random.run(
    () => object(workshop, depth),
    () => object(workshop, depth),
    () =>
      over(
        (item) => (random.oneIn(5) ? loose.goArray(2, item) : v.array(item)),
        (items) => items,
      ),
    () => phased(container(workshop, depth)),
    () =>
      random.run(
        () =>
          over(
            (item) => v.tuple(item, item),
            (items) => [items[0], items[1]],
          ),
        () => over(v.record, (items) => Object.fromEntries(keyed(items))),
        () =>
          over(
            (item) => v.record(v.string().pipe(v.trim(), v.min(1)), item),
            (items) => Object.fromEntries(keyed(items)),
          ),
        () => over(v.setOf, (items) => new Set(items)),
        () =>
          over(
            (item) => v.mapOf(v.string(), item),
            (items) => new Map(keyed(items)),
          ),
        () => over(loose.sealed, (items) => items[0]),
      ),
    () =>
      random.run(
        () => either(v.union, child(), child()),
        () => either(v.union, child(), child()),
        () => either(v.intersection, object(workshop, depth), object(workshop, depth)),
        () =>
          either(
            (a, b) => loose.variant('tag', a, b),
            object(workshop, depth, 'x'),
            object(workshop, depth, 'y'),
          ),
        () => recursive(workshop, specimen({ ...workshop, paths: [] }, 0)),
      ),
  )
}

/** Tries until the choices make a valid definition. */
function retrying<T>(attempt: () => T, otherwise: () => T): T {
  for (let tries = 0; tries < 6; tries++) {
    try {
      return attempt()
    } catch (error) {
      if (!(error instanceof v.SchemaError)) throw error
    }
  }
  return otherwise()
}

function withSteps(workshop: Workshop, base: v.Schema): v.Schema {
  let schema = base
  for (let left = workshop.random.below(4); left > 0; left--) {
    schema = retrying(
      () => randomStep(workshop)(schema),
      () => schema,
    )
  }
  return schema
}

export function specimen(workshop: Workshop, depth: number, isRoot = false): Specimen {
  const { random } = workshop
  const isScalar = depth <= 0 || (!isRoot && !random.oneIn(3))
  const { schema, input } = isScalar
    ? scalar(random)
    : retrying(
        () => container(workshop, depth),
        () => scalar(random),
      )
  return {
    schema: withSteps(workshop, schema),
    input: () => (random.oneIn(12) ? random.pick(STRAYS) : input()),
  }
}
