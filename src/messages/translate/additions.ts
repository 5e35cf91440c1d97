import type { Issue } from '../../core/types.js'
import { own, plain } from './template.js'
import type { Locale, MessageOverrides } from './types.js'

// Overrides and locales that users wrote for the first release know nothing of these, and must keep their meaning.

/** A user may have given one of these names to a rule of their own, with params of their own. */
export const ADDED_CODES = ['cuid2', 'emoji', 'iban', 'isoDuration', 'nanoid', 'slug', 'templateLiteral']

/** The general wording of their codes would mislead, so a locale that lacks one leaves it in English. */
export const ADDED_VARIANTS = [
  'isoDateTime.layout',
  'isoTime.layout',
  'unique.repeated',
  'url.schemes',
  'type.entries',
  'type.unbindable',
]

/** Likewise left in English, where any other unknown type is the name of an io-ts codec. */
export const ADDED_TYPES = ['type.duration', 'type.file']

const languageOf = (id: string): string | undefined => id.toLowerCase().split('-')[0]

/** Whether an override in another language would have to put the locale's word for a type into its own sentence. */
export function wouldMixLanguages(
  { id, terms, messages }: MessageOverrides,
  locale: Locale,
  { code, params }: Pick<Issue, 'code' | 'params'>,
): boolean {
  if (code !== 'type' || params.missing || !id || languageOf(id) === languageOf(locale.id)) return false
  const key = `type.${plain(params.expected)}`
  return ADDED_TYPES.includes(key) && !own(terms, key) && !own(messages, key)
}
