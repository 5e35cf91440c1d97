import type { Option } from 'fp-ts/lib/Option.js'
import { type AnyStep, defOf, make } from '../define/schema.js'
import type { InputOf, Nil, ReadsOf, Schema, TypeOf } from '../core/types.js'
import { isObject } from '../core/value-type.js'
import { afterOmit, conversion } from '../steps/filters/convert.js'
import { isOutputOf } from '../run/encode.js'
import { nullish } from '../schemas/optional.js'
import { union } from '../schemas/union.js'

const fromNullable = (value: unknown): Option<unknown> =>
  value == null ? { _tag: 'None' } : { _tag: 'Some', value }

const toNullable = (value: unknown): unknown => (value as { value?: unknown } | Nil)?.value ?? null

/**
 * An fp-ts `Option`: `None` for `undefined` and `null`, and otherwise `Some` of what `schema` gives. Put rules on
 * `schema`. Other fields' rules see the bare value, and `encode` writes `None` as `null`. A later
 * `withDefault(some(x))` applies to `undefined` only.
 */
export function option<S extends Schema>(
  schema: S,
): Schema<Option<NonNullable<TypeOf<S>>>, InputOf<S> | Nil, ReadsOf<S>> {
  const inner = defOf(schema)
  const wrap: AnyStep = conversion({
    code: 'option',
    apply: fromNullable,
    back: toNullable,
    is: (value) =>
      isObject(value) &&
      (value._tag === 'None' ||
        (value._tag === 'Some' && value.value != null && isOutputOf(inner, value.value))),
  })
  // `omitEmpty` would skip the wrapping too, unless its steps end inside another schema.
  const wrapped = wrap(afterOmit(inner) ? union(nullish(schema)) : nullish(schema))
  return make({ ...defOf(wrapped), view: toNullable })
}
