import type { Def, Encode, Input, ObjectDef } from '../../core/description.js'
import { SchemaError } from '../../core/schema-error.js'
import { getField, isObject } from '../../core/value-type.js'
import { isGoZero } from '../../steps/rules/emptiness.js'
import { entriesOf, formEncoder, type FormRecord } from '../form/writer.js'
import { fieldDefOf, structDefOf } from './draft.js'
import { anySlot, membersOf, type Plan, type RequestPart, type Slot, tagOf } from './fields.js'
import type { TextFiller } from './fill.js'

/** Kind `goRequest`: a whole request, or one part. */
export interface RequestDef extends Def {
  /** The schema of the struct that it fills. */
  readonly struct: Def
  readonly plan: Plan
  readonly fill: TextFiller
  readonly part: RequestPart | undefined
}

/** Another kind of request brings the schema that writes it. */
export interface Wired extends Def {
  wire?(): Def
}

export const isRequest = (def: Def): def is RequestDef => def.kind === 'goRequest'

const isText = (part: RequestPart, plan: Plan): boolean => part !== 'body' || plan.sendsForm

/** A field that only a form fills, in a body that is written as JSON. It must be zero, and is then left out. */
const unsendable = (def: Def, name: string): Def => ({
  ...def,
  kind: 'unsendable',
  steps: [],
  nullAt: undefined,
  encoder: () => (value) => {
    if (!isGoZero(def, value)) throw new TypeError(`cannot write the body: only a form can carry ${name}`)
  },
})

/** An object of a part's fields under their names there. It serves to write values, and has no rules of its own. */
export function objectOfPart(
  def: Def,
  slots: readonly Slot[],
  part: RequestPart,
  plan: Plan,
  asText = isText(part, plan),
): ObjectDef {
  const struct = structDefOf(def)
  const members = [...membersOf(slots, part, plan)].filter(([, { key }]) => struct.keys.includes(key))
  const byName = (of: (slot: Slot) => unknown): Input =>
    Object.fromEntries(members.map(([name, slot]) => [name, of(slot)]))
  const tag = tagOf(part, plan.binder)
  const meta = asText
    ? {
        binder: plan.binder,
        bindings: byName(({ key, bindings, inner, tags }) => ({
          ...(bindings[tag] ?? { as: 'none', name: key }),
          ...(inner && !tags.includes(tag) && { nested: 'always' }),
        })),
      }
    : {
        omit: byName(({ key, json }) =>
          json === undefined ? 'nil' : getField((struct.meta?.omit ?? {}) as Input, key),
        ),
      }
  const { nil, nullAt, undefinedAt, zero } = def
  return {
    ...struct,
    ...{ nil, zero, nullAt: nullAt && 0, undefinedAt: undefinedAt && 0 },
    keys: members.map(([name]) => name),
    children: members.map(([name, { key, json, inner, tags, bindings }]) => {
      const field = fieldDefOf(struct, key)!
      if (!asText && json === undefined) return unsendable(field, name)
      // Another part may carry its text.
      if (!inner && Object.values(bindings).some(({ byMethod }) => byMethod))
        return { ...field, undefinedAt: field.undefinedAt ?? 0 }
      // A struct that has a name in the text is written there as JSON.
      return inner ? objectOfPart(field, inner, part, plan, asText && !tags.includes(tag)) : field
    }),
    steps: [],
    converted: false,
    hidden: [],
    meta,
    encoder: asText ? formEncoder : struct.meta?.bindings ? undefined : struct.encoder,
  }
}

/** The schema by which a value is written: for a part of a request, the object of its fields. */
export function wireDefOf(def: Def, caller: string): Def {
  if (def.steps.some(({ op }) => op === 'convert')) return def
  if (!isRequest(def)) return (def as Wired).wire?.() ?? def
  if (def.part) return objectOfPart(def.struct, def.plan.slots, def.part, def.plan)
  throw new SchemaError(`${caller} writes one part of a request, such as its body or its query`)
}

function formOf(record: FormRecord, plan: Plan): FormData | URLSearchParams {
  const hasFiles = anySlot(plan.slots, ({ bindings }) => bindings.form?.as === 'file')
  const form = hasFiles ? new FormData() : new URLSearchParams()
  for (const [name, value] of entriesOf(record)) form.append(name, value as string)
  return form
}

/** A field of two parts goes to the one that is bound last, unless it holds text that only its own method reads. */
function carrierOf(
  { parts, bindings }: Slot,
  def: Def | undefined,
  value: unknown,
  plan: Plan,
): RequestPart | undefined {
  const isUnread = Array.isArray(value)
    ? value.some((item) => typeof item === 'string') && def?.children[0]?.output !== 'string'
    : typeof value === 'string' && def?.output !== 'string' && def?.output !== 'unknown'
  const reader = parts.findLast((part) => isText(part, plan) && bindings[tagOf(part, plan.binder)]?.byMethod)
  const beside = plan.bodyKey !== undefined && parts.findLast((part) => part !== 'body')
  return (isUnread && reader) || beside || parts.at(-1)
}

/** The fields of a whole value that are sent in one part. */
function share(value: unknown, def: Def, slots: readonly Slot[], part: RequestPart, plan: Plan): unknown {
  if (!isObject(value)) return value
  return Object.fromEntries(
    [...membersOf(slots, part, plan)].flatMap(([name, slot]) => {
      const { key, inner, tags } = slot
      const [field, own] = [getField(value, key), fieldDefOf(structDefOf(def), key)]
      const isSpread = inner !== undefined && !tags.includes(tagOf(part, plan.binder))
      if (!isSpread && carrierOf(slot, own, field, plan) !== part) return []
      return [[name, inner && own ? share(field, own, inner, part, plan) : field]]
    }),
  )
}

export function requestEncoder(def: Def, _usual: Encode, encoderOf: (def: Def) => Encode): Encode {
  const { struct, plan, part } = def as RequestDef
  const partEncoder = (each: RequestPart): Encode => {
    const write = encoderOf(objectOfPart(struct, plan.slots, each, plan))
    return each === 'body' && plan.sendsForm ? (value) => formOf(write(value) as FormRecord, plan) : write
  }
  if (part) return partEncoder(part)
  const encoders = plan.parts.map((each) => [each, partEncoder(each)] as const)
  return (value) => {
    const request = Object.fromEntries(
      encoders.map(([each, write]) => [each, write(share(value, struct, plan.slots, each, plan))]),
    )
    const body = plan.bodyKey === undefined ? undefined : getField(value as Input, plan.bodyKey)
    return body === undefined ? request : { ...request, body }
  }
}
