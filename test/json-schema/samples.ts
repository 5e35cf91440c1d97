/* eslint-disable @typescript-eslint/no-explicit-any -- schemas are put together at random, so no type fits */
import * as v from 'tagpipe'
import * as go from 'tagpipe/go'
import type { Pick } from './pick.js'

/** A schema, and a source of JSON values that are near to what it accepts. */
export interface Sample {
  readonly schema: any
  readonly value: () => unknown
}

type Step = any
const loose = v as any

const TEXTS = ['', 'a', 'b', 'A', 'ab', 'abc', ' a ', ' ', '😀', '😀😀', '12', 'a@b.co', 'K', '\u212a']
const NUMBERS = [0, 1, 2, 3, -1, 1.5, 4, 255, 256, 2 ** 53]
const EMPTY = [undefined, 'nil', 'zero', 'zeroOrEmpty'] as const

export function samples(pick: Pick): (depth: number) => Sample {
  const some = <T>(make: () => T, ...counts: number[]): T[] => Array.from({ length: pick(...counts) }, make)
  const call = <T>(...makers: (() => T)[]): T => pick(...makers)()
  const junk = (): unknown =>
    pick<unknown>(null, null, undefined, undefined, '', 'a', 0, 1, true, false, [], {}, ['a'])
  const near = ({ value }: Sample): unknown => call(value, value, value, value, junk)
  const bound = (): Step => pick(v.min, v.max, v.gt, v.lt, v.gte, v.lte)(pick(0, 1, 2, 3))
  const presence = (): Step =>
    pick<Step>(v.required, v.required, v.omitEmpty, v.omitEmpty, v.excluded)({ empty: pick(...EMPTY) })

  const textRule = (): Step =>
    call(
      bound,
      bound,
      () => v.len(pick(1, 2)),
      () => pick<Step>(v.oneOf, v.noneOf)(['a', pick('ab', 'k', '')], { ignoreCase: pick(true, false) }),
      () => pick(v.contains, v.excludes, v.startsWith, v.endsNotWith, v.containsAny)(pick('a', '@', '.')),
      () => pick<Step>(v.email, v.alpha, v.digits, v.trim, v.nullIfEmpty)(),
      () => v.pattern(/^[a-z]*$/),
    )
  const numberRule = (): Step =>
    call(
      bound,
      bound,
      () => v.multipleOf(2),
      () => pick<Step>(v.eq, v.ne)(pick(0, 1)),
      () => v.oneOf(1, 2),
    )

  const logic = (rule: () => Step): Step =>
    call(
      rule,
      rule,
      rule,
      presence,
      presence,
      () => loose.anyOf(rule(), logic(rule)),
      () => loose.not(rule()),
      () => loose.allOf(logic(rule), rule()),
      () => loose.on(pick('create', 'update'), logic(rule)),
      () => go.failOnNil(rule()),
    )

  /** Optional, nullable or zeroed, with steps on either side of that. */
  function dressed({ schema, value }: Sample, rule: () => Step, fallback?: unknown): Sample {
    const nil = pick<Step>(
      ...Array(3).fill((s: unknown) => s),
      v.optional,
      v.nullable,
      v.nullish,
      (s: any) => go.orZero(v.nullable(s)),
      ...(fallback === undefined ? [] : [go.orZero, go.orZero, v.withDefault(fallback)]),
    )
    const steps = (...counts: number[]): Step[] => some(() => logic(rule), ...counts)
    return { schema: schema.pipe(...steps(0, 0, 1), nil, ...steps(0, 1, 1, 2)), value }
  }

  const text = (): Sample =>
    dressed({ schema: v.string(), value: () => pick(...TEXTS) }, textRule, pick('', 'ab'))
  const number = (): Sample =>
    dressed(
      {
        schema: pick<unknown>(v.number(), v.int(), go.goInt('uint8'), go.goFloat()),
        value: () => pick(...NUMBERS),
      },
      numberRule,
      pick(0, 2),
    )
  const flag = (): Sample =>
    dressed({ schema: v.boolean(), value: () => pick(true, false) }, () => v.eq(true), true)
  const choice = (): Sample =>
    dressed({ schema: v.literal('a', 'b', 1), value: () => pick<unknown>('a', 'b', 1) }, presence)
  const anything = (): Sample =>
    dressed(
      { schema: pick(v.unknown(), go.goAny()), value: () => pick<unknown>(...TEXTS, 2, [1, 2], { a: 1 }) },
      () =>
        call(
          bound,
          () => v.byType({ string: v.min(2), array: v.each(v.required()), nil: v.required() } as any),
          () => v.alpha(),
        ),
    )
  const scalar = (): Sample => call(text, text, number, number, flag, choice, anything)

  function list(depth: number): Sample {
    const item = sample(depth - 1)
    const schema = pick<unknown>(v.array(item.schema), v.array(item.schema), go.goArray(2, item.schema))
    const rule = (): Step =>
      call(
        bound,
        bound,
        () => v.unique(),
        () => loose.each(presence()),
      )
    return dressed({ schema, value: () => some(() => near(item) ?? null, 0, 1, 2, 2, 3) }, rule)
  }

  function dictionary(depth: number): Sample {
    const item = sample(depth - 1)
    const key = pick<any>(
      v.string(),
      v.string(),
      v.string().pipe(v.min(2)),
      v.literal('a', 'ab'),
      go.goIntKey('uint8'),
    )
    const value = (): unknown =>
      Object.fromEntries(some(() => [pick('a', 'ab', '12', '256', '007'), near(item)], 0, 1, 2))
    const rule = (): Step =>
      call(
        bound,
        () => loose.each(presence()),
        () => loose.eachKey(v.max(1)),
      )
    return dressed({ schema: v.record(key, item.schema), value }, rule)
  }

  function conditional(others: readonly string[]): Step {
    const options = { empty: pick(...EMPTY, 'go') }
    const matcher = (): unknown =>
      pick<unknown>(null, undefined, go.goEquals(pick('a', '1', 'true', '0')), go.goEquals('1'))
    const condition = Object.fromEntries(some(() => [pick(...others), matcher()], 1, 1, 2))
    const demand = pick('required', 'required', 'excluded')
    return call(
      () => loose[demand + pick('If', 'Unless')](condition, { ...options, match: pick('all', 'any') }),
      () =>
        loose[demand + pick('With', 'WithAll', 'Without', 'WithoutAll')](
          some(() => pick(...others), 1, 2),
          options,
        ),
      () => loose.when({ kind: pick<unknown>('a', ['a', 'b']) }, presence(), presence()),
      () => loose.whenGiven({ fields: [pick(...others)], ...options }, presence()),
    )
  }

  function object(depth: number): Sample {
    const inner = {
      p: scalar(),
      q: {
        schema: pick<Step>(
          (s: unknown) => s,
          loose.requiredWith('../x'),
          loose.requiredWithout('p', '../kind'),
        )(v.optional(v.string())),
        value: () => pick('', 'a'),
      },
    }
    const plain = (fields: Record<string, Sample>, make: Step): Sample => ({
      schema: make(Object.fromEntries(Object.entries(fields).map(([key, { schema }]) => [key, schema]))),
      value: () =>
        Object.fromEntries([
          ...Object.entries(fields).map(([key, part]) => [key, near(part)]),
          ...some(() => ['z', 1], 0, 0, 0, 1),
        ]),
    })
    const nested = plain(inner, v.object)
    const fields: Record<string, Sample> = {
      kind: {
        schema: pick<unknown>(v.optional(v.string()), go.orZero(v.string()), v.literal('a', 'b')),
        value: () => pick('a', 'b'),
      },
      x: scalar(),
      y: call(
        () => sample(depth - 1),
        () => ({ ...nested, schema: v.optional(nested.schema) }),
      ),
    }
    const paths = ['kind', 'x', ...(fields.y!.schema.def.keys?.includes('p') ? ['y.p'] : ['y'])]
    const last = scalar()
    fields.w = {
      ...last,
      schema: last.schema.pipe(...some(() => conditional(paths), 0, 1, 1, 2), ...some(presence, 0, 0, 1)),
    }
    const embedding = (given: any): unknown =>
      go.goObject(
        { ...given, Base: v.optional(v.boolean()) },
        { hidden: ['Base'], embedded: { Base: ['x', 'kind'] } },
      )
    return plain(
      fields,
      pick<Step>(v.object, v.object, v.strictObject, v.looseObject, go.goObject, embedding),
    )
  }

  /** As Go does it: types first, and the rules inside only behind the field's own. */
  function twoPhase(depth: number): Sample {
    const { schema, value } = call(
      () => object(depth),
      () => list(depth),
      () => dictionary(depth),
    )
    const bare = go.withoutRules(schema)
    const held = pick<Step>(
      v.nullable,
      (s: any) => go.orZero(v.nullable(s)),
      ...(schema.def.keys ? [go.orZero] : []),
    )(bare)
    return { schema: held.pipe(...some(presence, 0, 1), go.rulesOf(schema)), value }
  }

  function combined(depth: number): Sample {
    const [a, b] = [sample(depth - 1), sample(depth - 1)]
    return call<Sample>(
      () => ({ schema: v.union(a.schema, b.schema), value: () => near(pick(a, b)) }),
      () => ({
        schema: v.tuple(a.schema, b.schema),
        value: () => [near(a) ?? null, ...some(() => near(b) ?? null, 1, 1, 0, 2)],
      }),
      () => ({
        schema: v.intersection(
          loose.object({ a: a.schema }),
          pick<Step>(v.object, v.strictObject)({ b: b.schema }),
        ),
        value: () => ({ a: near(a), b: near(b) }),
      }),
      () => ({
        schema: loose.variant(
          't',
          loose.object({ t: v.literal('a'), u: a.schema }),
          loose.object({ t: v.optional(v.literal('b')), u: b.schema }),
        ),
        value: () => ({ t: pick('a', 'b', 'c', undefined), u: near(pick(a, b)) }),
      }),
      () => ({
        schema: loose.tupleOf([a.schema, b.schema], pick(undefined, a.schema)),
        value: () => [a, b, a, a].slice(0, pick(0, 1, 2, 2, 3, 4)).map((item) => near(item) ?? null),
      }),
      () => ({
        schema: loose.objectWithRest({ a: a.schema }, b.schema),
        value: () => ({ a: near(a), b: near(b) }),
      }),
      () => ({
        schema: loose.object({ a: a.schema.pipe(pick(v.fallback(null), v.readonly(), v.meta({ id: 'A' }))) }),
        value: () => ({ a: near(a) }),
      }),
      () => ({
        schema: loose.object({ a: pick<Step>(v.unknown(), v.optional(v.string())).pipe(v.into(a.schema)) }),
        value: () => ({ a: near(a) }),
      }),
      () => {
        const schema: any = loose.object({ u: a.schema, next: v.nullish(v.lazy(() => schema)) })
        const value = (): unknown => ({ u: near(a), next: call(junk, () => null, value) })
        return { schema, value }
      },
    )
  }

  function sample(depth: number): Sample {
    return depth === 0 ? scalar() : pick(scalar, list, dictionary, object, object, twoPhase, combined)(depth)
  }

  return (depth) => {
    const root = sample(depth)
    return { schema: root.schema, value: () => JSON.parse(JSON.stringify(near(root) ?? null)) }
  }
}
