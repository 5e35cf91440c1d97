import type { Def } from '../core/description.js'
import { parsePath, targetOf } from '../core/fields/path.js'
import { SchemaError } from '../core/schema-error.js'
import type { InputOf, Schema, TypeOf } from '../core/types.js'

/** The dotted paths into a type. Below the sixth level any text passes, so that a recursive type has an end. */
export type PathsIn<T, Levels extends unknown[] = []> = unknown extends T
  ? string
  : T extends string | number | bigint | boolean | Date | Uint8Array | Blob | null | undefined
    ? never
    : Levels['length'] extends 6
      ? string
      : T extends readonly (infer Item)[]
        ? `${number}` | '*' | `${number | '*'}.${PathsIn<Item, [...Levels, 0]>}`
        : T extends ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
          ? string
          : {
              [K in keyof T]-?: K extends string | number
                ? `${K}` | `${K}.${PathsIn<T[K], [...Levels, 0]>}`
                : never
            }[keyof T]

/** The dotted paths into a form's values, as react-hook-form lists them: each index is a number. */
export type NamesIn<T, Levels extends unknown[] = []> = unknown extends T
  ? Levels extends []
    ? string
    : never
  : T extends string | number | bigint | boolean | Date | Uint8Array | Blob | null | undefined
    ? never
    : Levels['length'] extends 6
      ? never
      : T extends readonly unknown[]
        ? NamesUnder<T, number extends T['length'] ? number : keyof T & `${number}`, Levels>
        : NamesUnder<T, keyof T, Levels>

type NamesUnder<T, K, Levels extends unknown[]> = K extends keyof T & (string | number)
  ? `${K}` | `${K}.${NamesIn<T[K], [...Levels, 0]>}`
  : never

/** A field of a schema, as a form library names it: `address.city`, `lines.3.sku`, or `lines.*.sku` for every item. */
export type FieldName<S extends Schema> =
  string extends PathsIn<InputOf<S>> ? PathsIn<TypeOf<S>> : PathsIn<InputOf<S>>

/** A path that is written out must name a field. One that is only known to be text is checked when it is used. */
export type FieldArgument<S extends Schema, P> =
  (string extends P ? P : P extends FieldName<S> ? P : FieldName<S>) | readonly (string | number)[]

export const ANY = '*'

/** The keys of a path, which may also write an index as `lines[3]`. Throws if there is no such field. */
export function keysIn(
  name: string,
  def: Def,
  path: string | readonly (string | number)[],
): readonly string[] {
  const parsed =
    typeof path === 'object'
      ? undefined
      : parsePath(path?.replace?.(/\[(\d+|\*)\]/g, '.$1').replace(/^\.(?=[\d*])/, ''))
  const keys = parsed?.keys ?? (path as readonly unknown[]).map(String)
  if (keys.length === 0 || parsed?.up)
    throw new SchemaError(`${name} needs the path of a field, such as 'address.city'`)
  targetOf(
    def,
    { text: keys.join('.'), up: 0, keys: keys.map((key) => (key === ANY ? '0' : key)) },
    name,
    true,
  )
  return keys
}

/** Whether one path leads to the other, or through it. */
export const overlap = (a: readonly (string | number)[], b: readonly string[]): boolean =>
  a.every((key, i) => i >= b.length || key === ANY || b[i] === ANY || String(key) === b[i])
