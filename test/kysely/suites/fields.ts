import * as E from 'fp-ts/lib/Either.js'
import { sql } from 'kysely'
import { expect, it } from 'vitest'
import * as e from 'tagpipe/entity'
import { goBytes, goFloat, goInt, goTime } from 'tagpipe/go'
import * as v from 'tagpipe'
import { type Engine, useDatabase } from '../engines.js'
import { failure, ok } from '../helpers.js'

const link = v.string().pipe(
  v.url(),
  v.codec(
    (text: string) => E.right(new URL(text)),
    (url: URL) => url.href,
  ),
)

export function fieldsSuite(engine: Engine): void {
  const { db, storeOf } = useDatabase(engine)
  const storeWith = <F extends v.Fields>(fields: F) =>
    storeOf(e.graph(e.entity<'Thing', F>('Thing', { fields: fields as never })))

  it('gives back every sort of value as it was', async () => {
    const values = {
      int8: -128,
      uint8: 255,
      int16: -32768,
      uint16: 65535,
      int32: -(2 ** 31),
      uint32: 2 ** 32 - 1,
      int64: -(2n ** 63n),
      uint64: engine.dialect === 'sqlite' ? 2n ** 63n - 1n : 2n ** 64n - 1n,
      int: Number.MAX_SAFE_INTEGER,
      float32: 1234.5677,
      float64: 0.1 + 0.2,
      bool: false,
      text: `naïve 🙂 ' " \\ ? $1`,
      time: new Date('2024-02-29T23:59:59.987Z'),
      uuid: 'f81d4fae-7dec-11d0-a765-00a0c91e6bf6',
      bytes: Uint8Array.of(0, 39, 255),
      state: 'off' as const,
      json: { a: [1, null, 'x'] },
      jsonText: '123',
      list: ['a', 'b'],
    }
    const store = await storeWith({
      int8: goInt('int8'),
      uint8: goInt('uint8'),
      int16: goInt('int16'),
      uint16: goInt('uint16'),
      int32: goInt('int32'),
      uint32: goInt('uint32'),
      int64: goInt('int64', 'bigint'),
      uint64: goInt('uint64', 'bigint'),
      int: v.int(),
      float32: goFloat('float32'),
      float64: v.number(),
      bool: v.boolean(),
      text: v.string(),
      time: v.date(),
      uuid: v.string().pipe(v.uuid()),
      bytes: v.bytes(),
      state: v.literal('on', 'off'),
      json: v.unknown(),
      jsonText: v.unknown(),
      list: v.array(v.string()),
    })
    expect(await ok(store.Thing.create(values))).toStrictEqual({ id: 1, ...values })
    const { int64, uint64, ...safe } = values
    const selected = store.db.selectFrom('things').select(Object.keys(safe) as 'int'[])
    expect(await selected.where('int64', '=', int64).where('uint64', '=', uint64).execute()).toStrictEqual([
      safe,
    ])
  })

  it('stores what a reader gives, and what a codec takes', async () => {
    const store = await storeWith({ at: goTime(), blob: goBytes(), count: v.numberFromString(), link })
    const input = { at: '2020-01-02T03:04:05+01:00', blob: 'AQI=', count: '7', link: 'https://example.com/a' }
    const stored = { id: 1, at: new Date('2020-01-02T02:04:05Z'), blob: Uint8Array.of(1, 2), count: 7 }
    expect(await ok(store.Thing.create(input))).toEqual({ ...stored, link: new URL(input.link) })
    expect(await store.db.selectFrom('things').selectAll().execute()).toEqual([
      { ...stored, link: input.link },
    ])
  })

  it('keeps dates, bytes, bigints, sets, maps and sensitive keys inside JSON', async () => {
    const shape = v.object({
      at: v.date(),
      big: v.bigint(),
      raw: v.bytes(),
      tags: v.setOf(v.string()),
      scores: v.mapOf(v.int(), v.date()),
      token: v.string().pipe(e.sensitive()),
      link,
    })
    const store = await storeWith({ shape })
    const at = new Date(86_400_000)
    const value = {
      at,
      big: 2n ** 70n,
      raw: Uint8Array.of(9),
      tags: new Set(['a']),
      scores: new Map([[1, at]]),
      token: 't',
    }
    const row = await ok(store.Thing.create({ shape: { ...value, link: 'https://example.com/' } }))
    expect({ ...row.shape, token: row.shape.token }).toEqual({
      ...value,
      link: new URL('https://example.com/'),
    })
  })

  it('stores a fallback, an input default and other keys, and applies none to a row or a patch', async () => {
    const store = await storeWith({
      size: v.intFromString().pipe(e.unique(), v.fallback(0)),
      dates: v.object({ page: v.int().pipe(v.withDefault(1)) }).pipe(v.withInputDefault({})),
      rest: v.objectWithRest({ name: v.string() }, v.date()),
    })
    const rest = { name: 'a', born: new Date(0) }
    expect(await ok(store.Thing.create({ size: 'x', rest } as unknown))).toEqual({
      id: 1,
      size: 0,
      dates: { page: 1 },
      rest,
    })
    await ok(store.Thing.update(1, { size: '7', dates: { page: 2 } }))
    expect(await ok(store.Thing.update(1, {}))).toEqual({ id: 1, size: 7, dates: { page: 2 }, rest })
    expect(await failure(store.Thing.create({ size: '7', rest } as unknown))).toEqual(['size taken'])
  })

  it('stores the result of a one-way step, such as a hash, and runs it once', async () => {
    const hash = v.chainAsync(async (text: string) => E.right(`#${text.length}`))
    const store = await storeWith({
      password: v.string().pipe(v.min(8), hash, e.sensitive()),
      note: v.optional(v.string()),
    })
    expect((await ok(store.Thing.create({ password: 'long enough' }))).password).toBe('#11')
    expect((await ok(store.Thing.update(1, { note: 'x' }))).password).toBe('#11')
  })

  it('stores a field as storedAs says, and asks for that when map changes the type', async () => {
    const base64 = v.string().pipe(v.codec((text: string) => E.right(atob(text)), btoa))
    const length = v.string().pipe(v.map((text) => text.length))
    const store = await storeWith({
      encoded: v.string().pipe(e.storedAs(base64)),
      size: length.pipe(e.storedAs(v.int())),
      wrong: v.optional(length),
    })
    expect(await ok(store.Thing.create({ encoded: 'hi', size: 'abc' }))).toEqual({
      id: 1,
      encoded: 'hi',
      size: 3,
    })
    expect(await store.db.selectFrom('things').select('encoded').execute()).toEqual([{ encoded: 'aGk=' }])
    await expect(store.Thing.update(1, { wrong: 'abc' })()).rejects.toThrow(/"wrong".*use storedAs/)
  })

  it('leaves an optional field out of a row, gives null for a nillable one, and clears both', async () => {
    const store = await storeWith({
      a: v.optional(v.int()),
      b: v.nullish(v.int()),
      c: v.optional(v.array(v.int())),
    })
    expect(await ok(store.Thing.create({}))).toStrictEqual({ id: 1, b: null })
    expect(await ok(store.Thing.update(1, { a: 0, b: 0, c: [] }))).toStrictEqual({ id: 1, a: 0, b: 0, c: [] })
    expect(await ok(store.Thing.update(1, { a: null, b: null, c: null }))).toStrictEqual({ id: 1, b: null })
    expect(await store.db.selectFrom('things').select('id').where('c', 'is', null).execute()).toHaveLength(1)
  })

  it('still writes a deprecated field, and leaves it out of rows', async () => {
    const store = await storeWith({ nick: v.string().pipe(e.deprecated('use name')) })
    expect(await ok(store.Thing.create({ nick: 'a' }))).toStrictEqual({ id: 1 })
    expect(await store.db.selectFrom('things').select('nick').execute()).toEqual([{ nick: 'a' }])
  })

  it('reports a value that its column would refuse or change', async () => {
    const store = await storeWith({
      text: v.optional(v.string()),
      any: v.unknown(),
      big: v.optional(v.bigint()),
    })
    const cyclic: Record<string, unknown> = {}
    cyclic.self = cyclic
    const inputs = [
      { text: 'a\0b' },
      { text: '\ud800' },
      { big: 2n ** 63n },
      ...[new Date(), NaN, 1n, [undefined], { a: new Map() }, new (class Point {})(), cyclic].map((any) => ({
        any,
      })),
    ]
    for (const input of inputs) {
      expect(await failure(store.Thing.create(input))).toEqual([`${Object.keys(input)[0]} unstorable`])
    }
    const long = await failure(store.Thing.create({ text: 'x'.repeat(256) }))
    expect(long).toEqual(engine.dialect === 'mysql' ? ['text unstorable'] : 'Right')
  })

  it('sizes text by its max', async () => {
    const store = await storeWith({
      title: v.string().pipe(v.max(700)),
      body: v.string().pipe(v.max(100_000)),
    })
    const input = { title: '🙂'.repeat(700), body: 'é'.repeat(100_000) }
    expect(await ok(store.Thing.create(input))).toEqual({ id: 1, ...input })
  })

  it('reads a row that breaks a rule, but not one of the wrong type', async () => {
    const store = await storeWith({ age: v.int().pipe(v.min(18)), tags: v.array(v.string()) })
    await sql`insert into things (age, tags) values (3, '[]'), (30, '[1]')`.execute(db())
    expect(await ok(store.Thing.update(1, { tags: ['a'] }))).toEqual({ id: 1, age: 3, tags: ['a'] })
    expect(await store.Thing.get(2)()).toMatchObject({
      left: { _tag: 'DatabaseError', message: expect.stringMatching(/does not fit Thing: tags/) },
    })
  })

  it('counts up an optional integer id, and takes one that is given', async () => {
    const store = await storeWith({ id: v.optional(v.int()).pipe(e.storageKey('oid')) })
    expect([await ok(store.Thing.create({})), await ok(store.Thing.create({ id: 50 }))]).toEqual([
      { id: 1 },
      { id: 50 },
    ])
    expect(await failure(store.Thing.create({ id: 50 }))).toEqual(['id taken'])
    expect(await failure(store.Thing.get('1' as never))).toEqual(['id type'])
  })
}
