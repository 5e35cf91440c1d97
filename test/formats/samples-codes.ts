import * as iso from '../../src/formats/go/iso-codes.generated.js'
import * as languages from '../../src/formats/go/languages.generated.js'
import { groupedSet } from '../../src/formats/go/tables.js'
import { TIME_ZONES } from '../../src/formats/go/time-zones.generated.js'
import {
  anyCase,
  chars,
  DIGIT,
  draw,
  int,
  LOWER,
  many,
  mapped,
  maybe,
  mostly,
  pick,
  type Random,
  seq,
  type Text,
  UPPER,
  words,
} from './random.js'

// The tables only steer samples towards valid codes. Go gives the verdict, and random codes find what a table lacks.
const grouped = (list: string): Text[] => [...groupedSet(list)()]

const language = mostly(
  [words('en de zh ar arz sgn und eng deu iw sh'), words(languages.LANGUAGES2), chars(LOWER, 3)],
  chars(LOWER, 1, 5),
)
const variant = mostly([words(languages.VARIANTS), words('1901 1996 fonipa')], chars(`${LOWER}19`, 4, 8))
const ordered = (random: Random): string =>
  languages.VARIANTS.split(' ')
    .filter(() => random() < 0.07)
    .join('-')
const head = seq(
  mostly(seq(language, mostly('', many(seq('-', chars(LOWER, 3)), 1, 4))), [
    grouped(languages.EXTLANGS),
    'arz-aao',
    'zh-yue-cmn',
  ]),
  maybe('-', mostly(words(languages.SCRIPTS), chars(LOWER, 4))),
  maybe('-', mostly([words(languages.REGIONS), 'us', '419'], [chars(LOWER, 2, 3), int(0, 999, 3)])),
  mostly(maybe(many(seq('-', variant), 1, 3)), seq('-', ordered, many(seq('-', variant), 0, 2))),
)
const piece = words('co ca nu m0 h0 abc xyz utc phonebk x1234 ab a1 12 123 tzu')
const extension = [
  seq('-', words('u u t a x 1'), many(seq('-', piece), 0, 5)),
  seq('-t-', head, many(seq('-', piece), 0, 2)),
  '-u-co-abc-co-abc',
  '-x-a',
]
const legacy = words(
  'i-klingon i-tao art-lojban en-GB-oed zh-min-nan zh-min no-bok sgn-BE-FR root root\0 roo\u0174 en-US-POSIX x-a x-a-b',
)
const languageTag = anyCase(
  mostly(seq(head, maybe(many(extension, 1, 2))), [
    legacy,
    mapped(head, (tag) => tag.replaceAll('-', '_')),
    seq(head, '-', piece),
  ]),
)

const numericCode = (list: string): Text =>
  seq(mostly('', words('+ - 0 1 9223372036854775 9223372036854776')), [words(list), int(0, 999)])

export const codeSamples: Record<string, Text> = {
  'iso3166_1_alpha2 iso3166_1_alpha2_eu': [words(iso.EU_COUNTRY_ALPHA2), chars(UPPER, 2)],
  'iso3166_1_alpha3 iso3166_1_alpha3_eu': [
    words(iso.EU_COUNTRY_ALPHA3),
    words(iso.COUNTRY_ALPHA3),
    chars(UPPER, 3),
  ],
  'iso3166_1_alpha_numeric iso3166_1_alpha_numeric_eu': numericCode(iso.EU_COUNTRY_NUMERIC),
  iso3166_2: [
    grouped(iso.SUBDIVISIONS),
    seq(words(iso.COUNTRY_ALPHA2), '-', [int(0, 30, 2), chars(UPPER, 1, 2)]),
  ],
  iso4217: [words(iso.CURRENCIES), chars(UPPER, 3)],
  iso4217_numeric: numericCode(iso.CURRENCY_NUMERIC),
  timezone: anyCase(
    mostly(grouped(TIME_ZONES), words('Local local UTC Europe Europe/ ../UTC /UTC +01:00 Z Mars/Olympus')),
  ),
  'bcp47_language_tag bcp47_strict_language_tag': languageTag,
}

// In a shape, # is a digit and @ a capital. Each key lists the countries that are tried with those shapes.
const POSTCODES: Record<string, string> = {
  'GB JE GG IM GI':
    '@# #@@,@@## #@@,@@#@#@@,JE# #@@,GY## #@@,IM##@@,GI## #@@,GIR 0AA,GIR0AA,BFPO ###,BFPO#####',
  GB: '@# #AB,@@# #AB,@@#@ #@@',
  'US PR VI FM GU MH MP AS PW VA': '#####-####,##### ####,00###,008##,969##,9694#-####,96799,00120',
  'GF GP MQ PM RE YT NC PF WF MC': '97###,98###',
  'AX GL LI SM ME AM CC CX NF BH': '22###,39##,94##,4789#,8####,37####,679#,2899,1###,###,',
  'IO FK GS PN SH TC': 'BBND 1ZZ,FIQQ 1ZZ,SIQQ 1ZZ,PCRN 1ZZ,ASCN 1ZZ,STHL 1ZZ,TKCA 1ZZ',
  'CA IE': '@#@ #@#,@#@#@#,@## @#@#',
  'AD BB VG OM SZ BN BM MT NL':
    'AD###,BB#####,VG####,PC ###,@###,@@ ####,@@ @#,@@@ ##,@@@####,#### @@,####@@,',
  'AR EC MU NG': '@####@@@,@####,@####@,@@######,###@@###,@@ ## @#@ @@ ##,@@-##-###-@@-##,@@##@@@@@##,',
  'JP BR PT PL NI LB FR SE CZ GR SK HN':
    '###-####,#####-###,####-###,##-###,####-###-###-#,###-###,#### ####,## ###,### ##,',
}

export function postcodeSample(random: Random): { param: string; value: string } {
  const [countries, shapes] = pick(random, Object.entries(POSTCODES))
  if (random() < 0.5) {
    const param = draw(mostly(words(iso.COUNTRY_ALPHA2), words('CS YU us USA ZZ')), random)
    return { param, value: draw([chars(DIGIT, 4, 6), chars(DIGIT, 0, 8)], random) }
  }
  const value = pick(random, shapes.split(',')).replace(/[#@]/g, (symbol) =>
    pick(random, symbol === '#' ? DIGIT : UPPER),
  )
  return { param: draw(words(countries), random), value }
}
