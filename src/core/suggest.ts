/** Edits needed to turn one word into the other, where swapping two neighbours is one edit. */
function distance(a: string, b: string): number {
  let older: number[] = []
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j)
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
      row[j] = Math.min(
        previous[j]! + 1,
        row[j - 1]! + 1,
        previous[j - 1]! + Number(a[i - 1] !== b[j - 1]),
        swapped ? older[j - 2]! + 1 : Infinity,
      )
    }
    older = previous
    previous = row
  }
  return previous[b.length]!
}

/** The candidate that is spelt most like `word`, if one is within `maxEdits`. */
export function nearest(word: string, candidates: Iterable<string>, maxEdits = Infinity): string | undefined {
  let best: string | undefined
  for (const candidate of candidates) {
    const edits = distance(word.slice(0, 64).toLowerCase(), candidate.slice(0, 64).toLowerCase())
    if (edits <= maxEdits) [best, maxEdits] = [candidate, edits - 1]
  }
  return best
}

/** The tail of an error message that offers the nearest name. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const best = nearest(word, candidates)
  return best === undefined ? '' : `; did you mean ${JSON.stringify(best)}?`
}
