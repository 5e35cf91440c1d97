import { faultOf } from '../../core/fault.js'
import { type AnyStep, applySteps, defOf, make } from '../../define/schema.js'
import type { Rule, Schema } from '../../core/types.js'
import { mapFaults, mapNode } from '../../core/walk.js'

/** Keeps a step's params out of its issues, such as the values that `oneOf` allows. They say only `is invalid`. */
export const concealed =
  (step: (schema: never) => Schema): Rule<unknown> =>
  (schema: Schema) => {
    const count = defOf(schema).steps.length
    const def = defOf(applySteps(schema, [step as AnyStep]))
    const added = def.steps
      .slice(count)
      .map((root) => mapNode(root, (node) => (node.op === 'rule' ? { ...node, refine: undefined } : node)))
      .map((root) => mapFaults(root, ({ code }) => faultOf(code, 'is invalid', { concealed: true })))
    return make({ ...def, steps: [...def.steps.slice(0, count), ...added] })
  }
