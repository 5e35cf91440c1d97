import type { Locale } from '../translate/types.js'
import { en } from './en.js'

/** Every locale, for the command line. Not an entry point: an application imports only those that it needs. */
export const locales: readonly Locale[] = [en]

/** The locale of a language, however it is spelt: `pt`, `pt-BR`, `pt_BR.UTF-8`. */
export function findLocale(id: string): Locale | undefined {
  const [language] = id.toLowerCase().split(/[-_.]/)
  return locales.find((locale) => locale.id === language)
}
