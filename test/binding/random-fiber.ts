import { between, pick, type Random } from '../formats/random.js'
import type { Field } from '../go-playground/question.js'
import { chance } from '../go-playground/random-values.js'
import type { Question, Request } from './question.js'
import { TYPES } from './random-requests.js'

const KEYS = {
  fiber2: { path: 'params', query: 'query', headers: 'reqHeader', form: 'form', json: 'json' },
  fiber3: { path: 'uri', query: 'query', headers: 'header', form: 'form', json: 'json' },
}

type Source = keyof typeof KEYS.fiber2

const MORE_TEXTS = {
  bool: ['on', 'on,0'],
  int: ['1,2', '1,,2', '1, 2'],
  string: ['a, b,'],
  float64: ['1e2', '1_0'],
}

const FILE = 'multipart.FileHeader'

interface Leaf {
  name: string
  base: string
  type: string
  sources: Source[]
}

/** A struct with fiber's tags, and requests for it. With `isApart`, each field has one tag, and no option. */
export function randomFiberQuestion(
  random: Random,
  count: number,
  isApart = false,
  binder = pick(random, ['fiber2', 'fiber3'] as const),
): Question {
  const keys = KEYS[binder]
  const leavesOf = (letter: string, sources: Source[]): Leaf[] =>
    Array.from({ length: between(random, 1, 4) }, (_, i) => {
      const name = `${letter}${i}`
      if (binder === 'fiber3' && letter === 'A' && chance(random, 0.03))
        return { name, base: FILE, type: pick(random, ['*', '[]*']) + FILE, sources: ['form'] }
      const base = pick(random, [...Object.keys(TYPES), 'string', 'int'])
      // Bytes, and lists of structs such as times, are not followed. Only JSON can carry a nil item to fiber 2.
      const lists = ['uint8', 'time.Time'].includes(base) ? [] : ['[]', '[]', '*[]', isApart ? '[]' : '[]*']
      const own = Array.from({ length: isApart ? 1 : pick(random, [0, 1, 1, 1, 2]) }, () =>
        pick(random, sources),
      )
      return {
        name,
        base,
        type: pick(random, ['', '', '', '*', ...lists]) + base,
        sources: [...new Set(own)],
      }
    })
  const aliasOf = ({ name, sources }: Leaf, source: Source): string =>
    !sources.includes(source)
      ? name
      : { json: '', headers: 'X-', path: 'the', query: 'the_', form: 'the_' }[source] +
        (source === 'headers' ? name : name.toLowerCase())
  const fieldOf = (leaf: Leaf): Field => {
    const { name, base, type, sources } = leaf
    const fallback = `,default:${pick(random, base === 'bool' ? ['on', '0'] : ['0', '2', type.includes('[]') ? '1|2' : 'a'])}`
    // With a default on these, fiber 3 refuses every request that lacks them.
    const takesDefault = base !== 'time.Time' && !/\*\[|\]\*/.test(type)
    const option =
      isApart || base === FILE
        ? ''
        : pick(random, ['', '', '', '', '', ',required', takesDefault ? fallback : ''])
    const tags = sources.map(
      (each) => `${keys[each]}:"${aliasOf(leaf, each)}${each === 'json' ? '' : option}"`,
    )
    const rule = pick(random, type.includes('[]') || base === FILE ? ['required'] : TYPES[base][0])
    return [name, type, [...tags, ...(chance(random, 0.3) ? [`validate:"${rule}"`] : [])].join(' ')]
  }

  const outer = leavesOf('A', ['json', 'query', 'query', 'form', 'path', 'headers'])
  const shape = pick(random, ['flat', 'flat', 'embedded', 'nested', 'tagged'])
  const inner = shape === 'flat' ? [] : leavesOf('B', ['json', 'query', 'query', 'form'])
  const structs = [{ name: 'Root', fields: outer.map(fieldOf) }]
  if (inner.length > 0) {
    // No text can carry a nil embedded pointer, so such a value cannot be written and bound again.
    const type = isApart && shape === 'embedded' ? 'Inner' : pick(random, ['Inner', '*Inner'])
    structs[0].fields.push(
      shape === 'embedded'
        ? ['Inner', type, '', 'embedded']
        : ['IN', type, shape === 'tagged' ? 'query:"f"' : ''],
    )
    structs.unshift({ name: 'Inner', fields: inner.map(fieldOf) })
  }

  // One spelling for each field, since Go's maps decide between two.
  const spelt = (leaf: Leaf, source: Source): string => {
    const alias = aliasOf(leaf, source)
    const around = shape === 'tagged' && source === 'query' ? 'f' : shape === 'embedded' ? 'Inner' : 'IN'
    const isFlat = outer.includes(leaf) || (shape === 'embedded' && chance(random, 0.9))
    const name = isFlat ? alias : pick(random, [`${around}.${alias}`, `${around}[${alias}]`])
    const end =
      source === 'query' || source === 'form'
        ? pick(random, [...Array(60).fill(''), ...Array(9).fill('[]'), '['])
        : ''
    return (chance(random, 0.15) ? name.toUpperCase() : name) + end
  }
  const pairsFor = (source: Source, leaves = [...outer, ...inner]): string[][] =>
    leaves
      .filter(({ sources }) => chance(random, sources.includes(source) ? 0.85 : isApart ? 0 : 0.1))
      .flatMap((leaf) => {
        const [name, { base }] = [spelt(leaf, source), leaf]
        const texts = base === FILE ? ['a'] : [...TYPES[base][1], ...(MORE_TEXTS[base] ?? [])]
        return Array.from({ length: pick(random, [1, 1, 1, 2]) }, () => [
          name,
          pick(random, base !== FILE && chance(random, 0.04) ? TYPES[base][2] : texts),
        ])
      })
  const jsonOf = (leaves: Leaf[]): string[] =>
    leaves
      .filter(({ base, sources }) => base !== FILE && chance(random, sources.includes('json') ? 0.75 : 0.08))
      .map(({ name, base, type }) => {
        const value = pick(random, TYPES[base][3])
        return `"${name.toLowerCase()}":${type.includes('[]') ? `[${value}]` : value}`
      })
  const requestOf = (): Request => {
    const members = [...jsonOf(outer), ...(shape === 'embedded' ? jsonOf(inner) : [])]
    const uploads = outer
      .filter(({ base }) => chance(random, base === FILE ? 0.8 : 0.02))
      .map((leaf) => [aliasOf(leaf, 'form'), 'text', 'a.txt'])
    const texts = pairsFor('form')
    const isUploaded = ([name]: string[]) =>
      uploads.some(([file]) => name.toLowerCase().startsWith(file.toLowerCase()))
    return {
      // The router would take other characters for its own.
      path: Object.fromEntries(pairsFor('path', outer).filter(([, text]) => /^[\w,.+:-]+$/.test(text))),
      query: new URLSearchParams(pairsFor('query')).toString(),
      headers: Object.fromEntries(pairsFor('headers', outer)),
      ...pick<Request>(random, [
        { json: `{${members.join()}}` },
        { form: new URLSearchParams([['other', '1'], ...texts]).toString() },
        { multipart: [['other', '1'], ...texts.filter((pair) => !isUploaded(pair)), ...uploads] },
        {},
      ]),
    }
  }

  // The handler binds the parts for which it sees tags.
  const has = (part: Source) => [...outer, ...inner].some(({ sources }) => sources.includes(part))
  return {
    structs,
    binder,
    splitsCommas: chance(random, 0.4),
    parts: (['path', 'query', 'headers'] as const).filter(
      (part) => has(part) || (part === 'query' && shape === 'tagged'),
    ),
    requests: Array.from({ length: count }, requestOf),
  }
}
