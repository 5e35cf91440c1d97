const tables = (names: string): string =>
  names
    .split(' ')
    .map((name) => `var ${name} *RangeTable`)
    .join('\n')

const PATH = `
func Base(name string) string
func Clean(name string) string
func Dir(name string) string
func Ext(name string) string
func IsAbs(name string) bool
func Join(elem ...string) string`

/** The parts of Go's standard library that `tagpipe/go/std` has, by import path. */
export const STANDARD_PACKAGES: Readonly<Record<string, string>> = {
  bytes: `func Equal(a, b []byte) bool`,
  cmp: `
func Compare[T Ordered](a, b T) int
func Or[T comparable](zero T, values ...T) T`,
  errors: `
func Is(err, target error) bool
func Join(errs ...error) error
func New(text string) error`,
  fmt: `
func Errorf(format string, args ...any) error
func Sprint(args ...any) string
func Sprintf(format string, args ...any) string`,
  'encoding/base64': `
type Encoding struct{}
var StdEncoding *Encoding
var URLEncoding *Encoding
var RawStdEncoding *Encoding
var RawURLEncoding *Encoding
func (enc *Encoding) DecodeString(s string) ([]byte, error)`,
  'encoding/hex': `
func DecodeString(s string) ([]byte, error)
func EncodeToString(src []byte) string`,
  'encoding/json': `func Valid(data []byte) bool`,
  maps: `
func Clone[K comparable, V any](m map[K]V) map[K]V
func Equal[K, V comparable](a, b map[K]V) bool
func EqualFunc[K comparable, V, W any](a map[K]V, b map[K]W, eq func(V, W) bool) bool
func Keys[V any](m map[string]V) []string
func Values[K comparable, V any](m map[K]V) []V`,
  math: `
const MaxInt = 9223372036854775807
const MinInt = -9223372036854775808
const MaxInt8 = 127
const MinInt8 = -128
const MaxInt16 = 32767
const MinInt16 = -32768
const MaxInt32 = 2147483647
const MinInt32 = -2147483648
const MaxInt64 = 9223372036854775807
const MinInt64 = -9223372036854775808
const MaxUint = 18446744073709551615
const MaxUint8 = 255
const MaxUint16 = 65535
const MaxUint32 = 4294967295
const MaxUint64 = 18446744073709551615
const MaxFloat32 = 3.4028234663852886e38
const MaxFloat64 = 1.7976931348623157e308
const Pi = 3.141592653589793
func Abs(x float64) float64
func Ceil(x float64) float64
func Floor(x float64) float64
func Inf(sign int) float64
func IsInf(f float64, sign int) bool
func IsNaN(f float64) bool
func Max(x, y float64) float64
func Min(x, y float64) float64
func Mod(x, y float64) float64
func Modf(f float64) (float64, float64)
func NaN() float64
func Pow(x, y float64) float64
func Pow10(n int) float64
func Round(x float64) float64
func Sqrt(x float64) float64
func Trunc(x float64) float64`,
  net: `
type IP struct{}
type IPNet struct{ IP IP }
func JoinHostPort(host, port string) string
func ParseCIDR(s string) (IP, *IPNet, error)
func ParseIP(s string) IP
func ParseMAC(s string) ([]byte, error)
func SplitHostPort(hostport string) (string, string, error)
func (ip IP) Equal(other IP) bool
func (ip IP) IsGlobalUnicast() bool
func (ip IP) IsInterfaceLocalMulticast() bool
func (ip IP) IsLinkLocalMulticast() bool
func (ip IP) IsLinkLocalUnicast() bool
func (ip IP) IsLoopback() bool
func (ip IP) IsMulticast() bool
func (ip IP) IsPrivate() bool
func (ip IP) IsUnspecified() bool
func (ip IP) String() string
func (ip IP) To16() IP
func (ip IP) To4() IP
func (n *IPNet) Contains(ip IP) bool`,
  'net/mail': `
type Address struct{ Name, Address string }
func ParseAddress(address string) (*Address, error)
func ParseAddressList(list string) ([]*Address, error)`,
  'net/url': `
type URL struct{ Scheme, Opaque, Host, Path, RawPath, RawQuery, Fragment, RawFragment string; User *Userinfo; OmitHost, ForceQuery bool }
type Userinfo struct{}
type Values map[string][]string
func Parse(rawURL string) (*URL, error)
func ParseQuery(query string) (Values, error)
func ParseRequestURI(rawURL string) (*URL, error)
func PathEscape(s string) string
func PathUnescape(s string) (string, error)
func QueryEscape(s string) string
func QueryUnescape(s string) (string, error)
func (u *URL) EscapedPath() string
func (u *URL) Hostname() string
func (u *URL) IsAbs() bool
func (u *URL) Port() string
func (u *URL) Query() Values
func (u *URL) String() string
func (u *Userinfo) Password() (string, bool)
func (u *Userinfo) String() string
func (u *Userinfo) Username() string
func (v Values) Get(key string) string
func (v Values) Has(key string) bool`,
  path: PATH,
  'path/filepath': `${PATH}
func IsLocal(name string) bool`,
  regexp: `
type Regexp struct{}
func Compile(expr string) (*Regexp, error)
func MatchString(expr, s string) (bool, error)
func MustCompile(expr string) *Regexp
func QuoteMeta(s string) string
func (re *Regexp) FindAllString(s string, n int) []string
func (re *Regexp) FindAllStringSubmatch(s string, n int) [][]string
func (re *Regexp) FindString(s string) string
func (re *Regexp) FindStringSubmatch(s string) []string
func (re *Regexp) Match(b []byte) bool
func (re *Regexp) MatchString(s string) bool
func (re *Regexp) ReplaceAllLiteralString(s, repl string) string
func (re *Regexp) ReplaceAllString(s, template string) string
func (re *Regexp) String() string
func (re *Regexp) SubexpIndex(name string) int`,
  slices: `
func Clone[E any](s []E) []E
func Collect[E any](seq []E) []E
func Compact[E comparable](s []E) []E
func Concat[E any](lists ...[]E) []E
func Contains[E comparable](s []E, v E) bool
func ContainsFunc[E any](s []E, f func(E) bool) bool
func DeleteFunc[E any](s []E, del func(E) bool) []E
func Equal[E comparable](a, b []E) bool
func EqualFunc[E, F any](a []E, b []F, eq func(E, F) bool) bool
func Index[E comparable](s []E, v E) int
func IndexFunc[E any](s []E, f func(E) bool) int
func IsSorted[E Ordered](s []E) bool
func IsSortedFunc[E any](s []E, cmp func(E, E) int) bool
func Max[E Ordered](s []E) E
func Min[E Ordered](s []E) E
func Reverse[E any](s []E)
func Sort[E Ordered](s []E)
func SortFunc[E any](s []E, cmp func(E, E) int)
func SortStableFunc[E any](s []E, cmp func(E, E) int)
func Sorted[E Ordered](seq []E) []E`,
  sort: `
func Ints(s []int)
func Strings(s []string)`,
  strconv: `
var ErrRange error
var ErrSyntax error
func Atoi(s string) (int, error)
func FormatBool(b bool) string
func FormatFloat(f float64, format byte, prec, bitSize int) string
func FormatInt(i int64, base int) string
func FormatUint(i uint64, base int) string
func Itoa(i int) string
func ParseBool(s string) (bool, error)
func ParseFloat(s string, bitSize int) (float64, error)
func ParseInt(s string, base, bitSize int) (int64, error)
func ParseUint(s string, base, bitSize int) (uint64, error)
func Quote(s string) string`,
  strings: `
func Compare(a, b string) int
func Contains(s, substr string) bool
func ContainsAny(s, chars string) bool
func ContainsFunc(s string, f func(rune) bool) bool
func ContainsRune(s string, r rune) bool
func Count(s, substr string) int
func Cut(s, sep string) (string, string, bool)
func CutPrefix(s, prefix string) (string, bool)
func CutSuffix(s, suffix string) (string, bool)
func EqualFold(s, t string) bool
func Fields(s string) []string
func FieldsFunc(s string, f func(rune) bool) []string
func FieldsSeq(s string) []string
func HasPrefix(s, prefix string) bool
func HasSuffix(s, suffix string) bool
func Index(s, substr string) int
func IndexAny(s, chars string) int
func IndexByte(s string, c byte) int
func IndexFunc(s string, f func(rune) bool) int
func IndexRune(s string, r rune) int
func Join(elems []string, sep string) string
func LastIndex(s, substr string) int
func LastIndexAny(s, chars string) int
func LastIndexByte(s string, c byte) int
func LastIndexFunc(s string, f func(rune) bool) int
func Map(mapping func(rune) rune, s string) string
func Repeat(s string, count int) string
func Replace(s, old, repl string, n int) string
func ReplaceAll(s, old, repl string) string
func Split(s, sep string) []string
func SplitN(s, sep string, n int) []string
func SplitSeq(s, sep string) []string
func ToLower(s string) string
func ToUpper(s string) string
func Trim(s, cutset string) string
func TrimFunc(s string, f func(rune) bool) string
func TrimLeft(s, cutset string) string
func TrimLeftFunc(s string, f func(rune) bool) string
func TrimPrefix(s, prefix string) string
func TrimRight(s, cutset string) string
func TrimRightFunc(s string, f func(rune) bool) string
func TrimSpace(s string) string
func TrimSuffix(s, suffix string) string`,
  time: `
type Duration int64
type Location struct{}
type Month int
type Time struct{}
type Weekday int
const Nanosecond Duration = 1
const Microsecond Duration = 1000
const Millisecond Duration = 1000000
const Second Duration = 1000000000
const Minute Duration = 60000000000
const Hour Duration = 3600000000000
${'January February March April May June July August September October November December'
  .split(' ')
  .map((name, i) => `const ${name} Month = ${i + 1}`)
  .join('\n')}
${'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'
  .split(' ')
  .map((name, i) => `const ${name} Weekday = ${i}`)
  .join('\n')}
const ANSIC = "Mon Jan _2 15:04:05 2006"
const DateOnly = "2006-01-02"
const DateTime = "2006-01-02 15:04:05"
const Kitchen = "3:04PM"
const RFC1123 = "Mon, 02 Jan 2006 15:04:05 MST"
const RFC1123Z = "Mon, 02 Jan 2006 15:04:05 -0700"
const RFC3339 = "2006-01-02T15:04:05Z07:00"
const RFC3339Nano = "2006-01-02T15:04:05.999999999Z07:00"
const RFC822 = "02 Jan 06 15:04 MST"
const RFC822Z = "02 Jan 06 15:04 -0700"
const RFC850 = "Monday, 02-Jan-06 15:04:05 MST"
const TimeOnly = "15:04:05"
const UnixDate = "Mon Jan _2 15:04:05 MST 2006"
var Local *Location
var UTC *Location
func Date(year int, month Month, day, hour, minute, sec, nsec int, loc *Location) Time
func FixedZone(name string, offset int) *Location
func LoadLocation(name string) (*Location, error)
func Parse(layout, value string) (Time, error)
func ParseDuration(s string) (Duration, error)
func ParseInLocation(layout, value string, loc *Location) (Time, error)
func Since(t Time, now Time) Duration
func Unix(sec, nsec int64) Time
func UnixMilli(msec int64) Time
func Until(t Time, now Time) Duration
func (d Duration) Abs() Duration
func (d Duration) Hours() float64
func (d Duration) Microseconds() int64
func (d Duration) Milliseconds() int64
func (d Duration) Minutes() float64
func (d Duration) Nanoseconds() int64
func (d Duration) Round(m Duration) Duration
func (d Duration) Seconds() float64
func (d Duration) String() string
func (d Duration) Truncate(m Duration) Duration
func (l *Location) String() string
func (m Month) String() string
func (d Weekday) String() string
func (t Time) Add(d Duration) Time
func (t Time) AddDate(years, months, days int) Time
func (t Time) After(u Time) bool
func (t Time) Before(u Time) bool
func (t Time) Clock() (int, int, int)
func (t Time) Compare(u Time) int
func (t Time) Date() (int, Month, int)
func (t Time) Day() int
func (t Time) Equal(u Time) bool
func (t Time) Format(layout string) string
func (t Time) Hour() int
func (t Time) In(loc *Location) Time
func (t Time) IsZero() bool
func (t Time) Location() *Location
func (t Time) Minute() int
func (t Time) Month() Month
func (t Time) Nanosecond() int
func (t Time) Round(d Duration) Time
func (t Time) Second() int
func (t Time) Sub(u Time) Duration
func (t Time) Truncate(d Duration) Time
func (t Time) UTC() Time
func (t Time) Unix() int64
func (t Time) UnixMilli() int64
func (t Time) UnixNano() int64
func (t Time) Weekday() Weekday
func (t Time) Year() int
func (t Time) YearDay() int`,
  unicode: `
type RangeTable struct{}
const MaxASCII rune = 127
const MaxLatin1 rune = 255
const MaxRune rune = 1114111
const ReplacementChar rune = 65533
${tables('Letter L Number N Digit Nd Upper Lu Lower Ll Title Lt Mark M Punct P Symbol S Mn Cc Cf Zs')}
${tables('Latin Greek Cyrillic Arabic Hebrew Han Hiragana Katakana Hangul')}
func In(r rune, ranges ...*RangeTable) bool
func Is(table *RangeTable, r rune) bool
func IsControl(r rune) bool
func IsDigit(r rune) bool
func IsGraphic(r rune) bool
func IsLetter(r rune) bool
func IsLower(r rune) bool
func IsMark(r rune) bool
func IsNumber(r rune) bool
func IsPrint(r rune) bool
func IsPunct(r rune) bool
func IsSpace(r rune) bool
func IsSymbol(r rune) bool
func IsTitle(r rune) bool
func IsUpper(r rune) bool
func ToLower(r rune) rune
func ToUpper(r rune) rune`,
  'unicode/utf8': `
const RuneError rune = 65533
const RuneSelf = 128
const UTFMax = 4
func DecodeLastRuneInString(s string) (rune, int)
func DecodeRuneInString(s string) (rune, int)
func RuneCount(p []byte) int
func RuneCountInString(s string) int
func RuneLen(r rune) int
func Valid(p []byte) bool
func ValidRune(r rune) bool
func ValidString(s string) bool`,
}
