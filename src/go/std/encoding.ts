// A Go string is bytes, and cutting one may leave bytes that are not UTF-8. Such a byte is held as the lone
// surrogate U+DC00 + byte. Any other lone surrogate counts as U+FFFD, which Go's JSON decoder makes of it.
import { utf8Bytes } from '../../formats/go/utf8.js'
import type { Int, Slice } from './values.js'

export const RUNE_ERROR = 0xfffd

const NOT_ASCII = /[\u0080-\uffff]/
const STRAY = /([\udc80-\udcff])/u

const SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}|[\x80-\xff]/g

export const isStray = (point: number): boolean => point >= 0xdc80 && point <= 0xdcff

/** The rune that Go reads where a string has this code point. */
export const runeOf = (point: number): number => (point >= 0xd800 && point <= 0xdfff ? RUNE_ERROR : point)

/** How many bytes a code point of a string stands for. */
export const widthOf = (point: number): number =>
  point < 0x80 || isStray(point) ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4

interface Encoded {
  readonly text: string
  /** One byte to a character. */
  readonly binary: string
  readonly hasStrays: boolean
}

/** Loops ask for `len(s)` and `s[i]` at every turn, which would be quadratic if long texts were encoded anew. */
const recent: Encoded[] = []
const RECENT_TEXTS = 4
const SHORT = 64

function remembered(encoded: Encoded): Encoded {
  if (encoded.text.length > SHORT && recent.unshift(encoded) > RECENT_TEXTS) recent.pop()
  return encoded
}

function encode(text: string): Encoded {
  const index = text.length > SHORT ? recent.findIndex((each) => each.text === text) : -1
  if (index >= 0) return index === 0 ? recent[0]! : remembered(recent.splice(index, 1)[0]!)
  if (!NOT_ASCII.test(text)) return remembered({ text, binary: text, hasStrays: false })
  const parts = text.split(STRAY)
  const binary = parts
    .map((part, i) => (i % 2 === 0 ? utf8Bytes(part) : String.fromCharCode(part.charCodeAt(0) & 0xff)))
    .join('')
  return remembered({ text, binary, hasStrays: parts.length > 1 })
}

/** A string's bytes, one to a character. */
export const toBinary = (text: string): string => encode(text).binary

export const fromBinary = (binary: string): string =>
  binary.replace(SEQUENCE, (sequence) => {
    if (sequence.length === 1) return String.fromCharCode(0xdc00 + sequence.charCodeAt(0))
    let point = sequence.charCodeAt(0) & (0x7f >> sequence.length)
    for (let i = 1; i < sequence.length; i++) point = (point << 6) | (sequence.charCodeAt(i) & 0x3f)
    return String.fromCodePoint(point)
  })

/** `text[from:to]`, in time linear in the shorter of what is kept and what is cut, since loops do both. */
export function sliceBytes(text: string, from: number, to: number): string {
  const { binary, hasStrays } = encode(text)
  const kept = binary.slice(from, to)
  const splitsRune = (at: number): boolean => (binary.charCodeAt(at) & 0xc0) === 0x80
  if (hasStrays || kept.length * 2 < binary.length || splitsRune(from) || splitsRune(to))
    return fromBinary(kept)
  const [before, after] = [fromBinary(binary.slice(0, from)), fromBinary(binary.slice(to))]
  return remembered({ text: text.slice(before.length, text.length - after.length), binary: kept, hasStrays })
    .text
}

export const bytesOfBinary = (binary: string): Uint8Array =>
  Uint8Array.from(binary, (byte) => byte.charCodeAt(0))

export const binaryOfBytes = (bytes: Uint8Array | Slice<number>): string =>
  Array.from(bytes ?? [], (byte) => String.fromCharCode(byte)).join('')

/** Go's `[]byte(text)`. */
export const bytes = (text: string): Uint8Array => bytesOfBinary(toBinary(text))

/** Go's `string(bytes)`. */
export const stringOfBytes = (bytes: Uint8Array | Slice<number>): string => fromBinary(binaryOfBytes(bytes))

/** Go's `[]rune(text)`, and the values of `range text`. */
export const runes = (text: string): number[] =>
  Array.from(text, (character) => runeOf(character.codePointAt(0)!))

/** Go's `range text`: each rune, after the index of its first byte. */
export function rangeString(text: string): [index: number, rune: number][] {
  let next = 0
  return Array.from(text, (character) => {
    const [index, point] = [next, character.codePointAt(0)!]
    next += widthOf(point)
    return [index, runeOf(point)]
  })
}

/** Go's `string(rune)`. */
export const stringOfRune = (rune: Int): string =>
  String.fromCodePoint(rune < 0 || rune > 0x10ffff ? RUNE_ERROR : runeOf(Number(rune)))

/** Go's `string(runes)`. */
export const stringOfRunes = (runes: Slice<number>): string => (runes ?? []).map(stringOfRune).join('')

/** Go's order of strings, which is by bytes: -1, 0 or 1. JavaScript's differs from U+E000 on. */
export function compareStrings(a: string, b: string): number {
  const [left, right] = [toBinary(a), toBinary(b)]
  return left < right ? -1 : left > right ? 1 : 0
}
