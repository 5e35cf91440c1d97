// Tables, not \p{L}: the host's Unicode version is rarely Go's.
import { runSet } from '../../formats/go/tables.js'
import { HAS_LOWER, HAS_UPPER, LETTERS, NUMBERS } from '../../formats/go/unicode.generated.js'
import * as runs from './unicode.generated.js'
import type { Slice } from './values.js'

/** Go's `*unicode.RangeTable`, as its test. */
export type RangeTable = (rune: number) => boolean

export const unicodeLetter: RangeTable = /* @__PURE__ */ runSet(LETTERS)
export const unicodeNumber: RangeTable = /* @__PURE__ */ runSet(NUMBERS)
export const unicodeDigit: RangeTable = /* @__PURE__ */ runSet(runs.DIGIT)
export const unicodeUpper: RangeTable = /* @__PURE__ */ runSet(runs.UPPER)
export const unicodeLower: RangeTable = /* @__PURE__ */ runSet(runs.LOWER)
export const unicodeTitle: RangeTable = /* @__PURE__ */ runSet(runs.TITLE)
export const unicodeMark: RangeTable = /* @__PURE__ */ runSet(runs.MARK)
export const unicodePunct: RangeTable = /* @__PURE__ */ runSet(runs.PUNCT)
export const unicodeSymbol: RangeTable = /* @__PURE__ */ runSet(runs.SYMBOL)
export const unicodeMn: RangeTable = /* @__PURE__ */ runSet(runs.MN)
export const unicodeCc: RangeTable = /* @__PURE__ */ runSet(runs.CC)
export const unicodeCf: RangeTable = /* @__PURE__ */ runSet(runs.CF)
export const unicodeZs: RangeTable = /* @__PURE__ */ runSet(runs.ZS)
export const unicodeLatin: RangeTable = /* @__PURE__ */ runSet(runs.LATIN)
export const unicodeGreek: RangeTable = /* @__PURE__ */ runSet(runs.GREEK)
export const unicodeCyrillic: RangeTable = /* @__PURE__ */ runSet(runs.CYRILLIC)
export const unicodeArabic: RangeTable = /* @__PURE__ */ runSet(runs.ARABIC)
export const unicodeHebrew: RangeTable = /* @__PURE__ */ runSet(runs.HEBREW)
export const unicodeHan: RangeTable = /* @__PURE__ */ runSet(runs.HAN)
export const unicodeHiragana: RangeTable = /* @__PURE__ */ runSet(runs.HIRAGANA)
export const unicodeKatakana: RangeTable = /* @__PURE__ */ runSet(runs.KATAKANA)
export const unicodeHangul: RangeTable = /* @__PURE__ */ runSet(runs.HANGUL)

export const unicodeIs = (table: RangeTable, rune: number): boolean => table(rune)
export const unicodeIn = (rune: number, tables: Slice<RangeTable>): boolean =>
  (tables ?? []).some((table) => table(rune))

export const unicodeIsLetter = (rune: number): boolean => unicodeLetter(rune)
export const unicodeIsNumber = (rune: number): boolean => unicodeNumber(rune)
export const unicodeIsDigit = (rune: number): boolean => unicodeDigit(rune)
export const unicodeIsUpper = (rune: number): boolean => unicodeUpper(rune)
export const unicodeIsLower = (rune: number): boolean => unicodeLower(rune)
export const unicodeIsTitle = (rune: number): boolean => unicodeTitle(rune)
export const unicodeIsMark = (rune: number): boolean => unicodeMark(rune)
export const unicodeIsPunct = (rune: number): boolean => unicodePunct(rune)
export const unicodeIsSymbol = (rune: number): boolean => unicodeSymbol(rune)
export const unicodeIsControl = (rune: number): boolean => unicodeCc(rune)
export const unicodeIsSpace: RangeTable = /* @__PURE__ */ runSet(runs.SPACE)
export const unicodeIsPrint: RangeTable = /* @__PURE__ */ runSet(runs.PRINT)
export const unicodeIsGraphic = (rune: number): boolean => unicodeIsPrint(rune) || unicodeZs(rune)

const hasLower = /* @__PURE__ */ runSet(HAS_LOWER)
const hasUpper = /* @__PURE__ */ runSet(HAS_UPPER)

export const unicodeToLower = (rune: number): number =>
  hasLower(rune) ? String.fromCodePoint(rune).toLowerCase().codePointAt(0)! : rune

export function unicodeToUpper(rune: number): number {
  if (!hasUpper(rune)) return rune
  const upper = [...String.fromCodePoint(rune).toUpperCase()]
  // JavaScript makes two letters of a Greek vowel with an iota below. Go takes the one that lies 8 or 9 further on.
  return upper.length === 1 ? upper[0]!.codePointAt(0)! : rune + (rune < 0x1fb0 ? 8 : 9)
}
