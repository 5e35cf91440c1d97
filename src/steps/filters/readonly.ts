import type { Schema } from '../../core/types.js'
import { append, defOf } from '../../define/schema.js'

/** The type with its outermost level read-only. */
export type Frozen<T> = unknown extends T
  ? T
  : T extends string | number | bigint | boolean | Date | Uint8Array | Blob | ((...args: never[]) => unknown)
    ? T
    : T extends ReadonlyMap<infer K, infer V>
      ? ReadonlyMap<K, V>
      : T extends ReadonlySet<infer V>
        ? ReadonlySet<V>
        : Readonly<T>

/** The value may be the caller's own, as after `unknown` or `map`, so it is a copy that is frozen. */
function frozenCopy(value: unknown): unknown {
  if (Array.isArray(value)) return Object.freeze(value.slice())
  return Object.getPrototypeOf(value) === Object.prototype ? Object.freeze({ ...(value as object) }) : value
}

/** The step that `readonly` makes. */
export type ReadonlyStep = <O, I, R>(schema: Schema<O, I, R>) => Schema<Frozen<O>, I, R>

/**
 * Makes the output type read-only, and freezes an array or a plain object. Both go one level deep. It never freezes the
 * input.
 */
export const readonly = (): ReadonlyStep => (schema: Schema) => {
  const { kind, steps } = defOf(schema)
  // A new object needs no copy, which would lose the hidden fields of a Go struct.
  const isNew = kind === 'object' && steps.every(({ op }) => op === 'rule' || op === 'objectRule')
  return append(schema, {
    op: 'filter',
    code: 'readonly',
    params: {},
    apply: isNew ? Object.freeze : frozenCopy,
  })
}
