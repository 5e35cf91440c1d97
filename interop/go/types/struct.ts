import type { InputOf, Plain, Schema, TypeOf } from '../../../src/core/types.js'
import type { FieldTable, ReadFields, SomeField } from './field.js'
import type { Custom, Deferred, GoStruct, GoTypeSchema, Parse, Pointee, Struct } from './go-type.js'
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

// The compiler works an `as` clause out again whenever it meets the type, unless that is part of an intersection.
type NamesByKey<All extends FieldTable> = object & { [Name in keyof All as All[Name]['key']]: Name }

/** Each member of a union, if it has more than one. */
type Several<Member, All = Member> = Member extends unknown ? Exclude<All, Member> : never

type Sharing<Key extends string, Names extends Record<PropertyKey, unknown>> = Key extends unknown
  ? Several<Names[Key]>
  : never

/** The names that share a key with another, or whose key is not known. */
type Contested<All extends FieldTable, Key extends string = All[keyof All]['key']> = string extends Key
  ? string
  : Sharing<Key, NamesByKey<All>>

/** The types whose key is left out when the input has none. */
type MayBeAbsent<Type> = Type extends string
  ? Type & 'rawMessage'
  : Type extends Custom<infer S extends Schema>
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
  | Contested<All>,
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
  Names extends Record<PropertyKey, keyof All> = NamesByKey<All>,
> =
  HasKnownKeys<All, D['keyTag']> extends false
    ? Record<string, unknown>
    : IsSimple<All> extends true
      ? { [Key in keyof Names]: FieldOutput<All[Names[Key]], D, Judged> }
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
  Names extends Record<PropertyKey, keyof All> = NamesByKey<All>,
> =
  HasKnownKeys<All, KeyTag> extends false
    ? Record<string, unknown>
    : [IsSimple<All>, KeyTag] extends [true, 'json']
      ? { [Key in keyof Names]?: FieldInput<All[Names[Key]], KeyTag> }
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
