import { NULL, UNDEFINED } from '../../core/constants.js'
import type { Context } from '../../core/context.js'
import { append, defOf } from '../../define/schema.js'
import { SchemaError } from '../../core/schema-error.js'
import { scopeFor } from '../../core/scope.js'
import { show } from '../../core/show.js'
import type { Mistake, Omitted, Schema, Scope } from '../../core/types.js'
import { typeOfValue } from '../../core/value-type.js'

/** A deep copy of plain data, so that no two outputs share a default. Instances of other classes are shared. */
export function copyOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(copyOf)
  if (value instanceof Date) return new Date(value)
  if (value instanceof Uint8Array) return new Uint8Array(value)
  if (value instanceof Set) return new Set([...value].map(copyOf))
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, copyOf(item)]))
  if (Object.getPrototypeOf(value) !== Object.prototype) return value
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyOf(item)]))
}

type Mutable<T> = T extends readonly unknown[]
  ? { -readonly [K in keyof T]: Mutable<T[K]> }
  : T extends Readonly<Record<string, unknown>>
    ? { -readonly [K in keyof T]: Mutable<T[K]> }
    : T

/** The step that `withDefault` makes. The default must be of the schema's type, or `null`. */
export type DefaultStep<D> = <O, I, R>(
  schema: Schema<O, I, R> &
    NoInfer<[Mutable<D>] extends [O | null] ? unknown : Mistake<'the default is not of this type', O>>,
) => Schema<Exclude<O, undefined> | Extract<D, null> | Omitted<R>, I | undefined, R>

/**
 * Accepts `undefined`, and puts a value in its place: the given one, or what the function gives. Later steps
 * judge the default like any other value.
 */
export function withDefault<const D>(fallback: D | ((scope: Scope) => D)): DefaultStep<D> {
  const impure = typeof fallback === 'function'
  const scope = impure ? scopeFor(fallback as () => D, 0) : undefined
  const produce = (ctx: Context): unknown =>
    scope ? (fallback as (scope: Scope) => D)(scope(ctx)) : copyOf(fallback)
  return (schema: Schema) => {
    const def = defOf(schema)
    const output = def.output === 'object' ? 'record' : def.output
    if (!impure && fallback != null && output !== 'unknown' && typeOfValue(fallback) !== output) {
      throw new SchemaError(`withDefault: ${show(fallback)} is not of type ${def.output}`)
    }
    return append(
      schema,
      {
        op: 'filter',
        code: 'withDefault',
        params: {},
        args: [fallback],
        impure,
        seesNil: true,
        apply: (value, ctx) => (value === undefined ? produce(ctx) : value),
      },
      {
        undefinedAt: def.undefinedAt ?? def.steps.length,
        nil: (def.nil & ~UNDEFINED) | (fallback === null ? NULL : 0),
      },
    )
  }
}
