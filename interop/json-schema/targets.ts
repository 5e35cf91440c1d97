import { both } from './keywords.js'
import type { JsonSchema, Target } from './types.js'

const HOLD_ONE = ['not', 'if', 'then', 'else', 'items', 'additionalProperties', 'propertyNames']
const HOLD_LIST = ['allOf', 'anyOf', 'oneOf', 'prefixItems']

/** Changes a schema of draft 2020-12 after changing the schemas inside it. */
export function rewrite(schema: JsonSchema, change: (schema: JsonSchema) => JsonSchema): JsonSchema {
  const inner = (part: unknown): unknown =>
    typeof part === 'object' ? rewrite(part as JsonSchema, change) : part
  const entries = Object.entries(schema).map(([keyword, value]) => {
    if (HOLD_ONE.includes(keyword)) return [keyword, inner(value)]
    if (HOLD_LIST.includes(keyword)) return [keyword, (value as unknown[]).map(inner)]
    if (keyword !== 'properties') return [keyword, structuredClone(value)]
    return [
      keyword,
      Object.fromEntries(Object.entries(value as JsonSchema).map(([key, part]) => [key, inner(part)])),
    ]
  })
  return change(Object.fromEntries(entries) as JsonSchema)
}

/** Before draft 2019-09, whatever stands beside `$ref` is ignored. */
const refAlone = ({ $ref, ...rest }: JsonSchema): JsonSchema =>
  $ref === undefined ? rest : Object.keys(rest).length === 0 ? { $ref } : both(rest, { allOf: [{ $ref }] })

const toDraft7 = ({ prefixItems, dependentRequired, ...rest }: JsonSchema): JsonSchema =>
  refAlone({
    ...rest,
    ...(prefixItems !== undefined && { items: prefixItems }),
    ...(prefixItems !== undefined && 'items' in rest && { additionalItems: rest.items }),
    ...(dependentRequired !== undefined && { dependencies: dependentRequired }),
  })

/** OpenAPI 3.0.3 has no type null: `nullable` adds null to the type beside it, and an untyped schema allows it. */
function openApiType(type: unknown): JsonSchema {
  const names = [type].flat()
  const others = names.filter((name) => name !== 'null')
  if (others.length === 0) return { enum: [null] }
  const options = others.map((name) => ({
    type: name,
    ...(others.length < names.length && { nullable: true }),
  }))
  return options.length === 1 ? options[0]! : { anyOf: options }
}

function toOpenApi(schema: JsonSchema): JsonSchema {
  const {
    type,
    const: constant,
    if: condition,
    then,
    dependentRequired,
    exclusiveMinimum,
    exclusiveMaximum,
    examples,
    $comment,
    ...rest
  } = schema
  const typed = type === undefined ? {} : openApiType(type)
  const parts: JsonSchema[] = [
    rest,
    ...(constant === undefined ? [] : [{ enum: [constant] }]),
    ...(condition === undefined ? [] : [{ anyOf: [{ not: condition }, then] }]),
    ...Object.entries((dependentRequired ?? {}) as JsonSchema).map(([key, required]) => ({
      anyOf: [{ not: { required: [key] } }, { required }],
    })),
  ]
  return refAlone({
    ...parts.reduce(both, typed),
    ...(Array.isArray(examples) && examples.length > 0 && { example: examples[0] }),
    ...($comment !== undefined && { 'x-comment': $comment }),
    ...(typed.type === 'array' && rest.items === undefined && { items: {} }),
    ...(exclusiveMinimum !== undefined && { minimum: exclusiveMinimum, exclusiveMinimum: true }),
    ...(exclusiveMaximum !== undefined && { maximum: exclusiveMaximum, exclusiveMaximum: true }),
  })
}

interface Dialect {
  readonly header: JsonSchema
  readonly convert: (schema: JsonSchema) => JsonSchema
  /** The keys under which definitions stand. */
  readonly home: readonly string[]
}

export const DIALECTS: Readonly<Record<Target, Dialect>> = {
  'draft-2020-12': {
    header: { $schema: 'https://json-schema.org/draft/2020-12/schema' },
    convert: (schema) => schema,
    home: ['$defs'],
  },
  'draft-07': {
    header: { $schema: 'http://json-schema.org/draft-07/schema#' },
    convert: toDraft7,
    home: ['definitions'],
  },
  'openapi-3.0': { header: {}, convert: toOpenApi, home: ['components', 'schemas'] },
  'openapi-3.1': { header: {}, convert: (schema) => schema, home: ['components', 'schemas'] },
}
