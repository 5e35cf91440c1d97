import type { Parts, ReplaceAll } from '../../go/types/text.js'

export type Unescaped<Param extends string> = Param extends `${string}0x${string}`
  ? ReplaceAll<ReplaceAll<Param, '0x2C', ','>, '0x7C', '|'>
  : Param

type Split<Text extends string, Found extends string[] = []> = Text extends ''
  ? Found
  : Text extends ` ${infer Rest}`
    ? Split<Rest, Found>
    : Text extends `'${infer Word}'${infer Rest}`
      ? Split<Rest, [...Found, Word]>
      : Text extends `${infer Word} ${infer Rest}`
        ? Split<Rest, [...Found, ReplaceAll<Word, "'", ''>]>
        : [...Found, ReplaceAll<Text, "'", ''>]

/** The words of a param, as a tuple: `a 'b c'` has two. With other white space between them, they are not known. */
export type Words<Param extends string> = Param extends `${string}${'\t' | '\n' | '\f' | '\r'}${string}`
  ? string[]
  : Split<Unescaped<Param>>

/** The same as a union. Most params have neither quotes nor escapes, and are split at far less cost. */
export type AnyWord<Param extends string> = Param extends
  '' | ` ${string}` | `${string} ` | `${string}${'  ' | "'" | '0x' | '\t' | '\n' | '\f' | '\r'}${string}`
  ? Words<Param>[number]
  : Parts<Param, ' '>
