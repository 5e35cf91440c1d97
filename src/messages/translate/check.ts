import { SchemaError } from '../../core/schema-error.js'
import { didYouMean } from '../../core/suggest.js'
import { isDictionary } from '../../core/value-type.js'
import { ADDED_CODES } from './additions.js'
import { own, placeholdersOf } from './template.js'
import type { Locale, MessageTemplate, Templates } from './types.js'

type Place = readonly string[]

const PLURALS = ['zero', 'one', 'two', 'few', 'many', 'other']
const EVERYWHERE = ['label', 'path']

/** The params that a message may use, although the locales' own messages do not. */
const UNSHOWN: Readonly<Record<string, readonly string[]>> = {
  type: ['values', 'min', 'max', 'format', 'length', 'name'],
  eq: ['eq'],
  ne: ['ne'],
  byType: ['types'],
  maxDepth: ['maxDepth'],
  customRule: ['param'],
  taken: ['fields'],
  notFound: ['entity'],
  inUse: ['entity'],
}

function refuse([section = 'the overrides', ...keys]: Place, problem: string): never {
  throw new SchemaError(
    `translate: ${section}${keys.map((key) => `[${JSON.stringify(key)}]`).join('')} ${problem}`,
  )
}

function requireText(value: unknown, place: Place): string {
  return typeof value === 'string' ? value : refuse(place, 'must be a string')
}

function requireKnown(word: string, known: readonly string[], place: Place, problem: string): void {
  if (!known.includes(word)) refuse(place, problem + didYouMean(word, known))
}

function forEntries(
  table: unknown,
  place: Place,
  visit: (value: unknown, place: Place, key: string) => void,
): void {
  if (!isDictionary(table)) refuse(place, 'must be an object')
  for (const [key, value] of Object.entries(table))
    if (value !== undefined) visit(value, [...place, key], key)
}

/** Without `allowed`, any placeholder passes. */
function checkTemplate(template: unknown, place: Place, allowed?: readonly string[]): void {
  if (typeof template !== 'string') {
    if (!isDictionary(template) || !('other' in template)) {
      refuse(place, 'must be a string, or an object of plural forms that has "other"')
    }
    for (const [category, text] of Object.entries(template)) {
      requireKnown(category, PLURALS, [...place, category], 'is not a plural category')
      requireText(text, [...place, category])
    }
  }
  for (const name of allowed ? placeholdersOf(template as MessageTemplate) : []) {
    if (allowed!.includes(name)) continue
    const choices = [...new Set(allowed)].map((choice) => `{${choice}}`)
    const hint =
      choices.length > 12 ? didYouMean(name, allowed!) : `; it may use ${choices.join(', ') || 'none'}`
    refuse(place, `has the unknown placeholder {${name}}${hint}`)
  }
}

function checkLanguage(id: unknown, place: Place): void {
  const text = requireText(id, place)
  try {
    Intl.getCanonicalLocales(text)
  } catch {
    refuse(place, `must be a language tag such as "pt-BR", not ${JSON.stringify(text)}`)
  }
}

export function checkLocale(locale: unknown): void {
  if (!isDictionary(locale) || !isDictionary(locale.messages) || !isDictionary(locale.terms)) {
    refuse(
      ['the first argument'],
      'must be a locale, such as en from "tagpipe/locales/en"; overrides come after it',
    )
  }
  checkLanguage(locale.id, ['id'])
}

const codeOf = (key: string): string => key.split('.')[0]!

function placeholdersFor(code: string, messages: Templates): string[] {
  const shown = Object.keys(messages).flatMap((key) =>
    codeOf(key) === code ? placeholdersOf(messages[key]!) : [],
  )
  return [
    ...shown,
    ...(shown.includes('limit') ? [code] : []),
    ...(shown.includes('condition') ? ['fields'] : []),
    ...(own(UNSHOWN, code) ?? []),
    ...EVERYWHERE,
  ]
}

export function checkOverrides(overrides: unknown, { messages, terms }: Locale): void {
  const types = Object.keys(terms).filter((key) => /^type\.\w+$/.test(key))
  const keys = [...Object.keys(messages), ...types, 'type.missing']
  let ofAnyCode: string[] | undefined

  function checkGeneral(template: unknown, place: Place): void {
    ofAnyCode ??= [...new Set(keys.map(codeOf))].flatMap((code) => placeholdersFor(code, messages))
    checkTemplate(template, place, ofAnyCode)
  }

  function checkMessage(template: unknown, place: Place, key: string): void {
    if (key === '*' && place[0] === 'fields') return checkGeneral(template, place)
    const code = codeOf(key)
    // The params of the user's own codes are not known here.
    if (!own(messages, code) || ADDED_CODES.includes(code)) return checkTemplate(template, place)
    requireKnown(key, keys, place, `is not a variant of ${code}`)
    checkTemplate(template, place, placeholdersFor(code, messages))
  }

  function checkTerm(template: unknown, place: Place, key: string): void {
    requireKnown(key, Object.keys(terms), place, 'is not a term')
    checkTemplate(template, place, placeholdersOf(terms[key]!))
  }

  const checks: Readonly<Record<string, (value: unknown, place: Place) => void>> = {
    id: checkLanguage,
    messages: (table, place) => forEntries(table, place, checkMessage),
    terms: (table, place) => forEntries(table, place, checkTerm),
    tags: (table, place) => forEntries(table, place, checkGeneral),
    fields: (table, place) => forEntries(table, place, (field, at) => forEntries(field, at, checkMessage)),
    texts: (table, place) => forEntries(table, place, (template, at) => checkTemplate(template, at)),
    labels: (table, place) => forEntries(table, place, requireText),
    sentence: (text, place) => checkTemplate(requireText(text, place), place, ['message', ...EVERYWHERE]),
  }
  forEntries(overrides, [], (value, place, section) => {
    // Room for `$schema` and `$comment`.
    if (section.startsWith('$')) return
    if (own(messages, codeOf(section))) refuse(place, 'is not a section; a code belongs in "messages"')
    requireKnown(section, Object.keys(checks), place, 'is not a section')
    checks[section]!(value, place)
  })
}
