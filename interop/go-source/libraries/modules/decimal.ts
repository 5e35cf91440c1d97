import type { Library } from '../library.js'

/** What alpacadecimal shares with shopspring's: it gives the same values, but keeps other exponents. */
const SHARED = {
  declarations: 'type Decimal struct{ _ hidden }',
  ported: `
var Zero Decimal
func Max(first Decimal, rest ...Decimal) Decimal
func Min(first Decimal, rest ...Decimal) Decimal
func New(value int64, exp int32) Decimal
func NewFromFloat(value float64) Decimal
func NewFromInt(value int64) Decimal
func NewFromInt32(value int32) Decimal
func RequireFromString(number string) Decimal
func NewFromString(number string) (Decimal, error)
func Sum(first Decimal, rest ...Decimal) Decimal
func (d Decimal) Abs() Decimal
func (d Decimal) Add(e Decimal) Decimal
func (d Decimal) Ceil() Decimal
func (d Decimal) Cmp(e Decimal) int
func (d Decimal) Div(e Decimal) Decimal
func (d Decimal) DivRound(e Decimal, places int32) Decimal
func (d Decimal) Equal(e Decimal) bool
func (d Decimal) Equals(e Decimal) bool
func (d Decimal) Floor() Decimal
func (d Decimal) GreaterThan(e Decimal) bool
func (d Decimal) GreaterThanOrEqual(e Decimal) bool
func (d Decimal) InexactFloat64() float64
func (d Decimal) IntPart() int64
func (d Decimal) IsInteger() bool
func (d Decimal) IsNegative() bool
func (d Decimal) IsPositive() bool
func (d Decimal) IsZero() bool
func (d Decimal) LessThan(e Decimal) bool
func (d Decimal) LessThanOrEqual(e Decimal) bool
func (d Decimal) Mod(e Decimal) Decimal
func (d Decimal) Mul(e Decimal) Decimal
func (d Decimal) Neg() Decimal
func (d Decimal) Round(places int32) Decimal
func (d Decimal) RoundBank(places int32) Decimal
func (d Decimal) Shift(places int32) Decimal
func (d Decimal) Sign() int
func (d Decimal) String() string
func (d Decimal) StringFixed(places int32) string
func (d Decimal) Sub(e Decimal) Decimal
func (d Decimal) Truncate(places int32) Decimal`,
  adapted: 'type Decimal struct{}',
} as const

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/

const decimal = (pattern: RegExp) =>
  ({ is: 'decimal', json: { format: 'decimal', pattern }, held: 'text' }) as const

export const DECIMAL: readonly Library[] = [
  // A lone point is 0 to it, and 0 is its zero value unless it is written with an exponent.
  {
    ...SHARED,
    path: 'github.com/alpacahq/alpacadecimal',
    types: { Decimal: { ...decimal(new RegExp(`${NUMBER.source}|^\\.$`)), hidesZero: true } },
  },
  {
    ...SHARED,
    path: 'github.com/shopspring/decimal',
    types: {
      Decimal: decimal(NUMBER),
      NullDecimal: {
        json: { text: 'a decimal number', orNumber: true, isStruct: true },
        marshals: ['text', 'null'],
      },
    },
    ported: `${SHARED.ported}
func (d Decimal) Compare(e Decimal) int
func (d Decimal) Exponent() int32
func (d Decimal) Float64() (float64, bool)`,
    sameAs: {
      decimalCompare: 'decimalCmp',
      decimalEquals: 'decimalEqual',
      decimalNewFromInt32: 'decimalNewFromInt',
    },
  },
  // Both limit the digits, and some versions of govalues take only text. udecimal also takes "null" in quotes.
  {
    path: /^github\.com\/(?:govalues\/decimal|quagmt\/udecimal)$/,
    types: { Decimal: { is: 'decimal', json: { text: 'a decimal number', orNumber: true, isStruct: true } } },
  },
]
