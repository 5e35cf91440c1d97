const NANOSECONDS: Readonly<Record<string, number>> = {
  ns: 1,
  us: 1e3,
  '\u00b5s': 1e3,
  '\u03bcs': 1e3,
  ms: 1e6,
  s: 1e9,
  m: 6e10,
  h: 36e11,
}
const LIMIT = 0x8000_0000_0000_0000n
const TERM = /(\d*)(?:\.(\d*))?(ns|[u\u00b5\u03bcm]?s|m|h)/y

/** Digits as an integer, or undefined above 2^63. The length check keeps BigInt's cost constant. */
function boundedInteger(digits: string): bigint | undefined {
  const significant = digits.replace(/^0+/, '')
  return significant.length <= 19 && BigInt(significant) <= LIMIT ? BigInt(significant) : undefined
}

/** Go drops the digits that do not fit 63 bits and scales the rest in floating point, so it rounds. */
function fractionOf(digits: string, unit: number): bigint {
  const first = digits.search(/[1-9]/)
  if (first < 0) return 0n
  let kept = digits.slice(0, first + 19)
  if (boundedInteger(kept) === undefined) kept = kept.slice(0, -1)
  let scale = 1
  for (let place = 0; place < kept.length; place++) scale *= 10
  return BigInt(Math.trunc(Number(kept) * (unit / scale)))
}

/** Nanoseconds as Go's `time.ParseDuration` reads them (`1h30m`, `-1.5s`), or undefined where it fails. */
export function parseGoDuration(text: string): bigint | undefined {
  const negative = text.startsWith('-')
  let at = negative || text.startsWith('+') ? 1 : 0
  if (text.slice(at) === '0') return 0n
  let total = 0n
  do {
    TERM.lastIndex = at
    const [term, whole = '', fraction = '', name = ''] = TERM.exec(text) ?? []
    const count = boundedInteger(whole)
    const unit = NANOSECONDS[name]
    if (!term || !unit || count === undefined || whole + fraction === '') return undefined
    const amount = count * BigInt(unit) + fractionOf(fraction, unit)
    // Go sums in a uint64, in which two terms of 2^63 wrap to zero.
    total = BigInt.asUintN(64, total + amount)
    if (amount > LIMIT || total > LIMIT) return undefined
    at += term.length
  } while (at < text.length)
  if (negative) return -total
  return total < LIMIT ? total : undefined
}
