import * as E from 'fp-ts/lib/Either.js'
import fc from 'fast-check'
import * as v from 'tagpipe'
import { untyped } from './helpers.js'

/** Values that look like one thing and are another. None runs code of its own, as a getter or a proxy would. */
const impostors = (): unknown[] => [
  ...[Date, Set, Map, Uint8Array, Array].map(({ prototype }) => Object.create(prototype)),
  Object.assign(new Date(0), { valueOf: null, getTime: null, toString: null }),
  Object.assign(new Set([1]), { values: null }),
  Object.assign([1], { values: null, entries: null }),
  Object.create(null),
  JSON.parse('{"__proto__": {"a": 1}, "constructor": null, "toString": 1, "length": 9}'),
  new Date(NaN),
  new Array(2 ** 32 - 1),
  NaN,
  Infinity,
  '\ud800',
  Symbol.iterator,
  Math.max,
]

export const anything = fc.anything({
  withBigInt: true,
  withBoxedValues: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withNullPrototype: true,
  withSparseArray: true,
  withTypedArray: true,
  maxDepth: 2,
  maxKeys: 3,
  key: fc.constantFrom('a', 'b', 'c', '__proto__', 'constructor'),
  values: [fc.constantFrom(...impostors()), fc.constantFrom(undefined, null, '', 'ab', 0, 1.5, true)],
})

/** The user's functions in a random schema, so that one recipe can be built sync and async. */
export interface Callbacks {
  check(predicate: (value: unknown) => boolean): unknown
  chain(change: (value: unknown) => E.Either<string, unknown>): unknown
}

export const syncCallbacks: Callbacks = { check: v.check, chain: v.chain }

/** A random schema, with inputs that mostly fit it. */
export interface Sample {
  readonly build: (callbacks: Callbacks) => v.Schema
  readonly inputs: fc.Arbitrary<unknown>
}

type StepOf = (callbacks: Callbacks) => unknown

const isOdd = (value: unknown): boolean => (typeof value === 'number' ? value % 2 === 1 : value !== 'ab')

const ownSteps: StepOf[] = [
  ({ check }) => check(isOdd),
  ({ check }) => check(() => true),
  ({ chain }) => chain((value) => (isOdd(value) ? E.right(value) : E.left('is even'))),
  ({ chain }) => chain(() => E.right({ a: 1 })),
  ({ check }) => v.anyOf(v.check(isOdd), untyped(check(() => false))),
  ({ check }) => v.not(untyped(check(isOdd))),
  ({ check }) => v.each(untyped(check(isOdd))),
  ...[
    v.check(isOdd),
    v.min(1),
    v.max(2),
    v.gt(new Date(0)),
    v.unique(),
    v.oneOf(1, 'ab'),
    v.ne(new Date(0)),
  ].map((step) => () => step),
  ...[
    v.required(),
    v.nonZero(),
    v.required({ empty: 'zeroOrEmpty' }),
    v.omitEmpty(),
    v.trim(),
    v.maxBytes(1),
  ].map((step) => () => step),
  ...[v.multipleOf(0.5), v.withDefault(1), v.optional, v.nullable, v.label('L')].map((step) => () => step),
]

const fieldSteps = (path: string): StepOf[] => [
  () => v.eqField(path),
  () => v.gtField(path),
  () => v.requiredWith(path),
  () => v.excludedUnless({ [path]: 1 }),
  ({ check }) => v.when({ [path]: isOdd }, untyped(check(isOdd))),
]

/** The step, unless it is a mistake on this schema. */
function tolerant(schema: v.Schema, step: unknown): v.Schema {
  try {
    return untyped(step)(schema)
  } catch (error) {
    if (error instanceof v.SchemaError) return schema
    throw error
  }
}

const withSteps = (base: fc.Arbitrary<Sample>, steps: StepOf[]): fc.Arbitrary<Sample> =>
  fc
    .tuple(base, fc.array(fc.constantFrom(...steps), { maxLength: 2 }))
    .map(([{ build, inputs }, chosen]) => ({
      build: (callbacks) =>
        chosen.reduce((schema, step) => tolerant(schema, step(callbacks)), build(callbacks)),
      inputs: fc.oneof({ arbitrary: inputs, weight: 9 }, { arbitrary: anything, weight: 1 }),
    }))

const leaves = fc.constantFrom<Sample>(
  { build: v.int, inputs: fc.nat(3) },
  { build: v.int, inputs: fc.nat(1) },
  { build: v.string, inputs: fc.constantFrom('', 'a', ' a', 'ab') },
  { build: () => v.numberFromString(), inputs: fc.constantFrom('1', '2', '1,5') },
  { build: v.unknown, inputs: anything },
  { build: () => v.union(v.date(), v.bytes(), v.dateFromString(), v.json()), inputs: anything },
)

function objects(inner: fc.Arbitrary<Sample>, paths: string[]): fc.Arbitrary<Sample> {
  const field = withSteps(inner, [...ownSteps, ...paths.flatMap(fieldSteps)])
  const kinds = fc.constantFrom(v.object, v.strictObject, v.looseObject)
  return fc.tuple(field, field, field, kinds, fc.boolean()).map(([a, b, c, kind, isChecked]) => ({
    build(callbacks) {
      // Behind lazy, a field's type is unknown to the rules that read it, so fewer samples are mistakes.
      const [first, second] = [a.build(callbacks), b.build(callbacks)]
      const schema = kind({ a: v.lazy(() => first), b: second, c: c.build(callbacks) })
      return isChecked ? schema.pipe(v.checkFields(['a'], (read) => isOdd(read.a) || { path: 'b' })) : schema
    },
    inputs: fc.record({ a: a.inputs, b: b.inputs, c: c.inputs }),
  }))
}

function samples(depth: number, isEnclosed: boolean): fc.Arbitrary<Sample> {
  if (depth === 0) return leaves
  const item = withSteps(samples(depth - 1, isEnclosed), ownSteps)
  const lists = ({ inputs }: Sample) => fc.array(inputs, { maxLength: 3 })
  const object = objects(samples(depth - 1, true), [
    'a',
    'b',
    'c',
    'a.a',
    ...(isEnclosed ? ['../a', '../b'] : []),
  ])
  return fc.oneof(
    { arbitrary: leaves, weight: isEnclosed ? 8 : 1 },
    { arbitrary: object, weight: 5 },
    item.map((x): Sample => ({ build: (c) => v.array(x.build(c)), inputs: lists(x) })),
    item.map((x): Sample => ({
      build: (c) => v.setOf(x.build(c)),
      inputs: lists(x).map((all) => new Set(all)),
    })),
    item.map((x): Sample => ({
      build: (c) => v.record(x.build(c)),
      inputs: lists(x).map((all) => ({ ...all })),
    })),
    fc.tuple(item, item, fc.constantFrom(v.union, v.intersection)).map(([x, y, join]): Sample => ({
      build: (c) => (join as typeof v.union)(x.build(c), y.build(c)),
      inputs: fc.oneof(x.inputs, y.inputs),
    })),
  )
}

function isSound({ build }: Sample): boolean {
  try {
    return Boolean(build(syncCallbacks).decode(null))
  } catch (error) {
    if (error instanceof v.SchemaError) return false
    throw error
  }
}

/** A random schema without a mistake in it, and some inputs. */
export const schemasWithInputs = withSteps(samples(3, false), ownSteps)
  .filter(isSound)
  .chain(({ build, inputs }) =>
    fc.tuple(fc.constant(build), fc.array(inputs, { minLength: 4, maxLength: 4 })),
  )
