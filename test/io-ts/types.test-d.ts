import * as t from 'io-ts'
import * as tt from 'io-ts-types'
import * as D from 'io-ts/lib/Decoder.js'
import { expectTypeOf, test } from 'vitest'
import { fromDecoder, fromType, toDecoder, toType } from 'tagpipe/io-ts'
import * as v from 'tagpipe'

test('types cross the bridge both ways', () => {
  const type = t.type({ at: toType(v.dateFromString()) })
  expectTypeOf(type._A).toEqualTypeOf<{ at: Date }>()
  expectTypeOf(type._O).toEqualTypeOf<{ at: string }>()
  const schema = v.object({ at: fromType(tt.DateFromISOString), n: fromDecoder(D.number) })
  expectTypeOf(v.decodeOrThrow(schema)({})).toEqualTypeOf<{ at: Date; n: number }>()
  expectTypeOf<v.InputOf<typeof schema>['at']>().toEqualTypeOf<string>()
  expectTypeOf(D.struct({ n: toDecoder(v.int()) })).toEqualTypeOf<D.Decoder<unknown, { n: number }>>()
})
