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
} from './characters.js'
export { creditCard, isbn, issn, luhn } from './check-digits.js'
export { cmyk, hexColor, hsl, hsla, rgb, rgba } from './colors.js'
export { latitude, longitude } from './coordinates.js'
export { btcAddress, btcBech32Address, ethAddress, ethChecksumAddress } from './crypto-addresses.js'
export { mongoConnectionString, mongoId, spiceDb } from './databases.js'
export { base32, digest, goHex, html, htmlEncoded, jsonText, type DigestAlgorithm } from './encodings.js'
export { goEmail } from './go-email.js'
export { goCidr, goCidrv4, goCidrv6, goIpv4, goIpv6, tcpAddress, udpAddress } from './go-ip.js'
export { goUuid } from './go-uuid.js'
export { dnsLabel, fqdn, goHostname, hostnameLabel, hostnamePort, mac, port } from './hosts.js'
export { bic, cve, e164, ein, semver, ssn, ulid } from './identifiers.js'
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
} from './iso-codes.js'
export { languageTag, strictLanguageTag } from './language-tag.js'
export { goPostcode, postcode } from './postcode.js'
export { cron, goDateTime, goDuration, timeZone } from './times.js'
export { dataUri, goHttpsUrl, goHttpUrl, goUrl, jwt, origin, uri, urlEncoded } from './urls.js'
export { urn } from './urn.js'
export { postcodeOfField } from './postcode-field.js'
