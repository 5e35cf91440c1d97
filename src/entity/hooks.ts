import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import type { DecodeOptions, Issues } from '../core/types.js'

type Id = string | number | bigint

/** The `Left` of a mutation: a store's `Invalid`, `NotFound` or `DatabaseError`. */
export type MutationError =
  | { readonly _tag: 'Invalid'; readonly issues: Issues }
  | { readonly _tag: 'NotFound'; readonly entity: string }
  | (Error & { readonly _tag: 'DatabaseError' })

type Values = Readonly<Record<string, unknown>>

type AnyRow = Values & { readonly id: Id }

/** What a hook knows of a store, whose entities are defined after it. */
interface AnyEntityStore {
  create(input: unknown, options?: DecodeOptions): TaskEither<MutationError, AnyRow>
  update(id: Id, patch: unknown, options?: DecodeOptions): TaskEither<MutationError, AnyRow>
  delete(id: Id, options?: DecodeOptions): TaskEither<MutationError, AnyRow>
  get(id: Id): TaskEither<MutationError, AnyRow>
}

/** A write on its way to the database. Its `input` is not decoded yet, so what a hook adds is judged too. */
export type Mutation = {
  /** The name of the entity. */
  readonly entity: string
  readonly options: DecodeOptions | undefined
  /** The operations on the entity of this name, inside the write's transaction. They run their own hooks. */
  readonly storeOf: (entity: string) => AnyEntityStore
} & (
  | { readonly op: 'create'; readonly input: Values }
  | { readonly op: 'update'; readonly id: Id; readonly input: Values }
  | { readonly op: 'delete'; readonly id: Id }
)

/** Middleware around a write. It may change the mutation, refuse it with a `Left`, or do more after `next`. */
export type Hook = <Row extends AnyRow>(
  mutation: Mutation,
  next: (mutation: Mutation) => TaskEither<MutationError, Row>,
) => TaskEither<MutationError, Row>
