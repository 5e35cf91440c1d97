import { expect, it } from 'vitest'
import { entity, from, generatedUuid, graph, storageKey, to } from 'tagpipe/entity'
import * as v from 'tagpipe'
import { type Engine, useDatabase } from '../engines.js'
import { failure, names, ok } from '../helpers.js'

const name = v.string()
const ABSENT = '00000000-0000-4000-8000-000000000000'

export function edgeOptionsSuite(engine: Engine): void {
  const { storeOf } = useDatabase(engine)

  it('lets an id be the foreign key of an edge', async () => {
    const App = entity('App', { fields: {} })
    const Detail = entity('Detail', {
      fields: { id: v.int() },
      edges: { app: to('App', { unique: true, field: 'id', onDelete: 'cascade' }) },
    })
    const store = await storeOf(graph(App, Detail))
    await ok(store.App.create({}))
    expect(await failure(store.Detail.create({ id: 2 }))).toEqual(['id notFound'])
    await ok(store.Detail.create({ id: 1 }))
    expect(await ok(store.Detail.load([{ id: 1 }], { app: true }))).toEqual([{ id: 1, app: { id: 1 } }])
    await ok(store.App.delete(1))
    expect(await failure(store.Detail.get(1))).toBe('NotFound')
  })

  it('sets an edge through its field, with UUIDs for ids', async () => {
    const Owner = entity('Owner', {
      fields: { id: generatedUuid().pipe(storageKey('oid')), name },
      edges: { cards: to('Card') },
    })
    const Card = entity('Card', {
      fields: { name, owner_id: v.optional(v.string()) },
      edges: { owner: from('Owner', { ref: 'cards', unique: true, field: 'owner_id' }) },
      indexes: [{ fields: ['owner_id', 'name'], unique: true }],
    })
    const store = await storeOf(graph(Owner, Card))
    const { id } = await ok(store.Owner.create({ name: 'ada' }))
    const card = await ok(store.Card.create({ name: 'visa', owner_id: id.toUpperCase() }))
    expect(card).toEqual({ id: 1, name: 'visa', owner_id: id })
    expect(await names(store.Owner.follow(id, 'cards'))).toEqual(['visa'])
    expect(await failure(store.Card.create({ name: 'visa', owner_id: id }))).toEqual(['owner_id taken'])
    for (const owner_id of [ABSENT, 'no uuid']) {
      expect(await failure(store.Card.update(1, { owner_id }))).toEqual(['owner_id notFound'])
      expect(await failure(store.Owner.get(owner_id))).toBe('NotFound')
    }
    expect(await failure(store.Card.update(1, { owner: id } as unknown))).toEqual(['owner never'])
    expect(await ok(store.Card.update(1, { owner_id: null }))).toEqual({ id: 1, name: 'visa' })
    expect(await failure(store.Owner.create({ id, name: 'bob' }))).toEqual(['id taken'])
  })

  it('stores a tree and a list in one table, with text for ids', async () => {
    const Node = entity('Node', {
      fields: { id: v.string().pipe(v.maxBytes(25)) },
      edges: {
        children: to('Node', { onDelete: 'cascade', column: 'parent_id' }),
        parent: from('Node', { ref: 'children', unique: true }),
        next: to('Node', { unique: true }),
        previous: from('Node', { ref: 'next', unique: true }),
      },
    })
    const store = await storeOf(graph(Node))
    await ok(store.Node.create({ id: 'root', parent: 'root' }))
    await ok(store.Node.create({ id: 'b', parent: 'root' }))
    await ok(store.Node.create({ id: 'a', parent: 'root', next: 'b' }))
    await ok(store.Node.create({ id: 'A', parent: 'a' }))
    expect(await ok(store.Node.follow('root', 'children'))).toEqual([
      { id: 'a' },
      { id: 'b' },
      { id: 'root' },
    ])
    expect(await ok(store.Node.follow('b', 'previous'))).toEqual({ id: 'a' })
    expect(await ok(store.Node.follow('b', 'next'))).toBeNull()
    await ok(store.Node.update('a', { next: 'A' }))
    expect(await ok(store.Node.follow('b', 'previous'))).toBeNull()
    await ok(store.Node.delete('a'))
    expect(await store.db.selectFrom('nodes').select(['id', 'parent_id']).orderBy('id').execute()).toEqual([
      { id: 'b', parent_id: 'root' },
      { id: 'root', parent_id: 'root' },
    ])
  })

  it('handles edges without a way back, and tables that refer to each other', async () => {
    const Team = entity('Team', { fields: { name }, edges: { members: to('Person', { required: true }) } })
    const Person = entity('Person', { fields: { name } })
    const Award = entity('Award', { edges: { team: to('Team', { unique: true, required: true }) } })
    const store = await storeOf(graph(Team, Person, Award))
    const { id: ada } = await ok(store.Person.create({ name: 'ada' }))
    expect(await failure(store.Team.create({ name: 'red', members: [] }))).toEqual(['members min'])
    const { id: team } = await ok(store.Team.create({ name: 'red', members: [ada] }))
    expect(await failure(store.Team.update(team, { members: { remove: [ada] } }))).toEqual([
      'members required',
    ])
    expect(await names(store.Team.follow(team, 'members'))).toEqual(['ada'])
    await ok(store.Award.create({ team }))
    await ok(store.Award.create({ team }))
    expect(await store.Team.delete(team)()).toMatchObject({
      left: { issues: [{ path: ['id'], code: 'inUse', params: { entity: 'Award' } }] },
    })
  })

  it('keeps an immutable edge from both ends', async () => {
    const Tenant = entity('Tenant', { edges: { notes: to('Note') } })
    const Note = entity('Note', {
      edges: { tenant: from('Tenant', { ref: 'notes', unique: true, immutable: true }) },
    })
    const store = await storeOf(graph(Tenant, Note))
    const { id: tenant } = await ok(store.Tenant.create({}))
    const { id } = await ok(store.Note.create({ tenant }))
    expect(await failure(store.Note.update(id, { tenant: null } as unknown))).toEqual(['tenant immutable'])
    expect(await failure(store.Tenant.update(tenant, { notes: [] }))).toEqual(['notes immutable'])
    expect(await failure(store.Tenant.update(tenant, { notes: [id] }))).toBe('Right')
  })

  it('names a join table and its columns', async () => {
    const Post = entity('Post', {
      edges: { tags: to('Tag', { joinTable: 'tagged', joinColumns: ['p', 't'] }) },
    })
    const Tag = entity('Tag', { fields: { id: v.bigint() }, edges: { posts: from('Post', { ref: 'tags' }) } })
    const store = await storeOf(graph(Post, Tag))
    const big = 2n ** 60n + 1n
    await ok(store.Tag.create({ id: big }))
    const { id } = await ok(store.Post.create({ tags: [big] }))
    expect(await ok(store.Post.follow(id, 'tags'))).toEqual([{ id: big }])
    expect(await store.db.selectFrom('tagged').select('p').where('t', '=', big).execute()).toEqual([
      { p: id },
    ])
    expect(await failure(store.Post.create({ tags: [big - 1n] }))).toEqual(['tags.0 notFound'])
  })
}
