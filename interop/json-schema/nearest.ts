import type { Def, Keywords, ReaderDef } from '../../src/core/description.js'
import type { RuleNode } from '../../src/core/nodes.js'
import type { Gap } from './formula.js'
import { isSchema } from './keywords.js'
import { type JsonSchema, pathText } from './types.js'

// What `unsupported: 'nearest'` writes where nothing exact can stand: a hint in the gap's place, and a comment.

/** The JSON Schema formats of rules whose verdict no keywords give. */
const FORMATS: Readonly<Record<string, string>> = {
  email: 'email',
  url: 'uri',
  httpUrl: 'uri',
  httpsUrl: 'uri',
  origin: 'uri',
  urn: 'uri',
  dataUri: 'uri',
  uri: 'uri-reference',
  uuid: 'uuid',
  hostname: 'hostname',
  fqdn: 'hostname',
  ipv4: 'ipv4',
  ipv6: 'ipv6',
}

export function formatHint({ code, keywords }: RuleNode): Keywords | undefined {
  const format = keywords?.format ?? (Object.hasOwn(FORMATS, code) ? FORMATS[code] : undefined)
  return format === undefined ? undefined : { format }
}

/** How JSON usually holds a type that it lacks, or how a reader's text is usually written. */
export function typeHint(def: Def): Keywords | undefined {
  const { kind, fault, reads } = def as Def & Partial<ReaderDef>
  if (kind === 'goRequest') return { type: 'object' }
  if (kind === 'date') return { type: 'string', format: 'date-time' }
  if (reads === 'date')
    return fault.params.format === 'YYYY-MM-DD' ? { format: dateFormatOf(def) } : undefined
  if (kind === 'bigint' || reads === 'bigint') return { type: 'integer' }
  const isFile =
    kind === 'file' ||
    kind === 'goFile' ||
    (kind === 'instanceOf' && ['File', 'Blob'].includes(fault.params.name as string))
  return isFile ? { type: 'string', format: 'binary' } : undefined
}

/** The default format and the calendar format `YYYY-MM-DD` have one fault, but only the first reads a time. */
const dateFormatOf = (def: Def): string =>
  (def as ReaderDef).read('2000-01-01T00:00:00Z') ? 'date-time' : 'date'

/** The schema with a change to its part under `key`, if it has just one such part. */
function changedAt(
  schema: JsonSchema,
  key: string | number,
  change: (part: JsonSchema) => JsonSchema,
): JsonSchema | undefined {
  const { properties, prefixItems } = schema as { properties?: JsonSchema; prefixItems?: JsonSchema[] }
  if (typeof key === 'number') {
    return prefixItems?.[key] && { ...schema, prefixItems: prefixItems.with(key, change(prefixItems[key])) }
  }
  if (properties && Object.hasOwn(properties, key)) {
    return { ...schema, properties: { ...properties, [key]: change(properties[key] as JsonSchema) } }
  }
  const holder =
    key === '*' ? ['items', 'additionalProperties'].find((name) => isSchema(schema[name])) : undefined
  return holder === undefined ? undefined : { ...schema, [holder]: change(schema[holder] as JsonSchema) }
}

function withComment(schema: JsonSchema, path: Gap['path'], text: string): JsonSchema {
  const below =
    path.length > 0 && changedAt(schema, path[0]!, (part) => withComment(part, path.slice(1), text))
  if (below) return below
  const line = `Left out: ${text}${path.length > 0 ? ` at ${pathText(path)}` : ''}.`
  return { ...schema, $comment: schema.$comment ? `${String(schema.$comment)} ${line}` : line }
}

/** Names each gap as near to its place as the schema has a part. `depth` keys of each path lead to the schema. */
export const commented = (schema: JsonSchema, gaps: readonly Gap[], depth: number): JsonSchema =>
  gaps.reduce(
    (result, { name, path, reason, demand }) =>
      withComment(result, path.slice(depth), `${name} (${demand ?? reason})`),
    schema,
  )
