import { beforeEach, expect, it } from 'vitest'
import type { Store } from 'tagpipe/kysely'
import { examples } from '../../entity/models.js'
import { type Engine, useDatabase } from '../engines.js'
import { failure, names, ok } from '../helpers.js'

export function examplesSuite(engine: Engine): void {
  const { storeOf } = useDatabase(engine)
  let store: Store<typeof examples>
  beforeEach(async () => void (store = await storeOf(examples)))
  const user = async (name: string): Promise<number> => (await ok(store.User.create({ name }))).id
  const pet = async (name: string): Promise<number> => (await ok(store.Pet.create({ name }))).id

  it('links a user to pets, and follows the edge both ways', async () => {
    const [pedro, lola] = [await pet('pedro'), await pet('lola')]
    expect(await ok(store.Pet.follow(pedro, 'owner'))).toBeNull()
    const { id } = await ok(store.User.create({ name: 'ada', pets: [pedro, lola, pedro] }))
    expect(await ok(store.Pet.follow(pedro, 'owner'))).toMatchObject({ id, name: 'ada' })
    expect(await names(store.User.follow(id, 'pets'))).toEqual(['pedro', 'lola'])
  })

  it('adds, removes and replaces pets, and leaves them alone otherwise', async () => {
    const [a, b, c, id] = [await pet('a'), await pet('b'), await pet('c'), await user('ada')]
    const after = async (patch: Parameters<typeof store.User.update<object>>[1]): Promise<string[]> => {
      await ok(store.User.update(id, patch))
      return names(store.User.follow(id, 'pets'))
    }
    expect(await after({ pets: { add: [a, b] } })).toEqual(['a', 'b'])
    expect(await after({ name: 'eva' })).toEqual(['a', 'b'])
    expect(await after({ pets: { add: [b, c], remove: [a, 99] } })).toEqual(['b', 'c'])
    expect(await after({ pets: [a, c] })).toEqual(['a', 'c'])
    expect(await after({ pets: [] })).toEqual([])
  })

  it("takes no pet from another user, but lets the pet's own edge move it", async () => {
    const [ada, bob] = [await user('ada'), await user('bob')]
    const { id } = await ok(store.Pet.create({ name: 'rex', owner: ada }))
    expect(await failure(store.User.update(bob, { pets: { add: [id] } }))).toEqual(['pets.add.0 taken'])
    await ok(store.User.update(bob, { pets: { remove: [id] } }))
    expect(await names(store.User.follow(ada, 'pets'))).toEqual(['rex'])
    await ok(store.Pet.update(id, { owner: bob }))
    expect(await names(store.User.follow(bob, 'pets'))).toEqual(['rex'])
    await ok(store.Pet.update(id, { owner: null }))
    expect(await names(store.User.follow(bob, 'pets'))).toEqual([])
  })

  it('blames every id that no row has', async () => {
    const input = { name: 'ada', pets: [await pet('a'), 77], groups: [5] }
    expect(await failure(store.User.create(input))).toEqual(['pets.1 notFound', 'groups.0 notFound'])
    expect(await store.Pet.create({ name: 'rex', owner: 9 })()).toEqual({
      _tag: 'Left',
      left: {
        _tag: 'Invalid',
        issues: [
          { path: ['owner'], code: 'notFound', params: { entity: 'User' }, message: 'does not exist' },
        ],
      },
    })
  })

  it('gives a user one card, which cannot be without its owner', async () => {
    const owner = await user('ada')
    expect(await failure(store.Card.create({ number: '1' } as unknown))).toEqual(['owner type'])
    const card = await ok(store.Card.create({ number: '1', owner }))
    expect(await ok(store.User.follow(owner, 'card'))).toEqual(card)
    expect(await failure(store.Card.create({ number: '2', owner }))).toEqual(['owner taken'])
    expect(await failure(store.User.update(owner, { card: null }))).toEqual(['card inUse'])
    expect(await failure(store.User.delete(owner))).toEqual(['card inUse'])
    expect(await ok(store.Card.delete(card.id))).toEqual(card)
    expect(await failure(store.User.delete(owner))).toBe('Right')
  })

  it('links groups and users from either end', async () => {
    const [ada, bob] = [await user('ada'), await user('bob')]
    const hub = await ok(store.Group.create({ name: 'hub', users: [ada, bob] }))
    const lab = await ok(store.Group.create({ name: 'lab' }))
    await ok(store.User.update(ada, { groups: { add: [hub.id, lab.id] } }))
    expect(await names(store.User.follow(ada, 'groups'))).toEqual(['hub', 'lab'])
    await ok(store.User.update(ada, { groups: [lab.id] }))
    expect(await names(store.Group.follow(hub.id, 'users'))).toEqual(['bob'])
    expect(await names(store.Group.follow(lab.id, 'users'))).toEqual(['ada'])
  })

  it('tells followers from those followed', async () => {
    const [ada, bob] = [await user('ada'), await user('bob')]
    const { id } = await ok(store.User.create({ name: 'eva', following: [ada], followers: [bob] }))
    expect(await names(store.User.follow(ada, 'followers'))).toEqual(['eva'])
    expect(await names(store.User.follow(ada, 'following'))).toEqual([])
    expect(await names(store.User.follow(bob, 'following'))).toEqual(['eva'])
    expect(
      await store.db.selectFrom('user_following').selectAll().where('user_id', '=', id).execute(),
    ).toEqual([{ user_id: id, follower_id: ada }])
  })

  it('keeps friends and spouses mutual', async () => {
    const [ada, bob] = [await user('ada'), await user('bob')]
    const { id: eva } = await ok(store.User.create({ name: 'eva', friends: [ada, bob], spouse: ada }))
    await ok(store.User.update(bob, { friends: { remove: [eva] } }))
    expect(await names(store.User.follow(eva, 'friends'))).toEqual(['ada'])
    expect(await names(store.User.follow(ada, 'friends'))).toEqual(['eva'])

    expect(await ok(store.User.follow(ada, 'spouse'))).toMatchObject({ name: 'eva' })
    expect(await failure(store.User.update(bob, { spouse: eva }))).toEqual(['spouse taken'])
    await ok(store.User.update(eva, { spouse: bob }))
    expect(await ok(store.User.follow(ada, 'spouse'))).toBeNull()
    await ok(store.User.update(bob, { spouse: null }))
    expect(await ok(store.User.follow(eva, 'spouse'))).toBeNull()
  })

  it('keeps street names unique within a city', async () => {
    const [tlv, nyc] = [
      await ok(store.City.create({ name: 'TLV' })),
      await ok(store.City.create({ name: 'NYC' })),
    ]
    await ok(store.Street.create({ name: 'ST', city: tlv.id }))
    expect(await store.Street.create({ name: 'ST', city: tlv.id })()).toMatchObject({
      left: { issues: [{ path: ['name'], code: 'taken', params: { fields: ['name', 'city'] } }] },
    })
    const other = await ok(store.Street.create({ name: 'ST', city: nyc.id }))
    expect(await failure(store.Street.update(other.id, { city: tlv.id }))).toEqual(['name taken'])
    const loose = await ok(store.Street.create({ name: 'ST' }))
    expect(await failure(store.City.update(tlv.id, { streets: { add: [loose.id] } }))).toEqual([
      'streets taken',
    ])
  })

  it("frees a deleted user's pets and drops the user's memberships", async () => {
    const [rex, hub] = [await pet('rex'), await ok(store.Group.create({ name: 'hub' }))]
    const { id } = await ok(store.User.create({ name: 'ada', pets: [rex], groups: [hub.id] }))
    await ok(store.User.delete(id))
    expect(await ok(store.Pet.follow(rex, 'owner'))).toBeNull()
    expect(await store.db.selectFrom('group_users').selectAll().execute()).toEqual([])
    for (const task of [
      store.User.get(id),
      store.User.delete(id),
      store.User.update(id, {}),
      store.User.follow(id, 'pets'),
    ]) {
      expect(await task()).toEqual({ _tag: 'Left', left: { _tag: 'NotFound', entity: 'User' } })
    }
  })

  it('links more rows than one statement takes', async () => {
    const rows = Array.from({ length: 1000 }, (_, i) => ({ id: i + 1, name: `pet ${i}` }))
    await store.db.insertInto('pets').values(rows).execute()
    const { id } = await ok(store.User.create({ name: 'ada', pets: rows.map((row) => row.id) }))
    expect(await ok(store.User.follow(id, 'pets'))).toEqual(rows)
  })
}
