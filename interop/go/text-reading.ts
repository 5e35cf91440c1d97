import type { AnyBinder } from '../../src/go/form/text.js'
import type { FormBinding } from '../../src/go/index.js'
import { SchemaError } from '../../src/index.js'
import { type GoType, pointee } from './model.js'
import type { Recipe } from './recipe.js'
import type { StructTag } from './struct-tag.js'

const SEPARATORS: Readonly<Record<string, string>> = { multi: '', csv: ',', ssv: ' ', tsv: '\t', pipes: '|' }

/** The names that echo has for layouts in the tag `format`. */
const ECHO_LAYOUTS = new Map([
  ['date', '2006-01-02'],
  ['date-time-local', '2006-01-02T15:04:05'],
  ['date-time', ''],
])

/** How a binder reads a field, apart from its name. */
export interface TextReading extends Omit<FormBinding, 'name' | 'nested'> {
  /** The field's schema cannot judge what the binder makes of the text. */
  readonly byMethod?: true
  /** The schema of the text that its method takes. */
  readonly method?: Recipe
}

export const withoutMethod = (reading: TextReading): Omit<TextReading, 'byMethod'> =>
  Object.fromEntries(Object.entries(reading).filter(([key]) => key !== 'byMethod')) as TextReading

/** How a service's binder differs from the newest gin or echo. */
export interface Quirks {
  /** It calls `UnmarshalText` without being asked, as echo does. */
  readonly callsText?: boolean | undefined
  readonly ginMinor?: FormBinding['ginMinor']
}

/** What a version of gin, such as `v1.10.1`, binds as. Those before 1.9 bind as that does. */
export function ginMinorOf(version = ''): Quirks['ginMinor'] {
  const minor = Number(/^v?1\.(\d+)/.exec(version)?.[1])
  return [9, 10, 11].find((each) => minor <= each)
}

/** What a binder knows of a field beside its type. */
export interface TextSite extends Quirks {
  readonly binder: AnyBinder
  readonly tag: StructTag
  /** The words after the name in the tag that names it. */
  readonly options: readonly string[]
  /** The type is that of an item of the field. */
  readonly isItem?: boolean
  /** Follows the method that a type reads its text with. `keepsText`: the field then holds just that text. */
  readonly follow?:
    ((type: GoType, method: string) => { schema: Recipe; keepsText: boolean } | undefined) | undefined
}

const optionOf = ({ binder, options }: TextSite, name: string): string | undefined =>
  binder === 'gin'
    ? options.findLast((option) => option.split('=')[0] === name)?.slice(name.length + 1)
    : undefined

const isGinBefore = ({ binder, ginMinor = 12 }: TextSite, minor: number): boolean =>
  binder === 'gin' && ginMinor < minor

/** gin calls `UnmarshalParam` from 1.10 on, that of a slice or an array from 1.11, and that of an item from 1.12. */
function callsParam(type: GoType, site: TextSite): boolean {
  const form = (type.kind === 'custom' && type.textTraits?.underlying) || type
  const isList = typeof form === 'object' ? form.kind === 'slice' || form.kind === 'array' : form === 'none'
  return site.binder === 'gin' && !isGinBefore(site, site.isItem ? 12 : isList ? 11 : 10)
}

/** The method of a type that the binder hands the text to. */
export function methodFor(type: GoType, site: TextSite): string | undefined {
  const { methods = type.kind === 'time' ? ['UnmarshalText'] : [] } = type.textTraits ?? {}
  const isAsked = optionOf(site, 'parser') === 'encoding.TextUnmarshaler' && !isGinBefore(site, 12)
  const order =
    site.binder === 'echo'
      ? ['UnmarshalParams', 'UnmarshalParam', 'UnmarshalText']
      : [
          isAsked && 'UnmarshalText',
          callsParam(type, site) && 'UnmarshalParam',
          site.callsText && type.kind !== 'time' && 'UnmarshalText',
        ]
  return order.find((method): method is string => methods.includes(method as string))
}

function kindOf(type: GoType, isGin: boolean): FormBinding['as'] {
  switch (type.kind) {
    case 'int':
      return type.isDuration && isGin ? 'duration' : type.integer.startsWith('int') ? 'int' : 'uint'
    case 'float32':
    case 'float64':
      return 'float'
    case 'bool':
    case 'time':
      return type.kind
    case 'struct':
    case 'map':
      return isGin ? 'json' : 'none'
    case 'string':
    case 'jsonNumber':
      return 'text'
    case 'custom': {
      const underlying = type.textTraits?.underlying ?? 'text'
      return typeof underlying === 'object' ? 'none' : underlying === 'json' && !isGin ? 'none' : underlying
    }
    default:
      return 'none'
  }
}

function valueReading(type: GoType, site: TextSite): TextReading {
  const { binder, tag, isItem } = site
  const format = binder === 'echo' && type.kind === 'time' && !isItem ? tag.get('format') : undefined
  const echoLayout = format && (ECHO_LAYOUTS.get(format) ?? format)
  if (echoLayout) return { as: 'time', layout: echoLayout }
  const method = methodFor(type, site)
  if (method) {
    const isKnown = method === 'UnmarshalText' && (type.kind === 'time' || type.textTraits?.schemaReadsText)
    const followed = isKnown ? undefined : site.follow?.(type, method)
    return {
      as: 'text',
      ...(followed && { method: followed.schema }),
      ...(!isKnown && !followed?.keepsText && { byMethod: true }),
      ...(method === 'UnmarshalParams' && { list: true }),
    }
  }
  // Text never reaches `UnmarshalJSON`, which is what the schema describes.
  const underlying = type.kind === 'custom' ? type.textTraits?.underlying : undefined
  if (typeof underlying === 'object') return { ...textReadingOf(underlying, site), byMethod: true }
  const as = kindOf(type, binder === 'gin')
  const [layout, zone] = [tag.get('time_format'), tag.get('time_location')]
  return { as, ...(as === 'time' && layout && { layout }), ...(as === 'time' && zone && { zone }) }
}

export function textReadingOf(declared: GoType, site: TextSite): TextReading {
  const reading = fieldReading(declared, site)
  const differs = !['text', 'none'].includes(reading.as) || reading.default !== undefined
  return differs && isGinBefore(site, 12) ? { ...reading, ginMinor: site.ginMinor! } : reading
}

function fieldReading(declared: GoType, site: TextSite): TextReading {
  const type = pointee(declared)
  const isGin = site.binder === 'gin'
  const isList = (type.kind === 'slice' || (type.kind === 'array' && isGin)) && !methodFor(type, site)
  const fallback = optionOf(site, 'default')
  if (!isList) return { ...valueReading(type, site), ...(fallback !== undefined && { default: fallback }) }

  const hasFormats = isGin && !isGinBefore(site, 11)
  const format = (hasFormats && site.tag.get('collection_format')) || 'multi'
  if (!Object.hasOwn(SEPARATORS, format)) {
    throw new SchemaError(
      `collection_format must be multi, csv, ssv, tsv or pipes, not ${JSON.stringify(format)}`,
    )
  }
  const item = valueReading(pointee(type.elem), { ...site, isItem: true })
  const isPointer = type.elem.kind === 'pointer'
  // gin trims a value before it follows an item's pointer, and so before it sees that this is a string.
  const isTrimmed = isGin && !isGinBefore(site, 12) && isPointer && item.as === 'text'
  // A comma would end the option, so the default of a list is written with semicolons.
  const usesCommas = hasFormats && declared === type && (format === 'multi' || format === 'csv')
  return {
    ...item,
    ...(isTrimmed && { as: 'trimmed' }),
    ...(isPointer && isGinBefore(site, 10) && item.as !== 'file' && { as: 'none' }),
    ...(fallback !== undefined && { default: usesCommas ? fallback.replaceAll(';', ',') : fallback }),
    list: type.kind === 'array' ? type.length : true,
    ...(format !== 'multi' && { separator: SEPARATORS[format]! }),
  }
}
