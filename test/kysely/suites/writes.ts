import { inspect } from 'node:util'
import * as E from 'fp-ts/lib/Either.js'
import { sql } from 'kysely'
import { expect, it } from 'vitest'
import { createStore, DatabaseError } from 'tagpipe/kysely'
import { entity, graph, sensitive } from 'tagpipe/entity'
import * as v from 'tagpipe'
import { examples } from '../../entity/models.js'
import { type Engine, useDatabase } from '../engines.js'
import { failure, names, ok } from '../helpers.js'

const times = <T>(count: number, make: (i: number) => Promise<T>): Promise<T[]> =>
  Promise.all(Array.from({ length: count }, (_, i) => make(i)))

const Span = entity('Span', { fields: { low: v.int(), high: v.int().pipe(v.gtField('low')) } })

export function writesSuite(engine: Engine): void {
  const { db, storeOf } = useDatabase(engine)
  const column = async (name: string, table: string): Promise<unknown[]> => {
    const { rows } = await sql<{
      it: unknown
    }>`select ${sql.id(name)} as it from ${sql.id(table)} order by 1`.execute(db())
    return rows.map((row) => row.it)
  }

  it('lets one of 20 concurrent creates with one email succeed, and gives 19 the issue', async () => {
    const store = await storeOf(examples)
    const results = await times(20, (i) =>
      store.User.create({ name: `user ${i}`, email: 'Ada@example.com' })(),
    )
    const issue = {
      path: ['email'],
      code: 'taken',
      params: { fields: ['email'] },
      message: 'is already taken',
    }
    expect(results.filter(E.isLeft)).toEqual(Array(19).fill(E.left({ _tag: 'Invalid', issues: [issue] })))
    expect(await column('email', 'users')).toEqual(['ada@example.com'])
  })

  it('gives a pet to one of 20 concurrent users, and keeps none of the others', async () => {
    const store = await storeOf(examples)
    const { id } = await ok(store.Pet.create({ name: 'rex' }))
    const results = await times(20, (i) => failure(store.User.create({ name: `user ${i}`, pets: [id] })))
    expect(results.filter((result) => result !== 'Right')).toEqual(Array(19).fill(['pets.0 taken']))
    expect(await column('name', 'users')).toHaveLength(1)
  })

  // In MariaDB each write locks its own row and then needs the other's, which is a deadlock.
  it('lets two users befriend each other at the same moment', async () => {
    const store = await storeOf(examples)
    const ids = await times(8, async (i) => (await ok(store.User.create({ name: `user ${i}` }))).id)
    const results = await times(8, (i) =>
      failure(store.User.update(ids[i]!, { friends: { add: [ids[i ^ 1]!] } })),
    )
    expect(results).toEqual(Array(8).fill('Right'))
    expect(await column('user_id', 'user_friends')).toHaveLength(8)
  })

  it('leaves nothing behind when the last edge of a write fails', async () => {
    const store = await storeOf(examples)
    const rex = await ok(store.Pet.create({ name: 'rex' }))
    const ada = await ok(store.User.create({ name: 'ada' }))
    const bob = await ok(store.User.create({ name: 'bob' }))
    const card = await ok(store.Card.create({ number: '1', owner: ada.id }))
    const input = { name: 'eva', pets: [rex.id], card: card.id }
    expect(await failure(store.User.create(input))).toEqual(['card taken'])
    expect(await failure(store.User.update(bob.id, input))).toEqual(['card taken'])
    expect(await column('name', 'users')).toEqual(['ada', 'bob'])
    expect(await column('user_pets', 'pets')).toEqual([null])
  })

  it('stamps rows from options.now, and gives a patch no create default', async () => {
    const store = await storeOf(examples)
    const [first, second] = [new Date('2020-01-01T00:00:00.001Z'), new Date('2021-06-01T12:00:00Z')]
    const { id } = await ok(store.User.create({ name: 'ada', active: false }, { now: first }))
    expect(await ok(store.User.update(id, { name: 'eva' }, { now: second }))).toEqual({
      id,
      created_at: first,
      updated_at: second,
      name: 'eva',
      active: false,
    })
    expect(await failure(store.User.update(id, { id: 5, created_at: second } as unknown))).toEqual([
      'id immutable',
      'created_at immutable',
    ])
  })

  it('judges a patch against the current row', async () => {
    const store = await storeOf(graph(Span))
    const { id } = await ok(store.Span.create({ low: 1, high: 10 }))
    expect(await failure(store.Span.update(id, { high: 1 }))).toEqual(['high gtField'])
    expect(await failure(store.Span.update(id, { low: 10 }))).toEqual(['high gtField'])
    expect(await ok(store.Span.update(id, { low: 10, high: 11 }))).toEqual({ id, low: 10, high: 11 })
    expect(await failure(store.Span.update(99, { low: 1 }))).toBe('NotFound')
  })

  it('keeps a cross-field rule when two patches race, each of them valid alone', async () => {
    const store = await storeOf(graph(Span))
    const rows = await times(5, () => ok(store.Span.create({ low: 1, high: 10 })))
    const race = ({ id }: { id: number }) =>
      Promise.all([{ low: 6 }, { high: 5 }].map((patch) => failure(store.Span.update(id, patch))))
    for (const results of await Promise.all(rows.map(race))) {
      expect(results.filter((result) => result !== 'Right')).toEqual([['high gtField']])
    }
  })

  it('lets an async rule query the same database', async () => {
    const isNew = async (tag: string): Promise<boolean> => !(await column('tag', 'items')).includes(tag)
    const Item = entity('Item', {
      fields: { old: v.string(), tag: v.string().pipe(v.neField('old'), v.checkAsync(isNew)) },
    })
    const store = await storeOf(graph(Item))
    await ok(store.Item.create({ old: 'x', tag: 'a' }))
    expect(await failure(store.Item.update(1, { tag: 'a' }))).toEqual(['tag checkAsync'])
    expect(await failure(store.Item.update(1, { tag: 'x' }))).toEqual(['tag neField'])
    expect(await failure(store.Item.update(1, { tag: 'b' }))).toBe('Right')
  })

  it("judges a row by its on('delete') steps", async () => {
    const Order = entity('Order', {
      fields: { state: v.string().pipe(v.on('delete', v.ne('open'))), due: v.int() },
      rules: (order) =>
        order.pipe(
          v.on(
            'delete',
            v.checkFields(['due'], ({ due }) => due === 0 || { path: 'due' }),
          ),
        ),
    })
    const store = await storeOf(graph(Order))
    const { id } = await ok(store.Order.create({ state: 'open', due: 5 }))
    expect(await failure(store.Order.delete(id))).toEqual(['state ne', 'due checkFields'])
    await ok(store.Order.update(id, { state: 'paid', due: 0 }))
    expect(await ok(store.Order.delete(id))).toEqual({ id, state: 'paid', due: 0 })
  })

  it('keeps other database errors apart from issues, and sensitive values out of them', async () => {
    const Login = entity('Login', { fields: { secret: v.string().pipe(sensitive()) } })
    await sql`create table logins (id integer, secret varchar(40) check (secret <> 'hunter2!'))`.execute(db())
    const result = await createStore(db(), graph(Login), engine.dialect).Login.create({
      secret: 'hunter2!',
    })()
    const error = E.isLeft(result) ? result.left : undefined
    expect(error).toBeInstanceOf(DatabaseError)
    expect((error as DatabaseError).message).toMatch(/constraint/i)
    expect((error as DatabaseError).driverError()).toBeInstanceOf(Error)
    expect(inspect(error, { depth: 9 }) + JSON.stringify(error)).not.toContain('hunter2!')
    expect(await failure(createStore(db(), examples, engine.dialect).Pet.get(1))).toBe('DatabaseError')
  })

  it('rolls a transaction back on a Left or an exception, and commits on a Right', async () => {
    const store = await storeOf(examples)
    const adding = <L>(name: string, end: () => E.Either<L, string>) =>
      store.transaction((inner) => () => ok(inner.Pet.create({ name })).then(end))()
    const bug = new RangeError('a bug')
    expect(await adding('a', () => E.left('no'))).toEqual(E.left('no'))
    await expect(
      adding('b', () => {
        throw bug
      }),
    ).rejects.toBe(bug)
    expect(await adding('c', () => E.right('yes'))).toEqual(E.right('yes'))
    expect(await column('name', 'pets')).toEqual(['c'])
  })

  it("undoes only the failed writes inside a caller's transaction, concurrent and nested ones too", async () => {
    const store = await storeOf(examples)
    await store.db.transaction().execute(async (trx) => {
      const inner = createStore(trx, examples, engine.dialect)
      const { id: rex } = await ok(inner.Pet.create({ name: 'rex' }))
      const results = await times(4, (i) =>
        failure(
          inner.User.create({ name: `u${i}`, email: `${i % 3}@example.com`, pets: i < 2 ? [rex] : [] }),
        ),
      )
      expect(results).toEqual(['Right', ['pets.0 taken'], 'Right', ['email taken']])
      await inner.transaction(
        (nested) => () => ok(nested.Pet.create({ name: 'gone' })).then(() => E.left('undo')),
      )()
      expect(await names(inner.User.follow((await ok(inner.Pet.follow(rex, 'owner')))!.id, 'pets'))).toEqual([
        'rex',
      ])
    })
    expect([await column('name', 'users'), await column('name', 'pets')]).toEqual([['u0', 'u2'], ['rex']])
  })

  it.runIf(engine.dialect === 'sqlite')('refuses to delete while foreign keys are off', async () => {
    const store = await storeOf(examples)
    const { id } = await ok(store.User.create({ name: 'ada' }))
    await sql`pragma foreign_keys = off`.execute(db())
    expect(await store.User.delete(id)()).toMatchObject({
      left: { message: expect.stringContaining('foreign_keys = on') },
    })
  })
}
