import { between, pick, type Random } from '../formats/random.js'
import type { Field, Question } from './question.js'
import { ALIASES, tagFor } from './random-tags.js'
import { chance, type Structs } from './random-values.js'

/** For each type: texts that gin reads, then texts that it may not. */
const TEXTS: Record<string, [string[], string[]]> = {
  string: [['', 'a', ' a ', 'ab', 'a,b', 'a|b', '12'], ['é']],
  int: [
    ['', '0', '1', '2', ' 3 ', '+5', '-1', '02', '1,2'],
    ['1.0', '0x1', '1_0', '9223372036854775808', 'a'],
  ],
  uint8: [
    ['', '0', '1', '255', '2 3'],
    ['256', '+1', '-0'],
  ],
  float64: [
    ['', '0', '1.5', '.5', '2.', '1e0', '0x1p1'],
    ['1,5', '1e999', '1_0'],
  ],
  bool: [
    ['', 'true', '0', 'T', 'False'],
    ['on', 'yes', 'tRUE'],
  ],
  'time.Duration': [
    ['', '0', '1s', '1m', '5ns'],
    ['5', '1 s'],
  ],
  'time.Time': [
    ['', '2000-01-01T00:00:00Z', '2999-01-01T02:00:00+02:00', '2000-01-01', '946684800'],
    ['2000-02-30', 'x'],
  ],
  'map[string]int': [
    ['{}', '{"a":1}'],
    ['', '[]', '{"a":"1"}'],
  ],
  any: [['a'], ['1']],
}

const TIME_TAGS = [
  '',
  'time_format:"2006-01-02"',
  'time_format:"unix"',
  'time_format:"2006-01-02" time_location:"Asia/Tokyo"',
]

/** Structs that gin binds from a query string. */
export function randomForm(random: Random, bodies: number): Question {
  const keySource = pick(random, ['form', 'uri', 'query'] as const)
  const structs: Structs = new Map()
  const names: [name: string, base: string][] = []
  for (let index = 0, count = between(random, 1, 2); index < count; index++) {
    const fields = ['A', 'B', 'C'].slice(0, between(random, 1, 3)).map((letter): Field => {
      const base = pick(random, [...Object.keys(TEXTS), 'string', 'int', 'int'])
      const [name, key] = [
        `${letter}${index}`,
        pick(random, ['', `${letter}${index}`.toLowerCase(), `${letter}${index}[]`, 'x', '-']),
      ]
      const fallback =
        chance(random, 0.2) && !base.startsWith('map')
          ? `,default=${pick(random, [...TEXTS[base][0], '1;2']).replace(',', ';')}`
          : ''
      const extra =
        base === 'time.Time'
          ? pick(random, TIME_TAGS)
          : pick(
              random,
              ['', '', 'csv', 'ssv', 'pipes'].map((format) => format && `collection_format:"${format}"`),
            )
      names.push([key || name, base])
      return [
        name,
        pick(random, ['', '', '', '*', '[]', '[2]', '[]*']) + base,
        `${keySource}:"${key}${fallback}" ${extra}`,
      ]
    })
    const others = fields.map(([name, type]): [string, string] => [name, type])
    for (const field of fields)
      field[2] += ` binding:"${tagFor(field[1], { random, structs, others, samples: [] }).join(',')}"`
    // `unique` in Go tells times apart by their zones, which a Date cannot: a listed difference.
    for (const field of fields)
      if (field[1].endsWith('time.Time')) field[2] = field[2].replaceAll('unique', 'len=2')
    if (index > 0) {
      const [type, tag] = [
        pick(random, ['S0', '*S0']),
        pick(random, ['', 'binding:"required"', 'binding:"omitempty"']),
      ]
      fields.push(chance(random, 0.5) ? ['S0', type, tag, 'embedded'] : ['Inner', type, tag])
    }
    structs.set(`S${index}`, fields)
  }

  const body = (): string => {
    const pairs = names.flatMap(([name, base]) =>
      Array.from({ length: pick(random, [0, 1, 1, 1, 2]) }, () => [
        name,
        pick(random, TEXTS[base][Number(chance(random, 0.08))]),
      ]),
    )
    return new URLSearchParams(pairs).toString()
  }
  return {
    structs: [...structs].map(([name, fields]) => ({ name, fields })),
    options: { aliases: ALIASES, tagName: 'binding', keySource },
    bodies: Array.from({ length: bodies }, body),
  }
}
