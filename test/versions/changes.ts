import type { Field, Question } from '../go-playground/question.js'

// Inputs on both sides of each change in the library's history. Their verdicts are Go's, in recorded/changes.jsonl.

const UUID = '0f8fad5b-d9cb-469f-a165-70867728950e'
const label = (length: number): string => 'a'.repeat(length)

export const CHANGED_TEXTS: Record<string, string[]> = {
  uuid: [UUID, UUID.toUpperCase()],
  email: [
    'a@example.com',
    'a@example.com.',
    'a@b..c.de',
    '""@a.bc',
    '"a"b"@a.bc',
    '"a\r\n b"@a.bc',
    '"\r\n \r\n b"@a.bc',
    '"a\\"@a.bc',
    '"\u0001"@a.bc',
  ],
  e164: [
    '+14155550123',
    '14155550123',
    '+0123456',
    '+1234567',
    '+12',
    '+012345678901234',
    '+123456789012345',
  ],
  url: [
    'http://a.b/#c',
    'http://',
    'a:',
    'a:/b',
    'a:#b',
    'file:///a',
    'file:/',
    'FILE://a',
    'file:a',
    'file:/a#%',
    'file://a#b',
    'http://a#%',
    'f\u0130le:/a',
    '\u212a://a',
  ],
  http_url: ['http://a.b', 'HTTP://', 'http:///a', 'https://a#%', 'http://\u212a@a', 'ftp://a'],
  cidrv4: ['192.0.2.0/24', '192.0.2.7/24', '::ffff:192.0.2.7/24'],
  ulid: ['01ARZ3NDEKTSV4RRFFQ69G5FAV', '01arz3ndektsv4rrffq69g5fav', '81ARZ3NDEKTSV4RRFFQ69G5FAV'],
  cron: [
    '* * * * *',
    '*/5 * * * *',
    '* * */5 * *',
    '12345',
    'x @daily x',
    '0 0 1 JAN *',
    '0 1,2,3,4 * 1-5 *',
    '1,22,3 * * *',
    '1,2,3 * * *',
    '@every 5ms!',
  ],
  dns_rfc1035_label: [label(63), label(64)],
  hostname: ['a', 'ab', 'a.b', 'ab.c', 'ab-.c', 'ab.-c', label(64)],
  hostname_rfc1123: ['1a.b', 'a-.b', 'a.-b', label(64)],
  hostname_port: ['a:80', 'a-:80', ':80'],
  fqdn: ['a.bc', 'a.b-c', 'a-.bc.', 'a.1b', `${label(63)}.`.repeat(4)],
  bic: ['DEUTDEFF', 'deutdeff', '1EUTDEFF'],
  iscolor: ['#fff', 'cmyk(0%,0%,0%,0%)'],
  iso4217: ['EUR', 'SLE', 'VED', 'XCG', 'ZWG', 'ANG', 'CUC', 'HRK', 'SLL', 'ZWL'],
  iso3166_2: [
    'US-CA',
    'BD-H',
    'ID-PD',
    'IN-LA',
    'KR-50',
    'ME-22',
    'ME-23',
    'ME-24',
    'ME-25',
    'NP-P1',
    'NP-P7',
  ],
  bcp47_strict_language_tag: ['de-1901', 'de-1901-1901'],
  urn_rfc2141: [
    'urn:ab:c',
    'urn:urn:c',
    'urn:uab:c',
    'urn:ab:%zz',
    'urn:ab:%41',
    'URN:a:/',
    'urn:urna:c',
    'urn:URN:c',
    'urn:ur:c',
    'urn:u::c',
  ],
  ...Object.fromEntries(
    Object.entries({
      AL: ['1001'],
      CO: ['110111'],
      CR: ['10101', '1010x', 'x123-4567'],
      GB: ['SW1A 1AA', 'x SW1A 1AA x', 'GIR 0AA x', 'x BFPO 1', 'x GIR 0AA'],
      GI: ['GI11 1AA'],
      IE: ['D02 X285'],
      IL: ['12345', '1234567'],
      KR: ['12345', '123-456'],
      LI: ['9485', '9485x', 'x9490', 'x9485'],
      NG: ['', '123456', 'LA 01 A01 AB 01'],
      TW: ['123', '12345', '123456'],
      VG: ['VG1110'],
    }).map(([country, texts]) => [`postcode_iso3166_alpha2=${country}`, texts]),
  ),
}

const INNER = {
  name: 'Inner',
  fields: [
    ['N', 'int', 'validate:"required"'],
    ['M', '*int', ''],
  ] as Field[],
}

/** A struct whose field A has a type and rules, beside other fields, and the bodies to try. */
const onField = (
  type: string,
  rules: string,
  bodies: unknown[],
  others: Record<string, string> = {},
): Question => ({
  structs: [
    INNER,
    {
      name: 'S',
      fields: [
        ['A', type, `validate:"${rules}"`],
        ...Object.entries(others).map(([name, other]): Field => [name, other, '']),
      ],
    },
  ],
  bodies: bodies.map((body) => JSON.stringify(body)),
})

const values = (...list: unknown[]) => list.map((A) => ({ A }))
const TWO = { B: 'int', C: 'int' }
const STRUCTS = values(null, {}, { N: 1 })

export const CHANGED_STRUCTS: Question[] = [
  onField('string', 'required_without=B C', [{}, { B: 1 }, { B: 1, C: 1 }, { A: 'a' }], TWO),
  onField('string', 'excluded_without=B C', [{ A: 'a' }, { A: 'a', B: 1, C: 1 }, {}], TWO),
  onField('*int', "required_without='B'", [{}, { B: 1 }], TWO),
  onField('string', 'excluded_unless=B 1 C 1', [{ A: 'a' }, { A: 'a', B: 1 }, { A: 'a', B: 1, C: 1 }], TWO),
  onField('string', 'excluded_unless=B 1 B 2', [{ A: 'a' }, { A: 'a', B: 1 }], TWO),
  onField('string', 'required_if=B 1 B 1', [{}, { B: 1 }], TWO),
  onField('string', 'required_if=B nil', [{}, { B: 'nil' }, { B: '' }], { B: '*string' }),
  onField('string', 'required_unless=B nil', [{}, { B: { N: 1 } }], { B: '*time.Time' }),
  onField('string', 'required_if=B nil', [{}, { B: [] }], { B: '[]int' }),
  onField('string', 'required_if=B 1', [{ B: true }, { B: false }], { B: 'bool' }),
  onField('string', 'required_if=B yes', [{ B: true }, { B: false }], { B: 'bool' }),
  onField('string', 'required_if=B 0.1', [{ B: 0.1 }], { B: 'float32' }),
  ...['max=0.1', 'min=0.7', 'gt=0.1', 'lt=0.7', 'eq=0.1', 'ne=0.1'].map((rules) =>
    onField('float32', rules, values(0.1, 0.7)),
  ),
  onField('*string', 'omitnil,min=1', values(null, '')),
  onField('[]int', 'omitzero,min=1', values(null, [], [1])),
  onField('map[string]Inner', 'dive,keys,min=2,endkeys', values({ a: {} }, { ab: {} })),
  onField('map[string]*Inner', 'dive,keys,min=2', values({ ab: null }, { ab: {} })),
  ...[
    'required',
    'omitempty',
    'required,dive',
    'nostructlevel',
    'required,nostructlevel',
    'structonly',
    'isdefault',
    'excluded_without=B',
  ].flatMap((rules) => ['Inner', '*Inner'].map((type) => onField(type, rules, STRUCTS, TWO))),
  onField('*Inner', 'required_without=B,omitempty', [...STRUCTS, { B: 1 }], TWO),
  onField('[]Inner', 'dive,required', values([{}], [{ N: 1 }])),
  onField('time.Time', 'required', values(null, '2024-01-01T00:00:00Z')),
  onField('[]Inner', 'unique=M', values([{}, {}], [{ M: 1 }, { M: 1 }], [{ M: 1 }, {}])),
  onField('string', 'iscolor|email', values('#fff', 'a')),
  onField('[]byte', 'json', values('e30=', 'YQ==')),
  onField('int', 'port', values(0, 80)),
  onField('uint16', 'port', values(0, 80)),
  onField('any', 'ascii', values('a', 1)),
  onField('int', 'iso4217_numeric', values(978, 924, 925, 926, 191, 694, 931, 932)),
  onField(
    'string',
    'postcode_iso3166_alpha2_field=B',
    [
      { A: '12345', B: 'KR' },
      { A: '12345', B: 'US' },
    ],
    { B: 'string' },
  ),
]
