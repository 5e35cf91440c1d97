import * as e from '../../../../src/entity/index.js'
import * as go from '../../../../src/go/index.js'
import * as v from '../../../../src/index.js'
import { call, piped, type Recipe } from '../../../go/recipe.js'
import type { Type } from '../../types/type.js'
import { outsideName } from './types.js'
import { libraryType } from '../../libraries/index.js'
import { is, isPrimitive, itemsOf, plain, type Value } from '../../analysis/values.js'

/** How the values of a Go type are held. */
export interface Shape {
  readonly recipe: Recipe
  /** A Go value as the recipe gives it, for a default. `undefined` if it cannot be worked out. */
  readonly convert: (value: Value) => unknown
  /** What Go reads for a key that JSON lacks, where that is simple. */
  readonly zero?: unknown
  /** Go writes `null` for its nil. */
  readonly isNilable?: boolean
}

const primitive =
  (...accepted: string[]) =>
  (given: Value): unknown => {
    const value = plain(given)
    return isPrimitive(value) && accepted.includes(typeof value) ? value : undefined
  }

const numeric =
  (as: (value: bigint | number) => unknown) =>
  (given: Value): unknown => {
    const value = primitive('bigint', 'number')(given) as bigint | number | undefined
    return value === undefined ? undefined : as(value)
  }

export const opaque = (recipe: Recipe): Shape => ({ recipe, convert: () => undefined })

export const TEXT: Shape = { recipe: call(v.string), convert: primitive('string'), zero: '' }

export const DATE: Shape = opaque(call(v.date))

export const UUID: Shape = opaque(piped(call(v.string), [call(v.uuid)]))

export const BYTES: Shape = { ...opaque(call(v.bytes)), isNilable: true }

/** Data of any shape, as a default for `any`. */
function anyValue(given: Value): unknown {
  const value = plain(given)
  if (isPrimitive(value)) return typeof value === 'bigint' ? Number(value) : value
  return (is(value, 'map') ? recordShape(ANYTHING) : listShape(ANYTHING)).convert(given)
}

export const ANYTHING: Shape = { recipe: call(v.unknown), convert: anyValue }

export function listShape(item: Shape, recipe = item.recipe): Shape {
  const convert = (value: Value): unknown => {
    const items = itemsOf(value)?.map(item.convert)
    return items?.includes(undefined) ? undefined : items
  }
  return { recipe: call(v.array, recipe), convert, isNilable: true }
}

export function recordShape(item: Shape, recipe = item.recipe): Shape {
  const convert = (given: Value): unknown => {
    const value = plain(given)
    const entries = is(value, 'map')
      ? [...value.entries].map(([key, part]) => [key, item.convert(part)] as const)
      : undefined
    if (value === null) return {}
    return entries?.every(([key, part]) => isPrimitive(key) && part !== undefined)
      ? Object.fromEntries(entries)
      : undefined
  }
  return { recipe: call(v.record, recipe), convert, isNilable: true }
}

/** `int` is a number, since few come near 2^53, and one beyond it is an error, not a rounding. */
export function basicShape(name: string): Shape | undefined {
  if (name === 'string') return TEXT
  if (name === 'bool') return { recipe: call(v.boolean), convert: primitive('boolean'), zero: false }
  if (name === 'int64' || name === 'uint64')
    return { recipe: call(go.goInt, name, 'bigint'), convert: numeric(BigInt), zero: 0n }
  const named: Readonly<Record<string, Recipe>> = {
    int: call(v.int),
    float64: call(v.number),
    float32: call(go.goFloat, name),
  }
  const recipe = named[name] ?? (/^u?int\d*$/.test(name) ? call(go.goInt, name) : undefined)
  return recipe && { recipe, convert: numeric(Number), zero: 0 }
}

/** The zero value, `decimal.Zero`, and the constructors that take one constant. */
function decimalValue(value: Value): unknown {
  if (is(value, 'struct')) return value.fields.size === 0 ? '0' : undefined
  const [link, ...later] = is(value, 'outside') ? value.links : []
  if (!link || later.length > 0) return undefined
  if (link.name === 'Zero') return '0'
  const given =
    /^(?:NewFromInt(?:32)?|NewFromFloat|RequireFromString|MustParse)$/.test(link.name) &&
    plain(link.args?.[0]?.value)
  const result = given !== false && isPrimitive(given) ? e.decimal().decode(given) : undefined
  return result?._tag === 'Right' ? result.right : undefined
}

export const DECIMAL: Shape = { recipe: call(e.decimal), convert: decimalValue }

/** An outside type that is the same in a column and in JSON. */
export function knownShape(type: Type): Shape | undefined {
  const { path = '', name = '' } = outsideName(type) ?? {}
  if (path === 'time') return name === 'Time' ? DATE : name === 'Duration' ? basicShape('int64') : undefined
  // The variables `uuid.Nil` and `decimal.Zero` may stand for their types.
  const sort = libraryType({ path, name: name === 'Nil' ? 'UUID' : name === 'Zero' ? 'Decimal' : name })?.is
  return sort === 'uuid' ? UUID : sort === 'decimal' ? DECIMAL : undefined
}
