import { NULL } from '../core/constants.js'
import { contextOf } from '../core/decoder.js'
import type { Def, Literal, LiteralDef } from '../core/description.js'
import type { Node, RuleNode } from '../core/nodes.js'
import { SchemaError } from '../core/schema-error.js'
import type { InputOf, Plain, Schema, TypeOf } from '../core/types.js'
import { allNodes, isLazy, reachable } from '../core/walk.js'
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

const changesValue = (step: Node): boolean =>
  allNodes([step]).some(
    ({ op, code }) => op === 'convert' || (op === 'filter' && code !== 'withDefault' && code !== 'readonly'),
  )

/** The values that a schema can give, other than `undefined`, if they are a list. */
export function finiteValues(def: Def): Literal[] | undefined {
  if (allNodes(def.steps).some(({ op }) => op === 'omit')) return undefined
  // Only the rules after the last change have judged the final value.
  const settled = def.steps.findLastIndex(changesValue) + 1
  const rules = def.steps
    .slice(settled)
    .filter((node): node is RuleNode => node.op === 'rule' && !node.impure)
  const listed = rules.find(({ code, params }) => code === 'oneOf' && !params.ignoreCase)?.args
  const change = def.steps[settled - 1]
  const given = change ? change.code === 'into' && finiteValues(change.children![0]!) : valuesOfBase(def)
  const candidates = given || listed
  if (!candidates) return undefined
  const passes = (value: unknown): boolean =>
    rules.every(({ test, onNil }) =>
      value === null && onNil !== 'test' ? onNil === 'pass' : test(value, contextOf()),
    )
  // Of a fallback that a function gives, `nil` only says what may be.
  const givesNull = def.kind === 'fallback' ? def.nullAt !== undefined : def.nil & NULL
  const values = [...candidates, ...(givesNull ? [null] : [])]
  return [...new Set(values.filter((value) => value !== undefined && passes(value)))] as Literal[]
}

function listOfValues(name: string, schema: Schema): Literal[] {
  const def = defOf(schema)
  // A type guard has taken values out of the type, and only running it would say which.
  if (reachable(def).some(({ steps }) => steps.some(({ op, impure }) => op === 'rule' && impure)))
    throw new SchemaError(`${name} cannot tell which values pass your own check: use oneOf or noneOf`)
  const values = finiteValues(def)
  if (values) return values
  throw new SchemaError(
    `${name} needs a list of values: a literal, a nativeEnum, a oneOf or a union of those`,
  )
}

/**
 * The values of a `literal`, a `nativeEnum`, a `oneOf` or a union of those, in order and without `undefined`. It
 * follows `into`, but cannot tell what passes your own `check`.
 */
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
