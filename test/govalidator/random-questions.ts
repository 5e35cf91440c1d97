import { formats } from '../../interop/govalidator/formats.js'
import {
  chars,
  DIGIT,
  draw,
  HEX,
  int,
  many,
  maybe,
  mutate,
  pick,
  type Random,
  seq,
  type Text,
  words,
} from '../formats/random.js'
import { sampleFor } from '../formats/samples.js'
import type { Field } from '../go-playground/question.js'
import type { Question } from './question.js'

const like =
  (tag: string): Text =>
  (random) =>
    String(sampleFor(tag, random).value)

const OCTETS = many([int(0, 260), int(0, 99, 2), int(220, 241)], 4, 4, '.')
const NAME = many(words('a b ab 1 12 www. . . - - _ -- é 😀 com'), 1, 7)
const GROUPS = many(words(': : :: 1 ffff fe80 0 a: %25e 1.2.3.4 01.2.3.4'), 1, 6)
const URL = seq(
  maybe(words('http:// https:// ftp:// ws:// x:// // HTTP://')),
  ['', '', words('u@ u:p@ a/b@ @')],
  [NAME, NAME, NAME, OCTETS, seq('[', [GROUPS, like('ipv6')], ']')],
  maybe(words(':80 :123456 . : .:1')),
  maybe(words('/ /a.b ?q #f /%zz /a@b')),
)
const QUOTED = seq(
  '"',
  many(['a', '(', '"', '\\', ' ', '\t', '\r\n', '\r\n ', '\r', '\n', '@', 'é', '\x01'], 0, 5),
  '"',
)
const EMAIL = seq([NAME, 'a', QUOTED, QUOTED], '@', [seq(NAME, maybe('~'), '.', NAME), 'b.c'])
const NUMBER = many(words('+ - 0 1 9 12 . e E ٣ Ⅷ ½'), 1, 4)
const CHARACTERS = chars('aZ09 éÉßǅｱＡ\uffdd\uffe8\n\x7f😀Ⅷ-', 1, 3)
const DEGREES = seq(maybe(['+', '-']), [int(0, 190), '90', '180', '07'], maybe('.', chars('001', 0, 3)))
const CAPITALS = (count: number): Text => chars('ABCDEFGHIKLMNORSTUVWXZ', count)
const CARD = seq(
  words('4 51 56 2220 2221 2720 2721 6011 62 65 67 30 305 306 34 35 36 38 1800 2131'),
  chars(DIGIT, 10, 15),
)

/** Text that is near what a validator accepts, by the start of its name. */
const SAMPLES: readonly (readonly [RegExp, Text])[] = [
  [/^email/, [EMAIL, EMAIL, like('email')]],
  [/^(?:url|requr)/, [URL, URL, URL, like('url')]],
  [
    /^(?:dns|host|dial)/,
    seq([NAME, OCTETS, like('hostname'), chars('a', 62, 65)], maybe(':', int(0, 70000))),
  ],
  [/^ip/, [like('ipv4'), like('ipv6')]],
  [/^uuid/, [like('uuid3'), like('uuid4'), like('uuid5')]],
  [/^(?:int|float|numeric|utfdigit|utfnumeric|port)/, [NUMBER, int(65530, 65540)]],
  [/^l\w+itude/, DEGREES],
  [/^ISO3166Alpha2/, [CAPITALS(2), 'XK']],
  [/^ISO3166Alpha3/, [like('iso3166_1_alpha3'), 'UNK']],
  [/^ISO4217/, [like('iso4217'), words('ANG CUC HRK MRO SLL STD VEF ZWL MRU SLE VED XCG ZWG')]],
  [/^IMEI/, [chars(HEX, 14), chars(DIGIT, 13, 19)]],
  [/^creditcard/, [CARD, CARD, like('credit_card')]],
  [/^rgbcolor/, like('rgb')],
  [
    /^rfc3339/,
    seq('2024-02-', int(27, 30), 'T', int(0, 24, 2), ':00:00', maybe('.5'), maybe(['Z', '+02:00'])),
  ],
  ...words('base64 datauri hexadecimal hexcolor isbn10 isbn13 json mac semver ssn ulid').map(
    (tag) => [new RegExp(`^${String(tag)}`), like(String(tag))] as const,
  ),
]

export const FORMATS = Object.keys(formats())

/** One validator on many texts. */
export function formatQuestion(name: string, random: Random, count: number): Question {
  const sample = SAMPLES.find(([names]) => names.test(name))?.[1] ?? CHARACTERS
  const bodies = Array.from({ length: count }, () => {
    const text = draw(sample, random)
    return JSON.stringify({ A: (random() < 0.2 ? mutate(text, random) : text).toWellFormed() })
  })
  return { structs: [{ name: 'S', fields: [['A', 'string', `valid:"${name}"`]] }], bodies }
}

const SIZE = words('0 1 2 3 5 02 99999999999999999999')
const BOUND = words('0 1 5 10 3600 007 9007199254740992 9223372036854775807')
const ON_TEXT: Text = seq(
  ['', '', '', '!'],
  [
    seq(words('length runelength stringlength'), '(', SIZE, '|', SIZE, ')'),
    seq(words('minstringlength maxstringlength'), '(', SIZE, ')'),
    seq('range(', BOUND, '|', BOUND, ')'),
    seq('in(', many(words('a ab 1 5 05 0 -3 1.5 1e+06 5ns'), 1, 4, '|'), ')'),
    words('matches(^[a1]) matches(5$) even prefix(1) int float numeric alpha port null notnull'),
  ],
)
const ON_ANY = words(
  'required required required optional optional nothing type(string) !type(int) type(*string)',
)

const NUMBERS = words('0 0 1 5 10 77 -3')
const LEAVES: Readonly<Record<string, Text>> = {
  string: words('"" "" "a" "ab" "1" "5" "12" "é" "😀é" "1.5" "NaN" "abcdef"'),
  int: [NUMBERS, '3601'],
  int64: [NUMBERS, words('9007199254740993 9007199254740994 9007199254740991 9223372036854775807')],
  uint8: words('0 1 5 200'),
  float64: [NUMBERS, words('1.5 1e6 1e21 0.00001 3600.5')],
  float32: [NUMBERS, words('1.5 0.1 1e6 16777217')],
  'time.Duration': NUMBERS,
  'json.Number': NUMBERS,
  any: words('null 0 1 5 1e6 "" "a" "12" true false [] [1] [null] [null,null] {} {"a":0} {"a":null}'),
  bool: words('true false'),
  'time.Time': words('"0001-01-01T00:00:00Z" "2024-01-02T03:04:05Z"'),
}
const WRAPPERS = words('* * [] [] []* *[] [][] [2] map[string] map[string]* map[int]')

function valueOf(type: string, structs: Question['structs'], random: Random): string {
  if (random() < 0.1) return 'null'
  const [, wrapper, elem = ''] = /^(\*|\[2?\]|map\[\w+\])(.*)$/.exec(type) ?? []
  const item = (): string => valueOf(elem, structs, random)
  const some = <A>(items: readonly A[]): A[] => items.filter(() => random() < 0.55)
  if (wrapper === '*') return item()
  if (type === '[]uint8') return draw(words('"" "AA==" "AQ==" "BQA=" "AAU="'), random)
  if (wrapper?.startsWith('[')) return `[${some([1, 2, 3]).map(item).join()}]`
  if (wrapper)
    return `{${some(['2', '10', '1'])
      .map((key) => `"${key}":${item()}`)
      .join()}}`
  const struct = structs.find(({ name }) => name === type)
  if (!struct) return draw(LEAVES[type]!, random)
  const membersOf = ({ fields }: typeof struct): string[] =>
    fields.flatMap(([name, own, , embedded]) => {
      if (embedded) return membersOf(structs[0]!)
      return random() < 0.85 ? `"${name}":${valueOf(own, structs, random)}` : []
    })
  return `{${membersOf(struct).join()}}`
}

function randomField(name: string, leaves: readonly string[], random: Random): Field {
  const leaf = pick(random, leaves)
  const wrapper = random() < 0.5 ? draw(WRAPPERS, random) : ''
  const isText = !/^(?:bool|time\.Time|Inner)$/.test(leaf) && (leaf !== 'any' || wrapper === '')
  const options = many(isText ? [ON_TEXT, ON_TEXT, ON_ANY] : ON_ANY, 0, 3, [',', ', ', '~no,'])
  return [name, wrapper + leaf, `valid:"${random() < 0.05 ? '-' : draw(options, random)}"`]
}

/** A struct of a few fields, one of which may hold or embed another struct. */
export function structQuestion(random: Random, count: number): Question {
  const leaves = [...Object.keys(LEAVES), 'string', 'string', 'int']
  const fieldsRequiredByDefault = random() < 0.25
  const fields = ['A', 'B']
    .slice(Number(random() < 0.7))
    .map((name) => randomField(name, [...leaves, 'Inner', 'Inner', 'Inner'], random))
  const tags = ['valid:"-"', 'valid:"optional"', ...(fieldsRequiredByDefault ? [] : [''])]
  if (random() < 0.1)
    fields.push(['Inner', pick(random, ['Inner', '*Inner']), pick(random, tags), 'embedded'])
  const structs = [
    { name: 'Inner', fields: [randomField('X', leaves, random)] },
    { name: 'Outer', fields },
  ]
  const bodies = Array.from({ length: count }, () => valueOf('Outer', structs, random))
  return { structs, bodies, fieldsRequiredByDefault, nilPtrAllowedByRequired: random() < 0.25 }
}
