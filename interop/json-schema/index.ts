/**
 * JSON Schema from a schema: draft 2020-12, draft 7 and OpenAPI 3.0.
 *
 * @module tagpipe/json-schema
 */
export { type StandardJsonSchema, type StandardJsonSchemaOptions, withJsonSchema } from './standard.js'
export { toJsonSchema } from './to-json-schema.js'
export {
  type JsonSchema,
  type JsonSchemaOptions,
  type Target,
  type Unsupported,
  UnsupportedError,
} from './types.js'
