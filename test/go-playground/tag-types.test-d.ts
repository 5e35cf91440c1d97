import { flow, pipe } from 'fp-ts/lib/function.js'
import { expectTypeOf, test } from 'vitest'
import { create, type CreateOptions, parseTag, struct, tag } from 'tagpipe/go-playground'
import { fileRules } from 'tagpipe/node'
import * as v from 'tagpipe'

declare function output<S extends v.Schema>(schema: S): v.TypeOf<S>
declare function sides<S extends v.Schema>(schema: S): [v.TypeOf<S>, v.InputOf<S>]
declare const anyText: string

const maybe = v.optional(v.string())
type Maybe = string | undefined

test('a tag keeps exact types in pipe and flow', () => {
  expectTypeOf(sides(v.string().pipe(v.trim(), tag('required,max=40')))).toEqualTypeOf<[string, string]>()
  expectTypeOf(sides(pipe(maybe, tag('omitempty,email')))).toEqualTypeOf<[Maybe, Maybe]>()
  expectTypeOf(sides(maybe.pipe(tag(anyText)))).toEqualTypeOf<[Maybe, Maybe]>()
  const role = flow(v.trim(), tag('required,oneof=a b'), v.min(1))
  expectTypeOf(sides(maybe.pipe(role))).toEqualTypeOf<['a' | 'b', Maybe]>()
  const name = flow(tag('required'), v.trim(), tag('max=3'))
  expectTypeOf(sides(maybe.pipe(name))).toEqualTypeOf<[string, Maybe]>()
  const object = v.object({ a: v.int() })
  expectTypeOf(output(v.nullable(object).pipe(tag('required')))).toEqualTypeOf<{ a: number }>()
  expectTypeOf(output(v.unknown().pipe(tag('required,oneof=a')))).toEqualTypeOf<unknown>()
})

test('a tag narrows', () => {
  expectTypeOf(output(maybe.pipe(tag('email')))).toEqualTypeOf<string>()
  expectTypeOf(output(maybe.pipe(tag('omitempty,oneof=a')))).toEqualTypeOf<'a' | undefined>()
  expectTypeOf(output(v.string().pipe(tag('omitempty,oneof=a')))).toEqualTypeOf<'a' | ''>()
  expectTypeOf(output(v.int().pipe(tag('oneof=1 2')))).toEqualTypeOf<1 | 2>()
  const list = v.nullable(v.array(maybe))
  expectTypeOf(output(list.pipe(tag('max=2,dive,oneof=a')))).toEqualTypeOf<'a'[] | null>()
  expectTypeOf(output(v.record(maybe).pipe(tag('dive,required')))).toEqualTypeOf<Record<string, string>>()
})

test('an empty value that is let by stays in the type', () => {
  expectTypeOf(output(maybe.pipe(v.omitEmpty(), tag('required,oneof=a')))).toEqualTypeOf<
    'a' | '' | undefined
  >()
  expectTypeOf(output(maybe.pipe(tag('omitempty'), v.required()))).toEqualTypeOf<Maybe>()
  const length = v.map((text: string) => text.length)
  expectTypeOf(output(v.string().pipe(tag('omitempty,email'), length))).toEqualTypeOf<number | ''>()
})

test('object checks the fields that a tag names', () => {
  const confirm = v.string().pipe(tag('eqfield=password,required_if=kind new'))
  v.object({ password: v.string(), kind: v.string(), confirm })
  // @ts-expect-error no kind
  v.object({ password: v.string(), confirm })
  const inner = v.object({ a: v.string().pipe(tag('eqfield=../list[0],nefield=../at.city')) })
  v.object({ list: v.array(v.string()), at: v.object({ city: v.string() }), inner })
})

test('create teaches the compiler its names', () => {
  const gin = create({
    tagName: 'binding',
    rules: { even: (n) => n % 2 === 0, long: (text, size) => text.length > Number(size), tidy: v.trim() },
    aliases: { role: 'required,oneof=a b' },
  })
  const more = gin.create({ rules: { nil: { test: (value) => value === null, onNil: true }, ...fileRules } })
  const schema = more.struct({
    A: ['*int', 'binding:"even" validate:"whatever"'],
    B: ['*string', 'binding:"role,long=1,tidy,file"'],
    C: ['*int', 'binding:"nil"'],
  })
  expectTypeOf(output(schema)).toEqualTypeOf<{ A: number; B: 'a' | 'b'; C: number | null }>()
  // @ts-expect-error only the later dialect has it
  gin.tag('nil')
  // @ts-expect-error the standard dialect is unchanged
  tag('even')
})

test('a replaced rule proves nothing', () => {
  const own = create({ rules: { oneof: () => true, eqfield: () => true } })
  const schema = own.struct({ A: ['string', 'validate:"oneof=a,eqfield=Nobody"'] })
  expectTypeOf(output(schema)).toEqualTypeOf<{ A: string }>()
})

test('options and text that the compiler cannot read are left to the run time', () => {
  const options: CreateOptions = {}
  create(options).tag('mine,eqfield=a')
  create(options).struct({ A: ['string', 'validate:"mine"'] })
  expectTypeOf(parseTag).parameter(0).toEqualTypeOf<string>()
  tag(`required,${anyText}`)
  const passOn = <Text extends string>(text: Text) => v.string().pipe(tag(text))
  expectTypeOf(output(passOn('oneof=a'))).toEqualTypeOf<'a'>()
  const page = <S extends v.Schema>(Item: S) =>
    struct({ Items: ['[]Item', 'json:"items" validate:"required,dive"'] }, { types: { Item } })
  expectTypeOf(output(page(struct({ A: ['bool'] })))).toEqualTypeOf<{ items: { A: boolean }[] }>()
})

test('paths and types that the run time takes are no errors', () => {
  const Base = struct({ ID: ['int'] })
  const Line = struct({ Base: ['*Base', '', 'embedded'], Sku: ['string'] }, { types: { Base } })
  struct(
    {
      Base: ['Base', '', 'embedded'],
      Lines: ['[]Line'],
      ByName: ['map[string]Line'],
      A: ['int', 'validate:"eqfield=ID,nefield=Base.ID,gtfield=Lines[0].ID,ltfield=ByName[a.b].ID"'],
      B: ['string', `validate:"required_if=Lines[0].Sku 'a b' secret x"`],
      Lock: ['sync.Mutex', 'json:"-"'],
      secret: ['string', 'validate:"never read"'],
      done: ['chan int'],
    },
    { types: { Base, Line } },
  )
})
