/** Whether the compiler knows the text exactly: not `string`, and not a pattern such as `min=${number}`. */
export type IsLiteral<Text extends string> = Record<never, never> extends Record<Text, 1> ? false : true

/** The text if it is known exactly, else `string`. */
export type Known<Text extends string> = IsLiteral<Text> extends true ? Text : string

export type TrimStart<Text> = Text extends ` ${infer Rest}` ? TrimStart<Rest> : Text

/** What stands before the first `Separator`, or all of the text. */
export type Before<Text, Separator extends string> = Text extends `${infer Head}${Separator}${string}`
  ? Head
  : Text

export type Lacks<Text, Part extends string> = Text extends `${string}${Part}${string}` ? false : true

/** The parts of a text, as a union. */
export type Parts<
  Text,
  Separator extends string,
  Found = never,
> = Text extends `${infer Head}${Separator}${infer Rest}`
  ? Parts<Rest, Separator, Found | Head>
  : Found | Text

export type ReplaceAll<
  Text extends string,
  From extends string,
  To extends string,
  Done extends string = '',
> = Text extends `${infer Head}${From}${infer Rest}`
  ? ReplaceAll<Rest, From, To, `${Done}${Head}${To}`>
  : `${Done}${Text}`

/** Reads up to the closing quote: `[value, rest]`. An escape other than `\\` and `\"` leaves the value unknown. */
type Unquote<Text, Done extends string = ''> = Text extends `${infer Head}"${infer Rest}`
  ? Head extends `${infer Plain}\\${infer Escaped}`
    ? `${Escaped}"${Rest}` extends `${infer Char}${infer After}`
      ? Unquote<After, `${Done}${Plain}${Char extends '\\' | '"' ? Char : string}`>
      : never
    : [`${Done}${Head}`, Rest]
  : [string, '']

type Pair<Name, Value, Rest, Key extends string> = Name extends Key | ` ${Key}`
  ? Value
  : Name extends `  ${string}`
    ? Pair<TrimStart<Name>, Value, Rest, Key>
    : TagValue<Rest, Key>

/** The value of one key in a struct tag: `''` if it is absent, and a wide type if the compiler cannot tell. */
export type TagValue<Tag, Key extends string> = Tag extends `${infer Name}:"${infer Value}"${infer Rest}`
  ? Value extends `${string}\\${string}`
    ? Unquote<`${Value}"${Rest}`> extends [infer Whole, infer After]
      ? Pair<Name, Whole, After, Key>
      : never
    : Pair<Name, Value, Rest, Key>
  : TrimStart<Tag> extends '' | undefined
    ? ''
    : string
