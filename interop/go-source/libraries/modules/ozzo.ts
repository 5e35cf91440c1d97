// ozzo-validation and its forks. translate/ozzo does the work of their rules.
import type { Library } from '../library.js'

const V3 = ['github.com/go-ozzo/ozzo-validation', 'github.com/go-ozzo/ozzo-validation/v3']
const V4 = ['github.com/go-ozzo/ozzo-validation/v4', 'github.com/pocketbase/ozzo-validation/v4']
const INVOPOP = 'github.com/invopop/validation'

const PATHS = [...V3, ...V4, INVOPOP]

const anyOf = (paths: readonly string[], suffix = ''): RegExp =>
  new RegExp(`^(?:${paths.join('|').replaceAll('.', '\\.')})${suffix}$`)

/** The types of rules, each with its methods that give the same type. */
const RULES = {
  RequiredRule: ['When(condition bool)'],
  absentRule: ['When(condition bool)'],
  notNilRule: [],
  LengthRule: [],
  ThresholdRule: ['Exclusive()'],
  MultipleOfRule: [],
  InRule: [],
  NotInRule: [],
  MatchRule: [],
  StringRule: [],
  DateRule: [
    'Min(min time.Time)',
    'Max(max time.Time)',
    'RangeError(message string)',
    'RangeErrorObject(err Error)',
  ],
}

const METHODS = {
  ...Object.fromEntries(
    Object.entries(RULES).map(([type, own]) => [
      type,
      [...own, 'Error(message string)', 'ErrorObject(err Error)'],
    ]),
  ),
  skipRule: ['When(condition bool)'],
  WhenRule: ['Else(rules ...Rule)'],
  MapRule: ['AllowExtraKeys()'],
  EachRule: [],
}

const ERRORS = Object.entries({
  ErrRequired: 'cannot be blank',
  ErrNilOrNotEmpty: 'cannot be blank',
  ErrNotNilRequired: 'is required',
  ErrNil: 'must be blank',
  ErrEmpty: 'must be blank',
  ErrInInvalid: 'must be a valid value',
  ErrNotInInvalid: 'must not be in list',
  ErrMatchInvalid: 'must be in a valid format',
  ErrDateInvalid: 'must be a valid date',
  ErrDateOutOfRange: 'the date is out of range',
  ErrKeyMissing: 'required key is missing',
  ErrKeyUnexpected: 'key not expected',
})

const SHARED = `
type Rule interface{ Validate(value any) error }
type Validatable interface{ Validate() error }
type RuleFunc func(value any) error
type Errors map[string]error
func (es Errors) Filter() error`

const DECLARATIONS = `${SHARED}
func (es Errors) Error() string
type Error interface {
  Error() string; Code() string; Message() string; Params() map[string]any
  SetMessage(string) Error; SetParams(map[string]any) Error
}
type RuleWithContextFunc func(ctx context.Context, value any) error
type FieldRules struct{ _ hidden }
type KeyRules struct{ _ hidden }
func (r *KeyRules) Optional() *KeyRules
${Object.entries(METHODS)
  .flatMap(([type, methods]) => [
    `type ${type} struct{ _ hidden }`,
    `func (r ${type}) Validate(value any) error`,
    ...methods.map((method) => `func (r ${type}) ${method} ${type}`),
  ])
  .join('\n')}
var Required, NilOrNotEmpty RequiredRule
var Nil, Empty absentRule
var NotNil notNilRule
var Skip skipRule
var ${ERRORS.map(([name]) => name).join(', ')} Error
func Validate(value any, rules ...Rule) error
func ValidateWithContext(ctx context.Context, value any, rules ...Rule) error
func ValidateStruct(structPtr any, fields ...*FieldRules) error
func ValidateStructWithContext(ctx context.Context, structPtr any, fields ...*FieldRules) error
func Field(fieldPtr any, rules ...Rule) *FieldRules
func NewError(code, message string) Error
func By(f RuleFunc) Rule
func WithContext(f RuleWithContextFunc) Rule
func When(condition bool, rules ...Rule) WhenRule
func Each(rules ...Rule) EachRule
func Map(keys ...*KeyRules) MapRule
func Key(key any, rules ...Rule) *KeyRules
func Length(min, max int) LengthRule
func RuneLength(min, max int) LengthRule
func Min(min any) ThresholdRule
func Max(max any) ThresholdRule
func MultipleOf(base any) MultipleOfRule
func In(values ...any) InRule
func NotIn(values ...any) NotInRule
func Match(re *regexp.Regexp) MatchRule
func Date(layout string) DateRule`

/** To the translator all rules have one type, and a field is the error that its rules give. */
const equivalent = (path: string): string => `import self "${path}"${SHARED}
func (es Errors) Error() string { return "" }
type Error interface{ Error() string }
type FieldRules struct{}
func (f *FieldRules) Error() string { return "" }
${[...Object.keys(METHODS), 'KeyRules'].map((type) => `type ${type} = Rule`).join('\n')}
${ERRORS.map(([name, message]) => `var ${name} = self.NewError("", "${message}")`).join('\n')}`

/** The rules of the package `is`: a name, a function of govalidator or of `OWN_TESTS`, and a message. */
const FORMATS = `EmailFormat IsEmail must be a valid email address
URL IsURL must be a valid URL
RequestURL IsRequestURL must be a valid request URL
RequestURI IsRequestURI must be a valid request URI
Alpha IsAlpha must contain English letters only
Digit isDigit must contain digits only
Alphanumeric IsAlphanumeric must contain English letters and digits only
UTFLetter IsUTFLetter must contain unicode letter characters only
UTFDigit IsUTFDigit must contain unicode decimal digits only
UTFLetterNumeric IsUTFLetterNumeric must contain unicode letters and numbers only
UTFNumeric isUTFNumeric must contain unicode number characters only
LowerCase IsLowerCase must be in lower case
UpperCase IsUpperCase must be in upper case
Hexadecimal IsHexadecimal must be a valid hexadecimal number
HexColor IsHexcolor must be a valid hexadecimal color code
RGBColor IsRGBcolor must be a valid RGB color code
Int IsInt must be an integer number
Float IsFloat must be a floating point number
UUIDv3 IsUUIDv3 must be a valid UUID v3
UUIDv4 IsUUIDv4 must be a valid UUID v4
UUIDv5 IsUUIDv5 must be a valid UUID v5
UUID IsUUID must be a valid UUID
CreditCard IsCreditCard must be a valid credit card number
ISBN10 IsISBN10 must be a valid ISBN-10
ISBN13 IsISBN13 must be a valid ISBN-13
ISBN isISBN must be a valid ISBN
JSON IsJSON must be in valid JSON format
ASCII IsASCII must contain ASCII characters only
PrintableASCII IsPrintableASCII must contain printable ASCII characters only
Multibyte IsMultibyte must contain multibyte characters
FullWidth IsFullWidth must contain full-width characters
HalfWidth IsHalfWidth must contain half-width characters
VariableWidth IsVariableWidth must contain both full-width and half-width characters
Base64 IsBase64 must be encoded in Base64
DataURI IsDataURI must be a Base64-encoded data URI
E164 isE164Number must be a valid E164 number
CountryCode2 IsISO3166Alpha2 must be a valid two-letter country code
CountryCode3 IsISO3166Alpha3 must be a valid three-letter country code
CurrencyCode isCurrency must be valid ISO 4217 currency code
DialString IsDialString must be a valid dial string
MAC IsMAC must be a valid MAC address
IP IsIP must be a valid IP address
IPv4 IsIPv4 must be a valid IPv4 address
IPv6 IsIPv6 must be a valid IPv6 address
Subdomain isSubdomain must be a valid subdomain
Domain isDomain must be a valid domain
DNSName IsDNSName must be a valid DNS name
Host IsHost must be a valid IP address or DNS name
Port IsPort must be a valid port number
MongoID IsMongoID must be a valid hex-encoded MongoDB ObjectId
Latitude IsLatitude must be a valid latitude
Longitude IsLongitude must be a valid longitude
SSN IsSSN must be a valid social security number
Semver IsSemver must be a valid semantic version`

/** A test whose name ends in `Since5` takes the place of its namesake from version 4.5 on. */
const OWN_TESTS = String.raw`
func isDigit(s string) bool { return regexp.MustCompile("^[0-9]+$").MatchString(s) }
func isUTFNumeric(s string) bool { return regexp.MustCompile("^\\pN*$").MatchString(s) }
func isISBN(s string) bool { return govalidator.IsISBN10(s) || govalidator.IsISBN13(s) }
func isE164Number(s string) bool { return regexp.MustCompile("^[+]?[1-9][0-9]{1,14}$").MatchString(s) }
func isSubdomain(s string) bool { return regexp.MustCompile("^[A-Za-z0-9](?:[A-Za-z0-9-]{0,61}[A-Za-z0-9])?$").MatchString(s) }
func isDomain(s string) bool {
  return len(s) <= 255 &&
    regexp.MustCompile("^(?:[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-z0-9])?[.])+(?:[a-zA-Z]{1,63}| xn--[a-z0-9]{1,59})$").MatchString(s)
}
func isE164NumberSince4(s string) bool { return regexp.MustCompile("^[+][1-9][0-9]{1,14}$").MatchString(s) }
func isDomainSince4(s string) bool {
  return len(s) <= 255 &&
    regexp.MustCompile("^(?:[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?[.])+(?:[a-zA-Z]{1,63}| xn--[a-z0-9]{1,59})$").MatchString(s)
}
func isCurrency(s string) bool { return govalidator.IsISO4217(s) }
func isCurrencySince5(s string) bool { return self.iso4217CurrencyCodes(s) }
func isExistingEmail(s string) bool {
  at := strings.LastIndex(s, "@")
  if at <= 0 || at == len(s)-1 { return false }
  return govalidator.IsExistingEmail(s)
}`

function formatsOf(path: string): Library {
  // In version 4, Email looks the host up.
  const email = `Email ${V3.includes(path) ? 'IsEmail' : 'isExistingEmail'} must be a valid email address`
  // In version 3 a domain has no capitals.
  const tests = V3.includes(path) ? OWN_TESTS.replaceAll('a-zA-Z', 'a-z') : OWN_TESTS
  const rules = [email, ...FORMATS.split('\n')].map((line) => line.split(' '))
  const variables = rules.map(
    ([name, test, ...words]) =>
      `var ${name} = validation.NewStringRule(${test!.replace(/^Is/, 'govalidator.Is')}, "${words.join(' ')}")`,
  )
  return {
    path: anyOf([path], '/is'),
    equivalent: `import ("regexp"; "strings"; "github.com/asaskevich/govalidator"; validation "${path}"; self "${path}/is")${tests}
${variables.join('\n')}`,
  }
}

export const OZZO: readonly Library[] = [
  // These are version 4's. In the others, each call leads to the same function.
  {
    path: anyOf(PATHS),
    imports: ['context', 'regexp', 'time'],
    declarations: DECLARATIONS,
    writes: {},
    registersNoRules: true,
  },
  {
    path: anyOf(PATHS, '/is'),
    imports: [V4[0]!],
    declarations: `var Email, ${FORMATS.match(/^\w+/gm)!.join(', ')} validation.StringRule`,
    writes: {},
  },
  ...PATHS.flatMap((path): Library[] => [
    {
      path: anyOf([path]),
      ozzo: V3.includes(path) ? 'v3' : path === INVOPOP ? 'invopop' : 'v4',
      equivalent: equivalent(path),
    },
    formatsOf(path),
  ]),
]
