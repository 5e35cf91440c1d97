/**
 * The long tail of formats and code tables, and Go's variants of the everyday ones. Each tree-shakes.
 *
 * @module tagpipe/formats
 */
export {
  alphanumSpace,
  alphanumUnicode,
  alphaSpace,
  alphaUnicode,
  booleanText,
  goLowercase,
  goUppercase,
  multibyte,
  printableAscii,
} from './go/characters.js'
export { creditCard, isbn, issn, luhn } from './go/check-digits.js'
export { cmyk, hexColor, hsl, hsla, rgb, rgba } from './go/colors.js'
export { latitude, longitude } from './go/coordinates.js'
export { btcAddress, btcBech32Address, ethAddress, ethChecksumAddress } from './go/crypto-addresses.js'
export { mongoConnectionString, mongoId, spiceDb } from './go/databases.js'
export { base32, digest, goHex, html, htmlEncoded, jsonText, type DigestAlgorithm } from './go/encodings.js'
export { goEmail } from './go/go-email.js'
export { goCidr, goCidrv4, goCidrv6, goIpv4, goIpv6, tcpAddress, udpAddress } from './go/go-ip.js'
export { goUuid } from './go/go-uuid.js'
export { dnsLabel, fqdn, goHostname, hostnameLabel, hostnamePort, mac, port } from './go/hosts.js'
export { bic, cve, e164, ein, semver, ssn, ulid } from './go/identifiers.js'
export {
  countryAlpha2,
  countryAlpha3,
  countryNumeric,
  currency,
  currencyNumeric,
  euCountryAlpha2,
  euCountryAlpha3,
  goCountryNumeric,
  goEuCountryNumeric,
  subdivision,
} from './go/iso-codes.js'
export { languageTag, strictLanguageTag } from './go/language-tag.js'
export { goPostcode, postcode } from './go/postcode.js'
export { cron, goDateTime, goDuration, timeZone } from './go/times.js'
export { dataUri, goHttpsUrl, goHttpUrl, goUrl, jwt, origin, uri, urlEncoded } from './go/urls.js'
export { urn } from './go/urn.js'
export { postcodeOfField } from './go/postcode-field.js'
export * from './go/older/index.js'
