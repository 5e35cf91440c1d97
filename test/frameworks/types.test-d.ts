import { sValidator } from '@hono/standard-validator'
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema'
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import { initTRPC } from '@trpc/server'
import { Hono } from 'hono'
import type { Resolver } from 'react-hook-form'
import { expectTypeOf, test } from 'vitest'
import { withJsonSchema } from 'tagpipe/json-schema'
import * as v from 'tagpipe'

const Search = v.object({ page: v.numberFromString() })
type Sent = { page: string }
type Read = { page: number }

test('the specification accepts a schema, and infers both sides', () => {
  expectTypeOf(Search).toExtend<StandardSchemaV1<Sent, Read>>()
  expectTypeOf<StandardSchemaV1.InferOutput<typeof Search>>().toEqualTypeOf<Read>()
  expectTypeOf(withJsonSchema(Search)).toExtend<
    StandardSchemaV1<Sent, Read> & StandardJSONSchemaV1<Sent, Read>
  >()
})

test('frameworks infer the output', () => {
  new Hono().get('/', sValidator('query', v.form(v.object({ page: v.int() }))), (c) => {
    expectTypeOf(c.req.valid('query')).toEqualTypeOf<Read>()
    return c.body(null)
  })
  initTRPC
    .create()
    .procedure.input(Search)
    .query(({ input }) => expectTypeOf(input).toEqualTypeOf<Read>())
  expectTypeOf(standardSchemaResolver(Search)).toEqualTypeOf<Resolver<Sent, unknown, Read>>()
})
