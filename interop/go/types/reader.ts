import type { Known } from './text.js'

/** The values that a tag lets past its later rules. `zero` leaves out a zero behind a pointer; `anyZero` does not. */
export type Skips = 'nothing' | 'zero' | 'anyZero' | 'all'

/** What a tag proves about a value that has passed it. */
export interface Effect {
  /** `pointer`: a nil pointer fails, but a nil slice or map may pass. */
  readonly rejectsNil: 'no' | 'pointer' | 'always'
  /** The words that a string or an integer must be one of, or `string`. */
  readonly oneOf: string
  /** The values that escape `oneOf`, the rules inside a struct, and `items`. */
  readonly skips: Skips
  /** The effect on the items of a slice, an array or a map. */
  readonly items: Effect
  /** As a step, it lets an empty value past the steps after it, as `omitEmpty()` does. */
  readonly omits: boolean
}

/** No rule runs, not even those inside a struct. */
export interface Unjudged {
  readonly rejectsNil: 'no'
  readonly oneOf: string
  readonly skips: 'all'
  readonly items: Unjudged
  readonly omits: false
}

/** An `Effect`, spelt out. Without arguments: the rules inside a struct run, and nothing else. */
export interface Proves<
  RejectsNil = 'no',
  OneOf = string,
  Skipped = 'nothing',
  Items = Unjudged,
  Omits = false,
> {
  readonly rejectsNil: RejectsNil
  readonly oneOf: OneOf
  readonly skips: Skipped
  readonly items: Items
  readonly omits: Omits
}

/**
 * A dialect, as a function on types: extend it, and compute the last three members from `this['text']`, the value of
 * a field's tag. That is a literal (`''` for no tag, and maybe `-`), or `string` when the compiler cannot tell.
 */
export interface TagReader {
  readonly tagName: string
  readonly text: unknown
  /** An `Effect`. */
  readonly effect: unknown
  /** A sentence for each mistake, or `never`. */
  readonly mistakes: unknown
  /** The Go paths of the other fields that the rules name, or `never`. */
  readonly paths: unknown
}

/** Applies a reader to the value of a tag. */
export type Read<Reader extends TagReader, Text extends string> = Reader & { readonly text: Known<Text> }

/** How values are decoded. A union stands for an option that the compiler does not know. */
export interface Decoding {
  /** The tag that names the keys. Any but `json` reads text, as from a form. */
  readonly keyTag: string
  /** An `IntegerMode`, or `undefined` for the default. */
  readonly int64: unknown
  readonly int: unknown
}

/** An option after `create(More)`, where it was `Old` before. */
export type Overridden<More, Name, Old> = Name extends keyof More
  ? Required<More>[Name] | (More extends Record<Name, unknown> ? never : Old)
  : Old

/** The decoding before any option. Exported so that a declaration file can name it. */
export type DefaultDecoding = { keyTag: 'json'; int64: undefined; int: undefined }

/** The decoding after the options `keySource`, `int64` and `int` of `create`. */
export type DecodingWith<Old extends Decoding, More> = {
  keyTag: OrElse<Overridden<More, 'keySource', Old['keyTag']>, 'json'>
  int64: Overridden<More, 'int64', Old['int64']>
  int: Overridden<More, 'int', Old['int']>
} & {}

/** `Text` if it is a string, and otherwise `Default`. */
export type OrElse<Text, Default> = Text extends string ? Text : Default
