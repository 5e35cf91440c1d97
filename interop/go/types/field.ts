import type { Parse } from './go-type.js'
import type { Read, TagReader } from './reader.js'
import type { Before, IsLiteral, TagValue, TrimStart } from './text.js'

/** `untagged`: no tag names its key. `quoted`: the json option `string`. `malformed`: the struct tag has no pairs. */
type Trait = 'embedded' | 'unexported' | 'untagged' | 'quoted' | 'malformed'

/** One field of a struct, read once for the checks, the output and the input. */
export interface Field<Type = unknown, Key = string, Rules = TagReader, Traits = Trait> {
  /** The parsed Go type. */
  readonly type: Type
  /** The key that its name or tag gives: `never` for `-`, and `string` if the compiler cannot tell. */
  readonly key: Key
  /** A `Read` of its rules. */
  readonly rules: Rules
  readonly traits: Traits
}

type Holding<Char extends string> = `${string}${Char}${string}`

/** Go ignores a name with one of these in it. */
type BadName = Holding<"'" | '"' | '\\' | '`'>

type Malformed<Tag> =
  Tag extends Holding<'"'>
    ? never
    : TrimStart<Tag> extends ''
      ? never
      : IsLiteral<Tag & string> extends true
        ? 'malformed'
        : never

type TraitsOf<Name, Tag, Embedded, KeyTag, KeyValue, Given> =
  | Extract<Embedded, 'embedded'>
  | (Name extends Uncapitalize<Name & string> ? 'unexported' : never)
  | (Given extends '' | BadName ? 'untagged' : never)
  | ([KeyTag, KeyValue] extends ['json', `${string},string` | Holding<',string,'>] ? 'quoted' : never)
  | Malformed<Tag>

type RulesIn<Tag, Reader extends TagReader> = string extends Reader['tagName']
  ? Read<Reader, string>
  : Read<Reader, TagValue<Tag, Reader['tagName']> & string>

type AnyField<
  Name,
  Type,
  Tag,
  Embedded,
  KeyTag extends string,
  Reader extends TagReader,
  KeyValue = TagValue<Tag, KeyTag>,
  Given = Before<KeyValue, ','>,
> = Field<
  Type,
  (KeyValue extends '-' ? never : Given extends '' | BadName ? Name : Given) & string,
  RulesIn<Tag, Reader>,
  TraitsOf<Name, Tag, Embedded, KeyTag, KeyValue, Given>
>

/** The rules in what follows the key's pair. Many fields share that, and it is mostly one pair without escapes. */
type RulesAfterKey<
  Rest,
  Reader extends TagReader,
> = Rest extends ` ${Reader['tagName']}:"${infer Rules}"${infer More}`
  ? More | (Rules & Holding<'\\'>) extends ''
    ? Read<Reader, Rules>
    : RulesIn<Rest, Reader>
  : Rest extends ''
    ? Read<Reader, ''>
    : RulesIn<Rest, Reader>

type NoBareKey = '' | '-' | Holding<"'" | '\\' | '`' | ','>

type NoKeyBeforeOptions = '' | '-' | `,${string}` | BadName | Holding<',s'>

/** The key that a value up to the first quote gives, or `false` if it needs the full reading. */
type UsualKey<Value> = Value extends NoBareKey
  ? Value extends NoKeyBeforeOptions
    ? false
    : Before<Value, ','>
  : Value

/** Nearly every field is `Name: [type, 'json:"name" ...']`, which takes a fraction of the work. */
type FieldOf<
  Name extends string,
  Spec,
  Types,
  KeyTag extends string,
  Reader extends TagReader,
> = Spec extends [infer Text, `${KeyTag}:"${infer Value}"${infer Rest}`]
  ? false extends UsualKey<Value> | (Name extends Uncapitalize<Name> ? false : never)
    ? AnyField<Name, Parse<Text, Types>, Spec[1], undefined, KeyTag, Reader>
    : Field<Parse<Text, Types>, UsualKey<Value> & string, RulesAfterKey<Rest, Reader>, never>
  : Spec extends readonly [infer Text, (infer Tag)?, (infer Embedded)?]
    ? AnyField<Name, Parse<Text, Types>, Tag extends string ? Tag : '', Embedded, KeyTag, Reader>
    : never

/** The fields of a struct, each as a `Field`. */
export type ReadFields<Fields, Types, KeyTag extends string, Reader extends TagReader> = {
  -readonly [Name in keyof Fields]: FieldOf<Name & string, Fields[Name], Types, KeyTag, Reader>
}

interface Reading {
  readonly effect: unknown
  readonly mistakes: unknown
  readonly paths: unknown
}

/** As a constraint it allows `F['type']`, which costs far less than a condition or a `keyof` would. */
export type SomeField = Field<unknown, string, Reading, unknown>

export type FieldTable = { readonly [name: string]: SomeField }
