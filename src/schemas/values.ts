import { contextOf } from '../core/decoder.js'
import type { Def, Literal, LiteralDef } from '../core/description.js'
import type { RuleNode } from '../core/nodes.js'
import { SchemaError } from '../core/schema-error.js'
import type { InputOf, Plain, Schema, TypeOf } from '../core/types.js'
import { allNodes, isLazy } from '../core/walk.js'
import { defOf } from '../define/schema.js'
import type { OuterReads, WithOptionalKeys } from './object-types.js'
import { strictObject } from './object.js'

function valuesOfBase(def: Def): readonly unknown[] | undefined {
  if (def.kind === 'literal') return (def as LiteralDef).values
  if (def.kind === 'boolean') return [true, false]
  if (!isLazy(def) && def.kind !== 'union' && def.kind !== 'fallback') return undefined
  const lists = (isLazy(def) ? [def.target()] : def.children).map(finiteValues)
  const spare =
    def.kind === 'fallback' ? (def as Def & { fixed?: { value: unknown } }).fixed : { value: undefined }
  return lists.includes(undefined) || !spare ? undefined : [...lists.flat(), spare.value]
}

/** The values that a schema can give, other than `undefined`, if they are a list. */
export function finiteValues(def: Def): Literal[] | undefined {
  const nodes = allNodes(def.steps)
  const isSure = nodes.every(
    ({ op, code }) => op !== 'convert' && op !== 'omit' && (op !== 'filter' || code === 'withDefault'),
  )
  const rules = def.steps.filter((node): node is RuleNode => node.op === 'rule' && !node.impure)
  const listed = rules.find(({ code, params }) => code === 'oneOf' && !params.ignoreCase)?.args
  const candidates = isSure ? (valuesOfBase(def) ?? listed) : undefined
  if (!candidates) return undefined
  const passes = (value: unknown): boolean =>
    rules.every(({ test, onNil }) =>
      value === null && onNil !== 'test' ? onNil === 'pass' : test(value, contextOf()),
    )
  const values = [...candidates, ...(def.nullAt === undefined ? [] : [null])]
  return [...new Set(values.filter((value) => value !== undefined && passes(value)))] as Literal[]
}

function listOfValues(name: string, schema: Schema): Literal[] {
  const values = finiteValues(defOf(schema))
  if (values) return values
  throw new SchemaError(
    `${name} needs a list of values: a literal, a nativeEnum, a oneOf or a union of those`,
  )
}

/** The values of a `literal`, a `nativeEnum`, a `oneOf` or a union of those, in order and without `undefined`. */
export const valuesOf = <S extends Schema<Literal>>(schema: S): Exclude<TypeOf<S>, undefined>[] =>
  listOfValues('valuesOf', schema) as never

/** An object with each of the keys `K`, which is optional if `Value` may be `undefined`. */
export type EveryKey<K extends PropertyKey, Value, Absent = never> = string extends K
  ? Partial<Record<K, Value>>
  : Plain<WithOptionalKeys<Record<K, Value>, Absent>>

/** An object that has every value of `keys` as a key, and no other. A `record` lets any of them be absent. */
export function exhaustiveRecord<K extends Schema<string | number>, V extends Schema>(
  keys: K,
  value: V,
): Schema<
  EveryKey<TypeOf<K>, TypeOf<V>, undefined>,
  EveryKey<TypeOf<K>, InputOf<V>>,
  OuterReads<{ value: V }>
> {
  const fields = listOfValues('exhaustiveRecord', keys).map((key) => [String(key), value])
  return strictObject(Object.fromEntries(fields) as never) as never
}
