import type { Input } from '../../core/description.js'
import { getField } from '../../core/value-type.js'
import { isFile } from '../file.js'

/** A URLSearchParams or a FormData. */
export interface FormBody {
  getAll(name: string): unknown[]
}

/** What a form, a query or a path is read from: a URLSearchParams, a FormData, or an object of strings. */
export type FormInput = FormBody | Readonly<Record<string, string | readonly string[] | undefined>>

/** Gives every value of a name. */
export type Source = (name: string) => readonly unknown[]

export const isMultiValued = (form: unknown): form is FormBody =>
  typeof (form as Input | null | undefined)?.getAll === 'function'

/** A file input that was left empty sends a file without a name, which Go takes for empty text. */
const asGoSeesIt = (value: unknown): unknown => (isFile(value) && value.name === '' ? '' : value)

export const listOf = (value: unknown): unknown[] =>
  (Array.isArray(value) ? Object.values(value) : value === undefined ? [] : [value]).map(asGoSeesIt)

export const sourceOf =
  (form: Input): Source =>
  (name) =>
    listOf(isMultiValued(form) ? form.getAll(name) : getField(form, name))
