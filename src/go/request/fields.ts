import type { Schema } from '../../core/types.js'
import type { FormBinding } from '../form/binding.js'
import { type AnyBinder, type Binder, type FormReader, type Readable, withReader } from '../form/text.js'
import type { ByKey } from '../object.js'

/** The parts of a request, in the order in which they are bound. */
export const PARTS = ['path', 'query', 'headers', 'body'] as const

export type RequestPart = (typeof PARTS)[number]

/** Where text comes from. To gin a query is a `form` too. */
export const TEXT_TAGS = ['path', 'query', 'headers', 'form'] as const

export type TextTag = (typeof TEXT_TAGS)[number]

interface Reading extends Partial<Omit<FormBinding, 'nested'>> {
  /** What the method that reads its text, such as `UnmarshalParam`, demands of each value. */
  readonly method?: Schema
  /** fiber's option `required`, which wants the key, or also some text. */
  readonly required?: 'key' | 'text'
  /** For fiber: the names of the embedded structs around it, with dots between them. */
  readonly embedded?: string
  /** fiber may read it from text in a way that is not followed, so such text is refused. */
  readonly unfollowed?: true
}

/** A field's tag for one source of text: its name there, with anything that differs there, or `false` for `-`. */
type Naming = string | (Reading & { readonly name: string }) | false

/** What a field's type and tags say to a binder. */
export interface RequestField extends Omit<Reading, 'name'>, Readonly<Partial<Record<TextTag, Naming>>> {
  /** Its Go name, where that is not its key. JSON and gin use it where no tag gives another. */
  readonly goName?: string
  /** The name in its json tag, or `false` if JSON never fills it. */
  readonly json?: string | false
  /** It is a struct, whose own fields the binder fills from the same text. */
  readonly fields?: RequestFields
  /** Its Go code reads the text, so the rules that need its value cannot be checked. */
  readonly byMethod?: readonly TextTag[]
}

/** The fields of a struct, by the keys of its schema. */
export type RequestFields = ByKey<RequestField>

/** The options of `goRequest`. */
export interface RequestBindings {
  readonly binder: Binder
  readonly fields: RequestFields
  /** Go's `DisallowUnknownFields`, for a JSON body. */
  readonly strict?: boolean
  /** The struct's schema less the checks of its `UnmarshalJSON`, which only a JSON body runs. */
  readonly withoutJson?: Schema | undefined
  /** Only the service can read a JSON body. The merged value has it under this key, as it was sent. */
  readonly bodyKey?: string
}

/** The options of `ginRequest` and `echoRequest`. */
export interface BinderOptions extends Omit<RequestBindings, 'binder'> {
  /** One for each kind of field that does not stay text and is no file, such as `formInt()`. */
  readonly readers?: readonly FormReader[]
}

export type NamedBinding = Readable<FormBinding> &
  Pick<Reading, 'method' | 'required' | 'embedded' | 'unfollowed'> & {
    readonly name: string
    readonly byMethod?: boolean
  }

/** A field, with the binder's rules applied. */
export interface Slot {
  readonly key: string
  /** The name under which JSON fills it. */
  readonly json: string | undefined
  readonly bindings: Readonly<Partial<Record<TextTag, NamedBinding>>>
  /** The parts that it belongs to. Others may fill it too, since JSON and gin fall back on its Go name. */
  readonly parts: readonly RequestPart[]
  /** It belongs to a JSON body, and not only to a form. */
  readonly isJson: boolean
  /** A tag of its own names it for a source of text. */
  readonly tags: readonly TextTag[]
  /** Those of the structs around it, which stand in that text as JSON. */
  readonly outerTags: readonly TextTag[]
  readonly inner: readonly Slot[] | undefined
}

/** A struct, with the binder's rules applied. */
export interface Plan extends Omit<RequestBindings, 'fields' | 'binder'> {
  readonly binder: AnyBinder
  readonly slots: readonly Slot[]
  /** The parts that it has. */
  readonly parts: readonly RequestPart[]
  /** Its body is written as a form: it holds files, or no field is meant for JSON. */
  readonly sendsForm: boolean
}

export const tagOf = (part: RequestPart, binder: AnyBinder): TextTag =>
  part === 'body' || (part === 'query' && binder === 'gin') ? 'form' : part

export const anySlot = (slots: readonly Slot[], holds: (slot: Slot) => boolean): boolean =>
  slots.some((slot) => holds(slot) || (slot.inner !== undefined && anySlot(slot.inner, holds)))

const tagsOf = (field: RequestField): TextTag[] => TEXT_TAGS.filter((tag) => field[tag])

/** Looks inside the structs that no tag names as a whole, since their fields stand beside the outer ones. */
const anyField = (fields: RequestFields, holds: (field: RequestField) => boolean): boolean =>
  Object.values(fields).some(
    (field) => holds(field) || (tagsOf(field).length === 0 && anyField(field.fields ?? {}, holds)),
  )

/** What the fields around a struct decide for its own. */
interface Outer {
  readonly tags: readonly TextTag[]
  readonly closed: readonly (TextTag | 'json')[]
  readonly isJson: boolean
}

export function planOf(options: BinderOptions & Pick<Plan, 'binder'>): Plan {
  const { fields, readers = [] } = options
  const isGin = options.binder === 'gin'
  const hasFiles = anyField(fields, ({ as, form }) => as === 'file' && Boolean(form))
  // Such a struct is made for a form, so a field without a tag is part of that, and of no JSON.
  const isForForm =
    isGin && anyField(fields, ({ form }) => Boolean(form)) && !anyField(fields, ({ json }) => Boolean(json))

  function slotOf(key: string, field: RequestField, outer: Outer): Slot {
    const { goName = key, json, fields: inside, byMethod, ...reading } = field
    const closed = [
      ...outer.closed,
      ...([...TEXT_TAGS, 'json'] as const).filter((tag) => field[tag] === false),
    ]
    const bindings: Partial<Record<TextTag, NamedBinding>> = {}
    for (const tag of TEXT_TAGS) {
      const naming = field[tag] ?? (isGin && reading.as !== undefined && goName)
      if (!naming || closed.includes(tag)) continue
      const own = typeof naming === 'string' ? { name: naming } : naming
      bindings[tag] = withReader<NamedBinding>(
        { as: 'none', ...reading, ...own, ...(byMethod?.includes(tag) && { byMethod: true }) },
        readers,
      )
    }

    const ownTags = tagsOf(field).filter((tag) => !closed.includes(tag))
    const tags = [...outer.tags, ...ownTags]
    const isUntagged = ownTags.length === 0 && json === undefined
    const isJson =
      outer.isJson &&
      !closed.includes('json') &&
      (json !== undefined || (isUntagged && !(isForForm && !inside)))
    const isInForm = tags.includes('form') || (isUntagged && isForForm && !closed.includes('form'))
    const inner =
      inside && Object.entries(inside).map(([name, each]) => slotOf(name, each, { tags, closed, isJson }))
    const belongs: Record<RequestPart, boolean> = {
      path: tags.includes('path'),
      query: isGin ? isInForm && reading.as !== 'file' : tags.includes('query'),
      headers: tags.includes('headers'),
      body: isJson || (isInForm && (hasFiles || !isGin)),
    }
    return {
      key,
      json: closed.includes('json') ? undefined : json || goName,
      bindings,
      parts: PARTS.filter((part) =>
        inner ? inner.some(({ parts }) => parts.includes(part)) : belongs[part],
      ),
      isJson: inner ? inner.some((slot) => slot.isJson) : isJson,
      tags: ownTags,
      outerTags: outer.tags,
      inner,
    }
  }

  const root: Outer = { tags: [], closed: [], isJson: options.bodyKey === undefined }
  const slots = Object.entries(fields).map(([key, field]) => slotOf(key, field, root))
  return {
    ...options,
    slots,
    parts: PARTS.filter((part) => slots.some(({ parts }) => parts.includes(part))),
    sendsForm: hasFiles || !slots.some(({ isJson }) => isJson),
  }
}

/** The slots that belong to a part, each under the name that it has there. Two of one name: the second has its key. */
export function membersOf(slots: readonly Slot[], part: RequestPart, plan: Plan): Map<string, Slot> {
  const members = new Map<string, Slot>()
  for (const slot of slots.filter(({ parts }) => parts.includes(part))) {
    const tag = tagOf(part, plan.binder)
    const inText = slot.bindings[tag]?.name
    const prefersJson = slot.outerTags.includes(tag) || (part === 'body' && (slot.isJson || !plan.sendsForm))
    let name = (prefersJson ? (slot.json ?? inText) : inText) ?? slot.key
    if (members.has(name)) name = slot.key
    while (members.has(name)) name += '_'
    members.set(name, slot)
  }
  return members
}
