import { utf8Length } from '../../../core/measure.js'
import { isJson } from '../../../formats/go/encodings.js'
import { runes } from '../encoding.js'
import { strconvAtoi, strconvParseFloat, strconvParseInt } from '../strconv.js'
import { stringsToLower, stringsToUpper } from '../strings.js'
import { timeParse, timeRFC3339 } from '../time-text.js'
import { type RangeTable, unicodeIsDigit, unicodeIsLetter, unicodeIsNumber } from '../unicode.js'
import type { Int, Slice } from '../values.js'

export const govalidatorIsNull = (text: string): boolean => text === ''
export const govalidatorIsNotNull = (text: string): boolean => text !== ''
export const govalidatorIsAlpha = (text: string): boolean => /^[a-z]*$/i.test(text)
export const govalidatorIsAlphanumeric = (text: string): boolean => /^[a-z\d]*$/i.test(text)
export const govalidatorIsNumeric = (text: string): boolean => /^\d*$/.test(text)
export const govalidatorIsHexadecimal = (text: string): boolean => /^[\da-f]+$/i.test(text)
export const govalidatorIsInt = (text: string): boolean => /^(?:[+-]?(?:0|[1-9]\d*))?$/.test(text)

/** Every part is optional, so `.` and `e5` pass. A sign needs a digit after it. */
export const govalidatorIsFloat = (text: string): boolean =>
  /^(?!$)(?:[+-]?\d+)?(?:\.\d*)?(?:e[+-]?\d+)?$/i.test(text)

export const govalidatorIsUTFLetter = (text: string): boolean => runes(text).every(unicodeIsLetter)
export const govalidatorIsUTFLetterNumeric = (text: string): boolean =>
  runes(text).every((rune) => unicodeIsLetter(rune) || unicodeIsNumber(rune))

const isSigned = (text: string, isDigit: RangeTable): boolean =>
  runes(text.length > 1 ? text.replace(/^-?\+?/, '') : text).every(isDigit)

export const govalidatorIsUTFNumeric = (text: string): boolean => isSigned(text, unicodeIsNumber)
export const govalidatorIsUTFDigit = (text: string): boolean => isSigned(text, unicodeIsDigit)

export const govalidatorIsLowerCase = (text: string): boolean => text === stringsToLower(text)
export const govalidatorIsUpperCase = (text: string): boolean => text === stringsToUpper(text)
export const govalidatorHasLowerCase = (text: string): boolean => /^$|[a-z]/.test(text)
export const govalidatorHasUpperCase = (text: string): boolean => /^$|[A-Z]/.test(text)
export const govalidatorHasWhitespace = (text: string): boolean => /[\t-\r ]/.test(text)
export const govalidatorHasWhitespaceOnly = (text: string): boolean => /^[\t-\r ]+$/.test(text)

export const govalidatorIsASCII = (text: string): boolean => !/[\x80-\uffff]/.test(text)
export const govalidatorIsPrintableASCII = (text: string): boolean => /^[ -~]*$/.test(text)
export const govalidatorIsMultibyte = (text: string): boolean => /^$|[\x80-\uffff]/.test(text)
export const govalidatorIsHalfWidth = (text: string): boolean =>
  /^$|[ -~\uff61-\uffdc\uffe8-\uffee]/.test(text)
export const govalidatorIsFullWidth = (text: string): boolean =>
  /^$|[^ -~\uff61-\uffdc\uffe8-\uffee]/.test(text)
export const govalidatorIsVariableWidth = (text: string): boolean =>
  govalidatorIsHalfWidth(text) && govalidatorIsFullWidth(text)

export const govalidatorIsJSON = (text: string): boolean => isJson(text)
export const govalidatorIsBase64 = (text: string): boolean =>
  text.length % 4 === 0 && /^[a-z\d+/]+={0,2}$/i.test(text)

/** Only the text between the first two commas is looked at. Without a comma Go panics. */
export function govalidatorIsDataURI(text: string): boolean {
  const [head = '', data = ''] = text.split(',', 2)
  const type = /^data:([^\n]*);base64$/.exec(head)?.[1] ?? ''
  return type.slice(1, -1).includes('/') && govalidatorIsBase64(data)
}

export const govalidatorIsTime = (text: string, layout: string): boolean => !timeParse(layout, text)[1]
export const govalidatorIsRFC3339 = (text: string): boolean => govalidatorIsTime(text, timeRFC3339)
export const govalidatorIsRFC3339WithoutZone = (text: string): boolean =>
  govalidatorIsTime(text, '2006-01-02T15:04:05')
export const govalidatorIsUnixTime = (text: string): boolean => !strconvAtoi(text)[1]

export const govalidatorIsIn = (text: string, choices: Slice<string>): boolean =>
  choices?.includes(text) ?? false

export const govalidatorIsByteLength = (text: string, least: Int, most: Int): boolean =>
  utf8Length(text) >= least && utf8Length(text) <= most

/** A limit that is no integer of 64 bits, or has a leading zero, counts as 0. */
function limitOf(param: string): Int {
  const [limit, error] = strconvParseInt(param, 10, 64)
  return error || !govalidatorIsInt(param) ? 0 : limit
}

export const govalidatorByteLength = (text: string, params: Slice<string>): boolean =>
  params?.length === 2 && govalidatorIsByteLength(text, limitOf(params[0]!), limitOf(params[1]!))
export const govalidatorMinStringLength = (text: string, params: Slice<string>): boolean =>
  params?.length === 1 && runes(text).length >= limitOf(params[0]!)
export const govalidatorMaxStringLength = (text: string, params: Slice<string>): boolean =>
  params?.length === 1 && runes(text).length <= limitOf(params[0]!)
export const govalidatorStringLength = (text: string, params: Slice<string>): boolean =>
  params?.length === 2 &&
  govalidatorMinStringLength(text, params.slice(0, 1)) &&
  govalidatorMaxStringLength(text, params.slice(1))
export const govalidatorRuneLength: typeof govalidatorStringLength = govalidatorStringLength

/** The bounds may come in either order. */
export const govalidatorInRangeFloat64 = (value: number, left: number, right: number): boolean =>
  left > right ? value >= right && value <= left : value >= left && value <= right

/** Text that is no number counts as 0. */
function floatOf(text: string): number {
  const [value, error] = strconvParseFloat(text, 64)
  return error ? 0 : value
}

export const govalidatorRange = (text: string, params: Slice<string>): boolean =>
  params?.length === 2 && govalidatorInRangeFloat64(floatOf(text), floatOf(params[0]!), floatOf(params[1]!))
