import type { Schema } from '../../../src/core/types.js'
import type { Deferred, DefinitionOf, Parse, Pointee, Pointer, Struct } from './go-type.js'
import type { Effect, Read, RulesIn, TagReader, Unjudged } from './reader.js'
import type { Indirect } from './values.js'
import type { Before, Known, TagValue } from './text.js'

/** A part of a field's `[Go type, struct tag, 'embedded']`. */
export type Part<Spec, Index extends '0' | '1' | '2'> = Spec extends unknown
  ? Index extends keyof Spec
    ? Spec[Index]
    : undefined
  : never

export type IsExported<Name> = Name extends Uncapitalize<Name & string> ? false : true

/** The name in the value of a json tag, or `''` if it gives none that Go takes. */
type GivenName<Value> =
  Before<Value, ','> extends infer Name extends string
    ? Name extends `${string}${"'" | '"' | '\\' | '`'}${string}`
      ? ''
      : Known<Name>
    : never

type KeyFrom<Name, Value, Given = GivenName<Value>> = Value extends '-'
  ? never
  : Given extends ''
    ? Name
    : Given

/** The key that a field claims: `never` for none, and `string` if the compiler cannot tell. */
export type KeyOf<Name, Tag, KeyTag extends string> =
  IsExported<Name> extends true ? KeyFrom<Name, TagValue<Tag, KeyTag>> & string : never

/** Whether the json tag has the option `string`. */
export type IsQuoted<Tag, KeyTag> = [Tag, KeyTag] extends [`${string},string${string}`, 'json']
  ? TagValue<Tag, 'json'> extends `${string},string` | `${string},string,${string}`
    ? true
    : false
  : false

/** The effect of a field's tag. A `Reader` of `undefined` runs no rules. */
export type EffectIn<Tag, Reader> = Reader extends TagReader
  ? Read<Reader, RulesIn<Tag, Reader>>['effect'] extends infer E extends Effect
    ? E
    : Unjudged
  : Unjudged

/** A field that claims a key, in a struct or in one that it embeds. */
export interface Claim<
  Key = string,
  Rank = unknown,
  Path = unknown,
  Type = unknown,
  Tag = unknown,
  Reader = unknown,
  Optional = unknown,
> {
  readonly key: Key
  /** A tuple whose length is twice the depth, plus one if no tag gave the key. The shortest wins. */
  readonly rank: Rank
  /** The Go names that lead to it, which tell two like fields apart. */
  readonly path: Path
  readonly type: Type
  readonly tag: Tag
  readonly reader: Reader
  /** It is behind an embedded pointer. */
  readonly optional: Optional
}

/** Where the fields of an embedded struct stand. */
interface Place<
  Rank extends unknown[] = unknown[],
  Path extends string = string,
  Reader = unknown,
  Optional = unknown,
> {
  readonly rank: Rank
  readonly path: Path
  readonly reader: Reader
  readonly optional: Optional
}

/** The definition of the struct behind a type: `undefined` if it is not known, and `never` if there is none. */
type Opened<Type> =
  Type extends Struct<infer S extends Schema>
    ? DefinitionOf<S>
    : Type extends Deferred<() => infer S extends Schema>
      ? DefinitionOf<S>
      : Type extends 'emptyStruct'
        ? { fields: unknown; types: unknown }
        : Type extends 'opaque' | { readonly custom: Schema<object> }
          ? undefined
          : never

type Inside<At extends Place, Name extends string, Type, Skipped> = Place<
  [...At['rank'], 0, 0],
  `${At['path']}${Name}.`,
  (Type extends Pointer<unknown> ? Indirect<Skipped> : Skipped) extends 'nothing' ? At['reader'] : undefined,
  Type extends Pointer<unknown> ? true : At['optional']
>

type OwnClaim<
  Key,
  Name extends string,
  Type,
  Tag,
  KeyTag extends string,
  At extends Place,
> = Key extends string
  ? Claim<
      Key,
      GivenName<TagValue<Tag, KeyTag>> extends '' ? [...At['rank'], 0] : At['rank'],
      `${At['path']}${Name}`,
      string extends Key ? 'opaque' : Type,
      Tag,
      At['reader'],
      At['optional']
    >
  : never

type EmbeddedClaims<
  Name extends string,
  Type,
  Tag,
  KeyTag extends string,
  At extends Place,
  Inner = Opened<Pointee<Type>>,
> = [Inner] extends [never]
  ? OwnClaim<KeyOf<Name, Tag, KeyTag>, Name, Type, Tag, KeyTag, At>
  : KeyFrom<'', TagValue<Tag, KeyTag>> extends infer Key
    ? Key extends ''
      ? Inner extends { fields: infer Fields; types: infer Types }
        ? ClaimsAt<Fields, Types, KeyTag, Inside<At, Name, Type, EffectIn<Tag, At['reader']>['skips']>>
        : OwnClaim<string, Name, Type, Tag, KeyTag, At>
      : OwnClaim<Key, Name, Type, Tag, KeyTag, At>
    : never

type ClaimsOfField<Name extends string, Spec, Types, KeyTag extends string, At extends Place> =
  Part<Spec, '2'> extends 'embedded'
    ? EmbeddedClaims<Name, Parse<Part<Spec, '0'>, Types>, Part<Spec, '1'>, KeyTag, At>
    : OwnClaim<
        KeyOf<Name, Part<Spec, '1'>, KeyTag>,
        Name,
        Parse<Part<Spec, '0'>, Types>,
        Part<Spec, '1'>,
        KeyTag,
        At
      >

type ClaimsAt<Fields, Types, KeyTag extends string, At extends Place> = {
  [Name in keyof Fields & string]: ClaimsOfField<Name, Fields[Name], Types, KeyTag, At>
}[keyof Fields & string]

/** The rivals that rank no worse than a claim. */
type Beating<Rival, Own extends Claim> =
  Rival extends Claim<Own['key'], infer Rank extends unknown[]>
    ? Rival['path'] extends Own['path']
      ? never
      : Own['rank'] extends [...Rank, ...unknown[]]
        ? Rival
        : never
    : never

type Winners<Own, All = Own> = Own extends Claim
  ? string extends Own['key']
    ? Own
    : [Beating<All, Own>] extends [never]
      ? Own
      : never
  : never

/** The claims that get their key, by the rules of encoding/json: the shallowest, then the tagged one, else none. */
export type Slots<Fields, Types, KeyTag extends string, Reader> = Winners<
  ClaimsAt<Fields, Types, KeyTag, Place<[], '', Reader, false>>
>
