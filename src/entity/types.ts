import type { InputOf, Nil, Plain, Schema, TypeOf } from '../core/types.js'
import type { Fields, WithOptionalKeys } from '../schemas/object-types.js'
import type { Edge, Edges } from './edges.js'
import type { Hook } from './hooks.js'
import type { Annotations, Marked, SqlText } from './marks.js'

/** The id of a row. */
export type Id = string | number | bigint

/**
 * An index over fields, then over the foreign keys of edges. A dialect leaves out the options that it lacks, but a
 * unique partial index is a `SchemaError` for MySQL.
 */
export interface Index<Field extends string = string, EdgeName extends string = string> {
  readonly fields?: readonly Field[]
  readonly edges?: readonly EdgeName[]
  readonly unique?: boolean
  readonly name?: string
  /** Descending order, for all columns or for those listed. */
  readonly desc?: boolean | readonly (Field | EdgeName)[]
  /** MySQL: how much of a value is indexed, for all fields or by field. */
  readonly prefix?: number | { readonly [K in Field]?: number }
  /** PostgreSQL and MySQL: such as `HASH`, or `{ postgres: 'GIN', mysql: 'FULLTEXT' }`. */
  readonly type?: SqlText
  /** PostgreSQL: fields that the index holds beside its key. */
  readonly include?: readonly Field[]
  /** PostgreSQL and SQLite: the SQL condition of a partial index. */
  readonly where?: SqlText
  /** PostgreSQL: the operator class, for all fields or by field. */
  readonly opClass?: string | { readonly [K in Field]?: string }
}

/** Fields, edges, indexes and hooks that several entities share. */
export interface Mixin<F extends Fields = Fields, E extends Edges = Edges> {
  readonly fields: F
  readonly edges: E
  readonly indexes: readonly Index[]
  readonly hooks?: readonly Hook[]
}

/** What an entity knows of one of its fields. */
export interface FieldDescription<S extends Schema = Schema> {
  readonly schema: S
  readonly column: string
  /** The column may be NULL, and a patch may clear it. */
  readonly optional: boolean
  /** A row holds `null` for NULL. Otherwise it lacks the key. */
  readonly nillable: boolean
  readonly unique: boolean
  readonly immutable: boolean
  readonly sensitive: boolean
  readonly comment: string | undefined
  /** The reason, if the field is deprecated. */
  readonly deprecated: string | undefined
  readonly annotations: Annotations
}

/** What every entity has, whatever its fields. */
export interface AnyEntity {
  readonly name: string
  readonly table: string
  readonly create: Schema<object>
  readonly update: Schema<object>
  readonly row: Schema<object>
  readonly fields: Readonly<Record<string, FieldDescription>>
  readonly edges: Edges
  readonly indexes: readonly Index[]
  readonly annotations: Annotations
  /** For the type checker only: absent at run time. */
  readonly '~fields': Fields
}

/** One definition, as three schemas. `Ids` gives the id type of each entity, once a `graph` has linked them. */
export interface Entity<
  Name extends string = string,
  Table extends string = string,
  F extends Fields = Fields,
  E extends Edges = Edges,
  Ids = Record<never, never>,
> {
  readonly name: Name
  readonly table: Table
  /** A new row: fills in defaults, and takes the ids of other rows for its edges. */
  readonly create: Schema<CreateOf<F, E, Ids, 'output'>, CreateOf<F, E, Ids, 'input'>>
  /** A patch: an absent field is left alone, and `null` clears an optional one. */
  readonly update: Schema<PatchOf<F, E, Ids, 'output'>, PatchOf<F, E, Ids, 'input'>>
  /** A stored row, under column names or field names. It checks types and runs codecs, but no rules. */
  readonly row: Schema<RowOf<WithId<F>>, EncodedRowOf<WithId<F>>>
  readonly fields: { readonly [K in keyof WithId<F>]: FieldDescription<WithId<F>[K]> }
  readonly edges: E
  readonly indexes: readonly Index[]
  readonly annotations: Annotations
  /** For the type checker only: absent at run time. */
  readonly '~fields': F
}

export type Has<S extends Schema, Marks> = S['~types']['reads'] extends Marked<Marks> ? true : false

export type WithId<F extends Fields> = F extends { id: Schema } ? F : { id: Schema<number, number> } & F

export type IdOf<F extends Fields> = F extends { id: Schema } ? NonNullable<TypeOf<F['id']>> : number

type Side = 'input' | 'output'

type TargetId<E extends Edge, Ids> = E['target'] extends keyof Ids ? Ids[E['target']] : Id

type Unless<E, Condition, Extra> = E extends Condition ? never : Extra

type CreateOf<F extends Fields, E extends Edges, Ids, S extends Side> = WithOptionalKeys<
  { [K in keyof F]: F[K]['~types'][S] } & {
    [K in keyof E as Unless<E[K], { field: string }, K>]:
      | (E[K] extends { unique: true } ? TargetId<E[K], Ids> : TargetId<E[K], Ids>[])
      | Unless<E[K], { required: true }, undefined | (E[K] extends { unique: true } ? null : never)>
  }
>

/** A change to an edge that leads to many rows: the whole new list, or ids to add and to remove. */
export type EdgePatch<T = Id> = T[] | { add?: T[] | undefined; remove?: T[] | undefined }

/** The fields that hold an edge's id, for the edges that match `Condition`. */
type EdgeFields<E extends Edges, Condition> = {
  [K in keyof E]: E[K] extends Condition & { field: infer Field } ? Field : never
}[keyof E]

type Patchable<K, S extends Schema, E extends Edges> = K extends 'id' | EdgeFields<E, { immutable: true }>
  ? never
  : Has<S, { immutable: true }> extends true
    ? never
    : K

type PatchValue<F extends Schema, S extends Side> =
  | (S extends 'input' ? InputOf<F> : Exclude<TypeOf<F>, undefined>)
  | (undefined extends TypeOf<F> ? null : never)
  | ([S, Has<F, { updateDefault: true }>] extends ['output', true] ? never : undefined)

type PatchOf<F extends Fields, E extends Edges, Ids, S extends Side> = WithOptionalKeys<
  { [K in keyof F as Patchable<K, F[K], E>]: PatchValue<F[K], S> } & {
    [K in keyof E as Unless<E[K], { field: string } | { immutable: true }, K>]:
      | undefined
      | (E[K] extends { unique: true }
          ? TargetId<E[K], Ids> | Unless<E[K], { required: true }, null>
          : EdgePatch<TargetId<E[K], Ids>>)
  }
>

/** What a row holds where the field's value is `O` and a value that is there is `Present`. */
type InRow<K, S extends Schema, Present> =
  | Present
  | (K extends 'id' ? never : null extends TypeOf<S> ? null : TypeOf<S> & undefined)
  | (Has<S, { deprecated: true }> extends true ? undefined : never)

type RowOf<F extends Fields> = WithOptionalKeys<{
  [K in keyof F]: InRow<K, F[K], Exclude<TypeOf<F[K]>, Nil>>
}>

type EncodedRowOf<F extends Fields> = WithOptionalKeys<{
  [K in keyof F as Has<F[K], { sensitive: true }> extends true ? never : K]: InRow<K, F[K], StoredOf<F[K]>>
}>

/** How a JSON column holds what JSON lacks. */
type AsJson<T> = unknown extends T
  ? T
  : T extends Date | Uint8Array | bigint
    ? string
    : T extends ReadonlyMap<infer K, infer V>
      ? [AsJson<K>, AsJson<V>][]
      : T extends ReadonlySet<infer Item>
        ? AsJson<Item>[]
        : T extends string | number | boolean
          ? T
          : { [K in keyof T]: AsJson<T[K]> }

export type Scalar = string | number | bigint | boolean | Date | Uint8Array

type HasMethods<O> = O extends readonly unknown[] | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>
  ? false
  : ((...args: never[]) => never) extends Extract<O[keyof O], (...args: never[]) => unknown>
    ? true
    : false

/**
 * A reader such as `numberFromString` is stored as its output and a `codec` as its input, but their types look
 * alike. Where either would do, this is both.
 */
type StoredValue<O, I> = unknown extends O
  ? unknown
  : [O] extends [Date | Uint8Array]
    ? O
    : [O] extends [Scalar]
      ? [O] extends [I]
        ? O
        : O | I
      : [I] extends [Scalar]
        ? true extends HasMethods<O>
          ? I
          : I | AsJson<O>
        : true extends HasMethods<O>
          ? AsJson<I>
          : AsJson<O>

/** What the column of a field holds, NULL aside. */
export type StoredOf<S extends Schema> =
  Has<S, { goJson: true }> extends true
    ? unknown
    : S['~types']['reads'] extends Marked<{ stored: [infer O, infer I] }>
      ? StoredValue<Exclude<O, Nil>, Exclude<I, Nil>>
      : StoredValue<Exclude<TypeOf<S>, Nil>, Exclude<InputOf<S>, Nil>>

/** The fields of all these mixins. */
export type MixedIn<M extends readonly Mixin[], Part extends 'fields' | 'edges'> = M extends readonly [
  infer First extends Mixin,
  ...infer Rest extends readonly Mixin[],
]
  ? First[Part] & MixedIn<Rest, Part>
  : unknown

export type AllFields<M extends readonly Mixin[], F extends Fields> =
  Plain<MixedIn<M, 'fields'> & F> extends infer All extends Fields ? All : never

export type AllEdges<M extends readonly Mixin[], E extends Edges> =
  Plain<MixedIn<M, 'edges'> & E> extends infer All extends Edges ? All : never
