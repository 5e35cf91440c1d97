import type { Def, ObjectDef } from '../core/description.js'
import { SchemaError } from '../core/schema-error.js'
import type { InputOf, Nil, Plain, Schema, TypeOf } from '../core/types.js'
import { allNodes } from '../core/walk.js'
import { defOf, make } from '../define/schema.js'
import { looseObject, object, strictObject } from './object.js'
import { requireObjects } from './reshaping.js'

/** Why an object cannot be given another way with unknown keys, if it cannot. */
function obstacle(name: string, def: Def): string | undefined {
  const { preparer, hidden } = def as Partial<ObjectDef>
  if (def.meta?.form) return `the object is wrapped by form: ${name} first, then form`
  if (preparer || hidden) return 'a Go struct reads its keys in its own way'
  const change = allNodes(def.steps).find(({ op }) => op === 'convert')
  return change && `${change.code} has replaced the object: ${name} first, then ${change.code}`
}

/** The schema, with each object in it treating unknown keys as `model` does. */
function like(name: string, model: Schema, schema: Schema): never {
  const { unknownKeys, finisher } = defOf(model) as ObjectDef
  const change = (def: Def): Def => {
    const reason = obstacle(name, def)
    if (reason) throw new SchemaError(`${name}: ${reason}`)
    // A new list of children makes it another schema to `meta`, so it does not keep its id.
    return def.keys
      ? ({ ...def, children: [...def.children], rest: undefined, unknownKeys, finisher } as ObjectDef)
      : { ...def, children: def.children.map(change) }
  }
  requireObjects(name, defOf(schema))
  return make(change(defOf(schema)))
}

/** An object type without its index signature. */
export type Closed<T> = T extends object ? Plain<{ [K in keyof T as string extends K ? never : K]: T[K] }> : T

/** An object type that may have any other key. */
export type Open<T> = T extends object ? Plain<Closed<T> & { [key: string]: unknown }> : T

/** The same object, for which each unknown key is an issue, as for `strictObject`. Objects inside stay as they are. */
export const strict = <S extends Schema<object | Nil>>(
  schema: S,
): Schema<Closed<TypeOf<S>>, Closed<InputOf<S>>, S['~types']['reads']> =>
  like('strict', strictObject({}), schema)

/** The same object, which keeps unknown keys, as `looseObject` does. Objects inside stay as they are. */
export const loose = <S extends Schema<object | Nil>>(
  schema: S,
): Schema<Open<TypeOf<S>>, Open<InputOf<S>>, S['~types']['reads']> => like('loose', looseObject({}), schema)

/** The same object, which drops unknown keys, as `object` does. Objects inside stay as they are. */
export const strip = <S extends Schema<object | Nil>>(
  schema: S,
): Schema<Closed<TypeOf<S>>, Closed<InputOf<S>>, S['~types']['reads']> => like('strip', object({}), schema)
