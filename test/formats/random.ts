export type Random = () => number
/** A fixed text, a choice among texts, or a generator. */
export type Text = string | readonly Text[] | ((random: Random) => string)

/** Mulberry32: small, and the same on every machine. */
export function seeded(seed: number): Random {
  let state = seed >>> 0
  return () => {
    state = (state + 0x6d2b79f5) >>> 0
    let mixed = Math.imul(state ^ (state >>> 15), state | 1)
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61)
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32
  }
}

export const between = (random: Random, min: number, max: number): number =>
  min + Math.floor(random() * (max - min + 1))
export const pick = <A>(random: Random, items: ArrayLike<A>): A =>
  items[between(random, 0, items.length - 1)]!

export function draw(text: Text, random: Random): string {
  if (typeof text === 'string') return text
  return typeof text === 'function' ? text(random) : draw(pick(random, text), random)
}

export const words = (list: string): Text[] => list.split(' ')
export const seq =
  (...parts: Text[]): Text =>
  (random) =>
    parts.map((part) => draw(part, random)).join('')
export const maybe = (...parts: Text[]): Text => ['', seq(...parts)]
export const mostly =
  (usual: Text, rare: Text): Text =>
  (random) =>
    draw(random() < 0.9 ? usual : rare, random)
export const int =
  (min: number, max: number, width = 0): Text =>
  (random) =>
    String(between(random, min, max)).padStart(width, '0')
export const many =
  (part: Text, min: number, max = min, separator: Text = ''): Text =>
  (random) =>
    Array.from(
      { length: between(random, min, max) },
      (_, at) => (at > 0 ? draw(separator, random) : '') + draw(part, random),
    ).join('')
export const chars = (alphabet: string, min: number, max = min): Text => many([...alphabet], min, max)
export const mapped =
  (text: Text, change: (drawn: string, random: Random) => string): Text =>
  (random) =>
    change(draw(text, random), random)
export const anyCase = (text: Text): Text =>
  mostly(
    text,
    mapped(text, (drawn) => drawn.toUpperCase()),
  )

export const DIGIT = '0123456789'
export const LOWER = 'abcdefghijklmnopqrstuvwxyz'
export const UPPER = LOWER.toUpperCase()
export const ALNUM = LOWER + UPPER + DIGIT
export const HEX = `${DIGIT}abcdef`

// Characters at the edges of classes, and those that change under case folding or in UTF-8.
const AWKWARD = [
  ...'\0\t\n\v\f\r\x1f\x7f\x80\x9f\u00a0\u00b5\u00df\u00e9\u0130\u0131\u0174\u017f\u03bc\u0661\u2028\u212a\u4e2d\ud7ff\ue000\uf900\ufdd0\ufeff\uffef\ufffd\u{1f600}',
  '\ud800',
]
export const anyCharacter: Text = [
  (random) => String.fromCharCode(between(random, 32, 126)),
  [...' .-_:/@%#?+=,0019aAzZ'],
  AWKWARD,
]

/** One small edit: a character or a short run is removed, doubled, replaced, inserted or recased. */
export function mutate(text: string, random: Random): string {
  const characters = [...text]
  const at = pick(random, [
    0,
    characters.length,
    characters.length - 1,
    ...Array.from({ length: 5 }, () => between(random, 0, characters.length)),
  ])
  const run = characters.slice(at, at + pick(random, [1, 1, 1, 2, 3, 6]))
  const other = random() < 0.3 && text !== '' ? pick(random, characters) : draw(anyCharacter, random)
  const old = run.join('')
  const recased = old === old.toLowerCase() ? old.toUpperCase() : old.toLowerCase()
  characters.splice(
    at,
    run.length,
    pick(random, ['', old + old, other, other, other + old, other + old, recased]),
  )
  return characters.join('')
}
