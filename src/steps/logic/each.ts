import { BROKEN, DONE, INNER_FAILED, SKIP_FILTERS } from '../../core/constants.js'
import type { Unfit } from '../../core/context.js'
import type { Def, Run } from '../../core/description.js'
import { type AnyStep, append, applySteps, defOf, make } from '../../define/schema.js'
import { runnerOf } from '../../core/interpreter.js'
import { callsBack, isUnproven, markUnproven, narrowsInside } from '../../core/narrowing.js'
import type { InnerNode } from '../../core/nodes.js'
import { isBlocked } from '../../core/pipeline.js'
import { SchemaError } from '../../core/schema-error.js'
import type { Schema } from '../../core/types.js'
import { shapeOf } from '../../core/walk.js'
import { itemDefOf } from '../rules/unique.js'
import { arrayOf } from '../../schemas/array.js'
import { mapDef, setDef } from '../../schemas/collections.js'
import { int, string, unknown } from '../../schemas/primitives.js'
import { recordOf } from '../../schemas/record.js'
import { byType } from './by-type.js'
import { decoded } from './decoded.js'
import type { EachKeyStep, EachStep, Steps } from './types.js'

function buildInner(node: InnerNode): Run {
  const run = runnerOf(node.children[0])
  const [hasCallback, narrows] = [callsBack(node), narrowsInside(node.children[0])]
  return (value, ctx) => {
    if (value == null || ctx.status & SKIP_FILTERS) return value
    if (isBlocked(ctx, 'rules') || (hasCallback && isUnproven(ctx.findings, ctx.start))) {
      if (narrows && !(ctx.status & BROKEN)) markUnproven(ctx.findings)
      return value
    }
    const { status, start, unfit } = ctx
    const found = ctx.findings.length
    const result = run(value, ctx)
    ctx.start = start
    ctx.status = status | (ctx.findings.length > found ? INNER_FAILED : 0)
    if (ctx.unfit === unfit) return result
    const { partial } = result as Unfit
    ctx.status |= partial === undefined ? BROKEN | DONE : BROKEN
    return partial
  }
}

/** The schema with a step that passes its value through `inner`. */
export const appendInner = (schema: Schema, code: string, inner: Def): never =>
  append(schema, { op: 'inner', code, params: {}, children: [inner], link: inner.link, build: buildInner })

const withSteps = (def: Def, steps: readonly AnyStep[]): Def => defOf(applySteps(make(def), steps))

/** An object's keys are text again after each pass, so a key that is read from text is read anew. */
function keyDefOf(def: Def): Def {
  const key = shapeOf(def, false)?.children[0] ?? defOf(def.output === 'map' ? unknown() : string())
  if (def.output === 'map') return decoded(key)
  return key.output === 'string' || key.converted ? defOf(string()) : { ...key, steps: [] }
}

const byteArrayOf = (item: Def): Def => ({
  ...defOf(arrayOf(item)),
  around: (run) => (bytes, ctx) => {
    const result = run(Array.from(bytes as Uint8Array), ctx)
    return Array.isArray(result) ? Uint8Array.from(result) : result
  },
})

function eachOf(code: 'each' | 'eachKey', steps: readonly AnyStep[]): AnyStep {
  const step: AnyStep = (schema) => {
    const def = defOf(schema)
    const isKeyed = def.output === 'record' || def.output === 'map'
    if (def.output === 'unknown') {
      const cases =
        code === 'each' ? { array: step, set: step, record: step, map: step } : { record: step, map: step }
      return (byType(cases as never) as AnyStep)(schema)
    }
    if (!isKeyed && (code === 'eachKey' || !['array', 'set', 'bytes'].includes(def.output))) {
      throw new SchemaError(`${code} applies to a collection, not to ${def.output}`)
    }
    if (def.output === 'bytes') return appendInner(schema, code, byteArrayOf(withSteps(defOf(int()), steps)))
    const item = withSteps(decoded(itemDefOf(def, false) ?? defOf(unknown())), code === 'each' ? steps : [])
    if (!isKeyed) return appendInner(schema, code, defOf(def.output === 'set' ? setDef(item) : arrayOf(item)))
    const key = withSteps(keyDefOf(def), code === 'eachKey' ? steps : [])
    return appendInner(schema, code, defOf((def.output === 'map' ? mapDef : recordOf)(key, item)))
  }
  return step
}

/** Runs the steps on every item, once the collection's own earlier rules have passed. This is Go's `dive`. */
export const each = <A = never, R1 = unknown, R2 = unknown, R3 = unknown, B1 = A, B2 = B1, B3 = B2, B4 = B3>(
  ...steps: Steps<A, R1, R2, R3, never, B1, B2, B3, B4>
): EachStep<A, R1 & R2 & R3, B1 | B2 | B3 | B4> => eachOf('each', steps as unknown as AnyStep[]) as never

/** Runs the steps on every key of a record or a map. Their issues have `params.key`. */
export const eachKey = <R1 = unknown, R2 = unknown, R3 = unknown, B1 = never, B2 = B1, B3 = B2, B4 = B3>(
  ...steps: Steps<never, R1, R2, R3, never, B1, B2, B3, B4>
): EachKeyStep<R1 & R2 & R3, B1 | B2 | B3 | B4> => eachOf('eachKey', steps as unknown as AnyStep[]) as never
