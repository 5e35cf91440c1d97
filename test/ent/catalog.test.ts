// Under against-go.sh, real ent and tagpipe each create a schema's tables, and the databases say how they differ.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Kysely, sql, SqliteDialect } from 'kysely'
import Sqlite from 'libsql'
import { afterAll, describe, expect, it } from 'vitest'
import type { Dialect } from 'tagpipe/entity'
import { createStore, createTables } from 'tagpipe/kysely'
import { folderWith } from '../cli/harness.js'
import { type Engine, engines } from '../kysely/engines.js'
import { failure, ok } from '../kysely/helpers.js'
import { catalogOf, differences } from './catalog.js'
import { imported } from './harness.js'

const {
  TAGPIPE_TEST_ENT_MIGRATOR: migrator,
  TAGPIPE_TEST_POSTGRES_PORT,
  TAGPIPE_TEST_MYSQL_PORT,
} = process.env
const FOLDERS = { studio: 'fixture', depot: 'fixture/depot' }
type Name = keyof typeof FOLDERS

const modelOf = async (name: Name) =>
  (await imported(fileURLToPath(new URL(FOLDERS[name], import.meta.url)))).model

async function madeByEnt(engine: Engine, name: Name): Promise<Kysely<object>> {
  const migrate = (source: string) => execFileSync(migrator!, [name, engine.dialect, source])
  if (engine.dialect === 'sqlite') {
    const file = join(folderWith({}), 'ent.db')
    migrate(`file:${file}?_pragma=foreign_keys(1)`)
    return new Kysely({ dialect: new SqliteDialect({ database: new Sqlite(file) as never }) })
  }
  const db = await engine.open()
  if (engine.dialect === 'postgres') {
    migrate(`postgres://tagpipe@127.0.0.1:${TAGPIPE_TEST_POSTGRES_PORT}/postgres?sslmode=disable`)
  } else {
    const { rows } = await sql<{ name: string }>`select database() as name`.execute(db)
    migrate(`root@tcp(127.0.0.1:${TAGPIPE_TEST_MYSQL_PORT})/${rows[0]!.name}`)
  }
  return db
}

async function madeByUs(engine: Engine, name: Name): Promise<Kysely<object>> {
  const db = await engine.open()
  await createTables(db, await modelOf(name), engine.dialect)
  return db
}

/** docs/ent.md lists these. */
const KNOWN: Record<Name, Record<Dialect, string[]>> = {
  studio: {
    postgres: [
      'ent: constraint test_runs.test_runs_oauth_clients_app FOREIGN KEY (app_id) REFERENCES oauth_clients(id)',
      'ent: constraint test_runs.test_runs_salespeople_tester FOREIGN KEY (tester_id) REFERENCES salespeople(id)',
      'tagpipe: constraint test_runs.test_runs_oauth_clients_app FOREIGN KEY (app_id) REFERENCES oauth_clients(id) ON DELETE CASCADE',
      'tagpipe: constraint test_runs.test_runs_salespeople_tester FOREIGN KEY (tester_id) REFERENCES salespeople(id) ON DELETE CASCADE',
    ],
    mysql: [
      'ent: constraint test_runs.test_runs_oauth_clients_app app_id oauth_clients NO ACTION',
      'ent: constraint test_runs.test_runs_salespeople_tester tester_id salespeople NO ACTION',
      'tagpipe: constraint test_runs.test_runs_oauth_clients_app app_id oauth_clients CASCADE',
      'tagpipe: constraint test_runs.test_runs_salespeople_tester tester_id salespeople CASCADE',
    ],
    sqlite: [
      'ent: constraint test_runs.app_id oauth_clients NO ACTION',
      'ent: constraint test_runs.tester_id salespeople NO ACTION',
      'tagpipe: constraint test_runs.app_id oauth_clients CASCADE',
      'tagpipe: constraint test_runs.tester_id salespeople CASCADE',
    ],
  },
  depot: {
    postgres: ['ent: constraint audits.some_score CHECK ((score > 0))'],
    mysql: ['ent: check audits.some_score `score` > 0'],
    // Its pragmas do not show checks.
    sqlite: [],
  },
}

describe.each(engines)('$name', (engine) => {
  const { dialect } = engine
  afterAll(() => engine.stop?.())

  it.runIf(migrator).each(['studio', 'depot'] as const)("gives ent's tables for %s", async (name) => {
    const catalogs: string[][] = []
    for (const make of [madeByEnt, madeByUs]) {
      const db = await make(engine, name)
      catalogs.push(await catalogOf(db, dialect))
      await engine.close(db)
    }
    expect(catalogs[0]!.length).toBeGreaterThan(40)
    expect(differences(catalogs[0]!, catalogs[1]!)).toEqual(KNOWN[name][dialect])
  })

  it.each([madeByUs, ...(migrator ? [madeByEnt] : [])])('keeps values in the tables %o', async (make) => {
    const db = await make(engine, 'depot')
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- The model is written while the test runs.
    const store = createStore(db, await modelOf('depot'), dialect) as any
    const given = {
      code: 'a',
      ticket: 7n,
      lane: 1,
      u64: 2n ** 63n - 1n,
      fragile: true,
      opened: new Date('2026-07-01T20:30:00Z'),
      tag: 'f81d4fae-7dec-11d0-a765-00a0c91e6bf6',
      extra: 0.1 + 0.2,
    }
    expect(await ok(store.Crate.create(given))).toMatchObject({ ...given, id: 1n, short: "it's" })
    expect(await failure(store.Crate.create({ code: 'a', ticket: 8n, lane: 2 }))).toEqual(['code taken'])
    expect(await ok(store.Parcel.create({ crate: 1n }))).toEqual({ id: 1 })
    expect(await failure(store.Crate.get(2n ** 63n))).toBe('NotFound')
    expect(await failure(store.Crate.update(1n, { u64: 2n ** 63n }))).toEqual(
      dialect === 'mysql' ? 'Right' : ['u64 unstorable'],
    )
    expect(await failure(store.Crate.update(1n, { extra: 2n ** 64n + 1n }))).toEqual(
      dialect === 'sqlite' ? ['extra unstorable'] : 'Right',
    )
    await ok(store.Audit.create({ score: 1, parcel: 1, crate: 1n }))
    expect(await failure(store.Parcel.delete(1))).toEqual(['id inUse'])
    if (dialect === 'postgres') {
      const { rows } = await sql`insert into crates (code, token, packed, sealed, lane)
        values ('b', '', now(), now(), 2) returning ticket::int`.execute(db)
      expect(rows).toEqual([{ ticket: 1 }])
    }
    await engine.close(db)
  })
})
