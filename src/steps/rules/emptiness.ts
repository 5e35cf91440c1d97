import { NULL } from '../../core/constants.js'
import { type Context, isUnfit } from '../../core/context.js'
import type { ArrayDef, Def, ObjectDef, Params } from '../../core/description.js'
import { inlined } from '../../core/inline.js'
import { measure, oncePerValue, SIZED } from '../../core/measure.js'
import { SchemaError } from '../../core/schema-error.js'
import { getField, isDictionary, timeOf, typeOfValue } from '../../core/value-type.js'
import { shapeOf } from '../../core/walk.js'

/**
 * What counts as empty. `undefined` and `null` always do.
 *
 * - `blank`, the default: also `''`.
 * - `nil`: nothing else.
 * - `zero`: also `''`, `0`, `false`, Go's zero time, and an object whose fields are all zero.
 * - `zeroOrEmpty`: as `zero`, and a collection without items.
 * - `go`: as `nil` on an optional or nullable schema, which stands for a pointer, and as `zero` on any other.
 */
export type Emptiness = 'blank' | 'nil' | 'zero' | 'zeroOrEmpty' | 'go'

/** The options of the rules that ask whether a value is empty. */
export interface EmptyOptions {
  readonly empty?: Emptiness | undefined
}

export const emptyParams = ({ empty }: EmptyOptions): Params => (empty && empty !== 'blank' ? { empty } : {})

/** 0001-01-01T00:00:00Z. */
export const GO_ZERO_TIME = -62_135_596_800_000

/** Under `orZero`, `undefined` only means that the field was left out of a patch or of an embedded struct. */
export const isPointer = (def: Def): boolean => (def.zero ? def.nil & NULL : def.nil) !== 0

/** For a part of a struct or an array. A RawMessage that holds the text `null` is not nil. */
export const isGoZero = (def: Def | undefined, value: unknown): boolean =>
  value === undefined ||
  (value === null
    ? def?.kind !== 'goRawMessage' || !!def.zero
    : !(def && isPointer(def)) && isZero(def, value))

function isZero(def: Def | undefined, value: unknown): boolean {
  if (typeof value !== 'object') return !value
  // A part of the wrong type was given, whatever it was.
  if (isUnfit(value)) return false
  if (typeOfValue(value) === 'date') return timeOf(value as Date) === GO_ZERO_TIME
  const shape = shapeOf(def, true)
  if (shape?.kind === 'object' && isDictionary(value)) {
    const { keys, children, embedded = {} } = shape as ObjectDef
    const behindPointers = Object.values(embedded).flat()
    return keys.every((key, i) =>
      behindPointers.includes(key)
        ? getField(value, key) === undefined
        : isGoZero(children[i], getField(value, key)),
    )
  }
  const isFixed = (shape as ArrayDef | undefined)?.fixedLength !== undefined
  return isFixed && (value as unknown[]).every((item) => isGoZero(shape!.children[0], item))
}

/** The test of emptiness for the values of a schema. */
export function emptyTest(
  empty: Emptiness = 'blank',
  def: Def | undefined,
): (value: unknown, ctx?: Context) => boolean {
  if (empty === 'go') empty = def && isPointer(def) ? 'nil' : 'zero'
  if (empty === 'blank' || empty === 'nil') {
    const blank = empty === 'blank' ? '' : null
    return inlined(
      (value: unknown) => value == null || value === blank,
      (code, value) => `${value} == null || ${value} === ${code.constant(blank)}`,
    )
  }
  if (empty !== 'zero' && empty !== 'zeroOrEmpty') {
    throw new SchemaError(`empty must be blank, nil, zero, zeroOrEmpty or go, not ${String(empty)}`)
  }
  const countsItems = empty === 'zeroOrEmpty' && def?.output !== 'object'
  const sizeOf = oncePerValue(measure)
  const isEmptyObject = (value: unknown, ctx?: Context): boolean =>
    isZero(def, value) || (countsItems && SIZED.includes(typeOfValue(value)) && sizeOf(value, ctx) === 0)
  // Whatever is not an object is zero when it is falsy.
  return inlined(
    (value: unknown, ctx?: Context) => !value || (typeof value === 'object' && isEmptyObject(value, ctx)),
    (code, value) =>
      `!${value} || typeof ${value} === 'object' && ${code.call(isEmptyObject, value, `${countsItems} && ${code.contextFor(value)}`)}`,
  )
}
