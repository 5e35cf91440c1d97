import { expectTypeOf, it } from 'vitest'
import { decodeOrThrow } from 'tagpipe'
import { create, struct } from 'tagpipe/govalidator'

it('infers types from the tags', () => {
  const inner = struct({ Kind: ['string', 'json:"kind" valid:"in(a|b),required"'] })
  const outer = struct(
    {
      Name: ['*string', 'json:"name" valid:"required~Give a name"'],
      Plan: ['string', 'json:"plan" valid:"in(free|paid)"'],
      Other: ['string', 'json:"other" valid:"!in(x)"'],
      Tags: ['[]string', 'json:"tags" valid:"in(a|b)"'],
      Extra: ['any', 'json:"extra" valid:"required"'],
      Inner: ['Inner', 'json:"inner"'],
      Unchecked: ['[]*Inner', 'json:"unchecked"'],
    },
    { types: { Inner: inner } },
  )
  const value = decodeOrThrow(outer)({})
  expectTypeOf(value.name).toEqualTypeOf<string>()
  expectTypeOf(value.plan).toEqualTypeOf<'' | 'free' | 'paid'>()
  expectTypeOf(value.other).toEqualTypeOf<string>()
  expectTypeOf(value.tags).toEqualTypeOf<string[] | null>()
  expectTypeOf<null>().toExtend<typeof value.extra>()
  expectTypeOf(value.inner.kind).toEqualTypeOf<'a' | 'b'>()
  expectTypeOf(value.unchecked).toEqualTypeOf<({ kind: string } | null)[] | null>()
})

it('knows the options of create', () => {
  const own = create({ nilPtrAllowedByRequired: true, typeRules: { pair: (list) => list.length === 2 } })
  const schema = own.struct({ Name: ['*string', 'valid:"required,pair"'] })
  expectTypeOf(decodeOrThrow(schema)({}).Name).toEqualTypeOf<string | null>()
  // @ts-expect-error -- only `own` has this validator
  struct({ Name: ['string', 'valid:"pair"'] })
})
