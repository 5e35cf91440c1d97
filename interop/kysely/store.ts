import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import { SchemaError } from '../../src/core/schema-error.js'
import type { DecodeOptions } from '../../src/core/types.js'
import type { AnyGraph } from '../../src/entity/graph.js'
import type { Dialect } from '../../src/entity/marks.js'
import { createMany } from './batch.js'
import type { AnyKysely, Db } from './executor.js'
import { refuseRenaming } from './identifiers.js'
import { layoutOf } from './layout.js'
import { load } from './load.js'
import { type Model, modelsOf } from './model.js'
import { rowStore } from './mutations.js'
import { follow } from './operations.js'
import { queryingIn, type Session, sessionOn } from './session.js'
import type { Store, StoreOptions } from './store-types.js'
import { task, transacting } from './tasks.js'
import { upsert } from './upsert.js'

const entityStore = (session: Session, model: Model): object => ({
  ...rowStore(session, model),
  createMany: (inputs: unknown, options?: DecodeOptions) =>
    task(() => createMany(session, model, inputs, options)),
  upsert: (input: unknown, how?: object, options?: DecodeOptions) =>
    task(() => upsert(session, model, input, how, options)),
  follow: (id: unknown, edge: string) => task(() => follow(session, model, id, edge)),
  load: (rows: unknown, edges: unknown) => task(() => load(session, model, rows, edges)),
})

function storeOn(session: Session, models: ReadonlyMap<string, Model>): object {
  return Object.freeze({
    ...Object.fromEntries([...models].map(([name, model]) => [name, entityStore(session, model)])),
    db: queryingIn(session),
    transaction: (work: (store: object) => TaskEither<unknown, unknown>) =>
      task(() => transacting(session, 'transaction', (inner) => work(storeOn(inner, models)))),
  })
}

/** Puts a graph on a Kysely instance, or on a transaction. It opens no connection and creates no table. */
export function createStore<G extends AnyGraph>(
  db: AnyKysely,
  entities: G,
  dialect: Dialect,
  { hooks = {} }: NoInfer<StoreOptions<G>> = {},
): Store<G> {
  if (typeof db?.executeQuery !== 'function')
    throw new SchemaError('createStore needs a Kysely instance first')
  const layout = layoutOf(entities, dialect)
  refuseRenaming(db as Db)
  return storeOn(sessionOn(db as Db, layout), modelsOf(entities, hooks)) as Store<G>
}
