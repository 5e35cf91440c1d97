import type { Message, Rule } from '../../core/types.js'
import { tested } from '../everyday/define.js'
import { LanguageReader } from './language-reader.js'
import {
  areas,
  extlangs,
  isLanguage,
  longLanguages,
  regions,
  scripts,
  variantRanks,
} from './language-subtags.js'
import { utf8Bytes } from './utf8.js'

// RFC 5646, 2.2.8.
const GRANDFATHERED =
  /^(?:art-lojban|cel-gaulish|en-gb-oed|i-(?:ami|bnn|default|enochian|hak|klingon|lux|mingo|navajo|pwn|ta[oy]|tsu)|no-(?:bok|nyn)|sgn-(?:be-fr|be-nl|ch-de)|zh-(?:guoyu|hakka|min|min-nan|xiang))$/

/** Go compares a short tag in an array padded with zeros, into which it puts the low byte of each character. */
function isLegacyTag(tag: string): boolean {
  if (tag.length > 11 || utf8Bytes(tag).length > 11) return false
  const lowBytes = [...tag.replace(/\p{Cs}/gu, '\ufffd')].map((character) =>
    String.fromCharCode((character.codePointAt(0) as number) % 256).padEnd(utf8Bytes(character).length, '\0'),
  )
  const key = lowBytes.join('').replace(/\0+$/, '')
  return GRANDFATHERED.test(key) || key === 'root' || key === 'en-us-posix'
}

function isLooseTag(text: string): boolean {
  const tag = text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase()).replaceAll('_', '-')
  if (isLegacyTag(tag)) return true
  const reader = new LanguageReader(utf8Bytes(tag))
  if (reader.subtag !== 'x') {
    if (reader.subtag.length < 2 || reader.subtag.length > 3) return false
    reader.readLanguage(true)
    if (reader.subtag.length > 1) return reader.valid && reader.overshot && reader.atLast
  }
  // Go ignores whatever the last extension leaves unread.
  while (reader.valid && reader.subtag.length === 1) {
    const mayBeEmpty = reader.overshot
    if (!reader.readExtension() && !mayBeEmpty) return false
  }
  return reader.valid
}

/** Go takes one extension only, and asks just that tidying it leaves its length unchanged. */
function isStrictExtension(text: string): boolean {
  const reader = new LanguageReader(text)
  const hasContent = reader.readExtension()
  const consumed = reader.subtag === '' || (reader.overshot && reader.atLast)
  return hasContent && consumed && reader.intact && reader.growth === 0
}

/** Whether the subtags before any extension are registered, in their order and in their shortest form. */
function isRegistered(head: string): boolean {
  const match =
    /^([a-z]{2,3})((?:-[a-z]{3}\b){0,3})(?:-([a-z]{4})\b)?(?:-([a-z]{2}|\d{3})\b)?(?:-(.+))?$/.exec(head)
  if (!match) return false
  const [, language = '', extended = '', script, region, rest] = match
  const variants = rest?.split('-') ?? []
  // Go asks only that the tag start with the letters of the registered prefix.
  const fits = (extlang: string): boolean =>
    [language, language.slice(0, 2)].some((prefix) => extlangs().has(`${prefix}-${extlang}`))
  return (
    isLanguage(language) &&
    !longLanguages().has(language) &&
    extended.split('-').slice(1).every(fits) &&
    (!script || scripts().has(script)) &&
    (!region || (region.length === 2 ? regions() : areas()).has(region)) &&
    variants.every((variant, at) => variantRanks().has(variant) && variants.indexOf(variant) === at)
  )
}

function isStrictTag(text: string): boolean {
  // Lowering the case by Unicode's simple mapping turns the dotted capital I into ASCII.
  const tag = text.replaceAll('\u0130', 'i').toLowerCase()
  if (GRANDFATHERED.test(tag) || /^x-[a-z\d]{1,8}$/.test(tag)) return true
  if (/[^a-z\d-]|[^-]{9}|--|-$/.test(tag)) return false
  const privateUse = tag.indexOf('-x-')
  const [head = '', ...extensions] = (privateUse < 0 ? tag : tag.slice(0, privateUse)).split(
    /-(?=[^-](?:-|$))/,
    3,
  )
  return isRegistered(head) && extensions.length < 2 && extensions.every(isStrictExtension)
}

/** A tag that Go's `language.Parse` takes: known subtags, with `_` for `-` and ISO codes such as `eng` allowed. */
export function languageTag(message?: Message): Rule<string> {
  return tested('languageTag', 'language tag', isLooseTag, { custom: message })
}

/** A BCP 47 tag in the form of RFC 5646, whose subtags are in the IANA registry. As in Go, it may have one extension. */
export function strictLanguageTag(message?: Message): Rule<string> {
  return tested('strictLanguageTag', 'BCP 47 language tag', isStrictTag, { custom: message })
}
