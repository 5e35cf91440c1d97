// A backtracking engine is slow only where two ways through an expression read the same text and then meet, since it
// tries the rest once for each. Without such a pair it visits each place of the expression once for each character.
import { MOST_PLACES, placesOf } from './places.js'
import { overlap } from './sets.js'
import { END, isAnchor, START, type Term } from './syntax.js'

const MOST_STEPS = 200_000

/** Whether backtracking finds out in linear time if a text has a match. False also where that is costly to tell. */
export function isLinear(term: Term): boolean {
  if (term.kind === 'choice') return term.terms.every(isLinear)
  const terms = term.kind === 'sequence' ? term.terms : [term]
  const [hasStart, hasEnd] = [isAnchor(terms[0], START), isAnchor(terms.at(-1), END)]
  const inner = terms.slice(hasStart ? 1 : 0, hasEnd ? -1 : undefined)
  const { places, last, isEmptyTwice } = placesOf({ kind: 'sequence', terms: inner })
  // Two ways to match nothing meet at once. An anchor further in reads no text, which the pairs below do not allow for.
  if (isEmptyTwice || places.some(({ set }) => set === START || set === END)) return false
  // Without an anchor, the engine tries again at each character.
  if (!hasStart) places[0]!.next.unshift(places[0]!)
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
