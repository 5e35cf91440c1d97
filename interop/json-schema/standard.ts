import { defOf } from '../../src/define/schema.js'
import type { Schema } from '../../src/core/types.js'
import { documentOf } from './to-json-schema.js'
import type { JsonSchema, JsonSchemaOptions, Target } from './types.js'

/** What a framework passes to Standard JSON Schema. `libraryOptions` are those of `toJsonSchema`. */
export interface StandardJsonSchemaOptions {
  readonly target: string
  readonly libraryOptions?: Record<string, unknown> | undefined
}

/** What Standard JSON Schema v1 adds to a Standard Schema. */
export interface StandardJsonSchema {
  readonly '~standard': {
    readonly jsonSchema: Readonly<
      Record<'input' | 'output', (options: StandardJsonSchemaOptions) => JsonSchema>
    >
  }
}

/**
 * The same schema, which is also a Standard JSON Schema. By default that is the nearest readable one, which names what
 * it leaves out. `options` serve frameworks that pass none. Apply it last: a further step gives a plain schema again.
 * The root is never a `$ref`, and every field is listed, since the `ai` package forbids unlisted keys.
 */
export function withJsonSchema<S extends Schema>(
  schema: S,
  options: Omit<JsonSchemaOptions, 'side' | 'target'> = {},
): S & StandardJsonSchema {
  // Throws now for something that is not a schema.
  defOf(schema)
  const converter =
    (side: 'input' | 'output') =>
    ({ target, libraryOptions }: StandardJsonSchemaOptions): JsonSchema => {
      const given: JsonSchemaOptions = { ...options, ...libraryOptions, target: target as Target, side }
      const { unsupported = 'nearest', style = unsupported === 'nearest' ? 'readable' : 'exact' } = given
      return documentOf(schema, { ...given, unsupported, style }, true)
    }
  const jsonSchema = { input: converter('input'), output: converter('output') }
  return Object.freeze({ ...schema, '~standard': { ...schema['~standard'], jsonSchema } })
}
