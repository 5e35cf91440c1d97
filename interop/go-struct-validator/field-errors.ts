import type { Issue, Schema } from '../../src/index.js'
import { locate, structOf } from '../go/locate.js'

/** Go's `FieldError`. */
export interface FieldError {
  /** The field's label, or else its Go name. Empty for an issue with the input as a whole. */
  readonly field: string
  readonly message: string
}

/** The issues of a `struct` as Go's `ValidationResult.FieldErrors`. */
export function fieldErrors(schema: Schema): (issues: readonly Issue[]) => FieldError[] {
  const struct = structOf('fieldErrors', schema)
  return (issues) =>
    issues.map((issue) => ({
      field: issue.label ?? locate(struct, issue).segments.at(-1)?.goName ?? '',
      message: issue.message,
    }))
}
