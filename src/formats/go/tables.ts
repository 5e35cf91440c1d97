import { once } from '../../core/on-first-use.js'

/** The words of a list that is separated by spaces. */
export function wordSet(list: string): () => ReadonlySet<string> {
  return once(() => new Set(list.split(' ')))
}

/** The words of a list that names each prefix once: `AD-:02,03 AE-:AJ` holds `AD-02`, `AD-03` and `AE-AJ`. */
export function groupedSet(list: string): () => ReadonlySet<string> {
  return once(() => {
    const groups = list.split(' ').map((group) => group.split(':'))
    return new Set(
      groups.flatMap(([prefix, endings = '']) => endings.split(',').map((ending) => prefix + ending)),
    )
  })
}

/** Membership in a set of integers, given as the base-36 lengths of the runs outside and inside it, in turn. */
export function runSet(runs: string): (point: number) => boolean {
  const edges = once(() => {
    let edge = 0
    return runs.split(' ').map((run) => (edge += parseInt(run, 36)))
  })
  return (point) => {
    const sorted = edges()
    let low = 0
    let high = sorted.length
    while (low < high) {
      const middle = (low + high) >> 1
      if ((sorted[middle] as number) <= point) low = middle + 1
      else high = middle
    }
    return low % 2 === 1
  }
}
