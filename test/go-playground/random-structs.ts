import { between, pick, type Random } from '../formats/random.js'
import type { Field, Question } from './question.js'
import { ALIASES, tagFor } from './random-tags.js'
import { bodyOf, chance, outerOf, type Structs } from './random-values.js'

const SCALARS = (
  'string string string string string string int int int int8 int64 uint uint8 uint16 uint64 rune float32 float64 float64 bool bool ' +
  'time.Time time.Duration any []byte json.Number json.RawMessage sql.NullString sql.NullInt64 Tree struct{}'
).split(' ')

function randomType(random: Random, structs: Structs, depth = 0): string {
  const roll = random() + depth * 0.2
  const inner = () => randomType(random, structs, depth + 1)
  if (roll < 0.2) return `*${inner().replace(/^\*/, '')}`
  if (roll < 0.33) return `[]${inner()}`
  if (roll < 0.4) return `map[${pick(random, ['string', 'string', 'int', 'uint8'])}]${inner()}`
  if (roll < 0.42) return `[${between(random, 0, 2)}]${inner()}`
  if (depth < 3 && depth > 0 && chance(random, 0.2))
    return `${pick(random, ['*', '[]', 'map[string]'])}${randomType(random, structs, 3)}`.replace('**', '*')
  return structs.size > 0 && chance(random, 0.25) ? pick(random, [...structs.keys()]) : pick(random, SCALARS)
}

/** The Go paths that the fields can name, with their types. */
function pathsOf(fields: Field[], structs: Structs, depth = 0): [string, string][] {
  return fields.flatMap(([name, type, , embedded]): [string, string][] => {
    const { form, key, elem } = outerOf(type.replace('*', ''))
    const inner = form === 'name' && depth < 2 ? pathsOf(structs.get(elem) ?? [], structs, depth + 1) : []
    // A path to a RawMessage that a nil pointer cuts short is a listed difference.
    const below = inner
      .filter(([, innerType]) => innerType !== 'json.RawMessage')
      .map(([path, innerType]): [string, string] => [`${name}.${path}`, innerType])
    if (embedded) return [...inner, ...below]
    if (form === 'name' || /Raw|byte|uint8$/.test(type)) return [[name, type], ...below]
    return [
      [name, type],
      [name, type],
      [`${name}[${key === 'string' ? 'a' : 1}]`, type.startsWith('*') ? elem : outerOf(type).elem],
    ]
  })
}

function jsonTag(name: string, random: Random): string {
  const lower = name.toLowerCase()
  const odd = [
    '-',
    '-,',
    'x',
    'x',
    'X',
    'a.b',
    's',
    `${lower},string`,
    ',string',
    ',omitempty',
    '__proto__',
    'constructor',
    "it's",
  ]
  return chance(random, 0.2) ? '' : `json:"${chance(random, 0.85) ? lower : pick(random, odd)}"`
}

export function randomQuestion(random: Random, bodies: number): Question {
  const structs: Structs = new Map()
  const samples = new Map<Field, (() => unknown)[]>()
  for (let index = 0, count = pick(random, [1, 1, 2, 2, 3]); index < count; index++) {
    const names = ['A', 'B', 'C', 'D', 'E'].slice(between(random, 0, 1)).slice(0, between(random, 1, 4))
    const fields = names.map((name): Field => [
      chance(random, 0.02) ? name.toLowerCase() : name,
      randomType(random, structs),
      '',
    ])
    const embedded = [...structs.keys()].filter(() => chance(random, 0.25))
    for (const name of embedded)
      fields.splice(between(random, 0, fields.length), 0, [
        name,
        pick(random, [name, `*${name}`]),
        '',
        'embedded',
      ])
    const others = pathsOf(fields, structs)
    for (const field of fields) {
      const drawing = { random, structs, others, samples: [] }
      const rules = field[3]
        ? pick(random, ['', '', '', '', 'required', 'omitempty', 'omitzero', '-', 'structonly'])
        : chance(random, 0.02)
          ? '-'
          : tagFor(field[1], drawing).join(',')
      const json = field[3] && chance(random, 0.85) ? '' : jsonTag(field[0], random)
      field[2] = [json, rules && `validate:"${rules}"`].filter(Boolean).join(' ')
      samples.set(field, drawing.samples)
    }
    structs.set(`S${index}`, fields)
  }

  const [root, rootFields] = [...structs].at(-1)!
  const onlyUtc = [...structs.values()].flat().some(([, , tag]) => tag.includes('unique'))
  const chosen = () => pathsOf(rootFields, structs).flatMap(([path]) => (chance(random, 0.4) ? [path] : []))
  return {
    structs: [...structs].map(([name, fields]) => ({ name, fields })),
    options: {
      aliases: ALIASES,
      ...(chance(random, 0.25) && { requiredStruct: true }),
      ...(chance(random, 0.1) && { disallowUnknownFields: true }),
    },
    ...(chance(random, 0.06) && { [pick(random, ['partial', 'except'])]: chosen() }),
    bodies: Array.from({ length: bodies }, () => bodyOf(root, { random, structs, samples, onlyUtc })),
  }
}
