import { UNDEFINED } from '../core/constants.js'
import type { Def } from '../core/description.js'
import type { InputOf, Plain, Schema, TypeOf } from '../core/types.js'
import { defOf, make } from '../define/schema.js'
import { intersection } from './intersection.js'
import type {
  CheckedFields,
  Fields,
  FieldSchema,
  InputOfFields,
  OuterReads,
  OutputOfFields,
  ReadsByField,
  ReshapedReads,
} from './object-types.js'
import { allowNil } from './optional.js'
import { type Entries, fieldsIn, requireObjects, reshape } from './reshaping.js'
import { union } from './union.js'

/** The marker of an embedded struct stays as long as any of its fields does. */
function keeping(
  name: string,
  schema: Schema,
  keys: readonly string[],
  keeps: (key: string) => boolean,
): never {
  return make(
    reshape(defOf(schema), {
      name,
      keys,
      change: (entries, { embedded = {} }) =>
        entries.filter(([key]) => (Object.hasOwn(embedded, key) ? embedded[key]!.some(keeps) : keeps(key))),
    }),
  )
}

/** The keys of an object type, or of any member of a union. */
export type KeysOf<T> = T extends unknown ? keyof T & string : never

type Only<T, K> = Plain<{ [P in keyof T as P extends K ? P : never]: T[P] }>
type Without<T, K> = Plain<{ [P in keyof T as P extends K ? never : P]: T[P] }>
type Optional<T, K, Absent = never> = T extends unknown
  ? Plain<Without<T, K> & { [P in keyof T as P extends K ? P : never]?: T[P] | Absent }>
  : never

function fieldIn(def: Def, key: string): Schema {
  if (def.keys) return make(def.children[def.keys.indexOf(key)]!)
  const having = def.children.filter((part) => fieldsIn(part).some(([name]) => name === key))
  const [first, ...others] = having.map((part) => fieldIn(part, key)) as [Schema, ...Schema[]]
  if (others.length === 0) return first
  return def.kind === 'intersection' ? intersection(first, others[0]!) : union(first, ...others)
}

/** The schema of one field of an object. */
export function field<S extends Schema<object>, K extends keyof TypeOf<S> & string>(
  schema: S,
  key: K,
): FieldSchema<TypeOf<S>[K], K extends keyof InputOf<S> ? InputOf<S>[K] : unknown, ReadsByField<S>, K> {
  requireObjects('field', defOf(schema), [key])
  return fieldIn(defOf(schema), key) as never
}

/**
 * Only these fields, with their rules. A `checkFields` is dropped if all the fields that it reads are; dropping a field
 * that a remaining rule reads is a `SchemaError`.
 */
export const pick = <
  S extends Schema<object>,
  const K extends (keyof TypeOf<S> & string) | KeysOf<TypeOf<S>>,
>(
  schema: S,
  keys: readonly K[],
): Schema<Only<TypeOf<S>, K>, Only<InputOf<S>, K>, ReshapedReads<S, Exclude<KeysOf<TypeOf<S>>, K>>> =>
  keeping('pick', schema, keys, (key) => keys.includes(key as K))

/**
 * All but these fields, with their rules. A `checkFields` is dropped if all the fields that it reads are; dropping a
 * field that a remaining rule reads is a `SchemaError`.
 */
export const omit = <
  S extends Schema<object>,
  const K extends (keyof TypeOf<S> & string) | KeysOf<TypeOf<S>>,
>(
  schema: S,
  keys: readonly K[],
): Schema<Without<TypeOf<S>, K>, Without<InputOf<S>, K>, ReshapedReads<S, K>> =>
  keeping('omit', schema, keys, (key) => !keys.includes(key as K))

/**
 * Makes these fields optional, or all of them. An absent field stays absent: it gets no default. A `checkFields` that
 * needs it is skipped. If a variant's key becomes optional, an input may hold the fields of only one option.
 */
export function partial<
  S extends Schema<object>,
  const K extends (keyof TypeOf<S> & string) | KeysOf<TypeOf<S>> = KeysOf<TypeOf<S>>,
>(
  schema: S,
  keys?: readonly K[],
): Schema<Optional<TypeOf<S>, K>, Optional<InputOf<S>, K, undefined>, ReshapedReads<S>> {
  const change = (entries: Entries): Entries =>
    entries.map(([key, child]) => [
      key,
      (keys?.includes(key as K) ?? true) ? allowNil(child, UNDEFINED) : child,
    ])
  return make(reshape(defOf(schema), { name: 'partial', keys, change }))
}

/** The fields that stay. An index signature must cover the new ones too. */
type Staying<Old, New> = {
  [P in keyof Old as P extends keyof New ? never : P]: string extends P ? Old[P] | New[keyof New] : Old[P]
}

type Extended<Old, New> = Plain<Staying<Old, New> & New>

/**
 * Adds fields, or replaces those of the same name. New rules may read old fields. It undoes `readonly()`. Changing the
 * type of a field that a callback reads is a `SchemaError`, but a longer `literal` is not noticed. The object's own
 * default gains the defaults of the new fields; if one has none, the object must be given.
 */
export function extend<S extends Schema<object>, F extends Fields>(
  schema: S,
  fields: F & NoInfer<CheckedFields<F, Extended<TypeOf<S>, OutputOfFields<F>>>>,
): Schema<
  Extended<TypeOf<S>, OutputOfFields<F>>,
  | Extended<InputOf<S>, InputOfFields<F>>
  | (object extends InputOfFields<F> ? Extract<InputOf<S>, undefined> : never),
  ReshapedReads<S, keyof F, F> & OuterReads<F>
> {
  const added: Entries = Object.entries<Schema>(fields).map(([key, child]) => [key, defOf(child)])
  return make(reshape(defOf(schema), { name: 'extend', added }))
}
