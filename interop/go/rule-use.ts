import type { RuleEntry } from './rule-entry.js'
import type { StructDialect } from './struct-recipe.js'
import type { TagError } from './tag-error.js'

/** One rule in a tag, such as `min=3`. */
export interface RuleUse {
  readonly name: string
  readonly param: string
  readonly hasParam: boolean
  /** Throws the `TagError` for this place. */
  readonly refuse: (reason: string, suggestion?: string) => never
}

/** The words of a param: `oneof=a 'b c'` has two. */
export const wordsOf = (param: string): string[] =>
  (param.match(/'[^']*'|[^\t\n\f\r ]+/g) ?? []).map((word) => word.replaceAll("'", ''))

/** What a tool that reads many structs may add, to go on after a mistake. */
export interface Hooks {
  /** Called for a rule that is not known; the rule then passes everything. */
  readonly onUnknownRule?: ((name: string, error: TagError) => void) | undefined
  /** Called for a rule on a type that it is not meant for, where Go has a verdict; the rule then gives that. */
  readonly onMisfit?: ((error: TagError) => void) | undefined
  /** Called for a rule that the chosen version of the library judges in a way that is not reproduced. */
  readonly onWarning?: ((error: TagError) => void) | undefined
  /** Rules that the Go program registers. They replace built-in ones, and the option `rules` replaces them. */
  readonly entries?: ReadonlyMap<string, RuleEntry> | undefined
  /** Gives an expression of JavaScript's that can stand for one of Go's, if there is one. */
  readonly nativeRegExp?: ((source: string) => RegExp | undefined) | undefined
  readonly onError?: StructDialect['onError']
}
