// How ent 0.14 names tables and columns. Its plurals are those of github.com/go-openapi/inflect, which compares
// endings with their case: `Salesperson` gives `salespeople`, and `Person` gives `persons`.

const isLower = (character = ''): boolean => /\p{Ll}/u.test(character)

/** A capital starts a word after a small letter, or before one unless a word has only just started. */
export function entSnake(name: string): string {
  let start = 0
  const parts = [...name].map((character, i, all) => {
    const [before, after] = [all[i - 1], all[i + 1]]
    const endsAcronym = start !== i - 1 && isLower(after) && /\p{L}/u.test(before ?? '')
    if (!/\p{Lu}/u.test(character) || after === undefined || !(isLower(before) || endsAcronym))
      return character
    start = i
    return `_${character}`
  })
  return parts.join('').toLowerCase()
}

type Endings = readonly (readonly [RegExp, string])[]

const UNCOUNTABLE = /^(?:equipment|information|rice|money|species|series|fish|sheep|jeans|police)$/i

/** The first that matches is used. */
const PLURALS: Endings = [
  [/(?:people|men|children|mice|lice|octopi|viri|ta|ia|^oxen)$/, '$&'],
  [/person$/, 'people'],
  [/man$/, 'men'],
  [/child$/, 'children'],
  [/^ox$/, 'oxen'],
  [/^quiz$/, 'quizzes'],
  [/([ml])ouse$/, '$1ice'],
  [/(matr|vert|ind)[ie]x$/, '$1ices'],
  [/(?:x|ch|ss|sh|alias|status|bus|buffalo|tomato)$/, '$&es'],
  [/(qu|[b-df-hj-np-tv-z])y$/, '$1ies'],
  [/([a-eg-z])fe$|([lr])f$/, '$1$2ves'],
  [/(s|test|ax)is$/, '$1es'],
  [/([ti])um$/, '$1a'],
  [/(octop|vir)us$/, '$1i'],
  [/s?$/, 's'],
]

const SINGULARS: Endings = [
  [/(zombie|move|database|shoe|movie|hive|tive)s$/, '$1'],
  [/(?:series|news)$/, '$&'],
  [/people$/, 'person'],
  [/men$/, 'man'],
  [/(child)ren$|^(ox)en$|^(quiz)zes$/, '$1$2$3'],
  [/matrices$/, 'matrix'],
  [/(vert|ind)ices$/, '$1ex'],
  [/(octop|vir)i$/, '$1us'],
  [/(test|ax|cris|analys|bas|diagnos|prognos|synops|thes)es$/, '$1is'],
  [/([ml])ice$/, '$1ouse'],
  [/(alias|status|o|bus|x|ch|ss|sh)es$/, '$1'],
  [/(qu|[b-df-hj-np-tv-z])ies$/, '$1y'],
  [/([lr])ves$/, '$1f'],
  [/([a-eg-z])ves$/, '$1fe'],
  [/([ti])a$/, '$1um'],
  [/s$/, ''],
]

function inflected(word: string, endings: Endings): string {
  const rule = UNCOUNTABLE.test(word) ? undefined : endings.find(([ending]) => ending.test(word))
  return rule ? word.replace(...rule) : word
}

export const entTable = (type: string): string => entSnake(inflected(type, PLURALS))

export const entSingular = (edge: string): string => inflected(edge, SINGULARS)
