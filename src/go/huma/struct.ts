// What huma asks of an object beside the schemas of its fields.
import { report } from '../../core/context.js'
import type { Finish, ObjectDef } from '../../core/description.js'
import { faultOf } from '../../core/fault.js'
import type { Rule, Schema } from '../../core/types.js'
import { getField } from '../../core/value-type.js'
import { format } from '../../define/rule.js'
import { defOf, make } from '../../define/schema.js'
import { rejectUnknown } from '../../schemas/object.js'
import { type ByKey, keyMatcher } from '../object.js'
import type { RequestReader } from '../request/endpoint/reader.js'

/** The options of `humaStruct`. */
export interface HumaStructOptions {
  /** The tag `additionalProperties`. */
  readonly open?: boolean
  /** The keys that must be there, though their schemas take any value. */
  readonly present?: readonly string[]
  /** The tag `dependentRequired`: for a key, those that must not be absent or `null` beside it. */
  readonly dependents?: ByKey<readonly string[]>
}

function finisherOf({ open, present = [], dependents = {} }: HumaStructOptions): (def: ObjectDef) => Finish {
  const inner = faultOf('required', 'is required')
  return (def) => {
    const fieldFor = keyMatcher(def)
    // huma puts `$schema` into its answers, and lets a client send that back.
    const reject = rejectUnknown((key) => key === '$schema' || fieldFor(key) !== undefined)
    return (input, output, ctx) => {
      const sent = (key: string): unknown =>
        getField(input, Object.keys(input).find((each) => fieldFor(each) === key) ?? key)
      const missing = new Set(present.filter((key) => sent(key) === undefined))
      for (const [key, others] of Object.entries<readonly string[]>(dependents))
        // huma looks for these only as they are spelt.
        for (const other of sent(key) == null ? [] : others)
          if (getField(input, other) == null) missing.add(other)
      for (const key of missing) report(ctx, { key, inner })
      if (!open) reject(input, output, ctx)
    }
  }
}

/** Makes a `goObject` refuse `null` and unknown keys, as huma does. */
export const humaStruct =
  (options: HumaStructOptions = {}) =>
  <S extends Schema>(schema: S): S =>
    make({
      ...defOf(schema),
      ...(!options.open && { unknownKeys: 'reject' }),
      zero: undefined,
      finisher: finisherOf(options),
    } as ObjectDef)

/** Text that the schema of a Go type accepts. The value stays text. */
export const readableAs = (schema: Schema): Rule<string> =>
  format({ code: 'check', message: 'is invalid', test: (text) => schema.decode(text)._tag === 'Right' })

/** For `endpointRequest`: a reader that only judges, since another one gives the value of its part. */
export const judgingOnly = (reader: RequestReader): RequestReader => ({
  ...reader,
  open(run, only) {
    const read = reader.open(run, only)
    return (request, ctx) => ({ ...read(request, ctx), value: {} })
  },
})
