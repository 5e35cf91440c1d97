// A backtracking engine is slow only where two ways through an expression read the same text and then meet, since it
// tries the rest once for each. Without such a pair it visits each place of the expression once for each character.
import { ANYTHING, type Branch, type CharacterSet, NotNative, type Term } from './syntax.js'

/** One character of an expression, with its repetitions written out. */
interface Place {
  readonly id: number
  readonly set: CharacterSet
  /** A place stands here once for each way to get to it. */
  readonly next: Place[]
}

interface Part {
  readonly first: readonly Place[]
  readonly last: readonly Place[]
  readonly mayBeEmpty: boolean
}

const [MOST_PLACES, MOST_STEPS] = [1100, 200_000]

const EMPTY: Part = { first: [], last: [], mayBeEmpty: true }

function joined(a: Part, b: Part): Part {
  for (const place of a.last) place.next.push(...b.first)
  return {
    first: a.mayBeEmpty ? [...a.first, ...b.first] : a.first,
    last: b.mayBeEmpty ? [...a.last, ...b.last] : b.last,
    mayBeEmpty: a.mayBeEmpty && b.mayBeEmpty,
  }
}

function either(a: Part, b: Part): Part {
  // Two ways to match nothing meet at once.
  if (a.mayBeEmpty && b.mayBeEmpty) throw new NotNative()
  return {
    first: [...a.first, ...b.first],
    last: [...a.last, ...b.last],
    mayBeEmpty: a.mayBeEmpty || b.mayBeEmpty,
  }
}

function partOf(term: Term, placeFor: (set: CharacterSet) => Place): Part {
  const build = (inner: Term): Part => partOf(inner, placeFor)
  if (term.kind === 'set') {
    const place = placeFor(term.set)
    return { first: [place], last: [place], mayBeEmpty: false }
  }
  if (term.kind !== 'repeat')
    return term.kind === 'choice'
      ? term.terms.map(build).reduce(either)
      : term.terms.map(build).reduce(joined, EMPTY)
  let whole = EMPTY
  if (term.most === Infinity) {
    const loop = build(term.term)
    joined(loop, loop)
    whole = either(loop, EMPTY)
  } else {
    for (let count = term.least; count < term.most; count++)
      whole = either(joined(build(term.term), whole), EMPTY)
  }
  for (let count = 0; count < term.least; count++) whole = joined(build(term.term), whole)
  return whole
}

/** Both are in order. */
function overlap(a: CharacterSet, b: CharacterSet): boolean {
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i]![1] < b[j]![0]) i++
    else if (b[j]![1] < a[i]![0]) j++
    else return true
  }
  return false
}

/** Whether backtracking finds out in linear time if a text has a match. False also where that is costly to tell. */
export function isLinear({ term, hasStart, hasEnd }: Branch): boolean {
  const places: Place[] = []
  const placeFor = (set: CharacterSet): Place => {
    if (places.push({ id: places.length, set, next: [] }) > MOST_PLACES) throw new NotNative()
    return places.at(-1)!
  }
  // Without an anchor, the engine tries again at each character.
  const start = placeFor(ANYTHING)
  const { first, last } = partOf(term, placeFor)
  start.next.push(...(hasStart ? [] : [start]), ...first)
  // The first way to get here ends the search.
  const winning = new Set(hasEnd ? [] : last)

  const pairs = new Map(places.map((place) => [place.id * (MOST_PLACES + 1), [place, place] as const]))
  let steps = 0
  for (const [one, other] of pairs.values()) {
    if ((steps += one.next.length * other.next.length) > MOST_STEPS) return false
    for (const [i, a] of one.next.entries()) {
      for (const b of one === other ? one.next.slice(i + 1) : other.next) {
        if (a === b && !winning.has(a)) return false
        if (a !== b && overlap(a.set, b.set)) pairs.set(a.id * MOST_PLACES + b.id, [a, b])
      }
    }
  }
  return true
}
