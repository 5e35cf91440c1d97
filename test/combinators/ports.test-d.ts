import type * as O from 'fp-ts/lib/Option.js'
import { expectTypeOf, test } from 'vitest'
import * as v from 'tagpipe'

declare function outputOf<S extends v.Schema>(schema: S): v.TypeOf<S>

test('refine takes every value, and a guard narrows', () => {
  const text = v.nullish(v.string())
  expectTypeOf(outputOf(text.pipe(v.refine((value) => value != null)))).toEqualTypeOf<string>()
  expectTypeOf(outputOf(text.pipe(v.refine((value): boolean => value !== '')))).toEqualTypeOf<
    string | null | undefined
  >()
  expectTypeOf(
    outputOf(v.unknown().pipe(v.refine((value) => typeof value === 'number'))),
  ).toEqualTypeOf<number>()
  text.pipe(
    v.refineAsync(async (value) => (expectTypeOf(value).toEqualTypeOf<string | null | undefined>(), true)),
  )
  // @ts-expect-error the function does not take nil
  text.pipe(v.refine((value: string) => value.length > 0))
})

test('strict, loose and strip change the index signature', () => {
  const Open = v.looseObject({ a: v.int(), b: v.optional(v.string()) })
  expectTypeOf(outputOf(v.strip(Open))).toEqualTypeOf<{ a: number; b?: string }>()
  expectTypeOf(outputOf(v.nullable(Open).pipe(v.strict))).toEqualTypeOf<{ a: number; b?: string } | null>()
  expectTypeOf(outputOf(v.loose(v.strip(Open)))).toEqualTypeOf<v.TypeOf<typeof Open>>()
})

test('a field that reads another cannot be decoded alone', () => {
  const confirm = v.string().pipe(v.eqField('password'))
  const Signup = v.object({ password: v.string(), confirm })
  const shape = v.shapeOf(Signup)
  shape.password.decode('')
  // @ts-expect-error it reads password
  shape.confirm.decode('')
  // @ts-expect-error it reads password
  v.field(v.partial(v.pick(Signup, ['password', 'confirm'])), 'confirm').decode('')
  // @ts-expect-error it reads password
  v.shapeOf(
    v.merge(v.object({ a: v.int() }), v.extend(v.object({ password: v.string() }), { confirm })),
  ).confirm.decode('')
  v.shapeOf(v.extend(Signup, { confirm: v.string() })).confirm.decode('')
  v.shapeOf(v.merge(Signup, v.object({ confirm: v.string() }))).confirm.decode('')
  v.shapeOf(v.object({ Signup })).Signup.decode({})
  expectTypeOf(outputOf(v.object({ ...shape, age: v.int() }))).toEqualTypeOf<{
    password: string
    confirm: string
    age: number
  }>()
  // @ts-expect-error there is no field 'password'
  v.object({ confirm: shape.confirm })
})

test('the object checks the types that checkWith takes', () => {
  const to = v
    .int()
    .pipe(
      v.checkWith(['from', 'unit'], (value, [from, unit]: [number, string]) => value > from + unit.length),
    )
  v.object({ from: v.int(), unit: v.literal('a'), to })
  // @ts-expect-error from is text
  v.object({ from: v.string(), unit: v.string(), to })
  // @ts-expect-error from may be absent
  v.object({ from: v.optional(v.int()), unit: v.string(), to })
  // @ts-expect-error there is no field 'unit'
  v.object({ from: v.int(), to })

  const inner = v.object({
    n: v.int().pipe(v.checkWith(['../most'], (n, [most]: readonly [number | null]) => n < (most ?? 0))),
  })
  v.object({ most: v.option(v.int()), inner })
  // @ts-expect-error most is text
  v.object({ most: v.string(), inner })
  // @ts-expect-error a rule sees the bare value of an option
  v.object({ a: v.option(v.int()), b: v.int().pipe(v.checkWith(['a'], (_, [a]: [O.Option<number>]) => !a)) })
})

test('checkFields blames only fields', () => {
  const Stay = v.object({ to: v.int(), rooms: v.array(v.object({ guests: v.int() })) })
  const any: string = 'to'
  Stay.pipe(v.checkFields(['to'], ({ to }) => to > 1 || { path: 'to' }))
  Stay.pipe(
    v.checkFields(['to'], ({ to }) => [
      { path: `rooms.${to}.guests` },
      { path: ['rooms', to, 'guests'] },
      { path: any },
    ]),
  )
  Stay.pipe(
    v.checkFields(['to'], ({ to }) => (to > 1 ? { path: 'to' } : to > 0 ? { path: 'rooms.0' } : 'no')),
  )
  Stay.pipe(v.checkFields(['to'], (): v.Verdict => ({ path: any })))
  Stay.pipe(
    v.checkFields(['rooms'], ({ rooms }) =>
      rooms.flatMap((room, i) => (room.guests ? [] : [{ path: ['rooms', i], message: 'no' }])),
    ),
  )
  // @ts-expect-error there is no field 'too'
  Stay.pipe(v.checkFields(['to'], ({ to }) => to > 1 || { path: 'too' }))
  // @ts-expect-error there is no field 'rooms.0.guest'
  Stay.pipe(v.checkFields(['to'], () => [{ path: 'to' }, { path: 'rooms.0.guest' }]))
  // @ts-expect-error there is no field 'rooms.0.guest'
  Stay.pipe(v.checkFields(['to'], () => ({ path: ['rooms', 0, 'guest'] })))
})

test('a schema declares its context', () => {
  interface Env {
    readonly limit: number
  }
  const n = v.int().pipe(
    v.needsContext<Env>(),
    v.check((value, { context }) => value < context.limit),
    v.refine((value, { context }) => value < context.limit),
    v.checkAsync(async (value, { context }) => value < context.limit),
    v.map((value, { context }) => value + context.limit),
  )
  const named = v
    .string()
    .pipe(v.check((text, { context }: v.Scope<{ name: string }>) => text !== context.name))
  const All = v
    .object({ list: v.array(v.object({ n })), named })
    .pipe(v.checkFields(['list'], ({ list }, { context }) => list.length < context.limit))
  expectTypeOf<v.ContextOf<typeof n>>().toEqualTypeOf<Env>()
  expectTypeOf<v.ContextOf<ReturnType<typeof v.int>>>().toEqualTypeOf<unknown>()
  const plain: v.Schema = All
  plain.decode({})
  All.decode({}, { context: { limit: 1, name: '' } })
  // @ts-expect-error the name is missing
  All.decode({}, { context: { limit: 1 } })
  // @ts-expect-error the limit is missing
  v.decodeAsync(v.omit(All, ['named']))({}, { context: { name: '' } })
  // @ts-expect-error nothing has declared it
  v.int().pipe(v.check((value, { context }) => value < context.limit))

  const generic = <S extends v.Schema, R>(one: S, other: v.Schema<1, 1, R>, options: v.DecodeOptions) => [
    v.decodeAsync(one)({}, options),
    one.decode({}, options),
    other.decode({}, options),
  ]
  expectTypeOf(generic).toBeFunction()
})

test("a rule of one argument can be given to an array's map, which passes an index", () => {
  expectTypeOf(['a'].map(v.contains)).toEqualTypeOf<v.Rule<string>[]>()
  expectTypeOf([/a/].map(v.pattern)).toEqualTypeOf<v.Rule<string>[]>()
  expectTypeOf(([4, 7] as const).map(v.uuid)).toEqualTypeOf<v.Rule<string>[]>()
  expectTypeOf([2].map(v.multipleOf)).toEqualTypeOf<v.Rule<number | bigint>[]>()
  // @ts-expect-error: a bound has one limit
  v.min(1, 5)
})
