import type { InputOf, Nil, Schema, TypeOf } from '../../../src/core/types.js'
import type { Collection, Custom, Deferred, DefinitionOf, Pointer, Struct } from './go-type.js'
import type { Decoding, Effect, Skips, Unjudged } from './reader.js'
import type { UnjudgedOutput } from './struct.js'

type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9'

/** Go compares an integer's decimal text, so a word such as `01` matches nothing. */
export type BigIntsIn<Word> = Word extends `${infer Value extends bigint}`
  ? bigint extends Value
    ? never
    : Value
  : never

type NumberOf<Word> = Word extends `${infer Value extends number}` ? Value : never

export type NumbersIn<Word> = NumberOf<`${BigIntsIn<Word>}`>

/** The words of 16 characters or more, which a number may not hold exactly. */
type Long<Word, Seen extends unknown[] = [], Rest = Word> = Word extends unknown
  ? Seen['length'] extends 16
    ? Word
    : Rest extends `${Digit | '-'}${infer More}`
      ? Long<Word, [...Seen, 0], More>
      : never
  : never

type LongIn<Word> = Word extends unknown ? Long<Word> : never

type Integer<Mode, Word> = string extends Word
  ? Mode extends 'number'
    ? number
    : Mode extends 'bigint'
      ? bigint
      : number | bigint
  : Mode extends 'number'
    ? NumbersIn<Word>
    : Mode extends 'bigint'
      ? BigIntsIn<Word>
      : NumbersIn<Word> | BigIntsIn<LongIn<Word>>

type ModeOf<Type, D extends Decoding, Quoted> = Type extends 'int64'
  ? Defaulted<D['int64'], 'exact'>
  : Type extends 'int'
    ? Defaulted<D['int'], Quoted extends true ? 'exact' : 'number'>
    : 'number'

type Defaulted<Mode, Default> = Mode extends undefined ? Default : Mode

/** The words that a value may be, with the zero value if the tag lets that by. */
export type Allowed<OneOf, Skipped, Zero> = Skipped extends 'nothing'
  ? OneOf
  : Skipped extends 'all'
    ? string
    : OneOf | Zero

/** What a tag skips of a value that is behind a pointer. */
export type Indirect<Skipped> = Skipped extends 'zero' ? 'nothing' : Skipped

interface PlainOutputs {
  bool: boolean
  float: number
  time: Date
  jsonNumber: string
  bytes: Uint8Array
  emptyStruct: Record<string, never>
}

/** A struct whose rules did not run has none of the narrowing that they give. */
type StructValue<S, Skipped> = S extends Schema
  ? Skipped extends 'nothing'
    ? TypeOf<S>
    : DefinitionOf<S> extends { fields: infer Fields; types: infer Types; decoding: infer D extends Decoding }
      ? UnjudgedOutput<Fields, Types, D>
      : TypeOf<S>
  : unknown

type Container<Kind, Item> = Kind extends 'map' ? Record<string, Item> : Item[]

/** An array of zeros is a zero value, and may be skipped with its items. A skipped slice or map has none. */
type ItemEffect<Kind, E extends Effect, Skipped> = Skipped extends 'nothing'
  ? E['items']
  : [Kind, Skipped] extends ['array', Skips] | [unknown, 'all']
    ? Unjudged
    : E['items']

type Present<Type, D extends Decoding, E extends Effect, Skipped, Quoted> = Type extends 'string'
  ? Allowed<E['oneOf'], Skipped, ''>
  : Type extends 'int' | 'int64' | 'int32' | 'byte'
    ? Integer<ModeOf<Type, D, Quoted>, Allowed<E['oneOf'], Skipped, '0'>>
    : Type extends keyof PlainOutputs
      ? PlainOutputs[Type]
      : Type extends Collection<infer Kind, infer Elem>
        ? Container<Kind, Output<Elem, D, ItemEffect<Kind, E, Skipped>>>
        : Type extends Struct<infer S>
          ? StructValue<S, Skipped>
          : Type extends Deferred<() => infer S>
            ? StructValue<S, Skipped>
            : Type extends Custom<infer S extends Schema>
              ? unknown extends TypeOf<S>
                ? unknown
                : Exclude<TypeOf<S>, Nil>
              : Type extends Pointer<infer Elem>
                ? Present<Elem, D, E, Skipped, false>
                : unknown

/** What is left of nil after a tag. */
type NilOf<Type, RejectsNil> = RejectsNil extends 'always'
  ? never
  : Type extends 'bytes' | Collection<'slice' | 'map', unknown>
    ? null
    : RejectsNil extends 'pointer'
      ? never
      : Type extends Pointer<unknown>
        ? null
        : Type extends Custom<infer S extends Schema>
          ? null | (undefined extends TypeOf<S> ? undefined : never)
          : never

/** The decoded value of a parsed Go type that has passed a tag. `Quoted` is the json option `string`. */
export type Output<Type, D extends Decoding, E extends Effect, Quoted = false> = Type extends 'string'
  ? Allowed<E['oneOf'], E['skips'], ''>
  : Type extends Pointer<infer Elem>
    ? Present<Elem, D, E, Indirect<E['skips']>, Quoted> | NilOf<Type, E['rejectsNil']>
    : Present<Type, D, E, E['skips'], Quoted> | NilOf<Type, E['rejectsNil']>

interface PlainInputs extends Record<'int' | 'int64' | 'int32' | 'byte' | 'float', number | bigint> {
  string: string
  bool: boolean
  time: string
  jsonNumber: string | number | bigint
  bytes: string | number[]
  emptyStruct: object
}

type Quotable = 'jsonNumber' | 'string' | 'bool' | 'int' | 'int64' | 'int32' | 'byte' | 'float'

type InputOfSchema<S> = S extends Schema ? InputOf<S> : unknown

type PresentInput<Type> = Type extends keyof PlainInputs
  ? PlainInputs[Type]
  : Type extends Pointer<infer Elem>
    ? PresentInput<Elem>
    : Type extends Collection<infer Kind, infer Elem>
      ? Container<Kind, Input<Elem>>
      : Type extends Struct<infer S> | Custom<infer S>
        ? InputOfSchema<S>
        : Type extends Deferred<() => infer S>
          ? InputOfSchema<S>
          : unknown

/** What JSON may hold for a parsed Go type. `null` stands for the zero value of any type. */
export type Input<Type, Quoted = false> = [Quoted, Type] extends [true, Quotable | Pointer<Quotable>]
  ? string | null
  : PresentInput<Type> | null
