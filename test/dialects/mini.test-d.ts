import { expectTypeOf, test } from 'vitest'
import * as v from 'tagpipe'
import { codeTables, create, olderVersions, struct, tag, timeZones } from 'tagpipe/go-playground/mini'

test('a rule compiles once its set is included', () => {
  // @ts-expect-error it needs timeZones
  tag('timezone')
  // @ts-expect-error it needs hashes
  struct({ Sum: ['string', 'validate:"required,md5"'] })
  const zoned = create({ include: [timeZones] })
  zoned.tag('required,timezone')
  // @ts-expect-error the alias needs codeTables
  zoned.tag('country_code')
  zoned.create({ include: [codeTables] }).tag('timezone|country_code')
  create({ rules: { timezone: (name) => name === 'UTC' } }).tag('timezone')
})

test('under a version, values after rules for keys alone are not narrowed', () => {
  const Inner = struct({ Role: ['string', 'validate:"oneof=a"'] })
  const Newest = struct(
    { M: ['map[string]Inner', 'validate:"required,dive,keys,min=1,endkeys"'] },
    { types: { Inner } },
  )
  const Pinned = create({ version: '10.26.0', include: [olderVersions] }).struct(
    { M: ['map[string]Inner', 'validate:"required,dive,keys,min=1,endkeys"'] },
    { types: { Inner } },
  )
  expectTypeOf(v.decodeOrThrow(Newest)({}).M.k!.Role).toEqualTypeOf<'a'>()
  expectTypeOf(v.decodeOrThrow(Pinned)({}).M.k!.Role).toEqualTypeOf<string>()
})
