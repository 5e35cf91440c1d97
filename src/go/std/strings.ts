import { foldCase, wellFormed } from '../text.js'
import { fromBinary, rangeString, runes, stringOfRune, toBinary } from './encoding.js'
import { panic } from './panic.js'
import { unicodeIsSpace, unicodeToLower, unicodeToUpper } from './unicode.js'
import type { Int, Slice } from './values.js'

type RuneTest = (rune: number) => boolean

const among = (characters: string): RuneTest => {
  const set = runes(characters)
  return (rune) => set.includes(rune)
}

const runeIn = (character: string): number => wellFormed(character).codePointAt(0)!

export const stringsContains = (text: string, part: string): boolean => text.includes(part)
export const stringsContainsAny = (text: string, characters: string): boolean =>
  runes(text).some(among(characters))
export const stringsContainsRune = (text: string, rune: number): boolean => runes(text).includes(rune)
export const stringsContainsFunc = (text: string, test: RuneTest): boolean =>
  stringsIndexFunc(text, test) >= 0
export const stringsHasPrefix = (text: string, prefix: string): boolean => text.startsWith(prefix)
export const stringsHasSuffix = (text: string, suffix: string): boolean => text.endsWith(suffix)
export const stringsEqualFold = (a: string, b: string): boolean =>
  foldCase(wellFormed(a)) === foldCase(wellFormed(b))

export const stringsCount = (text: string, part: string): number =>
  part === '' ? runes(text).length + 1 : text.split(part).length - 1

export const stringsIndex = (text: string, part: string): number => toBinary(text).indexOf(toBinary(part))
export const stringsLastIndex = (text: string, part: string): number =>
  toBinary(text).lastIndexOf(toBinary(part))
export const stringsIndexByte = (text: string, byte: number): number =>
  toBinary(text).indexOf(String.fromCharCode(byte))
export const stringsLastIndexByte = (text: string, byte: number): number =>
  toBinary(text).lastIndexOf(String.fromCharCode(byte))
export const stringsIndexFunc = (text: string, test: RuneTest): number =>
  rangeString(text).find(([, rune]) => test(rune))?.[0] ?? -1
export const stringsLastIndexFunc = (text: string, test: RuneTest): number =>
  rangeString(text).findLast(([, rune]) => test(rune))?.[0] ?? -1
export const stringsIndexRune = (text: string, rune: number): number =>
  stringsIndexFunc(text, (each) => each === rune)
export const stringsIndexAny = (text: string, characters: string): number =>
  stringsIndexFunc(text, among(characters))
export const stringsLastIndexAny = (text: string, characters: string): number =>
  stringsLastIndexFunc(text, among(characters))

export function stringsCut(text: string, separator: string): [before: string, after: string, found: boolean] {
  const index = text.indexOf(separator)
  return index < 0 ? [text, '', false] : [text.slice(0, index), text.slice(index + separator.length), true]
}

export const stringsCutPrefix = (text: string, prefix: string): [after: string, found: boolean] =>
  text.startsWith(prefix) ? [text.slice(prefix.length), true] : [text, false]

export const stringsCutSuffix = (text: string, suffix: string): [before: string, found: boolean] =>
  text.endsWith(suffix) ? [text.slice(0, text.length - suffix.length), true] : [text, false]

export const stringsTrimPrefix = (text: string, prefix: string): string => stringsCutPrefix(text, prefix)[0]
export const stringsTrimSuffix = (text: string, suffix: string): string => stringsCutSuffix(text, suffix)[0]

export function stringsTrimLeftFunc(text: string, test: RuneTest): string {
  let start = 0
  for (const character of text) {
    if (!test(runeIn(character))) break
    start += character.length
  }
  return text.slice(start)
}

export function stringsTrimRightFunc(text: string, test: RuneTest): string {
  let end = text.length
  while (end > 0) {
    const start = end - (text.codePointAt(end - 2)! > 0xffff ? 2 : 1)
    if (!test(runeIn(text.slice(start, end)))) break
    end = start
  }
  return text.slice(0, end)
}

export const stringsTrimFunc = (text: string, test: RuneTest): string =>
  stringsTrimRightFunc(stringsTrimLeftFunc(text, test), test)
export const stringsTrimLeft = (text: string, cutset: string): string =>
  stringsTrimLeftFunc(text, among(cutset))
export const stringsTrimRight = (text: string, cutset: string): string =>
  stringsTrimRightFunc(text, among(cutset))
export const stringsTrim = (text: string, cutset: string): string => stringsTrimFunc(text, among(cutset))

/** Unlike `trim`, it takes U+0085 and leaves U+FEFF. */
export const stringsTrimSpace = (text: string): string => stringsTrimFunc(text, unicodeIsSpace)

export const stringsSplit = (text: string, separator: string): string[] =>
  separator === '' ? [...text] : text.split(separator)

export function stringsSplitN(text: string, separator: string, count: Int): string[] | null {
  if (count === 0) return null
  const parts = stringsSplit(text, separator)
  if (count > 0 && count < parts.length) parts.push(parts.splice(Number(count) - 1).join(separator))
  return parts
}

export function stringsFieldsFunc(text: string, isSeparator: RuneTest): string[] {
  const fields = ['']
  for (const character of text) {
    if (isSeparator(runeIn(character))) fields.push('')
    else fields[fields.length - 1] += character
  }
  return fields.filter(Boolean)
}

export const stringsFields = (text: string): string[] => stringsFieldsFunc(text, unicodeIsSpace)

export function stringsJoin(parts: Slice<string>, separator: string): string {
  const text = (parts ?? []).join(separator)
  // The parts of a character that was cut in two are one again.
  return /\p{Cs}/u.test(text) ? fromBinary(toBinary(text)) : text
}

export const stringsRepeat = (text: string, count: Int): string =>
  count < 0 ? panic('strings: negative Repeat count') : text.repeat(Number(count))

export function stringsReplace(text: string, old: string, replacement: string, count: Int): string {
  const parts = old === '' ? ['', ...text, ''] : text.split(old)
  if (count >= 0 && count < parts.length) parts.push(parts.splice(Number(count)).join(old))
  return parts.join(replacement)
}

export const stringsReplaceAll = (text: string, old: string, replacement: string): string =>
  stringsReplace(text, old, replacement, -1)

export const stringsMap = (mapping: (rune: number) => number, text: string): string =>
  runes(text)
    .map((rune) => mapping(rune))
    .map((rune) => (rune < 0 ? '' : stringOfRune(rune)))
    .join('')

/** Rune by rune, so that `ß` and a final `Σ` get no special treatment. */
export const stringsToLower = (text: string): string =>
  /[^ -~]/.test(text) ? stringsMap(unicodeToLower, text) : text.toLowerCase()

export const stringsToUpper = (text: string): string =>
  /[^ -~]/.test(text) ? stringsMap(unicodeToUpper, text) : text.toUpperCase()
