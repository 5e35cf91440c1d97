import * as E from 'fp-ts/lib/Either.js'
import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import type { Kysely } from 'kysely'
import { SchemaError } from '../../src/core/schema-error.js'
import type { DecodeOptions, InputOf, TypeOf } from '../../src/core/types.js'
import type { Edge } from '../../src/entity/edges.js'
import type { AnyGraph } from '../../src/entity/graph.js'
import type { Dialect } from '../../src/entity/marks.js'
import type { AnyEntity, IdOf } from '../../src/entity/types.js'
import type { Database } from './database.js'
import { Abort, type DatabaseError, type Invalid, type StoreError } from './errors.js'
import type { AnyKysely, Db } from './executor.js'
import { refuseRenaming } from './identifiers.js'
import { layoutOf } from './layout.js'
import * as operations from './operations.js'
import { atomically, calling, type Session, sessionOn } from './session.js'

/** Input of a known type is checked by the compiler too. A request's body, which is `unknown`, is let through. */
type Checked<Given, Expected> = unknown extends Given ? Given : Expected

type Followed<
  G extends AnyGraph,
  Along extends Edge,
  Row = TypeOf<G[Along['target']]['row']>,
> = Along extends {
  unique: true
}
  ? Row | null
  : Row[]

/** The validated operations on one entity's rows. Each write is one transaction, edges included. */
export interface EntityStore<G extends AnyGraph, Of extends AnyEntity> {
  /** Decodes with `create`, inserts, and gives the row as it was stored. */
  create<Given = InputOf<Of['create']>>(
    input: Checked<Given, InputOf<Of['create']>>,
    options?: DecodeOptions,
  ): TaskEither<Invalid | DatabaseError, TypeOf<Of['row']>>
  /** Decodes with `update` against the current row, applies the patch, and gives the new row. */
  update<Given = InputOf<Of['update']>>(
    id: IdOf<Of['~fields']>,
    patch: Checked<Given, InputOf<Of['update']>>,
    options?: DecodeOptions,
  ): TaskEither<StoreError, TypeOf<Of['row']>>
  /** Judges the row by its `on('delete', ...)` steps, deletes it, and gives it. */
  delete(id: IdOf<Of['~fields']>, options?: DecodeOptions): TaskEither<StoreError, TypeOf<Of['row']>>
  /** The row with this id. */
  get(id: IdOf<Of['~fields']>): TaskEither<StoreError, TypeOf<Of['row']>>
  /** The rows that an edge leads to, in order of id. For a unique edge: the row, or `null`. */
  follow<Name extends keyof Of['edges'] & string>(
    id: IdOf<Of['~fields']>,
    edge: Name,
  ): TaskEither<StoreError, Followed<G, Of['edges'][Name]>>
}

/** A graph in a database: the operations of each entity under its name, and Kysely for everything else. */
export type Store<G extends AnyGraph> = { readonly [Name in keyof G]: EntityStore<G, G[Name]> } & {
  /** Kysely, taking and giving the values of the `Database` type whatever the driver. */
  readonly db: Kysely<Database<G>>
  /** Runs the work in one transaction, which a `Left` or an exception rolls back. It may nest. */
  transaction<L, A>(work: (store: Store<G>) => TaskEither<L, A>): TaskEither<L | DatabaseError, A>
}

const task =
  <A>(operation: () => Promise<A>): TaskEither<unknown, A> =>
  async () => {
    try {
      return E.right(await operation())
    } catch (error) {
      if (error instanceof Abort) return E.left(error.left)
      throw error
    }
  }

async function runTransaction(
  session: Session,
  work: (inner: Session) => Promise<E.Either<unknown, unknown>>,
): Promise<unknown> {
  // The caller's own exception must not pass for an error of the database.
  let thrown: { readonly error: unknown } | undefined
  const rollingBackOnLeft = async (inner: Session): Promise<unknown> => {
    const result = await calling(inner, 'transaction', () => work(inner)).catch((error: unknown) => {
      thrown = { error }
      throw error
    })
    if (E.isLeft(result)) throw new Abort(result.left)
    return result.right
  }
  return operations.guarded(atomically(session, rollingBackOnLeft)).catch((error: unknown) => {
    throw thrown ? thrown.error : error
  })
}

function storeOn(session: Session, models: ReadonlyMap<string, operations.Model>): object {
  const entityStore = (model: operations.Model): object => ({
    create: (input: unknown, options?: DecodeOptions) =>
      task(() => operations.create(session, model, input, options)),
    update: (id: unknown, patch: unknown, options?: DecodeOptions) =>
      task(() => operations.update(session, model, id, patch, options)),
    delete: (id: unknown, options?: DecodeOptions) =>
      task(() => operations.remove(session, model, id, options)),
    get: (id: unknown) => task(() => operations.get(session, model, id)),
    follow: (id: unknown, edge: string) => task(() => operations.follow(session, models, model, id, edge)),
  })
  return Object.freeze({
    ...Object.fromEntries([...models].map(([name, model]) => [name, entityStore(model)])),
    db: session.db,
    transaction: (work: (store: object) => TaskEither<unknown, unknown>) =>
      task(() => runTransaction(session, async (inner) => work(storeOn(inner, models))())),
  })
}

/** Puts a graph on a Kysely instance, or on a transaction. It opens no connection and creates no table. */
export function createStore<G extends AnyGraph>(db: AnyKysely, entities: G, dialect: Dialect): Store<G> {
  if (typeof db?.executeQuery !== 'function')
    throw new SchemaError('createStore needs a Kysely instance first')
  const layout = layoutOf(entities, dialect)
  const models = new Map(Object.entries(entities).map(([name, entity]) => [name, operations.modelOf(entity)]))
  refuseRenaming(db as Db)
  return storeOn(sessionOn(db as Db, layout), models) as Store<G>
}
