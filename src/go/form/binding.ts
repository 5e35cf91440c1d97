import { isFile } from '../file.js'
import { type AnyBinder, type FormText, type Readable, textReader, UNREADABLE } from './text.js'

/** How a binder fills one field from a form, a query or a path. */
export interface FormBinding extends FormText {
  /** The name in the form, where that is not the field's key. */
  readonly name?: string
  /** The option `default=`, for a value that is absent, or from gin 1.11 on empty. */
  readonly default?: string
  /** The field is a slice, or an array of this length, and takes every value of its name. */
  readonly list?: true | number
  /** The tag `collection_format`, as the character that splits each value. */
  readonly separator?: string
  /** Makes one text of the items, for a service that reads only the first value of a name. */
  readonly join?: (items: readonly unknown[]) => [string]
  /** The field is a struct, whose own fields are in the same form: `always`, or when one of these names is. */
  readonly nested?: 'always' | readonly string[]
}

/** Turns the values of a field's name into what the field would hold in JSON; `undefined` if they leave it alone. */
export function fieldReader(
  binding: Readable<FormBinding>,
  binder: AnyBinder,
): (values: readonly unknown[]) => unknown {
  const { as, default: fallback, list, separator, ginMinor = 12 } = binding
  const read = textReader(binding, binder)
  const split = (value: unknown): unknown[] =>
    separator && typeof value === 'string' ? value.split(separator) : [value]
  return (given) => {
    // Go keeps files apart from text, and looks at them first. echo does so only for a field that takes files.
    const files = given.filter(isFile)
    if (files.length > 0 && as !== 'file' && binder === 'gin') return UNREADABLE
    const values = as === 'file' && files.length > 0 ? files : given.filter((value) => !isFile(value))
    if (values.length === 0 && fallback === undefined) return undefined
    if (list === undefined)
      return read(values.length === 0 || (values[0] === '' && ginMinor > 10) ? (fallback ?? '') : values[0])
    const items = (
      values.length > 0 ? values : separator || ginMinor < 11 ? [fallback] : fallback!.split(',')
    ).flatMap(split)
    // An array of another length is refused, and text is not an array.
    return list === true || items.length === list ? items.map(read) : ''
  }
}
