import { formatRules } from '../../interop/go-playground/format-rules.js'
import { between, pick, type Random } from '../formats/random.js'
import { sampleFor } from '../formats/samples.js'
import { chance, outerOf, type Structs, WORDS } from './random-values.js'

export const ALIASES = {
  short: 'min=1,max=2',
  given: 'required',
  few: 'max=2',
  word: 'alpha|numeric',
  maybe: 'omitempty,few',
}

/** Where a tag is drawn. `others` are the paths that it may read, with their types. */
export interface TagDrawing {
  random: Random
  structs: Structs
  others: [path: string, type: string][]
  /** Collects generators of values for the formats that were drawn. */
  samples: (() => unknown)[]
}

// The address rules are left to the format fuzzer, which feeds them only what Go answers without a lookup.
const FORMATS = Object.keys(formatRules).filter((name) => !/^(?:tcp|udp|ip|unix)\d?_addr$/.test(name))
const BOUNDS = ['min', 'max', 'len', 'gt', 'gte', 'lt', 'lte', 'eq', 'ne']
const ON_TEXT =
  'eq ne eq_ignore_case ne_ignore_case contains containsany containsrune excludes excludesall excludesrune startswith endswith startsnotwith endsnotwith'.split(
    ' ',
  )
const ON_FIELDS = ['eq', 'ne', 'gt', 'gte', 'lt', 'lte'].flatMap((name) => [`${name}field`, `${name}csfield`])
const ON_VALUES = ['required_if', 'required_unless', 'excluded_if', 'excluded_unless', 'skip_unless']
const ON_PRESENCE = ['with', 'with_all', 'without', 'without_all'].flatMap((end) => [
  `required_${end}`,
  `excluded_${end}`,
])

const behind = (type: string): string => type.replace(/^\*+/, '')
const escaped = (word: string): string => word.replaceAll(',', '0x2C').replaceAll('|', '0x7C')
const quoted = (word: string): string => (word === '' || word.includes(' ') ? `'${word}'` : escaped(word))
const upTo = <A>(random: Random, most: number, make: () => A): A[] =>
  Array.from({ length: between(random, 1, most) }, make)

function sortOf(declared: string): string {
  const type = behind(declared)
  if (outerOf(type).form !== 'name' || type === 'json.RawMessage') return 'collection'
  if (/^(?:u?int\d*|byte|rune|sql.NullInt64)$/.test(type)) return 'int'
  if (/^(?:string|json.Number|sql.NullString)$/.test(type)) return 'string'
  return /^(?:float\d+|bool|any|time\.\w+)$/.test(type) ? type.replace(/\d+/, '') : 'struct'
}

function numberFor(sort: string, random: Random): string {
  if (sort === 'float')
    return pick(random, ['0', '1', '0.1', '1.5', '2.5', '-1', '1e0', '16777216', '0x1p1', 'inf', 'nan'])
  if (sort === 'time.Duration') return pick(random, ['0', '5', '1s', '1m', '1.5s', '5ns', '-1h'])
  return chance(random, 0.9)
    ? pick(random, '0112235')
    : pick(random, ['-1', '+2', '0x2', '010', '1_0', '0b11', '9007199254740993'])
}

function format(sort: string, { random, samples }: TagDrawing): string {
  if (chance(random, 0.08)) return pick(random, ['iscolor', 'country_code', 'eu_country_code'])
  const name = pick(
    random,
    FORMATS.filter((tag) => sort === 'any' || formatRules[tag].on.some((type) => type.startsWith(sort))),
  )
  const first = sampleFor(name, random)
  samples.push(() => (first.param === '' ? sampleFor(name, random).value : first.value))
  return first.param === '' || /["\\\n]/.test(first.param) ? name : `${name}=${first.param}`
}

function ownRule(sort: string, drawing: TagDrawing, type: string): string {
  const { random } = drawing
  const bound = () => `${pick(random, BOUNDS)}=${numberFor(sort, random)}`
  const list = (names: string[], words: string[]) =>
    `${pick(random, names)}=${upTo(random, 3, () => quoted(pick(random, words))).join(' ')}`
  // No rune means U+FFFD, which Go finds in a lone surrogate: a listed difference.
  const onText = () => `${pick(random, ON_TEXT)}=${escaped(pick(random, WORDS))}`.replace(/rune=$/, 'rune=a')
  const textList = () => list(['oneof', 'oneofci', 'noneof', 'noneofci'], WORDS)
  const alias = () => pick(random, ['short', 'few', 'few=1', 'maybe', ...(sort === 'string' ? ['word'] : [])])
  const item = drawing.structs.get(behind(outerOf(behind(type)).elem))
  const unique = () => (item?.length && chance(random, 0.6) ? `unique=${pick(random, item)[0]}` : 'unique')
  const choices = {
    string: [
      bound,
      onText,
      textList,
      alias,
      () => format('string', drawing),
      () => format('string', drawing),
    ],
    int: [
      bound,
      bound,
      alias,
      () => list(['oneof', 'noneof'], ['0', '1', '2', '3', '-1', '01']),
      () => format('int', drawing),
      // Its TypeScript twin cannot tell a float that is whole from an integer.
      () => (sortOf(type) === 'int' ? 'even' : 'required'),
    ],
    float: [bound, bound, bound, () => format('float', drawing)],
    'time.Duration': [bound],
    'time.Time': [() => pick(random, ['gt', 'gte', 'lt', 'lte', 'min=1', 'max'])],
    bool: [
      () => `${pick(random, ['eq', 'ne'])}=${pick(random, ['true', 'false', '1', 'F'])}`,
      () => 'boolean',
    ],
    collection: [
      bound,
      bound,
      bound,
      unique,
      unique,
      alias,
      () => (/^\*?(?:\[\]|map)/.test(type) ? 'even' : 'required'),
      () => (/\[\]byte$|Raw/.test(type) ? 'json' : 'min=1'),
    ],
    any: [bound, bound, onText, textList, () => 'unique', () => format('any', drawing)],
    struct: [() => 'required'],
  }
  return pick(random, choices[sort])()
}

function crossRule(type: string, { random, others }: TagDrawing): string {
  const kin = others.filter(([, other]) => sortOf(other) === sortOf(type))
  const [path] = pick(random, kin.length > 0 && chance(random, 0.9) ? kin : others)
  if (sortOf(type) === 'string' && chance(random, 0.25)) {
    return `${pick(random, ['fieldcontains', 'fieldexcludes', 'postcode_iso3166_alpha2_field', 'unique'])}=${path}`
  }
  return `${pick(random, ON_FIELDS)}=${path}`
}

function conditional({ random, others }: TagDrawing): string {
  if (chance(random, 0.5))
    return `${pick(random, ON_PRESENCE)}=${upTo(random, 2, () => pick(random, others)[0]).join(' ')}`
  const pair = (): string => {
    const [path, type] = pick(random, others)
    const sort = sortOf(type)
    if (/^(?:\*|\[\]|map|any)/.test(type) && (chance(random, 0.3) || /struct|Time/.test(sort)))
      return `${path} nil`
    const words =
      sort === 'bool'
        ? ['true', 'false', '1']
        : sort === 'string' || sort === 'any'
          ? WORDS
          : [numberFor(sort.replace('time.Duration', 'int'), random)]
    return `${path} ${quoted(pick(random, words))}`
  }
  return `${pick(random, ON_VALUES)}=${upTo(random, 2, pair).join(' ')}`
}

function rule(type: string, drawing: TagDrawing): string {
  const { random } = drawing
  const roll = random()
  if (roll < 0.15) return pick(random, ['required', 'required', 'required', 'given', 'isdefault', 'isnil'])
  if (roll < 0.32) return conditional(drawing)
  if (roll < 0.47) return crossRule(type, drawing)
  // Now and then a rule for another type, which tagpipe must refuse or judge as Go does.
  return ownRule(roll < 0.48 ? pick(random, ['string', 'int', 'bool']) : sortOf(type), drawing, type)
}

/** The value of a validate tag that mostly suits a Go type. */
export function tagFor(type: string, drawing: TagDrawing): string[] {
  const { random } = drawing
  const items = Array.from({ length: pick(random, [0, 1, 1, 1, 2, 2, 3]) }, () => {
    if (chance(random, 0.17))
      return pick(random, ['omitempty', 'omitempty', 'omitempty', 'omitnil', 'omitzero'])
    if (chance(random, sortOf(type) === 'struct' ? 0.15 : 0.005))
      return pick(random, ['structonly', 'nostructlevel'])
    return chance(random, 0.12) ? upTo(random, 3, () => rule(type, drawing)).join('|') : rule(type, drawing)
  })
  const { form, key, elem } = outerOf(behind(type))
  if (!chance(random, form !== 'name' ? 0.6 : elem === 'any' ? 0.1 : 0)) return items
  const keys = form === 'map' && chance(random, 0.4) ? ['keys', ...tagFor(key!, drawing), 'endkeys'] : []
  return [...items, 'dive', ...keys, ...tagFor(elem, drawing)]
}
