import { roundToFloat32 } from '../text.js'

/** The number 0.`digits` times ten to the `point`. Zero has no digits. */
interface Digits {
  readonly digits: string
  readonly point: number
}

const trimmed = (digits: string, point: number): Digits => {
  const kept = digits.replace(/0+$/, '')
  return { digits: kept, point: kept === '' ? 1 : point }
}

function shortestDigits(size: number): Digits {
  const [mantissa = '', exponent] = size.toExponential().split('e')
  return trimmed(mantissa.replace('.', ''), Number(exponent) + 1)
}

function exactDigits(size: number): Digits {
  let [whole, places] = [size, 0]
  for (; !Number.isInteger(whole); places++) whole *= 2
  const digits = String(BigInt(whole) * 5n ** BigInt(places))
  return trimmed(digits, digits.length - places)
}

/** Half goes to the even digit, where `toFixed` would round it up. */
function rounded({ digits, point }: Digits, count: number): Digits {
  if (count < 0) return trimmed('', 0)
  if (count >= digits.length) return { digits, point }
  const [kept, rest] = [BigInt(digits.slice(0, count)), digits.slice(count)]
  const text = String(rest > '5' || (rest === '5' && kept % 2n === 1n) ? kept + 1n : kept)
  return trimmed(text, point + text.length - count)
}

function fixed({ digits, point }: Digits, places: number): string {
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0'
  const fraction = point > 0 ? digits.slice(point) : '0'.repeat(-point) + digits
  return places > 0 ? `${whole}.${fraction.padEnd(places, '0')}` : whole
}

const scientific = ({ digits, point }: Digits, places: number): string =>
  `${fixed({ digits, point: 1 }, places)}e${point < 1 ? '-' : '+'}${String(Math.abs(point - 1)).padStart(2, '0')}`

/** A float in Go's format `e`, `f`, or `g`. A negative precision asks for the fewest digits. */
export function floatText(value: number, format: string, precision: number, bits = 64): string {
  const exact = bits === 32 ? Math.fround(value) : value
  if (!Number.isFinite(exact)) return Number.isNaN(exact) ? 'NaN' : exact < 0 ? '-Inf' : '+Inf'
  if (exact < 0 || Object.is(exact, -0)) return `-${floatText(-exact, format, precision, bits)}`
  const isShortest = precision < 0
  let number = isShortest ? shortestDigits(bits === 32 ? roundToFloat32(exact) : exact) : exactDigits(exact)
  const count = format === 'f' ? number.point + precision : format === 'e' ? precision + 1 : precision || 1
  if (!isShortest) number = rounded(number, count)
  const { digits, point } = number
  if (format === 'f') return fixed(number, isShortest ? digits.length - point : precision)
  if (format === 'e') return scientific(number, isShortest ? digits.length - 1 : precision)
  const limit = isShortest ? 6 : count
  return point < -3 || point > limit
    ? scientific(number, digits.length - 1)
    : fixed(number, digits.length - point)
}
