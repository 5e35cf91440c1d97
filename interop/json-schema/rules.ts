import { contextOf } from '../../src/core/decoder.js'
import type { Def, Keywords, ValueType } from '../../src/core/description.js'
import type { RuleNode } from '../../src/core/nodes.js'
import { afterChange, emptiness, type Refuse } from './emptiness.js'
import { all, any, every, type Formula, not, oneOfValues, says } from './formula.js'
import { formatHint } from './nearest.js'
import { isReadable, type Place, stepGap, supplied, USER_CODE } from './place.js'
import { finalSubject, isTidying, type Sent } from './subject.js'
import { tryDef } from './trial.js'

/** JSON's name for each type that it can hold. */
export const JSON_TYPES: Partial<Record<ValueType, string>> = {
  string: 'string',
  number: 'number',
  boolean: 'boolean',
  array: 'array',
  record: 'object',
}

/** For a value of unknown type, a formula for each type that it may have. */
export function byType(subject: Sent, formulaOf: (narrowed: Sent) => Formula): Formula {
  if (subject.type !== 'unknown') return formulaOf(subject)
  const cases = Object.entries(JSON_TYPES).map(([type, name]) => ({
    name,
    formula: formulaOf({ ...subject, type: type as ValueType }),
  }))
  if (cases.every(({ formula }) => formula === true)) return true
  return any(...cases.map(({ name, formula }) => all(says({ type: name }), formula)))
}

const NUMBER_BOUNDS: Readonly<Record<string, readonly string[]>> = {
  min: ['minimum'],
  gte: ['minimum'],
  max: ['maximum'],
  lte: ['maximum'],
  gt: ['exclusiveMinimum'],
  lt: ['exclusiveMaximum'],
  len: ['minimum', 'maximum'],
}

const SIZE_WORDS: Partial<Record<ValueType, string>> = {
  string: 'Length',
  array: 'Items',
  record: 'Properties',
}

/** The least and the most that a bound allows of a size. */
function sizesOf(code: string, limit: number): readonly [number, number] {
  const least =
    code === 'gt' ? Math.floor(limit) + 1 : ['min', 'gte', 'len'].includes(code) ? Math.ceil(limit) : 0
  const most =
    code === 'lt' ? Math.ceil(limit) - 1 : ['max', 'lte', 'len'].includes(code) ? Math.floor(limit) : Infinity
  return [least, most]
}

export function sized(type: ValueType, least: number, most: number): Formula {
  const word = SIZE_WORDS[type]
  if (!word || most < Math.max(least, 0)) return false
  return says({
    ...(least > 0 && { [`min${word}`]: least }),
    ...(most < Infinity && { [`max${word}`]: most }),
  })
}

/** Text that has at least this many characters once it is trimmed. */
const trimmedTo = (least: number): Formula =>
  least <= 0 || says({ pattern: least === 1 ? '\\S' : `^\\s*\\S[\\s\\S]{${least - 2},}\\S` })

function bound(node: RuleNode, subject: Sent, refuse: Refuse): Formula {
  const [given] = node.args!
  if (typeof given !== 'number' && typeof given !== 'bigint') return refuse('compares dates')
  const limit = Number(given)
  const [least, most] = sizesOf(node.code, limit)
  const change = subject.changes.join()
  if (change === 'goArray') return fixedSize(subject.shape, least, most)
  if (change === 'trim' && subject.type === 'string') {
    return all(trimmedTo(least), most === Infinity || not(trimmedTo(most + 1)))
  }
  if (change !== '') return refuse(afterChange(subject))
  return byType(subject, ({ type }) =>
    type === 'number'
      ? says(Object.fromEntries(NUMBER_BOUNDS[node.code]!.map((keyword) => [keyword, limit])))
      : sized(type, least, most),
  )
}

const fixedSize = (shape: Def & { fixedLength?: number }, least: number, most: number): boolean =>
  shape.fixedLength! >= least && shape.fixedLength! <= most

/** Every character that equals this one without regard to case, as the `i` and `u` flags have it. */
function caseClass(character: string): string {
  const escaped = character.replace(/[\\^$.*+?()[\]{}|]/, '\\$&')
  if (character.toLowerCase() === character.toUpperCase()) return escaped
  const same = new RegExp(escaped, 'giu')
  return `[${casedCharacters().match(same)!.join('')}]`
}

let cased: string | undefined

/** The planes beyond the first two hold no letters with case. */
const casedCharacters = (): string =>
  (cased ??= Array.from({ length: 0x20000 }, (_, point) => String.fromCodePoint(point))
    .filter((character) => character.toLowerCase() !== character.toUpperCase())
    .join(''))

function membership({ args, params }: RuleNode, subject: Sent): Formula {
  if (!params.ignoreCase) {
    const values = args!.filter((value) => !(value instanceof Date))
    return oneOfValues(values.map((value) => (typeof value === 'bigint' ? Number(value) : value)))
  }
  const spellings = args!.map((value) => [...String(value)].map(caseClass).join(''))
  return says({
    ...(subject.type !== 'string' && { type: 'string' }),
    pattern: `^(?:${spellings.join('|')})$`,
  })
}

function uniqueness(node: RuleNode, { shape }: Sent, place: Place, refuse: Refuse): Formula {
  if (node.args?.[0] !== undefined) return refuse('compares items by a key')
  const item = shape.kind === 'array' ? shape.children[0]! : undefined
  const { type, changes, shape: itemShape } = item ? finalSubject(item, place) : ({} as Partial<Sent>)
  const isPlain =
    ['string', 'number', 'boolean'].includes(type!) ||
    ['unknown', 'literal', 'goAny'].includes(itemShape?.kind ?? '')
  if (!item || !isPlain || changes!.length > 0) return refuse('compares items that differ from their JSON')
  // Go reads a null item as the zero value, which then repeats that value.
  const { failed, value } = tryDef(item, null, place)
  const lacks = (member: unknown): Formula => every('items', not(oneOfValues([member])))
  const isZeroed = place.side === 'input' && !failed && value !== null
  return all(says({ uniqueItems: true }), !isZeroed || any(lacks(null), lacks(value)))
}

function isUnicodeSafe(pattern: unknown): boolean {
  try {
    return Boolean(new RegExp(String(pattern ?? ''), 'u'))
  } catch {
    return false
  }
}

function byKeywords({ keywords }: RuleNode, subject: Sent, refuse: Refuse): Formula {
  if (!isUnicodeSafe(keywords!.pattern))
    return refuse('is not valid under the u flag, which JSON Schema implies')
  const type = 'minimum' in keywords! || 'maximum' in keywords! ? 'number' : 'string'
  return all(subject.type !== 'unknown' || says({ type }), says(keywords!))
}

/** Keywords that come near to a rule, for when none are exact. */
function hintOf(node: RuleNode, { changes }: Sent): Keywords | undefined {
  const { code, args } = node
  if (code === 'templateLiteral' && changes.length === 0) return { pattern: args![0] }
  // A number is judged as it is sent. Only text has to be read first.
  const isNumber = /^coerce(?:Number|Int|Bigint)$/.test(changes.join()) && typeof args?.[0] === 'number'
  if (isNumber && Object.hasOwn(NUMBER_BOUNDS, code))
    return Object.fromEntries(NUMBER_BOUNDS[code]!.map((keyword) => [keyword, args![0]]))
  return changes.every(isTidying) ? formatHint(node) : undefined
}

/** What a rule demands of a value that is not nil. */
export function ruleFormula(node: RuleNode, sent: Sent, place: Place): Formula {
  const { code } = node
  // A reader wants the length of the text that it should send, and not that of any padding.
  const isLength = Object.hasOwn(NUMBER_BOUNDS, code) || code === 'required' || code === 'nonZero'
  const subject =
    isLength && isReadable(place) && sent.changes.every(isTidying) ? { ...sent, changes: [] } : sent
  const hint = hintOf(node, subject)
  const refuse: Refuse = (reason) => ({ ...stepGap(place, node, reason), hint })
  const own = supplied(place, code, node.params)
  if (own !== undefined) return subject.changes.length === 0 ? own : refuse(afterChange(subject))
  if (node.keywords && Object.keys(node.keywords).length === 0) return true
  if (node.impure) return refuse(USER_CODE)
  const passes = (value: unknown): boolean => node.test(value, contextOf())
  if (code === 'never') return false
  if (code === 'excluded') return emptiness(subject, passes, place, refuse)
  if (code === 'required' || code === 'nonZero')
    return not(emptiness(subject, (value) => !passes(value), place, refuse))
  if (Object.hasOwn(NUMBER_BOUNDS, code) && node.args) return bound(node, subject, refuse)
  if (subject.changes.length > 0) return refuse(afterChange(subject))
  if (node.keywords) return byKeywords(node, subject, refuse)
  switch (node.args && code) {
    case 'eq':
    case 'oneOf':
      return membership(node, subject)
    case 'ne':
    case 'noneOf':
      return not(membership(node, subject))
    case 'multipleOf':
      return byType(subject, ({ type }) => type === 'number' && says({ multipleOf: Number(node.args![0]) }))
    case 'unique':
      return uniqueness(node, subject, place, refuse)
    default:
      return refuse(code === 'pattern' ? 'has flags' : 'has no keywords')
  }
}
