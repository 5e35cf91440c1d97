import {
  anyCase,
  between,
  chars,
  DIGIT,
  draw,
  int,
  many,
  maybe,
  mostly,
  pick,
  type Random,
  seq,
  type Text,
  words,
} from './random.js'

const loose = (min: number, max: number): Text => [int(min, max), int(min, max, 2)]
const fraction = seq(
  mostly('.', ','),
  mostly(chars(DIGIT, 1, 4), [chars(DIGIT, 9, 12), words('+12 -00 -01')]),
)
const second = (digits: Text): Text => seq(digits, mostly('', fraction))
const zone =
  (spelling: string): Text =>
  (random) =>
    spelling[0] === 'Z' && random() < 0.3
      ? 'Z'
      : pick(random, '+-') +
        spelling.slice(1).replace(/0[07]/g, (part) => draw(int(0, part === '07' ? 25 : 61, 2), random))

/** Texts for each spelling in a Go layout. */
const PARTS: Record<string, Text> = {
  2006: [int(0, 9999, 4), words('2024 2023 1900 2000')],
  '06': mostly(int(0, 99, 2), words('-1 +1 -0')),
  January: anyCase(words('January February May september December Dec')),
  Jan: anyCase(words('Jan Feb May sep Dec')),
  Monday: anyCase(words('Monday Sunday wednesday')),
  Mon: anyCase(words('Mon Sat thu')),
  1: loose(0, 13),
  '01': [int(0, 13, 2), '02'],
  2: loose(0, 32),
  '02': [int(0, 32, 2), '29'],
  _2: seq(maybe(' '), loose(0, 32)),
  '002': [int(0, 367, 3), words('059 060 061 365 366')],
  __2: seq(chars(' ', 0, 2), int(0, 367)),
  15: loose(0, 24),
  3: loose(0, 13),
  '03': int(0, 13, 2),
  4: loose(0, 60),
  '04': int(0, 60, 2),
  5: second(loose(0, 60)),
  '05': second(int(0, 60, 2)),
  PM: words('AM PM'),
  pm: words('am pm'),
  MST: [
    words('UTC UTCT CET CEST ChST MeST WITA GMT GMT+3 GMT-023 GMT+24 +03 -3 +24 +0530'),
    chars('ATW', 2, 6),
  ],
  '.000': [seq('.', chars(DIGIT, 3)), fraction],
  ',0': fraction,
  '.0000000000': seq('.', chars(DIGIT, 10)),
  '.999': maybe(fraction),
  ',9': maybe(fraction),
  ...Object.fromEntries(
    ['07', '0700', '07:00', '070000', '07:00:00'].flatMap((digits) =>
      ['Z', '-'].map((sign) => [sign + digits, zone(sign + digits)]),
    ),
  ),
  ' ': mostly(' ', ['  ', '']),
}
const LITERALS = [...'   --//::T._é(\\$0', 'uary', 'day', '  ', ', ']
const COMMON = [
  '2006|-|01|-|02',
  '2006|-|01|-|02|T|15|:|04|:|05|Z07:00',
  '2006|-|01|-|02|T|15|:|04|:|05|.999|Z07:00',
  '2006|-|01|-|02| |15|:|04|:|05',
  '02|/|01|/|06',
  '15|:|04',
  '3|:|04|PM',
  '2006|01|02',
  '2006|-|002',
  'Mon| |Jan| |_2| |15|:|04|:|05| |MST| |2006',
  '02| |January| |2006| |-0700',
]

/** A layout and a text that follows it. Odd layouts may hold a comma, which a tag would have to escape. */
export function timeSample(random: Random, odd: boolean): { param: string; value: string } {
  const pieces = odd
    ? Array.from({ length: between(random, 0, 6) }, () =>
        pick(random, random() < 0.6 ? Object.keys(PARTS) : LITERALS),
      )
    : pick(random, COMMON).split('|')
  return {
    param: pieces.join(''),
    value: pieces.map((piece) => draw(PARTS[piece] ?? piece, random)).join(''),
  }
}

const unit = words('ns us \u00b5s \u03bcs ms s m h')
const amount = mostly(
  [int(0, 999), seq(chars(DIGIT, 0, 3), '.', chars(DIGIT, 0, 4))],
  [chars(DIGIT, 6, 20), seq('0.', chars('0', 0, 20), chars(DIGIT, 10, 25))],
)
const limits = words(
  '0 9223372036854775807ns 9223372036854775808ns 9223372036854775808ns9223372036854775808ns 2562047h47m16.854775807s 2562047h47m16.854775808s 0.9223372036854775808h 0.9223372036854775809h',
)
const cronField = mostly(words('* ? 5 */5 1-5 1,2 MON JAN-DEC 5L 6#3 15W'), chars('*?/,#L-a1', 1, 3))

export const timeSamples: Record<string, Text> = {
  duration: seq(maybe(words('- +')), mostly(many(seq(amount, unit), 1, 3), limits)),
  cron: [
    many(cronField, 4, 8, mostly(' ', '  ')),
    seq('@', words('annually yearly monthly weekly daily hourly reboot midnight')),
    seq('@every ', many(seq(int(0, 99), unit), 1, 3)),
  ],
}
