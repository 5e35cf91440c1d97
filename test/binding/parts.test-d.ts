import * as v from 'tagpipe'
import { fiber, requestParts, struct } from 'tagpipe/go-playground'
import { expectTypeOf, test } from 'vitest'

declare const valueOf: <S extends v.Schema>(schema: S) => v.TypeOf<S>

const Paging = struct({ Page: ['int', 'form:"page,default=1" query:"page"'] })
const Loan = struct(
  {
    Book: ['int', 'json:"-" param:"book" uri:"book"'],
    Org: ['*string', 'header:"X-Org" validate:"required"'],
    Kind: ['string', 'json:"kind" validate:"oneof=a b"'],
    Paging: ['Paging', '', 'embedded'],
  },
  { types: { Paging } },
)

test('each part has its own fields, under their names there', () => {
  const { request, body, query, path, headers } = requestParts(Loan, { binder: 'echo' })
  expectTypeOf(valueOf(request)).toEqualTypeOf<{
    Book: number
    Org: string
    kind: 'a' | 'b'
    Page: number
  }>()
  expectTypeOf(valueOf(path)).toEqualTypeOf<{ book: number }>()
  expectTypeOf(valueOf(headers)).toEqualTypeOf<{ 'X-Org': string }>()
  expectTypeOf(valueOf(query)).toEqualTypeOf<{ page: number }>()
  expectTypeOf(valueOf(body).kind).toEqualTypeOf<'a' | 'b'>()
  expectTypeOf(valueOf(body)).not.toHaveProperty('Org')
})

test('a file is a File', () => {
  const Upload = struct({ Cover: ['*multipart.FileHeader', 'form:"cover" validate:"required"'] })
  const { body } = requestParts(Upload, { binder: 'echo' })
  expectTypeOf(valueOf(body)).toEqualTypeOf<{ cover: File }>()
})

test('a type that takes null may stay absent', () => {
  const Patch = struct(
    { A: ['Clearable'], B: ['Code'] },
    { types: { Clearable: v.nullable(v.string()), Code: v.string() } },
  )
  expectTypeOf(valueOf(Patch)).toEqualTypeOf<{ A?: string | null; B: string | null }>()
})

test("fiber's parts have the tags of its version", () => {
  const Shelf = struct({ Old: ['string', 'params:"old"'], New: ['bool', 'uri:"new"'] })
  const [two, three] = [requestParts(Shelf, { binder: fiber(2) }), requestParts(Shelf, { binder: fiber(3) })]
  expectTypeOf(valueOf(two.path)).toEqualTypeOf<{ old: string }>()
  expectTypeOf(valueOf(three.path)).toEqualTypeOf<{ new: boolean }>()
})
