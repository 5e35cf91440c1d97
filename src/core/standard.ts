import type { Issue } from './types.js'

/** The result of a Standard Schema validation. */
export type StandardResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] }

/** Standard Schema v1, which frameworks read in place of a library's own API. */
export interface StandardProps<out Input, out Output> {
  readonly version: 1
  readonly vendor: 'tagpipe'
  /** `libraryOptions` are the options of `decode`. Gives a promise only for a schema with an async step. */
  readonly validate: (
    value: unknown,
    options?: { readonly libraryOptions?: Record<string, unknown> | undefined },
  ) => StandardResult<Output> | Promise<StandardResult<Output>>
  readonly types?: { readonly input: Input; readonly output: Output } | undefined
}
