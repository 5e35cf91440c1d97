import Big from 'big.js'
import type { ReaderDef } from '../core/description.js'
import { SchemaError } from '../core/schema-error.js'
import type { Rule, Schema } from '../core/types.js'
import { typeFault } from '../core/wrong-type.js'
import { rule } from '../define/rule.js'
import { type AnyStep, applySteps } from '../define/schema.js'
import { reader, unsafeInteger } from '../schemas/reader.js'

/** What `decimal` takes. */
export interface DecimalOptions {
  /** How many digits there are in all, as in SQL's `numeric(precision, scale)`. Default with a `scale`: 65. */
  readonly precision?: number
  /** How many of them follow the point. Default with a `precision`: 0. */
  readonly scale?: number
  /** The least value allowed. */
  readonly min?: string | number
  /** The greatest value allowed. */
  readonly max?: string | number
}

/** Kind `decimal`. */
export interface DecimalDef extends ReaderDef {
  readonly size: { readonly precision: number; readonly scale: number } | undefined
}

/** The most that MySQL has. */
export const WIDEST_PRECISION = 65

/** The exponent is short, since `1e999999999` takes a gigabyte to write out. */
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d{1,3})?$/

const placesOf = ({ c: digits, e: power }: Big): number => Math.max(0, digits.length - power - 1)

/** A decimal in its one form: no exponent, and no zeros that the scale does not ask for. It is never rounded. */
export function decimalText(input: unknown, scale = 0): string | undefined {
  if (!['string', 'number', 'bigint'].includes(typeof input) || !DECIMAL.test(String(input))) return undefined
  const value = new Big(String(input).replace(/^\+/, ''))
  return (value.eq('0') ? value.abs() : value).toFixed(Math.max(scale, placesOf(value)))
}

function bound(code: 'min' | 'max', given: string | number): Rule<string> {
  const limit = decimalText(given)
  if (limit === undefined) throw new SchemaError(`decimal: ${code} must be a number, not "${given}"`)
  return rule<string>({
    code,
    params: { [code]: String(Number(limit)) === limit ? Number(limit) : limit },
    message: `must be at ${code === 'min' ? 'least' : 'most'} ${limit}`,
    test: (value) => new Big(value).cmp(limit) !== (code === 'min' ? -1 : 1),
  })
}

function sizeOf({ precision, scale }: DecimalOptions): DecimalDef['size'] {
  if (precision === undefined && scale === undefined) return undefined
  const size = { precision: precision ?? WIDEST_PRECISION, scale: scale ?? 0 }
  const isWhole = Number.isInteger(size.precision) && Number.isInteger(size.scale)
  if (isWhole && size.scale >= 0 && size.precision >= Math.max(1, size.scale) && size.precision <= 1000)
    return size
  throw new SchemaError('decimal: precision is from 1 to 1000, and scale from 0 to the precision')
}

function rulesOf({ min, max }: DecimalOptions, size: DecimalDef['size']): Rule<string>[] {
  const most = size && `${'9'.repeat(size.precision)}e-${size.scale}`
  const own = [min !== undefined && bound('min', min), max !== undefined && bound('max', max)]
  if (!size || !most) return own.filter((step) => step !== false)
  const isWithin = (limit: string | number | undefined): boolean =>
    limit !== undefined && new Big(decimalText(limit)!).abs().lte(most)
  const unit = decimalText(`1e-${size.scale}`)!
  return [
    (isWithin(min) && own[0]) || bound('min', `-${most}`),
    (isWithin(max) && own[1]) || bound('max', most),
    rule<string>({
      code: 'multipleOf',
      params: { multipleOf: Number(unit) },
      message: `must be a multiple of ${unit}`,
      test: (value) => placesOf(new Big(value)) <= size.scale,
    }),
  ]
}

/**
 * An exact decimal number, given as text such as `'19.90'`. What does not fit is an issue, and is never rounded. It
 * also takes a bigint, or a number of up to 15 digits.
 */
export function decimal(options: DecimalOptions = {}): Schema<string, string | number | bigint> {
  const size = sizeOf(options)
  const spec: Parameters<typeof reader>[0] & Pick<DecimalDef, 'size'> = {
    kind: 'decimal',
    size,
    reads: 'string',
    fault: typeFault('number', 'a number'),
    read(input) {
      const text = decimalText(input, size?.scale)
      // More digits than a double is sure to keep may be the trace of a rounding.
      const isDoubtful =
        typeof input === 'number' && !Number.isSafeInteger(input) && text && new Big(text).c.length > 15
      return isDoubtful ? unsafeInteger() : text
    },
    write: (value) => value,
    keywords: { type: ['string', 'number'], pattern: DECIMAL.source },
    zeroInput: '0',
  }
  return applySteps(reader(spec), rulesOf(options, size) as AnyStep[]) as never
}
