// An expression that is made from a deterministic automaton has one way to read each text.
import type { State } from './automaton.js'
import { setText } from './sets.js'
import { NotNative } from './syntax.js'

/** A character, a class or a group, with how often it stands. */
interface Factor {
  readonly base: string
  readonly least: number
  readonly most: number
}

type Sequence = readonly Factor[]

/** An expression can grow exponentially with the states, and a long one is no help to a reader or a bundle. */
const LONGEST = 4000

function factorText({ base, least, most }: Factor): string {
  if (most === Infinity) return base + (['*', '+'][least] ?? `{${least},}`)
  if (most === 1) return least === 0 ? `${base}?` : base
  return `${base}{${least === most ? least : `${least},${most}`}}`
}

const textOf = (sequence: Sequence): string => sequence.map(factorText).join('')

const single = (base: string): Sequence => [{ base, least: 1, most: 1 }]

function joined(a: Sequence, b: Sequence): Sequence {
  const [last, first] = [a.at(-1), b[0]]
  if (!last || last.base !== first?.base) return [...a, ...b]
  const both = { base: last.base, least: last.least + first.least, most: last.most + first.most }
  return [...a.slice(0, -1), both, ...b.slice(1)]
}

/** The sequence up to `most` times, or not at all. */
const upTo = (most: number, sequence: Sequence): Sequence =>
  sequence.length === 1 && sequence[0]!.least === 1
    ? [{ base: sequence[0]!.base, least: 0, most: most * sequence[0]!.most }]
    : [{ base: `(?:${textOf(sequence)})`, least: 0, most }]

function either(a: Sequence, b: Sequence): Sequence {
  if (a.length === 0 || b.length === 0) return upTo(1, [...a, ...b])
  const isSame = (at: number): boolean => factorText(a.at(at)!) === factorText(b.at(at)!)
  if (isSame(0)) return joined(a.slice(0, 1), either(a.slice(1), b.slice(1)))
  if (isSame(-1)) return joined(either(a.slice(0, -1), b.slice(0, -1)), a.slice(-1))
  return single(`(?:${textOf(a)}|${textOf(b)})`)
}

/** The expression of an automaton, found by taking its states out one by one. */
export function expressionOf(states: readonly State[]): string {
  const [entry, exit] = [states.length, states.length + 1]
  const ways = states.map(({ accepts, moves }) => {
    const onward = [...moves].map(([to, set]) => [to, single(setText(set))] as const)
    return new Map<number, Sequence>(accepts ? [...onward, [exit, []]] : onward)
  })
  ways[entry] = new Map([[0, []]])

  /** How much longer the ways get without this state: those that lead in and out are written once for each other. */
  function cost(state: number): number {
    const into = ways.flatMap((from, i) => (i !== state && from.has(state) ? [from.get(state)!] : []))
    const outOf = [...ways[state]!].flatMap(([to, way]) => (to === state ? [] : [way]))
    const loop = ways[state]!.get(state) ?? []
    const size = (all: readonly Sequence[]): number => textOf(all.flat()).length
    const [i, o] = [into.length, outOf.length]
    return size(into) * (o - 1) + size(outOf) * (i - 1) + size([loop]) * (i * o - 1)
  }

  // Among equals the last goes first, so that a chain of optional characters folds into one count.
  for (const left = new Set([...states.keys()].reverse()); left.size > 0;) {
    const costs = [...left].map(cost)
    const state = [...left][costs.indexOf(Math.min(...costs))]!
    const [onward] = ways.splice(state, 1, new Map()) as [Map<number, Sequence>]
    const loop = onward.has(state) ? upTo(Infinity, onward.get(state)!) : []
    onward.delete(state)
    left.delete(state)
    for (const from of ways.filter((each) => each.has(state))) {
      for (const [to, rest] of onward) {
        const through = joined(joined(from.get(state)!, loop), rest)
        const way = from.has(to) ? either(from.get(to)!, through) : through
        if (textOf(way).length > LONGEST) throw new NotNative()
        from.set(to, way)
      }
      from.delete(state)
    }
  }
  return `^${textOf(ways[entry].get(exit) ?? single(setText([])))}$`
}
