import type { Library } from '../library.js'

export const MATH: readonly Library[] = [
  {
    path: 'math',
    declarations: `
const MaxFloat32 = 3.40282346638528859811704183484516925440e38
const MaxFloat64 = 1.79769313486231570814527423731704356798070e308
const Pi = 3.14159265358979323846264338327950288419716939937510582097494459`,
    ported: `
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
    adapted: `
const MaxFloat32 = 3.4028234663852886e38
const MaxFloat64 = 1.7976931348623157e308
const Pi = 3.141592653589793`,
  },
  { path: 'math/bits', ported: 'const UintSize = 64' },
]
