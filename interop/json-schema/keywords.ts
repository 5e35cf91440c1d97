import type { JsonSchema } from './types.js'

// Joining and widening schemas of draft 2020-12, so that they read as if written by hand.

export const NOTHING: JsonSchema = { not: {} }

export const isSchema = (value: unknown): value is JsonSchema => typeof value === 'object' && value !== null

const ANNOTATIONS = ['title', 'description', 'default', 'examples', 'deprecated', 'readOnly', 'writeOnly']
const LOWER_BOUNDS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties']
const UPPER_BOUNDS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties']

/** Keywords whose meaning depends on one another, and which so cannot come from two schemas. */
const FAMILIES = [
  ['properties', 'additionalProperties'],
  ['prefixItems', 'items'],
  ['if', 'then'],
]

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b)

/** One value for a keyword that both schemas have, if there is one. */
function joinedValue(keyword: string, a: unknown, b: unknown): unknown {
  if (LOWER_BOUNDS.includes(keyword)) return Math.max(a as number, b as number)
  if (UPPER_BOUNDS.includes(keyword)) return Math.min(a as number, b as number)
  if (keyword === 'required' || keyword === 'allOf') return [...new Set([a, b].flat())]
  if (keyword !== 'dependentRequired') return ANNOTATIONS.includes(keyword) || isSame(a, b) ? a : undefined
  const joined = new Map(Object.entries(a as JsonSchema))
  for (const [key, names] of Object.entries(b as JsonSchema)) {
    joined.set(key, [...new Set([joined.get(key) ?? [], names].flat())])
  }
  return Object.fromEntries(joined)
}

/** Of an inclusive and an exclusive bound, only the tighter stays. */
function tightened(schema: JsonSchema): JsonSchema {
  const result = { ...schema }
  for (const [inclusive, exclusive, sign] of [
    ['minimum', 'exclusiveMinimum', 1],
    ['maximum', 'exclusiveMaximum', -1],
  ] as const) {
    const difference = sign * ((schema[exclusive] as number) - (schema[inclusive] as number))
    if (!Number.isNaN(difference)) delete result[difference >= 0 ? inclusive : exclusive]
  }
  return result
}

/** A schema that demands what both do. */
export function both(a: JsonSchema, b: JsonSchema): JsonSchema {
  const uses = (schema: JsonSchema, family: readonly string[]): boolean =>
    family.some((keyword) => keyword in schema)
  const joined = Object.entries(b).map(
    ([keyword, value]) => [keyword, keyword in a ? joinedValue(keyword, a[keyword], value) : value] as const,
  )
  const clashes =
    joined.some(([, value]) => value === undefined) ||
    FAMILIES.some((family) => uses(a, family) && uses(b, family))
  return clashes ? both(a, { allOf: [b] }) : tightened({ ...a, ...Object.fromEntries(joined) })
}

const listOf = ({ enum: values, ...schema }: JsonSchema): unknown[] | undefined =>
  'const' in schema ? [schema.const] : (values as unknown[] | undefined)

const APPLICATORS = ['$ref', 'allOf', 'anyOf', 'oneOf', 'not', 'if']

/** Whether a schema plainly refuses null. No definition accepts it. */
function refusesNull(schema: JsonSchema): boolean {
  const { type, anyOf, $ref } = schema
  if ($ref !== undefined || (type !== undefined && ![type].flat().includes('null'))) return true
  return listOf(schema)?.includes(null) === false || (Array.isArray(anyOf) && anyOf.every(refusesNull))
}

/** Whether only `type` and one list of values can refuse null. */
const isPlain = (schema: JsonSchema): boolean =>
  !APPLICATORS.some((keyword) => keyword in schema) && !('const' in schema && 'enum' in schema)

const ignoresNull = (schema: JsonSchema): boolean =>
  !['type', 'const', 'enum', ...APPLICATORS].some((keyword) => keyword in schema)

export const withoutNull = (schema: JsonSchema): JsonSchema =>
  refusesNull(schema) || isSame(schema, NOTHING) ? schema : both(schema, { not: { type: 'null' } })

export function withNull(schema: JsonSchema): JsonSchema {
  if (isSame(schema, NOTHING)) return { type: 'null' }
  const { anyOf, ...beside } = schema
  if (Array.isArray(anyOf) && 'type' in beside && isPlain(beside)) {
    return { ...withNull(beside), anyOf: anyOf.some(ignoresNull) ? anyOf : [...anyOf, { type: 'null' }] }
  }
  if (!isPlain(schema)) {
    const entries = Object.entries(schema)
    const part = (isAnnotation: boolean): JsonSchema =>
      Object.fromEntries(entries.filter(([keyword]) => ANNOTATIONS.includes(keyword) === isAnnotation))
    const options = Object.keys(part(false)).join() === 'anyOf' ? (schema.anyOf as unknown[]) : [part(false)]
    return { ...part(true), anyOf: [...options, { type: 'null' }] }
  }
  const values = listOf(schema)
  const widened: JsonSchema = {
    ...schema,
    ...(schema.type !== undefined && { type: [...new Set([schema.type, 'null'].flat())] }),
    ...(values && { enum: [...new Set([...values, null])] }),
  }
  delete widened.const
  return widened
}
