import { between, pick, type Random } from '../formats/random.js'
import type { Field } from '../go-playground/question.js'
import { bodyOf, chance, type Structs } from '../go-playground/random-values.js'
import type { Question } from './question.js'

const INTEGERS = ['int', 'int8', 'int64', 'uint', 'uint8', 'uint64', 'time.Duration']
const LEAVES = [
  ...INTEGERS,
  ...'string string string string bool float32 float64 any time.Time json.Number json.RawMessage'.split(' '),
]
const WRAPPERS = [
  '',
  '',
  '',
  '',
  '',
  '*',
  '*',
  '**',
  '[]',
  '[]*',
  '*[]',
  '[2]',
  '[][]',
  'map[string]',
  'map[int]*',
]

const SIZES = ['0', '1', '1', '2', '2', '3', '4', '0x2', '02', '1_0']
const FRACTIONS = [
  '0',
  '1',
  '2',
  '0x1p1',
  '0.1',
  '1.5',
  '2.5',
  '-0.1',
  '1e-50',
  '16777217',
  '0.30000000000000004',
  '1e39',
  'inf',
]
const EXPRESSIONS =
  String.raw`^a b$ ^[a-z]+$ ^.$ ^.{1\,2}$ (?i)^k$ ^\pL+$ ^\d*$ a\,b a|z ^[[:alpha:]]{2} \Aa\z \s ^\Qa|\E ^\x{1F600} \bb (?P<n>a)a ^[^a]+$ =|^$`.split(
    ' ',
  )

function randomRule(random: Random, type: string): string {
  const target = type.replace(/^\*+/, '')
  const isText = ['string', 'json.Number', 'any'].includes(target)
  const isMeasured = !/^(?:bool|time\.Time|S\d)$/.test(target)
  if (!isMeasured || chance(random, 0.3)) return pick(random, ['nonzero', 'nonzero', 'nonnil'])
  if (isText && chance(random, 0.4)) return `regexp=${pick(random, EXPRESSIONS)}`
  const isSigned = !target.startsWith('uint')
  const limits =
    target.startsWith('float') || (target === 'any' && chance(random, 0.5))
      ? FRACTIONS
      : isSigned
        ? [...SIZES, '-1']
        : SIZES
  return pick(random, ['len', 'min', 'max']) + pick(random, ['=', '=', ' = ']) + pick(random, limits)
}

function randomTag(random: Random, type: string): string {
  if (chance(random, 0.05)) return '-'
  const rules = Array.from({ length: between(random, 0, 3) }, () => randomRule(random, type))
  return rules.join(pick(random, [',', ',', ', ']))
}

function randomField(random: Random, name: string, structs: Structs): Field {
  const isStruct = structs.size > 0 && chance(random, 0.4)
  const type = pick(random, WRAPPERS) + pick(random, isStruct ? [...structs.keys()] : LEAVES)
  const key = pick(random, [name.toLowerCase(), name.toLowerCase(), name.toLowerCase(), '', '-'])
  return [name, type, `json:"${key}" validate:${JSON.stringify(randomTag(random, type))}`]
}

/** Up to three structs that use each other, and bodies for the last. */
export function randomQuestion(random: Random, bodyCount: number): Question {
  const structs: Structs = new Map()
  for (let i = 0, count = between(random, 1, 3); i < count; i++) {
    const fields = Array.from({ length: between(random, 1, 4) }, (_, j) =>
      randomField(random, `F${i}${j}`, structs),
    )
    if (i > 0 && chance(random, 0.25)) {
      const type = `${pick(random, ['', '*'])}S${i - 1}`
      fields.push([`S${i - 1}`, type, `validate:"${randomTag(random, type)}"`, 'embedded'])
    }
    structs.set(`S${i}`, fields)
  }
  const drawing = { random, structs, samples: new Map() }
  return {
    structs: [...structs].map(([name, fields]) => ({ name, fields })),
    bodies: Array.from({ length: bodyCount }, () => bodyOf(`S${structs.size - 1}`, drawing)),
  }
}
