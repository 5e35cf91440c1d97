import type { Schema } from '../../../src/core/types.js'
import type { Field, ReadFields, SomeField } from './field.js'
import type { Deferred, DefinitionOf, Pointee, Pointer, Struct } from './go-type.js'
import type { Effect, TagReader, Unjudged } from './reader.js'
import type { Indirect } from './values.js'

/** The effect of a field's rules, if the struct's rules run. */
export type EffectIn<Rules extends SomeField['rules'], Judged> = AsEffect<
  Judged extends true ? Rules['effect'] : Unjudged
>

type AsEffect<E> = E extends Effect ? E : Unjudged

/** Where a field stands among embedded structs. */
interface Place<
  Rank extends unknown[] = unknown[],
  Path extends string = string,
  Judged = unknown,
  Optional = unknown,
> {
  /** A tuple whose length is twice the depth, plus one if no tag gave the key. The shortest wins. */
  readonly rank: Rank
  /** The Go names that lead to it, which tell two like fields apart. */
  readonly path: Path
  /** Its rules run. */
  readonly judged: Judged
  /** It is behind an embedded pointer. */
  readonly optional: Optional
}

/** A field that claims a key, in a struct or in one that it embeds. */
export interface Claim<Key extends string = string, F extends Field = Field, At extends Place = Place> {
  readonly key: Key
  readonly field: F
  readonly at: At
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

type Inside<
  At extends Place,
  Name extends string,
  F extends Field,
  E extends Effect = EffectIn<F['rules'], At['judged']>,
> = Place<
  [...At['rank'], 0, 0],
  `${At['path']}${Name}.`,
  (F['type'] extends Pointer<unknown> ? Indirect<E['skips']> : E['skips']) extends 'nothing' ? true : false,
  F['type'] extends Pointer<unknown> ? true : At['optional']
>

type OwnClaim<Name extends string, F extends Field, At extends Place, Key = F['key']> = Key extends string
  ? Claim<
      Key,
      string extends Key ? Field<'opaque', string, TagReader, never> : F,
      Place<
        'untagged' extends F['traits'] ? [...At['rank'], 0] : At['rank'],
        `${At['path']}${Name}`,
        At['judged'],
        At['optional']
      >
    >
  : never

type ExportedClaim<Name extends string, F extends Field, At extends Place> = 'unexported' extends F['traits']
  ? never
  : OwnClaim<Name, F, At>

type EmbeddedClaims<
  Name extends string,
  F extends Field,
  KeyTag extends string,
  Reader extends TagReader,
  At extends Place,
  Inner = Opened<Pointee<F['type']>>,
> = [Inner] extends [never]
  ? ExportedClaim<Name, F, At>
  : 'untagged' extends F['traits']
    ? Inner extends { fields: infer Fields; types: infer Types }
      ? ClaimsAt<ReadFields<Fields, Types, KeyTag, Reader>, KeyTag, Reader, Inside<At, Name, F>>
      : OwnClaim<Name, F, At, string>
    : OwnClaim<Name, F, At>

type ClaimsOf<
  Name extends string,
  F,
  KeyTag extends string,
  Reader extends TagReader,
  At extends Place,
> = F extends Field
  ? 'embedded' extends F['traits']
    ? EmbeddedClaims<Name, F, KeyTag, Reader, At>
    : ExportedClaim<Name, F, At>
  : never

type ClaimsAt<All, KeyTag extends string, Reader extends TagReader, At extends Place> = {
  [Name in keyof All & string]: ClaimsOf<Name, All[Name], KeyTag, Reader, At>
}[keyof All & string]

/** The rivals that rank no worse than a claim. */
type Beating<Rival extends Claim, Own extends Claim> = Rival extends unknown
  ? Rival['key'] extends Own['key']
    ? Rival['at']['path'] extends Own['at']['path']
      ? never
      : Own['at']['rank'] extends [...Rival['at']['rank'], ...unknown[]]
        ? Rival
        : never
    : never
  : never

type Winners<Own extends Claim, Rivals extends Claim = Own> = Own extends unknown
  ? string extends Own['key']
    ? Own
    : [Beating<Rivals, Own>] extends [never]
      ? Own
      : never
  : never

/** The claims that get their key, by the rules of encoding/json: the shallowest, then the tagged one, else none. */
export type Slots<All, KeyTag extends string, Reader extends TagReader, Judged = false> = Winners<
  Extract<ClaimsAt<All, KeyTag, Reader, Place<[], '', Judged, false>>, Claim>
>
