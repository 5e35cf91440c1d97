import * as E from 'fp-ts/lib/Either.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { sql } from 'kysely'
import { beforeEach, expect, it } from 'vitest'
import * as v from 'tagpipe'
import { entity, graph, unique } from 'tagpipe/entity'
import { createStore, type Store } from 'tagpipe/kysely'
import { type Engine, useDatabase } from '../engines.js'
import { failure, ok } from '../helpers.js'

const model = graph(entity('Item', { fields: { name: v.string().pipe(unique()) } }))
type Items = Store<typeof model>

export function transactionsSuite(engine: Engine): void {
  const { db, storeOf } = useDatabase(engine)
  const { dialect } = engine
  let store: Items
  beforeEach(async () => {
    store = await storeOf(model)
    for (const name of ['a', 'b', 'c', 'd']) await ok(store.Item.create({ name }))
  })
  const names = async (): Promise<string> =>
    (await store.db.selectFrom('items').select('name').orderBy('id').execute())
      .map(({ name }) => name)
      .join(' ')
  const succeeding = (on: Items, work: (tx: Items) => Promise<unknown>) =>
    on.transaction((tx) => () => work(tx).then(E.right))

  /** Transactions 1 and 2 each rename their own row, and then go on to the other's. */
  function deadlock<A>(goOn: (tx: Items, own: number) => TE.TaskEither<never | object, A>) {
    let arrived = 0
    let release: () => void
    const bothHold = new Promise<void>((resolve) => (release = resolve))
    const side = (own: number) =>
      store.transaction((tx) => async () => {
        await ok(tx.Item.update(own, { name: `own${own}` }))
        if (++arrived === 2) release()
        await bothHold
        return goOn(tx, own)()
      })()
    return Promise.all([side(1), side(2)])
  }
  const wonBy = (results: E.Either<unknown, unknown>[]): string => {
    expect(results.filter(E.isRight)).toHaveLength(1)
    return E.isRight(results[0]!) ? 'own1 other1 last1 d' : 'other2 own2 c last2'
  }
  const onServer = it.runIf(['PostgreSQL', 'MariaDB'].includes(engine.name))

  onServer("keeps nothing of a deadlock's loser", async () => {
    const results = await deadlock((tx, own) =>
      TE.sequenceArray([
        tx.Item.update(3 - own, { name: `other${own}` }),
        tx.Item.update(2 + own, { name: `last${own}` }),
      ]),
    )
    expect(await names()).toBe(wonBy(results))
  })

  onServer('never reports success for a loser that has caught its error', async () => {
    const results = await deadlock((tx, own) => async () => {
      const rename = (id: number, name: string) =>
        tx.db
          .updateTable('items')
          .set({ name })
          .where('id', '=', id)
          .execute()
          .catch(() => {})
      await Promise.all([rename(3 - own, `other${own}`), rename(2 + own, `last${own}`)])
      return E.right('done')
    })
    expect(await names()).toBe(wonBy(results))
    expect(results.find(E.isLeft)!.left).toMatchObject({ message: expect.stringMatching(/ended.*deadlock/i) })
  })

  it('commits after a caught failure only where the transaction survives it', async () => {
    const work = async (tx: Items) => {
      await ok(tx.Item.create({ name: 'e' }))
      await tx.db
        .insertInto('items')
        .values({ name: 'a' })
        .execute()
        .catch(() => {})
    }
    const isLost = dialect === 'postgres'
    expect(await failure(succeeding(store, work))).toBe(isLost ? 'DatabaseError' : 'Right')
    expect(await names()).toBe(isLost ? 'a b c d' : 'a b c d e')
  })

  it.runIf(dialect === 'postgres')(
    'loses only the nested transaction in which a statement failed',
    async () => {
      await ok(
        succeeding(store, async (tx) => {
          const nested = succeeding(tx, (inner) => sql`select 1/0`.execute(inner.db).catch(() => {}))
          expect(await failure(nested)).toBe('DatabaseError')
          await ok(tx.Item.create({ name: 'e' }))
        }),
      )
      expect(await names()).toBe('a b c d e')
    },
  )

  it.skipIf(dialect === 'postgres')(
    'refuses further work once a statement has ended the transaction',
    async () => {
      const ending =
        dialect === 'sqlite' ? "insert or rollback into items (name) values ('a')" : 'create table t (a int)'
      const work = async (tx: Items) => {
        await sql
          .raw(ending)
          .execute(tx.db)
          .catch(() => {})
        expect(await failure(tx.Item.create({ name: 'e' }))).toBe('DatabaseError')
        await expect(tx.db.deleteFrom('items').execute()).rejects.toThrow(/transaction/i)
      }
      expect(await failure(succeeding(store, work))).toBe('DatabaseError')
      let outcome
      const own = db()
        .transaction()
        .execute(async (trx) => {
          await sql
            .raw(ending)
            .execute(trx)
            .catch(() => {})
          outcome = await failure(createStore(trx, model, dialect).Item.create({ name: 'f' }))
        })
      await Promise.allSettled([own])
      expect(outcome).toBe('DatabaseError')
      expect(await names()).toBe('a b c d')
    },
  )

  it('does not undo a query along with a write that fails beside it', async () => {
    const work = async (tx: Items) => {
      const failing = failure(tx.Item.create({ name: 'a' }))
      for (const name of 'efghij') await tx.db.insertInto('items').values({ name }).execute()
      expect(await failing).toEqual(['name taken'])
    }
    await ok(succeeding(store, work))
    expect(await names()).toBe('a b c d e f g h i j')
  })

  it("refuses a transaction's store after it", async () => {
    const leaked = await ok(store.transaction((tx) => TE.right(tx)))
    expect(await failure(leaked.Item.create({ name: 'e' }))).toBe('DatabaseError')
    expect(await names()).toBe('a b c d')
  })

  it("takes the outer transaction's store inside a nested one", async () => {
    await ok(succeeding(store, (tx) => ok(succeeding(tx, () => ok(tx.Item.create({ name: 'e' }))))))
    expect(await names()).toBe('a b c d e')
  })

  it("runs a rule's queries in the transaction of its write", async () => {
    const isNew = async (name: string): Promise<boolean> =>
      !(await checked.db.selectFrom('items').select('id').where('name', '=', name).executeTakeFirst())
    const rules = graph(entity('Item', { fields: { name: v.string().pipe(v.checkAsync(isNew)) } }))
    const checked: Items = createStore(db(), rules, dialect)
    const twice = async (tx: Items, name: string) => {
      await ok(tx.Item.create({ name }))
      expect(await failure(tx.Item.create({ name }))).toEqual(['name checkAsync'])
    }
    await ok(succeeding(checked, (tx) => twice(tx, 'e')))
    await db()
      .transaction()
      .execute((trx) => twice(createStore(trx, rules, dialect), 'f'))
    expect(await names()).toBe('a b c d e f')
  })

  it.runIf(dialect === 'sqlite')(
    'lets the outer store read during a transaction, and says why it cannot write',
    async () => {
      const work = async () => {
        expect(await names()).toBe('a b c d')
        expect(await store.Item.create({ name: 'e' })()).toMatchObject({
          left: { message: expect.stringContaining('use the store that transaction gives') },
        })
      }
      await ok(succeeding(store, work))
    },
  )
}
