import { isErrorOf, markError } from './across-copies.js'

/** A mistake in a schema's definition or in the options of a decode. Data never causes one. */
export class SchemaError extends Error {
  override name = 'SchemaError'

  constructor(message?: string, options?: { cause?: unknown }) {
    super(message, options)
    markError(this, 'SchemaError')
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return isErrorOf(this, SchemaError, 'SchemaError', value)
  }
}
