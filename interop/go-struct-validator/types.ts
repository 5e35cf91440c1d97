import type { Schema, Scope } from '../../src/index.js'
import type {
  Decoding,
  DecodingWith,
  DefaultDecoding,
  Proves,
  TagReader,
  Unjudged,
} from '../go/types/reader.js'
import type { Before, IsLiteral, Parts, TagValue } from '../go/types/text.js'
import type { NamesOf, TableIn, TagKey } from '../go/types/option-tables.js'
import type { ValidatorName } from './validators.js'

/** What the compiler knows of the options of `create`. `string` stands for what it does not know. */
export interface Settings {
  readonly tagName: string
  readonly filterTag: string
  readonly triggerTag: string
  readonly flagsTag: string
  /** The names of the custom validators. */
  readonly rules: string
  readonly filters: string
  readonly decoding: Decoding
}

/** The settings before any call of `create`. */
export type DefaultSettings = {
  tagName: 'validator'
  filterTag: 'filter'
  triggerTag: 'trigger'
  flagsTag: 'flags'
  rules: never
  filters: never
  decoding: DefaultDecoding
}

/** The settings after `create(More)`. */
export type SettingsWith<Old extends Settings, More> = {
  tagName: TagKey<More, 'tagName', Old, DefaultSettings>
  filterTag: TagKey<More, 'filterTag', Old, DefaultSettings>
  triggerTag: TagKey<More, 'triggerTag', Old, DefaultSettings>
  flagsTag: TagKey<More, 'flagsTag', Old, DefaultSettings>
  rules: Old['rules'] | NamesOf<TableIn<More, 'rules'>>
  filters: Old['filters'] | NamesOf<TableIn<More, 'filters'>>
  decoding: DecodingWith<Old['decoding'], More>
} & {}

/** A method, so that a filter that annotates its value fits too. */
interface Signatures {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- lets `(text) => text.toUpperCase()` compile
  apply(value: any, param: string, scope: Scope): unknown
}

type TypedFilter =
  | Signatures['apply']
  | { readonly apply: Signatures['apply']; readonly onNil?: boolean }
  | { readonly step: (param: string) => (schema: never) => Schema }

/** The options of `create`, with filters whose parameters need no annotation. */
export type WithTypedFilters<Options> = Omit<Options, 'filters'> & {
  readonly filters?: Readonly<Record<string, TypedFilter>>
}

/** Each item of a list, as a union. */
type Uses<Text> = string extends Text ? never : Text extends '' ? never : Parts<Text, '|'>

type UseMistake<Use, Known, Role extends string> = Use extends ''
  ? `a ${Role} is missing: look for a stray |`
  : Use extends ` ${string}` | `${string} `
    ? 'Go allows no space around |'
    : Before<Use, '('> extends Known
      ? Use extends `${string}(${string}`
        ? Use extends `${string})`
          ? never
          : `'${Use}' must end with )`
        : never
      : `unknown ${Role} '${Before<Use, '('> & string}'`

type EnumWords<Use> = Use extends `enum(${infer Words})` ? Parts<Words, ','> : never

type OrAnyText<Words> = [Words] extends [never] ? string : Words

type BuiltInUses<Text, S extends Settings> = Exclude<Uses<Text>, S['rules'] | `${S['rules']}(${string}`>

type EffectOfUses<All, Skips> = Proves<
  [Extract<All, 'required' | 'required()'>] extends [never]
    ? 'no'
    : Skips extends 'nothing'
      ? 'pointer'
      : 'no',
  OrAnyText<EnumWords<All>>,
  Skips
>

/** A text that `Gated` wrote may be `?`, for validators that may not run, or start with `0|`, for `allow_zero`. */
type EffectOf<Text, S extends Settings> = '?' extends Text
  ? Unjudged
  : Text extends `0|${infer Rest}`
    ? EffectOfUses<BuiltInUses<Rest, S>, 'anyZero'>
    : EffectOfUses<BuiltInUses<Text, S>, 'nothing'>

/** Reads the value of a `validator` tag. */
export interface ValidatorReader<S extends Settings> extends TagReader {
  readonly tagName: S['tagName']
  readonly effect: EffectOf<this['text'], S>
  readonly mistakes: UseMistake<Uses<this['text']>, ValidatorName | S['rules'], 'validator'>
  readonly paths: never
}

/** Checks the value of a `filter` tag. */
export interface FilterReader<S extends Settings> extends TagReader {
  readonly tagName: S['filterTag']
  readonly mistakes: UseMistake<Uses<this['text']>, 'trim' | 'null_if_empty' | S['filters'], 'filter'>
  readonly paths: never
}

type FlagMistake<Flag> = Flag extends `${string}allow_zero${string}` | '' | ` ${string}`
  ? never
  : `unknown flag '${Flag & string}'`

/** Checks the value of a `flags` tag. */
export interface FlagReader<S extends Settings> extends TagReader {
  readonly tagName: S['flagsTag']
  readonly mistakes: FlagMistake<Uses<this['text']>>
  readonly paths: never
}

/** Whether a struct tag may have a key. */
type Has<Tag, Key extends string> = string extends Key
  ? true
  : Tag extends `${string}${Key}:"${string}`
    ? true
    : false

/** A filter may undo what the validators proved. */
type Proving<Tag, S extends Settings> =
  Has<Tag, S['filterTag']> extends false ? TagValue<Tag, S['tagName']> & string : ''

type WithText<
  Tag extends string,
  Text extends string,
  S extends Settings,
> = `${S['tagName']}:"${Text}" ${Tag}`

type GatedTag<Tag extends string, S extends Settings> = [
  Has<Tag, S['triggerTag']>,
  TagValue<Tag, S['triggerTag']>,
] extends [false, unknown] | [true, 'all']
  ? Has<Tag, S['flagsTag']> extends true
    ? WithText<Tag, Tag extends `${string}\\${string}` ? '?' : `0|${Proving<Tag, S>}`, S>
    : Has<Tag, S['filterTag']> extends true
      ? WithText<Tag, '', S>
      : Tag
  : WithText<Tag, '?', S>

/**
 * A reader sees one key of a struct tag, but triggers, flags and filters change what the validators prove. So a field
 * that has those gets a first pair, which hides the real one and says what is left.
 */
export type Gated<Fields, S extends Settings> = string extends keyof Fields | S['tagName']
  ? Fields
  : {
      [Name in keyof Fields]: Fields[Name] extends readonly [
        infer Type,
        infer Tag extends string,
        ...infer Rest,
      ]
        ? readonly [Type, IsLiteral<Tag> extends true ? GatedTag<Tag, S> : Tag, ...Rest]
        : Fields[Name]
    }
