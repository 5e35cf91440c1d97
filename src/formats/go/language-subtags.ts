import { once } from '../../core/on-first-use.js'
import {
  AREAS,
  EXTLANGS,
  LANGUAGES2,
  LANGUAGES3,
  LONG_LANGUAGES,
  REGIONS,
  SCRIPTS,
  VARIANTS,
} from './languages.generated.js'
import { groupedSet, wordSet } from './tables.js'

/** Three-letter languages that also have a two-letter code. */
export const longLanguages = /* @__PURE__ */ wordSet(LONG_LANGUAGES)
export const scripts = /* @__PURE__ */ wordSet(SCRIPTS)
/** Countries by two letters, three letters or number, and areas. */
export const regions = /* @__PURE__ */ wordSet(REGIONS)
/** The UN M.49 areas, which have a number and no letters. */
export const areas = /* @__PURE__ */ wordSet(AREAS)
/** Each extended language after its registered prefix, as `zh-yue`. */
export const extlangs = /* @__PURE__ */ groupedSet(EXTLANGS)
/** Each variant with its place in the canonical order. */
export const variantRanks = /* @__PURE__ */ once(
  () => new Map(VARIANTS.split(' ').map((variant, rank) => [variant, rank])),
)

const shortLanguages = /* @__PURE__ */ wordSet(LANGUAGES2)
const languageBits = /* @__PURE__ */ once(() => atob(LANGUAGES3))

/** Whether a lower-case subtag is a known language. */
export function isLanguage(subtag: string): boolean {
  if (!/^[a-z]{3}$/.test(subtag)) return shortLanguages().has(subtag)
  const bit = [...subtag].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 97, 0)
  return ((languageBits().charCodeAt(bit >> 3) >> (bit & 7)) & 1) === 1
}
