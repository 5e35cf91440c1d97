// An expression as Glushkov's automaton, which has one state for each character that the expression names.
import { ANYTHING, type CharacterSet } from './sets.js'
import { NotNative, type Term } from './syntax.js'

/** One character of an expression, with its repetitions written out. */
export interface Place {
  readonly id: number
  readonly set: CharacterSet
  /** A place stands here once for each way to get to it. */
  readonly next: Place[]
}

interface Part {
  readonly first: readonly Place[]
  readonly last: readonly Place[]
  readonly mayBeEmpty: boolean
  /** Somewhere in it there are two ways to match nothing. */
  readonly isEmptyTwice?: boolean | undefined
}

export const MOST_PLACES = 1100

const EMPTY: Part = { first: [], last: [], mayBeEmpty: true }

function joined(a: Part, b: Part): Part {
  for (const place of a.last) if (place.next.push(...b.first) > MOST_PLACES) throw new NotNative()
  return {
    first: a.mayBeEmpty ? [...a.first, ...b.first] : a.first,
    last: b.mayBeEmpty ? [...a.last, ...b.last] : b.last,
    mayBeEmpty: a.mayBeEmpty && b.mayBeEmpty,
    isEmptyTwice: a.isEmptyTwice || b.isEmptyTwice,
  }
}

function either(a: Part, b: Part): Part {
  return {
    first: [...a.first, ...b.first],
    last: [...a.last, ...b.last],
    mayBeEmpty: a.mayBeEmpty || b.mayBeEmpty,
    isEmptyTwice: a.isEmptyTwice || b.isEmptyTwice || (a.mayBeEmpty && b.mayBeEmpty),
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

/** The places of a term. The first stands before the text, and leads to those where a match can begin. */
export function placesOf(term: Term): Omit<Part, 'first'> & { readonly places: readonly Place[] } {
  const places: Place[] = []
  const placeFor = (set: CharacterSet): Place => {
    if (places.push({ id: places.length, set, next: [] }) > MOST_PLACES) throw new NotNative()
    return places.at(-1)!
  }
  const start = placeFor(ANYTHING)
  const { first, ...whole } = partOf(term, placeFor)
  start.next.push(...first)
  return { ...whole, places }
}
