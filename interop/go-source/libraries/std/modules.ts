/** What alpacadecimal shares with shopspring's: it gives the same values, but keeps other exponents. */
const DECIMAL = `
type Decimal struct{}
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
func (d Decimal) Truncate(places int32) Decimal`

/** The parts of common modules that `tagpipe/go/std` has, by import path. */
export const MODULE_PACKAGES: Readonly<Record<string, string>> = {
  'github.com/alpacahq/alpacadecimal': DECIMAL,
  'github.com/shopspring/decimal': `${DECIMAL}
func (d Decimal) Compare(e Decimal) int
func (d Decimal) Exponent() int32
func (d Decimal) Float64() (float64, bool)`,
  'github.com/google/uuid': `
type UUID struct{}
var Nil UUID
func MustParse(s string) UUID
func Parse(s string) (UUID, error)
func Validate(s string) error
func (uuid UUID) String() string
func (uuid UUID) Version() byte`,
  'github.com/samber/lo': `
func Associate[T any, K comparable, V any](items []T, f func(T) (K, V)) map[K]V
func Coalesce[T comparable](zero T, values ...T) (T, bool)
func CoalesceOrEmpty[T comparable](zero T, values ...T) T
func Compact[T comparable](items []T, zero T) []T
func Contains[T comparable](items []T, item T) bool
func ContainsBy[T any](items []T, f func(T) bool) bool
func Count[T comparable](items []T, item T) int
func CountBy[T any](items []T, f func(T) bool) int
func CountValues[T comparable](items []T) map[T]int
func Difference[T comparable](a, b []T) ([]T, []T)
func ElementsMatch[T comparable](a, b []T) bool
func EmptyableToPtr[T any](value T, zero T) *T
func Every[T comparable](items, subset []T) bool
func EveryBy[T any](items []T, f func(T) bool) bool
func Filter[T any](items []T, f func(T, int) bool) []T
func FilterMap[T, R any](items []T, f func(T, int) (R, bool)) []R
func Find[T any](items []T, f func(T) bool, zero T) (T, bool)
func FindDuplicates[T comparable](items []T) []T
func FindDuplicatesBy[T any, U comparable](items []T, f func(T) U) []T
func FindIndexOf[T any](items []T, f func(T) bool, zero T) (T, int, bool)
func FindOrElse[T any](items []T, fallback T, f func(T) bool) T
func FindUniques[T comparable](items []T) []T
func FindUniquesBy[T any, U comparable](items []T, f func(T) U) []T
func FlatMap[T, R any](items []T, f func(T, int) []R) []R
func Flatten[T any](lists [][]T) []T
func FromPtr[T any](pointer *T, zero T) T
func FromPtrOr[T any](pointer *T, fallback T) T
func GroupBy[T any, U comparable](items []T, f func(T) U) map[U][]T
func HasKey[K comparable, V any](m map[K]V, key K) bool
func IndexOf[T comparable](items []T, item T) int
func Intersect[T comparable](lists ...[]T) []T
func IsEmpty[T comparable](value T, zero T) bool
func IsNotEmpty[T comparable](value T, zero T) bool
func KeyBy[K comparable, V any](items []V, f func(V) K) map[K]V
func Keys[V any](m map[string]V) []string
func Map[T, R any](items []T, f func(T, int) R) []R
func None[T comparable](items, subset []T) bool
func NoneBy[T any](items []T, f func(T) bool) bool
func Reduce[T, R any](items []T, f func(R, T, int) R, initial R) R
func Reject[T any](items []T, f func(T, int) bool) []T
func SliceToMap[T any, K comparable, V any](items []T, f func(T) (K, V)) map[K]V
func Some[T comparable](items, subset []T) bool
func SomeBy[T any](items []T, f func(T) bool) bool
func Ternary[T any](condition bool, ifTrue, ifFalse T) T
func ToPtr[T any](value T) *T
func Union[T comparable](lists ...[]T) []T
func Uniq[T comparable](items []T) []T
func UniqBy[T any, U comparable](items []T, f func(T) U) []T
func UniqMap[T any, R comparable](items []T, f func(T, int) R) []R
func Values[K comparable, V any](m map[K]V) []V
func Without[T comparable](items []T, exclude ...T) []T`,
}
