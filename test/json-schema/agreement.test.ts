import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { toJsonSchema } from '../../interop/json-schema/index.js'
import { TARGETS, validatorOf } from './ajv.js'
import { type Pick, samples } from './samples.js'

const numRuns = Number(process.env.AGREEMENT_RUNS ?? 250)
const VALUES_PER_SCHEMA = 40

/** The seed stands for the whole case, so that a failure can be run again. */
function pickerOf(seed: number): Pick {
  let state = seed
  return (...options) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0
    return options[Math.floor((state / 2 ** 32) * options.length)]!
  }
}

describe.each(TARGETS)('random schemas as %s', (target) => {
  const seed = TARGETS.indexOf(target)

  it('get the verdict of decode from ajv, and never a stricter one where something is left out', () => {
    const seen = { exact: 0, accepted: 0, refused: 0 }
    const property = fc.property(fc.noShrink(fc.noBias(fc.integer())), (caseSeed) => {
      const pick = pickerOf(caseSeed)
      const { schema, value } = samples(pick)(pick(0, 1, 1, 2))
      const trigger = pick(undefined, 'create')
      let isExact = true
      const json = toJsonSchema(schema, { target, trigger, unsupported: () => (isExact = false) })
      const validate = validatorOf(json, target)
      seen.exact += Number(isExact)
      for (let i = 0; i < VALUES_PER_SCHEMA; i++) {
        const input = value()
        const isValid = schema.decode(input, { trigger })._tag === 'Right'
        if (isExact) seen[isValid ? 'accepted' : 'refused']++
        if ((isExact || isValid) && validate(input) !== isValid) {
          expect.fail(`decode says ${isValid} for ${JSON.stringify(input)}\n${JSON.stringify(json)}`)
        }
      }
    })
    fc.assert(property, { seed, numRuns })
    // The test must not pass by leaving everything out, or by refusing every value.
    expect(seen.exact).toBeGreaterThan(numRuns / 2)
    expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan(numRuns * 3)
  })

  it('accept, on the output side, whatever decode gives', () => {
    let outputs = 0
    const property = fc.property(fc.noShrink(fc.noBias(fc.integer())), (caseSeed) => {
      const pick = pickerOf(caseSeed)
      const { schema, value } = samples(pick)(pick(0, 1, 1, 2))
      const json = toJsonSchema(schema, { target, side: 'output', unsupported: 'omit' })
      const validate = validatorOf(json, target)
      for (let i = 0; i < VALUES_PER_SCHEMA; i++) {
        const input = value()
        const result = schema.decode(input)
        if (result._tag === 'Left' || result.right === undefined) continue
        outputs++
        const output = JSON.stringify(result.right)
        if (!validate(JSON.parse(output)))
          expect.fail(`${JSON.stringify(input)} gives ${output}\n${JSON.stringify(json)}`)
      }
    })
    fc.assert(property, { seed, numRuns: numRuns / 2 })
    expect(outputs).toBeGreaterThan(numRuns * 2)
  })
})
