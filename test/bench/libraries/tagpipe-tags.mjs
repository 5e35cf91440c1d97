import { struct } from 'tagpipe/go-playground'

// The structs of ../go/main.go.
const Owner = struct({
  Name: ['string', 'json:"name"'],
  Rank: ['float64', 'json:"rank"'],
  Admin: ['bool', 'json:"admin"'],
})

const Line = struct({
  SKU: ['string', 'json:"sku" validate:"min=3,max=32"'],
  Quantity: ['int', 'json:"quantity" validate:"min=1"'],
  Price: ['float64', 'json:"price" validate:"min=0"'],
})

export const schemas = {
  shape: struct(
    {
      Count: ['float64', 'json:"count"'],
      Offset: ['float64', 'json:"offset"'],
      Ratio: ['float64', 'json:"ratio"'],
      Title: ['string', 'json:"title"'],
      Body: ['string', 'json:"body"'],
      Active: ['bool', 'json:"active"'],
      Owner: ['Owner', 'json:"owner"'],
    },
    { types: { Owner } },
  ),
  signup: struct({
    ID: ['string', 'json:"id" validate:"uuid"'],
    Email: ['string', 'json:"email" validate:"email"'],
    Name: ['string', 'json:"name" validate:"min=2,max=50"'],
    Age: ['int', 'json:"age" validate:"min=18,max=130"'],
    Password: ['string', 'json:"password" validate:"min=8"'],
    Confirm: ['string', 'json:"confirm" validate:"eqfield=Password"'],
    Role: ['string', 'json:"role" validate:"oneof=admin editor viewer"'],
    Tags: ['[]string', 'json:"tags" validate:"max=5,dive,min=1"'],
    Kind: ['string', 'json:"kind" validate:"oneof=person company"'],
    VAT: ['string', 'json:"vat" validate:"required_if=Kind company"'],
  }),
  order: struct(
    { ID: ['int', 'json:"id"'], Lines: ['[]Line', 'json:"lines" validate:"min=1,dive"'] },
    { types: { Line } },
  ),
}

export { decoder, issuesOf } from './tagpipe.mjs'
