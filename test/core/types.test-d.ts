import { flow, pipe } from 'fp-ts/lib/function.js'
import * as E from 'fp-ts/lib/Either.js'
import { expectTypeOf, test } from 'vitest'
import * as v from 'tagpipe'

declare function outputOf<S extends v.Schema>(schema: S): v.TypeOf<S>

const Signup = v.object({
  email: v.string().pipe(v.trim(), v.toLowerCase(), v.min(3)),
  age: v.optional(v.int().pipe(v.min(18))),
  password: v.string().pipe(v.min(8)),
  confirm: v.string().pipe(v.eqField('password')),
  kind: v.literal('person', 'company'),
  vat: v.optional(v.string()).pipe(v.requiredIf({ kind: 'company' })),
})

test('optional keys are optional', () => {
  expectTypeOf(outputOf(Signup)).toEqualTypeOf<{
    email: string
    age?: number
    password: string
    confirm: string
    kind: 'person' | 'company'
    vat?: string
  }>()
})

test('defaults and map change the output, and not the input', () => {
  const Page = v.object({
    size: v.int().pipe(v.withDefault(20)),
    role: v.literal('admin', 'user').pipe(v.withDefault('user')),
    tags: v.array(v.string()).pipe(v.withDefault([])),
    at: v.date().pipe(v.withDefault(({ now }) => now)),
    words: v.string().pipe(v.map((text) => text.split(' '))),
  })
  expectTypeOf(outputOf(Page)).toEqualTypeOf<{
    size: number
    role: 'admin' | 'user'
    tags: string[]
    at: Date
    words: string[]
  }>()
  expectTypeOf<v.InputOf<typeof Page>>().toEqualTypeOf<{
    size?: number
    role?: 'admin' | 'user'
    tags?: string[]
    at?: Date
    words: string
  }>()
  // @ts-expect-error not one of the literals
  v.literal('a', 'b').pipe(v.withDefault('c'))
})

test('a rule on the wrong type is an error', () => {
  // @ts-expect-error booleans have no size
  v.boolean().pipe(v.min(1))
  // @ts-expect-error numbers are not text
  v.int().pipe(v.trim())
  // @ts-expect-error a date needs a date
  v.date().pipe(v.min(3))
  // @ts-expect-error text is never 3
  v.string().pipe(v.oneOf(3, 4))
  // @ts-expect-error inside a group too
  v.boolean().pipe(v.on('create', v.min(1)))
  // @ts-expect-error and on items
  v.array(v.boolean()).pipe(v.each(v.min(1)))
  const even = v.check((n: number) => n % 2 === 0)
  v.optional(v.int()).pipe(even)
  // @ts-expect-error the predicate is for numbers
  v.string().pipe(even)
})

test('a missing field is an error', () => {
  // @ts-expect-error misspelt
  v.object({ password: v.string(), confirm: v.string().pipe(v.eqField('pasword')) })
  // @ts-expect-error no such field
  v.object({ vat: v.optional(v.string()).pipe(v.requiredIf({ knd: 'company' })) })
  // @ts-expect-error no such value
  v.object({ kind: v.literal('a', 'b'), vat: v.string().pipe(v.requiredIf({ kind: 'c' })) })
  // @ts-expect-error no such field
  v.object({ a: v.string(), b: v.string().pipe(v.when({ c: 1 }, v.min(1))) })
  // @ts-expect-error inside a group
  v.object({ a: v.string(), b: v.string().pipe(v.when({ a: 'x' }, v.eqField('c'))) })
  // @ts-expect-error no such field
  v.object({ a: v.string(), b: v.string().pipe(v.requiredWith('a', 'c')) })
  // @ts-expect-error a number is not text
  v.object({ a: v.int(), b: v.string().pipe(v.gtField('a')) })
  const Address = v.object({ country: v.string() })
  // @ts-expect-error no such field below
  v.object({ address: Address, b: v.string().pipe(v.eqField('address.contry')) })
  const Line = v.object({ vat: v.string().pipe(v.requiredIf({ '../kind': 'company' })) })
  // @ts-expect-error no such field above
  v.object({ sort: v.string(), lines: v.array(Line) })
  // @ts-expect-error no such field
  Signup.pipe(v.checkFields(['emial'], () => true))

  v.object({
    kind: v.literal('person', 'company'),
    age: v.int(),
    address: v.optional(Address),
    lines: v.array(Line),
    a: v
      .string()
      .pipe(v.eqField('address.country'), v.when({ kind: ['person'], age: (n: number) => n > 1 }, v.min(1))),
    b: v.string().pipe(v.requiredIf({ kind: 'person' }), v.excludedIf({ kind: 'company' })),
  })
})

test('steps keep exact types through pipe and flow', () => {
  const tidy = flow(v.trim(), v.min(1), v.max(9))
  const Name = pipe(v.optional(v.string()), tidy)
  expectTypeOf(outputOf(Name)).toEqualTypeOf<string | undefined>()
  const few = flow(v.min(1), v.max(3))
  expectTypeOf(v.array(v.int()).pipe(few)).toEqualTypeOf<v.Schema<number[], number[]>>()
  const stored = v.on('create', v.min(1))
  expectTypeOf(v.string().pipe(stored)).toEqualTypeOf<v.Schema<string, string>>()
  expectTypeOf(pipe(E.right('x'), E.chain(Name.decode))).toEqualTypeOf<
    E.Either<v.Issues, string | undefined>
  >()
})

test('callbacks know their argument', () => {
  v.optional(v.string()).pipe(v.check((text) => (expectTypeOf(text).toEqualTypeOf<string>(), true)))
  v.optional(v.string()).pipe(v.map((text) => expectTypeOf(text).toEqualTypeOf<string | undefined>()))
  v.string().pipe(
    v.on(
      'x',
      v.check((text) => text.startsWith('a')),
      v.min(2),
    ),
  )
  v.string().pipe(
    v.anyOf(
      v.min(3),
      v.check((text) => text.startsWith('a')),
    ),
  )
  v.array(v.int()).pipe(v.each(v.check((n) => n.toFixed() === '1')))
  v.array(v.object({ id: v.int() })).pipe(v.unique((item) => item.id))
  v.string().pipe(v.checkAsync(async (text) => text.startsWith('a')))
  Signup.pipe(
    v.checkFields(['age', 'kind'], (values) => {
      expectTypeOf(values).toEqualTypeOf<{ age: number | undefined; kind: 'person' | 'company' }>()
      return true
    }),
  )
})

test('rules narrow', () => {
  const Role = v.optional(v.string()).pipe(v.required(), v.oneOf('a', 'b'))
  expectTypeOf(outputOf(Role)).toEqualTypeOf<'a' | 'b'>()
  const Skipped = v.string().pipe(v.omitEmpty(), v.map(Number))
  expectTypeOf(outputOf(Skipped)).toEqualTypeOf<number | ''>()
  const Id = v.string().pipe(v.brand('Id'))
  expectTypeOf(outputOf(Id)).toEqualTypeOf<string & v.Brand<'Id'>>()
})

test('objects reshape', () => {
  const Picked = v.pick(Signup, ['email', 'age'])
  expectTypeOf(outputOf(Picked)).toEqualTypeOf<{ email: string; age?: number }>()
  const Patch = v.partial(Picked)
  expectTypeOf(outputOf(Patch)).toEqualTypeOf<{ email?: string; age?: number }>()
  const More = v.extend(Picked, { age: v.string(), again: v.string().pipe(v.eqField('email')) })
  expectTypeOf(outputOf(More)).toEqualTypeOf<{ email: string; age: string; again: string }>()
  // @ts-expect-error no such field
  v.omit(Signup, ['nope'])
})

test('unions, records and recursion', () => {
  const Shape = v.variant(
    'kind',
    v.object({ kind: v.literal('a'), a: v.int() }),
    v.object({ kind: v.literal('b') }),
  )
  expectTypeOf(outputOf(Shape)).toEqualTypeOf<{ kind: 'a'; a: number } | { kind: 'b' }>()
  const Counts = v.record(v.literal('a', 'b'), v.tuple(v.int(), v.string()))
  expectTypeOf(outputOf(Counts)).toEqualTypeOf<{ a?: [number, string]; b?: [number, string] }>()
  interface Tree {
    children: Tree[]
  }
  const Tree: v.Schema<Tree> = v.object({ children: v.array(v.lazy(() => Tree)) })
})
