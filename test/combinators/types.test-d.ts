import * as v from 'tagpipe'
import { expectTypeOf, test } from 'vitest'

const out = <S extends v.Schema>(schema: S) => expectTypeOf<v.TypeOf<S>>(schema as never)
const input = <S extends v.Schema>(schema: S) => expectTypeOf<v.InputOf<S>>(schema as never)

const User = v.object({
  name: v.string(),
  age: v.optional(v.numberFromString()),
  role: v.literal('user', 'admin').pipe(v.withDefault('user')),
})

test('fallback', () => {
  out(v.literal('a', 'b').pipe(v.fallback('a'))).toEqualTypeOf<'a' | 'b'>()
  out(v.int().pipe(v.fallback(() => null))).toEqualTypeOf<number | null>()
  out(v.array(v.int()).pipe(v.fallback([]))).toEqualTypeOf<number[]>()
  out(v.string().pipe(v.fallback((issues) => issues[0].message))).toEqualTypeOf<string>()
  input(v.object({ a: v.int().pipe(v.fallback(0)) })).toEqualTypeOf<{ a?: unknown }>()
  // @ts-expect-error not one of the literals
  v.literal('a').pipe(v.fallback('b'))
})

test('shapeOf, keyOf and valuesOf', () => {
  out(v.shapeOf(User).age).toEqualTypeOf<number | undefined>()
  input(v.shapeOf(User).age).toEqualTypeOf<string | undefined>()
  out(v.keyOf(v.looseObject({ a: v.int(), 1: v.int() }))).toEqualTypeOf<'a' | '1'>()
  expectTypeOf(v.valuesOf(v.optional(v.literal('a', 1)))).toEqualTypeOf<('a' | 1)[]>()
  out(v.object({ ...v.shapeOf(User) })).toEqualTypeOf<v.TypeOf<typeof User>>()
  // @ts-expect-error no such field
  void v.shapeOf(v.looseObject({ a: v.int() })).b
})

test('merge, allRequired and deepPartial', () => {
  out(v.merge(User, v.object({ name: v.optional(v.int()) }))).toEqualTypeOf<{
    name?: number
    age?: number
    role: 'user' | 'admin'
  }>()
  out(v.merge(v.object({ a: v.int() }), v.looseObject({ b: v.string() }))).toEqualTypeOf<{
    [key: string]: unknown
    a: number
    b: string
  }>()
  out(v.allRequired(User)).toEqualTypeOf<{ name: string; age: number; role: 'user' | 'admin' }>()
  input(v.allRequired(User)).toEqualTypeOf<{
    name: string
    age: string
    role?: 'user' | 'admin' | undefined
  }>()
  out(
    v.deepPartial(v.object({ at: v.date(), rows: v.array(v.object({ a: v.nullable(v.int()) })) })),
  ).toEqualTypeOf<{
    at?: Date
    rows?: { a?: number | null }[]
  }>()
})

test('other keys and items', () => {
  out(v.objectWithRest({ name: v.string() }, v.int())).toEqualTypeOf<{
    [key: string]: string | number
    name: string
  }>()
  out(v.exhaustiveRecord(v.literal('a', 'b'), v.int())).toEqualTypeOf<{ a: number; b: number }>()
  out(v.exhaustiveRecord(v.literal('a'), v.optional(v.int()))).toEqualTypeOf<{ a?: number }>()
  out(v.tupleOf([v.string(), v.optional(v.int())])).toEqualTypeOf<[string, (number | undefined)?]>()
  out(v.tupleOf([v.optional(v.int()), v.string()], v.boolean())).toEqualTypeOf<
    [number | undefined, string, ...boolean[]]
  >()
  out(v.tupleOf([v.int().pipe(v.withDefault(1))])).toEqualTypeOf<[number]>()
  input(v.tupleOf([v.int().pipe(v.withDefault(1))])).toEqualTypeOf<[(number | undefined)?]>()
})

test('templateLiteral', () => {
  out(v.templateLiteral(v.number(), v.literal('px', 'em'))).toEqualTypeOf<`${number}px` | `${number}em`>()
  out(v.templateLiteral(['id_', v.string(), v.optional(v.literal('!'))])).toEqualTypeOf<
    `id_${string}` | `id_${string}!`
  >()
  // @ts-expect-error a Date is not text
  v.templateLiteral('at ', v.date())
})

test('custom, readonly, files and readers', () => {
  out(v.custom((x): x is URL => x instanceof URL)).toEqualTypeOf<URL>()
  out(v.custom<`#${string}`>((x) => typeof x === 'string' && x.startsWith('#'))).toEqualTypeOf<`#${string}`>()
  out(v.nullable(v.array(v.int())).pipe(v.readonly())).toEqualTypeOf<readonly number[] | null>()
  out(v.object({ a: v.int() }).pipe(v.readonly())).toEqualTypeOf<{ readonly a: number }>()
  out(v.setOf(v.int()).pipe(v.readonly())).toEqualTypeOf<ReadonlySet<number>>()
  out(v.optional(v.file()).pipe(v.maxFileSize(1), v.mediaType('image/*'))).toEqualTypeOf<File | undefined>()
  input(v.coerceInt()).toEqualTypeOf<number | string>()
  out(v.literal('\ufb01').pipe(v.normalize('NFKC'))).toEqualTypeOf<string>()
  // @ts-expect-error text is not a file
  v.string().pipe(v.maxFileSize(1))
})

test('the paths of fields', () => {
  const Team = v.object({ lead: v.optional(v.object({ name: v.string() })), tags: v.array(v.string()) })
  type Name = 'lead' | 'lead.name' | 'tags' | `tags.${number}` | 'tags.*'
  expectTypeOf(v.affectedFields(Team, 'lead.name')).toEqualTypeOf<Name[]>()
  expectTypeOf(v.affectedFields(v.form(Team), 'tags.0')).toEqualTypeOf<Name[]>()
  v.affectedFields(Team, 'lead').map((name) => v.validateField(Team, name))
  v.validateField(Team, String('lead'))
  // @ts-expect-error no such field
  v.validateField(Team, 'lead.nmae')

  interface Tree {
    id: number
    kids: Tree[]
  }
  const Tree: v.Schema<Tree> = v.object({ id: v.int(), kids: v.array(v.lazy(() => Tree)) })
  v.validateField(Tree, 'kids.0.kids.1.kids.2.kids.3.id')
})
