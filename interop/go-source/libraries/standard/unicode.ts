import type { Library } from '../library.js'

const TABLES =
  'Letter L Number N Digit Nd Upper Lu Lower Ll Title Lt Mark M Punct P Symbol S Mn Cc Cf Zs Latin Greek Cyrillic Arabic Hebrew Han Hiragana Katakana Hangul'.split(
    ' ',
  )

export const UNICODE: readonly Library[] = [
  {
    path: 'unicode',
    declarations: `
type RangeTable struct{ _ hidden }
const MaxASCII, MaxLatin1, MaxRune, ReplacementChar = '\\u007F', '\\u00FF', '\\U0010FFFF', '\\uFFFD'`,
    ported: `
${TABLES.map((name) => `var ${name} *RangeTable`).join('\n')}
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
    adapted: `
type RangeTable struct{}
const MaxASCII rune = 127
const MaxLatin1 rune = 255
const MaxRune rune = 1114111
const ReplacementChar rune = 65533`,
    sameAs: {
      unicodeL: 'unicodeLetter',
      unicodeLl: 'unicodeLower',
      unicodeLt: 'unicodeTitle',
      unicodeLu: 'unicodeUpper',
      unicodeM: 'unicodeMark',
      unicodeN: 'unicodeNumber',
      unicodeNd: 'unicodeDigit',
      unicodeP: 'unicodePunct',
      unicodeS: 'unicodeSymbol',
    },
    types: { RangeTable: { held: { type: 'std.RangeTable' } } },
  },
  {
    path: 'unicode/utf8',
    declarations: `const RuneError = '\\uFFFD'`,
    ported: `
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
    adapted: `const RuneError rune = 65533`,
  },
]
