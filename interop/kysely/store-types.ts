import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import type { Kysely } from 'kysely'
import type { DecodeOptions, InputOf, TypeOf } from '../../src/core/types.js'
import type { Edge } from '../../src/entity/edges.js'
import type { AnyGraph } from '../../src/entity/graph.js'
import type { Hook } from '../../src/entity/hooks.js'
import type { AnyEntity, IdOf } from '../../src/entity/types.js'
import type { Database } from './database.js'
import type { DatabaseError, Invalid, StoreError } from './errors.js'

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

/** The edges to load, by name: `true`, or the edges to load in turn with the rows that it leads to. */
export type EdgesToLoad<G extends AnyGraph, Of extends AnyEntity> = {
  readonly [Name in keyof Of['edges']]?: true | EdgesToLoad<G, G[Of['edges'][Name]['target']]>
}

/** What `load` adds to a row. */
export type Loaded<G extends AnyGraph, Of extends AnyEntity, Edges> = {
  -readonly [Name in keyof Edges as Name extends keyof Of['edges'] ? Name : never]: Of['edges'][Name &
    string] extends infer Along extends Edge
    ? Followed<
        G,
        Along,
        TypeOf<G[Along['target']]['row']> &
          (Edges[Name] extends true | undefined ? unknown : Loaded<G, G[Along['target']], Edges[Name]>)
      >
    : never
}

/** The validated operations on one entity's rows. Each write is one transaction, edges included. */
export interface EntityStore<G extends AnyGraph, Of extends AnyEntity> {
  /** Decodes with `create`, inserts, and gives the row as it was stored. */
  create<Given = InputOf<Of['create']>>(
    input: Checked<Given, InputOf<Of['create']>>,
    options?: DecodeOptions,
  ): TaskEither<Invalid | DatabaseError, TypeOf<Of['row']>>
  /**
   * Creates all the rows or none, and gives them in order. The path of an issue starts with the input's index.
   * One statement inserts up to 500 rows, but hooks, and edges stored in other tables, take statements for each row.
   */
  createMany<Given = readonly InputOf<Of['create']>[]>(
    inputs: unknown extends Given
      ? Given
      : Given extends readonly (infer Item)[]
        ? readonly Checked<Item, InputOf<Of['create']>>[]
        : readonly InputOf<Of['create']>[],
    options?: DecodeOptions,
  ): TaskEither<Invalid | DatabaseError, TypeOf<Of['row']>[]>
  /** Creates the row, or updates the one that has the same values in the unique index `by`, with the rules and hooks of either. */
  upsert<Given = InputOf<Of['create']>>(
    input: Checked<Given, InputOf<Of['create']>>,
    how: {
      readonly by: readonly ((keyof Of['~fields'] | keyof Of['edges']) & string)[]
      /** The patch for a row that exists. Default: the input, less `by` and what is immutable. */
      readonly update?: InputOf<Of['update']>
    },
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
  /** Copies of the rows with what these edges lead to, in one query for each edge. A row needs only its `id`. */
  load<Row extends { readonly id: IdOf<Of['~fields']> }, const Edges extends EdgesToLoad<G, Of>>(
    rows: readonly Row[],
    edges: Edges,
  ): TaskEither<Invalid | DatabaseError, (Row & Loaded<G, Of, Edges>)[]>
}

/** A graph in a database: the operations of each entity under its name, and Kysely for everything else. */
export type Store<G extends AnyGraph> = { readonly [Name in keyof G]: EntityStore<G, G[Name]> } & {
  /** Kysely, taking and giving the values of the `Database` type whatever the driver. */
  readonly db: Kysely<Database<G>>
  /** Runs the work in one transaction, which a `Left` or an exception rolls back. It may nest. */
  transaction<L, A>(work: (store: Store<G>) => TaskEither<L, A>): TaskEither<L | DatabaseError, A>
}

/** What `createStore` takes beside the graph. */
export interface StoreOptions<G extends AnyGraph> {
  /** More hooks by entity, which run inside the entity's own. */
  readonly hooks?: { readonly [Name in keyof G]?: readonly Hook[] }
}
