import type { Plain, Schema, TypeOf } from '../../../src/core/types.js'
import type { Deferred, GoStruct, GoTypeSchema, Parse, Pointee, Struct } from './go-type.js'
import type { Claim, EffectIn, IsQuoted, KeyOf, Part, Slots } from './keys.js'
import type { Decoding, Effect, Proves, TagReader } from './reader.js'
import type { Input, Output } from './values.js'

type FieldOutput<Type, Tag, D extends Decoding, Reader> = Output<
  Type,
  D,
  EffectIn<Tag, Reader>,
  IsQuoted<Tag, D['keyTag']>
>

type TextInput = string | string[] | null

type FieldInput<Type, Tag, KeyTag> = KeyTag extends 'json' ? Input<Type, IsQuoted<Tag, KeyTag>> : TextInput

type NamesByKey<Fields, KeyTag extends string> = {
  [Name in keyof Fields as KeyOf<Name, Part<Fields[Name], '1'>, KeyTag>]: Name
}

/** The names that share a key with another, or whose key is not known. */
type Contested<ByKey> = string extends keyof ByKey
  ? string
  : { [Key in keyof ByKey]: Several<ByKey[Key]> }[keyof ByKey]

type Several<Name, All = Name> = Name extends unknown ? ([All] extends [Name] ? never : Name) : never

/** The types whose key is left out when the input has none. */
type MayBeAbsent<Type> = Type extends 'rawMessage'
  ? Type
  : Type extends { readonly custom: infer S extends Schema }
    ? undefined extends TypeOf<S>
      ? Type
      : never
    : never

/** Most structs give each field a key of its own that is always there. They take a much cheaper way. */
type IsSimple<Fields, Types, KeyTag extends string> = [
  | Exclude<Part<Fields[keyof Fields], '2'>, undefined>
  | MayBeAbsent<Parse<Part<Fields[keyof Fields], '0'>, Types>>
  | Contested<NamesByKey<Fields, KeyTag>>,
] extends [never]
  ? true
  : false

type IsOptional<Slot extends Claim> = Slot['optional'] extends true
  ? true
  : [MayBeAbsent<Slot['type']>] extends [never]
    ? false
    : EffectIn<Slot['tag'], Slot['reader']>['rejectsNil'] extends 'always'
      ? false
      : true

type SlotOutput<Slot extends Claim, D extends Decoding> = FieldOutput<
  Slot['type'],
  Slot['tag'],
  D,
  Slot['reader']
>

type OutputOfSlots<All extends Claim, D extends Decoding> = Plain<
  { [Slot in All as IsOptional<Slot> extends true ? never : Slot['key']]: SlotOutput<Slot, D> } & {
    [Slot in All as IsOptional<Slot> extends true ? Slot['key'] : never]?: SlotOutput<Slot, D>
  }
>

type SlotsOf<Fields, Types, D extends Decoding, Reader> = Extract<
  Slots<Fields, Types, D['keyTag'], Reader>,
  Claim
>

/** The decoded value of a struct whose tags `Reader` has judged. */
export type StructOutput<Fields, Types, D extends Decoding, Reader> = string extends keyof Fields
  ? Record<string, unknown>
  : IsOneKeyTag<D> extends false
    ? Record<string, unknown>
    : IsSimple<Fields, Types, D['keyTag']> extends true
      ? {
          -readonly [Name in keyof Fields as KeyOf<Name, Part<Fields[Name], '1'>, D['keyTag']>]: FieldOutput<
            Parse<Part<Fields[Name], '0'>, Types>,
            Part<Fields[Name], '1'>,
            D,
            Reader
          >
        }
      : OutputOfSlots<SlotsOf<Fields, Types, D, Reader>, D>

type IsOneKeyTag<D extends Decoding> = [Several<D['keyTag']>] extends [never] ? true : false

/** The decoded value of a struct whose rules did not run, such as an item of a slice without `dive`. */
export type UnjudgedOutput<Fields, Types, D extends Decoding> = StructOutput<Fields, Types, D, undefined>

/** A form is flat, so the keys of a nested struct stand beside the outer ones. */
type WithNestedKeys<Own, Type, KeyTag> = KeyTag extends 'json'
  ? Own
  : [Extract<Pointee<Type>, Struct<unknown> | Deferred<unknown>>] extends [never]
    ? Own
    : Plain<Own & Record<string, TextInput | undefined>>

type InputOfSlots<All extends Claim, KeyTag> = WithNestedKeys<
  { [Slot in All as Slot['key']]?: FieldInput<Slot['type'], Slot['tag'], KeyTag> },
  All['type'],
  KeyTag
>

/** What a struct accepts: any key may be absent or `null`. */
export type StructInput<Fields, Types, D extends Decoding> = string extends keyof Fields
  ? Record<string, unknown>
  : IsOneKeyTag<D> extends false
    ? Record<string, unknown>
    : [IsSimple<Fields, Types, D['keyTag']>, D['keyTag']] extends [true, 'json']
      ? {
          -readonly [Name in keyof Fields as KeyOf<Name, Part<Fields[Name], '1'>, 'json'>]?: FieldInput<
            Parse<Part<Fields[Name], '0'>, Types>,
            Part<Fields[Name], '1'>,
            'json'
          >
        }
      : InputOfSlots<SlotsOf<Fields, Types, D, undefined>, D['keyTag']> & {}

/** What a dialect's `struct` returns. */
export type StructSchema<Fields, Types, D extends Decoding, Reader extends TagReader> = [
  StructOutput<Fields, Types, D, Reader>,
] extends [infer Decoded]
  ? Schema<Decoded, StructInput<Fields, Types, D>, GoStruct<Decoded, Fields, Types, D>>
  : never

/** What a dialect's `goType` returns. `E` is the effect of having no tag. */
export type TypeSchema<Text, Types, D extends Decoding, E extends Effect = Proves> = [
  Parse<Text, Types>,
] extends [infer Type]
  ? GoTypeSchema<Output<Type, D, E>, FieldInput<Type, '', D['keyTag']> | undefined, Text, Types>
  : never
