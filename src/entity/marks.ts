import type { Def } from '../core/description.js'
import { SchemaError } from '../core/schema-error.js'
import { defOf, make } from '../define/schema.js'
import type { Gives, InputOf, Mistake, Nil, Rule, Schema, Scope, TypeOf } from '../core/types.js'
import { describe } from '../steps/logic/annotate.js'

/** The SQL dialects. `mysql` covers MariaDB. */
export type Dialect = 'postgres' | 'mysql' | 'sqlite'

/** One piece of SQL for every dialect, or one for each dialect that needs it. */
export type SqlText = string | { readonly [D in Dialect]?: string }

/** Your own metadata, for your own tools. */
export type Annotations = Readonly<Record<string, unknown>>

// A symbol, because `object` reads every string key of a schema's third type parameter as a path.
declare const marked: unique symbol

/** What the steps of `tagpipe/entity` record in a field's type. */
export interface Marked<Marks> {
  readonly [marked]: Marks
}

/** A step that records `Marks` in the type of a field. */
export type MarkStep<Marks> = <O, I, R>(schema: Schema<O, I, R>) => Schema<O, I, R & Marked<Marks>>

/** What these steps leave in `Def.meta.entity`. */
export interface Marks {
  readonly unique?: true
  readonly immutable?: true
  readonly sensitive?: true
  readonly deprecated?: string
  readonly storageKey?: string
  readonly columnType?: SqlText
  readonly sqlDefault?: SqlText
  readonly storedAs?: Def
  readonly goJson?: true
  /** The default, and how many steps come before it. */
  readonly updateDefault?: { readonly fallback: unknown; readonly at: number }
  readonly annotations?: Annotations
}

export const marksOf = (def: Def): Marks => (def.meta?.entity ?? {}) as Marks

function mark(marksFor: (def: Def) => Marks): never {
  const step = (schema: Schema): Schema => {
    const def = defOf(schema)
    return make({ ...def, meta: { ...def.meta, entity: { ...marksOf(def), ...marksFor(def) } } })
  }
  return step as never
}

export const DIALECTS: readonly Dialect[] = ['postgres', 'mysql', 'sqlite']

export const isText = (value: unknown): value is string => typeof value === 'string' && value !== ''

export const isSqlText = (value: unknown): value is SqlText =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).every(([dialect, text]) => DIALECTS.includes(dialect as Dialect) && isText(text))
    : isText(value)

function sqlMark(name: 'columnType' | 'sqlDefault', sql: SqlText): never {
  if (!isSqlText(sql)) throw new SchemaError(`${name} needs SQL text, or { postgres, mysql, sqlite }`)
  return mark(() => ({ [name]: sql }))
}

/**
 * No two rows may have the same value. Rows without a value do not clash. It cannot have a constant default. For the
 * items of a list, see `unique` in `tagpipe`.
 */
export const unique = (): Rule<unknown> => mark(() => ({ unique: true }))

/** Set on create only: `update` reports it, and leaves it out of its type. */
export const immutable = (): MarkStep<{ immutable: true }> => mark(() => ({ immutable: true }))

/** Left out by `encode(row)`, and not enumerable in a row, so that logs and `JSON.stringify` skip it. */
export const sensitive = (): MarkStep<{ sensitive: true }> => mark(() => ({ sensitive: true }))

/** Still stored and written, but optional in `row`, and left out of the rows that a store returns. */
export const deprecated = (reason = ''): MarkStep<{ deprecated: true }> =>
  mark(() => ({ deprecated: reason }))

/** Documents the field. The same as `describe`. */
export const comment = (text: string): Rule<unknown> => describe(text)

/** Attaches your own metadata, which `Entity.fields` shows. Later annotations are merged over earlier ones. */
export const annotate = (annotations: Annotations): Rule<unknown> =>
  mark((def) => ({ annotations: { ...marksOf(def).annotations, ...annotations } }))

/** The name of the field's column. */
export function storageKey<const Column extends string>(column: Column): MarkStep<{ column: Column }> {
  if (!isText(column)) throw new SchemaError('storageKey needs the name of a column')
  return mark(() => ({ storageKey: column }))
}

/**
 * The SQL type of the field's column, in place of the one that follows from its schema. A store reads such a column
 * back before it commits, and refuses a value that has changed. Zeros after a `numeric`'s fraction do not count. A
 * default date is cut to the column's precision, but a given one never is.
 */
export const columnType = (type: SqlText): Rule<unknown> => sqlMark('columnType', type)

/** A SQL expression that the database puts in the column when an insert leaves it out. */
export const sqlDefault = (expression: SqlText): Rule<unknown> => sqlMark('sqlDefault', expression)

/** The field's JSON is shared with Go: a bigint is written as a number, and `null` for a required list or record is empty. */
export const goJson = (): MarkStep<{ goJson: true }> => mark(() => ({ goJson: true }))

/** The step that `storedAs` makes, of a schema that reads a `Stored` into a `Value`. */
export type StoredAsStep<Value, Stored> = <O, I, R>(
  schema: Schema<O, I, R> & Gives<Value | Nil, O>,
) => Schema<O, I, R & Marked<{ stored: [Value, Stored] }>>

/** The schema that reads the column into the field's value. Writing goes back through its codecs. */
export function storedAs<S extends Schema>(stored: S): StoredAsStep<TypeOf<S>, InputOf<S>> {
  const def = defOf(stored)
  return mark(() => ({ storedAs: def }))
}

/** The step that `updateDefault` makes. The default must be of the field's type. */
export type UpdateDefaultStep<D> = <O, I, R>(
  schema: Schema<O, I, R> &
    NoInfer<[Writable<D>] extends [O] ? unknown : Mistake<'the default is not of this type', O>>,
) => Schema<O, I, R & Marked<{ updateDefault: true }>>

type Writable<T> = T extends readonly unknown[] | Readonly<Record<string, unknown>>
  ? { -readonly [K in keyof T]: Writable<T[K]> }
  : T

/** What a patch that leaves the field out sets it to: a value, or what a function gives. */
export const updateDefault = <const D>(fallback: D | ((scope: Scope) => D)): UpdateDefaultStep<D> =>
  mark((def) => ({ updateDefault: { fallback, at: def.steps.length } }))
