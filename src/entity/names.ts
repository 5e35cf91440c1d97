// These rules name tables and columns, so they are stored data and must never change. Each stands twice, once for
// values and once for types, which is why they are simple and use no dictionary.

/** `UserProfile` and `HTTPLog` give `user_profile` and `http_log`. */
export const snakeCase = (name: string): string =>
  name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_').toLowerCase()

type IsUpper<C extends string> = C extends Lowercase<C> ? false : true
type IsLower<C extends string> = C extends Uppercase<C> ? false : true

type Gap<Previous extends string, C extends string, Rest extends string> =
  IsUpper<C> extends false
    ? ''
    : Previous extends ''
      ? ''
      : IsUpper<Previous> extends false
        ? '_'
        : Rest extends `${infer Next}${string}`
          ? IsLower<Next> extends true
            ? '_'
            : ''
          : ''

export type SnakeCase<
  Name extends string,
  Previous extends string = '',
  Done extends string = '',
> = Name extends `${infer C}${infer Rest}`
  ? SnakeCase<Rest, C, `${Done}${Gap<Previous, C, Rest>}${Lowercase<C>}`>
  : Done

export const plural = (word: string): string =>
  /(?:[sxz]|[cs]h)$/.test(word) ? `${word}es` : `${word.replace(/(?<![aeiou])y$/, 'ie')}s`

type Plural<Word extends string> = Word extends `${string}${'s' | 'x' | 'z' | 'ch' | 'sh'}`
  ? `${Word}es`
  : Word extends `${string}${'a' | 'e' | 'i' | 'o' | 'u'}y`
    ? `${Word}s`
    : Word extends `${infer Stem}y`
      ? `${Stem}ies`
      : `${Word}s`

export const singular = (word: string): string => word.replace(/ies$/, 'y').replace(/(?<!s)s$/, '')

export type Singular<Word extends string> = Word extends `${infer Stem}ies`
  ? `${Stem}y`
  : Word extends `${string}ss`
    ? Word
    : Word extends `${infer Stem}s`
      ? Stem
      : Word

export const tableName = (entity: string): string => plural(snakeCase(entity))

/** The table of an entity that names none. */
export type TableName<Entity extends string> = string extends Entity ? string : Plural<SnakeCase<Entity>>
