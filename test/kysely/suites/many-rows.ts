import * as E from 'fp-ts/lib/Either.js'
import { expect, it } from 'vitest'
import * as v from 'tagpipe'
import * as e from 'tagpipe/entity'
import { createStore } from 'tagpipe/kysely'
import { type Engine, useDatabase } from '../engines.js'
import { failure, ok } from '../helpers.js'

const User = e.entity('User', {
  fields: {
    id: v.optional(v.int()),
    email: v.string().pipe(v.toLowerCase(), v.email(), e.unique()),
    name: v.optional(v.string()).pipe(e.sqlDefault("'nobody'")),
    code: v.optional(v.string()).pipe(e.columnType('varchar(3)'), e.immutable()),
    secret: v.optional(v.string()).pipe(e.sensitive()),
  },
  edges: {
    pets: e.to('Pet'),
    groups: e.to('Group'),
    reports: e.to('User'),
    boss: e.from('User', { ref: 'reports', unique: true }),
  },
})
const Pet = e.entity('Pet', {
  fields: { id: e.generatedUuid({ version: 7 }), name: v.string(), age: v.int().pipe(v.withDefault(0)) },
  edges: { owner: e.from('User', { ref: 'pets', unique: true }) },
  indexes: [{ fields: ['name'], edges: ['owner'], unique: true }],
})
const Group = e.entity('Group', { fields: {}, edges: { users: e.from('User', { ref: 'groups' }) } })
const model = e.graph(User, Pet, Group)

const user = (i: number) => ({ email: `u${i}@example.com` })
const listOf = <T>(length: number, make: (i: number) => T): T[] => Array.from({ length }, (_, i) => make(i))

export function manyRowsSuite(engine: Engine): void {
  const { db, storeOf } = useDatabase(engine)
  const count = async (table: string) =>
    (
      await db()
        .selectFrom(table as never)
        .selectAll()
        .execute()
    ).length
  function counting() {
    const counter = { queries: 0 }
    const watched = db().withPlugin({
      transformQuery: ({ node }) => node,
      transformResult: async ({ result }) => (counter.queries++, result),
    })
    return [createStore(watched, model, engine.dialect), counter] as const
  }

  it('creates rows in order, with their defaults, ids and edges', async () => {
    const store = await storeOf(model)
    expect(await ok(store.Group.createMany([{}, {}]))).toEqual([{ id: 1 }, { id: 2 }])
    const inputs = [
      { ...user(1), name: 'ada' },
      { ...user(2), groups: [2] },
      { ...user(3), id: 9 },
      { ...user(4), id: 5, boss: 9 },
      user(5),
    ]
    const rows = await ok(store.User.createMany(inputs))
    expect(rows.map(({ id, name }) => `${id} ${name}`)).toEqual([
      '1 ada',
      '2 nobody',
      '9 nobody',
      '5 nobody',
      '10 nobody',
    ])
    expect(await ok(store.Group.follow(2, 'users'))).toMatchObject([{ id: 2 }])
    expect(await ok(store.User.follow(5, 'boss'))).toMatchObject({ id: 9 })
    expect(await ok(store.User.createMany([]))).toEqual([])
  })

  it('gives the issues of all rows by index, and creates none', async () => {
    const store = await storeOf(model)
    await ok(store.User.create(user(0)))
    expect(await failure(store.User.createMany([user(1), { email: 'no' }, 5] as unknown))).toEqual([
      '1.email email',
      '2 type',
    ])
    const inputs = [user(1), user(0), { ...user(2), boss: 99 }, user(1), { ...user(3), code: 'long' }]
    expect(await failure(store.User.createMany(inputs))).toEqual([
      '1.email taken',
      '2.boss notFound',
      '3.email taken',
      ...(engine.dialect === 'sqlite' ? [] : ['4.code unstorable']),
    ])
    expect(await failure(store.User.createMany({} as unknown))).toEqual([' type'])
    expect(await count('users')).toBe(1)
  })

  it('stays within the limit on parameters, and counts across statements', async () => {
    const fields = Object.fromEntries(listOf(140, (i) => [`f${i}`, i ? v.int() : v.int().pipe(e.unique())]))
    const store = await storeOf(e.graph(e.entity('Wide', { fields: fields as Record<never, never> })))
    const inputs = listOf(500, (row) => Object.fromEntries(listOf(140, (i) => [`f${i}`, row])))
    expect(await ok(store.Wide.createMany(inputs))).toEqual(
      inputs.map((input, i) => ({ id: i + 1, ...input })),
    )
    const late = [...listOf(213, (i) => ({ ...inputs[0], f0: -1 - i })), inputs[7]]
    expect(await failure(store.Wide.createMany(late as unknown))).toEqual(['213.f0 taken'])
    expect(await count('wides')).toBe(500)
  })

  it('upserts by the decoded key, and leaves alone what is immutable or not given', async () => {
    const store = await storeOf(model)
    const by = ['email'] as const
    await ok(store.User.upsert({ email: 'a@example.com', code: 'a', secret: 's' }, { by }))
    const row = await ok(store.User.upsert({ email: 'A@example.com', name: 'ada', code: 'b' }, { by }))
    expect([row, row.secret]).toEqual([{ id: 1, email: 'a@example.com', name: 'ada', code: 'a' }, 's'])
    expect(await ok(store.User.upsert({ ...row, name: 'x' }, { by, update: { name: 'y' } }))).toMatchObject({
      name: 'y',
    })
    expect(await failure(store.User.upsert({ email: 'a@example.com', name: 5 } as unknown, { by }))).toEqual([
      'name type',
    ])
    expect(await failure(store.User.upsert({ id: 2, email: 'a@example.com' }, { by: ['id'] }))).toEqual([
      'email taken',
    ])
    await expect(store.User.upsert(user(1), { by: ['name'] })()).rejects.toThrow('has ["id"], ["email"]')
  })

  it('makes one row of concurrent upserts, by an index with an edge', async () => {
    const store = await storeOf(model)
    await ok(store.User.create(user(1)))
    const upsert = (age: number, owner?: number) =>
      ok(store.Pet.upsert({ name: 'rex', owner, age }, { by: ['owner', 'name'] }))
    const rows = await Promise.all(listOf(8, (age) => upsert(age, 1)))
    expect(rows.map(({ id, age }) => [id, age])).toEqual(listOf(8, (age) => [rows[0]!.id, age]))
    await Promise.all([upsert(1), upsert(2)])
    expect(await count('pets')).toBe(3)
  })

  it('makes one row of upserts that race inside transactions', async () => {
    const fields = { key: v.string().pipe(e.unique()), low: v.int(), high: v.int().pipe(v.gtField('low')) }
    const store = await storeOf(
      e.graph(
        e.entity('Span', { fields }),
        e.entity('Named', {
          fields: { id: v.string(), n: v.int() },
          hooks: [(mutation, next) => next(mutation)],
        }),
      ),
    )
    for (const key of listOf(8, String)) {
      const outcomes = await Promise.all([
        ...listOf(8, (low) =>
          failure(store.transaction(({ Span }) => Span.upsert({ key, low, high: 9 }, { by: ['key'] }))),
        ),
        ...listOf(8, (n) =>
          failure(store.transaction(({ Named }) => Named.upsert({ id: key, n }, { by: ['id'] }))),
        ),
      ])
      expect(outcomes).toEqual(listOf(16, () => 'Right'))
    }
    expect([await count('spans'), await count('nameds')]).toEqual([8, 8])
  })

  it('lets racing upserts go on when the first is rolled back', async () => {
    const store = await storeOf(model)
    for (const round of listOf(5, Number)) {
      let winners = 0
      const upsert = store.transaction(({ User }) => async () => {
        const result = await User.upsert(user(round), { by: ['email'] })()
        // The others have time to reach the row.
        await new Promise((resolve) => setTimeout(resolve, 20))
        return ++winners <= 2 && E.isRight(result)
          ? E.left({ _tag: 'NotFound', entity: 'User' } as const)
          : result
      })
      const outcomes = await Promise.all(listOf(5, () => failure(upsert)))
      expect(outcomes.sort()).toEqual(['NotFound', 'NotFound', 'Right', 'Right', 'Right'])
    }
    expect(await count('users')).toBe(5)
  })

  it.skipIf(engine.dialect === 'mysql')('upserts among the rows of a partial index', async () => {
    const fields = { name: v.string(), gone: v.optional(v.int()) }
    const Tag = e.entity('Tag', {
      fields,
      indexes: [{ fields: ['name'], unique: true, where: 'gone is null' }],
    })
    const store = await storeOf(e.graph(Tag))
    await ok(store.Tag.create({ name: 'a', gone: 1 }))
    const upsert = store.Tag.upsert({ name: 'a' }, { by: ['name'] })
    expect([(await ok(upsert)).id, (await ok(upsert)).id]).toEqual([2, 2])
  })

  it('loads every sort of edge, and the edges of those', async () => {
    const store = await storeOf(model)
    await ok(store.Group.createMany([{}, {}]))
    const users = await ok(
      store.User.createMany([
        { ...user(1), groups: [2, 1], secret: 's' },
        { ...user(2), groups: [1], boss: 1 },
      ]),
    )
    const [rex, tom] = await ok(store.Pet.createMany([{ name: 'rex', owner: 2 }, { name: 'tom' }]))
    const [ada, bob] = users
    const loaded = await ok(store.User.load(users, { pets: true, boss: true, groups: { users: true } }))
    const [first, second] = [
      { id: 1, users },
      { id: 2, users: [ada] },
    ]
    expect(loaded).toEqual([
      { ...ada, pets: [], boss: null, groups: [first, second] },
      { ...bob, pets: [rex], boss: ada, groups: [first] },
    ])
    expect([loaded[0]!.secret, loaded[1]!.boss!.secret, 'pets' in ada!]).toEqual(['s', 's', false])
    expect(
      await ok(store.Pet.load([tom!, { id: rex!.id.toUpperCase() }, { id: 'none' }], { owner: true })),
    ).toMatchObject([{ owner: null }, { owner: bob }, { owner: null }])
    expect(await failure(store.User.load([{ id: 1 }, {} as never], { pets: true }))).toEqual(['1.id type'])
    await expect(store.User.load([], { pets: { ownr: true } } as never)()).rejects.toThrow('"owner"')
  })

  it('needs few queries, however many rows there are', async () => {
    await storeOf(model)
    const [store, counter] = counting()
    await ok(store.User.createMany(listOf(50, user)))
    await ok(store.Pet.createMany(listOf(50, (i) => ({ name: 'rex', owner: i + 1 }))))
    expect(counter.queries).toBeLessThan(8)
    counter.queries = 0
    const loaded = await ok(
      store.User.load(
        listOf(70_000, (i) => ({ id: i + 1 })),
        { pets: { owner: true } },
      ),
    )
    expect([counter.queries, loaded[49]!.pets[0]!.owner!.id, loaded[50]!.pets]).toEqual([2, 50, []])
  })
}
