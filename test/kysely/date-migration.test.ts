// The real releases write each database. It needs the servers of servers.sh, and the git history.
import { randomUUID } from 'node:crypto'
import { Kysely, MysqlDialect, PostgresDialect, sql } from 'kysely'
import { createPool } from 'mysql2'
import pg from 'pg'
import { afterEach, beforeAll, describe, expect, it } from 'vitest'
import * as v from 'tagpipe'
import * as e from 'tagpipe/entity'
import * as kysely from 'tagpipe/kysely'
import { type DateMigrationOptions, migrateDates, planDateMigration } from 'tagpipe/kysely'
import { engines } from './engines.js'
import { ok } from './helpers.js'
import { type Library, libraryOf } from './released/releases.js'

const {
  TAGPIPE_TEST_POSTGRES_PORT: postgresPort,
  TAGPIPE_TEST_MYSQL_PORT: mysqlPort,
  TAGPIPE_COMPILE: mode,
} = process.env
const today: Library = { v, e, kysely }
const NEW_YORK = 'America/New_York'

/** As servers.sh sets them. */
const SERVER_ZONES = { postgres: 'Asia/Kathmandu', mysql: '+05:45' }
type Server = keyof typeof SERVER_ZONES

const TYPES = {
  postgres: [
    'timestamp',
    'timestamp(3)',
    'timestamp without time zone',
    'timestamptz',
    'timestamp(3) with time zone',
    'text',
    'varchar(40)',
  ],
  mysql: ['datetime', 'datetime(6)', 'timestamp null', 'timestamp(3) null', 'varchar(40)', 'text'],
}

/** In each zone: an instant of the second pass through a repeated hour, and the length of that hour in minutes. */
const REPEATED: Record<string, [string, number] | undefined> = {
  [NEW_YORK]: ['2026-11-01T06:15:00Z', 60],
  'Australia/Lord_Howe': ['2026-04-04T15:15:00Z', 30],
  'Asia/Kolkata': undefined,
}

/** Both seasons, the moments around each change of the clocks, and the rules of other years. */
const INSTANTS = [
  ...[
    '2026-07-01T20:30:00Z',
    '2026-01-15T23:59:59Z',
    '2025-12-31T20:00:00Z',
    '1999-03-20T12:00:00Z',
    '2037-06-01T00:00:00Z',
  ],
  ...['2026-03-08T06:59:59Z', '2026-03-08T07:00:00Z', '2026-11-01T04:59:59Z', '2026-11-01T07:00:00Z'],
  ...['2026-04-04T14:29:59Z', '2026-04-04T15:30:00Z', '2026-10-03T15:29:59Z', '2026-10-03T15:30:00Z'],
].map((text) => new Date(text))

const opened: Kysely<object>[] = []
afterEach(() => Promise.all(opened.splice(0).map((db) => db.destroy())))

/** An empty database of its own. */
async function open(dialect: Server, { timezone = 'local', session = '' } = {}): Promise<Kysely<object>> {
  const connect = (database?: string): Kysely<object> => {
    const host = '127.0.0.1'
    const pool = () => {
      const made = createPool({ host, port: Number(mysqlPort), user: 'root', database, timezone })
      return session ? made.on('connection', (it) => it.query(`set time_zone = '${session}'`)) : made
    }
    const db = new Kysely<object>({
      dialect:
        dialect === 'mysql'
          ? new MysqlDialect({ pool: pool() })
          : new PostgresDialect({
              pool: new pg.Pool({
                host,
                port: Number(postgresPort),
                user: 'tagpipe',
                database: database ?? 'postgres',
              }),
            }),
    })
    opened.push(db)
    return db
  }
  const name = `dates_${randomUUID().slice(0, 8)}`
  await sql`create database ${sql.id(name)}`.execute(connect())
  return connect(name)
}

type Row = Record<string, unknown>
type Define = (library: Library) => Partial<e.EntityOptions>

/** The table `events`, as one release creates it and any writes it. */
async function eventsIn(db: Kysely<object>, dialect: Server, creator: Library, define: Define) {
  const modelOf = (library: Library) => library.e.graph(library.e.entity('Event', define(library) as never))
  await creator.kysely.createTables(db, modelOf(creator), dialect)
  const model = modelOf(today)
  const storeOf = (library: Library) => library.kysely.createStore(db, modelOf(library), dialect).Event
  const settled = (options: DateMigrationOptions) => ({ serverZone: SERVER_ZONES[dialect], ...options })
  return {
    model,
    storeOf,
    async write(library: Library, rows: readonly Row[]) {
      for (const row of rows) await ok(storeOf(library).create(row as never))
    },
    read: () =>
      kysely
        .createStore(db, model, dialect)
        .db.selectFrom('events')
        .selectAll()
        .orderBy('id')
        .execute() as Promise<Row[]>,
    plan: (options: DateMigrationOptions) => planDateMigration(db, model, dialect, settled(options)),
    migrate: (options: DateMigrationOptions) => migrateDates(db, model, dialect, settled(options)),
  }
}

const dateIn = ({ v, e }: Library, type: string) => v.optional(v.date()).pipe(e.columnType(type))
const numbered = (rows: readonly Row[]): Row[] => rows.map((row, i) => ({ id: i + 1, ...row }))

describe.runIf(mysqlPort && mode !== 'eager').each(['postgres', 'mysql'] as const)('%s', (dialect) => {
  let first: Library
  let second: Library
  beforeAll(
    async () => void ([first, second] = await Promise.all([libraryOf('7f5fbde'), libraryOf('eb74cef')])),
  )
  const zoneless = dialect === 'mysql' ? 'datetime(3)' : 'timestamp'
  const plain: Define = (library) => ({ fields: { at: dateIn(library, zoneless) } })
  const inNewYork = async (define: Define) => {
    process.env.TZ = NEW_YORK
    const db = await open(dialect)
    return { db, ...(await eventsIn(db, dialect, first, define)) }
  }
  const at = INSTANTS[0]!
  const options = { driverZone: NEW_YORK }

  const everyType: Define = (library) => ({
    fields: {
      ...Object.fromEntries(TYPES[dialect].map((type, i) => [`c${i}`, dateIn(library, type)])),
      own: library.v.optional(library.v.date()),
    },
  })
  const rowOf = (instant: Date | null): Row =>
    Object.fromEntries([...TYPES[dialect].map((_, i) => `c${i}`), 'own'].map((key) => [key, instant]))

  describe.each(Object.keys(REPEATED))('written in %s', (zone) => {
    it.each(dialect === 'mysql' ? ['local', 'Z', '-03:30'] : ['local'])(
      'converts every type, with the driver in %s',
      async (timezone) => {
        process.env.TZ = zone
        const events = await eventsIn(await open(dialect, { timezone }), dialect, first, everyType)
        const old = INSTANTS.map(rowOf)
        await events.write(first, [...old, {}])
        await events.write(second, old)
        process.env.TZ = 'Pacific/Chatham'
        const given = {
          driverZone: timezone === 'local' ? zone : timezone,
          rows: { events: `id <= ${old.length + 1}` },
        }
        const [before, expected] = [await events.read(), numbered([...old, rowOf(null), ...old])]
        expect(before).not.toEqual(expected)

        const plan = await events.plan(given)
        const wrong = Object.keys(old[0]!).map((column) => ({
          column,
          changes: old.filter((row, i) => +before[i]![column]! !== +row[column]!).length,
        }))
        expect(plan.columns).toMatchObject(wrong.filter(({ changes }) => changes > 0))
        expect([plan.doubts, await events.read()]).toEqual([[], before])

        expect(await events.migrate(given)).toEqual(plan)
        expect(await events.read()).toEqual(expected)
        const done = plan.columns.map(({ column }) => `events.${column}`)
        expect(await events.migrate({ driverZone: given.driverZone })).toEqual({
          columns: [],
          done,
          doubts: [],
          sql: [],
        })
        expect(await events.read()).toEqual(expected)
      },
    )

    it('needs no migration after the second release', async () => {
      process.env.TZ = zone
      const events = await eventsIn(await open(dialect), dialect, second, everyType)
      await events.write(second, INSTANTS.map(rowOf))
      process.env.TZ = 'Pacific/Chatham'
      expect(await events.read()).toEqual(numbered(INSTANTS.map(rowOf)))
    })

    it.each(['local', 'utc'] as const)('gives the days that were meant, from %s midnights', async (days) => {
      process.env.TZ = zone
      const events = await eventsIn(await open(dialect), dialect, first, (library) => ({
        fields: { day: dateIn(library, 'date') },
      }))
      const meant = ['2026-07-01', '2026-01-01', '2026-03-08', '2026-11-01', '1969-12-31']
      await events.write(
        first,
        meant.map((day) => ({ day: new Date(`${day}T00:00${days === 'utc' ? 'Z' : ''}`) })),
      )
      if (zone === NEW_YORK) await expect(events.migrate(options)).rejects.toThrow('events.day holds days')
      await events.migrate({ driverZone: zone, days })
      expect(await events.read()).toEqual(numbered(meant.map((day) => ({ day: new Date(day) }))))
    })

    it.runIf(REPEATED[zone])(
      'reports a repeated hour, and takes the instant that the first release read',
      async () => {
        process.env.TZ = zone
        const type = dialect === 'mysql' ? 'timestamp null' : 'timestamp'
        const events = await eventsIn(await open(dialect), dialect, first, (library) => ({
          fields: { at: dateIn(library, zoneless), stamp: dateIn(library, type) },
        }))
        const [text, minutes] = REPEATED[zone]!
        const [other, chosen] = [new Date(text), new Date(Date.parse(text) - minutes * 60_000)]
        await events.write(first, [{ at }, { at: other, stamp: chosen }])
        expect(await ok(events.storeOf(first).get(2))).toEqual({ id: 2, at: chosen, stamp: chosen })
        const { doubts } = await events.migrate({ driverZone: zone })
        expect(doubts).toEqual(
          ['at', 'stamp'].map((column) => ({
            table: 'events',
            column,
            id: '2',
            reason: 'repeated',
            chosen,
            other,
          })),
        )
        expect((await events.read())[1]).toEqual({ id: 2, at: chosen, stamp: chosen })
      },
    )
  })

  it("uses a zone's old rules, and leaves alone what is no date", async () => {
    const events = await inNewYork(plain)
    const rows = ['1850-06-01T12:00:00.123Z', '1944-01-01T12:00:00Z', '9999-12-31T23:59:59.999Z'].map(
      (text) => ({ at: new Date(text) }),
    )
    await events.write(first, rows)
    const odd = dialect === 'mysql' ? '0000-00-00 00:00:00.000' : 'infinity'
    await sql`insert into events (at) values (${odd})`.execute(events.db)
    await events.migrate(options)
    expect((await events.read()).slice(0, 3)).toEqual(numbered(rows))
    expect((await sql`select concat(at) as at from events where id = 4`.execute(events.db)).rows).toEqual([
      { at: odd },
    ])
  })

  it('reports a time that the zone skipped, which a later release wrote', async () => {
    const events = await inNewYork(plain)
    await events.write(second, [{ at: new Date('2026-03-08T02:30Z') }])
    expect((await events.plan(options)).doubts).toEqual([
      { table: 'events', column: 'at', id: '1', reason: 'skipped', chosen: new Date('2026-03-08T02:30') },
    ])
  })

  it("tells the database's default from the program's values", async () => {
    const seenIn = (library: Library, type: string) =>
      dateIn(library, type).pipe(library.e.sqlDefault('CURRENT_TIMESTAMP'))
    const events = await inNewYork((library) => ({
      fields: {
        seen: seenIn(library, zoneless),
        stamp: seenIn(library, dialect === 'mysql' ? 'timestamp null' : 'timestamptz'),
      },
    }))
    await events.write(first, [{ seen: at, stamp: at }, {}])
    await expect(events.migrate(options)).rejects.toThrow("defaulted: { 'events.seen': true }")
    await events.migrate({ ...options, defaulted: { events: 'id = 2' } })
    const [given, filled] = await events.read()
    expect(given).toEqual({ id: 1, seen: at, stamp: at })
    for (const key of ['seen', 'stamp']) expect(Math.abs(+filled![key]! - Date.now())).toBeLessThan(600_000)
  })

  it('judges each condition on the values from before it, also by column', async () => {
    const events = await inNewYork((library) => ({
      fields: { made: dateIn(library, zoneless), changed: dateIn(library, zoneless) },
    }))
    await events.write(first, [
      { made: at, changed: at },
      { made: at, changed: at },
    ])
    const later = new Date('2026-08-01T00:00Z')
    await ok(events.storeOf(second).update(2, { changed: later } as never))
    await expect(events.migrate({ ...options, rows: { 'events.made': true } })).rejects.toThrow(
      'rows does not cover events.changed',
    )
    await events.migrate({
      ...options,
      rows: { events: "made < '2026-07-01 17:00'", 'events.changed': 'changed = made' },
    })
    expect(await events.read()).toEqual(
      numbered([
        { made: at, changed: at },
        { made: at, changed: later },
      ]),
    )
  })

  it.each([NEW_YORK, 'Asia/Tokyo'])(
    'moves an hourly series under a unique index, from %s',
    async (driverZone) => {
      const events = await inNewYork((library) => ({
        ...plain(library),
        indexes: [{ fields: ['at'], unique: true }],
      }))
      process.env.TZ = driverZone
      const rows = Array.from({ length: 30 }, (_, i) => ({ at: new Date(+at + ((i * 7) % 30) * 3_600_000) }))
      await events.write(first, rows)
      await events.migrate({ driverZone })
      expect(await events.read()).toEqual(numbered(rows))
    },
  )

  it('changes nothing if a statement fails, and can then run again', async () => {
    const events = await inNewYork(plain)
    await events.write(first, [{ at: new Date('2026-01-01') }, { at }])
    await sql`alter table events add constraint early check (at < '2026-07-01 18:00')`.execute(events.db)
    const before = await events.read()
    await expect(events.migrate(options)).rejects.toThrow('early')
    expect(await events.read()).toEqual(before)
    await sql`alter table events drop constraint early`.execute(events.db)
    await events.migrate(options)
    expect(await events.read()).toEqual(numbered([{ at: new Date('2026-01-01') }, { at }]))
  })

  it('converts once when runs race', async () => {
    const events = await inNewYork(plain)
    await events.write(first, [{ at }])
    const runs = await Promise.all([1, 2, 3, 4].map(() => events.migrate(options)))
    expect(runs.map(({ columns }) => columns.length).sort()).toEqual([0, 0, 0, 1])
    expect(await events.read()).toEqual([{ id: 1, at }])
  })

  it('prints SQL that does the same, also when it runs twice', async () => {
    const events = await inNewYork(everyType)
    await events.write(first, INSTANTS.map(rowOf))
    const plan = await events.plan(options)
    await events.db.connection().execute(async (connection) => {
      for (const statement of [...plan.sql, ...plan.sql]) await sql.raw(statement).execute(connection)
    })
    await events.migrate(options)
    expect(await events.read()).toEqual(numbered(INSTANTS.map(rowOf)))
  })

  it("goes by the column's real type", async () => {
    const events = await inNewYork(({ v }) => ({ fields: { at: v.date() } }))
    const changes =
      dialect === 'mysql'
        ? ['alter table events modify at timestamp(3)']
        : ['create domain moment as timestamp', 'alter table events alter at type moment']
    for (const change of changes) await sql.raw(change).execute(events.db)
    await events.write(first, [{ at }])
    await events.migrate(options)
    expect(await events.read()).toEqual([{ id: 1, at }])
  })

  it.runIf(dialect === 'postgres')("keeps to withSchema, and joins the caller's transaction", async () => {
    process.env.TZ = NEW_YORK
    const db = await open(dialect)
    for (const name of ['One', 'two']) {
      await db.schema.createSchema(name).execute()
      const events = await eventsIn(db.withSchema(name), dialect, first, plain)
      await events.write(first, [{ at }])
      await db
        .transaction()
        .execute((trx) => migrateDates(trx.withSchema(name), events.model, dialect, options))
      await events.migrate(options)
      expect(await events.read()).toEqual([{ id: 1, at }])
    }
  })

  it.runIf(dialect === 'mysql')(
    'sets off no `on update`, and commits no transaction of the caller',
    async () => {
      process.env.TZ = NEW_YORK
      const db = await open(dialect, { session: '+00:00', timezone: 'Z' })
      const events = await eventsIn(db, dialect, first, (library) => ({
        fields: {
          day: dateIn(library, 'datetime'),
          touched: dateIn(library, 'timestamp null on update current_timestamp'),
        },
      }))
      await sql`insert into events values (1, '2026-07-01 16:30', '2026-07-01 20:30')`.execute(db)
      const inside = db.transaction().execute((trx) => migrateDates(trx, events.model, dialect, options))
      await expect(inside).rejects.toThrow('pass the database itself')
      await expect(migrateDates(db, events.model, dialect, options)).rejects.toThrow(
        'events.touched is a timestamp, so give serverZone',
      )
      await events.migrate({ ...options, rows: { events: true, 'events.touched': false } })
      expect(await events.read()).toEqual([{ id: 1, day: at, touched: at }])
    },
  )

  it.runIf(dialect === 'mysql').each([NEW_YORK, 'Z', 'Europe/Berlin'])(
    'follows the clocks of a server in Berlin, with the driver in %s',
    async (driverZone) => {
      // The server has no zones of its own, so it is told Berlin's of 2026.
      const admin = await open(dialect)
      const seconds = (text: string) => Date.parse(text) / 1000
      for (const values of [
        "time_zone values (1, 'N')",
        "time_zone_name values ('Europe/Berlin', 1)",
        "time_zone_transition_type values (1, 0, 3600, 0, 'CET'), (1, 1, 7200, 1, 'CEST')",
        `time_zone_transition values (1, ${seconds('2026-03-29T01:00Z')}, 1), (1, ${seconds('2026-10-25T01:00Z')}, 0)`,
      ])
        await sql.raw(`insert ignore into mysql.${values}`).execute(admin)
      process.env.TZ = driverZone === 'Z' ? NEW_YORK : driverZone
      const db = await open(dialect, {
        session: 'Europe/Berlin',
        timezone: driverZone === 'Z' ? 'Z' : 'local',
      })
      const events = await eventsIn(db, dialect, first, (library) => ({
        fields: { at: dateIn(library, 'timestamp null') },
      }))
      const around = [
        '2026-03-29T00:30Z',
        '2026-03-29T04:30Z',
        '2026-03-29T08:30Z',
        '2026-10-24T23:30Z',
        '2026-10-25T02:30Z',
        '2026-10-25T06:30Z',
        '2026-10-25T08:30Z',
      ]
      const rows = [
        ...INSTANTS.filter((it) => it.getUTCFullYear() === 2026),
        ...around.map((it) => new Date(it)),
      ].map((at) => ({ at }))
      await events.write(first, rows)
      await events.migrate({ driverZone, serverZone: 'Europe/Berlin' })
      expect(await events.read()).toEqual(numbered(rows))
    },
  )
})

describe('without a server', () => {
  const model = e.graph(e.entity('Event', { fields: { at: v.date() } }))

  it.each([
    [undefined, 'it needs options'],
    [{}, 'driverZone must be a zone'],
    [{ driverZone: 'local' }, 'got "local"'],
    [{ driverZone: 'CST' }, 'got "CST"'],
    [{ driverZone: 'Z', serverZone: 'Europe/Berln' }, 'serverZone must be a zone'],
    [{ driverZone: 'Z', row: {} }, '"rows"'],
    [{ driverZone: 'Z', rows: 'id < 3' }, 'rows takes true, false or SQL'],
    [{ driverZone: 'Z', rows: { event: true } }, '"events"'],
    [{ driverZone: 'Z', defaulted: { 'events.id': true } }, 'no table or date column "events.id"'],
  ])('refuses the options %j', async (options, message) => {
    const db = await engines[0]!.open()
    await expect(migrateDates(db, model, 'sqlite', options as never)).rejects.toThrow(message)
  })

  it('has nothing to do in SQLite', async () => {
    const db = await engines[0]!.open()
    expect(await migrateDates(db, model, 'sqlite', { driverZone: NEW_YORK })).toEqual({
      columns: [],
      done: [],
      doubts: [],
      sql: [],
    })
  })
})
