// A library built on tagpipe. Its declarations must be able to name the type of all that it exports.
import * as E from 'fp-ts/lib/Either.js'
import { flow } from 'fp-ts/lib/function.js'
import * as v from 'tagpipe'
import { client } from 'tagpipe/client'
import { entity } from 'tagpipe/entity'
import * as playground from 'tagpipe/go-playground'
import * as structValidator from 'tagpipe/go-struct-validator'
import * as validator from 'tagpipe/go-validator'
import { withJsonSchema } from 'tagpipe/json-schema'

export const tidy = flow(v.trim(), v.min(1))
export const confirmed = flow(v.required(), v.max(9), v.eqField('password'))
export const parsed = flow(
  v.omitEmpty(),
  v.chain((text: string) => E.right(text.length)),
  v.withDefault(0),
)
export const role = flow(v.nullIfEmpty(), v.oneOf('user', 'admin'), v.brand('Role'))
export const conditional = flow(v.requiredIf({ kind: 'company' }), v.when({ kind: 'person' }, v.max(0)))
export const distinct = flow(v.unique(), v.each(v.min(1)), v.gtField('other'))
export const page = <S extends v.Schema>(item: S) => v.object({ items: v.array(item), total: v.int() })
export const boxed = <A, I>(item: v.Schema<A, I>) => v.object({ item })

export function envelope<T>(data: v.Schema<T>): v.Schema<{ data: T }> {
  return v.object({ data })
}
export const nullableField = <S extends v.Schema>(s: S) => v.object({ x: v.nullable(s), y: v.optional(s) })
export const piped = <S extends v.Schema<string>>(s: S) => s.pipe(v.trim(), v.required(), v.brand('Piped'))
export const patch = <S extends v.Schema<object>>(s: S) => v.partial(v.extend(s, { id: v.int() }))
export const withoutId = <S extends v.Schema<{ id: number }>>(s: S) => v.omit(s, ['id'])
export const onlyId = <S extends v.Schema<{ id: number }>>(s: S) => v.pick(s, ['id'])
export const containers = <S extends v.Schema>(s: S) => ({
  keyed: v.record(v.literal('a'), s),
  either: v.union(s, v.int()),
  both: v.intersection(s, v.object({})),
  pair: v.tuple(s, s),
  loose: v.looseObject({ s }),
  parsed: v.json().pipe(v.into(s)),
  form: v.form(s),
  option: v.option(s),
})
export const blanks = flow(v.each(v.nullIfEmpty()), v.eachKey(v.trim()))
export const guarded = flow(
  v.check((text: string): text is 'a' => text === 'a'),
  v.toUpperCase(),
)
export const ranged = <S extends v.Schema<{ from: number }>>(s: S) =>
  v.object({ s, to: v.int().pipe(v.gtField('../x')) })

export const User = playground.struct({
  Email: ['string', 'json:"email" validate:"required,email"'],
  Age: ['*uint8', 'json:"age" validate:"omitempty,gte=18"'],
})
export const Team = playground.struct(
  { Users: ['[]User', 'json:"users" validate:"dive"'] },
  { types: { User } },
)
export const dialect = playground.create({ rules: { even: (n: number) => n % 2 === 0 } })
export const Counter = dialect.struct({ N: ['int', 'validate:"even"'] })
export const tagged = playground.tag('omitempty,oneof=a b')
export const taggedFlow = flow(v.trim(), playground.tag('required,min=2'))
export const taggedBy = <S extends v.Schema<string>>(s: S) => s.pipe(playground.tag('required,email'))
export const Bytes = playground.goType('[]byte')
export const Second = structValidator.struct({ Name: ['string', 'json:"name" validator:"required"'] })
export const secondDialect = structValidator.create({})
export const Third = validator.struct({ Name: ['string', 'json:"name" validate:"nonzero"'] })
export const thirdDialect = validator.create({})
export const Published = withJsonSchema(User)
export const Account = entity('Account', { fields: { name: v.string() } })

export const Signup = v.object({
  password: v.string().pipe(tidy),
  confirm: v.optional(v.string()).pipe(confirmed),
  role: v.optional(v.string()).pipe(role),
  lines: v.array(v.object({ vat: v.string().pipe(v.requiredWith('../role')) })),
})
export const Patch = v.partial(Signup)
export const standard = Signup['~standard']
export const result = Signup.decode({})
export const confirm: string | undefined = E.isRight(result) ? result.right.confirm : undefined

export const age: number | null = v.decodeOrThrow(User)({}).age
export const x: number | null = v.decodeOrThrow(nullableField(v.int()))({}).x
export const shouted: 'US' = v.decodeOrThrow(v.literal('us').pipe(v.toUpperCase()))('us')

// @ts-expect-error the types have arrived, and are not `any`
v.boolean().pipe(v.min(1))
// @ts-expect-error no such field
v.object({ confirm: v.string().pipe(confirmed) })

const endpoint = { method: 'PUT', path: '/{id}', exact: true, response: v.int() }
export const call = client()({ ...endpoint, request: v.object({ path: v.object({ id: v.int() }) }) })
export const task = call({ path: { id: 7 } })
