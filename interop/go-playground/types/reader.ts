import type { TagReader } from '../../go/types/reader.js'
import type { Before, Lacks, Parts } from '../../go/types/text.js'
import type { ControlWord } from '../parse.js'
import type { builtInAliases, BuiltInRuleName, everydayRules, SuppliedRuleName } from '../rules.js'
import type { EffectOf } from './effect.js'
import type { OnField, OnPresence, OnValues, OwnName, Settings } from './vocabulary.js'
import type { Unescaped, Words } from './words.js'

type ReadyName = Exclude<BuiltInRuleName, SuppliedRuleName> | keyof typeof builtInAliases

type NameMistake<Name, S extends Settings, Absent> = Name extends
  Exclude<ReadyName, keyof Absent> | OwnName<S>
  ? never
  : Name extends keyof Absent
    ? `the rule '${Name & string}' ${Absent[Name] & string}`
    : Name extends ''
      ? 'a rule is missing: look for a stray comma or |'
      : Name extends '-'
        ? '- skips a field, and must stand alone'
        : Name extends `${string} ${string}`
          ? `Go allows no space in '${Name}'`
          : Name extends ControlWord
            ? `${Name} takes no param, and cannot be one of the alternatives of |`
            : Name extends SuppliedRuleName
              ? `the rule '${Name}' must be supplied: pass it to create({ rules })`
              : `unknown rule '${Name & string}'`

/** The everyday rules that name no field. Whatever their param, they need no second look. */
type Harmless = Exclude<keyof ReturnType<typeof everydayRules> & ReadyName, OnField | OnValues | OnPresence>

type IsHarmless<Name> = Name extends Harmless ? true : false

type UsesInItem<Item> = Item extends `${infer Name}=${infer Param}`
  ? IsHarmless<Name> | Lacks<Param, '|'> extends true
    ? never
    : Parts<Item, '|'>
  : Item extends ControlWord | Harmless
    ? never
    : Parts<Item, '|'>

type UsesIn<Text, Found = never> = Text extends `${infer Item},${infer Rest}`
  ? UsesIn<Rest, Found | UsesInItem<Item>>
  : Found | UsesInItem<Text>

/** Each of a tag's other rules with its param, as a union. */
type Uses<Text> = string extends Text
  ? never
  : Text extends ''
    ? never
    : Text extends '-'
      ? never
      : UsesIn<Text>

type EveryOther<List, Found = never> = List extends [infer Field, unknown, ...infer Rest]
  ? EveryOther<Rest, Found | Field>
  : Found

type Every<List extends string[]> = string extends List[number] ? never : List[number]

type PathsIn<Use, S extends Settings> = Use extends `${infer Name}=${infer Param}`
  ? Name extends S['rules']
    ? never
    : Name extends OnField
      ? Unescaped<Param>
      : Name extends OnValues
        ? EveryOther<Words<Param>>
        : Name extends OnPresence | 'postcode_iso3166_alpha2_field'
          ? Every<Words<Param>>
          : never
  : never

/** Reads the value of a `validate` tag. `Absent` says, of each built-in rule that is not to be had, why. */
export interface PlaygroundReader<S extends Settings, Absent = unknown> extends TagReader {
  readonly tagName: S['tagName']
  readonly effect: EffectOf<this['text'], S>
  readonly mistakes: NameMistake<Before<Uses<this['text']>, '='>, S, Absent>
  readonly paths: PathsIn<Uses<this['text']>, S>
}
