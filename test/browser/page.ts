import * as v from 'tagpipe'
import { struct } from 'tagpipe/go-playground'

const Address = struct({ City: ['string', 'json:"city" validate:"required"'] })
const Signup = struct(
  {
    Email: ['string', 'json:"email" validate:"required,email"'],
    Age: ['*uint8', 'json:"age" validate:"omitempty,gte=18"'],
    Password: ['string', 'json:"password" validate:"min=8"'],
    Confirm: ['string', 'json:"confirm" validate:"eqfield=Password"'],
    Company: ['bool', 'json:"company"'],
    Vat: ['string', 'json:"vat" validate:"required_if=Company true"'],
    Address: ['Address', 'json:"address"'],
    Start: ['*time.Time', 'json:"start"'],
    Topics: ['[]string', 'json:"topics" validate:"dive,oneof=go ts"'],
  },
  { types: { Address } },
)
const Photo = v.optional(v.instanceOf(File)).pipe(v.map((file) => file?.name))
const SignupForm = v.form(v.extend(Signup, { photo: Photo }))

const form = document.querySelector('form')!
form.addEventListener('submit', (event) => {
  event.preventDefault()
  const result = SignupForm.decode(new FormData(form))
  // A schema in heavy use must not start to generate code either.
  if (result._tag === 'Right') for (let i = 0; i < 5000; i++) Signup.decode(v.encode(Signup)(result.right))
  document.querySelector('output')!.textContent = JSON.stringify(
    result._tag === 'Right' ? { value: result.right } : { errors: v.flatten(result.left) },
  )
})
