import * as go from 'tagpipe/go'
import * as v from 'tagpipe'
import type { Random } from './random.js'

export type AnyStep = (schema: v.Schema) => v.Schema

/** The combinators without their types, which cannot follow a schema that is put together at run time. */
export const loose = { ...v, ...go } as unknown as Record<
  keyof typeof v | keyof typeof go,
  (...args: unknown[]) => AnyStep & v.Schema
>

export const KEYS = ['a', 'b', 'c', 'd', 'constructor']

export interface Workshop {
  readonly random: Random
  /** Wraps a callback, so that its calls are recorded. */
  readonly watched: <A extends unknown[], R>(callback: (...args: A) => R) => (...args: A) => R
  /** The paths that a step may read here. */
  readonly paths: readonly string[]
  /** Whether there may be async steps. */
  readonly waits?: boolean
}

const sizeOf = (value: unknown): number =>
  typeof value === 'string' ? value.length : typeof value === 'number' ? value : 1
const isEven = (value: unknown): boolean => sizeOf(value) % 2 === 0
const EMPTINESS = [undefined, 'nil', 'zero', 'zeroOrEmpty', 'go']

function plainStep({ random, watched }: Workshop): AnyStep {
  const empty = random.pick(EMPTINESS)
  return random.run(
    () => loose[random.pick(['min', 'max', 'gt', 'lt', 'len'] as const)](random.below(4)),
    () => loose[random.pick(['min', 'max', 'gte', 'lte'] as const)](random.pick([1, 2, 2n, 0.5, 'now'])),
    () =>
      loose[random.pick(['oneOf', 'noneOf'] as const)](...random.pick([['a', 'ab'], [0, 2], [1n], [true]])),
    () => loose[random.pick(['required', 'excluded', 'omitEmpty'] as const)]({ empty }),
    () =>
      loose[
        random.pick(['trim', 'toUpperCase', 'nullIfEmpty', 'nonZero', 'unique', 'never', 'email'] as const)
      ](),
    () => loose[random.pick(['label', 'message'] as const)]('text'),
    () => loose[random.pick(['optional', 'nullable', 'nullish', 'orZero'] as const)] as AnyStep,
    () => loose.withDefault(random.pick(['a', 2, null, [], watched(() => undefined)])),
    () => loose.check(watched(isEven), { onNil: random.oneIn(3) }),
    () => loose.trim(),
    () =>
      random.run(
        () => loose.map(watched((value) => (isEven(value) ? undefined : [value]))),
        () => loose.chain(watched((value) => v.array(v.int()).decode(isEven(value) ? [1] : [value, '']))),
        () => loose.withOptions(random.pick([{ errors: 'all' }, { trigger: 'update' }, { maxIssues: 2 }])),
        () => loose.ignoreIssues(watched((issue: v.Issue) => issue.code === 'min')),
        () =>
          loose.checkFields(
            [random.pick(KEYS)],
            watched(() => ({ path: 'a' })),
          ),
        () => loose.judgeAs((value: unknown) => (value === '' ? null : value)),
      ),
  )
}

const asyncStep = ({ random, watched }: Workshop): AnyStep =>
  random.oneIn(3)
    ? loose.chainAsync(watched(async (value) => v.unknown().pipe(v.check(isEven)).decode(value)))
    : loose.checkAsync(watched(async (value) => isEven(value)))

function readingStep(workshop: Workshop, inner: () => AnyStep): AnyStep {
  const { random, watched, paths } = workshop
  const path = (): string => random.pick(paths)
  const options = { empty: random.pick(EMPTINESS), match: random.pick(['all', 'any']) }
  const matcher = (): unknown =>
    random.pick([
      'a',
      1,
      2n,
      true,
      null,
      ['', 'ab'],
      watched(isEven),
      go.goEquals(random.pick(['1', 'a', 'true', 'nil'])),
    ])
  const condition = (): unknown =>
    Object.fromEntries([path(), ...random.list(1, path)].map((field) => [field, matcher()]))
  return random.run(
    () => loose[random.pick(['eqField', 'neField', 'gtField', 'lteField', 'containsField'] as const)](path()),
    () => loose[random.pick(['requiredIf', 'requiredUnless', 'excludedIf'] as const)](condition(), options),
    () =>
      loose[random.pick(['requiredWith', 'requiredWithoutAll', 'excludedWithout'] as const)](
        [path(), path()],
        options,
      ),
    () => loose.when(condition(), inner(), ...random.list(1, inner)),
    () => loose.whenGiven({ fields: [path()] }, inner()),
    () => loose.checkWith([random.pick(['.', path()])], watched(isEven)),
    () =>
      loose.goCompareField(
        random.pick(['eq', 'ne', 'gt', 'lte']),
        path(),
        random.pick([{}, { crossStruct: true }, { kindsDiffer: true }, { nilIsEmpty: 'both' }]),
      ),
  )
}

/** A step that may not fit the schema: applying it can throw a `SchemaError`. */
export function randomStep(workshop: Workshop, depth = 2): AnyStep {
  const { random, paths } = workshop
  const inner = (): AnyStep => randomStep(workshop, depth - 1)
  if (workshop.waits && random.oneIn(5)) return asyncStep(workshop)
  if (paths.length > 0 && random.oneIn(3))
    return readingStep(workshop, depth > 0 ? inner : () => plainStep(workshop))
  if (depth <= 0 || !random.oneIn(3)) return plainStep(workshop)
  return random.run(
    () =>
      loose[random.pick(['allOf', 'anyOf', 'each', 'each', 'eachKey', 'projected'] as const)](
        inner(),
        ...random.list(1, inner),
      ),
    () => loose[random.pick(['not', 'failOnNil', 'each'] as const)](inner()),
    () => loose[random.pick(['on', 'tagged'] as const)]('update', inner()),
    () => loose.byType({ string: inner(), [random.pick(['number', 'nil', 'other', 'array'])]: inner() }),
  )
}
