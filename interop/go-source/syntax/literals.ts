import { parseGoFloat, parseGoInteger } from '../../../src/go/text.js'
import { unquote } from '../../go/struct-tag.js'

function refuseEscape(): never {
  throw new SyntaxError('unknown escape')
}

/** The text of a string literal. A bad escape is kept as it is written. */
export function stringValue(literal: string): string {
  const body = literal.slice(1, -1)
  try {
    return literal.startsWith('`') || !body.includes('\\') ? body : unquote(body, refuseEscape)
  } catch {
    return body
  }
}

export function runeValue(literal: string): bigint {
  const byte = /^'\\(?:x([\da-fA-F]{2})|([0-7]{3}))'$/.exec(literal)
  if (byte) return BigInt(byte[1] ? `0x${byte[1]}` : `0o${byte[2]}`)
  return BigInt((literal === "'\\''" ? "'" : stringValue(literal)).codePointAt(0) ?? 0)
}

/** An integer is a bigint. An imaginary or a malformed number has no value. */
export const numberValue = (literal: string): bigint | number | undefined =>
  parseGoInteger(literal) ?? parseGoFloat(literal.replaceAll('_', ''))
