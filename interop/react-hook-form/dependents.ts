import type { Schema } from '../../src/core/types.js'
import { defOf } from '../../src/define/schema.js'
import { affectedFields } from '../../src/run/affected-fields.js'
import { copyOf } from '../../src/core/copy.js'
import { contextOf } from '../../src/core/decoder.js'
import { equalValues } from '../../src/core/equality.js'
import { unlessUnknownField } from './names.js'

/** The part of what `useForm` gives that `refreshDependents` works with. */
export interface RefreshedForm {
  readonly control: {
    readonly _options: { readonly mode?: string | undefined }
    readonly _formState: { readonly isSubmitted: boolean }
  }
  subscribe(listener: {
    formState: { values: true }
    callback: (change: { values: object; name?: string | undefined }) => void
  }): () => void
  getFieldState(name: never): {
    readonly invalid: boolean
    readonly isDirty: boolean
    readonly isTouched: boolean
  }
  trigger(name: never): Promise<unknown>
}

/**
 * Whenever a field changes, validates those that depend on it again, if the user has come to them: they show an
 * error or have been visited, or the form was submitted. Gives the function that stops it, so it fits `useEffect`.
 */
export function refreshDependents(form: RefreshedForm, schema: Schema): () => void {
  const def = defOf(schema)
  function isShown(name: string): boolean {
    const { invalid, isDirty, isTouched } = form.getFieldState(name as never)
    const {
      _options: { mode = 'onSubmit' },
      _formState: { isSubmitted },
    } = form.control
    return invalid || isSubmitted || (mode !== 'onSubmit' && (isDirty || isTouched))
  }
  // Some versions report a validation as if it were a change. So each field is dealt with once for the same values.
  let last: { readonly values: object; readonly done: Set<string> } | undefined
  return form.subscribe({
    formState: { values: true },
    callback({ name, values }) {
      if (!last || !equalValues(last.values, values, contextOf()))
        last = { values: copyOf(values), done: new Set() }
      const { done } = last
      if (!name || done.has(name)) return
      done.add(name)
      const affected: string[] =
        unlessUnknownField(def, name, (keys) => affectedFields(schema, keys, values)) ?? []
      // One at a time, so that the resolver knows each for a change.
      for (const other of affected) if (other !== name && isShown(other)) void form.trigger(other as never)
    },
  })
}
