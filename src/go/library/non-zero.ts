import { measure } from '../../core/measure.js'
import { rule } from '../../define/rule.js'
import type { Rule } from '../../core/types.js'
import { typeOfValue } from '../../core/value-type.js'

/** go-validator's `nonzero`. Unlike `nonZero`, it rejects a collection without items, and passes any struct or time. */
export const goNonZero = (): Rule<unknown> =>
  rule(({ output }) => ({
    code: 'nonZero',
    message: 'must not be zero or empty',
    onNil: 'test',
    despite: 'anything',
    narrows: 'nil',
    test(value) {
      if (typeof value !== 'object' || value === null) return Boolean(value)
      return output === 'object' || typeOfValue(value) === 'date' || measure(value) > 0
    },
  }))
