import type { None, Some } from 'fp-ts/lib/Option.js'
import type { InputOf, Mistake, OnceKnown, Plain, ReadsOf, Schema, TypeOf } from '../core/types.js'

/** The fields of an object schema. */
export type Fields = Readonly<Record<string, Schema>>

/** Makes the keys that may be `undefined` optional, in their order, and takes `Absent` out of their values. */
export type WithOptionalKeys<T, Absent = never> = OnceKnown<
  { [K in keyof T]: undefined extends T[K] ? 1 : 0 }[keyof T],
  Plain<
    { -readonly [K in keyof T]?: undefined extends T[K] ? Exclude<T[K], Absent> : unknown } & {
      -readonly [K in keyof T as undefined extends T[K] ? never : K]: T[K]
    }
  >,
  T
>

/** An output never holds `undefined`: the key is left out. */
export type OutputOfFields<F extends Fields> = WithOptionalKeys<{ [K in keyof F]: TypeOf<F[K]> }, undefined>

/** The input type of an object with the fields `F`. */
export type InputOfFields<F extends Fields> = WithOptionalKeys<{ [K in keyof F]: InputOf<F[K]> }>

/** What any of a union of schemas reads. */
export type AllReads<S extends Schema> = (S extends Schema ? (reads: ReadsOf<S>) => void : never) extends (
  reads: infer All,
) => void
  ? All
  : never

type Outward<Reads> = [keyof Reads & (`../${string}` | '~context')] extends [never]
  ? unknown
  : { [P in keyof Reads as P extends `../${infer Rest}` ? Rest : P & '~context']: Reads[P] }

/** What the fields read from further out, as the enclosing object sees it. */
export type OuterReads<F extends Fields> = Outward<AllReads<F[keyof F]>>

type PathsRead<Reads> = Exclude<keyof Reads, '.' | `~${'omits' | 'context' | 'fields'}`>

/** The keys of the fields that read others. */
type Readers<F extends Fields> = {
  [K in keyof F]: [PathsRead<F[K]['~types']['reads']>] extends [never] ? never : K
}[keyof F]

/** Records in an object's `Reads` what its fields read, for whoever takes them out of it. `Kept` are older ones. */
export type FieldReads<F extends Fields, Kept = unknown> = OnceKnown<
  Readers<F> | keyof Kept,
  [Readers<F> | keyof Kept] extends [never]
    ? unknown
    : { '~fields': Plain<Kept & { [K in Readers<F>]: ReadsOf<F[K]> }> },
  unknown
>

/** What the fields of an object read, by key, without the fields `Gone`. */
export type ReadsByField<S extends Schema, Gone = never> = S['~types']['reads'] extends {
  '~fields': infer Reads
}
  ? { [K in keyof Reads as Exclude<K, Gone>]: Reads[K] }
  : unknown

/** The `Reads` of an object whose fields `Gone` are dropped or replaced, and which gains the fields `F`. */
export type ReshapedReads<
  S extends Schema,
  Gone = never,
  F extends Fields = Record<never, never>,
> = ReadsOf<S> & FieldReads<F, ReadsByField<S, Gone>>

/** A field that reads others. It can be put in another object, but `decode` would throw. */
export interface DependentField<O, I, R> extends Schema<O, I, R> {
  readonly decode: (
    this: 'this field reads another one: use validateField on its object',
    ...args: Parameters<Schema['decode']>
  ) => ReturnType<Schema<O>['decode']>
}

/** The schema of the field `K`, taken out of an object whose fields read `ByField`. */
export type FieldSchema<O, I, ByField, K> = OnceKnown<
  ByField,
  K extends keyof ByField ? DependentField<O, I, ByField[K]> : Schema<O, I>,
  Schema<O, I>
>

/** Stands where a path leads to no field. */
export interface Missing {
  readonly '~missing': true
}

/** The type at a dotted path. Paths with an escape are left to the check at run time. */
export type TypeAt<T, Path> = unknown extends T
  ? unknown
  : Path extends '.' | `${string}\\${string}`
    ? unknown
    : Path extends `${infer Key}.${infer Rest}`
      ? [TypeAt<T, Key>] extends [Missing]
        ? Missing
        : TypeAt<Exclude<TypeAt<T, Key>, Missing>, Rest>
      : T extends readonly (infer Item)[]
        ? Path extends `${number}`
          ? Item
          : Missing
        : T extends object
          ? Path extends keyof T
            ? T[Path]
            : Missing
          : Missing

type Overlaps<Wanted, Actual> = [Wanted] extends [never]
  ? true
  : [Extract<Wanted, Actual> | Extract<Actual, Wanted>] extends [never]
    ? [Wanted & Actual] extends [never]
      ? false
      : Wanted extends object
        ? Actual extends object
          ? true
          : never
        : true
    : true

/** What a rule gets of a field: `undefined` where a part of the way is absent, and the bare value of an `option`. */
type Seen<T> = T extends Missing ? undefined : T extends None ? null : T extends Some<infer A> ? A : T

/** The mistake of a callback that does not take every value of a field. */
type Untaken<Path extends string, Read, Found> = Read extends { '~takes': infer Taken }
  ? [Seen<Found>] extends [Taken]
    ? never
    : `field '${Path}' may have a value that the function does not take`
  : never

type MistakeAt<Path extends string, Wanted, Found> = [Found] extends [Missing]
  ? unknown extends Found
    ? never
    : `there is no field '${Path}'`
  : true extends Overlaps<Wanted, Exclude<Found, Missing> | null | undefined>
    ? never
    : `field '${Path}' never has the type or value that this rule expects`

/** The mistakes that a field's `Reads` make in an object of type `T`, as sentences. */
export type Mistakes<T, Reads> = {
  [P in keyof Reads & string]: string extends P
    ? never
    : P extends `../${string}` | '~omits' | '~context' | '~fields'
      ? never
      : | MistakeAt<P, Reads[P] extends readonly [infer Wanted] ? Wanted : unknown, TypeAt<T, P>>
        | Untaken<P, Reads[P], TypeAt<T, P>>
}[keyof Reads & string]

type Checked<Found> = [Found] extends [never] ? unknown : Mistake<Found>

/** Replaces a field that makes a mistake by the sentence that names it, which the compiler then prints. */
export type CheckedFields<F extends Fields, T = { [K in keyof F]: TypeOf<F[K]> }> = {
  [K in keyof F]: Checked<
    unknown extends F[K]['~types']['reads'] ? never : Mistakes<T, F[K]['~types']['reads']>
  >
}
