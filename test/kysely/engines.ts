import { randomUUID } from 'node:crypto'
import {
  Kysely,
  MysqlDialect,
  PostgresDialect,
  type PostgresPool,
  sql,
  type SqliteDatabase,
  SqliteDialect,
} from 'kysely'
import { afterEach, beforeEach } from 'vitest'
import type { AnyGraph, Dialect } from 'tagpipe/entity'
import { createStore, createTables, type Store } from 'tagpipe/kysely'

export interface Engine {
  readonly name: string
  readonly dialect: Dialect
  /** An empty database. */
  open(): Promise<Kysely<object>>
  /** Closes what `open` gave. */
  close(db: Kysely<object>): Promise<void>
  stop?(): Promise<void>
}

const sqlite: Engine = {
  name: 'SQLite',
  dialect: 'sqlite',
  async open() {
    // libsql has the API of better-sqlite3, which can take its place here, and installs without a script.
    const { default: Sqlite } = await import(process.env.TAGPIPE_TEST_SQLITE_DRIVER ?? 'libsql')
    return new Kysely({ dialect: new SqliteDialect({ database: new Sqlite(':memory:') as SqliteDatabase }) })
  },
  close: (db) => db.destroy(),
}

async function emptied(db: Kysely<object>): Promise<Kysely<object>> {
  await sql`drop schema public cascade`.execute(db)
  await sql`create schema public`.execute(db)
  return db
}

/** PGlite as a pool of one connection. */
async function pglitePool(): Promise<PostgresPool> {
  const { PGlite } = await import('@electric-sql/pglite')
  const pglite = await PGlite.create()
  await pglite.query("set time zone '-05:45'")
  const query = async (text: string, parameters: unknown[]) => {
    const { rows, affectedRows } = await pglite.query(text, parameters)
    return { rows, rowCount: affectedRows, command: text.split(' ')[0]!.toUpperCase() }
  }
  let free = Promise.resolve()
  const connect = () =>
    new Promise((connected) => {
      free = free.then(() => new Promise((release) => connected({ query, release })))
    })
  return { connect, end: () => pglite.close() } as PostgresPool
}

function postgres(name: string, pool: () => Promise<PostgresPool>): Engine {
  let db: Kysely<object> | undefined
  return {
    name,
    dialect: 'postgres',
    open: () => emptied((db ??= new Kysely({ dialect: new PostgresDialect({ pool }) }))),
    close: async () => {},
    async stop() {
      await db?.destroy()
      // Another file may use the engine after this one.
      db = undefined
    },
  }
}

function mariadb(port: number): Engine {
  const connect = async (database?: string): Promise<Kysely<object>> => {
    const { createPool } = await import('mysql2')
    const pool = createPool({ host: '127.0.0.1', port, user: 'root', database, connectionLimit: 20 })
    return new Kysely({ dialect: new MysqlDialect({ pool }) })
  }
  return {
    name: 'MariaDB',
    dialect: 'mysql',
    async open() {
      const [admin, database] = [await connect(), `test_${randomUUID().slice(0, 8)}`]
      await sql`create database ${sql.id(database)}`.execute(admin)
      await admin.destroy()
      return connect(database)
    },
    close: (db) => db.destroy(),
  }
}

const { TAGPIPE_TEST_POSTGRES_PORT: postgresPort, TAGPIPE_TEST_MYSQL_PORT: mysqlPort } = process.env

async function serverPool(): Promise<PostgresPool> {
  const { Pool } = await import('pg')
  return new Pool({
    host: '127.0.0.1',
    port: Number(postgresPort),
    user: 'tagpipe',
    database: 'postgres',
    max: 20,
  })
}

/** servers.sh gives the ports of its servers. */
const others: Engine[] = [
  postgresPort ? postgres('PostgreSQL', serverPool) : postgres('PGlite', pglitePool),
  ...(mysqlPort ? [mariadb(Number(mysqlPort))] : []),
]

/** Compiling changes how schemas run and not what SQL is sent, so one engine is enough for that second pass. */
export const engines: Engine[] = process.env.TAGPIPE_COMPILE === 'eager' ? [sqlite] : [sqlite, ...others]

/** Gives each test of a suite an empty database. */
export function useDatabase(engine: Engine): {
  db(): Kysely<object>
  storeOf<G extends AnyGraph>(entities: G): Promise<Store<G>>
} {
  let db: Kysely<object>
  beforeEach(async () => void (db = await engine.open()))
  afterEach(() => engine.close(db))
  return {
    db: () => db,
    async storeOf(entities) {
      await createTables(db, entities, engine.dialect)
      return createStore(db, entities, engine.dialect)
    },
  }
}
