/** A seeded source of choices (mulberry32). */
export class Random {
  constructor(private state: number) {}

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1)
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61)
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * limit)
  }

  oneIn(chances: number): boolean {
    return this.below(chances) === 0
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)]!
  }

  /** The result of one of these functions. */
  run<T>(...choices: readonly (() => T)[]): T {
    return this.pick(choices)()
  }

  list<T>(most: number, item: (index: number) => T): T[] {
    return Array.from({ length: this.below(most + 1) }, (_, index) => item(index))
  }
}
