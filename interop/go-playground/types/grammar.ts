import type * as api from '../../go/api-types.js'
import type { WithTypedRules } from '../../go/types/options.js'
import type { Proves } from '../../go/types/reader.js'
import type { CreateOptions } from '../dialect.js'
import type { PlaygroundReader } from './reader.js'
import type { DefaultSettings, Settings, SettingsWith } from './vocabulary.js'

export type * from '../../go/api-types.js'
export type { DefaultSettings, SettingsWith } from './vocabulary.js'

/** What the compiler knows of this dialect. */
export interface PlaygroundGrammar<S extends Settings = DefaultSettings> extends api.Grammar {
  readonly decoding: S['decoding']
  readonly stepReader: PlaygroundReader<S>
  readonly fieldReader: PlaygroundReader<S>
  readonly untagged: Proves
  readonly options: WithTypedRules<CreateOptions>
  readonly next: PlaygroundGrammar<SettingsWith<S, this['given']>>
  readonly fields: this['given']
}

// The shared types, each under this dialect's grammar. `S` is what the compiler knows of the options.

/** The step of a tag. */
export type TagStep<Text extends string = string, S extends Settings = DefaultSettings> = api.TagStepOf<
  PlaygroundGrammar<S>,
  Text
>
/** The type of `tag`. */
export type TagFunction<S extends Settings = DefaultSettings> = api.TagFunctionOf<PlaygroundGrammar<S>>
/** The type of `goType`. */
export type GoTypeFunction<S extends Settings = DefaultSettings> = api.GoTypeFunctionOf<PlaygroundGrammar<S>>
/** The type of `struct`. */
export type StructFunction<S extends Settings = DefaultSettings> = api.StructFunctionOf<PlaygroundGrammar<S>>
/** The type of `create`. */
export type CreateFunction<S extends Settings = DefaultSettings> = api.CreateFunctionOf<PlaygroundGrammar<S>>
/** The five functions of the dialect. */
export type Dialect<S extends Settings = DefaultSettings> = api.DialectOf<PlaygroundGrammar<S>>
