import { between, pick, type Random } from '../formats/random.js'
import type { Field } from '../go-playground/question.js'
import { chance } from '../go-playground/random-values.js'
import type { Question, Request } from './question.js'

/** For each type: rules, texts that a binder is likely to read, texts that it may not, and JSON values. */
export const TYPES: Record<string, [string[], string[], string[], string[]]> = {
  string: [
    ['required', 'max=1', 'omitempty,len=2'],
    ['', 'a', 'ab', ' a', 'a,b'],
    ['é'],
    ['""', '"a"', '"<b"'],
  ],
  int: [
    ['required', 'min=1', 'max=3'],
    ['', '0', '2', '+5', '-1'],
    [' 3', '\u00853', '\ufeff3', '1.0', 'a'],
    ['0', '2', '7'],
  ],
  uint8: [
    ['required', 'lt=200'],
    ['', '1', '255'],
    ['256', '+1'],
    ['0', '3', '250'],
  ],
  int64: [['gte=0'], ['1', '-2', '9007199254740993'], ['9223372036854775808'], ['4', '9007199254740993']],
  float64: [
    ['required', 'gt=1'],
    ['', '1.5', '.5', '0x1p1'],
    ['1,5', '1e999'],
    ['0', '2.5'],
  ],
  bool: [['required'], ['', 'true', '0', 'T'], ['on'], ['true', 'false']],
  'time.Duration': [['required', 'gte=1s'], ['', '0', '0', '1.5s', '5'], ['1 s'], ['0', '2000000000']],
  'time.Time': [
    ['required'],
    ['2000-01-02T03:04:05Z', '2000-01-02T03:04:05.25+02:00', '2000-01-02', '946684800'],
    ['', '2000-02-30'],
    ['"2001-01-01T00:00:00Z"', '"2001-01-01T01:00:00.123456789-03:30"'],
  ],
}

const TIME_TAGS = {
  gin: [
    '',
    '',
    'time_format:"2006-01-02"',
    'time_format:"unix"',
    'time_format:"2006-01-02" time_location:"Asia/Tokyo"',
  ],
  echo: ['', '', 'format:"date"', 'format:"2006-01-02"', 'format:"date-time"'],
}

const TAGS = {
  gin: ['json', 'form', 'form', 'uri', 'header'],
  echo: ['json', 'query', 'form', 'param', 'header'],
}

interface Leaf {
  name: string
  base: string
  isList: boolean
  tags: string[]
  /** The keys of the JSON objects around it. */
  within: string[]
}

const RELATIONS = ['required_with', 'required_without', 'excluded_with', 'nefield']

function randomField(random: Random, framework: 'gin' | 'echo', leaf: Leaf, siblings: string[]): Field {
  const { name, base, tags } = leaf
  const key = name.toLowerCase()
  const isFile = base === 'multipart.FileHeader'
  const prefix = isFile
    ? pick(random, ['*', '[]*'])
    : pick(random, ['', '', '', '*', '*', '[]', '[]*', '*[]'])
  leaf.isList = prefix.includes('[]') && !(base === 'uint8')
  const type = (base === 'uint8' && prefix.includes('[]') ? '' : prefix) + base
  const hasDefault = framework === 'gin' && !isFile && tags.length === 1 && chance(random, 0.15)
  const pairs = tags.map((tag) => {
    if (tag === 'json') return `json:"${key}${pick(random, ['', '', ',omitempty', ',omitzero'])}"`
    const fallback = hasDefault ? `,default=${pick(random, TYPES[base][1]).replace(',', ';')}` : ''
    return `${tag}:"${tag === 'header' ? 'X-' : 'the_'}${key}${fallback}"`
  })
  // Behind a pointer echo would leave such a field to nothing, and then the merged value lacks it.
  const mayHide = framework === 'gin' || name.startsWith('A')
  if (mayHide && tags.length > 0 && !tags.includes('json') && chance(random, 0.4)) pairs.push('json:"-"')
  if (base === 'time.Time') pairs.push(pick(random, TIME_TAGS[framework]))
  if (leaf.isList && !isFile && chance(random, 0.3)) pairs.push('collection_format:"csv"')
  const own = isFile
    ? 'required'
    : leaf.isList
      ? pick(random, ['required', 'omitempty,max=1'])
      : pick(random, TYPES[base][0])
  const relation = siblings.length > 0 && !isFile && `${pick(random, RELATIONS)}=${pick(random, siblings)}`
  const rules = pick(random, ['', '', own, relation || own])
  return [name, type, [...pairs, rules && `validate:"${rules}"`].filter(Boolean).join(' ')]
}

function randomRequest(random: Random, framework: 'gin' | 'echo', leaves: Leaf[]): Request {
  const textsOf = ({ base, isList }: Leaf, most = 2): string[] =>
    Array.from({ length: Math.min(most, pick(random, [0, 1, 1, 1, 1, isList ? 2 : 1])) }, () =>
      pick(random, TYPES[base]?.[chance(random, 0.04) ? 2 : 1] ?? ['']),
    )
  const pairsFor = (tag: string, most?: number): string[][] =>
    leaves
      .filter(({ tags, base }) => tags.includes(tag) && (base in TYPES || chance(random, 0.05)))
      .flatMap((leaf) => {
        const name = (tag === 'header' ? 'x-' : 'the_') + leaf.name.toLowerCase()
        const spelt = chance(random, 0.15) ? name.toUpperCase() : name
        return textsOf(leaf, most).map((text) => [spelt, text])
      })
  const body = {}
  for (const { name, base, isList, tags, within } of leaves) {
    if (!(base in TYPES) || !chance(random, tags.length === 0 || tags.includes('json') ? 0.75 : 0.08))
      continue
    const value = pick(random, TYPES[base][3])
    const text = chance(random, 0.1) ? 'null' : chance(random, 0.02) ? '{}' : isList ? `[${value}]` : value
    within.reduce((object, key) => (object[key] ??= {}), body)[name.toLowerCase()] = `@${text}@`
  }
  const request: Request = {
    path: Object.fromEntries(pairsFor(framework === 'gin' ? 'uri' : 'param', 1)),
    query: new URLSearchParams(pairsFor(framework === 'gin' ? 'form' : 'query')).toString(),
    headers: Object.fromEntries(pairsFor('header', 1)),
  }
  const files = leaves.filter(({ base }) => !(base in TYPES) || chance(random, 0.02))
  const kind = pick(
    random,
    files.length > 0 ? ['multipart'] : ['json', 'json', 'json', 'form', 'multipart', 'none'],
  )
  if (kind === 'json')
    request.json = JSON.stringify(body).replace(/"@(.*?)@"/g, (_, text) => JSON.parse(`"${text}"`))
  // A server cannot tell an empty form from no body.
  if (kind === 'form') request.form = new URLSearchParams([['other', '1'], ...pairsFor('form')]).toString()
  if (kind !== 'multipart') return request
  const uploads = files.flatMap(({ name }) =>
    ['a.txt', 'b.txt']
      .slice(0, between(random, 0, 2))
      .map((file) => [`the_${name.toLowerCase()}`, 'text', file]),
  )
  // gin binds a query or a multipart body, and a handler that asks for both lets defaults replace the query.
  return {
    ...request,
    query: framework === 'gin' ? '' : request.query,
    multipart: [...pairsFor('form'), ...uploads],
  }
}

/** A struct with tags for several parts, and requests for it. With `isApart`, each field has one tag at most. */
export function randomQuestion(
  random: Random,
  count: number,
  isApart = false,
  ginVersion?: string,
): Question {
  const binder = ginVersion ? 'gin' : pick(random, ['gin', 'gin', 'echo4', 'echo5'] as const)
  const framework = binder === 'gin' ? 'gin' : 'echo'
  const leaves: Leaf[] = []
  const fieldsOf = (letter: string, within: string[]): Field[] => {
    const names = Array.from(
      { length: between(random, letter === 'A' ? 2 : 1, 4) },
      (_, i) => `${letter}${i}`,
    )
    const own = names.map((name): Leaf => {
      const isFile = letter === 'A' && chance(random, 0.04)
      const tags = Array.from({ length: isApart ? 1 : pick(random, [0, 1, 1, 1, 2, 3]) }, () =>
        pick(random, TAGS[framework]),
      )
      const base = isFile ? 'multipart.FileHeader' : pick(random, [...Object.keys(TYPES), 'string', 'int'])
      return { name, base, isList: false, tags: isFile ? ['form'] : [...new Set(tags)], within }
    })
    leaves.push(...own)
    const comparable = own.filter(({ base }) => base in TYPES).map(({ name }) => name)
    return own.map((leaf) =>
      randomField(
        random,
        framework,
        leaf,
        comparable.filter((name) => name !== leaf.name),
      ),
    )
  }
  const structs = [{ name: 'Root', fields: fieldsOf('A', []) }]
  if (chance(random, 0.5)) {
    const isEmbedded = chance(random, 0.5)
    structs.unshift({ name: 'Inner', fields: fieldsOf('B', isEmbedded ? [] : ['in']) })
    const [type, rules] = [
      pick(random, ['Inner', '*Inner']),
      pick(random, ['', 'validate:"required"', 'validate:"omitempty"']),
    ]
    structs[1].fields.push(
      isEmbedded
        ? ['Inner', type, rules, 'embedded']
        : ['IN', type, pick(random, ['', 'json:"in" ']) + rules],
    )
  }
  // The handler binds the parts for which it sees tags. echo never looks behind a pointer.
  const isHidden = (name: string) =>
    framework === 'echo' && name[0] === 'B' && structs[1].fields.at(-1)![1] === '*Inner'
  const has = (tag: string) =>
    leaves.some(({ name, tags, base }) => tags.includes(tag) && !isHidden(name) && base in TYPES)
  const tags = {
    path: framework === 'gin' ? 'uri' : 'param',
    query: framework === 'gin' ? 'form' : 'query',
    headers: 'header',
  }
  return {
    structs,
    binder,
    ginVersion,
    parts: Object.keys(tags).filter((part) => has(tags[part])),
    requests: Array.from({ length: count }, () => randomRequest(random, framework, leaves)),
  }
}
