import { COUNTRY_ALPHA2, COUNTRY_ALPHA3, CURRENCIES } from '../../../formats/go/iso-codes.generated.js'
import { stringsToLower } from '../strings.js'

export const govalidatorIsUUID = (text: string): boolean =>
  /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/.test(text)

const hasVariant = (text: string): boolean => govalidatorIsUUID(text) && '89ab'.includes(text[19]!)

export const govalidatorIsUUIDv3 = (text: string): boolean => govalidatorIsUUID(text) && text[14] === '3'
export const govalidatorIsUUIDv4 = (text: string): boolean => hasVariant(text) && text[14] === '4'
export const govalidatorIsUUIDv5 = (text: string): boolean => hasVariant(text) && text[14] === '5'
export const govalidatorIsULID = (text: string): boolean => /^[0-7](?:(?![ilou])[\da-z]){25}$/i.test(text)
export const govalidatorIsMongoID = (text: string): boolean => /^[\da-f]{24}$/i.test(text)
export const govalidatorIsSSN = (text: string): boolean => /^\d{3}[ -]\d\d[ -]\d{4}$/.test(text)
export const govalidatorIsIMEI = (text: string): boolean => /^(?:[\da-f]{14}|\d{15}(?:\d{3})?)$/.test(text)
export const govalidatorIsE164 = (text: string): boolean => /^\+?(?!0)\d{2,15}$/.test(text)
export const govalidatorIsHexcolor = (text: string): boolean => /^#?(?:[\da-f]{3}){1,2}$/i.test(text)

export function govalidatorIsRGBcolor(text: string): boolean {
  const channels = /^rgb\(([^]*)\)$/.exec(text)?.[1]!.split(',') ?? []
  const isChannel = (part: string): boolean =>
    /^[\t\n\f\r ]*(?!0\d)\d+[\t\n\f\r ]*$/.test(part) && Number(part) < 256
  return channels.length === 3 && channels.every(isChannel)
}

function isDegrees(text: string, most: number): boolean {
  const [, whole, fraction = ''] = /^[+-]?(?!0\d)(\d+)(?:\.(\d+))?$/.exec(text) ?? []
  return Number(whole) + Number(/[1-9]/.test(fraction)) <= most
}

export const govalidatorIsLatitude = (text: string): boolean => isDegrees(text, 90)
export const govalidatorIsLongitude = (text: string): boolean => isDegrees(text, 180)

export function govalidatorIsSemver(text: string): boolean {
  const [, core, release, build] =
    /^v?(\d+\.\d+\.\d+)(?:-([\da-zA-Z.-]+))?(?:\+([\da-zA-Z.-]+))?$/.exec(text) ?? []
  const partsOf = (list: string | undefined): string[] => list?.split('.') ?? []
  return (
    core !== undefined &&
    ![...partsOf(core), ...partsOf(release)].some((part) => /^(?:0\d+)?$/.test(part)) &&
    !partsOf(build).includes('')
  )
}

const withoutSeparators = (text: string): string => text.replace(/[\t\n\f\r -]/g, '')

/** `term` is given each digit, with X as ten, and its place from the right. */
const sum = (digits: string, term: (digit: number, place: number) => number): number =>
  [...digits].reduce((total, digit, i) => total + term(digit === 'X' ? 10 : +digit, digits.length - i), 0)

/** How the numbers of each length may start. */
const ISSUERS: Readonly<Record<number, RegExp>> = {
  13: /^4/,
  14: /^3(?:0[0-5]|[68])/,
  15: /^(?:3[47]|1800|2131)/,
  16: /^(?:2(?:22[1-9]|2[3-9]|[3-6]|7[01]|720)|35|4|5[1-5]|6(?:011|[257]))/,
}

export function govalidatorIsCreditCard(text: string): boolean {
  const digits = withoutSeparators(text)
  return (
    /^\d+$/.test(digits) &&
    ISSUERS[digits.length]?.test(digits) === true &&
    sum(digits, (digit, place) => (place % 2 ? digit : digit * 2 - (digit > 4 ? 9 : 0))) % 10 === 0
  )
}

export function govalidatorIsISBN10(text: string): boolean {
  const digits = withoutSeparators(text)
  return /^\d{9}[\dX]$/.test(digits) && sum(digits, (digit, place) => digit * place) % 11 === 0
}

export function govalidatorIsISBN13(text: string): boolean {
  const digits = withoutSeparators(text)
  return /^\d{13}$/.test(digits) && sum(digits, (digit, place) => digit * (place % 2 ? 1 : 3)) % 10 === 0
}

export const govalidatorIsISBN = (text: string, version: number | bigint): boolean =>
  (version !== 13 && govalidatorIsISBN10(text)) || (version !== 10 && govalidatorIsISBN13(text))

const isAmong = (list: string, text: string): boolean =>
  /^[A-Z]+$/.test(text) && ` ${list} `.includes(` ${text} `)

// The library's lists are older than ours, and lack Kosovo.
export const govalidatorIsISO3166Alpha2 = (text: string): boolean =>
  text !== 'XK' && isAmong(COUNTRY_ALPHA2, text)
export const govalidatorIsISO3166Alpha3 = (text: string): boolean =>
  text !== 'UNK' && isAmong(COUNTRY_ALPHA3, text)
export const govalidatorIsISO4217 = (text: string): boolean =>
  isAmong('ANG CUC HRK MRO SLL STD VEF ZWL', text) ||
  (isAmong(CURRENCIES, text) && !isAmong('MRU SLE VED XCG ZWG', text))

/** The algorithms whose digests have so many hexadecimal digits. */
const DIGESTS: Readonly<Record<number, string>> = {
  8: 'crc32 crc32b',
  32: 'md4 md5 ripemd128 tiger128',
  40: 'sha1 ripemd160 tiger160',
  48: 'tiger192',
  56: 'sha3-224',
  64: 'sha256 sha3-256',
  96: 'sha384 sha3-384',
  128: 'sha512 sha3-512',
}

export const govalidatorIsHash = (text: string, algorithm: string): boolean =>
  /^[\da-f]+$/.test(text) && DIGESTS[text.length]?.split(' ').includes(stringsToLower(algorithm)) === true
export const govalidatorIsMD5 = (text: string): boolean => govalidatorIsHash(text, 'md5')
export const govalidatorIsSHA1 = (text: string): boolean => govalidatorIsHash(text, 'sha1')
export const govalidatorIsSHA256 = (text: string): boolean => govalidatorIsHash(text, 'sha256')
export const govalidatorIsSHA384 = (text: string): boolean => govalidatorIsHash(text, 'sha384')
export const govalidatorIsSHA512 = (text: string): boolean => govalidatorIsHash(text, 'sha512')
