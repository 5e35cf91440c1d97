import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { PassThrough } from 'node:stream'
import { text } from 'node:stream/consumers'
import { expect, it } from 'vitest'
import type { AnyGraph } from 'tagpipe/entity'
import { createStore, ddl } from 'tagpipe/kysely'
import type { run } from '../../../interop/cli/program.js'
import { imported, projectWith, schemaOf } from '../../ent/harness.js'
import { type Engine, useDatabase } from '../engines.js'
import { failure, ok } from '../helpers.js'
import { inRelease, type Library } from '../released/releases.js'

const SCHEMA = [
  schemaOf('Crate', {
    Fields: `field.UUID("id", uuid.UUID{}).Default(uuid.New), field.String("code").Unique(), field.Uint64("weight"),
      field.Int64("ticket").SchemaType(map[string]string{dialect.Postgres: "bigserial"}), field.Time("packed"),
      field.Enum("state").Values("open", "shut"), field.Bool("fragile"), field.Any("extra"), field.Text("story")`,
    Edges: 'edge.To("parcels", Parcel.Type), edge.To("neighbours", Crate.Type)',
  }),
  schemaOf('Parcel', {
    Fields: 'field.String("name")',
    Edges: 'edge.From("crate", Crate.Type).Ref("parcels").Unique().Required()',
    Indexes: 'index.Fields("name").Edges("crate").Unique()',
  }),
].join('\n')

/** What the second release's command writes for the schema. */
async function releasedText(folder: string): Promise<string> {
  const cli = await inRelease<{ run: typeof run }>(
    'eb74cef',
    "export { run } from './interop/cli/program.js'",
  )
  const stdout = new PassThrough()
  const streams = { stdin: new PassThrough(), stdout, stderr: new PassThrough().resume(), env: {} }
  const output = text(stdout)
  expect(await cli.run(['entities', join(folder, 'schema')], streams, '0.1.0')).toBe(0)
  stdout.end()
  return output
}

export function importedSuite(engine: Engine): void {
  const { db } = useDatabase(engine)
  const { dialect } = engine

  // It needs the git history, which `npm test` must do without.
  it.runIf(process.env.TAGPIPE_TEST_MYSQL_PORT)(
    'opens whole with the old model and with a new one',
    async () => {
      const folder = projectWith(SCHEMA)
      const source = await releasedText(folder)
      const old = await inRelease<Pick<Library, 'kysely'> & { model: AnyGraph }>(
        'eb74cef',
        `${source}export * as kysely from 'tagpipe/kysely'`,
      )
      writeFileSync(join(folder, 'old.ts'), source)
      const models: AnyGraph[] = [
        (await import(join(folder, 'old.ts'))).model,
        (await imported(folder)).model,
      ]
      expect(ddl(models[0]!, dialect)).toEqual(old.kysely.ddl(old.model, dialect))

      const crate = {
        id: 'f81d4fae-7dec-11d0-a765-00a0c91e6bf6',
        code: 'a',
        // ent's own column in PostgreSQL could not hold it.
        weight: 2n ** 63n - (dialect === 'sqlite' ? 1n : -1n),
        ticket: 3n,
        packed: new Date('2026-07-01T20:30Z'),
        state: 'shut',
        fragile: true,
        extra: 2n ** 64n + 1n,
        story: '007',
      }
      await old.kysely.createTables(db(), old.model, dialect)
      const written = old.kysely.createStore(db(), old.model, dialect)
      await ok(written.Crate!.create(crate as never))
      await ok(written.Parcel!.create({ name: 'p', crate: crate.id } as never))

      for (const [i, model] of models.entries()) {
        // eslint-disable-next-line @typescript-eslint/no-explicit-any -- The model is written while the test runs.
        const { Crate, Parcel } = createStore(db(), model, dialect) as any
        expect(await ok(Parcel.follow(1, 'crate'))).toEqual(crate)
        const { id, ...fields } = crate
        expect(await ok(Crate.update(id, fields))).toEqual(crate)
        expect(await failure(Crate.create(fields))).toEqual(['code taken'])
        expect(await failure(Parcel.create({ name: 'p', crate: id }))).toEqual(['name taken'])
        await ok(Crate.create({ ...fields, code: String(i), neighbours: [id] }))
        expect(await ok(Crate.follow(id, 'neighbours'))).toHaveLength(i + 1)
      }
    },
  )
}
