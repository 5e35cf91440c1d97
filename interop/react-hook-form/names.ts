import type { Def } from '../../src/core/description.js'
import { SchemaError } from '../../src/core/schema-error.js'
import { keysIn } from '../../src/run/field-paths.js'

/** A form may have controls of which its schema knows nothing. Nothing depends on those. */
export function unlessUnknownField<T>(
  def: Def,
  name: string,
  use: (keys: readonly string[]) => T,
): T | undefined {
  let keys: readonly string[]
  try {
    keys = keysIn('tagpipe/react-hook-form', def, name)
  } catch (error) {
    if (error instanceof SchemaError) return undefined
    throw error
  }
  return use(keys)
}
