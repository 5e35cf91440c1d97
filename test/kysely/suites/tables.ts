import { type Kysely, Migrator, sql } from 'kysely'
import { expect, it } from 'vitest'
import { createStore, createTables, ddl } from 'tagpipe/kysely'
import * as e from 'tagpipe/entity'
import * as v from 'tagpipe'
import { examples } from '../../entity/models.js'
import { type Engine, useDatabase } from '../engines.js'
import { failure, names, ok } from '../helpers.js'
import { indexed } from '../indexed.js'

export function tablesSuite(engine: Engine): void {
  const { db, storeOf } = useDatabase(engine)
  const { dialect } = engine

  it('prints DDL that the database runs', async () => {
    for (const statement of ddl(examples, dialect)) await sql.raw(statement).execute(db())
    expect(await ok(createStore(db(), examples, dialect).Pet.create({ name: 'rex' }))).toEqual({
      id: 1,
      name: 'rex',
    })
  })

  it("creates the tables in Kysely's migrator", async () => {
    const up = (on: Kysely<unknown>): Promise<void> => createTables(on, examples, dialect)
    const migrator = new Migrator({ db: db(), provider: { getMigrations: async () => ({ first: { up } }) } })
    expect(await migrator.migrateToLatest()).toEqual({
      results: [{ migrationName: 'first', direction: 'Up', status: 'Success' }],
    })
    expect(await failure(createStore(db(), examples, dialect).User.create({ name: 'ada' }))).toBe('Right')
  })

  it('creates tables that refer to each other', async () => {
    const Hen = e.entity('Hen', { edges: { egg: e.to('Egg', { unique: true }) } })
    const Egg = e.entity('Egg', { edges: { hen: e.to('Hen', { unique: true }) } })
    const store = await storeOf(e.graph(Hen, Egg))
    const hen = await ok(store.Hen.create({}))
    await ok(store.Hen.update(hen.id, { egg: (await ok(store.Egg.create({ hen: hen.id }))).id }))
    await expect(store.db.updateTable('eggs').set({ egg_hen: 9 }).execute()).rejects.toThrow(/foreign key/i)
  })

  it('creates an index with every option', async () => {
    await storeOf(indexed)
    const list = {
      postgres: sql<{ name: string }>`select indexname as name from pg_indexes where tablename = 'users'`,
      sqlite: sql<{ name: string }>`select name from sqlite_master where type = 'index'`,
      mysql: sql<{
        name: string
      }>`select distinct index_name as name from information_schema.statistics where table_schema = database()`,
    }
    const created = (await list[dialect].execute(db())).rows.map(({ name }) => name)
    expect(created.filter((name) => !['PRIMARY', 'users_pkey'].includes(name))).toHaveLength(
      indexed.User.indexes.length,
    )
  })

  it.skipIf(dialect === 'mysql')('applies a partial unique index only where it holds', async () => {
    const Seat = e.entity('Seat', {
      fields: { place: v.int(), active: v.boolean() },
      indexes: [{ fields: ['place'], unique: true, where: 'active' }],
    })
    const store = await storeOf(e.graph(Seat))
    for (const active of [false, false, true]) await ok(store.Seat.create({ place: 1, active }))
    expect(await failure(store.Seat.update(1, { active: true }))).toEqual(['place taken'])
  })

  it('uses column types, SQL defaults and constant defaults', async () => {
    const tricky = `it's \\ ? --`
    const Card = e.entity('Card', {
      fields: {
        amount: v.optional(v.number()).pipe(e.columnType({ mysql: 'decimal(6,2)', postgres: 'numeric' })),
        seen: v.optional(v.date()).pipe(e.sqlDefault('CURRENT_TIMESTAMP')),
        code: v
          .optional(v.string())
          .pipe(e.sqlDefault({ mysql: "to_base64('ent')", sqlite: "hex('ent')", postgres: "upper('ent')" })),
        note: v.string().pipe(v.withDefault(tricky)),
        kind: v.literal(tricky, 'b').pipe(v.withDefault(tricky)),
        on: v.boolean().pipe(v.withDefault(true)),
        rank: v.int().pipe(v.withDefault(-1)),
      },
    })
    const store = await storeOf(e.graph(Card))
    await sql`insert into cards (amount) values (12.5)`.execute(db())
    const code = { mysql: 'ZW50', sqlite: '656E74', postgres: 'ENT' }[dialect]
    const expected = {
      amount: 12.5,
      seen: expect.any(Date),
      code,
      note: tricky,
      kind: tricky,
      on: true,
      rank: -1,
    }
    expect(await ok(store.Card.get(1))).toEqual({ id: 1, ...expected })
    expect(await ok(store.Card.create({ amount: 12.5 }))).toEqual({ id: 2, ...expected })
  })

  it('quotes names and binds values', async () => {
    const Odd = e.entity('Odd', {
      table: 'se"le`ct',
      fields: {
        name: v.string().pipe(e.storageKey('old_name"`; --'), e.unique(), v.label('Name')),
        order: v.int().pipe(e.unique()),
      },
      edges: { where: e.to('Odd') },
    })
    const store = await storeOf(e.graph(Odd))
    const name = `'); drop table x; -- for key 'PRIMARY'`
    const { id } = await ok(store.Odd.create({ name, order: 1 }))
    const other = await ok(store.Odd.create({ name: 'b', order: 2, where: [id] }))
    expect(await names(store.Odd.follow(other.id, 'where'))).toEqual([name])
    expect(await store.Odd.create({ name, order: 3 })()).toMatchObject({
      left: { issues: [{ path: ['name'], label: 'Name' }] },
    })
    expect(await failure(store.Odd.create({ name: 'c', order: 1 }))).toEqual(['order taken'])
  })

  it('blames the right field when index names had to be shortened', async () => {
    const field = (end: string) => v.int().pipe(e.storageKey('x'.repeat(60) + end), e.unique())
    const store = await storeOf(e.graph(e.entity('Long', { fields: { a: field('a'), b: field('b') } })))
    await ok(store.Long.create({ a: 1, b: 1 }))
    expect(await failure(store.Long.create({ a: 2, b: 1 }))).toEqual(['b taken'])
  })

  it.skipIf(dialect === 'mysql')('creates all tables or none', async () => {
    await sql`create table streets (id integer)`.execute(db())
    await expect(createTables(db(), examples, dialect)).rejects.toThrow(/already exists/)
    expect((await db().introspection.getTables()).map(({ name }) => name)).toEqual(['streets'])
  })

  it.runIf(dialect === 'postgres')('keeps to the schema of withSchema', async () => {
    await sql`create schema tenant`.execute(db())
    const tenant = db().withSchema('tenant')
    await createTables(tenant, examples, dialect)
    const store = createStore(tenant, examples, dialect)
    const ada = await ok(store.User.create({ name: 'ada', email: 'a@example.com' }))
    await ok(store.Group.create({ name: 'hub', users: [ada.id] }))
    expect(await names(store.User.follow(ada.id, 'groups'))).toEqual(['hub'])
    expect(await failure(store.User.create({ name: 'bob', email: 'a@example.com' }))).toEqual(['email taken'])
    await sql`drop schema tenant cascade`.execute(db())
    expect(await db().introspection.getTables()).toEqual([])
  })
}
