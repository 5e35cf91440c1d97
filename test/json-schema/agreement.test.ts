import * as v from 'tagpipe'
import { toJsonSchema } from 'tagpipe/json-schema'
import { describe, expect, it } from 'vitest'
import { TARGETS, validatorOf } from './ajv.js'
import { forRandomChoices, type Pick, RUNS, VALUES_PER_SCHEMA } from './pick.js'
import { type Sample, samples } from './samples.js'
import { taggedSample } from './tagged-samples.js'

const SOURCES: [string, (pick: Pick) => Sample][] = [
  ['schemas', (pick) => samples(pick)(pick(0, 1, 1, 2))],
  ['tagged structs', taggedSample],
]

describe.each(SOURCES)('random %s', (_, sampleOf) => {
  it.each(TARGETS)(
    'in %s get the verdict of decode from ajv, or a looser one where a rule is left out',
    (target) => {
      const seen = { exact: 0, accepted: 0, refused: 0 }
      forRandomChoices(TARGETS.indexOf(target), RUNS, (pick) => {
        const { schema, value } = sampleOf(pick)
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
      // The test must not pass by leaving everything out, or by refusing every value.
      expect(seen.exact).toBeGreaterThan(RUNS / 2)
      expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan(RUNS * 3)
    },
  )

  it('have a nearest schema that refuses no more, and names what it leaves out', () => {
    let omissions = 0
    forRandomChoices(10, RUNS * 2, (pick) => {
      const target = pick(...TARGETS)
      const { schema, value } = sampleOf(pick)
      const json = toJsonSchema(schema, { target, unsupported: 'nearest' })
      toJsonSchema(schema, {
        target,
        unsupported: ({ name }) => (
          omissions++,
          expect(JSON.stringify(json)).toContain(`Left out: ${name} (`)
        ),
      })
      const validate = validatorOf(json, target)
      // The root of a struct is published without null.
      for (const input of Array.from({ length: VALUES_PER_SCHEMA }, value).filter((sent) => sent !== null)) {
        if (v.is(schema)(input) && !validate(input))
          expect.fail(`${JSON.stringify(input)}\n${JSON.stringify(json)}`)
      }
    })
    expect(omissions).toBeGreaterThan(0)
  })

  it.each(TARGETS)('in %s accept, on the output side, whatever decode gives', (target) => {
    let outputs = 0
    forRandomChoices(TARGETS.indexOf(target), RUNS / 2, (pick) => {
      const { schema, value } = sampleOf(pick)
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
    expect(outputs).toBeGreaterThan(RUNS * 2)
  })
})
