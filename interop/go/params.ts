import { parseGoDuration } from '../../src/formats/go/go-duration.js'
import { parseGoFloat, parseGoInteger, roundToFloat32 } from '../../src/go/text.js'
import type { GoType } from './model.js'

/** A number where that is exact, since it reads better in messages and in generated source. */
export const plainInteger = (value: bigint): number | bigint =>
  Number.isSafeInteger(Number(value)) ? Number(value) : value

/** A tag's param as a signed or unsigned integer of 64 bits. */
export function integerParam(text: string, isSigned = true): number | bigint | undefined {
  const value = isSigned || /^\d/.test(text) ? parseGoInteger(text) : undefined
  if (value === undefined) return undefined
  return value === (isSigned ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value))
    ? plainInteger(value)
    : undefined
}

/** A tag's param as a value of a numeric type. A `time.Duration` also reads `1h30m`. */
export function numberParam(text: string, type: GoType): number | bigint | undefined {
  if (type.kind === 'int') {
    const duration = type.isDuration ? parseGoDuration(text) : undefined
    return duration === undefined
      ? integerParam(text, type.integer.startsWith('int'))
      : plainInteger(duration)
  }
  const value = parseGoFloat(text)
  if (value === undefined || type.kind !== 'float32' || !Number.isFinite(value)) return value
  return Number.isFinite(Math.fround(value)) ? roundToFloat32(value) : undefined
}

export const isNumeric = ({ kind }: GoType): boolean =>
  kind === 'int' || kind === 'float32' || kind === 'float64'

/** What a param of this type must be, for an error message. */
export const paramPhrase = (type: GoType): string =>
  type.kind !== 'int'
    ? 'a number'
    : type.isDuration
      ? 'a duration such as 1h30m'
      : type.integer.startsWith('int')
        ? 'an integer'
        : 'an integer without a sign'
