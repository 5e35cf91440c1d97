// What real ent wrote and said is in recorded/. Under against-go.sh it is asked afresh, and reads our rows too.
import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Kysely, SqliteDialect } from 'kysely'
import Sqlite from 'libsql'
import { beforeAll, expect, it } from 'vitest'
import * as v from 'tagpipe'
import { parseJson } from 'tagpipe/go'
import { createStore, ddl } from 'tagpipe/kysely'
import { folderWith, typeErrors } from '../cli/harness.js'
import { failure, ok } from '../kysely/helpers.js'
import { imported } from './harness.js'

process.env.TZ = 'America/New_York'
const { TAGPIPE_TEST_ENT: program, TAGPIPE_RECORD: isRecording } = process.env
const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url))
const ent = (command: string, file: string, input = ''): string =>
  execFileSync(program!, [command, file], { input, encoding: 'utf8' })

function dumpOf(database: Sqlite.Database): string {
  const rows = (statement: string) => database.prepare(statement).raw().all() as string[][]
  const parts = rows(
    "select type, name, sql from sqlite_master where sql is not null and name not like 'sqlite_%'",
  )
  const inserts = parts.flatMap(([type, table]) => {
    if (type !== 'table') return []
    const columns = rows(`select name from pragma_table_info('${table}')`).map(([name]) => `quote("${name}")`)
    return rows(`select ${columns} from ${table}`).map(
      (values) => `insert into ${table} values (${values.join(', ')})`,
    )
  })
  return [...parts.map(([, , statement]) => statement), ...inserts].map((line) => `${line};\n`).join('')
}

let model: Awaited<ReturnType<typeof imported>>['model']
let path: string
beforeAll(async () => {
  const result = await imported(here('fixture'))
  expect(result.stderr).toContain('4 of 4 entities are exact')
  ;({ model, path } = result)
})

/** A database that ent has made and filled. */
function opened() {
  const file = join(folderWith({}), 'studio.db')
  if (program) ent('write', file)
  const database = new Sqlite(file)
  if (isRecording) writeFileSync(here('recorded/studio.sql'), dumpOf(database))
  if (!program) {
    database.exec(
      `pragma foreign_keys = off; ${readFileSync(here('recorded/studio.sql'), 'utf8')} pragma foreign_keys = on`,
    )
  }
  const db = new Kysely({ dialect: new SqliteDialect({ database: database as never }) })
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- The model is written while the test runs.
  return { file, database, store: createStore(db, model, 'sqlite') as any }
}

const ID = 'f81d4fae-7dec-11d0-a765-00a0c91e6bf6'
const AT = new Date('2026-03-01T11:00:00.123Z')

it.skipIf(program || process.env.TAGPIPE_COMPILE === 'eager')('type-checks', () =>
  expect(typeErrors(path)).toEqual([]),
)

it("has ent's tables and columns", () => {
  const columnsIn = (database: Sqlite.Database) =>
    database
      .prepare(
        `select t.name, c.name, c."notnull" or c.pk from sqlite_master t, pragma_table_info(t.name) c
         where t.type = 'table' and t.name not like 'sqlite_%' order by 1, 2`,
      )
      .raw()
      .all()
  const ours = new Sqlite(':memory:')
  ours.exec(ddl(model, 'sqlite').join(';'))
  expect(columnsIn(ours)).toEqual(columnsIn(opened().database))
})

it('reads what ent wrote', async () => {
  const { store } = opened()
  const edges = { ownSettings: true, metadata: true, sellers: { boss: true, children: true }, testers: true }
  const [app] = await ok<{ secret: string }[]>(
    store.OAuthClient.load([await ok(store.OAuthClient.get(ID))], edges),
  )
  const [ada, bob] = [
    { id: 1, name: 'ada' },
    { id: 2, name: 'bob' },
  ]
  expect(app!.secret).toBe('s')
  expect(app).toEqual({
    id: ID,
    create_time: AT,
    // ent's own default, which has a reading of the monotonic clock after it.
    update_time: expect.any(Date),
    home_zip: '12345',
    name: 'from go',
    plan: 'pro',
    quota: 2n ** 63n - 1n,
    share: 0.1,
    level: null,
    isActive: true,
    logo: Uint8Array.of(0, 255),
    expires: new Date('0001-01-01T00:00:00Z'),
    profile: {
      seats: 2,
      ref: 2n ** 62n + 1n,
      quoted: '7',
      since: AT,
      scopes: null,
      key: Uint8Array.of(1, 2),
    },
    tags: [],
    extra: { ref: 2n ** 62n + 1n },
    ownSettings: { id: 1, theme: 'dark' },
    metadata: [{ id: 1, key: 'k', removed: null, app_id: ID }],
    sellers: [
      { ...ada, boss: null, children: [bob] },
      { ...bob, boss: ada, children: [] },
    ],
    testers: [bob],
  })
})

it("knows ent's constraints", async () => {
  const { store } = opened()
  expect(await failure(store.OAuthClient.create({ name: 'from go' }))).toEqual(['name taken'])
  expect(await failure(store.Metadata.create({ key: 'k', app_id: ID }))).toEqual(['key taken'])
  expect(await failure(store.OAuthClient.delete(ID))).toEqual(['metadata inUse'])
  await ok(store.Metadata.delete(1))
  // The foreign keys of an edge schema do not cascade, as those of a plain join table do.
  expect(await failure(store.OAuthClient.delete(ID))).toEqual(['id inUse'])
  await ok(store.OAuthClient.update(ID, { testers: [] }))
  await ok(store.OAuthClient.delete(ID))
  expect(await failure(store.Settings.get(1))).toBe('NotFound')
})

it("gives ent's verdicts", () => {
  const inputs = [
    ...['', 'twelve bytes', 'thirteen byte', 'éééééé', 'ééééééé', 'an ADMIN', 'admi n'].map((name) => ({
      name,
    })),
    ...[
      ...['12345', '1234', '12345\n', '١٢٣٤٥'].map((home_zip) => ({ home_zip })),
      ...[0, 1e-7, 1e-6, -1].map((share) => ({ share })),
      ...[0, 1, 5, 6].map((level) => ({ level })),
      ...['pro', 'Pro', ''].map((plan) => ({ plan })),
    ].map((input, i) => ({ name: `n${i}`, ...input })),
  ]
  const recorded = here('recorded/verdicts.json')
  const verdicts = program
    ? ent('judge', opened().file, JSON.stringify(inputs))
    : readFileSync(recorded, 'utf8')
  if (isRecording) writeFileSync(recorded, verdicts)
  expect(inputs.map((input) => v.is(model.OAuthClient.create)(input))).toEqual(JSON.parse(verdicts))
})

it.runIf(program)('writes what ent reads', async () => {
  const { store, file } = opened()
  const eva = await ok<{ id: number }>(store.Salesperson.create({ name: 'eva', boss: 1, children: [2] }))
  const profile = {
    ref: 7,
    since: AT,
    counts: { big: 2n ** 62n + 1n, round: 10n ** 18n },
    key: Uint8Array.of(3),
  }
  const input = {
    name: 'from ts',
    quota: -(2n ** 63n),
    isActive: true,
    logo: Uint8Array.of(9),
    profile,
    sellers: [eva.id],
    testers: [1],
  }
  const app = await ok<{ id: string }>(store.OAuthClient.create(input, { now: AT }))
  await ok(store.Settings.create({ theme: 'light', app: app.id }))
  await ok(
    store.Metadata.createMany([
      { key: 'a', app_id: app.id, removed: AT },
      { key: 'a', app_id: app.id },
    ]),
  )
  const old = await ok<{ profile: object }>(store.OAuthClient.get(ID))
  await ok(store.OAuthClient.update(ID, { profile: { ...old.profile, seats: 3 } }))

  const [edited, created] = parseJson(ent('read', file)) as object[]
  expect(edited).toMatchObject({ profile: { seats: 3, ref: 2n ** 62n + 1n, quoted: '7', scopes: null } })
  const at = AT.toISOString()
  expect(created).toMatchObject({
    id: app.id,
    create_time: at,
    expires: '2026-03-01T13:00:00.123Z',
    plan: 'free',
    quota: -(2n ** 63n),
    level: 3,
    isActive: true,
    logo: 'CQ==',
    tags: ['new'],
    profile: { ...profile, seats: 0, since: at, key: 'Aw==' },
    edges: {
      ownSettings: { theme: 'light' },
      metadata: expect.arrayContaining([expect.objectContaining({ key: 'a', removed: at })]),
      sellers: [{ name: 'eva', edges: { boss: { name: 'ada' }, children: [{ name: 'bob' }] } }],
      testers: [{ name: 'ada' }],
    },
  })
})
