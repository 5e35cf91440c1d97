import type { Input, ObjectDef } from '../core/description.js'
import { defOf, make } from '../define/schema.js'
import type { Schema } from '../core/types.js'
import { getField } from '../core/value-type.js'
import type { Fields, OuterReads, OutputOfFields } from '../schemas/object-types.js'
import { type FormText, textReader } from './form-text.js'
import { fillEmbedded, goObject, type GoObjectOptions } from './object.js'

/** How gin fills one field from a form, a query or a path. */
export interface FormBinding extends FormText {
  /** The name in the form, where that is not the field's key. */
  readonly name?: string
  /** The option `default=`, for a value that is absent or empty. */
  readonly default?: string
  /** The field is a slice, or an array of this length, and takes every value of its name. */
  readonly list?: true | number
  /** The tag `collection_format`, as the character that splits each value. */
  readonly separator?: string
  /** The field is a struct, whose own fields are in the same form: `always`, or when one of these names is. */
  readonly nested?: 'always' | readonly string[]
}

/** What `goForm` decodes. */
export type FormInput =
  { getAll(name: string): unknown[] } | Readonly<Record<string, string | readonly string[] | undefined>>

const isMultiValued = (form: object): form is { getAll(name: string): unknown[] } =>
  typeof (form as Input).getAll === 'function'

function valuesOf(form: Input, name: string): readonly unknown[] {
  if (isMultiValued(form)) return form.getAll(name)
  const value = getField(form, name)
  return Array.isArray(value) ? Object.values(value) : value === undefined ? [] : [value]
}

function binder(key: string, binding: FormBinding): (form: Input) => unknown {
  const { name = key, default: fallback, list, separator, nested } = binding
  const read = textReader(binding)
  const split = (value: unknown): unknown[] =>
    separator && typeof value === 'string' ? value.split(separator) : [value]
  return (form) => {
    const values = valuesOf(form, name)
    if (values.length === 0 && fallback === undefined) {
      return nested === 'always' || nested?.some((inner) => valuesOf(form, inner).length > 0)
        ? form
        : undefined
    }
    if (list === undefined)
      return read(values.length === 0 || values[0] === '' ? (fallback ?? '') : values[0])
    const items = (values.length > 0 ? values : separator ? [fallback] : fallback!.split(',')).flatMap(split)
    // An array of another length is refused, and text is not an array.
    return list === true || items.length === list ? items.map(read) : ''
  }
}

/**
 * An object read as gin binds a form, a query or a path: from a URLSearchParams, a FormData, or an object of
 * strings. `bindings` say how each field's text is read; `fields` then decode it as they would JSON.
 */
export function goForm<F extends Fields, const Hidden extends keyof F & string = never>(
  fields: F,
  bindings: { readonly [K in keyof NoInfer<F>]?: FormBinding },
  options: Omit<GoObjectOptions<Hidden>, 'strict'> = {},
): Schema<OutputOfFields<Omit<F, Hidden>>, FormInput, OuterReads<F>> {
  const binders = Object.entries(bindings as Record<string, FormBinding>).map(
    ([key, binding]) => [key, binder(key, binding)] as const,
  )
  const preparer =
    (def: ObjectDef) =>
    (form: Input): Input => {
      const bound = Object.create(null) as Record<string, unknown>
      for (const [key, bind] of binders) bound[key] = bind(form)
      if (def.embedded) fillEmbedded(bound, def)
      return bound
    }
  const def = defOf(goObject(fields, options)) as ObjectDef
  return make({ ...def, preparer, meta: { bindings } } as ObjectDef)
}
