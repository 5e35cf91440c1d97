import { between, pick, type Random } from '../formats/random.js'
import type { Field } from './question.js'

export type Structs = Map<string, Field[]>

export const chance = (random: Random, odds: number): boolean => random() < odds

/** The outermost part of a Go type. */
export function outerOf(type: string): {
  form: 'pointer' | 'slice' | 'array' | 'map' | 'name'
  key?: string
  elem: string
} {
  if (type.startsWith('*')) return { form: 'pointer', elem: type.slice(1) }
  const [, inside, elem] = /^(?:map)?\[([^\]]*)\](.*)$/.exec(type) ?? []
  if (elem === undefined) return { form: 'name', elem: type }
  return { form: type.startsWith('map') ? 'map' : inside === '' ? 'slice' : 'array', key: inside, elem }
}

export const WORDS = [
  '',
  '',
  'a',
  'b',
  'A',
  'ab',
  'a b',
  'abc',
  'z',
  'aa',
  'é',
  '😀😀',
  '\uffff',
  'K',
  '\u212a',
  '1',
  '12',
  'nil',
  'true',
  'a,b',
  'a|b',
  'US',
  '12345',
]
const INTEGERS = [0, 0, 0, 1, 1, 2, 2, 3, 4, 5, 10, 127, -1]
const EXTREMES = [
  128,
  255,
  256,
  -128,
  -129,
  65536,
  2 ** 31,
  2 ** 32,
  2 ** 53 - 1,
  2n ** 53n + 1n,
  2n ** 63n - 1n,
  2n ** 63n,
  -(2n ** 63n),
  2n ** 64n - 1n,
  2n ** 64n,
  1.5,
]
const FLOATS = [
  0, 0, 1, 2, 3, -1, 0.1, 0.30000000000000004, 1.5, 2.5, 0.10000000149011612, 16777217, 1e-50, 3.5e38,
]
const TIMES = [
  '0001-01-01T00:00:00Z',
  '1999-12-31T23:59:59Z',
  '2000-01-01T01:59:59+02:00',
  '2000-02-29T1:00:00,5Z',
  '2999-01-01T00:00:00.25-24:00',
]
const BAD_TIMES = [
  '',
  '2001-02-29T00:00:00Z',
  '2000-01-01',
  '2000-01-01t00:00:00z',
  '2000-01-01T24:00:00Z',
  '2000-01-01T00:00:60Z',
  '2000-01-01T00:00:00+25:00',
  '2000-01-01T00:00:00',
]
const QUOTED = [
  '0',
  '1',
  '02',
  '-1',
  '+1',
  '1.5',
  '1e2',
  '',
  ' 1',
  'null',
  'true',
  'false',
  '"a"',
  '""',
  '"\\\'"',
  'a',
  '0x1p2',
  '1_0',
  '9007199254740993',
  '300',
]
const STRANGERS = [null, null, null, null, 1, 'a', true, [], {}, [null], { a: 1 }]

const FIXED: Structs = new Map([
  ['struct{}', []],
  [
    'sql.NullString',
    [
      ['String', 'string', ''],
      ['Valid', 'bool', ''],
    ],
  ],
  [
    'sql.NullInt64',
    [
      ['Int64', 'int8', ''],
      ['Valid', 'bool', ''],
    ],
  ],
  [
    'Tree',
    [
      ['label', 'string', ''],
      ['next', '*Tree', ''],
      ['kids', '[]Tree', ''],
      ['spare', '[]*Tree', ''],
      ['size', 'int', ''],
    ],
  ],
])

/** What a body is drawn from. `samples` are values that suit the formats in a field's tag. */
export interface Drawing {
  random: Random
  structs: Structs
  samples: Map<Field, (() => unknown)[]>
  /** How often a value is of the wrong type or out of range. */
  noise: number
  /** `unique` in Go tells one instant in two zones apart, which a Date cannot: a listed difference. */
  onlyUtc: boolean
}

const several = <A>(random: Random, make: () => A): A[] =>
  Array.from({ length: pick(random, [0, 1, 1, 2, 2, 3]) }, make)

function scalar(type: string, { random, noise, onlyUtc }: Drawing, samples: (() => unknown)[]): unknown {
  const sample = samples.length > 0 && chance(random, 0.7) ? pick(random, samples)() : undefined
  if (type === 'string')
    return typeof sample === 'string'
      ? sample
      : chance(random, 0.01)
        ? pick(random, ['\ud800', '\udc01'])
        : pick(random, WORDS)
  if (type === 'bool') return chance(random, 0.6)
  if (type === 'time.Time')
    return pick(
      random,
      chance(random, 2 * noise) ? BAD_TIMES : TIMES.filter((time) => !onlyUtc || time.endsWith('Z')),
    )
  if (type === 'time.Duration') return pick(random, [0, 1, 5, 1e9, 2e9, 6e10, -1])
  if (type === 'json.Number') return pick(random, [1, 25, 1.5, '7', '-1e3', ...(noise ? ['', 'x'] : [])])
  if (type === 'json.RawMessage') return pick(random, [1, 'a', {}, [1], true])
  if (type.startsWith('float')) return pick(random, FLOATS.slice(0, noise ? undefined : -1))
  if (type === 'any')
    return (
      sample ??
      pick(random, [
        ...WORDS.slice(1, 7),
        0,
        1,
        2,
        1.5,
        true,
        false,
        [],
        ['a', 'a'],
        [1, null],
        {},
        { a: 'b' },
      ])
    )
  if (typeof sample === 'number' && noise) return sample
  const value = pick<number | bigint>(random, chance(random, 2 * noise) ? EXTREMES : INTEGERS)
  return value === -1 && !noise && !type.startsWith('int') ? 1 : value
}

function object(
  fields: Field[],
  drawing: Drawing,
  depth: number,
  body = {},
  used = new Set<string>(),
): object {
  const { random, structs } = drawing
  for (const field of fields) {
    const [name, type, tag, embedded] = field
    const [given, ...options] = (/json:"([^"]*)"/.exec(tag)?.[1] ?? '').split(',')
    if (embedded && !given) {
      if (chance(random, 0.7)) object(structs.get(type.replace('*', ''))!, drawing, depth, body, used)
      continue
    }
    const key = given === '-' && options.length === 0 ? name : given || name
    // Two spellings of one key are duplicates, which Go merges.
    if (chance(random, depth > 3 ? 0.7 : 0.2) || used.has(key.toLowerCase())) continue
    used.add(key.toLowerCase())
    const spelt = chance(random, 0.05)
      ? pick(random, [key.toUpperCase(), key.toLowerCase(), key.replace(/s/i, '\u017f')])
      : key
    body[spelt] =
      options.includes('string') && chance(random, 0.9)
        ? pick(random, QUOTED)
        : valueOf(type, drawing, drawing.samples.get(field) ?? [], depth + 1)
  }
  if (chance(random, drawing.noise)) body['extra'] = 1
  return body
}

/** A JSON value that mostly fits a Go type. */
export function valueOf(type: string, drawing: Drawing, samples: (() => unknown)[] = [], depth = 0): unknown {
  const { random, structs, noise } = drawing
  if (chance(random, noise)) return pick(random, STRANGERS)
  if (depth > 7 || chance(random, depth === 0 ? 0.005 : 0.06)) return null
  const { form, key, elem } = outerOf(type)
  const inner = () => valueOf(elem, drawing, samples, depth + 1)
  if (form === 'pointer') return inner()
  if (form === 'slice' && /^(?:byte|uint8)$/.test(elem) && chance(random, 0.7)) {
    return pick(random, [
      '',
      'YQ==',
      'YWI=',
      'YWJj',
      'AAEB',
      'e30=',
      'YR=\n=',
      ...(noise ? ['YQ', 'Y-==', '===='] : []),
    ])
  }
  if (form === 'slice' || form === 'array') return several(random, inner)
  if (form === 'map') {
    const keys =
      key === 'string'
        ? ['a', 'b', 'ab', '', 'a.b', '__proto__']
        : ['0', '1', '02', '10', ...(noise ? ['-1', '+3', 'x', '300'] : [])]
    return Object.fromEntries(several(random, () => [pick(random, keys), inner()]))
  }
  const fields = structs.get(type) ?? FIXED.get(type)
  return fields ? object(fields, drawing, depth) : scalar(type, drawing, samples)
}

export function bodyOf(type: string, drawing: Omit<Drawing, 'noise'>): string {
  const noise = [0, 0, 0, 0.02, 0.08][between(drawing.random, 0, 4)]!
  const text = JSON.stringify(valueOf(type, { ...drawing, noise }), (_key, value) =>
    typeof value === 'bigint' ? `big:${value}` : value,
  )
  return text.replace(/"big:(-?\d+)"/g, '$1')
}
