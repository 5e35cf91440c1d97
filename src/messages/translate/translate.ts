import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import { shortName } from '../../core/fields/path.js'
import type { Issue } from '../../core/types.js'
import { shortPath } from '../reporters/limits.js'
import { ADDED_CODES, wouldMixLanguages } from './additions.js'
import { checkLocale, checkOverrides } from './check.js'
import { keysOf, pathKeysOf, type Summary } from './keys.js'
import { lookupFor, type Vocabulary } from './placeholders.js'
import { fillerFor, firstOf, type Lookup, own } from './template.js'
import type { Locale, MessageOverrides, MessageTemplate } from './types.js'

/** Gives the same issues with new messages. A list that is not empty stays so in the type. */
export type Translator = <List extends readonly Issue[]>(
  issues: List,
) => List extends ReadonlyNonEmptyArray<Issue> ? ReadonlyNonEmptyArray<Issue> : readonly Issue[]

type Choose = (layer: MessageOverrides) => readonly (MessageTemplate | undefined)[]

/**
 * Words issues in a language, from their codes and params. Later overrides win over earlier ones. The codes `cuid2`,
 * `emoji`, `iban`, `isoDuration`, `nanoid`, `slug` and `templateLiteral` count as your own, since your rules may use them.
 *
 * @throws SchemaError when the locale or an override is malformed.
 */
export function translate(locale: Locale, ...overrides: readonly MessageOverrides[]): Translator {
  checkLocale(locale)
  for (const override of overrides) checkOverrides(override, locale)
  const layers = [locale, ...overrides]
    .reverse()
    .map((layer) => ({ layer, fill: fillerFor(layer.id ?? locale.id) }))
  const longestName = layers
    .flatMap(({ layer }) => Object.keys({ ...layer.fields, ...layer.labels }))
    .reduce((longest, name) => Math.max(longest, name.length), 0)

  /** The first of the chosen templates whose placeholders all have values. */
  const render = (choose: Choose, lookup: Lookup): string | undefined =>
    firstOf(layers, ({ layer, fill }) => firstOf(choose(layer), (template) => fill(template, lookup)))

  const labelFor = (names: readonly (string | undefined)[]): string | undefined =>
    firstOf(names, (name) => firstOf(layers, ({ layer }) => own(layer.labels, name)))

  const words: Vocabulary = {
    term: (key, lookup = () => undefined) => render(({ terms }) => [own(terms, key)], lookup),
    nameOf: (field, label) => labelFor([field, shortName(field), label]) ?? label ?? shortName(field),
    messageOf(rule) {
      const lookup = lookupFor(words, rule)
      return byText(rule, lookup) ?? byCode(rule, lookup) ?? rule.message
    },
  }

  const byText = ({ message }: Summary, lookup: Lookup): string | undefined =>
    render(({ texts }) => [own(texts, message)], lookup)

  function byCode(rule: Summary, lookup: Lookup): string | undefined {
    const { code, params } = rule
    // What an author wrote for one use of a built-in rule outranks that rule's general wording.
    const isReworded = params.custom === true && params.rule !== code && own(locale.messages, code)
    if (isReworded && !ADDED_CODES.includes(code)) return undefined
    const choose: Choose = (layer) =>
      (layer === locale ? isReworded : wouldMixLanguages(layer, locale, rule))
        ? []
        : keysOf(rule, layer !== locale).map((key) => own(layer.messages, key))
    return render(choose, lookup)
  }

  function reword(issue: Issue): Issue {
    const places = pathKeysOf(issue.path, longestName)
    const key = issue.path.findLast((part) => typeof part === 'string')
    const label =
      labelFor(issue.label === undefined ? [...places, key] : [issue.label, ...places]) ?? issue.label
    const ofRule = lookupFor(words, issue)
    let isNamed = false
    const lookup: Lookup = (name) => {
      if (name !== 'label') return name === 'path' ? shortPath(issue.path).join('.') : ofRule(name)
      isNamed = true
      return label ?? (key === undefined ? words.term('value') : shortPath([key]).join())
    }
    const byField: Choose = ({ fields }) =>
      places.flatMap((place) => [...keysOf(issue, true), '*'].map((code) => own(own(fields, place), code)))
    const message =
      render(byField, lookup) ??
      byText(issue, lookup) ??
      render(({ tags }) => [own(tags, issue.tag)], lookup) ??
      byCode(issue, lookup) ??
      issue.message
    const sentence =
      isNamed || issue.params.custom === true
        ? undefined
        : render(
            ({ sentence }) => [sentence],
            (name) => (name === 'message' ? message : lookup(name)),
          )
    return { ...issue, message: sentence ?? message, ...(label !== undefined && { label }) }
  }

  return ((issues: readonly Issue[]) => issues.map(reword)) as unknown as Translator
}
