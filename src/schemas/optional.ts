import { NULL, UNDEFINED } from '../core/constants.js'
import type { Def } from '../core/description.js'
import { defOf, make } from '../define/schema.js'
import type { Nil, Schema } from '../core/types.js'

/** Lets the nil inputs that `bits` names past the base and the steps so far. */
export const allowNil = (def: Def, bits: number): Def => ({
  ...def,
  nil: def.nil | bits,
  undefinedAt: bits & UNDEFINED ? def.steps.length : def.undefinedAt,
  nullAt: bits & NULL ? def.steps.length : def.nullAt,
  zero: def.zero && { ...def.zero, when: def.zero.when & ~bits },
})

/** Also accepts `undefined`, which makes an object's key optional. Conditional rules inside still run. */
export const optional = <O, I, R>(schema: Schema<O, I, R>): Schema<O | undefined, I | undefined, R> =>
  make(allowNil(defOf(schema), UNDEFINED))

/** Also accepts `null`. */
export const nullable = <O, I, R>(schema: Schema<O, I, R>): Schema<O | null, I | null, R> =>
  make(allowNil(defOf(schema), NULL))

/** Also accepts `undefined` and `null`. */
export const nullish = <O, I, R>(schema: Schema<O, I, R>): Schema<O | Nil, I | Nil, R> =>
  make(allowNil(defOf(schema), UNDEFINED | NULL))
