// A library built on tagpipe. Its declarations must be able to name the type of all that it exports.
import * as E from 'fp-ts/lib/Either.js'
import { flow } from 'fp-ts/lib/function.js'
import * as v from 'tagpipe'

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

// @ts-expect-error the types have arrived, and are not `any`
v.boolean().pipe(v.min(1))
// @ts-expect-error no such field
v.object({ confirm: v.string().pipe(confirmed) })
