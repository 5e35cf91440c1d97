import { expectTypeOf, it } from 'vitest'
import * as e from 'tagpipe/entity'
import * as v from 'tagpipe'
import { Card, examples } from './models.js'

const User = e.entity('User', {
  mixins: [e.timestamps()],
  fields: {
    password: v.string().pipe(e.sensitive(), v.min(8)),
    handle: v.string().pipe(e.immutable(), v.neField('password'), e.unique()),
    role: v.literal('admin', 'user').pipe(v.withDefault('user')),
    bio: v.optional(v.string()),
    age: v.nullish(v.numberFromString()),
    nick: v.string().pipe(e.deprecated()),
  },
})
type Role = 'admin' | 'user'

it('types create', () => {
  expectTypeOf(User.table).toEqualTypeOf<'users'>()
  expectTypeOf<v.TypeOf<typeof User.create>>().toEqualTypeOf<{
    created_at: Date
    updated_at: Date
    password: string
    handle: string
    role: Role
    bio?: string
    age?: number | null
    nick: string
  }>()
  expectTypeOf<v.InputOf<typeof User.create>>().toEqualTypeOf<{
    created_at?: Date
    updated_at?: Date
    password: string
    handle: string
    role?: Role
    bio?: string
    age?: string | null
    nick: string
  }>()
})

it('types update, without immutable fields', () => {
  expectTypeOf<v.TypeOf<typeof User.update>>().toEqualTypeOf<{
    updated_at: Date
    password?: string
    role?: Role
    bio?: string | null
    age?: number | null
    nick?: string
  }>()
  expectTypeOf<v.InputOf<typeof User.update>['updated_at' | 'age']>().toEqualTypeOf<
    Date | string | null | undefined
  >()
})

it('types row, whose encoded form lacks sensitive fields', () => {
  expectTypeOf<v.TypeOf<typeof User.row>>().toEqualTypeOf<{
    id: number
    created_at: Date
    updated_at: Date
    password: string
    handle: string
    role: Role
    bio?: string
    age: number | null
    nick?: string
  }>()
  expectTypeOf<v.InputOf<typeof User.row>>().not.toHaveProperty('password')
})

it('types ids and edges', () => {
  const { create, update, row } = e.entity('Blob', { fields: { id: e.generatedUuid() } })
  expectTypeOf(create['~types'].input).toEqualTypeOf<{ id?: string }>()
  expectTypeOf<keyof (typeof update)['~types']['input']>().toBeNever()
  expectTypeOf(update).not.toBeAny()
  expectTypeOf(row['~types'].output).toEqualTypeOf<{ id: string }>()
  expectTypeOf(Card.create['~types'].output).toEqualTypeOf<{ number: string; owner: e.Id }>()
  expectTypeOf(examples.Card.create['~types'].output).toEqualTypeOf<{ number: string; owner: number }>()
  expectTypeOf(examples.Pet.update['~types'].input).toEqualTypeOf<{ name?: string; owner?: number | null }>()
  expectTypeOf(examples.Group.update['~types'].input).toEqualTypeOf<{
    name?: string
    users?: e.EdgePatch<number>
  }>()
})

it('lets a marked field stand in a plain object', () => {
  expectTypeOf(v.object({ a: v.string().pipe(e.immutable()) })['~types'].output).toEqualTypeOf<{
    a: string
  }>()
})

it('refuses the mistakes that types can see', () => {
  // @ts-expect-error there is no such sibling
  e.entity('A', { fields: { a: v.string().pipe(v.eqField('b')) } })
  // @ts-expect-error there is no such field to index
  e.entity('A', { fields: { a: v.string() }, indexes: [{ fields: ['b'] }] })
  // @ts-expect-error the default is of another type
  v.string().pipe(e.updateDefault(1))
  // @ts-expect-error text has no sign
  v.string().pipe(e.positive())
  // @ts-expect-error the column would give another type
  v.string().pipe(e.storedAs(v.int()))
})
