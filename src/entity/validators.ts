import { SchemaError } from '../core/schema-error.js'
import { type AnyStep, applySteps } from '../define/schema.js'
import type { Rule, Schema } from '../core/types.js'
import { gt, lt, max, min } from '../steps/rules/bounds.js'
import { minBytes } from '../steps/rules/bytes.js'

/** Greater than 0. */
export const positive = (): Rule<number | bigint> => gt(0)

/** Less than 0. */
export const negative = (): Rule<number | bigint> => lt(0)

/** At least 0. */
export const nonNegative = (): Rule<number | bigint> => min(0)

/** From `least` to `most`, both included. It reports as `min` or `max`. */
export function range(least: number | bigint, most: number | bigint): Rule<number | bigint> {
  if (least > most) throw new SchemaError(`range: ${least} is greater than ${most}`)
  return (schema: Schema) =>
    applySteps(schema, [min(least as number), max(most as number)] as AnyStep[]) as never
}

/** Text or bytes with at least one byte. */
export const notEmpty = (): Rule<string | Uint8Array> => minBytes(1)
