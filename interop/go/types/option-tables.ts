import type { OrElse, Overridden } from './reader.js'

/** The table of rules or filters that the options of `create` hold under a name. */
export type TableIn<Options, Name> = Name extends keyof Options
  ? NonNullable<Options[Name]>
  : Record<never, never>

export type NamesOf<Table> = `${keyof Table & (string | number)}`

/** The key of a tag after `create(More)`, where `Old` holds the keys before and `Defaults` those before any option. */
export type TagKey<More, Name extends keyof Old & keyof Defaults, Old, Defaults> = OrElse<
  Overridden<More, Name, Old[Name]>,
  Defaults[Name] & string
>
