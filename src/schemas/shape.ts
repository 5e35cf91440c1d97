import type { Def, ObjectDef } from '../core/description.js'
import { SchemaError } from '../core/schema-error.js'
import type { InputOf, Plain, Schema, TypeOf } from '../core/types.js'
import { allNodes, shapeOf as outputShapeOf } from '../core/walk.js'
import { defOf, make } from '../define/schema.js'
import { literal } from './literal.js'
import { extend } from './reshape.js'
import { asFieldOf } from './reshaping.js'
import type { FieldSchema, ReadsByField, ReshapedReads } from './object-types.js'

/** The object that a schema gives, also through `lazy`. */
function objectIn(name: string, schema: Schema): ObjectDef {
  const def = defOf(schema)
  const shape = outputShapeOf(def, true)
  if (shape?.kind === 'object') return shape as ObjectDef
  throw new SchemaError(
    `${name} needs an object schema, not ${shape?.kind ?? 'one whose value a step has replaced'}`,
  )
}

const fieldsIn = ({ keys, children }: ObjectDef, without: readonly string[] = []): Record<string, Schema> =>
  Object.fromEntries(keys.flatMap((key, i) => (without.includes(key) ? [] : [[key, make(children[i]!)]])))

/** An object type without its index signature and its brand. */
export type Declared<T> = {
  [K in keyof T as string extends K ? never : K extends '~brand' ? never : K]: T[K]
}

/** The schemas of the fields of an object. */
export type Shape<Output, Input, ByField = unknown> = {
  -readonly [K in keyof Declared<Output>]-?: FieldSchema<
    K extends keyof Output ? Output[K] : never,
    K extends keyof Declared<Input> & keyof Input ? Input[K] : unknown,
    ByField,
    K
  >
}

/** The schemas of an object's fields, by key. Rules on the object as a whole are not among them. */
export function shapeOf<S extends Schema<object>>(
  schema: S,
): Plain<Shape<TypeOf<S>, InputOf<S>, ReadsByField<S>>> {
  const def = objectIn('shapeOf', schema)
  return fieldsIn(def, def.hidden) as never
}

/** The keys of an object type, as text. */
export type KeyText<T> = `${keyof Declared<T> & (string | number)}`

/** A schema of one of an object's keys. */
export function keyOf<S extends Schema<object>>(schema: S): Schema<KeyText<TypeOf<S>>, KeyText<TypeOf<S>>> {
  const { keys, hidden } = objectIn('keyOf', schema)
  const visible = keys.filter((key) => !hidden?.includes(key))
  if (visible.length === 0) throw new SchemaError('keyOf needs an object that has a field')
  return literal(...visible) as never
}

/** The fields of `A` that `B` lacks, and those of `B`. */
export type Merged<A, B> = Plain<
  { [K in keyof Declared<A> as K extends keyof Declared<B> ? never : K]: Declared<A>[K] } & Declared<B> &
    (string extends keyof A | keyof B ? { [key: string]: unknown } : unknown)
>

/** Why the second object's own behaviour cannot be carried over to the merged one, if it cannot. */
function obstacle(first: ObjectDef, second: ObjectDef, steps: Def['steps']): string | undefined {
  if (second.around) return 'the second object is wrapped, as by form or withOptions: merge first, then wrap'
  if (second.preparer !== first.preparer && (second.preparer || second.finisher)) {
    return 'a Go struct reads its keys in its own way: put it first, and a plain object or a struct second'
  }
  const change = allNodes(steps).find(({ op }) => op === 'filter' || op === 'convert' || op === 'inner')
  return change && `${change.code} works on the second object alone: merge first, then ${change.code}`
}

/**
 * The fields and the rules of two objects. Of two fields with one key, the second wins. So does its way with unknown
 * keys, unless that is to drop them.
 */
export function merge<A extends Schema<object>, B extends Schema<object>>(
  first: A,
  second: B,
): Schema<
  Merged<TypeOf<A>, TypeOf<B>>,
  Merged<InputOf<A>, InputOf<B>>,
  ReshapedReads<A, keyof Declared<TypeOf<B>>> & ReshapedReads<B>
> {
  const [a, b] = [first, second].map((schema) => {
    const def = defOf(schema)
    if (def.kind !== 'object') throw new SchemaError(`merge needs object schemas, not ${def.kind}`)
    return def as ObjectDef
  }) as [ObjectDef, ObjectDef]
  // These two say nothing of an object that has more fields.
  const steps = b.steps.filter(({ code }) => code !== 'withDefault' && code !== 'readonly')
  const reason = obstacle(a, b, steps)
  if (reason) throw new SchemaError(`merge: ${reason}`)

  const joined = defOf(extend(make<Schema<object>>(a), fieldsIn(b) as never))
  const hidden = [...(a.hidden ?? []).filter((key) => !b.keys.includes(key)), ...(b.hidden ?? [])]
  return make({
    ...joined,
    steps: [...joined.steps, ...steps],
    link: joined.link ?? b.link,
    ...(b.finisher && {
      finisher: b.finisher,
      unknownKeys: b.unknownKeys ?? (b.hidden && a.unknownKeys),
      rest: b.rest && asFieldOf(a, b.rest),
    }),
    ...((a.hidden || b.hidden) && { hidden }),
    ...(b.embedded && { embedded: { ...a.embedded, ...b.embedded } }),
  } as ObjectDef)
}
