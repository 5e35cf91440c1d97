import { locationOffsets } from '../../src/go/form/time.js'
import type { AnyBinder } from '../../src/go/form/text.js'
import type { Binder, RequestField, RequestFields } from '../../src/go/index.js'
import { TEXT_TAGS, type TextTag } from '../../src/go/request/fields.js'
import { SchemaError } from '../../src/index.js'
import { type Embedding, layoutOf, type Slot } from './layout.js'
import { type FieldModel, type GoType, isExported, pointee, type StructModel } from './model.js'
import type { StructTag } from './struct-tag.js'
import { inField } from './tag-error.js'
import {
  methodFor,
  type Quirks,
  type TextReading,
  textReadingOf,
  type TextSite,
  withoutMethod,
} from './text-reading.js'

/** The keys of a struct tag that each binder reads. */
export const TAG_KEYS: Readonly<Record<Binder, readonly (readonly [TextTag, string])[]>> = {
  gin: [
    ['path', 'uri'],
    ['form', 'form'],
    ['headers', 'header'],
  ],
  echo: [
    ['path', 'param'],
    ['query', 'query'],
    ['form', 'form'],
    ['headers', 'header'],
  ],
}

export const BINDING_TAGS = ['form', 'query', 'uri', 'param', 'header', 'params', 'reqHeader'] as const

export type TextPart = typeof textPart

export interface RequestReader {
  readonly binder: AnyBinder
  /** What a field says to a binder that is neither gin nor echo. */
  readonly textPart?: TextPart
  readonly quirks?: Quirks
  readonly follow?: TextSite['follow']
  /** A field's tag as Go sees it. */
  readonly tagOf: (field: FieldModel) => StructTag
  /** Takes a field's mistake in place of a throw; text is then refused for that field. */
  readonly onError?: (error: SchemaError, field: FieldModel) => void
  /** Told of each field whose text only the service can judge. */
  readonly onMethod?: (field: FieldModel) => void
  /** With this, a struct deep in the JSON body is left whole, and told here: the ways through linked models multiply. */
  readonly onDeep?: (field: FieldModel, struct: StructModel) => void
}

/** How many structs a field of the JSON body may be inside, if text is still to fill the fields of its own. */
export const MAX_OPENED = 2

/** The type of a field that is used, and so must have one. */
export function knownTypeOf(field: FieldModel): GoType | undefined {
  try {
    return field.type()
  } catch (error) {
    if (error instanceof SchemaError) return undefined
    throw error
  }
}

/** Whether a binder reaches the fields of an embedded struct. echo allocates nothing, and sets only what is exported. */
const isEntered = ({ field }: Embedding | Slot, key: string, { binder, tagOf }: RequestReader): boolean =>
  binder === 'gin'
    ? tagOf(field).get(key) !== '-'
    : isExported(field.name) && field.type().kind !== 'pointer' && !tagOf(field).get(key)

const isSameMember = (a: Slot, b: Slot): boolean =>
  a.field === b.field && a.within.every(({ field }, i) => field === b.within[i]?.field)

const differences = (own: object, shared: Readonly<Record<string, unknown>>): object =>
  Object.fromEntries(Object.entries(own).filter(([key, value]) => value !== shared[key]))

function textPart(
  slot: Slot,
  type: GoType,
  keyTag: string,
  reader: RequestReader,
  outer: readonly StructModel[],
): RequestField {
  const { binder, tagOf } = reader
  const { field, within } = slot
  const tag = tagOf(field)
  const siteOf = (options: readonly string[]): TextSite => ({
    binder,
    tag,
    options,
    ...reader.quirks,
    follow: reader.follow,
  })
  const readingOf = (options: readonly string[]): TextReading => {
    try {
      const reading = textReadingOf(type, siteOf(options))
      locationOffsets(reading.zone)
      return reading
    } catch (error) {
      if (!reader.onError || !(error instanceof SchemaError)) throw error
      reader.onError(error, field)
      return { as: 'none' }
    }
  }
  const shared = withoutMethod(readingOf([]))
  const target = pointee(type)
  const struct = target.kind === 'struct' && !methodFor(target, siteOf([])) ? target.model() : undefined
  // An embedded struct has no name of its own in text, even if it has one in JSON.
  const hasName = !(field.embedded && struct)
  const byMethod: TextTag[] = []
  const namings = TAG_KEYS[binder as Binder].flatMap(([source, key]): [TextTag, unknown][] => {
    const text = tag.get(key)
    const isReached = within.every((embedding) => isEntered(embedding, key, reader))
    if (!isReached || text === '-') return binder === 'gin' ? [[source, false]] : []
    // To echo the whole value is the name.
    const [given, ...options] = binder === 'gin' ? (text ?? '').split(',') : [text ?? '']
    const { byMethod: isByMethod, ...own } = readingOf(options)
    if (isByMethod && (text || binder === 'gin')) byMethod.push(source)
    if (!text || !hasName) return []
    if (isByMethod) reader.onMethod?.(field)
    const [name, extra] = [given || field.name, differences(own, shared)]
    return [[source, Object.keys(extra).length > 0 ? { name, ...extra } : name]]
  })
  const isOpened =
    struct !== undefined &&
    struct.fields.length > 0 &&
    !outer.some(({ fields }) => fields === struct.fields) &&
    (binder === 'gin' || (type === target && namings.length === 0))
  const isInJson = keyTag === 'json' && !['', '-'].includes(tag.get('json') ?? '')
  const isDeep = isOpened && isInJson && outer.length > MAX_OPENED && reader.onDeep !== undefined
  if (isDeep && tag.get('form') !== '-') reader.onDeep(field, struct)
  return {
    ...(hasName && (binder === 'gin' || namings.length > 0) && shared),
    ...Object.fromEntries(namings),
    ...(byMethod.length > 0 && { byMethod }),
    ...(isOpened &&
      !isDeep && { fields: requestFieldsOf(struct, struct.dialect?.keyTag ?? keyTag, reader, outer) }),
    // A `method` is a recipe until the whole is evaluated or printed.
  } as RequestField
}

export const hasTextTag = (field: RequestField): boolean =>
  TEXT_TAGS.some((tag) => field[tag]) || Object.values(field.fields ?? {}).some(hasTextTag)

/** What the types and tags of a struct say to a binder. `keyTag` is the tag that named the keys of its schema. */
export function requestFieldsOf(
  struct: StructModel,
  keyTag: string,
  reader: RequestReader,
  outer: readonly StructModel[] = [],
): RequestFields {
  const inJson = layoutOf(struct, 'json').slots
  const entries = layoutOf(struct, keyTag).slots.flatMap((slot): [string, RequestField][] => {
    const { field, key } = slot
    if (!isExported(field.name) && !field.embedded) return []
    const twin = inJson.find((other) => isSameMember(slot, other))
    const json = !twin || twin.hidden ? false : reader.tagOf(field).has('json') ? twin.key : undefined
    const type = knownTypeOf(field)
    if (!type && json === false) return []
    const { fields, ...text } = type
      ? inField(field.name, () =>
          (reader.textPart ?? textPart)(slot, type, keyTag, reader, [...outer, struct]),
        )
      : {}
    // A struct of the JSON body is left whole unless a tag inside it asks for more.
    const isOpened = fields && (keyTag !== 'json' || !json || hasTextTag({ ...text, fields }))
    const needsName = field.name !== key && (reader.binder !== 'echo' || json === undefined)
    return [
      [
        key,
        {
          ...(needsName && { goName: field.name }),
          ...(json !== undefined && { json }),
          ...text,
          ...(isOpened && { fields }),
        },
      ],
    ]
  })
  return Object.fromEntries(entries)
}

export const bindingTagsOf = (tag: StructTag): string[] =>
  BINDING_TAGS.filter((key) => !['', '-'].includes(tag.get(key) ?? ''))

/** Whether some part of a request fills a field, though JSON may not. */
export const isFilled = ({ hidden, field }: Slot): boolean =>
  !field.isServers && (!hidden || (isExported(field.name) && bindingTagsOf(field.tag).length > 0))
