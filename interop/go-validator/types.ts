import type { NamesOf, TableIn, TagKey } from '../go/types/option-tables.js'
import type { WithTypedRules } from '../go/types/options.js'
import type {
  Decoding,
  DecodingWith,
  DefaultDecoding,
  Proves,
  TagReader,
  Unjudged,
} from '../go/types/reader.js'
import type { Before, Parts, ReplaceAll, TrimStart } from '../go/types/text.js'
import type { RuleName } from './rules.js'

/** What the compiler knows of the options of `create`. `string` stands for what it does not know. */
export interface Settings {
  readonly tagName: string
  /** The names of the custom rules. */
  readonly rules: string
  /** The built-in rules that are neither replaced nor removed. */
  readonly builtIns: string
  readonly decoding: Decoding
}

/** The settings before any call of `create`. */
export type DefaultSettings = {
  tagName: 'validate'
  rules: never
  builtIns: RuleName
  decoding: DefaultDecoding
}

type Removed<Rules> = NamesOf<{ [Name in keyof Rules as [Rules[Name]] extends [null] ? Name : never]: 0 }>

/** The settings after `create(More)`. */
export type SettingsWith<Old extends Settings, More, Rules = TableIn<More, 'rules'>> = {
  tagName: TagKey<More, 'tagName', Old, DefaultSettings>
  rules: Exclude<Old['rules'] | NamesOf<Rules>, Removed<Rules>>
  builtIns: Exclude<Old['builtIns'], NamesOf<Rules>>
  decoding: DecodingWith<Old['decoding'], More>
} & {}

type TypedRule = NonNullable<WithTypedRules<object>['rules']>[string]

/** The options of `create`, with rules whose parameters need no annotation. */
export type WithRemovableRules<Options> = Omit<Options, 'rules'> & {
  readonly rules?: Readonly<Record<string, TypedRule | null>>
}

type TrimEnd<Text> = Text extends `${infer Rest} ` ? TrimEnd<Rest> : Text
type Trim<Text> = TrimEnd<TrimStart<Text>>

// A tag is read into a union of these.
type Named<Name> = { name: Name }
type Listed<Word> = { word: Word }

type ListedBy<Name, Word> = Name extends 'in' ? Listed<Word> : never

type Next<Rest, Open, Ends, Found> = Rest extends `${string},${infer After}`
  ? Scan<After, Open, Ends, Found>
  : Found

type ScanParam<Name, Rest, Ends, Found> = Rest extends `'${infer Inside}`
  ? // Where a quoted param ends is left to the run time, if a quote in it is followed by a space.
    Inside extends `${string}' ${string}`
    ? Found | Listed<string>
    : Inside extends `${infer Param}',${infer After}`
      ? Scan<After, never, Ends, Found | ListedBy<Name, Parts<Trim<Param>, ','>>>
      : Inside extends `${infer Param}'`
        ? Found | ListedBy<Name, Parts<Trim<Param>, ','>>
        : Found | Listed<string>
  : Next<Rest, Extract<Name, 'in' | `msg_${string}`>, Ends, Found | ListedBy<Name, Trim<Before<Rest, ','>>>>

/** Mirrors `parseItems`. `Open` is the item whose param may go on, and `Ends` are the words that end it. */
type Scan<Text, Open, Ends, Found, Piece = Before<Text, ','>> = Piece extends `${infer Name}=${string}`
  ? Text extends `${Name}=${infer Rest}`
    ? ScanParam<Trim<Name>, TrimStart<Rest>, Ends, Found | Named<Trim<Name>>>
    : never
  : [Open] extends [never]
    ? Next<Text, never, Ends, Found | Named<Trim<Piece>>>
    : Trim<Piece> extends Ends
      ? string extends Ends
        ? Found | Listed<string>
        : Next<Text, never, Ends, Found | Named<Trim<Piece>>>
      : Next<Text, Open, Ends, Found | ListedBy<Open, Trim<Piece>>>

type WithoutEscapes<Text extends string> = ReplaceAll<ReplaceAll<Text, '\\\\', '_'>, '\\,', '_'>

type Items<
  Text,
  S extends Settings,
  Ends = 'nonzero' | 'notempty' | 'nonnil' | S['rules'],
> = string extends Text
  ? never
  : Text extends '' | '-'
    ? never
    : Text extends `${string}\\${string}`
      ? Scan<WithoutEscapes<Text>, never, Ends, Listed<string>>
      : Scan<Text, never, Ends, never>

type NamesIn<All> = All extends Named<infer Name> ? Name : never
type WordsIn<All> = All extends Listed<infer Word> ? Word : never

type NameMistake<Name, Known> = Name extends Known | 'attr'
  ? never
  : Name extends ''
    ? 'a rule is missing: look for a stray comma'
    : Name extends `msg_${infer Rule}`
      ? Rule extends Known
        ? never
        : `there is no rule '${Rule}' for this message`
      : `unknown rule '${Name & string}'`

/** A word such as `1.5` or `0x10`, which names a number that the compiler would not find in it. */
type Inexact<Word> = Word extends `${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | '-' | '+' | '.'}${string}`
  ? Word extends `${infer Value extends bigint}`
    ? bigint extends Value
      ? Word
      : never
    : Word
  : never

type OneOf<Words, Names> = ['in', Inexact<Words>] extends [Names, never]
  ? [Words] extends [never]
    ? string
    : Words
  : string

type RejectsNil<Names> = [Extract<Names, 'nonzero' | 'notempty' | 'empty'>] extends [never]
  ? [Extract<Names, 'nonnil' | 'in' | 'compare' | 'type'>] extends [never]
    ? 'no'
    : 'pointer'
  : 'always'

/** No rule of its own, and the rules of every struct inside. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an alias could not refer to itself
export interface Walks extends Proves<'no', string, 'nothing', Walks> {}

type EffectOf<
  Text,
  All,
  S extends Settings,
  Inner,
  Names = Extract<NamesIn<All>, S['builtIns']>,
> = '-' extends Text ? Unjudged : Proves<RejectsNil<Names>, OneOf<WordsIn<All>, Names>, 'nothing', Inner>

/** Reads the value of a `validate` tag. `Inner` is its effect on the items of a collection. */
export interface ValidateReader<S extends Settings, Inner = Walks> extends TagReader {
  readonly tagName: S['tagName']
  readonly effect: EffectOf<this['text'], Items<this['text'], S>, S, Inner>
  readonly mistakes: NameMistake<NamesIn<Items<this['text'], S>>, S['builtIns'] | S['rules']>
  readonly paths: never
}
