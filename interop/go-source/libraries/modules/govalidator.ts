import type { Library } from '../library.js'

export const GOVALIDATOR_PATH = 'github.com/asaskevich/govalidator'

const OF_TEXT = `HasLowerCase HasUpperCase HasWhitespace HasWhitespaceOnly IsASCII IsAlpha IsAlphanumeric IsBase64 IsCIDR
  IsCreditCard IsDNSName IsDataURI IsDialString IsE164 IsEmail IsFloat IsFullWidth IsHalfWidth IsHexadecimal IsHexcolor
  IsHost IsIMEI IsIP IsIPv4 IsIPv6 IsISBN10 IsISBN13 IsISO3166Alpha2 IsISO3166Alpha3 IsISO4217 IsInt IsJSON IsLatitude
  IsLongitude IsLowerCase IsMAC IsMD5 IsMongoID IsMultibyte IsNotNull IsNull IsNumeric IsPort IsPrintableASCII IsRFC3339
  IsRFC3339WithoutZone IsRGBcolor IsRequestURI IsRequestURL IsSHA1 IsSHA256 IsSHA384 IsSHA512 IsSSN IsSemver IsULID IsURL
  IsUTFDigit IsUTFLetter IsUTFLetterNumeric IsUTFNumeric IsUUID IsUUIDv3 IsUUIDv4 IsUUIDv5 IsUnixTime IsUpperCase
  IsVariableWidth`

const WITH_PARAMS = 'ByteLength IsIn MaxStringLength MinStringLength Range RuneLength StringLength'

const declared = (names: string, params: string): string =>
  names
    .split(/\s+/)
    .map((name) => `func ${name}(${params}) bool`)
    .join('\n')

export const GOVALIDATOR: readonly Library[] = [
  {
    path: GOVALIDATOR_PATH,
    declarations: `
type Validator func(str string) bool
type ParamValidator func(str string, params ...string) bool
type CustomTypeValidator func(i any, o any) bool
func ErrorByField(e error, field string) string
func ErrorsByField(e error) map[string]string
func Matches(str, pattern string) bool
func SetFieldsRequiredByDefault(value bool)
func SetNilPtrAllowedByRequired(value bool)
func ValidateStruct(s any) (bool, error)`,
    ported: `
${declared(OF_TEXT, 'str string')}
${declared(WITH_PARAMS, 'str string, params ...string')}
func InRangeFloat64(value, left, right float64) bool
func IsByteLength(str string, min, max int) bool
func IsHash(str string, algorithm string) bool
func IsISBN(str string, version int) bool
func IsTime(str string, format string) bool`,
    intrinsics: { Matches: 'matchText' },
    writes: {},
    registersNoRules: true,
  },
]
