import { foldCase } from '../../text.js'
import {
  type BinderOptions,
  type NamedBinding,
  type Plan,
  planOf,
  type RequestField,
  type RequestFields,
  type Slot,
  TEXT_TAGS,
  type TextTag,
} from '../fields.js'

/** fiber, by its major version. */
export type FiberName = 'fiber2' | 'fiber3'

/** The options of `fiberRequest`. */
export interface FiberOptions extends BinderOptions {
  readonly binder: FiberName
}

/** `long` is the name that also spells the embedded structs around the field. */
export type FiberBinding = NamedBinding & { readonly long?: string }

const isUntagged = (field: RequestField): boolean => !field.json && TEXT_TAGS.every((tag) => !field[tag])

/** Hands the tags of each struct down to its fields, since those are what the text holds. */
function handedDown(
  key: string,
  field: RequestField,
  outer: readonly TextTag[],
  isInJson = false,
): RequestField {
  const { goName = key, fields } = field
  if (!fields) {
    const names = outer.map((tag) => [tag, field.as && goName])
    return { ...(Object.fromEntries(names) as RequestField), ...(isInJson && { json: goName }), ...field }
  }
  const tags = TEXT_TAGS.filter((tag) => field[tag] ?? outer.includes(tag))
  const inner = Object.entries(fields).map(
    ([name, each]) => [name, handedDown(name, each, tags, tags.length > 0 && Boolean(field.json))] as const,
  )
  return {
    ...field,
    ...Object.fromEntries(tags.map((tag) => [tag, undefined])),
    fields: Object.fromEntries(inner),
  }
}

/** In a struct that is made for a query or a form, a field without a tag is part of that. */
function asMeant(fields: RequestFields): RequestFields {
  const all = Object.values(fields)
  const home = (['query', 'form'] as const).filter((tag) => all.some((field) => field[tag]))
  const isForText = !all.some(({ json }) => json)
  return Object.fromEntries(
    Object.entries(fields).map(([key, field]) => [
      key,
      handedDown(key, field, isForText && isUntagged(field) ? home : []),
    ]),
  )
}

const depthOf = ({ embedded }: NamedBinding): number => embedded?.split('.').length ?? 0

/** Of the fields with one name, the least embedded has it, and then the first. Two embedded structs cancel each other. */
function hasName(own: NamedBinding, all: readonly (NamedBinding | undefined)[]): boolean {
  const rivals = all.filter(
    (other): other is NamedBinding => foldCase(other?.name ?? '') === foldCase(own.name),
  )
  return (
    rivals.find(({ embedded }) => embedded === own.embedded) === own &&
    rivals.every((other) => other.embedded === own.embedded || depthOf(other) > depthOf(own))
  )
}

/** The slots, with the bindings of their `twins` under whole names such as `filter.page`. */
function qualified(
  slots: readonly Slot[],
  twins: readonly Slot[],
  prefixes: Readonly<Partial<Record<TextTag, string>>> = {},
): Slot[] {
  return slots.map((slot, i) => {
    const bindings: Partial<Record<TextTag, FiberBinding>> = {}
    const inside = { ...prefixes }
    for (const tag of TEXT_TAGS) {
      const [own, prefix = ''] = [twins[i]!.bindings[tag], prefixes[tag]]
      if (!own) continue
      const long = own.embedded && `${prefix}${own.embedded}.${own.name}`
      const all = twins.map((twin) => twin.bindings[tag])
      const name = hasName(own, all) ? prefix + own.name : long
      inside[tag] = `${name ?? prefix + own.name}.`
      // As in gin before 1.11, empty text does not get the default.
      const quirk = own.default !== undefined && !own.list && { ginMinor: 10 }
      const unsplit = tag === 'path' && { separator: '' }
      if (name) bindings[tag] = { ...own, ...quirk, ...unsplit, name, ...(long && { long }) }
    }
    return { ...slot, bindings, inner: slot.inner && qualified(slot.inner, twins[i]!.inner!, inside) }
  })
}

/** A field belongs to the parts that its tags name, as in echo. Any part may fill it by its Go name, as in gin. */
export function fiberPlan(options: FiberOptions): Plan {
  const plan = planOf({ ...options, fields: asMeant(options.fields) })
  return { ...plan, slots: qualified(plan.slots, planOf({ ...options, binder: 'gin' }).slots) }
}
