import type * as api from '../../go/api-types.js'
import type { WithTypedRules } from '../../go/types/options.js'
import type { Proves } from '../../go/types/reader.js'
import type { Parts } from '../../go/types/text.js'
import type { builtInAliases } from '../rules.js'
import type { PlaygroundReader } from '../types/reader.js'
import type { DefaultSettings, Settings, SettingsWith } from '../types/vocabulary.js'
import type { RuleSet } from './rule-sets.js'
import type { CreateOptions, LongTail } from './rulebook.js'

export type * from '../../go/api-types.js'
export type { DefaultSettings, SettingsWith } from '../types/vocabulary.js'

type Aliases = typeof builtInAliases

type AliasesOf<Rule> = {
  [Name in keyof Aliases]: [Extract<Parts<Aliases[Name], '|'>, Rule>] extends [never] ? never : Name
}[keyof Aliases]

/** The sentence for each rule and alias of a set that is not among the included. */
type Absent<Included> = {
  [
    Set in Exclude<keyof LongTail, Included> as
      Parts<LongTail[Set], ' '> | AliasesOf<Parts<LongTail[Set], ' '>>
  ]: `needs an import: pass ${Set} to create({ include })`
}

type IncludedBy<Options> = Options extends { readonly include?: readonly RuleSet<infer Name>[] | undefined }
  ? 'include' extends keyof Options
    ? Name
    : never
  : never

/** What the compiler knows of this dialect. `Included` names the sets of rules. */
export interface MiniGrammar<S extends Settings = DefaultSettings, Included = never> extends api.Grammar {
  readonly decoding: S['decoding']
  readonly stepReader: PlaygroundReader<S, Absent<Included>>
  readonly fieldReader: PlaygroundReader<S, Absent<Included>>
  readonly untagged: Proves
  readonly options: WithTypedRules<CreateOptions>
  readonly next: MiniGrammar<SettingsWith<S, this['given']>, Included | IncludedBy<this['given']>>
  readonly fields: this['given']
}

// The shared types, each under this dialect's grammar. `S` is what the compiler knows of the options.

/** The step of a tag. */
export type TagStep<Text extends string = string, S extends Settings = DefaultSettings> = api.TagStepOf<
  MiniGrammar<S>,
  Text
>
/** The type of `tag`. */
export type TagFunction<S extends Settings = DefaultSettings> = api.TagFunctionOf<MiniGrammar<S>>
/** The type of `goType`. */
export type GoTypeFunction<S extends Settings = DefaultSettings> = api.GoTypeFunctionOf<MiniGrammar<S>>
/** The type of `struct`. */
export type StructFunction<S extends Settings = DefaultSettings> = api.StructFunctionOf<MiniGrammar<S>>
/** The type of `create`. */
export type CreateFunction<S extends Settings = DefaultSettings> = api.CreateFunctionOf<MiniGrammar<S>>
/** The five functions of the dialect. */
export type Dialect<S extends Settings = DefaultSettings> = api.DialectOf<MiniGrammar<S>>
