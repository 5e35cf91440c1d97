import type { Context } from '../core/context.js'
import type { Def } from '../core/description.js'
import { type Inline, inlined } from '../core/inline.js'
import { measure, oncePerValue, unitOf, utf8Length } from '../core/measure.js'
import type { Rule } from '../core/types.js'
import { typeOfValue } from '../core/value-type.js'
import { comparisonWords, holds, orderOf, type Relation } from '../steps/fields/compare.js'
import type { OwnPredicate } from '../steps/fields/condition.js'
import { fieldRule } from '../steps/fields/field-rule.js'
import { parsePath } from '../core/fields/path.js'
import { parseGoFloat, parseGoInteger, wellFormed } from './text.js'

/** What Go knows from the two fields' types, and the values cannot show. */
export interface GoComparison {
  /** The `csfield` rules, which order text by content and collections by size. */
  readonly crossStruct?: boolean
  /** Which side is a slice or a map, whose nil has no items. */
  readonly nilIsEmpty?: 'own' | 'other' | 'both'
  /** The order where Go compares the names of the types in place of the values. Default: 0, equal. */
  readonly typeOrder?: number
  /** The order when both sides are nil pointers. Default: they cannot be compared. */
  readonly nilOrder?: number
  /** The types are of different kinds, such as `int` and `int64`, so Go never compares the values. */
  readonly kindsDiffer?: boolean
}

const kindOf = (value: unknown): string => {
  const type = typeOfValue(value)
  return type === 'bigint' ? 'number' : type === 'bytes' ? 'array' : type
}

function goOrder(
  relation: Relation,
  options: GoComparison,
  def: Def,
  target: Def | undefined,
): (a: unknown, b: unknown, ctx?: Context) => number | undefined {
  const { crossStruct, nilIsEmpty, typeOrder = 0, nilOrder, kindsDiffer } = options
  const isEquality = relation === 'eq' || relation === 'ne'
  const nilOf = (side: 'own' | 'other', schema: Def | undefined): unknown =>
    nilIsEmpty !== side && nilIsEmpty !== 'both' ? null : schema?.output === 'record' ? {} : []
  const [ownNil, otherNil] = [nilOf('own', def), nilOf('other', target)]
  const [sizeOf, bytesOf, textOf] = [
    oncePerValue(measure),
    oncePerValue(utf8Length),
    oncePerValue(wellFormed),
  ]
  return (own, other, ctx) => {
    const a = own ?? ownNil
    // `undefined` is a path that a nil pointer or a missing item cut short.
    const b = other === null ? otherNil : other
    if (a == null || b == null) return a == null && b === null ? nilOrder : undefined
    const kind = kindOf(a)
    if (kindsDiffer || kind !== kindOf(b)) return undefined
    if (kind === 'string') {
      if (a === b) return 0
      if (!isEquality && !crossStruct) return utf8Length(a as string) - bytesOf(b as string, ctx)
      return orderOf(wellFormed(a as string), textOf(b as string, ctx))
    }
    if (kind === 'boolean') return isEquality ? Number(a !== b) : typeOrder
    const isByType =
      def.output === 'object' || (kind !== 'number' && kind !== 'date' && !isEquality && !crossStruct)
    return isByType ? typeOrder : orderOf(a, b, (large) => sizeOf(large, ctx))
  }
}

/**
 * `eqField` and its kin as go-playground judges them: text is ordered by its length in bytes, collections are equal
 * when their sizes are, and a nil or mismatched field fails every relation but `ne`.
 */
export const goCompareField = (relation: Relation, path: string, options: GoComparison = {}): Rule<unknown> =>
  fieldRule((def) => ({
    ...comparisonWords(relation, path, def),
    reads: [parsePath(path)],
    onNil: options.nilIsEmpty || options.nilOrder !== undefined ? 'test' : 'pass',
    args: [relation, path, options],
    bind([target]) {
      const order = goOrder(relation, options, def, target)
      const test = (value: unknown, other: unknown, ctx?: Context): boolean => {
        const sign = order(value, other, ctx)
        return sign === undefined ? relation === 'ne' : holds(relation, sign)
      }
      return inlined(
        (value: unknown, others: readonly unknown[], ctx: Context) => test(value, others[0], ctx),
        (code, value, other) =>
          `typeof ${value} === 'string' && ${value} === ${other} ? ${test('', '')} : ${code.call(test, value, other, code.contextFor(other))}`,
      )
    },
  }))

/** The options of `goContainsField`. */
export interface GoContainment {
  /** Asks for the opposite, as `fieldexcludes` does. */
  readonly excludes?: boolean
  /** The names of the two Go types. Go searches `<*string Value>` where a value is not a string. */
  readonly types?: readonly [own: string, other: string]
}

const JSON_TYPE_NAMES: Readonly<Record<string, string>> = {
  number: 'float64',
  boolean: 'bool',
  array: '[]interface {}',
  record: 'map[string]interface {}',
}

const asGoText = (value: unknown, type: string): string =>
  typeof value === 'string'
    ? wellFormed(value)
    : `<${value === null ? type : JSON_TYPE_NAMES[kindOf(value)]} Value>`

/** `containsField` and `excludesField` as go-playground judges them. */
export const goContainsField = (path: string, options: GoContainment = {}): Rule<unknown> => {
  const { excludes = false, types: [ownType, otherType] = ['*string', '*string'] } = options
  return fieldRule(() => ({
    code: excludes ? 'excludesField' : 'containsField',
    params: { field: path },
    message: (nameOf) => `must ${excludes ? 'not contain' : 'contain'} ${nameOf(path)}`,
    reads: [parsePath(path)],
    onNil: 'test',
    args: [path, options],
    bind() {
      const textOf = oncePerValue((other: unknown) => asGoText(other, otherType))
      return (value, [other], ctx) =>
        (other !== undefined && asGoText(value ?? null, ownType).includes(textOf(other, ctx))) !== excludes
    },
  }))
}

/**
 * A condition on a field of any type: whether it equals `text` as Go reads that for the field's value. A nil field
 * equals the text `nil`. The option `nil` may say that it is an `empty` collection, that only a null `pointer` counts,
 * or that it `never` matches.
 */
export function goEquals(
  text: string,
  { nil }: { readonly nil?: 'empty' | 'pointer' | 'never' } = {},
): (value: unknown) => boolean {
  const [integer, float] = [parseGoInteger(text), parseGoFloat(text)]
  const sizeOf = oncePerValue(measure)
  const matches = (value: unknown, ctx?: Context): boolean => {
    if (value === undefined) return !nil && text === 'nil'
    if (value === null) return nil === 'empty' ? integer === 0n : nil !== 'never' && text === 'nil'
    if (typeof value === 'string') return value.length === text.length && wellFormed(value) === text
    if (typeof value === 'boolean') return value === (text === 'true')
    if (typeof value === 'bigint') return value === integer
    if (typeof value === 'number') return value == (float ?? integer)
    return unitOf(typeOfValue(value)) !== undefined && sizeOf(value, ctx) == integer
  }
  // Text that holds no U+FFFD and no lone surrogate equals only itself, whatever Go's decoder replaces.
  const isPlain = !/[\p{Cs}\ufffd]/u.test(text)
  const inline: Inline = (code, value) =>
    `${isPlain} && typeof ${value} === 'string' ? ${value} === ${code.constant(text)} : ${code.callPlain(matches, value, code.contextFor(value))}`
  return Object.assign(inlined(matches, inline), { own: { shown: [text] } }) satisfies OwnPredicate
}
