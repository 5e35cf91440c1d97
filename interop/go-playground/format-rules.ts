import { once } from '../../src/core/on-first-use.js'
import { SchemaError } from '../../src/core/schema-error.js'
import * as v from '../../src/formats/everyday/index.js'
import * as f from '../../src/formats/index.js'
import { call, type Call } from '../go/recipe.js'
import { type FormatRule, on, only, text, textOf } from './format-entry.js'

export type { FormatRule, FormatType } from './format-entry.js'

type Table<Name extends string> = () => Readonly<Record<Name, FormatRule>>

/** A table is made on first use, so that a bundle keeps only those that it calls. */
const table = <Name extends string>(make: Table<Name>): Table<Name> => once(make)

const INTEGERS = ['int', 'uint'] as const
const NUMBERS = ['int', 'uint', 'float32', 'float64'] as const

function spiceDb(kind: string): Call {
  if (!['', 'id', 'permission', 'type'].includes(kind)) {
    throw new SchemaError(`spicedb takes id, permission or type, not '${kind}'`)
  }
  return call(f.spiceDb, kind || 'id')
}

export const everydayFormats = /* @__PURE__ */ table(() => ({
  alpha: text(v.alpha),
  alphaspace: text(f.alphaSpace),
  alphanum: text(v.alphanum),
  alphanumspace: text(f.alphanumSpace),
  ascii: { ...only(v.ascii), otherwise: 'fail' },
  printascii: { ...only(f.printableAscii), otherwise: 'fail' },
  boolean: textOf(['bool'], f.booleanText),
  numeric: textOf(NUMBERS, v.numeric),
  number: textOf(NUMBERS, v.digits),
  hexadecimal: text(f.goHex),
  base64: text(v.base64),
  base64url: text(v.base64url, { padding: true }),
  base64rawurl: text(v.base64url, { padding: false }),
  json: on(['string', 'bytes'], f.jsonText),
  jwt: text(f.jwt),
  hexcolor: text(f.hexColor),
  email: text(f.goEmail),
  url: only(f.goUrl),
  http_url: only(f.goHttpUrl),
  https_url: only(f.goHttpsUrl),
  uri: only(f.uri),
  ip: text(v.ip),
  ipv4: text(f.goIpv4),
  ipv6: text(f.goIpv6),
  cidr: text(f.goCidr),
  hostname: text(f.goHostname),
  hostname_rfc1123: text(f.goHostname, 1123),
  hostname_port: text(f.hostnamePort),
  fqdn: text(f.fqdn),
  port: on(INTEGERS, f.port),
  uuid: text(f.goUuid),
  uuid3: text(f.goUuid, { version: 3, lowercase: true }),
  uuid4: text(f.goUuid, { version: 4, lowercase: true }),
  uuid5: text(f.goUuid, { version: 5, lowercase: true }),
  uuid7: text(f.goUuid, { version: 7, lowercase: true }),
  uuid_rfc4122: text(f.goUuid),
  uuid3_rfc4122: text(f.goUuid, { version: 3 }),
  uuid4_rfc4122: text(f.goUuid, { version: 4 }),
  uuid5_rfc4122: text(f.goUuid, { version: 5 }),
  e164: text(f.e164),
  semver: text(f.semver),
  datetime: { step: (layout) => call(f.goDateTime, layout), on: ['string'], otherwise: 'panic' },
  latitude: on(['string', ...NUMBERS], f.latitude),
  longitude: on(['string', ...NUMBERS], f.longitude),
}))

export const unicodeFormats = /* @__PURE__ */ table(() => ({
  alphaunicode: text(f.alphaUnicode),
  alphanumunicode: text(f.alphanumUnicode),
  lowercase: only(f.goLowercase),
  uppercase: only(f.goUppercase),
}))

export const codeFormats = /* @__PURE__ */ table(() => ({
  iso3166_1_alpha2: text(f.countryAlpha2),
  iso3166_1_alpha2_eu: text(f.euCountryAlpha2),
  iso3166_1_alpha3: text(f.countryAlpha3),
  iso3166_1_alpha3_eu: text(f.euCountryAlpha3),
  iso3166_1_alpha_numeric: on(['string', ...INTEGERS], f.goCountryNumeric),
  iso3166_1_alpha_numeric_eu: on(['string', ...INTEGERS], f.goEuCountryNumeric),
  iso3166_2: text(f.subdivision),
  iso4217: text(f.currency),
  iso4217_numeric: on(INTEGERS, f.currencyNumeric),
}))

export const hashFormats = /* @__PURE__ */ table(() => ({
  md4: text(f.digest, 'md4'),
  md5: text(f.digest, 'md5'),
  sha256: text(f.digest, 'sha256'),
  sha384: text(f.digest, 'sha384'),
  sha512: text(f.digest, 'sha512'),
  ripemd128: text(f.digest, 'ripemd128'),
  ripemd160: text(f.digest, 'ripemd160'),
  tiger128: text(f.digest, 'tiger128'),
  tiger160: text(f.digest, 'tiger160'),
  tiger192: text(f.digest, 'tiger192'),
  eth_addr: text(f.ethAddress),
  eth_addr_checksum: text(f.ethChecksumAddress),
  btc_addr: text(f.btcAddress),
  btc_addr_bech32: text(f.btcBech32Address),
}))

export const languageFormats = /* @__PURE__ */ table(() => ({
  bcp47_language_tag: only(f.languageTag),
  bcp47_strict_language_tag: only(f.strictLanguageTag),
}))

export const postcodeFormats = /* @__PURE__ */ table(() => ({
  postcode_iso3166_alpha2: {
    step: (country) => call(f.goPostcode, country),
    on: ['string'],
    otherwise: 'text',
  },
}))

export const zoneFormats = /* @__PURE__ */ table(() => ({
  timezone: only(f.timeZone),
}))

export const rareFormats = /* @__PURE__ */ table(() => ({
  multibyte: { ...only(f.multibyte), onCollections: 'empty' },
  base32: text(f.base32),
  html: text(f.html),
  html_encoded: text(f.htmlEncoded),
  url_encoded: text(f.urlEncoded),
  rgb: text(f.rgb),
  rgba: text(f.rgba),
  hsl: text(f.hsl),
  hsla: text(f.hsla),
  cmyk: text(f.cmyk),
  origin: only(f.origin),
  datauri: text(f.dataUri),
  urn_rfc2141: only(f.urn, 2141),
  urn_rfc8141: only(f.urn, 8141),
  cidrv4: text(f.goCidrv4),
  cidrv6: text(f.goCidrv6),
  ip_addr: text(v.ip),
  ip4_addr: text(f.goIpv4),
  ip6_addr: text(f.goIpv6),
  tcp_addr: text(f.tcpAddress),
  tcp4_addr: text(f.tcpAddress, 4),
  tcp6_addr: text(f.tcpAddress, 6),
  udp_addr: text(f.udpAddress),
  udp4_addr: text(f.udpAddress, 4),
  udp6_addr: text(f.udpAddress, 6),
  // Go takes any text as the path of a Unix socket.
  unix_addr: { step: () => undefined, on: ['string'], otherwise: 'text' },
  mac: text(f.mac),
  hostname_label: text(f.hostnameLabel),
  dns_rfc1035_label: text(f.dnsLabel),
  ulid: text(f.ulid),
  ssn: { ...only(f.ssn), onCollections: 'fail' },
  ein: { ...only(f.ein), onCollections: 'fail' },
  bic: text(f.bic),
  bic_iso_9362_2014: text(f.bic, 2014),
  cve: text(f.cve),
  isbn: text(f.isbn),
  isbn10: text(f.isbn, 10),
  isbn13: text(f.isbn, 13),
  issn: text(f.issn),
  credit_card: text(f.creditCard),
  luhn_checksum: on(['string', ...INTEGERS], f.luhn),
  mongodb: text(f.mongoId),
  mongodb_connection_string: text(f.mongoConnectionString),
  spicedb: { step: spiceDb, on: ['string'], otherwise: 'text' },
  duration: { ...only(f.goDuration), otherwise: 'fail' },
  cron: text(f.cron),
}))

const allFormats = () => ({
  ...everydayFormats(),
  ...unicodeFormats(),
  ...codeFormats(),
  ...hashFormats(),
  ...languageFormats(),
  ...postcodeFormats(),
  ...zoneFormats(),
  ...rareFormats(),
})

/** Every built-in format of go-playground/validator v10.30.6 that needs no file system and no other field. */
export const formatRules = /* @__PURE__ */ allFormats()
