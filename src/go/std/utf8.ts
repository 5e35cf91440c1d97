import { isStray, RUNE_ERROR, runeOf, runes, stringOfBytes, widthOf } from './encoding.js'

export const utf8RuneCountInString = (text: string): number => runes(text).length

export const utf8RuneCount = (bytes: Uint8Array | null | undefined): number =>
  utf8RuneCountInString(stringOfBytes(bytes))

export function utf8ValidString(text: string): boolean {
  for (const character of text) if (isStray(character.codePointAt(0)!)) return false
  return true
}

export const utf8Valid = (bytes: Uint8Array | null | undefined): boolean =>
  utf8ValidString(stringOfBytes(bytes))

export const utf8ValidRune = (rune: number): boolean => rune >= 0 && rune <= 0x10ffff && runeOf(rune) === rune

export const utf8RuneLen = (rune: number): number => (utf8ValidRune(rune) ? widthOf(rune) : -1)

export function utf8DecodeRuneInString(text: string): [rune: number, size: number] {
  const point = text.codePointAt(0)
  return point === undefined ? [RUNE_ERROR, 0] : [runeOf(point), widthOf(point)]
}

export const utf8DecodeLastRuneInString = (text: string): [rune: number, size: number] =>
  utf8DecodeRuneInString([...text.slice(-2)].at(-1) ?? '')
