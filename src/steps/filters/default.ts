import { NULL, UNDEFINED } from '../../core/constants.js'
import { copyOf, frozenCopyOf } from '../../core/copy.js'
import type { FilterNode } from '../../core/nodes.js'
import { SchemaError } from '../../core/schema-error.js'
import { scopeFor } from '../../core/scope.js'
import type { Mistake, Nil, Omitted, Schema, Scope } from '../../core/types.js'
import { append, defOf, make } from '../../define/schema.js'
import { requireFit } from './fit.js'

type Mutable<T> = T extends readonly unknown[]
  ? { -readonly [K in keyof T]: Mutable<T[K]> }
  : T extends Readonly<Record<string, unknown>>
    ? { -readonly [K in keyof T]: Mutable<T[K]> }
    : T

/** The step that `withDefault` makes. The default must be of the schema's type, or `null`. */
export type DefaultStep<D> = <O, I, R>(
  schema: Schema<O, I, R> &
    NoInfer<[Mutable<D>] extends [O | null] ? unknown : Mistake<'the default is not of this type', O>>,
) => Schema<Exclude<O, undefined> | Extract<D, Nil> | Omitted<R>, I | undefined, R>

/**
 * Accepts `undefined`, and puts a value in its place: the given one, or what the function gives. Later steps judge the
 * default like any other value. One that the schema's type cannot hold is a `SchemaError`.
 */
export function withDefault<const D>(given: D | ((scope: Scope) => D)): DefaultStep<D> {
  const fallback = copyOf(given)
  const scope = typeof fallback === 'function' ? scopeFor(fallback as () => D, 0) : undefined
  return (schema: Schema) => {
    const def = defOf(schema)
    const fitting = (value: unknown): unknown => (requireFit('withDefault', def, value), value)
    if (!scope) fitting(fallback)
    // Compiled code makes a context only for a function that takes one.
    const apply: FilterNode['apply'] = scope
      ? (value, ctx) => (value === undefined ? fitting((fallback as (scope: Scope) => D)(scope(ctx))) : value)
      : (value) => (value === undefined ? copyOf(fallback) : value)
    return append(
      schema,
      {
        op: 'filter',
        code: 'withDefault',
        params: {},
        args: [fallback],
        impure: scope !== undefined,
        seesNil: true,
        apply,
      },
      {
        undefinedAt: def.hidesAbsence ? def.steps.length : (def.undefinedAt ?? def.steps.length),
        nil: fallback === undefined ? def.nil : (def.nil & ~UNDEFINED) | (fallback === null ? NULL : 0),
      },
    )
  }
}

/** The step that `withInputDefault` makes. The default must be an input of the schema. */
export type InputDefaultStep<D> = <O, I, R>(
  schema: Schema<O, I, R> &
    NoInfer<[Mutable<D>] extends [I] ? unknown : Mistake<'the default is not an input of this schema', I>>,
) => Schema<O, I | undefined, R>

/** Accepts `undefined`, and decodes this input in its place: `{}` gives an object the defaults of its fields. */
export function withInputDefault<const D>(input: D): InputDefaultStep<D> {
  if (input === undefined || typeof input === 'function') {
    throw new SchemaError('withInputDefault needs an input, such as {}; a function belongs in withDefault')
  }
  const zero = { input: frozenCopyOf(copyOf(input)), when: UNDEFINED }
  return (schema: Schema) => {
    const def = defOf(schema)
    if (def.zero?.when)
      throw new SchemaError('withInputDefault: the schema already stands in for an absent input')
    return make({ ...def, zero })
  }
}
