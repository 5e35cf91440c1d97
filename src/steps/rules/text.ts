import { format } from '../../define/rule.js'
import { SchemaError } from '../../core/schema-error.js'
import { escapeRegExp, show } from '../../core/show.js'
import type { MessageOrIndex, Rule } from '../../core/types.js'

/** Matches a regular expression. The flags `g` and `y` are dropped, since they make a test depend on the last. */
export function pattern(regExp: RegExp, message?: MessageOrIndex): Rule<string> {
  if (!(regExp instanceof RegExp)) throw new SchemaError('pattern needs a RegExp')
  const { source } = regExp
  const flags = regExp.flags.replace(/[gy]/g, '')
  const stateless = new RegExp(source, flags)
  return format({
    code: 'pattern',
    params: { pattern: source, ...(flags && { flags }) },
    message: `must match /${source}/${flags}`,
    args: [stateless],
    keywords: /[imsv]/.test(flags) ? undefined : { pattern: source },
    test: (text) => stateless.test(text),
    custom: message,
  })
}

type Search = (part: string) => { readonly source: string; readonly finds: (text: string) => boolean }

const anywhere: Search = (part) => ({ source: escapeRegExp(part), finds: (text) => text.includes(part) })
const atStart: Search = (part) => ({
  source: `^${escapeRegExp(part)}`,
  finds: (text) => text.startsWith(part),
})
const atEnd: Search = (part) => ({ source: `${escapeRegExp(part)}$`, finds: (text) => text.endsWith(part) })
const anyCharacter: Search = (part) => {
  const source = `[${part.replace(/[\\\]^-]/g, '\\$&')}]`
  const characters = new RegExp(source, 'u')
  return { source, finds: (text) => characters.test(text) }
}

function textRule(
  code: string,
  phrase: string,
  part: string,
  search: Search,
  custom?: MessageOrIndex,
): Rule<string> {
  if (typeof part !== 'string') throw new SchemaError(`${code} needs a string`)
  const { source, finds } = search(part)
  const isNegated = phrase.startsWith('not')
  return format({
    code,
    params: { text: part },
    message: `must ${phrase} ${show(part)}`,
    custom,
    args: [part],
    keywords: isNegated ? { not: { type: 'string', pattern: source } } : { pattern: source },
    test: isNegated ? (text) => !finds(text) : finds,
  })
}

/** Contains this text. */
export const contains = (text: string, message?: MessageOrIndex): Rule<string> =>
  textRule('contains', 'contain', text, anywhere, message)

/** Does not contain this text. To demand an empty value, see `excluded`. */
export const excludes = (text: string, message?: MessageOrIndex): Rule<string> =>
  textRule('excludes', 'not contain', text, anywhere, message)

/** Contains at least one of these characters. */
export const containsAny = (characters: string, message?: MessageOrIndex): Rule<string> =>
  textRule('containsAny', 'contain one of the characters', characters, anyCharacter, message)

/** Contains none of these characters. */
export const excludesAll = (characters: string, message?: MessageOrIndex): Rule<string> =>
  textRule('excludesAll', 'not contain any of the characters', characters, anyCharacter, message)

/** Starts with this text. */
export const startsWith = (text: string, message?: MessageOrIndex): Rule<string> =>
  textRule('startsWith', 'start with', text, atStart, message)

/** Does not start with this text. */
export const startsNotWith = (text: string, message?: MessageOrIndex): Rule<string> =>
  textRule('startsNotWith', 'not start with', text, atStart, message)

/** Ends with this text. */
export const endsWith = (text: string, message?: MessageOrIndex): Rule<string> =>
  textRule('endsWith', 'end with', text, atEnd, message)

/** Does not end with this text. */
export const endsNotWith = (text: string, message?: MessageOrIndex): Rule<string> =>
  textRule('endsNotWith', 'not end with', text, atEnd, message)
