import type { Decoding, DecodingWith, DefaultDecoding, OrElse, Overridden } from '../../go/types/reader.js'

/** What the compiler knows of the options of `create`. `string` stands for names that it does not know. */
export interface Settings {
  readonly tagName: string
  /** The names of the custom rules. */
  readonly rules: string
  /** Those of them that may be called for a nil pointer. */
  readonly nilRules: string
  readonly aliases: object
  readonly decoding: Decoding
  /** The option `version` may be set. */
  readonly pinned?: boolean
}

/** The settings before any call of `create`. */
export type DefaultSettings = {
  tagName: 'validate'
  rules: never
  nilRules: never
  aliases: Record<never, never>
  decoding: DefaultDecoding
  pinned: false
}

type Table<Options, Name> = Name extends keyof Options ? NonNullable<Options[Name]> : Record<never, never>

type MayRunOnNil<Rule> = Rule extends unknown ? ('onNil' extends keyof Rule ? Rule['onNil'] : never) : never

type NilRules<Rules> = {
  [Name in keyof Rules]-?: true extends MayRunOnNil<Rules[Name]> ? Name : never
}[keyof Rules]

/** Go lets a name be a number. */
export type Spelt<Name> = `${Name & (string | number)}`

type Merged<Old, More> = {
  [Name in keyof Old | keyof More as Spelt<Name>]: Name extends keyof More
    ? More[Name]
    : Old[Name & keyof Old]
} & {}

/** The settings after `create(More)`. Rules and aliases add up. */
export type SettingsWith<Old extends Settings, More> = {
  tagName: OrElse<Overridden<More, 'tagName', Old['tagName']>, 'validate'>
  rules: Old['rules'] | Spelt<keyof Table<More, 'rules'>>
  nilRules: Old['nilRules'] | Spelt<NilRules<Table<More, 'rules'>>>
  aliases: Merged<Old['aliases'], Table<More, 'aliases'>>
  decoding: DecodingWith<Old['decoding'], More>
  pinned: 'version' extends keyof More ? true : true extends Old['pinned'] ? true : false
} & {}

/** The names whose meaning the user has set. */
export type OwnName<S extends Settings> = S['rules'] | keyof S['aliases']

/** The rules whose param is pairs of a field and a value. */
export type OnValues = `${'required' | 'excluded'}_${'if' | 'unless'}` | 'skip_unless'

/** The rules whose param is a list of fields. */
export type OnPresence = `${'required' | 'excluded'}_${'with' | 'without'}${'' | '_all'}`

/** The rules whose param is one field. */
export type OnField =
  `${'eq' | 'ne' | 'gt' | 'gte' | 'lt' | 'lte'}${'' | 'cs'}field` | `field${'contains' | 'excludes'}`
