import { type Place, placesOf } from './places.js'
import { ANYTHING, type CharacterSet, has, union } from './sets.js'
import { END, NotNative, START, type Term } from './syntax.js'

/** A state of a deterministic automaton. */
export interface State {
  readonly accepts: boolean
  /** The characters that lead to each state, by its index. */
  readonly moves: ReadonlyMap<number, CharacterSet>
}

const [MOST_STATES, MOST_STEPS] = [400, 1_000_000]

const ANY_TEXT: Term = { kind: 'repeat', term: { kind: 'set', set: ANYTHING }, least: 0, most: Infinity }

/** These places, and those that the anchors which hold lead on to. */
function pastAnchors(places: readonly Place[], anchors: readonly CharacterSet[]): Place[] {
  const reached = new Set(places)
  for (const place of reached)
    for (const next of place.next) if (anchors.includes(next.set)) reached.add(next)
  return [...reached]
}

/** Gives a number to each key, in the order in which they come. */
function numbering(): (key: string) => number {
  const numbers = new Map<string, number>()
  return (key) => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1
}

/** For each state a number, which it shares with those that accept the same texts (Moore's algorithm). */
function equivalents(accepts: readonly boolean[], moves: readonly (readonly number[])[]): number[] {
  let groups = accepts.map(Number)
  for (;;) {
    const [before, numberOf] = [groups, numbering()]
    groups = moves.map((targets, i) => numberOf([i, ...targets].map((state) => before[state]).join()))
    if (new Set(groups).size === new Set(before).size) return groups
  }
}

/** The smallest automaton of the texts in which a term has a match. It starts in its first state. */
export function automatonOf(term: Term): State[] {
  const { places } = placesOf({ kind: 'sequence', terms: [ANY_TEXT, term, ANY_TEXT] })
  // No set begins or ends between two neighbours of these.
  const edges = [...new Set(places.flatMap(({ set }) => set.flatMap(([from, to]) => [from, to + 1])))]
    .filter((point) => point >= 0)
    .sort((a, b) => a - b)
  const spans = edges.slice(1).map((next, i) => [edges[i]!, next - 1] as const)

  // A state is the set of places where the last character may have been read.
  const states = [pastAnchors([places[0]!], [START])]
  const numberOf = numbering()
  numberOf('start')
  const moves: number[][] = []
  let steps = 0
  for (const state of states) {
    const onward = state.flatMap(({ next }) => next)
    if (states.length > MOST_STATES || (steps += onward.length) > MOST_STEPS) throw new NotNative()
    const ahead = [...new Set(onward)].sort((a, b) => a.id - b.id)
    const targetOf = ([point]: readonly [number, number]): number => {
      const reached = ahead.filter(({ set }) => has(set, point))
      const target = numberOf(reached.map(({ id }) => id).join())
      states[target] ??= reached
      return target
    }
    moves.push(spans.map(targetOf))
  }
  const isMatch = (state: Place[], i: number): boolean => {
    const reached = pastAnchors(state, i === 0 ? [START, END] : [END])
    // The last of all places is that of the text after the match, which only a complete match leads to.
    return reached.some((place) => place.next.includes(places.at(-1)!))
  }
  const accepts = states.map(isMatch)

  const groups = equivalents(accepts, moves)
  return [...new Set(groups)].map((group) => {
    const state = groups.indexOf(group)
    const targets = moves[state]!.map((target) => groups[target]!)
    const setFor = (target: number): CharacterSet => union(spans.filter((_, i) => targets[i] === target))
    return { accepts: accepts[state]!, moves: new Map([...new Set(targets)].map((to) => [to, setFor(to)])) }
  })
}
