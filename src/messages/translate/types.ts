/**
 * Text with `{placeholders}`, or one such text for each plural category. The category is that of the first
 * placeholder in `other` that stands for a number.
 */
export type MessageTemplate =
  string | ({ readonly other: string } & { readonly [Category in Intl.LDMLPluralRule]?: string })

export type Templates = Readonly<Record<string, MessageTemplate>>

/** Changes to a locale. Plain data, so it can be kept in a JSON file. */
export interface MessageOverrides {
  /** The BCP 47 tag of the language, which chooses plural forms. Default: the locale's. */
  readonly id?: string
  /** By code (`min`), or by code and variant (`min.characters`). */
  readonly messages?: Templates
  /**
   * The words that messages are built of: names of types, conditions, lists. `must`, `mustBe` and `mustNot` are how
   * messages start, which `{options}` shares and `{opposite}` swaps. Leave them empty if the grammar forbids that.
   */
  readonly terms?: Templates
  /** By the Go tag that an issue came from. */
  readonly tags?: Templates
  /** By dotted path (`lines.*.sku`), and then as in `messages`. The key `*` stands for any code. */
  readonly fields?: Readonly<Record<string, Templates>>
  /** By the text of a message that the schema's author wrote. */
  readonly texts?: Templates
  /** Names for people, by label, dotted path or field name, in that order. */
  readonly labels?: Readonly<Record<string, string>>
  /** Puts the field's name into messages: `{label} {message}`. It skips those that use `{label}` themselves. */
  readonly sentence?: string
}

/** The messages of one language. Import one from `tagpipe/locales/<id>`. */
export interface Locale extends MessageOverrides {
  readonly id: string
  readonly messages: Templates
  readonly terms: Templates
}
