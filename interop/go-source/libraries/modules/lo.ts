import type { Library } from '../library.js'

export const LO: readonly Library[] = [
  {
    path: 'github.com/samber/lo',
    intrinsics: { ToPtr: 'address', FromPtr: 'dereference' },
    ported: `
func Associate[T any, K comparable, V any](items []T, f func(T) (K, V)) map[K]V
func Contains[T comparable](items []T, item T) bool
func ContainsBy[T any](items []T, f func(T) bool) bool
func Count[T comparable](items []T, item T) int
func CountBy[T any](items []T, f func(T) bool) int
func CountValues[T comparable](items []T) map[T]int
func Every[T comparable](items, subset []T) bool
func EveryBy[T any](items []T, f func(T) bool) bool
func FilterMap[T, R any](items []T, f func(T, int) (R, bool)) []R
func FindOrElse[T any](items []T, fallback T, f func(T) bool) T
func FlatMap[T, R any](items []T, f func(T, int) []R) []R
func FromPtrOr[T any](pointer *T, fallback T) T
func HasKey[K comparable, V any](m map[K]V, key K) bool
func IndexOf[T comparable](items []T, item T) int
func KeyBy[K comparable, V any](items []V, f func(V) K) map[K]V
func Map[T, R any](items []T, f func(T, int) R) []R
func None[T comparable](items, subset []T) bool
func NoneBy[T any](items []T, f func(T) bool) bool
func Reduce[T, R any](items []T, f func(R, T, int) R, initial R) R
func SliceToMap[T any, K comparable, V any](items []T, f func(T) (K, V)) map[K]V
func Some[T comparable](items, subset []T) bool
func SomeBy[T any](items []T, f func(T) bool) bool
func Ternary[T any](condition bool, ifTrue, ifFalse T) T
func ToPtr[T any](value T) *T
func UniqMap[T any, R comparable](items []T, f func(T, int) R) []R`,
    adapted: `
func Coalesce[T comparable](zero T, values ...T) (T, bool)
func CoalesceOrEmpty[T comparable](zero T, values ...T) T
func Compact[T comparable](items []T, zero T) []T
func Difference[T comparable](a, b []T) ([]T, []T)
func ElementsMatch[T comparable](a, b []T) bool
func EmptyableToPtr[T any](value T, zero T) *T
func Filter[T any](items []T, f func(T, int) bool) []T
func Find[T any](items []T, f func(T) bool, zero T) (T, bool)
func FindDuplicates[T comparable](items []T) []T
func FindDuplicatesBy[T any, U comparable](items []T, f func(T) U) []T
func FindIndexOf[T any](items []T, f func(T) bool, zero T) (T, int, bool)
func FindUniques[T comparable](items []T) []T
func FindUniquesBy[T any, U comparable](items []T, f func(T) U) []T
func Flatten[T any](lists [][]T) []T
func FromPtr[T any](pointer *T, zero T) T
func GroupBy[T any, U comparable](items []T, f func(T) U) map[U][]T
func Intersect[T comparable](lists ...[]T) []T
func IsEmpty[T comparable](value T, zero T) bool
func IsNotEmpty[T comparable](value T, zero T) bool
func Keys[V any](m map[string]V) []string
func Reject[T any](items []T, f func(T, int) bool) []T
func Union[T comparable](lists ...[]T) []T
func Uniq[T comparable](items []T) []T
func UniqBy[T any, U comparable](items []T, f func(T) U) []T
func Values[K comparable, V any](m map[K]V) []V
func Without[T comparable](items []T, exclude ...T) []T`,
    sameAs: {
      loAssociate: 'loSliceToMap',
      loContainsBy: 'loSomeBy',
      loHasKey: 'mapHas',
      loIndexOf: 'slicesIndex',
      loKeys: 'mapsKeys',
      loValues: 'mapsValues',
    },
  },
]
