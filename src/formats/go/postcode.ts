import { once } from '../../core/on-first-use.js'
import type { Message, Rule } from '../../core/types.js'
import { SchemaError } from '../../core/schema-error.js'
import { matching } from '../everyday/define.js'

const UK_DISTRICT = '#&?_#(?:(?![CIKMV])@){2}'

export const britishShape = (): string =>
  '(?:A[BL]|B[ABDHLNRST]?|C[ABFHMORTVW]|D[ADEGHLNTY]|E[CHNX]?|F[KY]|G[LUY]?|H[ADGPRSUX]|I[GMPV]|JE|K[ATWY]|' +
  'L[ADELNSU]?|M[EKL]?|N[EGNPRW]?|O[LX]|P[AEHLOR]|R[GHM]|S[AEGKLMNOPRSTWY]?|T[ADFNQRSW]|UB|W[ACDFNRSV]?|YO|ZE)' +
  UK_DISTRICT

/**
 * Each shape, with the countries that use it. A shape is a pattern in which `#` is a digit, `@` a capital, `&`
 * either of them, `_` an optional space and `~` an optional ZIP+4 ending. An empty alternative admits the empty
 * string, as Go does for some countries.
 */
function shapes(): Record<string, string> {
  return {
    'FO GN IS LS MG PG': '###',
    'AL AT AU AZ BD BE BG CH CK CV CY DK ET GE GW HM HT HU LR LU LV MD MK NE NO NZ PH PY SI SJ TN VE ZA':
      '####',
    'BA CR CS DE DO DZ EE EG ES FI GT HR ID IQ IT JO KE KH KR KW LA LK LT MA MV MX MY NP PK': '#####',
    'SA SN SO TH TR UA UY XK YU ZM': '#####',
    'BY CN CO IN KG KZ MN RO RS RU SG TJ TM UZ': '######',
    'CZ GR SE SK': '###_##',
    AD: 'AD###',
    AM: '####|37####',
    AR: '(?:(?![IO])@)?####(?:@@@)?',
    AS: '96799',
    AX: '22###',
    BB: '|BB#####',
    BH: '|[2-9]##|1[012]##',
    BM: '@@_&&',
    BN: '@@_####',
    BR: '#####-?###',
    CA: '(?!.*[DFIOQU]|[WZ])@#@_#@#',
    CC: '6799',
    CL: '#######',
    CX: '6798',
    EC: '|@####@|######|@@######',
    FK: 'FIQQ 1ZZ',
    FM: '9694[1-4]~',
    FR: '##_###',
    GB: `${britishShape()}|GIR_0AA|BFPO_#{1,4}`,
    GF: '9[78]3##',
    GG: `GY${UK_DISTRICT}`,
    GI: 'GI##?_#@@',
    GL: '39##',
    GP: '9[78][01]##',
    GS: 'SIQQ 1ZZ',
    GU: '969[1-3]#~',
    HN: '|#####',
    IE: '@#&_&&&&',
    IL: '#####|#######',
    IM: `IM${UK_DISTRICT}`,
    IO: 'BBND 1ZZ',
    JE: `JE${UK_DISTRICT}`,
    JP: '###-####',
    LB: '|####|####_####',
    LI: '948[5-9]|949[0-7]',
    MC: '980##',
    ME: '8####',
    MH: '969[67]#~',
    MP: '9695[0-2]~',
    MQ: '9[78]2##',
    MT: '@@@_#{2,4}',
    MU: '|###@@###',
    NC: '988##',
    NF: '2899',
    NG: '|######|@@[ -]?(?!00)##[ -]?&&&[ -]?@@[ -]?(?!00)##',
    NI: '|(?:####-)?###-###(?:-#)?',
    NL: '####_@@',
    OM: '###|PC ###',
    PF: '987##',
    PL: '##-###',
    PM: '9[78]5##',
    PN: 'PCRN 1ZZ',
    PR: '00[679]##~',
    PT: '####|####-###',
    PW: '96940',
    RE: '9[78]4##',
    SH: 'ASCN 1ZZ|STHL 1ZZ',
    SM: '4789#',
    SZ: '[HLMS]###',
    TC: 'TKCA 1ZZ',
    TW: '###|#{5,6}',
    US: '#####~',
    VA: '00120',
    VG: 'VG####',
    VI: '008[0-4]#~|0085[01]~',
    VN: '#{1,6}',
    WF: '986##',
    YT: '976##',
  }
}

const SYMBOLS: Readonly<Record<string, string>> = {
  '#': '\\d',
  '@': '[A-Z]',
  '&': '[A-Z\\d]',
  _: ' ?',
  '~': '(?:[ -]\\d{4})?',
}

/** The source of a shape's pattern. */
export const expand = (shape: string): string =>
  shape.replace(/[#@&_~]/g, (symbol) => SYMBOLS[symbol] as string)

const patterns = /* @__PURE__ */ once(() => {
  const byCountry = new Map<string, RegExp>()
  for (const [countries, shape] of Object.entries(shapes())) {
    const pattern = new RegExp(`^(?:${expand(shape)})$`)
    for (const country of countries.split(' ')) byCountry.set(country, pattern)
  }
  return byCountry
})

export const patternOf = (country: string): RegExp | undefined => patterns().get(country)

/** Without a pattern, every text fails. */
export const postcodeMatching = (country: string, pattern = /(?!)/, custom?: Message): Rule<string> =>
  matching('postcode', `${country} postcode`, pattern, { params: { country }, custom })

/** Text in the shape of the postcodes of a country, given by its ISO 3166-1 alpha-2 code in upper case. The shapes are Go's, and a few admit the empty string. */
export function postcode(country: string, message?: Message): Rule<string> {
  const pattern = patternOf(country)
  if (!pattern)
    throw new SchemaError(`postcode knows no country '${country}': give an upper-case code such as 'US'`)
  return postcodeMatching(country, pattern, message)
}

/** The `postcode_iso3166_alpha2` tag: `postcode`, except that an unknown country fails every text. */
export function goPostcode(country: string, message?: Message): Rule<string> {
  return postcodeMatching(country, patternOf(country), message)
}
