import * as std from '../../src/go/std/govalidator/index.js'

/** A test, and the code and the words of its issue. A format that tagpipe has too shares its code. */
type Format = readonly [test: (text: string) => boolean, code: string, message: string]

const valid = (test: Format[0], code: string, name: string): Format => [test, code, `must be a valid ${name}`]
const only = (test: Format[0], code: string, what: string): Format => [
  test,
  code,
  `must contain only ${what}`,
]

/** The validators without a param. */
// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- its keys are the type of the names
export const formats = () =>
  ({
    alpha: only(std.govalidatorIsAlpha, 'alpha', 'letters'),
    alphanum: only(std.govalidatorIsAlphanumeric, 'alphanum', 'letters and digits'),
    ascii: only(std.govalidatorIsASCII, 'ascii', 'ASCII characters'),
    base64: valid(std.govalidatorIsBase64, 'base64', 'base64 string'),
    creditcard: valid(std.govalidatorIsCreditCard, 'creditCard', 'card number'),
    datauri: valid(std.govalidatorIsDataURI, 'dataUri', 'data URI'),
    dialstring: valid(std.govalidatorIsDialString, 'hostnamePort', 'host and port'),
    dns: valid(std.govalidatorIsDNSName, 'hostname', 'host name'),
    email: valid(std.govalidatorIsEmail, 'email', 'email address'),
    float: valid(std.govalidatorIsFloat, 'numeric', 'decimal number'),
    fullwidth: [std.govalidatorIsFullWidth, 'fullwidth', 'must contain a full-width character'],
    halfwidth: [std.govalidatorIsHalfWidth, 'halfwidth', 'must contain a half-width character'],
    hexadecimal: valid(std.govalidatorIsHexadecimal, 'hex', 'hexadecimal string'),
    hexcolor: valid(std.govalidatorIsHexcolor, 'hexColor', 'hex color'),
    host: valid(std.govalidatorIsHost, 'hostname', 'host name'),
    IMEI: valid(std.govalidatorIsIMEI, 'imei', 'IMEI'),
    int: valid(std.govalidatorIsInt, 'integer', 'integer'),
    ip: valid(std.govalidatorIsIP, 'ip', 'IP address'),
    ipv4: valid(std.govalidatorIsIPv4, 'ipv4', 'IPv4 address'),
    ipv6: valid(std.govalidatorIsIPv6, 'ipv6', 'IPv6 address'),
    isbn10: valid(std.govalidatorIsISBN10, 'isbn', 'ISBN'),
    isbn13: valid(std.govalidatorIsISBN13, 'isbn', 'ISBN'),
    ISO3166Alpha2: valid(std.govalidatorIsISO3166Alpha2, 'countryAlpha2', 'two-letter country code'),
    ISO3166Alpha3: valid(std.govalidatorIsISO3166Alpha3, 'countryAlpha3', 'three-letter country code'),
    ISO4217: valid(std.govalidatorIsISO4217, 'currency', 'currency code'),
    json: valid(std.govalidatorIsJSON, 'jsonText', 'JSON text'),
    latitude: valid(std.govalidatorIsLatitude, 'latitude', 'latitude'),
    longitude: valid(std.govalidatorIsLongitude, 'longitude', 'longitude'),
    lowercase: [std.govalidatorIsLowerCase, 'lowercase', 'must be lowercase'],
    mac: valid(std.govalidatorIsMAC, 'mac', 'MAC address'),
    multibyte: [std.govalidatorIsMultibyte, 'multibyte', 'must contain a multibyte character'],
    notnull: [std.govalidatorIsNotNull, 'required', 'is required'],
    null: [std.govalidatorIsNull, 'excluded', 'must be empty'],
    numeric: only(std.govalidatorIsNumeric, 'digits', 'digits'),
    port: valid(std.govalidatorIsPort, 'port', 'port number'),
    printableascii: only(std.govalidatorIsPrintableASCII, 'printableAscii', 'printable ASCII characters'),
    requri: valid(std.govalidatorIsRequestURI, 'uri', 'URI'),
    requrl: valid(std.govalidatorIsRequestURL, 'url', 'URL'),
    rfc3339: valid(std.govalidatorIsRFC3339, 'rfc3339', 'date and time with a zone'),
    rfc3339WithoutZone: valid(
      std.govalidatorIsRFC3339WithoutZone,
      'rfc3339WithoutZone',
      'date and time without a zone',
    ),
    rgbcolor: valid(std.govalidatorIsRGBcolor, 'rgb', 'RGB color'),
    semver: valid(std.govalidatorIsSemver, 'semver', 'semantic version'),
    ssn: valid(std.govalidatorIsSSN, 'ssn', 'Social Security number'),
    ulid: valid(std.govalidatorIsULID, 'ulid', 'ULID'),
    uppercase: [std.govalidatorIsUpperCase, 'uppercase', 'must be uppercase'],
    url: valid(std.govalidatorIsURL, 'url', 'URL'),
    utfdigit: only(std.govalidatorIsUTFDigit, 'digits', 'digits'),
    utfletter: only(std.govalidatorIsUTFLetter, 'alpha', 'letters'),
    utfletternum: only(std.govalidatorIsUTFLetterNumeric, 'alphanum', 'letters and digits'),
    utfnumeric: only(std.govalidatorIsUTFNumeric, 'digits', 'digits'),
    uuid: valid(std.govalidatorIsUUID, 'uuid', 'UUID'),
    uuidv3: valid(std.govalidatorIsUUIDv3, 'uuid', 'UUID'),
    uuidv4: valid(std.govalidatorIsUUIDv4, 'uuid', 'UUID'),
    uuidv5: valid(std.govalidatorIsUUIDv5, 'uuid', 'UUID'),
    variablewidth: [
      std.govalidatorIsVariableWidth,
      'variablewidth',
      'must contain a full-width and a half-width character',
    ],
  }) satisfies Record<string, Format>

export type FormatName = keyof ReturnType<typeof formats>
