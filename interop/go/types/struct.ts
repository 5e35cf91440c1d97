import type { InputOf, Plain, Schema, TypeOf } from '../../../src/core/types.js'
import type { FieldTable, ReadFields, SomeField } from './field.js'
import type { Deferred, GoStruct, GoTypeSchema, Parse, Pointee, Struct } from './go-type.js'
import type { Claim, EffectIn, Slots } from './keys.js'
import type { Decoding, Effect, Proves, TagReader } from './reader.js'
import type { Input, Output } from './values.js'

type IsQuoted<Traits> = 'quoted' extends Traits ? true : false

type FieldOutput<F extends SomeField, D extends Decoding, Judged> = Output<
  F['type'],
  D,
  EffectIn<F['rules'], Judged>,
  IsQuoted<F['traits']>
>

type FieldInput<F extends SomeField, KeyTag> = KeyTag extends 'json'
  ? Input<F['type'], IsQuoted<F['traits']>>
  : string | string[]

type Inverted<Keys extends Record<keyof Keys, string>> = { [Name in keyof Keys as Keys[Name]]: Name }

// The compiler works an `as` clause out again whenever it meets the type, so only this inner one has such a clause.
type NamesByKey<All extends FieldTable> = Plain<Inverted<{ [Name in keyof All]: All[Name]['key'] & string }>>

type FieldAt<All extends FieldTable, Name> = Name extends keyof All ? All[Name] : never

/** Each member of a union, if it has more than one. */
type Several<Member, All = Member> = Member extends unknown
  ? [All] extends [Member]
    ? never
    : Member
  : never

/** The names that share a key with another, or whose key is not known. */
type Contested<ByKey> = string extends keyof ByKey
  ? string
  : { [Key in keyof ByKey]: Several<ByKey[Key]> }[keyof ByKey]

/** The types whose key is left out when the input has none. */
type MayBeAbsent<Type> = Type extends 'rawMessage'
  ? Type
  : Type extends { readonly custom: infer S extends Schema }
    ? undefined extends TypeOf<S>
      ? Type
      : // A schema that takes `undefined` and never gives it has a value of its own for an absent field.
        undefined extends InputOf<S>
        ? never
        : null extends InputOf<S> | TypeOf<S>
          ? Type
          : never
    : never

/** Most structs give each field a key of its own that is always there. They take a much cheaper way. */
type IsSimple<All extends FieldTable> = [
  | Extract<All[keyof All]['traits'], 'embedded' | 'unexported'>
  | MayBeAbsent<All[keyof All]['type']>
  | Contested<NamesByKey<All>>,
] extends [never]
  ? true
  : false

type IsOptional<Slot extends Claim> = Slot['at']['optional'] extends true
  ? true
  : [MayBeAbsent<Slot['field']['type']>] extends [never]
    ? false
    : EffectIn<Slot['field']['rules'], Slot['at']['judged']>['rejectsNil'] extends 'always'
      ? false
      : true

type SlotOutput<Slot extends Claim, D extends Decoding> = FieldOutput<Slot['field'], D, Slot['at']['judged']>

type OutputOfSlots<All extends Claim, D extends Decoding> = Plain<
  { [Slot in All as IsOptional<Slot> extends true ? never : Slot['key']]: SlotOutput<Slot, D> } & {
    [Slot in All as IsOptional<Slot> extends true ? Slot['key'] : never]?: SlotOutput<Slot, D>
  }
>

/** Neither the names of the fields nor the tag that gives their keys may be in doubt. */
type HasKnownKeys<All, KeyTag> = string extends keyof All
  ? false
  : [Several<KeyTag>] extends [never]
    ? true
    : false

type StructOutput<
  All extends FieldTable,
  D extends Decoding,
  Reader extends TagReader,
  Judged,
  Names = NamesByKey<All>,
> =
  HasKnownKeys<All, D['keyTag']> extends false
    ? Record<string, unknown>
    : IsSimple<All> extends true
      ? { [Key in keyof Names]: FieldOutput<FieldAt<All, Names[Key]>, D, Judged> }
      : OutputOfSlots<Slots<All, D['keyTag'], Reader, Judged>, D>

/** The decoded value of a struct whose rules did not run, such as an item of a slice without `dive`. */
export type UnjudgedOutput<Fields, Types, D extends Decoding> = StructOutput<
  ReadFields<Fields, Types, D['keyTag'], TagReader>,
  D,
  TagReader,
  false
>

/** A form is flat, so the keys of a nested struct stand beside the outer ones. */
type WithNestedKeys<Own, Type, KeyTag> = KeyTag extends 'json'
  ? Own
  : [Extract<Pointee<Type>, Struct<unknown> | Deferred<unknown>>] extends [never]
    ? Own
    : Plain<Own & Record<string, string | string[] | undefined>>

type InputOfSlots<All extends Claim, KeyTag> = WithNestedKeys<
  { [Slot in All as Slot['key']]?: FieldInput<Slot['field'], KeyTag> },
  All['field']['type'],
  KeyTag
>

/** What a struct accepts: any key may be absent or `null`. */
type StructInput<
  All extends FieldTable,
  KeyTag extends string,
  Reader extends TagReader,
  Names = NamesByKey<All>,
> =
  HasKnownKeys<All, KeyTag> extends false
    ? Record<string, unknown>
    : [IsSimple<All>, KeyTag] extends [true, 'json']
      ? { [Key in keyof Names]?: FieldInput<FieldAt<All, Names[Key]>, KeyTag> }
      : InputOfSlots<Slots<All, KeyTag, Reader>, KeyTag>

/** What a dialect's `struct` returns. The condition keeps this name out of hovers. */
export type StructSchema<
  Fields,
  Types,
  D extends Decoding,
  Reader extends TagReader,
  All extends FieldTable = ReadFields<Fields, Types, D['keyTag'], Reader>,
  Decoded = StructOutput<All, D, Reader, true>,
> = Fields extends unknown
  ? Schema<Decoded, StructInput<All, D['keyTag'], Reader>, GoStruct<Decoded, Fields, Types, D>>
  : never

/** What a dialect's `goType` returns. `E` is the effect of having no tag. */
export type TypeSchema<Text, Types, D extends Decoding, E extends Effect = Proves> = [
  Parse<Text, Types>,
] extends [infer Type]
  ? GoTypeSchema<Output<Type, D, E>, Input<Type> | undefined, Text, Types>
  : never
