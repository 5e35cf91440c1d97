import fc from 'fast-check'

/** Picks one of its arguments. */
export type Pick = <T>(...options: T[]) => T

function pickerOf(seed: number): Pick {
  let state = seed
  return (...options) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0
    return options[Math.floor((state / 2 ** 32) * options.length)]!
  }
}

export const RUNS = Number(process.env.AGREEMENT_RUNS ?? 120)
export const VALUES_PER_SCHEMA = 40

/** Runs a check on random choices. One number stands for a whole case, so that a failure can be run again. */
export const forRandomChoices = (seed: number, numRuns: number, check: (pick: Pick) => void): void =>
  fc.assert(
    fc.property(fc.noShrink(fc.noBias(fc.integer())), (caseSeed) => check(pickerOf(caseSeed))),
    { seed, numRuns },
  )
