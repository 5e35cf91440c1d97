import { SchemaError } from '../../../src/index.js'
import type { CreateOptions as AllOptions } from '../dialect.js'
import { builtInAliases, everydayRules, type Rulebook } from '../rules.js'
import type { Contents, RuleSet } from './rule-sets.js'

/** The options of `create`. */
export interface CreateOptions extends AllOptions {
  /** The built-in rules beyond the everyday ones that tags may use: `[codeTables, timeZones]`. */
  readonly include?: readonly RuleSet[]
}

/** The rules of each set, by name alone, since the sets themselves must stay out of the bundle. */
const LONG_TAIL = {
  codeTables:
    'iso3166_1_alpha2 iso3166_1_alpha2_eu iso3166_1_alpha3 iso3166_1_alpha3_eu iso3166_1_alpha_numeric iso3166_1_alpha_numeric_eu iso3166_2 iso4217 iso4217_numeric',
  hashes:
    'md4 md5 sha256 sha384 sha512 ripemd128 ripemd160 tiger128 tiger160 tiger192 eth_addr eth_addr_checksum btc_addr btc_addr_bech32',
  languages: 'bcp47_language_tag bcp47_strict_language_tag',
  postcodes: 'postcode_iso3166_alpha2 postcode_iso3166_alpha2_field',
  timeZones: 'timezone',
  unicode: 'alphaunicode alphanumunicode lowercase uppercase',
  moreFormats:
    'multibyte base32 html html_encoded url_encoded rgb rgba hsl hsla cmyk origin datauri urn_rfc2141 urn_rfc8141 cidrv4 cidrv6 ip_addr ip4_addr ip6_addr tcp_addr tcp4_addr tcp6_addr udp_addr udp4_addr udp6_addr unix_addr mac hostname_label dns_rfc1035_label ulid ssn ein bic bic_iso_9362_2014 cve isbn isbn10 isbn13 issn credit_card luhn_checksum mongodb mongodb_connection_string spicedb duration cron',
} as const

export type LongTail = typeof LONG_TAIL

const needs = (what: string, set: string): string =>
  `${what} needs an import: pass ${set} from tagpipe/go-playground/mini to create({ include: [${set}] })`

/** The everyday rules of the newest version. */
export const everydayRulebook = (): Rulebook => ({
  rules: new Map(Object.entries(everydayRules())),
  aliases: new Map(Object.entries(builtInAliases)),
  absent: new Map(
    Object.entries(LONG_TAIL).flatMap(([set, names]) =>
      names.split(' ').map((name) => [name, needs(name, set)] as const),
    ),
  ),
})

function setsOf({ include = [] }: CreateOptions): readonly Contents[] {
  if (Array.isArray(include) && include.every((set?: Partial<Contents>) => typeof set?.rules === 'function'))
    return include
  throw new SchemaError(
    'include takes a list of the sets that tagpipe/go-playground/mini exports, such as [timeZones]',
  )
}

/** The everyday rules and those that the options include, in the version that they name. */
export function includedRulebook(options: CreateOptions): Rulebook {
  const sets = setsOf(options)
  const everyday = everydayRulebook()
  const rules = new Map([...everyday.rules, ...sets.flatMap((set) => Object.entries(set.rules()))])
  if (options.version === undefined) return { ...everyday, rules }
  const rewind = sets.find((set) => set.rewind)?.rewind
  if (!rewind) throw new SchemaError(needs('version', 'olderVersions'))
  return rewind({ ...everyday, rules }, Object.assign({}, ...sets.map((set) => set.changes?.())), options, {})
}

/** The sets of two calls of `create` together. */
export const includedBy = (base: CreateOptions, more: CreateOptions): readonly RuleSet[] =>
  [...setsOf(base), ...setsOf(more)] as never
