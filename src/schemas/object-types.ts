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

export type InputOfFields<F extends Fields> = WithOptionalKeys<{ [K in keyof F]: InputOf<F[K]> }>

/** What any of a union of schemas reads. */
export type AllReads<S extends Schema> = (S extends Schema ? (reads: ReadsOf<S>) => void : never) extends (
  reads: infer All,
) => void
  ? All
  : never

type Outward<Reads> = [keyof Reads & `../${string}`] extends [never]
  ? unknown
  : { [P in keyof Reads as P extends `../${infer Rest}` ? Rest : never]: Reads[P] }

/** What the fields read from further out, as the enclosing object sees it. */
export type OuterReads<F extends Fields> = Outward<AllReads<F[keyof F]>>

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
    : P extends `../${string}` | '~omits'
      ? never
      : MistakeAt<P, Reads[P] extends readonly [infer Wanted] ? Wanted : unknown, TypeAt<T, P>>
}[keyof Reads & string]

type Checked<Found> = [Found] extends [never] ? unknown : Mistake<Found>

/** Replaces a field that makes a mistake by the sentence that names it, which the compiler then prints. */
export type CheckedFields<F extends Fields, T = { [K in keyof F]: TypeOf<F[K]> }> = {
  [K in keyof F]: Checked<
    unknown extends F[K]['~types']['reads'] ? never : Mistakes<T, F[K]['~types']['reads']>
  >
}
