import type { Gives, Nil, Omitted, OnceKnown, Schema } from '../../core/types.js'
import type { Brand } from './convert.js'

/** What a filter does to text. The type checker can follow the first three. */
export type TextChange = 'trim' | 'lower' | 'upper' | 'other'

// What String.prototype.trim removes.
// prettier-ignore
type Space =
  | ' ' | '\t' | '\n' | '\v' | '\f' | '\r' | '\u00a0' | '\u1680' | '\u2000' | '\u2001' | '\u2002' | '\u2003' | '\u2004'
  | '\u2005' | '\u2006' | '\u2007' | '\u2008' | '\u2009' | '\u200a' | '\u2028' | '\u2029' | '\u202f' | '\u205f'
  | '\u3000' | '\ufeff'

type Trimmed<T> = T extends `${Space}${infer Rest}`
  ? Trimmed<Rest>
  : T extends `${infer Start}${Space}`
    ? Trimmed<Start>
    : T

type Changed<T extends string, How> = How extends 'trim'
  ? Trimmed<T>
  : How extends 'lower'
    ? Lowercase<T>
    : How extends 'upper'
      ? Uppercase<T>
      : string

/** A literal or an enum's member stays itself if the change does nothing to it. */
type AfterChange<T, How> = T extends string
  ? string extends T
    ? T
    : T extends Brand<infer Name>
      ? T extends infer Bare & Brand<Name>
        ? (Bare extends Brand<Name> ? string : AfterChange<Bare, How>) & Brand<Name>
        : never
      : [Changed<T, How>] extends [`${T}`]
        ? T
        : Changed<T, How>
  : T

/** The type `O` after a filter on text. A step that is stored inside another has no `O` yet, and may give any text. */
export type Tidied<O, How extends TextChange, R = unknown> = OnceKnown<
  O,
  [O] extends [never] ? string : AfterChange<O, How> | (O & Omitted<R>),
  O
>

/** A step that changes text. The type stays, unless it lists values that change: `'us'` becomes `'US'`. */
export type TextFilter<How extends TextChange> = <O, I, R>(
  schema: Schema<O, I, R> & Gives<string | Nil, O>,
) => Schema<Tidied<O, How, R>, I, R>
