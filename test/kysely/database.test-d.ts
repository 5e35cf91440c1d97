import * as E from 'fp-ts/lib/Either.js'
import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import type { Insertable, Selectable } from 'kysely'
import { expectTypeOf, it } from 'vitest'
import type { Database, Store, StoreError } from 'tagpipe/kysely'
import * as e from 'tagpipe/entity'
import { goInt, goTime } from 'tagpipe/go'
import * as v from 'tagpipe'
import type { examples } from '../entity/models.js'
import type { named, TABLES } from './named.js'

type DB = Database<typeof examples>
declare const store: Store<typeof examples>

it('has the tables, foreign keys and join tables', () => {
  expectTypeOf<Selectable<DB['users']>>().toEqualTypeOf<{
    id: number
    created_at: Date
    updated_at: Date
    name: string
    email: string | null
    password: string | null
    active: boolean
    user_spouse: number | null
  }>()
  expectTypeOf<Selectable<DB['pets']>>().toEqualTypeOf<{
    id: number
    name: string
    user_pets: number | null
  }>()
  expectTypeOf<Selectable<DB['cards']>>().toEqualTypeOf<{ id: number; number: string; user_card: number }>()
  expectTypeOf<DB['group_users']>().toEqualTypeOf<{ group_id: number; user_id: number }>()
  expectTypeOf<DB['user_following']>().toEqualTypeOf<{ user_id: number; follower_id: number }>()
  expectTypeOf<{ name: string }>().toExtend<Insertable<DB['pets']>>()
})

it('has the same names as the DDL', () => {
  type Columns = { [Table in keyof Database<typeof named>]: keyof Database<typeof named>[Table] }
  expectTypeOf<Columns>().toEqualTypeOf<{
    -readonly [Table in keyof typeof TABLES]: (typeof TABLES)[Table][number]
  }>()
})

it('types a column by what it stores', () => {
  const url = v.codec((text: string) => E.right(new URL(text)), String)
  const things = e.graph(
    e.entity('Thing', {
      fields: {
        id: e.generatedUuid(),
        at: goTime(),
        small: goInt('int8'),
        big: goInt('int64', 'bigint'),
        link: v.string().pipe(url),
        count: v.numberFromString().pipe(e.storedAs(v.int())),
        state: v.literal('on', 'off'),
        shape: v.object({ at: v.date(), tags: v.setOf(v.string()) }),
        any: v.unknown(),
      },
    }),
  )
  expectTypeOf(things.Thing.table).toEqualTypeOf<'things'>()
  expectTypeOf<keyof Database<typeof things>>().toEqualTypeOf<'things'>()
  type Table = Database<typeof things>['things']
  expectTypeOf<Selectable<Table>>().toEqualTypeOf<{
    id: string
    at: Date
    small: number
    big: bigint
    link: string
    count: number
    state: 'on' | 'off'
    shape: { at: string; tags: string[] }
    any: unknown
  }>()
  expectTypeOf<Insertable<Table>['shape']>().toBeString()
})

it('types the operations', () => {
  type Pet = { id: number; name: string }
  expectTypeOf(store.User.follow(1, 'pets')).toEqualTypeOf<TaskEither<StoreError, Pet[]>>()
  expectTypeOf(store.Street.follow(1, 'city')).toEqualTypeOf<TaskEither<StoreError, Pet | null>>()
  store.Pet.create({} as unknown)
  // @ts-expect-error the name is missing
  store.Pet.create({ owner: 1 })
  // @ts-expect-error an id of a user is a number
  store.Pet.create({ name: 'rex', owner: 'ada' })
  // @ts-expect-error the field is immutable
  store.User.update(1, { name: 'ada', created_at: new Date() })
  // @ts-expect-error there is no such edge
  store.User.follow(1, 'pest')
  // @ts-expect-error there is no such column
  store.db.selectFrom('users').select('nmae')
})

it('types the operations on many rows', async () => {
  store.Pet.createMany([{ name: 'rex' }, { name: 'tom', owner: 1 }])
  store.Pet.createMany({} as unknown)
  store.Pet.createMany([] as unknown[])
  // @ts-expect-error the name is missing
  store.Pet.createMany([{ name: 'rex' }, { owner: 1 }])
  store.User.upsert({ name: 'ada', email: 'ada@example.com' }, { by: ['email'], update: { active: true } })
  // @ts-expect-error there is no such field
  store.User.upsert({ name: 'ada' }, { by: ['mail'] })

  const loaded = await store.Pet.load([{ id: 1, extra: true }], { owner: { pets: true } })()
  if (E.isLeft(loaded)) return
  const [pet] = loaded.right
  expectTypeOf(pet!.extra).toBeBoolean()
  expectTypeOf(pet!.owner).toBeNullable()
  expectTypeOf(pet!.owner!.pets[0]!.name).toBeString()
  // @ts-expect-error it was not loaded
  void pet!.owner!.friends
  // @ts-expect-error there is no such edge
  store.Pet.load([], { ownr: true })
})
