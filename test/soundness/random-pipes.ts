import type { Random } from '../compiler/random.js'

// Pipes are printed without regard for their types. The type checker then says which of them are programs.

const BASES = [
  'v.string()',
  'v.string()',
  'v.optional(v.string())',
  'v.nullable(v.string())',
  'v.nullish(v.string())',
  "v.literal('us', ' nl', '')",
  'v.union(v.string(), v.int())',
  'v.unknown()',
  "v.templateLiteral('u', v.string())",
  'v.custom(isCountry)',
  'v.coerceInt()',
  'v.keyOf(v.object({ us: v.int(), x: v.int() }))',
  'v.numberFromString()',
  'v.dateFromNumber()',
  "v.preprocess((x) => x ?? 'us', v.string())",
]

const TEXT_STEPS = [
  'v.trim()',
  'v.toUpperCase()',
  'v.toLowerCase()',
  'v.nullIfEmpty()',
  'v.required()',
  'v.nonZero()',
  'v.min(2)',
  "v.oneOf('us', 'US', ' nl')",
  'v.omitEmpty()',
  "v.omitEmpty({ empty: 'nil' })",
  "v.withDefault('us')",
  'v.withDefault(null)',
  "v.withInputDefault('us')",
  "v.brand('Id')",
  'v.optional',
  'v.nullable',
  'v.check(isCountry, { narrows: true })',
  "v.into(v.optional(v.literal('us', 'US')))",
  "v.fallback('us')",
  'v.fallback(null)',
  'v.fallback(() => undefined)',
  'v.normalize()',
  'v.readonly()',
  "v.meta({ id: 'Id' })",
  'v.refine(isCountry)',
  'v.refine((x) => x != null)',
  "v.required('no')",
  "v.oneOf(['us', 'US'], () => 'no')",
  'v.needsContext<number>()',
]

/** Steps on an object whose field `us` takes text. */
const OBJECT_STEPS = [
  'v.readonly()',
  "v.withDefault({ us: 'us' })",
  "v.withInputDefault({ us: 'us' })",
  "v.fallback({ us: 'us' })",
]

export const TEXTS = ['us', 'us', 'US', ' nl', '', '', ' ', 'x', '2', undefined, null, 1]

/** Prints random schemas. Each callback is `(x) => seen(id, x)`, with an id of its own. */
export function pipePrinter(random: Random) {
  let lastId = 0
  const spy = (result: string): string => `(x) => (seen(${++lastId}, x), ${result})`
  const several = (print: () => string, most: number): string =>
    Array.from({ length: 1 + random.below(most) }, print).join(', ')

  const flatStep = (): string =>
    random.below(5) === 0 ? `v.${random.pick(['check', 'refine'])}(${spy('true')})` : random.pick(TEXT_STEPS)
  const inner = (): string => several(flatStep, 2)
  const step = (): string =>
    random.pick([
      ...Array<() => string>(9).fill(flatStep),
      () => `v.map(${spy('[x]')})`,
      () => `v.allOf(${inner()})`,
      () => `v.anyOf(${inner()})`,
      () => `v.on('a', ${inner()})`,
      () => `v.when({ flag: true }, ${inner()})`,
      () => `v.byType({ string: ${flatStep()} })`,
    ])()
  const text = (most: number): string => `${random.pick(BASES)}.pipe(${several(step, most)})`

  const objectStep = (): string =>
    random.below(3) === 0 ? `v.checkFields(['us'], ${spy('true')})` : random.pick(OBJECT_STEPS)
  const object = (depth: number): string =>
    depth === 0
      ? random.pick([
          () => `v.object({ us: ${text(1)} })`,
          () => `v.object({ us: v.string(), more: ${text(1)} }).pipe(${objectStep()})`,
          () => `v.objectWithRest({ us: v.string() }, ${text(1)})`,
          () => `v.exhaustiveRecord(v.literal('us', 'more'), ${text(1)})`,
        ])()
      : random.pick([
          (inside: string) => `v.partial(${inside})`,
          (inside: string) => `v.deepPartial(${inside})`,
          (inside: string) => `v.allRequired(${inside})`,
          // A rest keeps keys that the picked type does not list, which tsc forbids in a printed value.
          (inside: string) => (/WithRest|loose/.test(inside) ? inside : `v.pick(${inside}, ['us'])`),
          (inside: string) => `v.extend(${inside}, { more: ${text(1)} })`,
          (inside: string) => `v.merge(${inside}, v.object({ more: ${text(1)} }))`,
          (inside: string) => `v.merge(v.object({ more: ${text(1)} }), ${inside})`,
          (inside: string) => `v.${random.pick(['strict', 'loose', 'strip'])}(${inside})`,
          (inside: string) => `${inside}.pipe(${objectStep()})`,
        ])(object(depth - 1))

  const converting = (): string =>
    random.pick([
      () => text(2),
      () => 'v.numberFromString()',
      () => `v.option(${text(1)})`,
      () => "v.option(v.string()).pipe(v.withDefault(some('us')))",
    ])()
  const joined = (wrap: (side: string) => string): string =>
    `v.intersection(${['us', 'more'].map((key) => wrap(`v.looseObject({ ${key}: ${converting()} })`))})`

  const field = (): { source: string; input: () => unknown } => {
    const one = (): unknown => random.pick(TEXTS)
    const list = (): unknown[] => Array.from({ length: random.below(3) }, one)
    const keyed = (): unknown => (random.below(5) === 0 ? undefined : { us: one() })
    const pair = (): unknown => (random.below(2) === 0 ? keyed() : { us: one(), more: one() })
    const defaulted = "v.object({ us: v.string() }).pipe(v.withDefault({ us: 'x' }))"
    return random.pick([
      ...Array(6).fill(() => ({ source: text(4), input: one })),
      () => ({ source: `v.array(${text(1)}).pipe(v.each(${inner()}))`, input: list }),
      () => ({ source: `v.nonEmptyArray(${text(2)})`, input: list }),
      () => ({ source: `v.record(${text(1)}).pipe(v.each(${inner()}))`, input: keyed }),
      () => ({ source: `v.extend(${defaulted}, { more: ${text(1)} })`, input: keyed }),
      () => ({ source: `v.partial(v.object({ us: ${text(2)} }))`, input: keyed }),
      () => ({ source: `v.tupleOf([${text(1)}], ${text(1)})`, input: list }),
      ...Array(3).fill(() => ({ source: joined((side) => side), input: pair })),
      () => ({ source: joined((side) => `v.looseObject({ in: ${side} })`), input: () => ({ in: pair() }) }),
      () => ({
        source: `v.array(v.object({ us: ${text(1)} })).pipe(v.eachUnique('us'))`,
        input: () => [keyed(), keyed()],
      }),
      ...Array(4).fill(() => ({ source: object(random.below(3)), input: pair })),
    ])()
  }

  return () => {
    const { source, input } = field()
    return {
      source: `v.object({ a: ${source}, flag: v.boolean() }).pipe(v.checkFields(['a'], ${spy('true')}))`,
      input: () => ({ a: input(), flag: random.below(3) > 0 }),
    }
  }
}
