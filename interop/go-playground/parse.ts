import type { RuleUse } from '../go/rule-use.js'
import { MAX_NESTING, requireText, suggest, TagError } from '../go/tag-error.js'

export const CONTROL_WORDS = [
  'omitempty',
  'omitnil',
  'omitzero',
  'structonly',
  'nostructlevel',
  'dive',
  'keys',
  'endkeys',
] as const

export type ControlWord = (typeof CONTROL_WORDS)[number]

/** What Go's FieldError says when an item fails. */
export interface Reported {
  readonly tag: string
  readonly actualTag: string
  readonly param: string
}

interface BaseItem {
  readonly reported: Reported
  /** What it reports for a nil pointer, which Go rejects before it runs the item. */
  readonly reportedOnNil: Reported
  readonly refuse: RuleUse['refuse']
}

export interface RuleItem extends BaseItem {
  readonly kind: 'rule'
  /** More than one for `a|b`. */
  readonly alternatives: readonly RuleUse[]
}

export interface ControlItem extends BaseItem {
  readonly kind: ControlWord
}

/** What stands between two commas, after aliases are expanded. */
export type Item = RuleItem | ControlItem

/** The names that a tag may use. */
export interface Vocabulary {
  readonly rules: ReadonlyMap<string, unknown>
  readonly aliases: ReadonlyMap<string, string>
  /** Names that are known, but not to be had here, each with the reason. */
  readonly absent: ReadonlyMap<string, string>
  /** Why an alias must stand alone between commas, if it must. */
  readonly aliasesStandAlone?: string | undefined
  /** Called for a name that is not known. Returning lets the tag stand. */
  readonly onUnknown?: ((name: string, error: TagError) => void) | undefined
}

/** Aliases of aliases can double at every level. */
const MAX_ITEMS = 4096

const isControlWord = (word: string): word is ControlWord =>
  (CONTROL_WORDS as readonly string[]).includes(word)

export const spell = ({ name, param, hasParam }: RuleUse): string => (hasParam ? `${name}=${param}` : name)

/** What stands between two bars: one rule, or an alias with what it reports. */
interface Part {
  readonly name: string
  readonly uses: readonly RuleUse[]
  readonly alias?: Reported
}

/** Where an item stands. A mistake inside an alias is reported where the outermost one stands. */
interface Place {
  readonly offset: number
  /** The chain of aliases that led here. */
  readonly within: readonly string[]
}

/** Each part of a text with its place. */
function split(text: string, separator: string, place: Place): [part: string, place: Place][] {
  let { offset } = place
  return text.split(separator).map((part) => {
    const own = place.within.length > 0 ? place : { ...place, offset }
    offset += part.length + 1
    return [part, own]
  })
}

function itemsIn(tag: string, { rules, aliases, absent, aliasesStandAlone, onUnknown }: Vocabulary): Item[] {
  let count = 0

  function errorAt({ offset, within }: Place, reason: string, suggestion?: string): TagError {
    const inside = within.length > 0 ? `in the alias ${within.at(-1)}, ` : ''
    return new TagError(inside + reason, { text: tag, column: offset + 1, suggestion })
  }

  const refuser =
    (place: Place): RuleUse['refuse'] =>
    (reason, suggestion) => {
      throw errorAt(place, reason, suggestion)
    }

  const list = (text: string, start: Place): Item[] =>
    split(text, ',', start).flatMap(([token, place]): Item[] => {
      const refuse = refuser(place)
      if (++count > MAX_ITEMS) refuse(`a tag may hold at most ${MAX_ITEMS} rules`)
      if (aliases.has(token)) return expand(token, place)
      if (!isControlWord(token) || absent.has(token)) return [rule(token, place)]
      const reported = { tag: place.within.at(-1) ?? token, actualTag: '', param: '' }
      return [{ kind: token, reported, reportedOnNil: reported, refuse }]
    })

  function expand(alias: string, { offset, within }: Place): Item[] {
    const refuse = refuser({ offset, within: [] })
    const chain = [...within, alias]
    if (within.includes(alias)) refuse(`the aliases form a cycle: ${chain.join(' -> ')}`)
    if (within.length >= MAX_NESTING) refuse(`aliases may nest at most ${MAX_NESTING} deep`)
    return list(aliases.get(alias)!, { offset, within: chain })
  }

  function unknown(name: string, place: Place): void {
    const refuse = refuser(place)
    const known = [...rules.keys(), ...aliases.keys(), ...CONTROL_WORDS]
    if (name === '') refuse('a rule is missing here')
    if (name === '-') refuse('- skips a field, and must stand alone')
    if (/\s/.test(name)) {
      const tight = name.trim()
      refuse('Go allows no space here', rules.has(tight) ? tight : suggest(tight.split(/\s/)[0]!, known))
    }
    if (isControlWord(name) && !absent.has(name))
      refuse(`${name} takes no param, and cannot be one of the alternatives of |`)
    const error = absent.has(name)
      ? errorAt(place, absent.get(name)!)
      : errorAt(place, `unknown rule ${JSON.stringify(name)}`, suggest(name, known))
    if (!onUnknown) throw error
    onUnknown(name, error)
  }

  function alternative(text: string, place: Place): Part {
    const [name = '', ...rest] = text.split('=')
    const param = rest.join('=').replaceAll('0x2C', ',').replaceAll('0x7C', '|')
    const use: RuleUse = { name, param, hasParam: rest.length > 0, refuse: refuser(place) }
    if (rules.has(name)) return { name, uses: [use] }
    if (!aliases.has(name)) {
      unknown(name, place)
      return { name, uses: [use] }
    }
    if (aliasesStandAlone) use.refuse(aliasesStandAlone)
    const [only, ...more] = expand(name, place)
    if (only?.kind !== 'rule' || more.length > 0 || (use.hasParam && only.alternatives.length > 1)) {
      return use.refuse(`the alias ${name} holds several rules, so it must stand alone between commas`)
    }
    const uses = use.hasParam ? [{ ...only.alternatives[0]!, param }] : only.alternatives
    return { name, uses, alias: only.reported }
  }

  function rule(token: string, place: Place): RuleItem {
    const parts = split(token, '|', place).map(([text, own]) => alternative(text, own))
    const alternatives = parts.flatMap(({ uses }) => uses)
    const [first, last] = [alternatives[0]!, alternatives.at(-1)!]
    const lastPart = parts.at(-1)!
    const outer = place.within.at(-1)
    const inherited = parts.findLast(({ uses }) => uses.length > 1)?.alias?.actualTag ?? ''
    const joined = alternatives.map(spell).join('|')
    const reported: Reported =
      alternatives.length === 1
        ? { tag: outer ?? lastPart.name, actualTag: first.name, param: first.param }
        : lastPart.alias && lastPart.uses.length > 1
          ? lastPart.alias
          : outer || lastPart.alias
            ? { tag: outer ?? lastPart.name, actualTag: outer ? token : inherited, param: last.param }
            : { tag: joined, actualTag: joined, param: last.param }
    // While it parses `a|b`, Go overwrites the name of the first alternative with that of the second.
    const nameOnNil = (parts[0]!.uses.length === 1 && parts[1] ? parts[1] : parts[0]!).name
    const reportedOnNil = { tag: outer ?? nameOnNil, actualTag: first.name, param: first.param }
    return { kind: 'rule', alternatives, reported, reportedOnNil, refuse: refuser(place) }
  }

  return list(tag, { offset: 0, within: [] })
}

function checkOrder(items: readonly Item[]): void {
  let [dives, isInKeys] = [0, false]
  items.forEach((item, i) => {
    if (item.kind === 'dive' && ++dives > MAX_NESTING)
      item.refuse(`dive may nest at most ${MAX_NESTING} deep`)
    if (item.kind === 'keys' && items[i - 1]?.kind !== 'dive') item.refuse('keys must come right after dive')
    if (item.kind === 'keys' && i === items.length - 1) item.refuse('keys needs rules and endkeys after it')
    if (item.kind === 'endkeys' && !isInKeys) item.refuse('endkeys has no keys before it')
    if (item.kind === 'keys' || item.kind === 'endkeys') isInKeys = item.kind === 'keys'
  })
}

/** Reads the value of a `validate` tag. An empty tag has no items; `-`, which skips the field, gives `undefined`. */
export function parseItems(text: string, vocabulary: Vocabulary): Item[] | undefined {
  requireText('tag', text)
  if (text === '-') return undefined
  const items = text === '' ? [] : itemsIn(text, vocabulary)
  checkOrder(items)
  return items
}

/** The items after a `dive`: those for a map's keys, and those for the values. */
export function splitKeys(rest: readonly Item[]): { keys: readonly Item[]; values: readonly Item[] } {
  if (rest[0]?.kind !== 'keys') return { keys: [], values: rest }
  const end = rest.findIndex(({ kind }) => kind === 'endkeys')
  return end < 0
    ? { keys: rest.slice(1), values: [] }
    : { keys: rest.slice(1, end), values: rest.slice(end + 1) }
}

/** What the first item with this tag reports, among those before any `dive`. */
export function reportedFor(items: readonly Item[], tag: string): Reported | undefined {
  const dive = items.findIndex(({ kind }) => kind === 'dive')
  return items.slice(0, dive < 0 ? undefined : dive + 1).find(({ reported }) => reported.tag === tag)
    ?.reported
}
