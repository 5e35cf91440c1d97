// `strings.Builder` and `strings.Replacer`.

import { stringOfBytes, toBinary, stringOfRune } from './encoding.js'
import { deref, panic } from './panic.js'
import type { Int, Slice } from './values.js'

/** Go's `strings.Builder`. */
export interface Builder {
  /** One byte to a character, since a rune may be written byte by byte. */
  bytes: string
}

const fromBinary = (bytes: string): string =>
  stringOfBytes(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)))

/** The zero value. */
export const stringsBuilder = (): Builder => ({ bytes: '' })
export const builderLen = (builder: Builder | null): number => deref(builder).bytes.length
export const builderString = (builder: Builder | null): string => fromBinary(deref(builder).bytes)

export function builderGrow(_builder: Builder | null, count: Int): void {
  if (count < 0) panic('strings.Builder.Grow: negative count')
}

export function builderReset(builder: Builder | null): void {
  deref(builder).bytes = ''
}

export function builderWriteByte(builder: Builder | null, byte: number): void {
  deref(builder).bytes += String.fromCharCode(byte)
}

export function builderWriteString(builder: Builder | null, text: string): void {
  deref(builder).bytes += toBinary(text)
}

export const builderWriteRune = (builder: Builder | null, rune: number): void =>
  builderWriteString(builder, stringOfRune(rune))

/** Go's `strings.Replacer`: old and new texts in turn, one byte to a character. */
export type Replacer = readonly string[]

export const stringsNewReplacer = (pairs: Slice<string>): Replacer =>
  (pairs?.length ?? 0) % 2 === 1
    ? panic('strings.NewReplacer: odd argument count')
    : (pairs ?? []).map((text) => toBinary(text))

/** At each place, the first pair that matches wins. An empty old text matches once before each byte. */
export function replacerReplace(replacer: Replacer | null, text: string): string {
  const [pairs, bytes] = [deref(replacer), toBinary(text)]
  let result = ''
  for (let at = 0, wasEmpty = false; at <= bytes.length;) {
    const found: number = pairs.findIndex(
      (old, i) => i % 2 === 0 && (old !== '' || !wasEmpty) && bytes.startsWith(old, at),
    )
    result += found < 0 ? bytes.charAt(at) : pairs[found + 1]
    wasEmpty = pairs[found] === ''
    at += pairs[found]?.length ?? 1
  }
  return fromBinary(result)
}
