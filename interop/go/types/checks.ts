import type { Schema } from '../../../src/core/types.js'
import type { Field, FieldTable, ReadFields, SomeField } from './field.js'
import type { DefinitionOf, Innermost, Parse, Struct, TypeMistake } from './go-type.js'
import type { Slots } from './keys.js'
import type { Found, Refusing, TagMistake } from './mistake.js'
import type { TagReader } from './reader.js'
import type { Before } from './text.js'

/** Whether a path goes on inside a type. What lies behind a thunk, or is no struct, is left to the run time. */
type Continues<Type, Path> =
  Innermost<Type> extends Struct<infer S extends Schema>
    ? DefinitionOf<S> extends { fields: infer Fields; types: infer Types }
      ? Reaches<ReadFields<Fields, Types, 'json', TagReader>, Path>
      : true
    : true

type Promoted<F, Path> = F extends Field
  ? 'embedded' extends F['traits']
    ? Continues<F['type'], Path>
    : false
  : false

/** Includes `true` if a Go path such as `Lines[0].Sku` may name a field. */
type Reaches<All extends FieldTable, Path, Name = Before<Before<Path, '.'>, '['>> = string extends keyof All
  ? true
  : Name extends keyof All
    ? Path extends `${string}[${string}.${string}]${string}`
      ? true
      : Path extends `${string}.${infer Rest}`
        ? Continues<All[Name]['type'], Rest>
        : true
    : Promoted<All[keyof All], Path>

type PathMistake<All extends FieldTable, Path> = Path extends keyof All
  ? never
  : true extends Reaches<All, Path>
    ? never
    : `there is no field '${Path & string}'`

type RuleMistakes<All extends FieldTable, Rules extends SomeField['rules']> =
  Rules['mistakes'] | PathMistake<All, Rules['paths']>

type FormMistake<Traits> = 'malformed' extends Traits ? `a struct tag is made of key:"value" pairs` : never

/** The type of a field without a key is looked at only if the field has rules. */
type NeedsType<Name, F extends Field, Keyed> = 'embedded' extends F['traits']
  ? [F['key']] extends [never]
    ? false
    : true
  : Name extends Keyed
    ? true
    : string extends F['rules']['text']
      ? false
      : F['rules']['text'] extends '' | '-'
        ? false
        : true

/** Go never looks at the type or the rules of an unexported field. */
type FieldMistakes<All extends FieldTable, Name, F, Keyed> = F extends Field
  ? | FormMistake<F['traits']>
    | (Extract<F['traits'], 'unexported' | 'embedded'> extends infer Traits
        ? [Traits, 'unexported'] extends ['unexported', Traits]
          ? never
          : | RuleMistakes<All, F['rules']>
            | (NeedsType<Name, F, Keyed> extends true ? TypeMistake<F['type']> : never)
        : never)
  : never

type MistakesByField<All extends FieldTable, Keyed> = {
  [Name in keyof All]: FieldMistakes<All, Name, All[Name], Keyed>
}

type Explained<Found> = Refusing<
  Found[keyof Found],
  { [Name in keyof Found]: [Found[Name]] extends [never] ? unknown : TagMistake<Found[Name]> }
>

/** One look at all fields together, which is cheap, and may find more than is wrong. */
type Suspicions<All extends FieldTable, F extends SomeField = All[keyof All]> = string extends keyof All
  ? never
  : FormMistake<F['traits']> | TypeMistake<F['type']> | RuleMistakes<All, F['rules']>

/** Intersect the fields of `struct` with this: a field with a mistake then fails on the sentence that names it. */
export type CheckedStruct<
  Fields,
  Types,
  KeyTag extends string,
  Reader extends TagReader,
  All extends FieldTable = ReadFields<Fields, Types, KeyTag, Reader>,
> = [Found<Suspicions<All>>] extends [never]
  ? unknown
  : Explained<MistakesByField<All, Slots<All, KeyTag, Reader>['at']['path']>>

/** Intersect the text of `goType` with this. */
export type CheckedType<Text, Types> = Refusing<TypeMistake<Parse<Text, Types>>>
