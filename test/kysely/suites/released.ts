import { readFileSync } from 'node:fs'
import { sql } from 'kysely'
import { beforeEach, expect, it } from 'vitest'
import * as v from 'tagpipe'
import * as e from 'tagpipe/entity'
import * as go from 'tagpipe/go'
import { createStore, ddl, type Store } from 'tagpipe/kysely'
import { type Engine, useDatabase } from '../engines.js'
import { failure, ok } from '../helpers.js'
import { accounts, log, modelWith } from '../released/model.js'

const model = modelWith(v, e, go)

export function releasedSuite(engine: Engine): void {
  const { db } = useDatabase(engine)
  const dump = readFileSync(new URL(`../released/${engine.dialect}.sql`, import.meta.url), 'utf8')
  const statements = dump.trimEnd().slice(0, -1).split(';\n')
  let store: Store<typeof model>
  beforeEach(async () => {
    for (const statement of statements) await sql.raw(statement).execute(db())
    store = createStore(db(), model, engine.dialect)
  })

  it('has the same names and types', () => {
    // MySQL's own default was in the server's zone.
    const before = statements
      .filter((statement) => !statement.startsWith('insert'))
      .map((statement) => statement.replace('CURRENT_TIMESTAMP(3)', '(UTC_TIMESTAMP(3))'))
    expect(ddl(model, engine.dialect)).toEqual(before)
  })

  it('reads every value and edge', async () => {
    for (const [i, account] of accounts.entries()) {
      const row = await ok(store.Account.get(i + 1))
      const settings = { ...row.settings, token: row.settings.token }
      expect({ ...row, password: row.password, settings }).toStrictEqual({ id: i + 1, ...account })
    }
    expect(await ok(store.Account.follow(2, 'logs'))).toEqual([log])
    expect(await ok(store.Account.follow(1, 'friends'))).toMatchObject([{ id: 2 }])
    expect(await ok(store.Team.follow(1, 'members'))).toMatchObject([{ id: 1 }, { id: 2 }])
  })

  it('writes what it wrote', async () => {
    const stored = () => sql`select * from accounts order by id`.execute(db())
    const before = await stored()
    for (const [i, account] of accounts.entries()) {
      await ok(store.Account.update(i + 1, { ...account, created_at: undefined } as unknown))
    }
    expect((await stored()).rows).toEqual(before.rows)
  })

  it('takes new rows, and knows its indexes', async () => {
    const eva = await ok(store.Account.create({ ...accounts[0]!, email: 'eva@example.com', seen: undefined }))
    expect(eva.id).toBe(3)
    expect(Math.abs(eva.seen!.getTime() - Date.now())).toBeLessThan(600_000)
    expect(await failure(store.Account.create(accounts[0]!))).toEqual(['email taken'])
    expect(await failure(store.HTTPLog.create({ path: '/', account: 2 }))).toEqual(['path taken'])
  })
}
