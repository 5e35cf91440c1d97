// What the types and tags of a struct say to fiber. It stands apart so that a bundle for gin or echo has none of it.
import { allReaders } from '../../src/go/form/readers.js'
import { textReader, UNREADABLE, withReader } from '../../src/go/form/text.js'
import type { RequestField } from '../../src/go/index.js'
import type { FiberName } from '../../src/go/request/fiber/plan.js'
import type { TextTag } from '../../src/go/request/fields.js'
import { SchemaError } from '../../src/index.js'
import type { Slot } from './layout.js'
import { type FieldModel, type GoType, isBytes, pointee } from './model.js'
import {
  hasTextTag,
  MAX_OPENED,
  requestFieldsOf,
  type RequestReader,
  type TextPart,
} from './request-fields.js'
import { methodFor, type TextReading, textReadingOf, type TextSite, withoutMethod } from './text-reading.js'

export const FIBER_TAG_KEYS: Readonly<Record<FiberName, readonly (readonly [TextTag, string])[]>> = {
  fiber2: [
    ['path', 'params'],
    ['query', 'query'],
    ['form', 'form'],
    ['headers', 'reqHeader'],
  ],
  fiber3: [
    ['path', 'uri'],
    ['query', 'query'],
    ['form', 'form'],
    ['headers', 'header'],
  ],
}

export const isFiber = (binder: string | undefined): binder is FiberName =>
  binder === 'fiber2' || binder === 'fiber3'

export interface FiberSettings {
  readonly binder: FiberName
  /** `EnableSplittingOnParsers`. */
  readonly splitsCommas?: boolean | undefined
  /** Told of each field that is meant for text, and whose text is refused here though fiber may read it. */
  readonly onUnfollowed?: (field: FieldModel) => void
}

type Reading = TextReading & Pick<RequestField, 'unfollowed'>

const UNFOLLOWED: Reading = { as: 'none', unfollowed: true }

/** The type whose kind the decoder sees. */
function kindOf(type: GoType): GoType['kind'] | 'file' {
  const underlying = type.kind === 'custom' ? type.textTraits?.underlying : undefined
  if (typeof underlying === 'object') return kindOf(underlying)
  if (type.kind === 'time' || underlying === 'json') return 'struct'
  return underlying === 'none' ? 'array' : underlying === 'file' ? 'file' : type.kind
}

/** `undefined` for a field that the decoder passes over. */
function readingOf(declared: GoType, site: TextSite): Reading | undefined {
  const type = pointee(declared)
  const item = type.kind === 'slice' && !methodFor(type, site) ? kindOf(pointee(type.elem)) : undefined
  const kind = item ?? kindOf(type)
  const isThree = site.binder === 'fiber3'
  if (kind === 'map') return isThree && !item ? UNFOLLOWED : undefined
  if (kind === 'any' || item === 'slice' || (kind === 'file' && !isThree)) return undefined
  // The items of a list of structs are sent as `items.0.name`.
  if (item === 'struct' || kind === 'rawMessage' || (item && isBytes(type))) return UNFOLLOWED
  // fiber 2 fails to fill a list of pointers to a named type.
  const named = type.kind === 'slice' && type.elem.kind === 'pointer' ? type.elem.elem : undefined
  const fails = !isThree && named?.text.includes('.') && !methodFor(named, site)
  return item === 'array' || fails ? { as: 'none', list: true } : textReadingOf(declared, site)
}

/** The option `default:` of fiber 3, with commas between items. fiber passes over one that it cannot read. */
function defaultOf(options: readonly string[], type: GoType, reading: Reading): string | undefined {
  const given = options.find((option) => option.startsWith('default:'))?.slice('default:'.length)
  if (!given) return undefined
  const { as, list, byMethod } = reading
  const texts = (list ? given.split('|') : [given]).map((text) =>
    as === 'bool' && text === 'on' ? 'true' : text,
  )
  const isReadable = !texts.map(textReader(withReader({ as }, allReaders()), 'fiber3')).includes(UNREADABLE)
  const isPlain = list ? type.kind === 'slice' && type.elem.kind !== 'pointer' && isReadable : true
  if (options.includes('required')) throw new SchemaError('fiber refuses a default for a required field')
  if (!isPlain || byMethod || !['text', 'int', 'uint', 'float', 'bool'].includes(as))
    throw new SchemaError(`the default ${given} does not suit the type ${type.text}`)
  return isReadable ? texts.join() : undefined
}

/** What `required` wants. Empty text will do for a pointer or a list, and in fiber 2 for two kinds of integer. */
function requirementOf(type: GoType, binder: FiberName): 'key' | 'text' {
  const isOverlooked = binder === 'fiber2' && type.kind === 'int' && ['int16', 'uint'].includes(type.integer)
  return isOverlooked || ['pointer', 'slice', 'struct', 'array'].includes(kindOf(type)) ? 'key' : 'text'
}

/** fiber 2 looks for a list to split only among the slices of the outermost struct. */
const isSplit = ({ within }: Slot, type: GoType, depth: number, settings: FiberSettings): boolean =>
  settings.splitsCommas === true &&
  (settings.binder === 'fiber3' ||
    (depth === 1 && type.kind === 'slice' && within.every(({ field }) => field.type().kind !== 'pointer')))

const textPartOf =
  (settings: FiberSettings): TextPart =>
  (slot, type, keyTag, reader, outer) => {
    const { binder } = settings
    const { field, within } = slot
    const site: TextSite = { binder, tag: new Map(), options: [], callsText: true, follow: reader.follow }
    const aliasOf = (each: FieldModel, key: string): string =>
      reader.tagOf(each).get(key)?.split(',')[0] || each.name
    const reading = readingOf(type, site)
    if (!reading) return {}

    const target = pointee(type)
    const struct = target.kind === 'struct' && !methodFor(target, site) ? target.model() : undefined
    const isTagged = FIBER_TAG_KEYS[binder].some(
      ([, key]) => !['', '-'].includes(reader.tagOf(field).get(key) ?? ''),
    )
    const isInJson = keyTag === 'json' && !['', '-'].includes(reader.tagOf(field).get('json') ?? '')
    const isOpened =
      struct &&
      !outer.some(({ fields }) => fields === struct.fields) &&
      !(isInJson && outer.length > MAX_OPENED && reader.onDeep)
    const inner = isOpened
      ? requestFieldsOf(struct, struct.dialect?.keyTag ?? keyTag, reader, outer)
      : undefined
    // A struct of the JSON body is left whole unless a tag asks for more.
    const fields = inner && (!isInJson || isTagged || hasTextTag({ fields: inner })) ? inner : undefined
    if (field.embedded && fields) return { fields }
    const shared = struct && !fields ? UNFOLLOWED : withoutMethod(reading)
    if ('unfollowed' in shared && (isTagged || keyTag !== 'json')) settings.onUnfollowed?.(field)
    if (reading.byMethod && isTagged) reader.onMethod?.(field)

    const embeddedIn = (key: string): string => within.map((each) => aliasOf(each.field, key)).join('.')
    const embedded = embeddedIn('query')
    const namings = FIBER_TAG_KEYS[binder].flatMap(([source, key]): [TextTag, unknown][] => {
      const [text, name] = [reader.tagOf(field).get(key), aliasOf(field, key)]
      // No key can have such a name, once it is taken apart.
      if (name === '-' || /[.[]/.test(name) || embeddedIn(key).split('.').includes('-'))
        return [[source, false]]
      if (!text) return []
      const options = text.split(',').slice(1)
      try {
        const fallback = binder === 'fiber3' ? defaultOf(options, type, reading) : undefined
        const extra = {
          ...(options.includes('required') && { required: requirementOf(type, binder) }),
          ...(fallback !== undefined && { default: fallback }),
          ...(embeddedIn(key) !== embedded && { embedded: embeddedIn(key) }),
        }
        return [[source, Object.keys(extra).length > 0 ? { name, ...extra } : name]]
      } catch (error) {
        if (!reader.onError || !(error instanceof SchemaError)) throw error
        reader.onError(error, field)
        return [[source, name]]
      }
    })
    return {
      ...shared,
      ...(reading.list &&
        reading.as !== 'file' &&
        isSplit(slot, type, outer.length, settings) && { separator: ',' }),
      ...(embedded && { embedded }),
      ...Object.fromEntries(namings),
      ...(reading.byMethod && { byMethod: FIBER_TAG_KEYS[binder].map(([source]) => source) }),
      ...(fields && { fields }),
      // A `method` is a recipe until the whole is evaluated or printed.
    } as RequestField
  }

/** The share of a reader that makes it fiber's. */
export const fiberReader = (settings: FiberSettings): Pick<RequestReader, 'binder' | 'textPart'> => ({
  binder: settings.binder,
  textPart: textPartOf(settings),
})
