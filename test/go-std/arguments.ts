import {
  between,
  chars,
  DIGIT,
  draw,
  HEX,
  int,
  many,
  mapped,
  maybe,
  mostly,
  mutate,
  pick,
  type Random,
  seeded,
  seq,
  type Text,
  words,
} from '../formats/random.js'
import { type Parameter, type Subject, VARIABLES } from './subjects.js'
import { INTEGER, itemType, type Wire, wireOf } from './wire.js'

const damaged = (text: Text): Text => [
  text,
  mapped(text, (drawn, random) => mutate(drawn, random).replace(/\p{Cs}/gu, '?')),
]

const CHARACTER: Text = [
  [...'aab, '],
  [
    ...'aA1_-.k"\\\t\n\0\x85\u00a0\u00df\u00e9\u00c9\u0130\u0131\u017f\u03a3\u03c2\u1fb3\u212a\u4e2d\ufeff\ufffd\uff5e\u{1f600}',
  ],
]
const WORD: Text = [many(CHARACTER, 0, 1), many(CHARACTER, 0, 2), many(CHARACTER, 0, 8)]
const RAW: Text = many([CHARACTER, CHARACTER, words('\udc80. \udcc3. \udce4\udcb8. \udcff')], 0, 6)
const ITEM: Text = ['', 'a', 'b', 'ab', '\u00e9', '\uff5e', '\u{1f600}', '__proto__', 'constructor', '1']

const NUMERAL = damaged([
  seq(maybe(words('- +')), maybe(words('0 0x 0b 0o 0X')), [
    chars('01', 0, 9),
    chars(DIGIT, 1, 21),
    chars('01_af', 1, 5),
  ]),
  seq(
    maybe('-'),
    words(
      '127 128 255 256 2147483648 9007199254740993 9223372036854775807 9223372036854775808 18446744073709551616',
    ),
  ),
  seq(maybe('-'), chars(DIGIT, 0, 4), maybe('.', chars(DIGIT, 0, 5)), maybe(words('e E e- e+'), int(0, 400))),
  words('true False T 0 inf -Infinity nan 0x1p-2 0x1.8p2000 3.5e38'),
])
const FINITE: Text = [
  seq(maybe('-'), int(0, 99), maybe('.', words('5 25 125 005 1 995'))),
  seq(maybe('-'), int(1, 99999), 'e', int(-12, 12)),
]
const FLOAT: Text = mostly(FINITE, words('0 -0 NaN Infinity -Infinity 1e21 1e300 5e-324 0.49999999999999994'))
const DECIMAL = seq(
  maybe(words('- +')),
  [int(0, 20), chars(DIGIT, 1, 22)],
  maybe('.', [words('0 5 50 25 005'), chars(DIGIT, 1, 18)]),
  mostly('', seq('e', int(-4, 4))),
)
const UUID = mapped(chars(`${HEX}AF`, 32), (digits, random) => {
  const dashed = digits.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
  return pick(random, [digits, dashed, dashed, `{${dashed}}`, `URN:uuid:${dashed}`])
})
const IPV4 = seq(
  words('0.0 10.1 127.0 169.254 172.16 172.32 192.168 224.0 239.1 255.255 8.8'),
  '.',
  words('0.0 0.1 255.255 3.4'),
)
const IP: Text = [
  IPV4,
  seq('::ffff:', IPV4),
  seq(words(' fe80 fec0 fc00 fd12 ff02 ff11 ff0e 2001:DB8'), '::', words(' 1 1:0:0:0:1')),
  many(words('0 0 0 1 a0 10'), 8, 8, ':'),
]
const CIDR = seq(IP, '/', words('0 8 08 12 24 32 33 64 96 104 128'))
const QUERY = many(
  seq(words('a b a+b %41 %zz ; __proto__ '), maybe('=', words('1 %C3%A9 %ff x=y '))),
  0,
  3,
  '&',
)
const USER: Text = ['', '', words('u@ u:p@ u:@ @ a%40b:c:d@')]
const LINK = damaged(
  seq(
    [
      seq(
        words('http: https: HTTP: pg: '),
        '//',
        USER,
        words('example.com a.b:80 [::1] [fe80::1%25en0]:8 \u00e9.fr %C3%A9 a:1,b:2 '),
      ),
      words('mailto:a x: * a ./a:b '),
    ],
    many(seq('/', words('a b%2Fc \u00e9 a:b (x) %41 * ')), 0, 3),
    maybe('?', QUERY),
    maybe('#', words("top a%20b ' %2f ")),
  ),
)
const MAILBOX = seq(words('a a.b "a\\"b" "" \u00e9 a..b'), '@', words('b.c b b. [1.2.3.4] [::1] [x]'))
const NAME = many(
  words('Al "A,B" J. (c) (a(b)) =?utf-8?q?=C3=A9_x?= =?ISO-8859-1?B?6Q==?= =?x?q?a?= =?us-ascii?q??='),
  0,
  3,
  ' ',
)
const ADDRESS: Text = [MAILBOX, seq(MAILBOX, ' (', NAME, ')'), seq(NAME, ' <', MAILBOX, '>')]
const ADDRESSES = damaged([
  ADDRESS,
  ADDRESS,
  many(ADDRESS, 0, 3, words(', , ,,')),
  seq('G: ', many(ADDRESS, 0, 2, ','), ';', maybe(' (c)')),
])
const ZONE: Text = words('UTC Europe/Berlin America/New_York Asia/Kolkata Australia/Lord_Howe')
const CLOCK = seq(int(0, 23, 2), ':', words('00:00 30:00 59:59 07:08'), maybe('.', chars('0059', 1, 9)))
const OFFSET: Text = words('Z Z +00:00 +02:00 -09:30')
const TIME: Text = [
  seq(words('2024-02-29 2024-12-31 1969-12-31 0001-01-01 9999-12-31'), 'T', ['00:00:00', CLOCK], OFFSET),
  seq(words('2024-03-10 2024-03-31 2024-10-27 2024-11-03'), 'T', CLOCK, 'Z ', ZONE),
]
const LAYOUT: Text = words('2006-01-02 2006-01-02T15:04:05Z07:00 2006-01-02T15:04:05Z07:00 15:04')
const STAMP = damaged([
  words('2024-02-29 2023-02-29 09:30 24:00'),
  seq('2024-', words('03-31 10-27'), 'T', CLOCK, OFFSET),
])
const FORMAT = many(
  words(
    '2006 06 01 1 Jan January 02 2 _2 002 __2 Mon Monday 15 03 3 04 4 05 5 .000 .999 ,999999999 PM pm Z07:00 -0700 -07 Z070000 x',
  ),
  1,
  5,
  [' ', '/'],
)
const ATOM: Text = words(
  'a b a b . \\d \\w \\s \\S \\W [a-c] [^a] [\\w.-] []a] [\\s,] \\. \\- \u00e9 \\x{1f600} \\pL \\p{Lu} / \\b [[:alpha:]]',
)
const QUANTIFIER: Text = words('   * + ? {2} {1,3} *? {0,}')
const SIMPLE = many(seq(ATOM, QUANTIFIER), 0, 3)
const GROUP = seq(words('( ( (?: (?i:'), many(SIMPLE, 1, 2, '|'), ')', QUANTIFIER)
const PATTERN = many(seq(maybe('^'), SIMPLE, maybe([GROUP, seq('(?P<n>', ATOM, ')')]), maybe('$')), 1, 1)
/** Over few letters, so that most can read one text in several ways. Flags and anchors stand anywhere. */
const LETTER: Text = words(
  'a a k K s - . . \\n \\w \\W \\S [a-k] [^a] [^k] [^\\W] [\\S-] [a-] [[:upper:]] [[:^alpha:]] \\x{17f} \\x{212a}',
)
const tangle = (atom: Text): Text =>
  many(
    many([seq(atom, QUANTIFIER), seq(atom, QUANTIFIER), atom, words('^ $ (?i) (?-i) (?s)')], 1, 3),
    1,
    2,
    '|',
  )
const KNOT = seq(words('( (?: (?i: (?s: (?-i:'), tangle(LETTER), ')')
const TANGLED = seq(maybe('(?i)'), mostly('^', ''), tangle([LETTER, KNOT]), mostly('$', ''))
const PATH = many(words('a b.txt . .. .x  '), 0, 4, '/')

/** What a parameter is drawn from, by the first entry that matches `key parameter type`. */
const TEXTS: readonly (readonly [RegExp, Text])[] = [
  [/ zero /, ''],
  [/ raw |^utf8.* s string|^strconv.Quote|(?<!json.Valid data) \[\]byte$/, RAW],
  // alpacadecimal differs from shopspring's on malformed text and on negative places, as docs/go-translation.md says.
  [/^alpaca.* number /, DECIMAL],
  [/^alpaca.*Truncate places/, int(0, 6)],
  [/ block /, int(0, 31)],
  [
    / (?:n|count|sign|places|exp|years|months|days|month|day|hour|minute|prec) (?:int|time.Month)/,
    int(-2, 6),
  ],
  [/^time.Date (?:sec|nsec)|time.(?:Month|Weekday)$/, int(-1, 70)],
  [/ year /, words('1 1970 2024')],
  [/^time.(?:Unix|FixedZone).* int/, [int(-5000, 5000), int(0, 2e9)]],
  [/ shift /, [int(-1, 9), int(0, 70)]],
  [/ base /, words('0 0 10 10 10 2 16 36 1')],
  [/Float bitSize/, words('32 64 64')],
  [/ bitSize /, words('0 8 32 64 64 65')],
  [/ format byte/, [...'eEfgG'].map((letter) => String(letter.charCodeAt(0)))],
  [/ c byte/, words('97 32 195 169')],
  [
    / rune$/,
    mostly(
      [mapped(CHARACTER, (text) => String(text.codePointAt(0))), int(0, 0x3000)],
      words('-1 55296 1114111 1114112'),
    ),
  ],
  [/ finite /, FINITE],
  [/^math.Pow y/, int(-8, 22)],
  [/float64$/, FLOAT],
  [/decimal.Decimal$/, DECIMAL],
  [/ number /, damaged([DECIMAL, words('.5 5. .-5 1e 1e+2 1_0')])],
  [/uuid.UUID$/, UUID],
  [/^uuid/, damaged(UUID)],
  [/netip.Addr$/, [IP, IP, seq(words(':: ::1 fe80::1 ff02::1 ::ffff:10.0.0.1'), '%eth0')]],
  [/netip.Prefix$/, CIDR],
  [/ParseAddr /, damaged(seq(IP, maybe(words('% %eth0 %a%b'))))],
  [/ParsePrefix/, damaged(CIDR)],
  [/net.IP$/, IP],
  [/IPNet$|ParseCIDR/, damaged(CIDR)],
  [/ParseIP/, damaged(IP)],
  [/HostPort/, damaged(seq([IP, seq('[', IP, ']'), 'a', ''], maybe(':', words('80 http '))))],
  [
    /ParseMAC/,
    damaged([
      many(chars(HEX, 2), 5, 8, ':'),
      many(chars(HEX, 2), 6, 6, words('- - - - - : ')),
      many(chars(HEX, 4), 3, 4, '.'),
      chars(HEX, 12),
    ]),
  ],
  [/^mail/, ADDRESSES],
  [/Userinfo$/, USER],
  [/^url.ParseQuery/, damaged(QUERY)],
  [/ key |^(?:lo|slices|sort|maps|cmp)\.|Values/, ITEM],
  [/^url/, LINK],
  [/^(?:file)?path/, PATH],
  [/time.Time$/, TIME],
  [/time.Location$/, ZONE],
  [/LoadLocation/, [damaged(ZONE), '', 'Local']],
  [/ParseDuration/, damaged(many(seq(int(0, 99), maybe('.5'), words('h m s ms us ns')), 1, 3))],
  [/Format layout/, FORMAT],
  [/ layout /, LAYOUT],
  [/^time.Parse/, STAMP],
  [/ tangled /, TANGLED],
  [/regexp.Regexp$|native expr/, [PATTERN, PATTERN, seq(SIMPLE, '|', PATTERN)]],
  [/^regexp.(?:Compile|MatchString) expr/, damaged(PATTERN)],
  [/ expr /, PATTERN],
  [/ template |SubexpIndex/, many(words('x n $1 ${1} $1x $0 $$ $ ${n} $n $9 $01'), 0, 3)],
  [/^strconv/, NUMERAL],
  [/^json/, damaged(words('{"a":[1,null]} 1e5 "x" [] 01 '))],
  [/base64.Encoding$/, VARIABLES.filter(({ type }) => type === '*Encoding').map(({ key }) => key)],
  [/RangeTable$/, VARIABLES.filter(({ type }) => type === '*RangeTable').map(({ key }) => key)],
  [/^base64/, seq(chars('AQg9AQg9+/-_\n', 0, 7), words('= == '))],
  [/^hex/, damaged(chars(HEX, 0, 6))],
]

function integerOf(type: string, random: Random): string {
  const bits = BigInt(type === 'byte' ? 8 : (/\d+/.exec(type)?.[0] ?? 64))
  const near = pick(random, [
    0n,
    0n,
    1n << (bits - 1n),
    1n << 53n,
    1n << BigInt(between(random, 0, 63)),
    10n ** BigInt(between(random, 3, 13)) * 6n,
  ])
  const value = near * pick(random, [1n, -1n]) + BigInt(between(random, -3, 3))
  return String((/^u|byte/.test(type) ? BigInt.asUintN : BigInt.asIntN)(Number(bits), value))
}

function argumentOf(key: string, { name, type }: Parameter, random: Random): Wire {
  const inner = type === '[]byte' ? undefined : itemType(type)
  if (type.startsWith('func')) return null
  if (type === 'bool') return random() < 0.5
  if ((inner || /^(?:error|\*string|net.IP|uuid.UUID|\w*decimal.Decimal)$/.test(type)) && random() < 0.1)
    return null
  if (inner) {
    const items = Array.from({ length: between(random, 0, 4) }, () =>
      argumentOf(key, { name, type: inner }, random),
    )
    return type.startsWith('[]')
      ? items
      : Object.fromEntries(items.map((item) => [wireOf(draw(ITEM, random)), item]))
  }
  const isInteger = INTEGER.test(type)
  const [, text] = TEXTS.find(([pattern]) => pattern.test(`${key} ${name} ${type}`)) ?? []
  const drawn = draw(text ?? WORD, random)
  // An entry for a whole package is about its strings.
  const isGeneral = text === undefined || [NUMERAL, ITEM].includes(text)
  return isInteger && isGeneral ? integerOf(type, random) : wireOf(drawn)
}

/** Listed in docs/go-translation.md: loose spellings of a Unicode class, `[[:]`, and a zone's name that is only a path to it. */
const LISTED = /^(?:regexp\S* .*(?:\\\\[pP](?!L|\{Lu\})|\[\[:\])|time.LoadLocation .*(?:\/\/|\.\/))/

/** Parsers have more ways to go wrong, so they get more cases. */
export function casesOf({ key, parameters }: Subject, count: number, seed: number): Wire[][] {
  const random = seeded([...key].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) | 0, seed))
  const length = /Parse|native|every|URL.String/.test(key) ? count * 8 : count
  return Array.from({ length }, () =>
    parameters.map((parameter) => argumentOf(key, parameter, random)),
  ).filter((args) => !LISTED.test(`${key} ${JSON.stringify(args)}`))
}

/** The cases that `npm test` replays, and where Go's answers to them are. */
export const RECORDED = { count: 25, seed: 1, file: new URL('recorded/answers.jsonl', import.meta.url) }
