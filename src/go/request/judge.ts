import { isUnfit, report, unfit } from '../../core/context.js'
import type { Def, ObjectDef, Run } from '../../core/description.js'
import { getField, isObject, setOwn } from '../../core/value-type.js'
import { isLazy, mapChildren } from '../../core/walk.js'
import { isPointer } from '../../steps/rules/emptiness.js'
import { fillEmbedded } from '../object.js'
import { Draft, fieldDefOf, NoValue, structDefOf } from './draft.js'
import { anySlot, membersOf, type Plan, type RequestPart, type Slot } from './fields.js'

// A part is judged by the whole struct's schema, in which the other parts' fields have no value. A rule stays silent
// when a field that it reads has none, and so does a check of the whole struct: neither can refuse wrongly.

export const ELSEWHERE = /* @__PURE__ */ new NoValue()

/** A field's schema that also takes `NoValue`. */
function guarded(def: Def): Def {
  const around = (inner: Run, self: Def): Run => {
    const run = def.around?.(inner, self) ?? inner
    return (input, ctx) => {
      if (!(input instanceof NoValue)) return run(input, ctx)
      for (const finding of input.findings) report(ctx, finding)
      return unfit(ctx)
    }
  }
  return { ...def, around }
}

function draftPreparer(
  slots: readonly Slot[],
  part: RequestPart | undefined,
): NonNullable<ObjectDef['preparer']> {
  const isForeign = ({ parts }: Slot): boolean => part !== undefined && !parts.includes(part)
  return (def) => {
    const foreign = slots.filter(isForeign).map(({ key }) => key)
    // Another part may still allocate a pointer that is nil so far.
    const shared = [
      ...slots
        .filter(({ key, inner = [] }) => anySlot(inner, isForeign) && def.keys.includes(key))
        .filter(({ key }) => isPointer(def.children[def.keys.indexOf(key)]!))
        .map(({ key }) => key),
      ...Object.entries(def.embedded ?? {})
        .filter(([, members]) => members.some((key) => foreign.includes(key)))
        .map(([marker]) => marker),
    ]
    return (input) => {
      const fields = Object.create(null) as Record<string, unknown>
      // Any other input stands for the zero value of a struct that is absent.
      if (input instanceof Draft) for (const [key, value] of input.values) fields[key] = value
      if (def.embedded) fillEmbedded(fields, def)
      for (const key of foreign) fields[key] = ELSEWHERE
      for (const key of shared) fields[key] ??= ELSEWHERE
      return fields
    }
  }
}

/** A struct's schema that decodes a `Draft`. With a `part`, it judges only the fields of that. */
export function draftSchema(def: Def, slots: readonly Slot[], part?: RequestPart): Def {
  // The value of a part is made from the fields, which a step that replaces the struct would take away.
  if (part && def.converted) return draftSchema({ ...def, steps: [], converted: false }, slots, part)
  if (def.kind !== 'object') {
    const made = new Map<Def, Def>()
    const inner = (child: Def): Def =>
      made.get(child) ?? made.set(child, draftSchema(child, slots, part)).get(child)!
    return isLazy(def) || def.kind === 'sealed' ? mapChildren(def, inner) : def
  }
  const { keys, children } = def as ObjectDef
  const inner = new Map(slots.map((slot) => [slot.key, slot.inner]))
  return {
    ...def,
    children: children.map((child, i) => {
      const below = inner.get(keys[i]!)
      return guarded(below ? draftSchema(child, below, part) : child)
    }),
    preparer: draftPreparer(slots, part),
    // Unknown keys are found while the draft is filled.
    finisher: undefined,
    unknownKeys: undefined,
    readsEntries: undefined,
  } as unknown as ObjectDef
}

/** Makes the value of a part, or without one of the whole request, from what `draftSchema` gave. */
export function projector(
  def: Def,
  slots: readonly Slot[],
  plan: Plan,
  part?: RequestPart,
): (decoded: unknown, draft: Draft | undefined) => unknown {
  const struct = structDefOf(def)
  const byKey = new Map(slots.map((slot) => [slot.key, slot]))
  const isShown = (key: string): boolean =>
    (plan.bodyKey === undefined && !struct.hidden?.includes(key)) || Boolean(byKey.get(key)?.parts.length)
  const named = part
    ? [...membersOf(slots, part, plan)].map(([name, { key }]) => [name, key] as const)
    : struct.keys.filter(isShown).map((key) => [key, key] as const)
  const members = named.map(([name, key]) => {
    const [inner, field] = [byKey.get(key)?.inner, fieldDefOf(struct, key)]
    return { name, key, project: inner && field && projector(field, inner, plan, part) }
  })
  return (decoded, draft) => {
    const fields = isUnfit(decoded) ? (decoded.partial ?? null) : decoded
    if (!isObject(fields)) return fields
    const output = {}
    for (const { name, key, project } of members) {
      const [given, field] = [draft?.values.get(key), getField(fields, key)]
      const value =
        given instanceof NoValue ? given.text : project ? project(field, draft?.inner(key)) : field
      if (value !== undefined) setOwn(output, name, value)
    }
    return output
  }
}
