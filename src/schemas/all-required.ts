import { UNDEFINED } from '../core/constants.js'
import type { Def, LeafDef, ObjectDef } from '../core/description.js'
import type { FilterNode } from '../core/nodes.js'
import type { InputOf, Plain, ReadsOf, Schema, TypeOf } from '../core/types.js'
import { getField } from '../core/value-type.js'
import { allNodes } from '../core/walk.js'
import { ruleNode } from '../define/rule.js'
import { append, defOf, make } from '../define/schema.js'
import type { KeysOf } from './reshape.js'
import { type Entries, reshape } from './reshaping.js'
import { union } from './union.js'

const CONTAINERS = ['object', 'variant', 'array', 'tuple', 'restTuple', 'record', 'set', 'map']

/** Whether `undefined` can come out though the schema is not optional: of a union, say, or of your own code. */
function mayGiveUndefined(def: Def): boolean {
  if (allNodes(def.steps).some(({ op, impure }) => impure && (op === 'convert' || op === 'filter')))
    return true
  return 'accepts' in def
    ? (def as LeafDef).accepts(undefined)
    : !('read' in def || CONTAINERS.includes(def.kind))
}

function present(given: Def): Schema {
  const nil = given.nil & ~UNDEFINED
  const def = given.nil & UNDEFINED ? { ...given, undefinedAt: undefined } : given
  if (!mayGiveUndefined(def)) return make({ ...def, nil })
  const isDefined = ruleNode({
    code: 'required',
    message: 'is required',
    onNil: 'test',
    despite: 'anything',
    narrows: true,
    args: [{}],
    // JSON has no undefined.
    keywords: {},
    test: (value) => value !== undefined,
  })
  // `omitEmpty` would skip the rule too, unless its steps end inside another schema.
  const stopsEarly = allNodes(def.steps).some(({ op }) => op === 'omit')
  return append(stopsEarly ? union(make(def)) : make(def), isDefined)
}

/** The type with the keys `K` required, and without `undefined` under them. */
export type WithRequiredKeys<T, K> = T extends object
  ? Plain<
      T & {
        [P in keyof T as P extends K ? (string extends P ? never : P) : never]-?: Exclude<T[P], undefined>
      }
    >
  : T

/** The keys among `K` whose output may be absent. One that has a default is still optional in the input. */
export type AbsentKeys<T, K> = T extends unknown
  ? K extends keyof T
    ? undefined extends T[K]
      ? K
      : never
    : never
  : never

/** Makes these fields required, or all of them. `null` and `''` still pass, and a default still fills its field. */
export function allRequired<S extends Schema<object>, const K extends KeysOf<TypeOf<S>> = KeysOf<TypeOf<S>>>(
  schema: S,
  keys?: readonly K[],
): Schema<
  WithRequiredKeys<TypeOf<S>, K>,
  WithRequiredKeys<InputOf<S>, AbsentKeys<TypeOf<S>, K>>,
  ReadsOf<S>
> {
  const change = (entries: Entries, { hidden }: ObjectDef): Entries =>
    entries.map(([key, field]) => [
      key,
      (keys?.includes(key as K) ?? !hidden?.includes(key)) ? defOf(present(field)) : field,
    ])
  const def = reshape(defOf(schema), { name: 'allRequired', keys, change })
  // The object's own default serves only if it has the fields.
  const standIn = allNodes(def.steps).find((node): node is FilterNode => node.code === 'withDefault')
  const lacks = (key: string): boolean => getField(Object(standIn!.args![0]), key) === undefined
  return make(
    standIn && (standIn.impure || !def.keys || (keys ?? def.keys).some(lacks))
      ? { ...def, undefinedAt: undefined }
      : def,
  )
}
