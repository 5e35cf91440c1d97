import type { ColumnType, Generated } from 'kysely'
import type { Plain, Schema, TypeOf } from '../../src/core/types.js'
import type { Edge } from '../../src/entity/edges.js'
import type { AnyGraph } from '../../src/entity/graph.js'
import type { Marked } from '../../src/entity/marks.js'
import type { Singular, SnakeCase } from '../../src/entity/names.js'
import type { AnyEntity, Has, IdOf, Scalar, StoredOf } from '../../src/entity/types.js'

// The types here follow src/entity/relations.ts and layout.ts, rule for rule. `P extends Pair` looks idle, but
// keeps a graph without edges, where `P` is `never`, from getting an index signature.

type ColumnName<Key, S extends Schema> =
  S['~types']['reads'] extends Marked<{ column: infer Name extends string }> ? Name : Key

type NullOf<S extends Schema> = [undefined] extends [TypeOf<S>] ? null : null & TypeOf<S>

/** JSON goes in as text, as is usual with Kysely. */
type Written<Stored> = unknown extends Stored ? string : [Stored] extends [Scalar] ? Stored : string

type FieldColumn<S extends Schema, Stored = StoredOf<S>, In = Written<Stored> | NullOf<S>> = ColumnType<
  Stored | NullOf<S>,
  In,
  Has<S, { immutable: true }> extends true ? never : In
>

type IdColumn<S extends Schema> =
  undefined extends TypeOf<S>
    ? ColumnType<StoredOf<S>, StoredOf<S> | undefined, never>
    : ColumnType<StoredOf<S>, StoredOf<S>, never>

type FieldColumns<F extends AnyEntity['~fields']> = (F extends { id: Schema }
  ? unknown
  : { id: Generated<number> }) & {
  -readonly [K in keyof F as ColumnName<K, F[K]>]: K extends 'id' ? IdColumn<F[K]> : FieldColumn<F[K]>
}

/** A `to` edge and its way back. Where there is none, `back` is an edge without options and `backKey` is `never`. */
interface Pair {
  owner: string
  key: string
  edge: Edge
  back: object
  backKey: string
}

type BackKey<Target extends AnyEntity, Owner, Key> = {
  [K in keyof Target['edges']]: Target['edges'][K] extends { target: Owner; ref: Key } ? K : never
}[keyof Target['edges']] &
  string

type PairOf<G extends AnyGraph, Owner extends string, Key extends string, E extends Edge> =
  BackKey<G[E['target']], Owner, Key> extends infer Back extends string
    ? {
        owner: Owner
        key: Key
        edge: E
        backKey: Back
        back: [Back] extends [never] ? object : G[E['target']]['edges'][Back]
      }
    : never

type Pairs<G extends AnyGraph> = {
  [Owner in keyof G & string]: {
    [Key in keyof G[Owner]['edges'] & string]: G[Owner]['edges'][Key] extends { ref: string }
      ? never
      : PairOf<G, Owner, Key, G[Owner]['edges'][Key]>
  }[keyof G[Owner]['edges'] & string]
}[keyof G & string]

type Unique = { unique: true }

type IsSelf<P extends Pair> = P['edge']['target'] extends P['owner'] ? true : false

type IsJoin<P extends Pair> = P['edge'] extends Unique
  ? false
  : [P['backKey']] extends [never]
    ? IsSelf<P>
    : P['back'] extends Unique
      ? false
      : true

/** The holder of the foreign key, its edge, and the entity that it refers to. */
type Holding<P extends Pair> = [
  P['edge'] extends Unique ? true : false,
  P['back'] extends Unique ? true : false,
] extends [true, false]
  ? [P['owner'], P['edge'], P['edge']['target']]
  : [P['edge']['target'], P['back'], P['owner']]

type KeyName<P extends Pair> = P['edge'] extends { column: infer Name extends string }
  ? Name
  : `${SnakeCase<P['owner']>}_${P['key']}`

type HeldBy<P extends Pair, Name> =
  IsJoin<P> extends true
    ? never
    : [Extract<P['edge'] | P['back'], { field: string }>] extends [never]
      ? Holding<P>[0] extends Name
        ? KeyName<P>
        : never
      : never

type IdIn<G extends AnyGraph, Name> = IdOf<G[Name & string]['~fields']>

type ForeignKeys<G extends AnyGraph, Name> = {
  [P in Extract<Pairs<G>, Pair> as P extends Pair ? HeldBy<P, Name> : never]:
    IdIn<G, Holding<P>[2]> | (Holding<P>[1] extends { required: true } ? never : null)
}

type JoinName<P extends Pair> =
  IsJoin<P> extends false
    ? never
    : P['edge'] extends { joinTable: infer Name extends string }
      ? Name
      : `${SnakeCase<P['owner']>}_${P['key']}`

type FarName<P extends Pair> =
  IsSelf<P> extends true
    ? Singular<[P['backKey']] extends [never] ? P['key'] : P['backKey']>
    : SnakeCase<P['edge']['target']>

type JoinColumns<P extends Pair> = P['edge'] extends {
  joinColumns: infer Names extends readonly [string, string]
}
  ? Names
  : [`${SnakeCase<P['owner']>}_id`, `${FarName<P>}_id`]

type JoinTable<G extends AnyGraph, P extends Pair> = Plain<
  Record<JoinColumns<P>[0], IdIn<G, P['owner']>> & Record<JoinColumns<P>[1], IdIn<G, P['edge']['target']>>
>

/**
 * Kysely's database type for a graph: its tables and join tables, under the names of their columns. Where a field's
 * input and output types differ, its column may be typed as their union; `storedAs` with a plain schema makes it exact.
 */
export type Database<G extends AnyGraph> = Plain<
  {
    -readonly [Name in keyof G as G[Name]['table']]: Plain<
      FieldColumns<G[Name]['~fields']> & ForeignKeys<G, Name>
    >
  } & { [P in Extract<Pairs<G>, Pair> as P extends Pair ? JoinName<P> : never]: JoinTable<G, P> }
>
