// Conditions, as reduced binary decision diagrams. Two that mean the same are the same number.

export type Formula = number

export const [FALSE, TRUE]: readonly [Formula, Formula] = [0, 1]

/** An atom by its index, and whether it holds. */
export type Literal = readonly [atom: number, holds: boolean]

const MAX_NODES = 2 ** 16

export class TooManyPaths extends Error {}

/** Numbers by three numbers. A `Map` with a key made of the three takes twice as long, and most of the memory. */
class Table {
  private cells = new Int32Array(4 * 256).fill(-1)
  private size = 0

  get(a: number, b: number, c: number): number | undefined {
    const at = this.find(a, b, c)
    return this.cells[at] === -1 ? undefined : this.cells[at + 3]
  }

  set(a: number, b: number, c: number, value: number): number {
    if (++this.size > 8 * MAX_NODES) throw new TooManyPaths()
    const old = this.cells
    if (this.size * 8 > old.length) {
      this.cells = new Int32Array(old.length * 4).fill(-1)
      for (let at = 0; at < old.length; at += 4)
        if (old[at] !== -1) this.put(old[at]!, old[at + 1]!, old[at + 2]!, old[at + 3]!)
    }
    return this.put(a, b, c, value)
  }

  private put(a: number, b: number, c: number, value: number): number {
    const { cells } = this
    const at = this.find(a, b, c)
    cells[at] = a
    cells[at + 1] = b
    cells[at + 2] = c
    return (cells[at + 3] = value)
  }

  private find(a: number, b: number, c: number): number {
    const { cells } = this
    const mask = cells.length - 4
    let at = ((Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b) ^ Math.imul(c, 0xc2b2ae35)) >>> 7) & mask
    while (cells[at] !== -1 && (cells[at] !== a || cells[at + 1] !== b || cells[at + 2] !== c))
      at = (at + 4) & mask
    return at
  }
}

/** Atoms are tested in the order in which the code asks them, so a diagram is no larger than the code's own branches. */
export class Formulas {
  private readonly atoms = [MAX_NODES, MAX_NODES]
  private readonly lasts = [-1, -1]
  private readonly lows = [FALSE, TRUE]
  private readonly highs = [FALSE, TRUE]
  private readonly nodes = new Table()
  private readonly known = new Table()
  private readonly overlaps = new Table()

  of = ([atom, holds]: Literal): Formula => this.node(atom, Number(!holds), Number(holds))
  not = (a: Formula): Formula => this.choose(a, FALSE, TRUE)
  and = (a: Formula, b: Formula): Formula => this.choose(a, b, FALSE)
  or = (a: Formula, b: Formula): Formula => this.choose(a, TRUE, b)
  without = (a: Formula, b: Formula): Formula => this.choose(b, FALSE, a)
  implies = (a: Formula, b: Formula): boolean => this.without(a, b) === FALSE
  any = (all: readonly Formula[]): Formula => all.reduce(this.or, FALSE)
  all = (literals: readonly Literal[]): Formula => literals.map(this.of).reduceRight(this.and, TRUE)

  /** It is asked far more often than the rest, so it makes no nodes and stops at the first path that both have. */
  overlap = (a: Formula, b: Formula): boolean => {
    if (a === FALSE || b === FALSE) return false
    if (a === TRUE || b === TRUE || a === b) return true
    const known = this.overlaps.get(a, b, 0)
    if (known !== undefined) return known === TRUE
    const { atoms, lows, highs } = this
    const [movesA, movesB] = [atoms[a]! <= atoms[b]!, atoms[b]! <= atoms[a]!]
    const result =
      this.overlap(movesA ? lows[a]! : a, movesB ? lows[b]! : b) ||
      this.overlap(movesA ? highs[a]! : a, movesB ? highs[b]! : b)
    this.overlaps.set(a, b, 0, Number(result))
    return result
  }

  /** The last atom that it depends on. */
  latest = (formula: Formula): number => this.lasts[formula]!

  /** What is left where an atom has this value. */
  given = (formula: Formula, [atom, holds]: Literal): Formula =>
    this.rebuilt(formula, (each, low, high) => (each !== atom ? undefined : holds ? high : low))

  /** It holds where some values of these atoms make the formula hold. */
  some = (formula: Formula, isFree: (atom: number) => boolean): Formula =>
    this.rebuilt(formula, (atom, low, high) => (isFree(atom) ? this.or(low, high) : undefined))

  atomsOf(formula: Formula): number[] {
    const found = new Set<number>()
    this.rebuilt(formula, (atom) => void found.add(atom))
    return [...found].sort((a, b) => a - b)
  }

  /** Lists of literals that together cover `wanted`. None overlaps `avoided`, and none has a literal to spare. It ends at `limit` lists. */
  cover(wanted: Formula, avoided: Formula, limit: number): Literal[][] {
    // The shortest come first, so that the limit costs only rare cases.
    const terms = this.atomsOf(avoided).flatMap((atom) =>
      [true, false].flatMap((holds): Literal[][] => {
        const alone = this.of([atom, holds])
        return this.overlap(alone, wanted) && !this.overlap(alone, avoided) ? [[[atom, holds]]] : []
      }),
    )
    const start = this.without(wanted, this.any(terms.map(this.all)))
    for (
      let rest = start;
      rest !== FALSE && terms.length < limit;
      rest = this.without(rest, this.all(terms.at(-1)!))
    ) {
      let term: Literal[] = []
      for (let node = rest; node !== TRUE;) {
        const holds = this.lows[node] === FALSE || this.highs[node] === TRUE
        term.push([this.atoms[node]!, holds])
        node = (holds ? this.highs : this.lows)[node]!
      }
      for (const literal of term) {
        const others = term.filter((each) => each !== literal)
        if (!this.overlap(this.all(others), avoided)) term = others
      }
      terms.push(term)
    }
    return terms
  }

  private node(atom: number, low: Formula, high: Formula): Formula {
    if (low === high) return low
    const node = this.nodes.get(atom, low, high)
    if (node !== undefined) return node
    if (this.atoms.length === MAX_NODES) throw new TooManyPaths()
    this.lasts.push(Math.max(atom, this.lasts[low]!, this.lasts[high]!))
    this.lows.push(low)
    this.highs.push(high)
    return this.nodes.set(atom, low, high, this.atoms.push(atom) - 1)
  }

  private choose(test: Formula, yes: Formula, no: Formula): Formula {
    if (test === TRUE || yes === no) return yes
    if (test === FALSE) return no
    if (yes === test) yes = TRUE
    if (no === test) no = FALSE
    if (yes === TRUE && no === FALSE) return test
    const known = this.known.get(test, yes, no)
    if (known !== undefined) return known
    const top = Math.min(this.atoms[test]!, this.atoms[yes]!, this.atoms[no]!)
    const [low, high] = [this.side(this.lows, top, test, yes, no), this.side(this.highs, top, test, yes, no)]
    return this.known.set(test, yes, no, this.node(top, low, high))
  }

  private side(next: readonly Formula[], top: number, test: Formula, yes: Formula, no: Formula): Formula {
    const { atoms } = this
    return this.choose(
      atoms[test] === top ? next[test]! : test,
      atoms[yes] === top ? next[yes]! : yes,
      atoms[no] === top ? next[no]! : no,
    )
  }

  private rebuilt(
    root: Formula,
    replace: (atom: number, low: Formula, high: Formula) => Formula | undefined,
  ): Formula {
    const done = new Map([FALSE, TRUE].map((end) => [end, end]))
    const visit = (node: Formula): Formula => {
      if (!done.has(node)) {
        const [atom, low, high] = [this.atoms[node]!, visit(this.lows[node]!), visit(this.highs[node]!)]
        done.set(node, replace(atom, low, high) ?? this.node(atom, low, high))
      }
      return done.get(node)!
    }
    return visit(root)
  }
}
