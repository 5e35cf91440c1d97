import * as go from '../../src/go/index.js'
import * as v from '../../src/index.js'
import { type GoType, isBytes, pointee, type TypeOfKind } from './model.js'
import { call, type Recipe } from './recipe.js'

/** How Go's decoder is set up, and how its integers are given. */
export interface DecoderOptions {
  /** Go's `DisallowUnknownFields`. */
  readonly disallowUnknownFields?: boolean
  /** For `int64`, `uint64` and `time.Duration`. Default: `exact`. */
  readonly int64?: go.IntegerMode
  /** For `int` and `uint`. Default: `number`. */
  readonly int?: go.IntegerMode
}

/** What a dialect puts inside a type's shape. */
export interface Filling {
  /** The json tag has the option `string`. */
  readonly quoted?: boolean
  /** A struct keeps its own rules. Otherwise it is decoded without them, and `rulesOf` may run them later. */
  readonly withRules?: boolean
  /** The schema of a collection's items, in place of their bare shape. */
  readonly item?: Recipe
}

/** Gives the schema that decodes a Go type, zero value included. */
export type Shape = (type: GoType, filling?: Filling) => Recipe

function integerShape({ integer }: TypeOfKind<'int'>, options: DecoderOptions, quoted: boolean): Recipe {
  const isWide = integer.endsWith('64')
  const chosen = isWide ? (options.int64 ?? 'exact') : /\d/.test(integer) ? 'number' : options.int
  // `,string` exists to carry what a number cannot, so it is exact unless the user chose otherwise.
  const mode = chosen ?? (quoted ? 'exact' : 'number')
  return mode === 'number' ? call(go.goInt, integer) : call(go.goInt, integer, mode)
}

const isQuotable = ({ kind }: GoType): boolean =>
  ['string', 'bool', 'int', 'float32', 'float64', 'jsonNumber'].includes(kind)

/** The shapes of encoding/json. */
export function jsonShape(options: DecoderOptions): Shape {
  const keyShape = (key: GoType): Recipe =>
    key.kind === 'int' ? call(go.goIntKey, key.integer) : key.kind === 'custom' ? key.schema : call(v.string)

  /** A type that is not a pointer, without its zero value. */
  function present(type: GoType, { withRules, item, quoted = false }: Filling): Recipe {
    switch (type.kind) {
      case 'string':
        return call(v.string)
      case 'bool':
        return call(v.boolean)
      case 'int':
        return integerShape(type, options, quoted)
      case 'float32':
      case 'float64':
        return call(go.goFloat, type.kind)
      case 'time':
        return call(go.goTime)
      case 'jsonNumber':
        return call(go.goNumber)
      case 'any':
        return call(go.goAny)
      case 'rawMessage':
        return call(go.goRawMessage)
      case 'slice':
        return isBytes(type) ? call(go.goBytes) : call(v.array, item ?? shape(type.elem))
      case 'array':
        return call(go.goArray, type.length, item ?? shape(type.elem))
      case 'map':
        return call(v.record, keyShape(type.key), item ?? shape(type.elem))
      case 'struct':
        if (type.text === 'struct {}' && options.disallowUnknownFields)
          return call(go.goObject, {}, { strict: true })
        return withRules ? type.schema! : call(go.withoutRules, type.schema)
      case 'custom':
        return type.schema
      case 'pointer':
        return present(type.elem, { withRules, item, quoted } as Filling)
    }
  }

  const shape: Shape = (type, filling = {}) => {
    const target = pointee(type)
    const isPointer = type.kind === 'pointer'
    // Go looks through one pointer for a type that can be quoted.
    const quoted = filling.quoted === true && isQuotable(isPointer ? type.elem : type)
    const isRawPointer = isPointer && target.kind === 'rawMessage'
    const value = isRawPointer
      ? call(go.goRawMessage, { pointer: true })
      : present(target, { ...filling, quoted })
    if (type.kind === 'custom') return value
    // A RawMessage holds the text `null` like any other, and is nil only when absent.
    if (type.kind === 'rawMessage') return call(v.optional, value)
    const canBeNil = isPointer || target.kind === 'slice' || target.kind === 'map'
    // The second seal tells a nil pointer from the null that stands for the type's own zero value.
    const held = target.kind === 'custom' ? call(go.sealed, value) : value
    const nullable = canBeNil ? call(v.nullable, held) : value
    return call(go.orZero, quoted ? call(go.goQuoted, nullable) : nullable)
  }
  return shape
}
