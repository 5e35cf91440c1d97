import { expectTypeOf, test } from 'vitest'
import { create, goType, struct, tag } from 'tagpipe/go-validator'
import * as v from 'tagpipe'

declare function output<S extends v.Schema>(schema: S): v.TypeOf<S>
declare const anyText: string

test('rules narrow a field', () => {
  const T = struct({
    A: ['*string', 'json:"a" validate:"attr=sex, in=male, female,msg_in=one, or the other"'],
    B: ['int', `validate:"in='1,9,42',min=1"`],
    C: ['[]string', 'validate:"nonzero"'],
    D: ['[]string', 'validate:"nonnil"'],
    E: ['*bool', 'validate:"nonnil"'],
    F: ['*int', 'validate:"min=1"'],
  })
  expectTypeOf(output(T)).toEqualTypeOf<{
    a: 'male' | 'female'
    B: 1 | 9 | 42
    C: string[]
    D: string[] | null
    E: boolean
    F: number | null
  }>()
})

test('structs are narrowed at any depth, unless skipped', () => {
  const In = struct({ K: ['string', 'validate:"in=k"'] })
  const T = struct({ A: ['[2][2]In'], B: ['In', 'validate:"-"'] }, { types: { In } })
  expectTypeOf(output(T)).toEqualTypeOf<{ A: { K: 'k' }[][]; B: { K: string } }>()
  expectTypeOf(output(goType('[]In', { types: { In } }))).toEqualTypeOf<{ K: 'k' }[] | null>()
})

test('a tag is a step', () => {
  const maybe = v.optional(v.string())
  expectTypeOf(output(maybe.pipe(tag('in=a,empty,nonzero')))).toEqualTypeOf<'a' | 'empty'>()
  expectTypeOf(output(maybe.pipe(tag('in=a\\,b,c')))).toEqualTypeOf<string>()
  expectTypeOf(output(maybe.pipe(tag('regexp=^a{1\\,2}$,max=2')))).toEqualTypeOf<string | undefined>()
  expectTypeOf(output(maybe.pipe(tag("regexp='^a{1,2}$'")))).toEqualTypeOf<string | undefined>()
  expectTypeOf(output(maybe.pipe(tag("in='a,b' , min=1")))).toEqualTypeOf<string>()
  expectTypeOf(output(maybe.pipe(tag(anyText)))).toEqualTypeOf<string | undefined>()
  expectTypeOf(output(v.number().pipe(tag('in=1.5,2')))).toEqualTypeOf<number>()
  expectTypeOf(output(v.int().pipe(tag('in=0x10,2')))).toEqualTypeOf<number>()
  expectTypeOf(output(v.array(v.int()).pipe(tag('min=1')))).toEqualTypeOf<number[]>()
})

test('mistakes do not compile', () => {
  // @ts-expect-error unknown rule
  tag('min=1, nonzeor')
  // @ts-expect-error unknown rule after a list
  tag("in='a,b',mxa=1")
  // @ts-expect-error a message for no rule
  tag('min=1,msg_mni=x')
  // @ts-expect-error a comma that is not escaped
  tag('regexp=^a{1,2}$')
  // @ts-expect-error another dialect
  struct({ A: ['int', 'validate:"required"'] })
})

test('create adds, replaces and removes rules', () => {
  const custom = create({
    tagName: 'v',
    rules: { notzz: (text) => text !== 'ZZ', nonnil: () => true, nonzero: null },
  })
  const T = custom.struct({
    A: ['*string', 'v:"nonnil,notzz,msg_notzz=no"'],
    B: ['string', 'v:"in=a,notzz"'],
  })
  expectTypeOf(output(T)).toEqualTypeOf<{ A: string | null; B: 'a' }>()
  // @ts-expect-error removed
  custom.tag('nonzero')
  // @ts-expect-error removed later
  custom.create({ rules: { notzz: null } }).tag('notzz')
})
