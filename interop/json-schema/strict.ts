import { both, isSchema, NOTHING } from './keywords.js'
import type { JsonSchema } from './types.js'

// ajv's strict mode wants a `type` in sight of each keyword that needs one, and `properties` beside `required`.
// This adds them, and changes no verdict.

const KEYWORDS_BY_TYPE = Object.entries({
  string: ['minLength', 'maxLength', 'pattern'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  array: ['items', 'prefixItems', 'minItems', 'maxItems', 'uniqueItems'],
  object: [
    'properties',
    'required',
    'additionalProperties',
    'propertyNames',
    'minProperties',
    'maxProperties',
    'dependentRequired',
  ],
})

type Types = readonly string[]
type Resolve = (pointer: string) => JsonSchema | undefined

const typesIn = ({ type }: JsonSchema): Types | undefined =>
  type === undefined ? type : [type as string | Types].flat()

const covers = (types: Types, type: string): boolean =>
  types.includes(type) || (type === 'number' && types.includes('integer'))

const common = (own: Types, outer: Types): Types =>
  own.flatMap((type) => {
    if (outer.includes(type) || (type === 'integer' && outer.includes('number'))) return [type]
    return covers(outer, type) ? ['integer'] : []
  })

const typed = (schema: JsonSchema, types: Types): JsonSchema =>
  Object.assign({ type: {} }, schema, { type: types.length === 1 ? types[0] : types })

/** The keywords that judge values of one type, and the others. */
function split(schema: JsonSchema, names: readonly string[]): [JsonSchema, JsonSchema] {
  const part = (isOwn: boolean): JsonSchema =>
    Object.fromEntries(Object.entries(schema).filter(([keyword]) => names.includes(keyword) === isOwn))
  return [part(true), part(false)]
}

/** Moves keywords that lack their type to where it is, or drops them where no value can have it. */
function placed(schema: JsonSchema, types: Types | undefined): JsonSchema {
  return KEYWORDS_BY_TYPE.reduce((current, [type, names]) => {
    const takesFormat = type === 'string' && !(types && covers(types, 'number'))
    const [own, others] = split(current, takesFormat ? [...names, 'format'] : names)
    if (Object.keys(own).length === 0 || (types && covers(types, type))) return current
    if (types) return others
    const options = current.anyOf as JsonSchema[] | undefined
    if (!options?.every(typesIn)) return both(others, { anyOf: [{ type, ...own }, { not: { type } }] })
    return {
      ...others,
      anyOf: options.map((option) => (covers(typesIn(option)!, type) ? both(option, own) : option)),
    }
  }, schema)
}

/** A list of types may add only null to one. */
function withOneType(schema: JsonSchema): JsonSchema {
  const types = typesIn(schema) ?? []
  if (types.filter((type) => type !== 'null').length < 2) return schema
  return both(split(schema, ['type'])[1], { anyOf: types.map((type) => ({ type })) })
}

const needsType = (schema: JsonSchema): boolean =>
  'format' in schema || KEYWORDS_BY_TYPE.some(([, names]) => names.some((name) => name in schema))

const propertyOf = ({ properties }: JsonSchema, key: string): unknown =>
  isSchema(properties) && Object.hasOwn(properties, key) ? properties[key] : undefined

/** A schema of draft 2020-12 that ajv's strict mode takes. `resolve` gives the target of a `$ref`. */
export function strictly(root: JsonSchema, resolve: Resolve): JsonSchema {
  const withParts = (schema: JsonSchema): JsonSchema[] => [
    schema,
    ...((schema.allOf ?? []) as JsonSchema[]).flatMap(withParts),
    ...[resolve(schema.$ref as string)].filter(isSchema),
  ]

  /** `inSight`: the types that ajv knows here. `sure`: schemas that the value must meet anyway. */
  function visit(source: JsonSchema, inSight: Types | undefined, sure: readonly JsonSchema[]): JsonSchema {
    const given = withOneType(source)
    const holding = [...sure, ...withParts(given)]
    const borrowed =
      !inSight && needsType(given) ? holding.map(withOneType).map(typesIn).find(Boolean) : undefined
    const stated = typesIn(given) ?? borrowed
    const own = stated && inSight ? common(stated, inSight) : stated
    if (own?.length === 0) return NOTHING
    const types = own ?? inSight
    const schema = { ...placed(own ? typed(given, own) : given, types) }

    const inside = (part: unknown, pick: (holder: JsonSchema) => unknown): unknown =>
      isSchema(part) ? visit(part, undefined, holding.map(pick).filter(isSchema)) : part
    for (const [keyword, value] of Object.entries(schema)) {
      if (['not', 'if', 'then'].includes(keyword))
        schema[keyword] = visit(value as JsonSchema, types, holding)
      else if (keyword === 'allOf' || keyword === 'anyOf')
        schema[keyword] = (value as JsonSchema[]).map((part) => visit(part, types, holding))
      else if (keyword === 'propertyNames') schema[keyword] = visit(value as JsonSchema, ['string'], [])
      else if (keyword === 'items')
        schema.items = inside(value, ({ items, prefixItems }) => !prefixItems && items)
      else if (keyword === 'additionalProperties')
        schema[keyword] = inside(value, (holder) => !holder.properties && holder[keyword])
      else if (keyword === 'prefixItems')
        schema[keyword] = (value as unknown[]).map((part, i) =>
          inside(part, ({ prefixItems }) => (prefixItems as unknown[] | undefined)?.[i]),
        )
    }
    const keys = new Set([...Object.keys(schema.properties ?? {}), ...((schema.required ?? []) as string[])])
    const describe = (key: string): unknown =>
      inside(propertyOf(schema, key), (holder) => propertyOf(holder, key)) ??
      schema.additionalProperties ??
      {}
    if (keys.size > 0) schema.properties = Object.fromEntries([...keys].map((key) => [key, describe(key)]))
    return schema
  }

  return visit(root, undefined, [])
}
