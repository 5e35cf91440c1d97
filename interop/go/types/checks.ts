import type { Schema } from '../../../src/core/types.js'
import type { DefinitionOf, Innermost, Parse, Struct, TypeMistake } from './go-type.js'
import type { IsExported, Part, Slots } from './keys.js'
import type { Refusing, TagMistake } from './mistake.js'
import type { Read, RulesIn, TagReader } from './reader.js'
import type { Before, IsLiteral, TrimStart } from './text.js'

/** Whether a path goes on inside a type. What lies behind a thunk, or is no struct, is left to the run time. */
type Continues<Type, Path> =
  Innermost<Type> extends Struct<infer S extends Schema>
    ? DefinitionOf<S> extends { fields: infer Fields; types: infer Types }
      ? Reaches<Fields, Types, Path>
      : true
    : true

type Promoted<Spec, Types, Path> = Spec extends readonly [infer Text, unknown, 'embedded']
  ? Continues<Parse<Text, Types>, Path>
  : false

/** Includes `true` if a Go path such as `Lines[0].Sku` may name a field. */
type Reaches<Fields, Types, Path, Name = Before<Before<Path, '.'>, '['>> = Name extends keyof Fields
  ? Path extends `${string}[${string}.${string}]${string}`
    ? true
    : Path extends `${string}.${infer Rest}`
      ? Continues<Parse<Part<Fields[Name], '0'>, Types>, Rest>
      : true
  : Promoted<Fields[keyof Fields], Types, Path>

type PathMistake<Fields, Types, Path> = Path extends keyof Fields
  ? never
  : true extends Reaches<Fields, Types, Path>
    ? never
    : `there is no field '${Path & string}'`

type FormMistake<Tag> = Tag extends `${string}"${string}` | undefined
  ? never
  : TrimStart<Tag> extends ''
    ? never
    : IsLiteral<Tag & string> extends true
      ? `a struct tag is made of key:"value" pairs`
      : never

type RuleMistakes<Fields, Types, Rules extends TagReader> =
  Rules['mistakes'] | PathMistake<Fields, Types, Rules['paths']>

/** The type of a field without a key is looked at only if the field has rules. */
type TypeMistakeAt<
  Fields,
  Types,
  Name extends keyof Fields,
  KeyTag extends string,
  Rules,
  Sentence = TypeMistake<Parse<Part<Fields[Name], '0'>, Types>>,
> = [Sentence] extends [never]
  ? never
  : Rules extends '' | '-'
    ? Name extends Extract<Slots<Fields, Types, KeyTag, undefined>, { readonly path: unknown }>['path']
      ? Sentence
      : never
    : string extends Rules
      ? never
      : Sentence

/** Go never looks at the type or the rules of an unexported field. */
type FieldMistakes<
  Fields,
  Types,
  Name extends keyof Fields,
  KeyTag extends string,
  Reader extends TagReader,
  Tag = Part<Fields[Name], '1'>,
> =
  | FormMistake<Tag>
  | ([IsExported<Name>, Part<Fields[Name], '2'>] extends [false, undefined]
      ? never
      : | TypeMistakeAt<Fields, Types, Name, KeyTag, RulesIn<Tag, Reader>>
        | RuleMistakes<Fields, Types, Read<Reader, RulesIn<Tag, Reader>>>)

type MistakesByField<Fields, Types, KeyTag extends string, Reader extends TagReader> = {
  [Name in keyof Fields]: FieldMistakes<Fields, Types, Name, KeyTag, Reader>
}

type Explained<Found> = {
  [Name in keyof Found]: [Found[Name]] extends [never] ? unknown : TagMistake<Found[Name]>
}

/** Intersect the fields of `struct` with this: a field with a mistake then fails on the sentence that names it. */
export type CheckedStruct<Fields, Types, KeyTag extends string, Reader extends TagReader> = Refusing<
  string extends keyof Fields ? never : MistakesByField<Fields, Types, KeyTag, Reader>[keyof Fields],
  Explained<MistakesByField<Fields, Types, KeyTag, Reader>>
>

/** Intersect the text of `goType` with this. */
export type CheckedType<Text, Types> = Refusing<TypeMistake<Parse<Text, Types>>>
