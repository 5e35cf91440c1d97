import type { InputOf, Plain, Schema, TypeOf } from '../../src/core/types.js'
import type { Binder, FormInput, HeadersInput, RequestInput, UploadedFile } from '../../src/go/index.js'
import type { DefinitionOf, Parse, Pointee, Pointer, Struct } from '../go/types/go-type.js'
import type { Decoding, Unjudged } from '../go/types/reader.js'
import type { Before, TagValue } from '../go/types/text.js'
import type { Output } from '../go/types/values.js'

interface Definition {
  fields: unknown
  types: unknown
  decoding: Decoding
}

type TagOf<Spec> = Spec extends readonly [unknown, infer Tag, ...unknown[]] ? Tag : ''

type TypeIn<Spec, Types> = Spec extends readonly [infer Text, ...unknown[]] ? Parse<Text, Types> : never

/** The name that one key of a field's tag gives it. `never` where it has no such key, or `-`. */
type NameIn<Name, Spec, Key extends string, Value = TagValue<TagOf<Spec>, Key>> = Value extends '' | '-'
  ? never
  : string extends Value
    ? never
    : Before<Value, ','> extends ''
      ? Name
      : Before<Value, ','>

/** A field's key in the value of the whole struct. */
type KeyIn<Name, Spec, KeyTag extends string> = [NameIn<Name, Spec, KeyTag>] extends [never]
  ? Name
  : NameIn<Name, Spec, KeyTag>

type TextKey = 'form' | 'query' | 'uri' | 'param' | 'header' | 'params' | 'reqHeader'

type IsUntagged<Spec> = TagValue<TagOf<Spec>, 'json' | TextKey> extends '' ? true : false

type InnerOf<Type> = Pointee<Type> extends Struct<infer S extends Schema> ? DefinitionOf<S> : undefined

/** A field's value: narrowed by its rules where the whole struct has it. */
type ValueOf<
  Name,
  Spec,
  D extends Definition,
  Whole,
  Key = KeyIn<Name, Spec, D['decoding']['keyTag']>,
> = Key extends keyof Whole ? Whole[Key] : Output<TypeIn<Spec, D['types']>, D['decoding'], Unjudged>

type Under<Key, Value> = [Key] extends [never]
  ? unknown
  : undefined extends Value
    ? { [K in Key & string]?: Value }
    : { [K in Key & string]: Value }

/** What one field adds to the value of the part whose tag is `Key`. */
type Share<
  Name,
  Spec,
  D extends Definition,
  Whole,
  Key extends string,
  Type = TypeIn<Spec, D['types']>,
  Inner = InnerOf<Type>,
  Own = NameIn<Name, Spec, Key>,
> =
  Name extends Uncapitalize<Name & string>
    ? unknown
    : [Own, Inner] extends [never, infer Inside extends Definition]
      ? Spec extends readonly [unknown, unknown, 'embedded']
        ? Type extends Pointer<unknown>
          ? Partial<Part<Inside, Whole, Key>>
          : Part<Inside, Whole, Key>
        : keyof Part<Inside, unknown, Key> extends never
          ? unknown
          : { [K in Name & string]?: Part<Inside, unknown, Key> | null }
      : [Key, IsUntagged<Spec>] extends ['json', true]
        ? { [K in Name & string]?: ValueOf<Name, Spec, D, Whole> }
        : Under<Own, ValueOf<Name, Spec, D, Whole>>

/** The intersection of a record's values. */
type Joined<Shares> = { [K in keyof Shares]: (share: Shares[K]) => void }[keyof Shares] extends (
  share: infer All,
) => void
  ? Plain<All>
  : never

type Part<D extends Definition, Whole, Key extends string> = Joined<{
  [Name in keyof D['fields']]: Share<Name, D['fields'][Name], D, Whole, Key>
}>

/** The fields that JSON never fills and another part does, which the struct's own type leaves out. */
type Unhidden<D extends Definition, Keys extends string> = Joined<{
  [Name in keyof D['fields']]: TagValue<TagOf<D['fields'][Name]>, D['decoding']['keyTag']> extends '-'
    ? [NameIn<Name, D['fields'][Name], Keys>] extends [never]
      ? unknown
      : Under<Name, ValueOf<Name, D['fields'][Name], D, unknown>>
    : unknown
}>

type PartOf<S extends Schema, Key extends string> =
  DefinitionOf<S> extends infer D extends Definition ? Part<D, TypeOf<S>, Key> : Record<string, unknown>

/** What `fiber` gives, for `requestParts`. */
export interface FiberBinder<Major extends 2 | 3 = 2 | 3> {
  readonly major: Major
}

type PathKey<B> = B extends 'echo' ? 'param' : B extends FiberBinder<2> ? 'params' : 'uri'

type QueryKey<B> = B extends 'gin' ? 'form' : 'query'

type HeaderKey<B> = B extends FiberBinder<2> ? 'reqHeader' : 'header'

/** To fiber, the fields of a nested struct have names such as `filter.page`. */
type Dotted<Value> = Value extends Date | UploadedFile | Iterable<unknown>
  ? Value
  : Value extends object
    ? Record<string, unknown>
    : Value

type TextOf<S extends Schema, B, Key extends string, Own = PartOf<S, Key>> = B extends FiberBinder
  ? { [K in keyof Own]: Dotted<Own[K]> }
  : Own

/** A form's fields are in the body only where that is written as a form. */
type BodyOf<S extends Schema, B> = B extends 'echo' | FiberBinder
  ? keyof PartOf<S, 'json'> extends never
    ? TextOf<S, B, 'form'>
    : Plain<PartOf<S, 'json'> & Partial<PartOf<S, 'form'>>>
  : Plain<PartOf<S, 'json'> & Partial<PartOf<S, 'form'>>>

type WholeOf<S extends Schema, B> =
  DefinitionOf<S> extends infer D extends Definition
    ? Plain<TypeOf<S> & Unhidden<D, 'form' | HeaderKey<B> | PathKey<B> | QueryKey<B>>>
    : TypeOf<S>

/** What `requestParts` gives. A part that the struct does not have decodes anything to `{}`. */
export interface RequestParts<S extends Schema, B extends Binder | FiberBinder> {
  /** Decodes `{ body, query, path, headers }` to the whole struct, with the service's verdict. */
  readonly request: Schema<WholeOf<S, B>, RequestInput<InputOf<S> | FormInput>>
  readonly body: Schema<BodyOf<S, B>, InputOf<S> | FormInput>
  readonly query: Schema<TextOf<S, B, QueryKey<B>>, FormInput>
  readonly path: Schema<TextOf<S, B, PathKey<B>>, FormInput>
  readonly headers: Schema<TextOf<S, B, HeaderKey<B>>, HeadersInput>
}
