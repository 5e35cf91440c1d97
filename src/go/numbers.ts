import type { ReaderDef } from '../core/description.js'
import { SchemaError } from '../core/schema-error.js'
import type { Schema } from '../core/types.js'
import { reader, unsafeInteger } from '../schemas/reader.js'
import { typeFault } from '../core/wrong-type.js'
import { roundToFloat32 } from './text.js'

/** Go's integer types. `int` and `uint` have 64 bits. */
export type GoIntegerType = `${'int' | 'uint'}${'' | 8 | 16 | 32 | 64}`

/**
 * How an integer is given: as a `number`, which makes anything beyond 2^53 - 1 an issue; as a `bigint`; or `exact`,
 * as a number where that is safe and as a bigint beyond.
 */
export type IntegerMode = 'number' | 'bigint' | 'exact'

/** The type that an `IntegerMode` gives. */
export type IntegerOf<Mode> = Mode extends 'bigint' ? bigint : Mode extends 'exact' ? number | bigint : number

export function rangeOf(type: GoIntegerType): readonly [bigint, bigint] {
  const [, unsigned, size] = /^(u?)int(8|16|32|64|)$/.exec(type) ?? []
  if (size === undefined) throw new SchemaError(`${type} is not one of Go's integer types`)
  const bits = BigInt(size || 64)
  return unsigned ? [0n, 2n ** bits - 1n] : [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n]
}

/** Kinds `goInt` and `goIntKey`. */
export interface GoIntDef extends ReaderDef {
  readonly integer: { readonly type: GoIntegerType; readonly mode: IntegerMode }
}

type IntegerSpec = Parameters<typeof reader>[0] & Pick<GoIntDef, 'integer'>

function integerSpec(type: GoIntegerType, mode: IntegerMode): IntegerSpec {
  const [least, most] = rangeOf(type)
  const minimum = Math.max(Number(least), Number.MIN_SAFE_INTEGER)
  const maximum = Math.min(Number(most), Number.MAX_SAFE_INTEGER)
  const isWide = most > maximum
  const phrase = isWide
    ? least < 0n
      ? 'an integer'
      : 'an integer of at least 0'
    : `an integer from ${least} to ${most}`
  const unsafe = unsafeInteger()

  function read(input: unknown): unknown {
    if (typeof input === 'number') {
      // Go reads "-0" as a signed number.
      if (!Number.isInteger(input) || (least === 0n && (input < 0 || Object.is(input, -0)))) return undefined
      if (input < minimum || input > maximum) return isWide ? unsafe : undefined
      return mode === 'bigint' ? BigInt(input) : input + 0
    }
    if (typeof input !== 'bigint' || input < least || input > most) return undefined
    if (mode !== 'bigint' && input >= minimum && input <= maximum) return Number(input)
    return mode === 'number' ? unsafe : input
  }
  return {
    kind: 'goInt',
    integer: { type, mode },
    reads: mode === 'bigint' ? 'bigint' : 'number',
    fault: typeFault('int', phrase, isWide ? (least < 0n ? {} : { min: 0 }) : { min: minimum, max: maximum }),
    read,
    keeps:
      mode === 'bigint'
        ? undefined
        : (code, input) =>
            `Number.isInteger(${input}) && ${input} <= ${code.constant(maximum)} && (${input} > 0 || Object.is(${input}, 0))`,
    write: (value) => value,
    keywords: { type: 'integer', minimum, maximum },
    zeroInput: 0,
  }
}

/** An integer in the range of a Go type, from a safe number or a bigint. It is never rounded. */
export const goInt = <Mode extends IntegerMode = 'number'>(
  type: GoIntegerType = 'int',
  mode?: Mode,
): Schema<IntegerOf<Mode>, number | bigint> => reader(integerSpec(type, mode ?? 'number'))

/** Decimal digits as an exact integer. Leading zeros are allowed, as in Go. */
export function integerFromText(text: string, isSigned: boolean): bigint | undefined {
  if (!(isSigned ? /^[+-]?\d+$/ : /^\d+$/).test(text)) return undefined
  const short = text.replace(/^([+-]?)0+(?=\d)/, '$1')
  return short.length > 21 ? undefined : BigInt(short)
}

/** The key of a Go map with integer keys: decimal text, which rules judge as a number, or beyond 2^53 - 1 a bigint. */
export function goIntKey(type: GoIntegerType = 'int'): Schema<number, string> {
  const spec = integerSpec(type, 'exact')
  const isSigned = type.startsWith('int')
  return reader({
    ...spec,
    kind: 'goIntKey',
    read: (input) => (typeof input === 'string' ? spec.read(integerFromText(input, isSigned)) : undefined),
    keeps: undefined,
    write: String,
    keywords: undefined,
  })
}

/** A Go `float32` or `float64`. A float32 is rounded as Go rounds it, and given as Go would print it. */
export const goFloat = (type: 'float32' | 'float64' = 'float64'): Schema<number, number | bigint> =>
  reader({
    kind: type === 'float32' ? 'goFloat32' : 'goFloat64',
    reads: 'number',
    fault: typeFault('number', 'a number'),
    read(input) {
      if (typeof input !== 'number' && typeof input !== 'bigint') return undefined
      const value = type === 'float32' ? roundToFloat32(Number(input)) : Number(input)
      return Number.isFinite(value) ? value : undefined
    },
    keeps: type === 'float32' ? undefined : (_, input) => `Number.isFinite(${input})`,
    write: (value) => value,
    keywords:
      type === 'float32'
        ? { type: 'number', exclusiveMinimum: -FLOAT32_LIMIT, exclusiveMaximum: FLOAT32_LIMIT }
        : { type: 'number' },
    zeroInput: 0,
  })

/** Halfway between the largest float32 and the next power of two: from here on a number rounds to infinity. */
const FLOAT32_LIMIT = 3.4028235677973366e38

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/

/** No JSON gives the zero value, `''`. */
const NO_NUMBER = {}

/** Go's `json.Number`: a number, or text that spells one, kept as text. */
export const goNumber = (): Schema<string, string | number | bigint> =>
  reader({
    kind: 'goNumber',
    reads: 'string',
    fault: typeFault('number', 'a number'),
    read(input) {
      if (input === NO_NUMBER) return ''
      if (typeof input === 'string') return JSON_NUMBER.test(input) ? input : undefined
      if (Number.isInteger(input) && !Number.isSafeInteger(input)) {
        return unsafeInteger()
      }
      return typeof input === 'bigint' || Number.isFinite(input) ? String(input) : undefined
    },
    write: (value) => value || undefined,
    zeroInput: NO_NUMBER,
  })
