import type { Context } from '../../core/context.js'
import { LONGEST_NUMERAL, numeralOf, type Open, type Piece } from './pieces.js'

// A pattern cannot run the rules of a part, and backtracks without bound. This tries each way to cut the text, but
// each place at each position only once.

/** Text can be cut in so many ways that judging them all takes minutes. These bound the characters that rules read. */
const READS_PER_CHARACTER = 64
const FREE_READS = 1_000_000

function judgeOf({ kind, rules }: Open): (text: string, ctx: Context) => boolean {
  const passes = (value: unknown, ctx: Context): boolean => rules.every(({ test }) => test(value, ctx))
  if (kind === 'string') return passes
  const [numeral, read] = [new RegExp(`^${numeralOf(kind)}$`), kind === 'bigint' ? BigInt : Number]
  return (text, ctx) => numeral.test(text) && passes(read(text), ctx)
}

/** Tests whether a text is one piece of each place, in order. */
export function matcherOf(places: readonly (readonly Piece[])[]): (text: string, ctx: Context) => boolean {
  const judges = new Map(
    places.flat().flatMap((piece) => (typeof piece === 'string' ? [] : [[piece, judgeOf(piece)]])),
  )
  return (text, ctx) => {
    let budget = FREE_READS + READS_PER_CHARACTER * text.length
    const known = places.map(() => new Map<number, boolean>())
    /** For each place, the position from which on no start has fitted. */
    const hopelessFrom = [...places, []].map(() => text.length + 1)

    function fitsOpen(piece: Open, place: number, start: number): boolean {
      const isFree = piece.kind === 'string' && piece.rules.length === 0
      const longest = piece.kind === 'string' ? Infinity : LONGEST_NUMERAL
      const last = Math.min(start + longest, hopelessFrom[place + 1]! - 1)
      for (let end = place === places.length - 1 ? text.length : start; end <= last && budget-- > 0; end++) {
        if (!fits(place + 1, end)) continue
        if (isFree) return true
        budget -= end - start
        if (judges.get(piece)!(text.slice(start, end), ctx)) return true
      }
      if (isFree) hopelessFrom[place + 1] = Math.min(start, hopelessFrom[place + 1]!)
      return false
    }

    function fits(place: number, start: number): boolean {
      const pieces = places[place]
      if (!pieces) return start === text.length
      const fitsPiece = (piece: Piece): boolean =>
        typeof piece === 'string'
          ? text.startsWith(piece, start) && fits(place + 1, start + piece.length)
          : fitsOpen(piece, place, start)
      if (pieces.length === 1 && typeof pieces[0] === 'string') return fitsPiece(pieces[0])
      if (!known[place]!.has(start)) known[place]!.set(start, pieces.some(fitsPiece))
      return known[place]!.get(start)!
    }

    return fits(0, 0)
  }
}
