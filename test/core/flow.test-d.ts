import * as E from 'fp-ts/lib/Either.js'
import { flow, pipe } from 'fp-ts/lib/function.js'
import { expectTypeOf, test } from 'vitest'
import * as v from 'tagpipe'

declare function sides<S extends v.Schema>(schema: S): [v.TypeOf<S>, v.InputOf<S>]

const maybe = v.optional(v.string())
type Maybe = string | undefined

test('stored rules leave both sides as they are, in any order', () => {
  const rules = flow(
    v.label('Name'),
    v.min(1),
    v.trim(),
    v.check((text: string) => text !== 'x'),
    v.message('no'),
  )
  expectTypeOf(sides(maybe.pipe(rules))).toEqualTypeOf<[Maybe, Maybe]>()
  const groups = flow(v.omitEmpty(), v.on('create', v.min(1)), v.anyOf(v.len(1), v.len(3)))
  expectTypeOf(sides(pipe(maybe, groups))).toEqualTypeOf<[Maybe, Maybe]>()
  const list = flow(v.min(1), v.each(v.min(1)), v.unique())
  expectTypeOf(sides(v.array(v.int()).pipe(list))).toEqualTypeOf<[number[], number[]]>()
})

test('stored steps that change the type keep it exact', () => {
  const present = flow(v.required(), v.min(1))
  expectTypeOf(sides(maybe.pipe(present))).toEqualTypeOf<[string, Maybe]>()
  expectTypeOf(sides(v.nullable(v.int()).pipe(present))).toEqualTypeOf<[number, number | null]>()
  const length = flow(
    v.trim(),
    v.required(),
    v.map((text: string) => text.length),
    v.min(1),
  )
  expectTypeOf(sides(maybe.pipe(length))).toEqualTypeOf<[number, Maybe]>()
  const parsed = flow(
    v.omitEmpty(),
    v.chain((text: string) => E.right(new Date(text))),
  )
  expectTypeOf(sides(v.string().pipe(parsed))).toEqualTypeOf<[Date | '', string]>()
  const role = flow(v.withDefault('user'), v.toLowerCase(), v.oneOf('user', 'admin'))
  expectTypeOf(sides(v.string().pipe(role))).toEqualTypeOf<['user' | 'admin', Maybe]>()
  const id = flow(v.trim(), v.nullIfEmpty(), v.brand('Id'))
  expectTypeOf(sides(v.string().pipe(id))).toEqualTypeOf<[(string & v.Brand<'Id'>) | null, string]>()
})

test('stored cross-field steps are checked by the object that they end up in', () => {
  const confirm = maybe.pipe(flow(v.requiredIf({ kind: 'new' }), v.trim(), v.eqField('password')))
  expectTypeOf(sides(confirm)).toEqualTypeOf<[Maybe, Maybe]>()
  v.object({ kind: v.string(), password: v.string(), confirm })
  // @ts-expect-error no password
  v.object({ kind: v.string(), confirm })
  // @ts-expect-error no kind
  v.object({ password: v.string(), confirm })
  // @ts-expect-error a number is not text
  v.object({ kind: v.string(), password: v.int(), confirm })
})

test('a stored step refuses a schema of the wrong type', () => {
  const tidy = flow(
    v.trim(),
    v.map((text: string) => text.length),
  )
  // @ts-expect-error numbers are not text
  v.int().pipe(tidy)
  // @ts-expect-error the function does not take undefined
  const length: v.Schema<number> = maybe.pipe(tidy)
  expectTypeOf(length).not.toBeAny()
})

test('a generic function can build an object', () => {
  const page = <S extends v.Schema>(item: S) => v.object({ items: v.array(item), total: v.int() })
  expectTypeOf(sides(page(v.numberFromString()))).toEqualTypeOf<
    [{ items: number[]; total: number }, { items: string[]; total: number }]
  >()
})
