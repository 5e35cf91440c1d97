import type { Message, Rule } from '../../core/types.js'
import { rule } from '../../define/rule.js'

function coordinate(code: string, limit: number, custom?: Message): Rule<string | number | bigint> {
  const test = (value: string | number | bigint): boolean => {
    if (typeof value !== 'string') return value >= -limit && value <= limit
    // Compared by digits, because a long fraction above the limit would round down to it.
    const [, degrees, fraction = ''] = /^[+-]?(0|[1-9]\d{0,2})(?:\.(\d+))?$/.exec(value) ?? []
    return Number(degrees) < limit || (Number(degrees) === limit && !/[1-9]/.test(fraction))
  }
  return rule({
    code,
    message: `must be a valid ${code}`,
    accepts: ['string', 'number', 'bigint'],
    test,
    custom,
  })
}

/** Decimal degrees from -90 to 90, as a number or as text. */
export function latitude(message?: Message): Rule<string | number | bigint> {
  return coordinate('latitude', 90, message)
}

/** Decimal degrees from -180 to 180, as a number or as text. */
export function longitude(message?: Message): Rule<string | number | bigint> {
  return coordinate('longitude', 180, message)
}
