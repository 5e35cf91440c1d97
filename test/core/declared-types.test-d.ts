import { flow } from 'fp-ts/lib/function.js'
import { expectTypeOf, test } from 'vitest'
import * as v from 'tagpipe'

declare function output<S extends v.Schema>(schema: S): v.TypeOf<S>

const texts = v.array(v.string())
const country = v.string().pipe(v.oneOf('us', 'nl'))

test('a step inside another adds what it can make to the type', () => {
  expectTypeOf(output(texts.pipe(v.each(v.nullIfEmpty())))).toEqualTypeOf<(string | null)[]>()
  expectTypeOf(output(texts.pipe(v.each(v.trim(), v.min(1))))).toEqualTypeOf<string[]>()
  expectTypeOf(output(v.record(v.string()).pipe(v.each(v.nullIfEmpty())))).toEqualTypeOf<
    Record<string, string | null>
  >()
  expectTypeOf(output(v.string().pipe(v.when({ a: 1 }, v.nullIfEmpty())))).toEqualTypeOf<string | null>()
  expectTypeOf(output(v.string().pipe(v.allOf(v.trim(), v.min(1), v.max(9), v.nullIfEmpty())))).toEqualTypeOf<
    string | null
  >()
  expectTypeOf(output(country.pipe(v.on('a', v.toUpperCase())))).toEqualTypeOf<'us' | 'nl' | 'US' | 'NL'>()
  const either = v.union(v.string(), v.int())
  expectTypeOf(output(either.pipe(v.byType({ string: v.nullIfEmpty() })))).toEqualTypeOf<
    string | number | null
  >()
  expectTypeOf(output(either.pipe(v.byType({ string: v.trim(), number: v.min(1) })))).toEqualTypeOf<
    string | number
  >()
  const stored = v.each(v.nullIfEmpty())
  expectTypeOf(output(texts.pipe(stored))).toEqualTypeOf<(string | null)[]>()
  const trimmed = v.map((text: string) => text.trim())
  // @ts-expect-error the function would get undefined
  v.optional(v.string()).pipe(v.on('a', trimmed))
})

test('a group of steps may be stored before there is a schema', () => {
  const name = v.allOf(v.trim(), v.min(1))
  const contact = v.anyOf(v.email(), v.allOf(v.omitEmpty(), v.trim(), v.uuid()))
  const blankless = v.allOf(v.nullIfEmpty(), v.min(1))
  expectTypeOf(output(v.string().pipe(name, contact, v.allOf()))).toEqualTypeOf<string>()
  expectTypeOf(output(v.string().pipe(blankless))).toEqualTypeOf<string | null>()
})

test('conversions and each work on a type parameter', () => {
  const mapped = <A, B>(s: v.Schema<A>, f: (a: A) => B): v.Schema<B> => s.pipe(v.map(f))
  const filled = <A>(s: v.Schema<A>): v.Schema<A[]> => v.array(s).pipe(v.each(v.required()))
  const listed = <S extends v.Schema>(s: S) => v.array(s).pipe(v.each(v.required()))
  expectTypeOf(output(listed(filled(mapped(v.int(), String))))).toEqualTypeOf<string[][]>()
})

test('a brand is no key', () => {
  expectTypeOf(output(v.keyOf(v.object({ a: v.int() }).pipe(v.brand('A'))))).toEqualTypeOf<'a'>()
})

test('a filter on text changes the values that a type lists', () => {
  expectTypeOf(output(country.pipe(v.toUpperCase()))).toEqualTypeOf<'US' | 'NL'>()
  expectTypeOf(output(country.pipe(v.trim(), v.toLowerCase()))).toEqualTypeOf<'us' | 'nl'>()
  expectTypeOf(output(v.literal(' a ', null).pipe(v.trim()))).toEqualTypeOf<'a' | null>()
  expectTypeOf(output(v.string().pipe(v.brand('Id'), v.toUpperCase()))).toEqualTypeOf<
    string & v.Brand<'Id'>
  >()
  expectTypeOf(output(country.pipe(v.brand('Id'), v.toUpperCase()))).toExtend<'US' | 'NL'>()
  const tidy: v.Rule<string> = flow(v.trim(), v.toLowerCase(), v.min(1))
  const grouped: v.Step<string> = v.allOf(v.trim(), v.min(1))
  const listed: v.Step<string[]> = v.each(v.trim())
  expectTypeOf(output(v.array(v.string().pipe(tidy, grouped)).pipe(listed))).toEqualTypeOf<string[]>()
})

test('an omitted value is not branded, and omissions add up', () => {
  const Email = v.string().pipe(v.omitEmpty(), v.email(), v.brand('Email'))
  expectTypeOf(output(Email)).toEqualTypeOf<(string & v.Brand<'Email'>) | ''>()
  const twice = v.nullable(v.string()).pipe(
    v.omitEmpty({ empty: 'nil' }),
    v.omitEmpty(),
    v.map(() => 1),
  )
  expectTypeOf(output(twice)).toEqualTypeOf<number | '' | null>()
})

test('a type guard narrows', () => {
  const isId = (text: string): text is `id-${string}` => text.startsWith('id-')
  const isList = (value: unknown): value is number[] => Array.isArray(value)
  expectTypeOf(output(v.optional(v.string()).pipe(v.check(isId)))).toEqualTypeOf<`id-${string}` | undefined>()
  expectTypeOf(output(v.unknown().pipe(v.check(isList)))).toEqualTypeOf<number[] | null | undefined>()
  expectTypeOf(output(v.unknown().pipe(v.check(isList, { onNil: true })))).toEqualTypeOf<number[]>()
})

test('generic functions keep the types of their arguments', () => {
  const wrap = <S extends v.Schema>(s: S) =>
    v.object({ x: v.nullable(s), y: v.optional(s), z: s.pipe(v.label('Z')), list: v.array(s).pipe(v.min(1)) })
  expectTypeOf(output(wrap(v.int()))).toEqualTypeOf<{
    x: number | null
    y?: number
    z: number
    list: number[]
  }>()
  const tidied = <S extends v.Schema<string>>(s: S) => s.pipe(v.min(1), v.trim())
  expectTypeOf(output(tidied(country))).toEqualTypeOf<'us' | 'nl'>()
  const envelope = <T>(data: v.Schema<T>): v.Schema<{ data: T }> => v.object({ data })
  const page = <T>(item: v.Schema<T>): v.Schema<{ items: T[]; first: { item: T | null }; total: number }> =>
    v.object({ items: v.array(item), first: v.object({ item: v.nullable(item) }), total: v.int() })
  expectTypeOf(output(envelope(page(v.int()))).data.first.item).toEqualTypeOf<number | null>()
  // @ts-expect-error the field has another name
  const wrong = <T>(data: v.Schema<T>): v.Schema<{ other: T }> => v.object({ data })
  expectTypeOf(wrong).toBeFunction()
  expectTypeOf(output(v.optional<string, string, unknown>(v.string()))).toEqualTypeOf<string | undefined>()
  expectTypeOf(output(v.string().pipe(flow(v.trim(), v.nullable)))).toEqualTypeOf<string | null>()
})

test('a variant takes annotated options, and is reshaped option by option', () => {
  type Circle = { kind: 'circle'; radius: number }
  const Circle: v.Schema<Circle> = v.object({ kind: v.literal('circle'), radius: v.int() })
  const Shape = v.variant('kind', Circle, v.object({ kind: v.literal('dot'), id: v.int() }))
  expectTypeOf(output(v.partial(Shape))).toEqualTypeOf<
    { kind?: 'circle'; radius?: number } | { kind?: 'dot'; id?: number }
  >()
  expectTypeOf(output(v.omit(Shape, ['id']))).toEqualTypeOf<Circle | { kind: 'dot' }>()
})

test('into, input defaults and numeric keys', () => {
  expectTypeOf(output(v.json().pipe(v.into(texts)))).toEqualTypeOf<string[]>()
  const Db = v.object({ pool: v.int().pipe(v.withDefault(5)) })
  expectTypeOf(output(v.object({ db: Db.pipe(v.withInputDefault({})) }))).toEqualTypeOf<{
    db: { pool: number }
  }>()
  // @ts-expect-error not an input
  Db.pipe(v.withInputDefault({ pool: 'x' }))
  expectTypeOf(output(v.record(v.literal(0, 1), v.int()))).toEqualTypeOf<Partial<Record<0 | 1, number>>>()
  // @ts-expect-error keys are text
  v.record(v.int(), v.int())
})
