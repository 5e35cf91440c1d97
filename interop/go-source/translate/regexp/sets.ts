import { once } from '../../../../src/core/on-first-use.js'
import { unicodeToLower, unicodeToUpper } from '../../../../src/go/std/unicode.js'

type Range = readonly [number, number]

/** Code points, as inclusive ranges in order. */
export type CharacterSet = readonly Range[]

const LAST = 0x10ffff

export const ANYTHING: CharacterSet = [[0, LAST]]

export const has = (set: CharacterSet, point: number): boolean =>
  set.some(([from, to]) => from <= point && point <= to)

/** The set of ranges that may be out of order, touch or overlap. */
export function union(ranges: readonly Range[]): CharacterSet {
  const merged: [number, number][] = []
  for (const [from, to] of ranges.toSorted(([a], [b]) => a - b)) {
    const last = merged.at(-1)
    if (last && from <= last[1] + 1) last[1] = Math.max(last[1], to)
    else merged.push([from, to])
  }
  return merged
}

export const complement = (set: CharacterSet): CharacterSet =>
  [-1, ...set.map(([, to]) => to)]
    .map((before, i): Range => [before + 1, (set[i]?.[0] ?? LAST + 1) - 1])
    .filter(([from, to]) => from <= to)

export function overlap(a: CharacterSet, b: CharacterSet): boolean {
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i]![1] < b[j]![0]) i++
    else if (b[j]![1] < a[i]![0]) j++
    else return true
  }
  return false
}

/** The points that a test of JavaScript's takes among ASCII. */
export const asciiOf = (pattern: RegExp): CharacterSet =>
  union(
    Array.from({ length: 0x80 }, (_, at): Range => [at, at]).filter(([at]) =>
      pattern.test(String.fromCharCode(at)),
    ),
  )

/** The groups of letters that differ only in case, by Go's tables. `k` has the Kelvin sign in its group, and `s` the long s. */
const caseGroups = once((): number[][] => {
  const groups = new Map<number, number[]>()
  // No script with case lies beyond the first two planes.
  for (let point = 0; point < 0x20000; point++) {
    const lower = unicodeToLower(unicodeToUpper(point))
    // The Turkish İ and ı change case to i and I, but do not fold to them.
    if (lower !== point && point !== 0x130 && point !== 0x131)
      groups.set(lower, [...(groups.get(lower) ?? [lower]), point])
  }
  return [...groups.values()]
})

/** What the set matches under the flag `i`. */
export const folded = (set: CharacterSet): CharacterSet =>
  union([
    ...set,
    ...caseGroups()
      .filter((group) => group.some((point) => has(set, point)))
      .flatMap((group) => group.map((point): Range => [point, point])),
  ])

/** One character, as JavaScript spells it under the flag `u`. */
export function pointText(point: number, isInClass: boolean): string {
  if (point < 0x20 || point > 0x7e) return `\\u{${point.toString(16)}}`
  const character = String.fromCharCode(point)
  return (isInClass ? /[[\]\\^/-]/ : /[[\]\\^/$.*+?(){}|]/).test(character) ? `\\${character}` : character
}

export function setText(set: CharacterSet): string {
  if (set.length === 1 && set[0]![0] === set[0]![1]) return pointText(set[0]![0], false)
  const rest = complement(set)
  const isNegated = set.length === 0 || (rest.length > 0 && has(set, LAST))
  const ranges = (isNegated ? rest : set).map(([from, to]) =>
    [...new Set([from, to])].map((point) => pointText(point, true)).join(to > from + 1 ? '-' : ''),
  )
  return `[${isNegated ? '^' : ''}${ranges.join('')}]`
}
