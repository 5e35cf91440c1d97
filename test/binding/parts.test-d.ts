import * as v from 'tagpipe'
import { requestParts, struct } from 'tagpipe/go-playground'
import { expectTypeOf, test } from 'vitest'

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
  expectTypeOf<v.TypeOf<typeof request>>().toEqualTypeOf<{
    Book: number
    Org: string
    kind: 'a' | 'b'
    Page: number
  }>()
  expectTypeOf<v.TypeOf<typeof path>>().toEqualTypeOf<{ book: number }>()
  expectTypeOf<v.TypeOf<typeof headers>>().toEqualTypeOf<{ 'X-Org': string }>()
  expectTypeOf<v.TypeOf<typeof query>>().toEqualTypeOf<{ page: number }>()
  expectTypeOf<v.TypeOf<typeof body>['kind']>().toEqualTypeOf<'a' | 'b'>()
  expectTypeOf<v.TypeOf<typeof body>>().not.toHaveProperty('Org')
})

test('a file is a File', () => {
  const Upload = struct({ Cover: ['*multipart.FileHeader', 'form:"cover" validate:"required"'] })
  const { body } = requestParts(Upload, { binder: 'echo' })
  expectTypeOf<v.TypeOf<typeof body>>().toEqualTypeOf<{ cover: File }>()
})

test('a type that takes null may stay absent', () => {
  const Patch = struct(
    { A: ['Clearable'], B: ['Code'] },
    { types: { Clearable: v.nullable(v.string()), Code: v.string() } },
  )
  expectTypeOf<v.TypeOf<typeof Patch>>().toEqualTypeOf<{ A?: string | null; B: string | null }>()
})
