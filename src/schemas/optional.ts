import { NULL, UNDEFINED } from '../core/constants.js'
import type { Def } from '../core/description.js'
import { defOf, make } from '../define/schema.js'
import type { InputOf, Nil, Schema, TypeOf } from '../core/types.js'

/** Lets the nil inputs that `bits` names past the base and the steps so far. */
export const allowNil = (def: Def, bits: number): Def => ({
  ...def,
  nil: def.nil | bits,
  undefinedAt: bits & UNDEFINED ? def.steps.length : def.undefinedAt,
  nullAt: bits & NULL ? def.steps.length : def.nullAt,
  zero: def.zero && { ...def.zero, when: def.zero.when & ~bits },
})

// `S` keeps the types of a schema that is itself a type parameter. The other three are for callers that name them.

/** Also accepts `undefined`, which makes an object's key optional. Conditional rules inside still run. */
export const optional = <O, I, R, S extends Schema<O, I, R> = Schema<O, I, R>>(
  schema: S,
): Schema<TypeOf<S> | undefined, InputOf<S> | undefined, S['~types']['reads']> =>
  make(allowNil(defOf(schema), UNDEFINED))

/** Also accepts `null`. */
export const nullable = <O, I, R, S extends Schema<O, I, R> = Schema<O, I, R>>(
  schema: S,
): Schema<TypeOf<S> | null, InputOf<S> | null, S['~types']['reads']> => make(allowNil(defOf(schema), NULL))

/** Also accepts `undefined` and `null`. */
export const nullish = <O, I, R, S extends Schema<O, I, R> = Schema<O, I, R>>(
  schema: S,
): Schema<TypeOf<S> | Nil, InputOf<S> | Nil, S['~types']['reads']> =>
  make(allowNil(defOf(schema), UNDEFINED | NULL))
