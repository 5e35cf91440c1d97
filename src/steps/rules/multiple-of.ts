import { rule } from '../../define/rule.js'
import { SchemaError } from '../../core/schema-error.js'
import { jsonSafe } from '../../core/show.js'
import type { MessageOrIndex, Rule } from '../../core/types.js'

/** A number as it prints, as digits times a power of ten. In binary, 0.3 is no multiple of 0.1. */
function decimalOf(value: number | bigint): { digits: bigint; exponent: number } {
  const [mantissa = '', power = 0] = String(value).split('e')
  const [whole, fraction = ''] = mantissa.split('.')
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length }
}

/** A whole multiple of `step`, judged in decimal: 19.99 is a multiple of 0.01. */
export function multipleOf(step: number | bigint, message?: MessageOrIndex): Rule<number | bigint> {
  if (!((typeof step === 'bigint' || Number.isFinite(step)) && step > 0)) {
    throw new SchemaError(`multipleOf: ${step} is not a positive number`)
  }
  const unit = decimalOf(step)
  return rule<number | bigint>({
    code: 'multipleOf',
    params: { multipleOf: jsonSafe(step) },
    message: `must be a multiple of ${step}`,
    accepts: ['number', 'bigint'],
    args: [step],
    test(value) {
      if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) return Number(value) % Number(step) === 0
      if (typeof value === 'number' && !Number.isFinite(value)) return false
      const { digits, exponent } = decimalOf(value)
      const scale = 10n ** BigInt(Math.abs(exponent - unit.exponent))
      return (
        (exponent < unit.exponent ? digits % (unit.digits * scale) : (digits * scale) % unit.digits) === 0n
      )
    },
    custom: message,
  })
}
