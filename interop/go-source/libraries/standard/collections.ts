import type { Library } from '../library.js'

export const COLLECTIONS: readonly Library[] = [
  {
    path: 'cmp',
    adapted: `
func Compare[T Ordered](a, b T) int
func Or[T comparable](zero T, values ...T) T`,
    sameAs: { cmpOr: 'loCoalesceOrEmpty' },
  },
  {
    path: 'maps',
    adapted: `
func Clone[K comparable, V any](m map[K]V) map[K]V
func Equal[K, V comparable](a, b map[K]V) bool
func EqualFunc[K comparable, V, W any](a map[K]V, b map[K]W, eq func(V, W) bool) bool
func Keys[V any](m map[string]V) []string
func Values[K comparable, V any](m map[K]V) []V`,
  },
  {
    path: 'slices',
    declarations: `
func Clone[S ~[]E, E any](s S) S
func Contains[S ~[]E, E comparable](s S, v E) bool
func ContainsFunc[S ~[]E, E any](s S, f func(E) bool) bool
func Index[S ~[]E, E comparable](s S, v E) int`,
    adapted: `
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
    sameAs: { slicesSortStableFunc: 'slicesSortFunc' },
  },
  {
    path: 'sort',
    ported: `
func Ints(s []int)
func IntsAreSorted(s []int) bool
func Strings(s []string)
func StringsAreSorted(s []string) bool`,
    adapted: `
func Slice[E any](s []E, less func(int, int) bool)
func SliceIsSorted[E any](s []E, less func(int, int) bool) bool
func SliceStable[E any](s []E, less func(int, int) bool)`,
    sameAs: {
      sortInts: 'slicesSort',
      sortStrings: 'slicesSort',
      sortIntsAreSorted: 'slicesIsSorted',
      sortStringsAreSorted: 'slicesIsSorted',
      sortSliceStable: 'sortSlice',
    },
  },
]
