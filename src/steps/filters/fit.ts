import type { Def, LeafDef, ReaderDef } from '../../core/description.js'
import { SchemaError } from '../../core/schema-error.js'
import { show } from '../../core/show.js'
import { getField, isDictionary, typeOfValue } from '../../core/value-type.js'

/** The values inside a container, each with its schema. */
function contentsOf(
  { kind, children, keys, rest }: Def,
  value: object,
): (readonly [Def | undefined, unknown])[] {
  if (kind === 'object') return keys!.map((key, i) => [children[i], getField(value as never, key)])
  if (kind === 'tuple' || kind === 'restTuple')
    return (value as unknown[]).map((item, i) => [children[i] ?? rest, item])
  if (!['array', 'set', 'map', 'record'].includes(kind)) return []
  const items = isDictionary(value) ? Object.values(value) : [...(value as Set<unknown>).values()]
  return items.map((item) => [children.at(-1), item])
}

/** Whether the base could have given this value, as far as its description shows. Rules and nil are not judged. */
function fits(def: Def | undefined, value: unknown): boolean {
  if (!def || def.converted || value == null) return true
  if (['union', 'variant', 'fallback'].includes(def.kind))
    return def.children.some((option) => fits(option, value))
  const type = typeOfValue(value)
  // A reader of 64-bit integers gives either.
  if (type === 'bigint' && (def as ReaderDef).reads === 'number' && def.kind.startsWith('go')) return true
  if (def.output !== 'unknown' && type !== (def.output === 'object' ? 'record' : def.output)) return false
  if ((def as ReaderDef).reads && (type === 'number' || type === 'date'))
    return Number.isFinite(Number(value))
  // A filter may have left the literals behind.
  const isTidied = type === 'string' && def.steps.some(({ op }) => op !== 'rule')
  if ('accepts' in def) return isTidied || (def as LeafDef).accepts(value)
  // In a case of `byType` that the base never gives, the children describe nothing.
  const isOtherType = type !== ({ object: 'record', tuple: 'array' }[def.kind] ?? def.kind)
  return isOtherType || contentsOf(def, value).every(([part, item]) => fits(part, item))
}

/** Refuses a stand-in for a schema's output, such as a default, that is not of its type. */
export function requireFit(code: string, def: Def, value: unknown): void {
  if (fits(def, value)) return
  const shown = typeof value === 'object' ? 'the value, or a part of it,' : show(value)
  throw new SchemaError(
    `${code}: ${shown} is not of type ${['int', 'literal'].includes(def.kind) || def.output === 'unknown' ? def.kind : def.output}`,
  )
}
