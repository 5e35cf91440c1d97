import { expectTypeOf, test } from 'vitest'
import { create, struct, tag } from 'tagpipe/go-struct-validator'
import * as v from 'tagpipe'

declare function output<S extends v.Schema>(schema: S): v.TypeOf<S>
declare const anyText: string

test('validators narrow a field', () => {
  const T = struct({
    A: ['*string', 'json:"a" validator:"required|enum(x,y)"'],
    B: ['*int', 'validator:"enum(1,2)" trigger:"all"'],
    C: ['[]string', 'validator:"required"'],
    D: ['*time.Time', 'validator:"today(Jan 2, 2006)"'],
    E: ['bool'],
  })
  expectTypeOf(output(T)).toEqualTypeOf<{
    a: 'x' | 'y'
    B: 1 | 2 | null
    C: string[] | null
    D: Date | null
    E: boolean
  }>()
})

test('triggers, flags and filters take back what they make uncertain', () => {
  const T = struct({
    A: ['*string', 'json:"a" validator:"required|enum(x)" trigger:"update"'],
    B: ['*string', 'json:"b" validator:"required|enum(x)" flags:"allow_zero"'],
    C: ['*string', 'json:"c" validator:"required|enum(x)" filter:"null_if_empty"'],
    D: ['*string', 'validator:"required" trigger:""'],
  })
  expectTypeOf(output(T)).toEqualTypeOf<{
    a: string | null
    b: 'x' | '' | null
    c: string | null
    D: string | null
  }>()
})

test('a nested struct is narrowed only where its validators run', () => {
  const In = struct({ K: ['string', 'validator:"enum(k)"'] })
  const T = struct({ A: ['*In'], B: ['[]In'], C: ['In', 'trigger:"x"'] }, { types: { In } })
  expectTypeOf(output(T)).toEqualTypeOf<{
    A: { K: 'k' } | null
    B: { K: string }[] | null
    C: { K: string }
  }>()
  const List = struct({ N: ['int'], Next: ['*List'] }, { types: { List: () => List } })
  expectTypeOf(output(List).Next!.Next!.N).toEqualTypeOf<number>()
})

test('a tag is a step', () => {
  expectTypeOf(output(v.optional(v.string()).pipe(tag('required|enum(a,b)')))).toEqualTypeOf<'a' | 'b'>()
  expectTypeOf(output(v.optional(v.int()).pipe(tag('min(1)')))).toEqualTypeOf<number | undefined>()
  expectTypeOf(output(v.optional(v.int()).pipe(tag(anyText)))).toEqualTypeOf<number | undefined>()
})

test('mistakes do not compile', () => {
  // @ts-expect-error unknown validator
  tag('min(1)|emial')
  // @ts-expect-error a space
  tag('min(1) | max(2)')
  // @ts-expect-error no closing parenthesis
  tag('min(1')
  // @ts-expect-error another dialect
  struct({ A: ['int', 'validator:"min=1" trigger:"x"'] })
  // @ts-expect-error unknown filter
  struct({ A: ['string', 'filter:"trim|upper"'] })
  // @ts-expect-error unknown flag
  struct({ A: ['string', 'flags:"allowzero"'] })
  // @ts-expect-error unknown type
  struct({ A: ['strng'] })
  // @ts-expect-error unknown option
  create({ autoTrimm: true })
})

test('create adds names and renames tags', () => {
  const custom = create({
    tagName: 'v',
    triggerTag: 'on',
    onConflict: 'replace',
    rules: { even: (n) => n % 2 === 0, enum: (text: string, param) => param.includes(text) },
    filters: { upper: (text) => text.toUpperCase(), lower: v.toLowerCase(), square: (n: number) => n * n },
  })
  const T = custom.struct({
    A: ['*int', 'v:"required|even"'],
    B: ['*string', 'v:"required" on:"x" filter:"upper|lower"'],
    C: ['string', 'v:"enum(ab)"'],
  })
  expectTypeOf(output(T)).toEqualTypeOf<{ A: number; B: string | null; C: string }>()
  // @ts-expect-error unknown validator
  custom.tag('odd')
})
