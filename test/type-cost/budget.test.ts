import { expect, test } from 'vitest'
import { programOf } from './program.js'
import { workload } from './workload.mjs'

/** Counts are the same on every machine, so this holds the cost where run.mjs measured it. */
const MOST_INSTANTIATIONS = 485_000

test.runIf(process.env.TAGPIPE_COMPILE !== 'eager')(
  '200 structs stay within the instantiation budget',
  () => {
    const { program, errors } = programOf(workload('tagpipe'))
    expect(errors()).toEqual([])
    expect(program.getInstantiationCount()).toBeLessThanOrEqual(MOST_INSTANTIATIONS)
  },
)
