// Has a build of the first release fill each database, and dumps it beside this file, one statement a line. It
// needs the variables that servers.sh sets:
//   tsx test/kysely/released/record.ts <folder of commit 7f5fbde, built>
import { writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { Kysely, MysqlDialect, PostgresDialect, sql, SqliteDialect } from 'kysely'
import Sqlite from 'libsql'
import { createPool } from 'mysql2'
import pg from 'pg'
import { accounts, log, modelWith } from './model.js'

process.env.TZ = 'America/New_York'
const load = (name: string) => import(resolve(process.argv[2]!, 'dist', `${name}.js`))
const [v, e, go, kysely] = await Promise.all(['index', 'entity', 'go', 'kysely'].map(load))
const model = modelWith(v, e, go)

const host = '127.0.0.1'
const { TAGPIPE_TEST_POSTGRES_PORT: postgresPort, TAGPIPE_TEST_MYSQL_PORT: mysqlPort } = process.env
const mysql = { host, port: Number(mysqlPort), user: 'root', timezone: 'Z', connectionLimit: 1 }
const postgres = { host, port: Number(postgresPort), user: 'tagpipe', database: 'postgres', max: 1 }

const databases = {
  sqlite: {
    dialect: new SqliteDialect({ database: new Sqlite(':memory:') as never }),
    setUp: [],
    literal: (column: string) => `quote("${column}")`,
  },
  postgres: {
    dialect: new PostgresDialect({ pool: new pg.Pool(postgres) }),
    setUp: ['drop schema if exists released cascade', 'create schema released', 'set search_path = released'],
    literal: (column: string) => `quote_nullable("${column}"::text)`,
  },
  mysql: {
    dialect: new MysqlDialect({ pool: createPool(mysql) }),
    setUp: ['create or replace database released', 'use released'],
    literal: (column: string) =>
      column === 'avatar'
        ? "ifnull(concat('0x', hex(avatar)), 'NULL')"
        : `cast(quote(\`${column}\`) as char)`,
  },
}

for (const [name, { dialect, setUp, literal }] of Object.entries(databases)) {
  const db = new Kysely<object>({ dialect })
  for (const statement of setUp) await sql.raw(statement).execute(db)
  await kysely.createTables(db, model, name)
  const store = kysely.createStore(db, model, name)
  for (const write of [
    store.Account.create(accounts[0]),
    store.Account.create({ ...accounts[1], friends: [1] }),
    store.HTTPLog.create({ ...log, account: 2 }),
    store.Team.create({ name: 'core', members: [1, 2] }),
  ]) {
    const result = await write()
    if (result._tag === 'Left') throw new Error(JSON.stringify(result.left))
  }
  const statements: string[] = kysely.ddl(model, name)
  for (const table of ['accounts', 'http_logs', 'teams', 'account_teams', 'account_friends']) {
    const columns = Object.keys((await sql.raw<object>(`select * from ${table}`).execute(db)).rows[0]!)
    const literals = columns.map((column, i) => `${literal(column)} as c${i}`)
    for (const row of (await sql.raw<object>(`select ${literals} from ${table}`).execute(db)).rows) {
      statements.push(`insert into ${table} values (${Object.values(row).join(', ')})`)
    }
  }
  writeFileSync(new URL(`${name}.sql`, import.meta.url), statements.map((line) => `${line};\n`).join(''))
  if (name === 'postgres') await sql`drop schema released cascade`.execute(db)
  await db.destroy()
}
