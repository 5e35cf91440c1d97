import { beforeEach, expect, it } from 'vitest'
import { createStore, type Store } from 'tagpipe/kysely'
import { entity, from, graph, storageKey, to } from 'tagpipe/entity'
import * as v from 'tagpipe'
import { right } from '../../entity/helpers.js'
import { type Engine, useDatabase } from '../engines.js'
import { ok } from '../helpers.js'

const Author = entity('Author', {
  fields: {
    name: v.string().pipe(storageKey('old_name')),
    born: v.date(),
    active: v.boolean(),
    extra: v.unknown(),
  },
  edges: { books: to('Book') },
})
// The same column names as Author's, with other types.
const Book = entity('Book', {
  fields: { born: v.string(), active: v.int() },
  edges: { author: from('Author', { ref: 'books', unique: true }) },
})
const library = graph(Author, Book)

const year = (number: number): Date => new Date(Date.UTC(number, 0))

export function queriesSuite(engine: Engine): void {
  const { storeOf } = useDatabase(engine)
  let store: Store<typeof library>
  beforeEach(async () => {
    store = await storeOf(library)
    for (const [i, name] of ['ada', 'bob', 'eva', 'joe'].entries()) {
      await ok(store.Author.create({ name, born: year(1990 + i), active: name !== 'eva', extra: `[${i}]` }))
    }
    await ok(store.Book.create({ born: '2001-01-01', active: 7, author: 2 }))
  })

  it('filters by dates and booleans, orders and pages', async () => {
    const query = store.db
      .selectFrom('authors')
      .select(['old_name as name', 'born', 'active'])
      .where('active', '=', true)
      .where('born', '>', year(1990))
      .where('born', 'not in', [year(1980)])
      .orderBy('born', 'desc')
    expect(await query.limit(1).offset(1).execute()).toEqual([
      { name: 'bob', born: year(1991), active: true },
    ])
  })

  it('gives rows that row decodes', async () => {
    const stored = await store.db.selectFrom('authors').selectAll().where('id', '=', 3).executeTakeFirst()
    expect(right(Author.row.decode(stored))).toEqual({
      id: 3,
      name: 'eva',
      born: year(1992),
      active: false,
      extra: '[2]',
    })
  })

  it('knows the table of each column through joins and aliases', async () => {
    const query = store.db
      .selectFrom('books as b')
      .innerJoin('authors', 'authors.id', 'b.author_books')
      .selectAll('b')
      .select(['authors.born as since', 'authors.active as writes'])
    expect(await query.execute()).toEqual([
      { id: 1, born: '2001-01-01', active: 7, author_books: 2, since: year(1991), writes: true },
    ])
  })

  it('follows columns through subqueries, common table expressions, min and max', async () => {
    const query = store.db
      .with('young', (db) => db.selectFrom('authors').select(['born as at', 'active']).where('id', '=', 4))
      .selectFrom((eb) => eb.selectFrom('young').selectAll().as('y'))
      .select((eb) => [
        'y.at',
        'active',
        eb
          .selectFrom('authors')
          .select(eb.fn.min('born' as never).as('x'))
          .as('first'),
      ])
    expect(await query.execute()).toEqual([{ at: year(1993), active: true, first: year(1990) }])
  })

  it('inserts and updates without validation', async () => {
    await store.db
      .insertInto('authors')
      .values({ old_name: '', born: year(2000), active: true, extra: '{"a":1}' })
      .execute()
    const update = store.db.updateTable('authors').set({ active: false }).where('id', '=', 5)
    if (engine.dialect === 'mysql') await update.execute()
    else
      expect(await update.returning(['active', 'extra']).execute()).toEqual([
        { active: false, extra: { a: 1 } },
      ])
    expect(await ok(store.Author.get(5))).toEqual({
      id: 5,
      name: '',
      born: year(2000),
      active: false,
      extra: { a: 1 },
    })
  })

  it("converts once in a store that is made on another store's db", async () => {
    const second = createStore(store.db, library, engine.dialect)
    expect(await second.db.selectFrom('authors').select('extra').where('id', '=', 1).execute()).toEqual([
      { extra: '[0]' },
    ])
    expect((await ok(second.Author.get(1))).extra).toBe('[0]')
  })
}
