import type { Locale } from '../translate/types.js'
import { ar } from './ar.js'
import { de } from './de.js'
import { en } from './en.js'
import { es } from './es.js'
import { fa } from './fa.js'
import { fr } from './fr.js'
import { hi } from './hi.js'
import { id } from './id.js'
import { it } from './it.js'
import { ja } from './ja.js'
import { ko } from './ko.js'
import { lv } from './lv.js'
import { nl } from './nl.js'
import { pl } from './pl.js'
import { pt } from './pt.js'
import { ptBR } from './pt-BR.js'
import { ru } from './ru.js'
import { sv } from './sv.js'
import { th } from './th.js'
import { tr } from './tr.js'
import { uk } from './uk.js'
import { vi } from './vi.js'
import { zh } from './zh.js'
import { zhTW } from './zh-TW.js'

/** Every locale, for the command line. Not an entry point: an application imports only those that it needs. */
// prettier-ignore
export const locales: readonly Locale[] = [
  ar, de, en, es, fa, fr, hi, id, it, ja, ko, lv, nl, pl, pt, ptBR, ru, sv, th, tr, uk, vi, zh, zhTW,
]

/** A script that is named outranks the one that is usual in the region. */
const isTraditional = (subtags: readonly string[]): boolean =>
  !subtags.includes('hans') && subtags.some((subtag) => ['hant', 'tw', 'hk', 'mo'].includes(subtag))

/** The nearest locale to a language tag, however it is spelt: `de-AT`, `zh-Hant`, `pt_BR.UTF-8`, `it_IT@euro`. */
export function findLocale(tag: string): Locale | undefined {
  const [language, ...subtags] = tag.toLowerCase().split(/[-_.@]/)
  if (language === 'zh' && isTraditional(subtags)) return zhTW
  if (language === 'pt' && subtags.includes('br')) return ptBR
  return locales.find((locale) => locale.id === language)
}
