import * as E from 'fp-ts/lib/Either.js'
import { sql } from 'kysely'
import { expect, it } from 'vitest'
import * as v from 'tagpipe'
import * as e from 'tagpipe/entity'
import { goAny, goFloat, goInt } from 'tagpipe/go'
import { createStore } from 'tagpipe/kysely'
import { type Engine, useDatabase } from '../engines.js'
import { failure, ok } from '../helpers.js'

export function valuesSuite(engine: Engine): void {
  const { db, storeOf } = useDatabase(engine)
  const { dialect } = engine
  const modelWith = <F extends v.Fields>(fields: F) =>
    e.graph(e.entity<'Thing', F>('Thing', { fields: fields as never }))
  const storeWith = <F extends v.Fields>(fields: F) => storeOf(modelWith(fields))
  const run = (statement: string) => sql.raw<Record<string, unknown>>(statement).execute(db())
  const textOf = async (column: string): Promise<string> => {
    const { rows } = await run(
      `select cast(${column} as ${dialect === 'mysql' ? 'char' : 'text'}) as it from things`,
    )
    return String(rows[0]!.it)
  }

  it('runs outside UTC', () => expect(new Date('2026-01-01').getTimezoneOffset()).toBe(300))

  it('keeps days and zoneless times in UTC, also in queries', async () => {
    const store = await storeWith({
      day: v.date().pipe(e.columnType('date')),
      plain: v.date().pipe(e.columnType({ postgres: 'timestamp', mysql: 'datetime' })),
      zero: v.date(),
    })
    const values = {
      day: new Date('2026-03-01'),
      plain: new Date('2026-03-08T02:30Z'),
      zero: new Date('0001-01-01'),
    }
    await ok(store.Thing.create(values))
    expect(await textOf('day')).toMatch(/^2026-03-01/)
    expect(await textOf('plain')).toMatch(/^2026-03-08.02:30:00/)
    const things = store.db.selectFrom('things')
    const found = things
      .where('day', '=', values.day)
      .where('plain', '=', values.plain)
      .where('zero', '=', values.zero)
    expect(await found.selectAll().execute()).toStrictEqual([{ id: 1, ...values }])
    const both = things
      .select('day as at')
      .unionAll(things.select('day as at').where('day', 'in', things.select('day')))
    expect(await both.orderBy('at').limit(1).execute()).toStrictEqual([{ at: values.day }])

    await run("update things set plain = '2026-03-01 12:00:00'")
    expect((await ok(store.Thing.get(1))).plain).toEqual(new Date('2026-03-01T12:00Z'))
  })

  it.runIf(dialect === 'mysql')(
    "stores the instant in MySQL's timestamp, whatever the server's zone",
    async () => {
      const store = await storeWith({ at: v.date().pipe(e.columnType('timestamp')) })
      await ok(store.Thing.create({ at: new Date(1e12) }))
      expect(Number(await textOf('unix_timestamp(at)'))).toBe(1e9)
      expect(await store.db.selectFrom('things').select('at').execute()).toEqual([{ at: new Date(1e12) }])
    },
  )

  it('defaults to the present in UTC, for another writer too', async () => {
    const now = (sqlText: string) => v.optional(v.date()).pipe(e.sqlDefault(sqlText))
    const store = await storeWith({
      name: v.string(),
      a: now('CURRENT_TIMESTAMP'),
      b: now('now()').pipe(e.columnType('timestamp')),
      c: now('CURRENT_TIMESTAMP(6)').pipe(e.columnType({ mysql: 'datetime(6)' })),
      day: now('CURRENT_DATE'),
    })
    await ok(store.Thing.create({ name: 'ours' }))
    await run("insert into things (name) values ('theirs')")
    for (const { a, b, c, day } of [await ok(store.Thing.get(1)), await ok(store.Thing.get(2))]) {
      for (const date of [a, b, c]) expect(Math.abs(date!.getTime() - Date.now())).toBeLessThan(600_000)
      expect(day!.toISOString()).toBe(`${a!.toISOString().slice(0, 10)}T00:00:00.000Z`)
    }
  })

  it.skipIf(dialect === 'sqlite')(
    'cuts a default to the precision of its column, but not a given date',
    async () => {
      const type = e.columnType({ postgres: 'timestamptz(0)', mysql: 'datetime' })
      const store = await storeWith({
        at: v.date().pipe(
          v.withDefault(({ now }) => now),
          type,
        ),
      })
      const now = new Date('2026-03-01T12:00:00.999Z')
      expect((await ok(store.Thing.create({}, { now }))).at).toEqual(new Date('2026-03-01T12:00:00Z'))
      expect(await failure(store.Thing.create({ at: now }))).toEqual(['at unstorable'])
    },
  )

  it.runIf(dialect === 'sqlite').each([
    ['2026-03-01 12:00:00.123456 +0100 CET', '2026-03-01T11:00:00.123Z'],
    ['2026-03-01 12:00:00.5 +0545 +0545 m=+0.001234', '2026-03-01T06:15:00.500Z'],
    ['2026-03-01 12:00:00-03:30', '2026-03-01T15:30:00.000Z'],
    ['0001-01-01 00:00:00 +0000 UTC', '0001-01-01T00:00:00.000Z'],
    ['March 1, 2026', undefined],
    ['2026-02-30 00:00:00', undefined],
  ])("reads another writer's %s", async (text, iso) => {
    const store = await storeWith({ at: v.date() })
    await run(`insert into things (at) values ('${text}')`)
    const result = await store.Thing.get(1)()
    expect(E.isRight(result) ? result.right.at.toISOString() : result.left._tag).toBe(iso ?? 'DatabaseError')
  })

  it('keeps the digits of a decimal in text, or refuses it', async () => {
    const store = await storeWith({ price: v.string().pipe(e.columnType('numeric(20,8)')) })
    const long = await failure(store.Thing.create({ price: '123456789012.12345678' }))
    expect(long).toEqual(dialect === 'sqlite' ? ['price unstorable'] : 'Right')
    expect((await ok(store.Thing.create({ price: '19.90' }))).price).toMatch(/^19\.90*$/)
    expect(await failure(store.Thing.create({ price: '007' }))).toEqual(['price unstorable'])
  })

  it('stores a decimal exactly, also inside JSON', async () => {
    const price = e.decimal({ precision: 20, scale: 8 })
    const store = await storeWith({ price, rate: e.decimal().pipe(v.withDefault('0')), list: v.array(price) })
    const row = { id: 1, price: '123456789012.12345678', rate: '0', list: ['1.50000000'] }
    expect(await ok(store.Thing.create({ price: row.price, list: [1.5] }))).toEqual(row)
    expect(await textOf('price')).toBe(row.price)
    expect(await store.db.selectFrom('things').selectAll().execute()).toEqual([row])
  })

  it("keeps another writer's numbers through an edit of the JSON", async () => {
    const shape = v.object({ ref: v.number(), pi: v.number(), note: v.string() })
    const store = await storeWith({ any: v.unknown(), go: goAny(), typed: shape })
    const json = `'{"ref":4611686018427387905,"pi":3.14159265358979323846,"note":"a"}'`
    await run(`insert into things values (1, ${json}, ${json}, ${json})`)
    const row = await ok(store.Thing.get(1))
    expect(row.any).toEqual({ ref: 4611686018427387905n, pi: Math.PI, note: 'a' })
    expect(await store.db.selectFrom('things').select('any').execute()).toEqual([{ any: row.any }])
    const edited = (value: unknown) => ({ ...(value as object), note: 'b' })
    await ok(
      store.Thing.update(1, {
        any: edited(row.any),
        go: edited(row.go),
        typed: edited(row.typed),
      } as unknown),
    )
    for (const column of ['things.any', 'go', 'typed']) {
      const text = await textOf(column)
      for (const part of ['4611686018427387905', '3.14159265358979323846', '"b"'])
        expect(text).toContain(part)
    }
  })

  it('refuses an edit whose number stands for either of two', async () => {
    const store = await storeWith({ list: v.array(v.number()) })
    await run("insert into things values (1, '[0.100000000000000000001, 0.100000000000000000002]')")
    expect(await failure(store.Thing.update(1, { list: [0.1] }))).toEqual(['list unstorable'])
    expect(await failure(store.Thing.update(1, { list: [0.2] }))).toBe('Right')
  })

  it('writes a bigint in JSON as text or as a number, and reads both', async () => {
    const ids = v.array(v.bigint())
    const store = await storeWith({ texts: ids, numbers: ids.pipe(e.goJson()) })
    const list = [7n, 2n ** 62n + 1n]
    await ok(store.Thing.create({ texts: list, numbers: list }))
    expect((await textOf('texts')).replace(' ', '')).toBe('["7","4611686018427387905"]')
    expect((await textOf('numbers')).replace(' ', '')).toBe('[7,4611686018427387905]')
    await run('update things set texts = numbers')
    expect(await ok(store.Thing.get(1))).toEqual({ id: 1, texts: list, numbers: list })
  })

  it('keeps a sensitive key through an edit of its JSON, until it is cleared', async () => {
    const hashed = v.string().pipe(
      v.map((text) => `#${text}`),
      e.sensitive(),
    )
    const cfg = v.strictObject({
      host: v.string(),
      token: v.optional(v.string()).pipe(e.sensitive()),
      login: v.object({ user: v.string(), password: hashed }),
    })
    const store = await storeWith({ cfg })
    const row = await ok(
      store.Thing.create({ cfg: { host: 'a', token: 't', login: { user: 'u', password: 'p' } } }),
    )
    const after = async (value: unknown) => {
      const { cfg } = await ok(store.Thing.update(1, { cfg: value } as unknown))
      return [cfg.host, cfg.token, cfg.login.password]
    }
    expect(await after({ ...row.cfg, host: 'b' })).toEqual(['b', 't', '#p'])
    expect(await after(JSON.parse(JSON.stringify(row.cfg)))).toEqual(['a', 't', '#p'])
    expect(await after({ ...row.cfg, login: { user: 'u', password: 'q' } })).toEqual(['a', 't', '#q'])
    expect(await after({ host: 'c', token: undefined, login: { user: 'u' } })).toEqual(['c', undefined, '#q'])
  })

  it("moves an item's secret with it, and never guesses whose it is", async () => {
    const server = v.object({ host: v.string(), key: v.optional(v.string()).pipe(e.sensitive()) })
    const store = await storeWith({ list: v.array(server), named: v.record(v.string(), server) })
    const [a, b] = [
      { host: 'a', key: '1' },
      { host: 'b', key: '2' },
    ]
    await ok(store.Thing.create({ list: [a, b], named: { a } }))
    const row = await ok(
      store.Thing.update(1, {
        list: [{ host: 'b' }, { host: 'c' }, { host: 'a' }],
        named: { a: { host: 'z' } },
      }),
    )
    expect([...row.list, row.named.a!].map(({ key }) => key)).toEqual(['2', undefined, '1', '1'])
    const renamed = { list: [{ host: 'b' }, { host: 'x' }], named: { b: { host: 'z' } } }
    expect(await failure(store.Thing.update(1, renamed))).toEqual(['list.1.key type', 'named.b.key type'])
  })

  it("does not give one option's secret to another", async () => {
    const option = <K extends string>(kind: K) =>
      v.object({ kind: v.literal(kind), key: v.optional(v.string()).pipe(e.sensitive()) })
    const store = await storeWith({ auth: v.variant('kind', option('a'), option('b')) })
    await ok(store.Thing.create({ auth: { kind: 'a', key: '1' } }))
    expect((await ok(store.Thing.update(1, { auth: { kind: 'a' } }))).auth.key).toBe('1')
    expect((await ok(store.Thing.update(1, { auth: { kind: 'b' } }))).auth.key).toBeUndefined()
  })

  it('counts on from a given id, and takes 0 as one', async () => {
    const store = await storeWith({ id: v.optional(v.int()) })
    const ids = []
    for (const id of [1, undefined, 50, 7, undefined, 0]) ids.push((await ok(store.Thing.create({ id }))).id)
    expect(ids).toEqual([1, 2, 50, 7, 51, 0])
    expect(await failure(store.Thing.create({ id: 0 }))).toEqual(['id taken'])
  })

  it('finds no row for an id that its column could not hold', async () => {
    const store = await storeWith({ id: v.string().pipe(e.columnType({ postgres: 'uuid' })) })
    expect(await failure(store.Thing.get('none'))).toBe('NotFound')
  })

  it('keeps the secrets of a recursive value', async () => {
    type Tree = { key?: string | undefined; next?: Tree | undefined }
    const tree: v.Schema<Tree, Tree> = v.object({
      key: v.optional(v.string()).pipe(e.sensitive()),
      next: v.optional(v.lazy(() => tree)),
    })
    const store = await storeWith({ tree })
    await ok(store.Thing.create({ tree: { key: 'a', next: { key: 'b' } } }))
    const row = await ok(store.Thing.update(1, { tree: { next: { next: {} } } }))
    expect([row.tree.key, row.tree.next!.key, row.tree.next!.next]).toEqual(['a', 'b', {}])
  })

  it('finds the field of a unique index that another tool has named', async () => {
    await run(
      'create table things (id bigint primary key, email varchar(9) unique, a bigint, b bigint, unique (b, a))',
    )
    const store = createStore(
      db(),
      modelWith({ id: v.int(), email: v.string(), a: v.int(), b: v.int() }),
      dialect,
    )
    await ok(store.Thing.create({ id: 1, email: 'x', a: 1, b: 1 }))
    expect(await failure(store.Thing.create({ id: 2, email: 'x', a: 2, b: 2 }))).toEqual(['email taken'])
    expect(await store.Thing.create({ id: 2, email: 'y', a: 1, b: 1 })()).toMatchObject({
      left: { issues: [{ path: ['b'], params: { fields: ['b', 'a'] } }] },
    })
  })

  it('stores a list in an array column, where there are such', async () => {
    const making = storeWith({ tags: v.array(v.string()).pipe(e.columnType('text[]')) })
    if (dialect === 'mysql') return expect(making).rejects.toThrow("columnType({ postgres: 'text[]' })")
    const store = await making
    await ok(store.Thing.create({ tags: ['a b', 'c'] }))
    expect(await textOf('tags')).toBe(dialect === 'postgres' ? '{"a b",c}' : '["a b","c"]')
    expect(await store.db.selectFrom('things').selectAll().execute()).toEqual([{ id: 1, tags: ['a b', 'c'] }])
  })

  it.skipIf(dialect === 'sqlite')("gives a date expression in UTC, whatever the process's zone", async () => {
    const store = await storeWith({ at: v.date().pipe(e.columnType({ postgres: 'timestamp' })), n: v.int() })
    // New York's clocks skip this time of day.
    const at = new Date('2026-03-08T02:30:00.123Z')
    await ok(
      store.Thing.createMany([
        { at, n: 1 },
        { at, n: 2 },
      ]),
    )
    const things = store.db.selectFrom('things')
    const either = sql<Date>`coalesce(at, at)`
    const row = await things
      .select((eb) => [
        either.as('raw'),
        eb.fn.coalesce('at', 'things.at').as('built'),
        eb.case().when('n', '>', 0).then(eb.ref('at')).end().as('chosen'),
        sql`at + interval '1' day`.as('later'),
        sql`cast(at as date)`.as('day'),
        sql`(select max(at) from things)`.as('nested'),
        sql`extract(year from at) = 2026`.as('other'),
      ])
      .executeTakeFirst()
    expect(row).toStrictEqual({
      raw: at,
      built: at,
      chosen: at,
      later: new Date('2026-03-09T02:30:00.123Z'),
      day: new Date('2026-03-08'),
      nested: at,
      other: dialect === 'mysql' ? 1 : true,
    })
    const inner = things.select(either.as('it'))
    const bound = sql`case when ${1} = 1 then at end`.as('it')
    for (const query of [
      inner.distinct(),
      inner.union(inner),
      store.db.selectFrom(inner.as('inner')).select('it').limit(1),
      things.select((eb) => eb.fn.max(either).as('it')),
      ...[either, sql.ref('it'), sql`1`].map((group) => inner.groupBy(group)),
      things.select(bound).groupBy('it'),
    ]) {
      expect(await query.execute()).toStrictEqual([{ it: at }])
    }
  })

  it.runIf(dialect === 'postgres')(
    'reads every digit of a float, whatever extra_float_digits is',
    async () => {
      const model = modelWith({
        single: goFloat('float32'),
        double: v.number(),
        narrow: v.number().pipe(e.columnType('real')),
        list: v.array(v.number()).pipe(e.columnType('double precision[]')),
      })
      await storeOf(model)
      const values = { single: 16777216, double: 0.1 + 0.2, narrow: 33554448, list: [0.1 + 0.2] }
      await db()
        .connection()
        .execute(async (connection) => {
          await sql`insert into things (single, double, narrow, list)
        select 0, sin(i) * 10 ^ (i % 80 - 40), sin(i) * 10 ^ (i % 60 - 30), '{}'::float8[] from generate_series(1, 3000) i
        union all select 0, '-0', '-0', '{}'`.execute(connection)
          const printed = await sql`select double, narrow from things order by id`.execute(connection)
          await sql`set extra_float_digits = 0`.execute(connection)
          const store = createStore(connection, model, dialect)
          const things = store.db.selectFrom('things')
          expect(await things.select(['double', 'narrow']).orderBy('id').execute()).toEqual(printed.rows)
          const { id } = await ok(store.Thing.create(values))
          expect(await ok(store.Thing.get(id))).toEqual({ id, ...values })
          expect(await things.selectAll().where('id', '=', id).execute()).toEqual([{ id, ...values }])
          await sql`reset extra_float_digits`.execute(connection)
        })
    },
  )

  it('counts up an unsigned id of 64 bits as far as the database can', async () => {
    const store = await storeWith({ id: v.optional(goInt('uint64', 'bigint')) })
    expect(await ok(store.Thing.create({}))).toEqual({ id: 1n })
    const high = 2n ** 63n + 5n
    if (dialect !== 'mysql')
      return expect(await failure(store.Thing.create({ id: high }))).toEqual(['id unstorable'])
    await ok(store.Thing.create({ id: high }))
    expect(await ok(store.Thing.create({}))).toEqual({ id: high + 1n })
    expect(await ok(store.Thing.createMany([{}, {}]))).toEqual([{ id: high + 2n }, { id: high + 3n }])
    expect(await ok(store.Thing.create({ id: 0n }))).toEqual({ id: 0n })
  })
}
