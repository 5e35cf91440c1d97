import type { Schema, TypeOf } from '../../../src/core/types.js'
import type { UploadedFile } from '../../../src/go/file.js'
import type { Projected } from '../../../src/go/steps.js'
import type { IsLiteral } from './text.js'

// The two signatures differ, so the compiler has no context for a thunk and does not look at its result until a
// field is read. That is what lets `const Node = struct(..., { types: { Node: () => Node } })` go without annotation.
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- any other result type would be compared at once
type Thunk = (() => any) | ((unused?: never) => any)

/** The option `types`. */
export type TypeEntries = Readonly<Record<string, Schema | Thunk | string>>

export type NoTypes = Record<never, never>

declare const definition: unique symbol

/**
 * What the compiler keeps of a `struct`, for the structs that use it. It stands among the schema's reads, which
 * `pipe` passes on.
 */
export interface GoStruct<Output, Fields, Types, Decoding> {
  readonly [definition]: { output: Output; fields: Fields; types: Types; decoding: Decoding }
}

type ProjectedIn<Type> = Type extends Custom<{ '~types': { reads: Projected } }> ? Projected : unknown

/** A schema that `goType` made. In `types`, it stands for its text. */
export interface GoTypeSchema<Output, Input, Text, Types> extends Schema<
  Output,
  Input,
  ProjectedIn<Innermost<Parse<Text, Types>>>
> {
  readonly [definition]: { text: Text; types: Types }
}

type AnyStruct = GoStruct<unknown, unknown, unknown, unknown>

/** The definition of a struct, or `undefined` for any other schema, such as an array of it or a reshaped one. */
export type DefinitionOf<S extends Schema> = S['~types']['reads'] extends infer Reads extends AnyStruct
  ? [TypeOf<S>, Reads[typeof definition]['output']] extends [Reads[typeof definition]['output'], TypeOf<S>]
    ? Reads[typeof definition]
    : undefined
  : undefined

// A parsed Go type is one of the words in `BuiltIn`, `opaque` where the compiler cannot tell, or one of these.

export interface Pointer<Elem> {
  readonly pointer: Elem
}
export interface Collection<Kind, Elem> {
  /** `slice`, `array` or `map`. */
  readonly collection: Kind
  readonly elem: Elem
}
export interface Struct<S> {
  readonly struct: S
}
export interface Deferred<Get> {
  readonly deferred: Get
}
export interface Custom<S> {
  readonly custom: S
}
export interface Unresolved<Name> {
  readonly unresolved: Name
}

interface BuiltIn extends Record<`int${8 | 16 | 32}` | `uint${16 | 32}` | 'rune', 'int32'> {
  string: 'string'
  bool: 'bool'
  int: 'int'
  uint: 'int'
  uint8: 'byte'
  byte: 'byte'
  int64: 'int64'
  uint64: 'int64'
  uintptr: 'int64'
  float32: 'float'
  float64: 'float'
  any: 'any'
  'time.Time': 'time'
  'time.Duration': 'int64'
  'json.Number': 'jsonNumber'
  'json.RawMessage': 'rawMessage'
  'multipart.FileHeader': Custom<Schema<UploadedFile, UploadedFile>>
}

type Entry<Given, Types> = Given extends string
  ? Parse<Given, Types>
  : Given extends () => void
    ? Deferred<Given>
    : Given extends { readonly [definition]: { text: infer Text; types: infer Own } }
      ? Parse<Text, Own>
      : Given extends Schema
        ? DefinitionOf<Given> extends undefined
          ? Custom<Given>
          : Struct<Given>
        : 'opaque'

type Slice<Elem> = Elem extends 'byte' ? 'bytes' : Collection<'slice', Elem>

type MapOf<Key, Elem> = Key extends Unresolved<unknown> ? Key : Collection<'map', Elem>

/** It does not depend on `Types`, so the compiler looks a name up once for all structs. */
type BuiltInOf<Text> = Text extends keyof BuiltIn ? BuiltIn[Text] : false

type Unnamed<Text, Types, Word = BuiltInOf<Text>> = Word extends false ? Composite<Text, Types> : Word

type Composite<Text, Types> = Text extends `*${infer Elem}`
  ? Pointer<Parse<Elem, Types>>
  : Text extends `[${infer Length}]${infer Elem}`
    ? Length extends ''
      ? Slice<Parse<Elem, Types>>
      : Collection<'array', Parse<Elem, Types>>
    : Text extends `map[${infer Key}]${infer Elem}`
      ? MapOf<Parse<Key, Types>, Parse<Elem, Types>>
      : Text extends `interface${string}}`
        ? 'any'
        : Text extends `struct${string}}`
          ? 'emptyStruct'
          : string extends keyof Types
            ? 'opaque'
            : IsLiteral<Text & string> extends true
              ? Unresolved<Text>
              : 'opaque'

/** Reads a Go type such as `map[string][]*Address`. It never calls a thunk. */
export type Parse<Text, Types> = Text extends keyof Types
  ? string extends keyof Types
    ? Unnamed<Text, Types>
    : Entry<Types[Text], Types>
  : Unnamed<Text, Types>

export type Pointee<Type> = Type extends Pointer<infer Elem> ? Pointee<Elem> : Type

/** The type behind all pointers and collections. */
export type Innermost<Type> =
  Type extends Pointer<infer Elem>
    ? Innermost<Elem>
    : Type extends Collection<unknown, infer Elem>
      ? Innermost<Elem>
      : Type

/** The sentence for a name that a parsed type does not know, or `never`. */
export type TypeMistake<Type> = Type extends string
  ? never
  : Innermost<Type> extends Unresolved<infer Name extends string>
    ? `unknown type '${Name}': add it to the option types`
    : never
