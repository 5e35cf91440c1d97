import {
  ALNUM,
  anyCase,
  anyCharacter,
  between,
  chars,
  DIGIT,
  draw,
  HEX,
  int,
  LOWER,
  many,
  mapped,
  maybe,
  mostly,
  mutate,
  pick,
  type Random,
  seq,
  type Text,
  UPPER,
  words,
} from './random.js'
import { checksumSamples } from './samples-checksums.js'
import { codeSamples, postcodeSample } from './samples-codes.js'
import { networkSamples } from './samples-network.js'
import { timeSample, timeSamples } from './samples-time.js'

const codePoint: Text = (random) =>
  String.fromCodePoint(between(random, 0, pick(random, [0x24f, 0x2fff, 0xffff, 0x1ffff, 0x33fff])))
const base64 = (extra: string): Text =>
  seq(many(chars(ALNUM + extra + extra, 4), 0, 3), [
    seq(chars(ALNUM, 2), '=='),
    seq(chars(ALNUM, 3), '='),
    chars(ALNUM, 1, 4),
  ])
const space = mostly(['', ' '], chars(' \t\n\f\r\v', 1, 2))
const color = (name: string, ...items: Text[]): Text =>
  seq(
    `${name}(`,
    mostly('', space),
    ...items.flatMap((item, at) => (at ? [space, ',', space, item] : [item])),
    mostly('', space),
    ')',
  )
const percent = seq(mostly(int(0, 100), words('100 101 00 05')), '%')
const opacity = words('0 1 0.5 0.25 0. 0.05 0.50 1.0 .5 0,5 0x 0\u{1f600}')
const rgb = (name: string, ...alpha: Text[]): Text =>
  ['', '', '%'].map((unit) => color(name, ...Array<Text>(3).fill(seq(int(0, 265), unit)), ...alpha))
const degrees = seq(
  maybe(words('- +')),
  [int(0, 190), words('90 180 89 179 0 00 09')],
  maybe('.', [chars(DIGIT, 1, 6), words('0 000 0000001 000001 00000000000000000001')]),
)
const uuid = seq(
  chars(HEX, 8),
  '-',
  chars(HEX, 4),
  '-',
  chars('3457345701289f', 1),
  chars(HEX, 3),
  '-',
  chars('89ab89ab07cf', 1),
  chars(HEX, 3),
  '-',
  chars(HEX, 12),
)
const jsonLeaf = words('null true false 0 -0 1.5e+3 01 1. 1e999 "" "a\\n\\u00e9" "\\ud800" "\\x" "é" "[" []')
const json = (depth: number): Text =>
  depth === 0
    ? jsonLeaf
    : [
        jsonLeaf,
        seq('[', many(json(depth - 1), 0, 2, ','), space, ']'),
        seq('{"k"', space, ':', json(depth - 1), '}'),
      ]
const identifier = mostly([int(0, 20), chars(`${LOWER}0-`, 1, 4)], words('00 01 0a '))
const spiceName = mostly(seq(chars(LOWER, 1), chars(`${LOWER}1_`, 1, 6)), chars(LOWER, 62, 65))

const textSamples: Record<string, Text> = {
  'alpha alphaspace alphanum alphanumspace': [
    chars(LOWER + UPPER, 0, 6),
    chars('abZ19', 1, 6),
    chars('abZ1  ', 1, 6),
  ],
  'alphaunicode alphanumunicode lowercase uppercase': [
    many(codePoint, 1, 2),
    codePoint,
    chars('aé中ß1', 0, 4),
    chars('AÉ中ǅ', 1, 3),
  ],
  'ascii printascii multibyte': many(mostly(chars(ALNUM, 1), anyCharacter), 0, 6),
  boolean: words('1 0 t f T F true false True False TRUE FALSE yes tRUE'),
  'numeric number': seq(mostly('', words('- +')), chars(DIGIT, 1, 6), maybe('.', chars(DIGIT, 0, 3))),
  hexadecimal: anyCase(seq(maybe('0x'), chars(HEX, 0, 8))),
  base32: seq(
    many(chars(`${UPPER}234567`, 8), 0, 2),
    mapped(chars(`${UPPER}27`, 0, 8), (text) => text.padEnd(8, '=')),
  ),
  base64: base64('+/'),
  'base64url base64rawurl': base64('-_'),
  datauri: seq(
    'data:',
    maybe(words('image/png text/plain;charset=utf-8 ;')),
    maybe(';base64'),
    ',',
    base64('+/'),
  ),
  jwt: many(chars(`${ALNUM}-_`, 0, 8), 3, 3, '.'),
  html: many(words('<a> </b> < > <p <1> / text \n \r <br/>'), 1, 4),
  html_encoded: many(words('&lt; &gt &amp; &quot; &#x3c; &#60; &#6; &#X3C; &nbsp; & text'), 1, 2),
  json: seq(space, json(3), space),
  'md4 md5 ripemd128 tiger128': chars(HEX, 32),
  'ripemd160 tiger160': chars(HEX, 40),
  tiger192: chars(HEX, 48),
  sha256: chars(HEX, 64),
  sha384: chars(HEX, 96),
  sha512: chars(HEX, 128),
  mongodb: chars(HEX, 24),
  hexcolor: anyCase(seq('#', chars(HEX, 2, 9))),
  rgb: rgb('rgb'),
  rgba: rgb('rgba', opacity),
  hsl: color('hsl', int(0, 370), percent, percent),
  hsla: color('hsla', int(0, 370), percent, percent, opacity),
  cmyk: color('cmyk', percent, percent, percent, percent),
  'latitude longitude': degrees,
  'uuid uuid3 uuid4 uuid5 uuid7 uuid_rfc4122 uuid3_rfc4122 uuid4_rfc4122 uuid5_rfc4122': anyCase(uuid),
  ulid: anyCase(seq(int(0, 8), chars('0123456789abcdefghjkmnpqrstvwxyz', 25))),
  e164: seq(maybe('+'), chars(DIGIT, 7, 16)),
  ssn: seq(chars(DIGIT, 3), words('- - '), chars('0012', 2), ['-', ' '], chars('0001', 4)),
  ein: seq(chars(DIGIT, 2), '-', chars(DIGIT, 7)),
  'bic bic_iso_9362_2014': seq(
    mostly(chars(UPPER, 6), chars(ALNUM, 6)),
    chars(UPPER + DIGIT, 2),
    maybe(chars(UPPER + DIGIT, 3)),
  ),
  cve: seq('CVE-', [int(1997, 2030), int(2998, 3001)], '-', [
    chars('00019', 3, 6),
    seq('0', chars('001x', 3)),
  ]),
  semver: seq(
    many(mostly(int(0, 20), '01'), 3, 3, '.'),
    maybe('-', many(identifier, 1, 3, '.')),
    maybe('+', many(identifier, 1, 2, '.')),
  ),
  spicedb: [spiceName, seq(spiceName, '/', spiceName), chars('aZ1/_|-=+*', 0, 4)],
}

const generators = new Map(
  Object.entries({
    ...textSamples,
    ...networkSamples,
    ...checksumSamples,
    ...codeSamples,
    ...timeSamples,
  }).flatMap(([tags, text]) => tags.split(' ').map((tag) => [tag, text] as const)),
)

/** Half of the time the text itself, and otherwise a near miss of it. */
export function nearly(text: string, random: Random): string {
  let edited = text
  for (let edits = pick(random, [0, 0, 0, 1, 1, 2]); edits > 0; edits--) edited = mutate(edited, random)
  return edited
}

/** Whether Go's answer would come from /etc/services or from the layout of /usr/share/zoneinfo. */
function dependsOnHost(tag: string, text: string): boolean {
  if (tag === 'timezone') return /\/\/|(?:^|\/)\.\/|\0/.test(text)
  if (!/^(?:tcp|udp)/.test(tag) || !/:(?=[^:]*[a-z])[^:]*$/i.test(text)) return false
  const everywhere = tag.startsWith('tcp')
    ? /:(?:ftps?|gopher|https?|imap[23s]|pop3s?|smtp|submissions|ssh|telnet)$/i
    : /:domain$/i
  return !everywhere.test(text)
}

/** A param and a value, valid or nearly so. The value is a number only for the tags that take no string. */
export function sampleFor(tag: string, random: () => number): { param: string; value: string | number } {
  if (tag === 'port')
    return { param: '', value: pick(random, [-1, 0, 1, 65535, 65536, between(random, 0, 70000)]) }
  if (tag === 'datetime' || tag === 'postcode_iso3166_alpha2') {
    const { param, value } = tag === 'datetime' ? timeSample(random, false) : postcodeSample(random)
    return { param, value: nearly(value, random) }
  }
  const generator = generators.get(tag)
  if (generator === undefined) throw new Error(`No samples for the tag ${tag}`)
  if (tag === 'iso4217_numeric') return { param: '', value: Number(draw(generator, random)) % 10000 || 0 }
  const value = nearly(draw(generator, random), random)
  if (dependsOnHost(tag, value)) return sampleFor(tag, random)
  return { param: tag === 'spicedb' ? pick(random, ['', 'id', 'permission', 'type']) : '', value }
}
