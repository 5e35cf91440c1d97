/** Go's JSON decoder puts U+FFFD in place of each lone surrogate. */
export const wellFormed = (text: string): string => text.replace(/\p{Cs}/gu, '\ufffd')

/** One spelling for all the texts that are equal under Unicode's simple case folding. */
export function foldCase(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase()
  const simple = (changed: string, original: string): string =>
    [...changed].length === 1 ? changed : original
  return text.replace(/./gsu, (character) => {
    // The dotless i has I as its upper case, but does not fold to it.
    const upper = character === '\u0131' ? character : simple(character.toUpperCase(), character)
    return simple(upper.toLowerCase(), upper)
  })
}

const BASE_PREFIXED = /^0(?:x(?:_?[\da-f])+|b(?:_?[01])+|o?(?:_?[0-7])+)$/i

/** An integer as Go source writes one, which is how a tag's param is read: `-7`, `0x1F`, `017`, `1_000`. */
export function parseGoInteger(text: string): bigint | undefined {
  const digits = text.replace(/^[+-]/, '')
  if (digits.length > 200 || !(BASE_PREFIXED.test(digits) || /^(?:0|[1-9](?:_?\d)*)$/.test(digits)))
    return undefined
  const size = BigInt(digits.replaceAll('_', '').replace(/^0(?=\d)/, '0o'))
  return text.startsWith('-') ? -size : size
}

const DECIMAL_FLOAT = /^(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i
const HEX_FLOAT = /^0x([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)$/i

function unsignedFloat(text: string): number | undefined {
  if (DECIMAL_FLOAT.test(text)) return Number(text)
  const [, whole = '', fraction = '', power] = HEX_FLOAT.exec(text) ?? []
  if (whole + fraction === '') return undefined
  return Number.parseInt(whole + fraction, 16) * 2 ** (Number(power) - 4 * fraction.length) || 0
}

/** A number as Go's `strconv.ParseFloat` reads one. A finite text that overflows is no number. */
export function parseGoFloat(text: string): number | undefined {
  const sign = text.startsWith('-') ? -1 : 1
  const body = text.replace(/^[+-]/, '')
  if (/^inf(?:inity)?$/i.test(body)) return sign * Infinity
  if (/^nan$/i.test(text)) return Number.NaN
  const separator = /^0x/i.test(body) ? /(?<=[\da-fx])_(?=[\da-f])/gi : /(?<=\d)_(?=\d)/g
  const value = unsignedFloat(body.replace(separator, ''))
  return Number.isFinite(value) ? sign * value! : undefined
}

/** The shortest decimal that names the same float32, which is what Go prints. Keeps order and equality. */
export function roundToFloat32(value: number): number {
  const exact = Math.fround(value)
  if (!Number.isFinite(exact) || (Number.isInteger(exact) && Math.abs(exact) < 2 ** 24)) return exact
  for (let digits = 1; ; digits++) {
    const shorter = Number(exact.toPrecision(digits))
    if (Math.fround(shorter) === exact) return shorter
  }
}

/** Go's `strconv.ParseBool`. */
export const parseGoBool = (text: string): boolean | undefined =>
  /^(?:1|t|T|true|TRUE|True)$/.test(text)
    ? true
    : /^(?:0|f|F|false|FALSE|False)$/.test(text)
      ? false
      : undefined
