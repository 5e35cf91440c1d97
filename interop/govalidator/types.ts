import type { NamesOf, TableIn } from '../go/types/option-tables.js'
import type { WithTypedRules } from '../go/types/options.js'
import type {
  Decoding,
  DecodingWith,
  DefaultDecoding,
  Overridden,
  Proves,
  TagReader,
  Unjudged,
} from '../go/types/reader.js'
import type { Before, Parts, TrimStart } from '../go/types/text.js'
import type { ValidatorName } from './validators.js'

/** What the compiler knows of the options of `create`. */
export interface Settings {
  /** The names of the custom rules. */
  readonly rules: string
  readonly allowsNil: unknown
  readonly decoding: Decoding
}

/** The settings before any call of `create`. */
export type DefaultSettings = { rules: never; allowsNil: false; decoding: DefaultDecoding }

/** The settings after `create(More)`. */
export type SettingsWith<Old extends Settings, More> = {
  rules: Old['rules'] | NamesOf<TableIn<More, 'rules'>> | NamesOf<TableIn<More, 'typeRules'>>
  allowsNil: Overridden<More, 'nilPtrAllowedByRequired', Old['allowsNil']>
  decoding: DecodingWith<Old['decoding'], More>
} & {}

/** The options of `create`, with rules of both kinds whose parameters need no annotation. */
export type WithBothRules<Options> = Omit<WithTypedRules<Options>, 'typeRules'> & {
  readonly typeRules?: NonNullable<WithTypedRules<object>['rules']>
}

type TrimEnd<Text> = Text extends `${infer Rest} ` ? TrimEnd<Rest> : Text

/** The options of a tag as a union, without their messages. */
type OptionsIn<Text> = string extends Text
  ? never
  : Text extends '-'
    ? never
    : Before<TrimEnd<TrimStart<Parts<Text, ','>>>, '~'>

type Mistake<Option, Known> = Option extends `!${infer Rest}`
  ? Mistake<Rest, Known>
  : Option extends '' | 'required' | 'optional'
    ? never
    : Before<Option, '('> extends Known
      ? never
      : `unknown validator '${Before<Option, '('> & string}'`

type Choices<Options, S extends Settings> = 'in' extends S['rules']
  ? string
  : [Extract<Options, `in(${string})`>] extends [never]
    ? string
    : Options extends `in(${infer List})`
      ? Parts<List, '|'>
      : never

/** `1e+06` or `5s` may be how Go prints a number, so only words and plain integers narrow a type. */
type Inexact<Word> = Word extends `${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | '-' | '+'}${string}`
  ? Word extends `${infer Value extends bigint}`
    ? bigint extends Value
      ? Word
      : never
    : Word
  : never

type OneOf<Words> = [Inexact<Words>] extends [never] ? Words : string

type EffectOf<Text, Options, S extends Settings, Words = OneOf<Choices<Options, S>>> = '-' extends Text
  ? Unjudged
  : 'required' extends Options
    ? Proves<true extends S['allowsNil'] ? 'no' : 'pointer', Words>
    : // An empty value passes whatever else the tag says.
      Proves<'no', Words, string extends Words ? 'nothing' : 'anyZero'>

/** Reads the value of a `valid` tag. It claims nothing of the items of a collection, few of which Go judges. */
export interface ValidReader<S extends Settings> extends TagReader {
  readonly tagName: 'valid'
  readonly effect: EffectOf<this['text'], OptionsIn<this['text']>, S>
  readonly mistakes: Mistake<OptionsIn<this['text']>, ValidatorName | S['rules']>
  readonly paths: never
}
