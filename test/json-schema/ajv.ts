import { Ajv } from 'ajv'
import { Ajv2020 } from 'ajv/dist/2020.js'
import type { JsonSchema, Target } from 'tagpipe/json-schema'

// `format` is an annotation, and the patterns beside it carry the verdict.
const options = { strict: false, validateFormats: false, ownProperties: true, code: { optimize: false } }
// `strictTuples` is off since it takes only tuples of one length, and Go's arrays may have any.
const strict = { ...options, strict: true, strictTuples: false, keywords: ['components'] }
const [modern, draft7, lenient] = [new Ajv2020(strict), new Ajv(strict), new Ajv(options)]

/** The fields of a Schema Object in OpenAPI 3.0.3 that say something about a value. */
const OPENAPI_FIELDS = new Set(
  `title multipleOf maximum exclusiveMaximum minimum exclusiveMinimum maxLength minLength pattern maxItems minItems
  uniqueItems maxProperties minProperties required enum type allOf oneOf anyOf not items properties
  additionalProperties description format default nullable $ref example deprecated x-comment`.split(/\s+/),
)

/** Checks the limits of OpenAPI 3.0, and writes its boolean exclusive bounds as draft 7 does, for ajv. */
function fromOpenApi(schema: JsonSchema): JsonSchema {
  const isValid =
    Object.keys(schema).every((keyword) => OPENAPI_FIELDS.has(keyword)) &&
    !Array.isArray(schema.type) &&
    !Array.isArray(schema.items) &&
    schema.type !== 'null' &&
    (schema.type !== 'array' || 'items' in schema) &&
    (!('nullable' in schema) || 'type' in schema) &&
    (!('$ref' in schema) || Object.keys(schema).length === 1)
  if (!isValid) throw new Error(`not OpenAPI 3.0: ${JSON.stringify(schema)}`)
  const result = { ...schema }
  for (const [flag, bound] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const) {
    if (!(flag in schema)) continue
    if (schema[flag] !== true) throw new Error(`${flag} must be a boolean in OpenAPI 3.0`)
    result[flag] = schema[bound]
  }
  for (const keyword of ['not', 'items', 'additionalProperties']) {
    if (typeof schema[keyword] === 'object') result[keyword] = fromOpenApi(schema[keyword] as JsonSchema)
  }
  for (const keyword of ['allOf', 'anyOf']) {
    if (keyword in schema) result[keyword] = (schema[keyword] as JsonSchema[]).map(fromOpenApi)
  }
  return schema.properties ? { ...result, properties: eachFromOpenApi(schema.properties) } : result
}

const eachFromOpenApi = (schemas: unknown): JsonSchema =>
  Object.fromEntries(Object.entries(schemas as object).map(([key, schema]) => [key, fromOpenApi(schema)]))

/** ajv's verdict. Compiling also checks the schema against its draft's meta-schema, and in strict mode. */
export function validatorOf(
  schema: JsonSchema,
  target: Target = 'draft-2020-12',
): (value: unknown) => boolean {
  if (target !== 'openapi-3.0') return (target === 'draft-07' ? draft7 : modern).compile(schema)
  const { components, ...root } = schema as { components?: { schemas: JsonSchema } }
  return lenient.compile({
    ...fromOpenApi(root),
    components: { schemas: eachFromOpenApi(components?.schemas ?? {}) },
  })
}

export const TARGETS: readonly Target[] = ['draft-2020-12', 'draft-07', 'openapi-3.0', 'openapi-3.1']
