import type * as api from '../go/api-types.js'
import type { Proves } from '../go/types/reader.js'
import type { CreateOptions } from './dialect.js'
import type { DefaultSettings, Settings, SettingsWith, ValidReader, WithBothRules } from './types.js'

export type * from '../go/api-types.js'
export type { DefaultSettings, SettingsWith } from './types.js'

/** What the compiler knows of this dialect. */
export interface ValidGrammar<S extends Settings = DefaultSettings> extends api.Grammar {
  readonly decoding: S['decoding']
  readonly stepReader: ValidReader<S>
  readonly fieldReader: ValidReader<S>
  readonly untagged: Proves
  readonly options: WithBothRules<CreateOptions>
  readonly next: ValidGrammar<SettingsWith<S, this['given']>>
  readonly fields: this['given']
}

// The shared types, each under this dialect's grammar. `S` is what the compiler knows of the options.

/** The step of a tag. */
export type TagStep<Text extends string = string, S extends Settings = DefaultSettings> = api.TagStepOf<
  ValidGrammar<S>,
  Text
>
/** The type of `tag`. */
export type TagFunction<S extends Settings = DefaultSettings> = api.TagFunctionOf<ValidGrammar<S>>
/** The type of `goType`. */
export type GoTypeFunction<S extends Settings = DefaultSettings> = api.GoTypeFunctionOf<ValidGrammar<S>>
/** The type of `struct`. */
export type StructFunction<S extends Settings = DefaultSettings> = api.StructFunctionOf<ValidGrammar<S>>
/** The type of `create`. */
export type CreateFunction<S extends Settings = DefaultSettings> = api.CreateFunctionOf<ValidGrammar<S>>
/** The five functions of the dialect. */
export type Dialect<S extends Settings = DefaultSettings> = api.DialectOf<ValidGrammar<S>>
