import type { Locale } from '../translate/types.js'
import { de } from './de.js'
import { en } from './en.js'
import { es } from './es.js'
import { fr } from './fr.js'
import { ja } from './ja.js'
import { pt } from './pt.js'
import { ru } from './ru.js'
import { zh } from './zh.js'

/** Every locale, for the command line. Not an entry point: an application imports only those that it needs. */
export const locales: readonly Locale[] = [de, en, es, fr, ja, pt, ru, zh]

/** The locale of a language, however it is spelt: `pt`, `pt-BR`, `pt_BR.UTF-8`. */
export function findLocale(id: string): Locale | undefined {
  const [language] = id.toLowerCase().split(/[-_.]/)
  return locales.find((locale) => locale.id === language)
}
