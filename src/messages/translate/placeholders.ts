import type { Params } from '../../core/description.js'
import { isObject } from '../../core/value-type.js'
import { ADDED_TYPES } from './additions.js'
import type { Summary } from './keys.js'
import { type Lookup, own, plain } from './template.js'

/** What the placeholders need of a locale and its overrides. */
export interface Vocabulary {
  readonly term: (key: string, lookup?: Lookup) => string | undefined
  readonly nameOf: (field: string, label: string | undefined) => string
  readonly messageOf: (rule: Summary) => string
}

type Text = string | undefined

const ISO_INSTANT = /^[+-]?\d+-\d\d-\d\dT[\d:]{8}\.\d{3}Z$/

const listIn = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : [])

const isSummary = (value: unknown): value is Summary =>
  isObject(value) &&
  typeof value.code === 'string' &&
  isObject(value.params) &&
  typeof value.message === 'string'

/** Params hold a date as its ISO text, which is shown without quotes. */
const quoted = (value: unknown): Text =>
  typeof value === 'string' && !ISO_INSTANT.test(value) ? JSON.stringify(value) : plain(value)

function joined({ term }: Vocabulary, parts: readonly Text[], joint: string): Text {
  if (parts.includes(undefined)) return undefined
  return parts.length < 2 ? parts[0] : parts.slice(0, -1).join(term('comma')) + term(joint) + parts.at(-1)
}

const fieldName = ({ nameOf }: Vocabulary, field: string, { labels }: Params): string =>
  nameOf(field, isObject(labels) ? plain(own(labels, field)) : undefined)

const fieldNames = (words: Vocabulary, params: Params): string[] =>
  listIn(params.fields).map((field) => fieldName(words, plain(field) ?? '', params))

function expectation(words: Vocabulary, params: unknown): Text {
  if (!isObject(params) || params.reason === 'unbindable') return undefined
  const { expected, options, format, min, max } = params
  if (expected === 'union' && options) {
    return joined(words, [...new Set(listIn(options).map((option) => expectation(words, option)))], 'or')
  }
  const variant = format ? '.format' : max !== undefined ? '.range' : min !== undefined ? '.min' : ''
  const lookup = lookupFor(words, { code: 'type', params, message: '' })
  const key = `type.${plain(expected)}${variant}`
  // An io-ts codec gives its own name, which no locale knows.
  return words.term(key, lookup) ?? (ADDED_TYPES.includes(key) ? undefined : plain(expected))
}

function condition(words: Vocabulary, code: string, params: Params): Text {
  const fields = fieldNames(words, params)
  if (params.values === undefined) {
    const isAll = code.endsWith('All') && fields.length > 1
    const state = code.includes('Without') ? 'empty' : 'given'
    return words.term(`when.${state}${isAll ? '.all' : ''}`, () =>
      joined(words, fields, isAll ? 'and' : 'or'),
    )
  }
  const clauses = fields.map((field, i) => {
    const values = joined(words, listIn(listIn(params.values)[i]).map(quoted), 'or')
    return words.term(values ? 'when.is' : 'when.meets', (name) => (name === 'field' ? field : values))
  })
  return joined(words, clauses, params.match === 'any' ? 'or' : 'when.and')
}

/** `must be a or b`, rather than `must be a or must be b`. */
function alternatives(words: Vocabulary, options: readonly unknown[]): Text {
  if (!options.every(isSummary)) return undefined
  const messages = options.map(words.messageOf)
  const starts = [words.term('mustBe'), words.term('must')]
  const isShared = (start: Text): boolean => !!start && messages.every((text) => text.startsWith(start))
  const start = starts.find(isShared) ?? ''
  const list = joined(
    words,
    messages.map((text) => text.slice(start.length)),
    'or',
  )
  return list && start + list
}

function opposite({ term }: Vocabulary, message: string): Text {
  const [must, mustNot] = [term('must'), term('mustNot')]
  if (!must || !mustNot) return undefined
  if (message.startsWith(mustNot)) return must + message.slice(mustNot.length)
  return message.startsWith(must) ? mustNot + message.slice(must.length) : undefined
}

/** The placeholders of one rule: those that are worked out from its params, and then each param as it is. */
export function lookupFor(words: Vocabulary, { code, params }: Summary): Lookup {
  const { field, rule } = params
  const argument = own(params, code)
  const derived: Readonly<Record<string, () => Text>> = {
    limit: () => (argument === 'now' ? words.term('now') : plain(argument)),
    values: () => joined(words, listIn(params.values ?? [argument]).map(quoted), 'or'),
    text: () => (typeof params.text === 'string' ? JSON.stringify(params.text) : undefined),
    pattern: () =>
      code === 'pattern' && typeof argument === 'string'
        ? `/${argument}/${plain(params.flags) ?? ''}`
        : undefined,
    field: () => (typeof field === 'string' ? fieldName(words, field, params) : undefined),
    schemes: () => (code === 'url' ? joined(words, listIn(params.schemes).map(quoted), 'or') : undefined),
    fields: () => joined(words, fieldNames(words, params), 'and'),
    condition: () => condition(words, code, params),
    expected: () => expectation(words, params),
    inner: () => expectation(words, params.inner),
    options: () => alternatives(words, listIn(params.options)),
    rule: () => (isSummary(rule) ? words.messageOf(rule) : undefined),
    opposite: () => (isSummary(rule) ? opposite(words, words.messageOf(rule)) : undefined),
  }
  // A built-in type's own name is no word for people.
  const asItIs: Lookup = (name) =>
    code === 'type' && name === 'expected' ? undefined : plain(own(params, name))
  return (name) => own(derived, name)?.() ?? asItIs(name)
}
