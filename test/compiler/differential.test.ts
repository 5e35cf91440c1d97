import fc from 'fast-check'
import { expect, test } from 'vitest'
import { SchemaError } from 'tagpipe'
import { currentStack, enginesOf, type Functions, isCompiled } from './engines.js'
import { OPTIONS, outlineOf, shown } from './observe.js'
import { Random } from './random.js'
import { specimen } from './random-schemas.js'
import type { Workshop } from './random-steps.js'

const SCHEMAS = Number(process.env.DIFFERENTIAL_SCHEMAS ?? 1000)
const SEED = Number(process.env.DIFFERENTIAL_SEED ?? 1)
const INPUTS = 12

test(
  'compiled code gives the same values, issues and callback calls as the interpreter',
  { timeout: SCHEMAS * 200 },
  () => {
    const seen = { schemas: 0, accepted: 0, refused: 0, callsFromCompiled: 0 }

    function compare(seed: number): void {
      const random = new Random(seed)
      let calls: string[] = []
      let callbacks = 0
      let sawCompiled = false
      const watched: Workshop['watched'] = (callback) => {
        const id = callbacks++
        return (...args) => {
          calls.push(`${id} ${shown(args.slice(0, -1))}`)
          if (calls.length === 1) sawCompiled = isCompiled(currentStack())
          return callback(...args)
        }
      }
      const { schema, input } = specimen({ random, watched, paths: [] }, random.below(4), true)
      let engines
      try {
        engines = enginesOf(schema)
      } catch (error) {
        if (error instanceof SchemaError) return
        throw error
      }
      seen.schemas++
      const outline = outlineOf(schema.def)

      for (let i = 0; i < INPUTS; i++) {
        const [value, options] = [input(), random.pick(OPTIONS)]
        const observe = ({ decode, is }: Functions) => {
          calls = []
          sawCompiled = false
          const result = decode(value, options)
          const accepts = is(value, options && { ...options, errors: 'first' })
          return { tag: result._tag, result: shown(result), accepts, calls, input: shown(value) }
        }
        const expected = observe(engines.interpreted)
        expect(sawCompiled).toBe(false)
        expect(observe(engines.compiled), `${outline} on ${expected.input} with ${shown(options)}`).toEqual(
          expected,
        )
        seen[expected.tag === 'Right' ? 'accepted' : 'refused']++
        seen.callsFromCompiled += Number(sawCompiled)
      }
    }

    fc.assert(fc.property(fc.noBias(fc.integer()), compare), {
      seed: SEED,
      numRuns: SCHEMAS,
      endOnFailure: true,
    })
    expect(seen.schemas).toBeGreaterThan(SCHEMAS * 0.8)
    expect(Math.min(seen.accepted, seen.refused, seen.callsFromCompiled)).toBeGreaterThan(SCHEMAS)
  },
)
