import { pipe } from 'fp-ts/lib/function.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { expect, it } from 'vitest'
import * as v from 'tagpipe'
import { entity, graph, type Hook, mixin, unique } from 'tagpipe/entity'
import { createStore } from 'tagpipe/kysely'
import { type Engine, useDatabase } from '../engines.js'
import { failure, ok } from '../helpers.js'

const Log = entity('Log', { fields: { text: v.string() } })

const logging: Hook = (mutation, next) =>
  pipe(
    next(mutation),
    TE.tap(({ id }) => mutation.storeOf('Log').create({ text: `${mutation.op} ${mutation.entity} ${id}` })),
  )

const softDelete = mixin({
  fields: { gone: v.boolean().pipe(v.withDefault(false)) },
  hooks: [
    (mutation, next) =>
      next(mutation.op === 'delete' ? { ...mutation, op: 'update', input: { gone: true } } : mutation),
  ],
})

export function hooksSuite(engine: Engine): void {
  const { db, storeOf } = useDatabase(engine)
  async function storeWith(...hooks: Hook[]) {
    const fields = { name: v.string().pipe(v.min(2), unique()) }
    const store = await storeOf(graph(entity('Item', { mixins: [softDelete], fields, hooks }), Log))
    const logs = async () =>
      (await store.db.selectFrom('logs').select('text').orderBy('id').execute()).map(({ text }) => text)
    return { store, logs, items: () => store.db.selectFrom('items').selectAll().execute() }
  }

  it("runs a mixin's hooks around the entity's own, for every sort of write", async () => {
    const { store, logs } = await storeWith(logging)
    await ok(store.Item.createMany([{ name: 'aa' }, { name: 'bb' }]))
    await ok(store.Item.upsert({ name: 'bb' }, { by: ['name'] }))
    await ok(store.Item.upsert({ name: 'cc' }, { by: ['name'] }))
    expect(await ok(store.Item.delete(1))).toEqual({ id: 1, name: 'aa', gone: true })
    expect(await ok(store.Item.get(1))).toMatchObject({ gone: true })
    expect(await logs()).toEqual([
      'create Item 1',
      'create Item 2',
      'update Item 2',
      'create Item 3',
      'update Item 1',
    ])
  })

  it('takes more hooks for one store', async () => {
    const { logs } = await storeWith()
    const model = graph(entity('Item', { mixins: [softDelete], fields: { name: v.string() } }), Log)
    const store = createStore(db(), model, engine.dialect, { hooks: { Item: [logging] } })
    await ok(store.Item.createMany([{ name: 'aa' }]))
    await ok(store.Item.delete(1))
    expect(await logs()).toEqual(['create Item 1', 'update Item 1'])
    expect(() => createStore(db(), model, engine.dialect, { hooks: { Iten: [] } as never })).toThrow('"Item"')
  })

  it('judges what a hook has changed', async () => {
    const { store } = await storeWith((mutation, next) =>
      next(
        mutation.op === 'create'
          ? { ...mutation, input: { name: String(mutation.input.name).slice(1) } }
          : mutation,
      ),
    )
    expect(await ok(store.Item.create({ name: 'abc' }))).toMatchObject({ name: 'bc' })
    expect(await failure(store.Item.createMany([{ name: 'xyz' }, { name: 'ab' }, null] as unknown))).toEqual([
      '1.name min',
      '2 type',
    ])
    expect(await failure(store.Item.delete('1' as never))).toEqual(['id type'])
  })

  it('undoes the write and all that its hooks did, after a Left or an exception', async () => {
    const bug = new RangeError('a bug')
    const failing: Hook = (mutation, next) =>
      pipe(
        next(mutation),
        TE.tap(({ name }) => {
          if (name === 'bug') throw bug
          return mutation.storeOf('Log').get(999)
        }),
      )
    const { store, logs, items } = await storeWith(failing, logging)
    expect(await failure(store.Item.create({ name: 'aa' }))).toEqual([' notFound'])
    await expect(store.Item.create({ name: 'bug' })()).rejects.toBe(bug)
    expect([await items(), await logs()]).toEqual([[], []])
  })

  it("puts a hook's calls on the outer store in the write's transaction", async () => {
    const noting: Hook = (mutation, next) =>
      pipe(
        TE.fromTask(store.Log.create({ text: mutation.op })),
        TE.flatMap(() => next(mutation)),
      )
    const { store, logs } = await storeWith(noting)
    await ok(store.Item.create({ name: 'aa' }))
    expect(await failure(store.Item.create({ name: 'aa' }))).toEqual(['name taken'])
    expect(await logs()).toEqual(['create'])
  })
}
