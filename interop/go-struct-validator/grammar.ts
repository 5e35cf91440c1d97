import type * as api from '../go/api-types.js'
import type { CheckedStruct } from '../go/types/checks.js'
import type { TypeEntries } from '../go/types/go-type.js'
import type { WithTypedRules } from '../go/types/options.js'
import type { Proves } from '../go/types/reader.js'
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

export type * from '../go/api-types.js'
export type { DefaultSettings, SettingsWith } from './types.js'

/** What the compiler knows of this dialect. */
export interface StructValidatorGrammar<S extends Settings = DefaultSettings> extends api.Grammar {
  readonly decoding: S['decoding']
  readonly stepReader: ValidatorReader<S>
  readonly fieldReader: ValidatorReader<S>
  readonly untagged: Proves
  readonly options: WithTypedFilters<WithTypedRules<CreateOptions>>
  readonly next: StructValidatorGrammar<SettingsWith<S, this['given']>>
  readonly fields: Gated<this['given'], S>
  // Any name may be a type here, since the fields' own check reports those that are not.
  readonly fieldChecks: CheckedStruct<this['given'], TypeEntries, 'json', FilterReader<S>> &
    CheckedStruct<this['given'], TypeEntries, 'json', FlagReader<S>>
}

// The shared types, each under this dialect's grammar. `S` is what the compiler knows of the options.

/** The step of a tag. */
export type TagStep<Text extends string = string, S extends Settings = DefaultSettings> = api.TagStepOf<
  StructValidatorGrammar<S>,
  Text
>
/** The type of `tag`. */
export type TagFunction<S extends Settings = DefaultSettings> = api.TagFunctionOf<StructValidatorGrammar<S>>
/** The type of `goType`. */
export type GoTypeFunction<S extends Settings = DefaultSettings> = api.GoTypeFunctionOf<
  StructValidatorGrammar<S>
>
/** The type of `struct`. */
export type StructFunction<S extends Settings = DefaultSettings> = api.StructFunctionOf<
  StructValidatorGrammar<S>
>
/** The type of `create`. */
export type CreateFunction<S extends Settings = DefaultSettings> = api.CreateFunctionOf<
  StructValidatorGrammar<S>
>
/** The five functions of the dialect. */
export type Dialect<S extends Settings = DefaultSettings> = api.DialectOf<StructValidatorGrammar<S>>
