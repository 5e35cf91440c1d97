import { definedAs, type Library } from '../library.js'

export const TEXT: readonly Library[] = [
  {
    path: 'bytes',
    ported: `func Equal(a, b []byte) bool`,
  },
  {
    path: 'errors',
    intrinsics: { New: 'newError', Join: 'joinErrors', Is: 'isError' },
    ported: `
func Is(err, target error) bool
func Join(errs ...error) error
func New(text string) error`,
  },
  {
    path: 'fmt',
    intrinsics: { Errorf: 'formatError', Sprintf: 'format', Sprint: 'print' },
    ported: `
func Errorf(format string, args ...any) error
func Sprint(args ...any) string
func Sprintf(format string, args ...any) string`,
  },
  {
    path: 'regexp',
    intrinsics: { Compile: 'tryCompile', MustCompile: 'compile', MatchString: 'match' },
    declarations: `type Regexp struct{ _ hidden }`,
    ported: `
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
    adapted: `type Regexp struct{}`,
    types: { Regexp: { held: { type: 'std.Regexp' } } },
  },
  {
    path: 'strconv',
    ported: `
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
  },
  {
    path: 'strings',
    intrinsics: { Join: 'joinText' },
    ported: `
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
func TrimSuffix(s, suffix string) string
func NewReplacer(pairs ...string) *Replacer
func (r *Replacer) Replace(s string) string`,
    declarations: 'type Replacer struct{ _ hidden }',
    adapted: `
func FieldsSeq(s string) []string
func SplitSeq(s, sep string) []string
type Builder struct{}
func (b *Builder) Grow(n int)
func (b *Builder) Len() int
func (b *Builder) Reset()
func (b *Builder) String() string
func (b *Builder) WriteByte(c byte)
func (b *Builder) WriteRune(r rune)
func (b *Builder) WriteString(s string)
type Replacer struct{}`,
    types: {
      Builder: { held: { type: 'std.Builder', zero: 'stringsBuilder' } },
      Replacer: { held: { type: 'std.Replacer' } },
    },
    sameAs: {
      stringsCompare: 'compareStrings',
      stringsFieldsSeq: 'stringsFields',
      stringsSplitSeq: 'stringsSplit',
    },
  },
  { path: 'html/template', ...definedAs({ HTML: 'string', URL: 'string' }) },
]
