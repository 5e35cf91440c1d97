export { cardNumber, iban } from './banking.js'
export { alpha, alphanum, ascii, digits, lowercase, numeric, uppercase } from './characters.js'
export { email } from './email.js'
export { base64, base64url, hex } from './encodings.js'
export { cuid2, emoji, nanoid, slug, strictE164 } from './identifiers.js'
export {
  isoDate,
  isoDateTime,
  type IsoDateTimeOptions,
  isoDuration,
  isoTime,
  type IsoTimeOptions,
} from './iso-8601.js'
export { cidr, cidrv4, cidrv6, hostname, ip, ipv4, ipv6 } from './network.js'
export { hexDigest, strictJwt } from './tokens.js'
export { strictUri } from './uri.js'
export { httpsUrl, httpUrl, url, type UrlOptions } from './url.js'
export { uuid, type UuidVersion } from './uuid.js'
