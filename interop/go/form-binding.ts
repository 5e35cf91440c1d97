import type { FormBinding } from '../../src/go/index.js'
import { SchemaError } from '../../src/index.js'
import { layoutOf, type Slot } from './layout.js'
import { type GoType, isExported, pointee, type StructModel } from './model.js'

const SEPARATORS: Readonly<Record<string, string>> = { multi: '', csv: ',', ssv: ' ', tsv: '\t', pipes: '|' }

function textKind(type: GoType): FormBinding['as'] {
  switch (type.kind) {
    case 'int':
      return type.isDuration ? 'duration' : type.integer.startsWith('int') ? 'int' : 'uint'
    case 'float32':
    case 'float64':
      return 'float'
    case 'bool':
    case 'time':
      return type.kind
    case 'struct':
    case 'map':
      return 'json'
    case 'string':
    case 'jsonNumber':
    case 'custom':
      return 'text'
    default:
      return 'none'
  }
}

const isBound = ({ field }: Slot, keyTag: string): boolean =>
  field.tag.get(keyTag) !== '-' && (isExported(field.name) || field.embedded)

const nameOf = ({ field }: Slot, keyTag: string): string => field.tag.get(keyTag)?.split(',')[0] || field.name

const defaultOf = ({ options }: Slot): string | undefined =>
  options.findLast((option) => option.split('=')[0] === 'default')?.slice('default='.length)

/** The names that make gin allocate a pointer to this struct. A default inside always does. */
function namesInside(
  struct: StructModel,
  keyTag: string,
  outer: readonly StructModel[] = [],
): 'always' | string[] {
  if (outer.some(({ fields }) => fields === struct.fields))
    throw new SchemaError('gin cannot bind a struct that holds itself')
  const names = layoutOf(struct, keyTag)
    .slots.filter((slot) => isBound(slot, keyTag))
    .map((slot) => {
      const type = pointee(slot.field.type())
      const inner = type.kind === 'struct' ? type.model() : undefined
      const below = inner ? namesInside(inner, keyTag, [...outer, struct]) : []
      return defaultOf(slot) !== undefined || below === 'always' ? 'always' : [nameOf(slot, keyTag), ...below]
    })
  return names.includes('always') ? 'always' : names.flat()
}

/** How gin fills a field, or `undefined` when it never does. */
export function bindingOf(slot: Slot, keyTag: string): FormBinding | undefined {
  if (!isBound(slot, keyTag)) return undefined
  const { tag } = slot.field
  const declared = slot.field.type()
  const type = pointee(declared)
  const isList = type.kind === 'slice' || type.kind === 'array'
  const format = tag.get('collection_format') || 'multi'
  if (isList && !Object.hasOwn(SEPARATORS, format)) {
    throw new SchemaError(
      `collection_format must be multi, csv, ssv, tsv or pipes, not ${JSON.stringify(format)}`,
    )
  }
  // gin trims a value before it follows an item's pointer, and so before it sees that this is a string.
  const isTrimmed = isList && type.elem.kind === 'pointer' && pointee(type.elem).kind === 'string'
  const as = isTrimmed ? 'trimmed' : textKind(isList ? pointee(type.elem) : type)
  const [name, layout, zone] = [nameOf(slot, keyTag), tag.get('time_format'), tag.get('time_location')]
  // A comma would end the option, so the default of a list is written with semicolons.
  const usesCommas = isList && declared === type && (format === 'multi' || format === 'csv')
  const fallback = usesCommas ? defaultOf(slot)?.replaceAll(';', ',') : defaultOf(slot)
  const struct = type.kind === 'struct' ? type.model() : undefined
  const inside = struct && namesInside(struct, keyTag)
  return {
    as,
    ...(name !== slot.key && { name }),
    ...(fallback !== undefined && { default: fallback }),
    ...(isList && { list: type.kind === 'array' ? type.length : true }),
    ...(isList && format !== 'multi' && { separator: SEPARATORS[format]! }),
    ...(as === 'time' && layout && { layout }),
    ...(as === 'time' && zone && { zone }),
    ...(inside && { nested: declared === type ? 'always' : inside }),
  }
}
