import type { Either } from 'fp-ts/lib/Either.js'
import type { Rule, Schema } from '../../src/index.js'
import type { FieldSpecs, StructOptions } from '../go/define.js'
import type { TagError } from '../go/tag-error.js'
import type { CheckedStruct, CheckedType } from '../go/types/checks.js'
import type { NoTypes, TypeEntries } from '../go/types/go-type.js'
import type { Refusing } from '../go/types/mistake.js'
import type { OnlyOptionsOf, WithTypedRules } from '../go/types/options.js'
import type { Read } from '../go/types/reader.js'
import type { Tagged } from '../go/types/step.js'
import type { StructSchema, TypeSchema } from '../go/types/struct.js'
import type { CreateOptions } from './options.js'
import type {
  DefaultSettings,
  FilterReader,
  FlagReader,
  Gated,
  Settings,
  SettingsWith,
  ValidatorReader,
  WithTypedFilters,
} from './types.js'

// The functions are interfaces so that a user's declaration file can name them: `export const { tag } = create()`.

export type { GoStruct, GoTypeSchema } from '../go/types/go-type.js'
export type { DefaultDecoding } from '../go/types/reader.js'

type Rules<Text extends string, S extends Settings> = Read<ValidatorReader<S>, Text>

/** The step of a tag. It narrows the output as `required` and `oneOf` do. */
export interface TagStep<Text extends string = string, S extends Settings = DefaultSettings> {
  <O, I, R>(schema: Schema<O, I, R>): Tagged<O, I, R, Rules<Text, S>>
}

/** The type of `tag`. */
export interface TagFunction<S extends Settings = DefaultSettings> {
  <Text extends string>(text: Text & NoInfer<Refusing<Rules<Text, S>['mistakes']>>): TagStep<Text, S>
}

/** The type of `goType`. */
export interface GoTypeFunction<S extends Settings = DefaultSettings> {
  <Text extends string, const Types extends TypeEntries = NoTypes>(
    text: Text & NoInfer<CheckedType<Text, Types>>,
    options?: { readonly types?: Types },
  ): NoInfer<TypeSchema<Text, Types, S['decoding']>>
}

/** The type of `struct`. */
export interface StructFunction<S extends Settings = DefaultSettings> {
  <const Fields extends FieldSpecs, const Types extends TypeEntries = NoTypes>(
    fields: Fields &
      NoInfer<
        CheckedStruct<Fields, Types, 'json', ValidatorReader<S>> &
          CheckedStruct<Fields, Types, 'json', FilterReader<S>> &
          CheckedStruct<Fields, Types, 'json', FlagReader<S>>
      >,
    options?: StructOptions<Types>,
  ): NoInfer<StructSchema<Gated<Fields, S>, Types, S['decoding'], ValidatorReader<S>>>
}

/** The type of `create`. */
export interface CreateFunction<S extends Settings = DefaultSettings> {
  <const Options extends object = Record<never, never>>(
    options?: Options &
      WithTypedFilters<WithTypedRules<CreateOptions>> &
      NoInfer<OnlyOptionsOf<Options, CreateOptions>>,
  ): Dialect<SettingsWith<S, Options>>
}

/** The five functions of a dialect. `S` is what the compiler knows of its options. */
export interface Dialect<S extends Settings = DefaultSettings> {
  /** A tag as a step. Throws a `SchemaError` for a bad one. */
  readonly tag: TagFunction<S>
  /** `tag` for text that arrives at run time. */
  readonly parseTag: (text: string, goType?: string) => Either<TagError, Rule<unknown>>
  /** The schema of a Go type, as encoding/json decodes it. */
  readonly goType: GoTypeFunction<S>
  /** The object schema of a Go struct. */
  readonly struct: StructFunction<S>
  /** The same five functions under more options. */
  readonly create: CreateFunction<S>
}
