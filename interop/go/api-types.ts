import type { Either } from 'fp-ts/lib/Either.js'
import type { Schema } from '../../src/index.js'
import type { FieldSpec, StructOptions } from './define.js'
import type { TagError } from './tag-error.js'
import type { CheckedStruct, CheckedType } from './types/checks.js'
import type { NoTypes, TypeEntries } from './types/go-type.js'
import type { Refusing } from './types/mistake.js'
import type { OnlyOptionsOf } from './types/options.js'
import type { Decoding, Effect, Read, TagReader } from './types/reader.js'
import type { Tagged } from './types/step.js'
import type { StructSchema, TypeSchema } from './types/struct.js'

// Every dialect exports all of this, and the functions are interfaces, so that a user's declaration file can name
// what it infers: `export const { tag } = create()`.

export type { GoStruct, GoTypeSchema } from './types/go-type.js'
export type { DecodingWith, DefaultDecoding, OrElse, Proves, Unjudged } from './types/reader.js'
export type { AfterTag, OmitsOf } from './types/step.js'

/** What the compiler knows of a dialect under its options. The last three members are computed from `given`. */
export interface Grammar {
  readonly decoding: Decoding
  /** Reads the text of `tag`. */
  readonly stepReader: TagReader
  /** Reads a field's rules. */
  readonly fieldReader: TagReader
  /** The effect of having no tag. */
  readonly untagged: Effect
  /** The options of `create`, with callbacks whose parameters need no annotation. */
  readonly options: object
  readonly given: unknown
  /** The grammar after `create(given)`. */
  readonly next: unknown
  /** The `given` fields, with the tags that `fieldReader` should see. */
  readonly fields: unknown
  /** What the `given` fields must fit under the dialect's other keys. */
  readonly fieldChecks: unknown
}

type Applied<G extends Grammar, Given> = G & { readonly given: Given }

/** The step of a tag. It narrows the output as `required` and `oneOf` do, and tells `object` which fields it reads. */
export interface TagStepOf<G extends Grammar, Text extends string> {
  <O, I, R>(schema: Schema<O, I, R>): Tagged<O, I, R, Read<G['stepReader'], Text>>
}

/** The type of `tag`. */
export interface TagFunctionOf<G extends Grammar> {
  <Text extends string>(
    text: Text & NoInfer<Refusing<Read<G['stepReader'], Text>['mistakes']>>,
  ): TagStepOf<G, Text>
}

// While the text, the fields or one of the types is a type parameter, these two wait, and keep their names.

/** What `goType` returns. */
export type GoTypeOf<G extends Grammar, Text, Types> = Text | Types[keyof Types] extends unknown
  ? TypeSchema<Text, Types, G['decoding'], G['untagged']>
  : never

/** What `struct` returns. */
export type StructOf<G extends Grammar, Fields, Types> = Fields | Types[keyof Types] extends unknown
  ? StructSchema<Applied<G, Fields>['fields'], Types, G['decoding'], G['fieldReader']>
  : never

/** The type of `goType`. */
export interface GoTypeFunctionOf<G extends Grammar> {
  <Text extends string, const Types extends TypeEntries = NoTypes>(
    text: Text & NoInfer<CheckedType<Text, Types>>,
    options?: { readonly types?: Types },
  ): NoInfer<GoTypeOf<G, Text, Types>>
}

/** A field is then inferred as the mutable tuple that its literal is, which spares the compiler comparing the two. */
type WrittenFields = Readonly<Record<string, [string, string] | FieldSpec>>

/** The type of `struct`. */
export interface StructFunctionOf<G extends Grammar> {
  <const Fields extends WrittenFields, const Types extends TypeEntries = NoTypes>(
    fields: Fields &
      NoInfer<
        CheckedStruct<Fields, Types, G['decoding']['keyTag'], G['fieldReader']> &
          Applied<G, Fields>['fieldChecks']
      >,
    options?: StructOptions<Types>,
  ): NoInfer<StructOf<G, Fields, Types>>
}

/** The type of `create`. */
export interface CreateFunctionOf<G extends Grammar> {
  <const Options extends object = Record<never, never>>(
    options?: Options & G['options'] & NoInfer<OnlyOptionsOf<Options, G['options']>>,
  ): Applied<G, Options>['next'] extends infer Next extends Grammar ? DialectOf<Next> : never
}

/** The five functions of a dialect. */
export interface DialectOf<G extends Grammar> {
  /** A tag as a step. Throws a `SchemaError` for a bad one. */
  readonly tag: TagFunctionOf<G>
  /** `tag` for text that arrives at run time. */
  readonly parseTag: (text: string, goType?: string) => Either<TagError, TagStepOf<G, string>>
  /** The schema of a Go type, as encoding/json decodes it. */
  readonly goType: GoTypeFunctionOf<G>
  /** The object schema of a Go struct. */
  readonly struct: StructFunctionOf<G>
  /** The same five functions under more options. */
  readonly create: CreateFunctionOf<G>
}
