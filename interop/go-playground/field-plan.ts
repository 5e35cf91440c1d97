import type { Shape } from '../go/json-shape.js'
import { BOOL, type GoType, isBytes, pointee, pointerTo } from '../go/model.js'
import { piped } from '../go/recipe.js'
import type { EmbeddingPlan, FieldPlan } from '../go/struct-recipe.js'
import type { Item } from './parse.js'
import { type Setting, stepsFor } from './steps.js'

/** Whether an item can fail, or end the tag, only for a value that has nothing inside. */
function stopsOnlyWhenEmpty(item: Item, type: GoType, { entryOf }: Setting): boolean {
  if (item.kind !== 'rule') return item.kind === 'omitempty' || item.kind === 'omitnil'
  const [use, ...others] = item.alternatives
  const entry = entryOf(use!)
  if (others.length > 0) return false
  if ('atSite' in entry) return entry.asksPresence === true
  return type.kind !== 'struct' && ['min=1', 'gte=1', 'gt=0'].includes(`${use!.name}=${use!.param}`)
}

/** Such a rule may read the collection that its item is in, so that must be whole before the rule runs. */
const mayReadFields = (item: Item, { entryOf }: Setting): boolean =>
  item.kind === 'rule' && item.alternatives.some((use) => use.name !== 'required' && 'atSite' in entryOf(use))

/**
 * The schema of a field. Go decodes first and validates afterwards, and a failed rule keeps it from looking inside
 * the value. Where that cannot matter, the inner rules go straight on the inner schemas, which takes one pass.
 */
export function planField(
  type: GoType,
  items: readonly Item[],
  shape: Shape,
  setting: Setting,
  gated = false,
): FieldPlan {
  const target = pointee(type)
  const diveAt = items.findIndex(({ kind }) => kind === 'dive')
  const [own, inner] = diveAt < 0 ? [items, []] : [items.slice(0, diveAt), items.slice(diveAt + 1)]
  const isUngated = !gated && own.every((item) => stopsOnlyWhenEmpty(item, target, setting))

  if (isUngated && target.kind === 'struct' && diveAt < 0) {
    const steps = stepsFor(type, items, setting, false)
    if (type.kind === 'pointer' || steps.length === 0)
      return { base: shape(type, { withRules: true }), steps }
  }
  const isOpenable = (target.kind === 'slice' && !isBytes(target)) || target.kind === 'map'
  if (
    isUngated &&
    isOpenable &&
    diveAt >= 0 &&
    inner[0]?.kind !== 'keys' &&
    !inner.some((item) => mayReadFields(item, setting))
  ) {
    const item = planField(target.elem, inner, shape, setting)
    // The bare `dive` stays, since a nil pointer fails it when it comes first.
    const steps = stepsFor(type, items.slice(0, diveAt + 1), setting, false)
    return { base: shape(type, { item: piped(item.base, item.steps) }), steps }
  }
  return { base: shape(type), steps: stepsFor(type, items, setting) }
}

/** What a tag on an embedded struct does. `items` is `undefined` for `-`. */
export function planEmbedding(
  type: GoType,
  items: readonly Item[] | undefined,
  setting: Setting,
): EmbeddingPlan {
  if (!items) return { rules: 'skip', steps: [] }
  const isPointer = type.kind === 'pointer'
  let rules: EmbeddingPlan['rules'] = 'run'
  for (const [i, item] of items.entries()) {
    const isIgnored =
      i === 0 && item.kind === 'rule' && item.reported.actualTag === 'required' && !setting.requiredStruct
    if (item.kind === 'structonly' || item.kind === 'nostructlevel') rules = 'skip'
    else if (item.kind === 'omitzero' || (item.kind === 'omitempty' && !isPointer)) rules = 'ifGiven'
    else if (
      !isIgnored &&
      !(stopsOnlyWhenEmpty(item, pointee(type), setting) && (isPointer || item.kind !== 'rule'))
    ) {
      item.refuse(
        'this rule needs the embedded struct as one value: give the field a json name, or move the rule to its fields',
      )
    }
    if (rules === 'skip') break
  }
  const onMarker = items.map((item): Item => (item.kind === 'omitzero' ? { ...item, kind: 'omitnil' } : item))
  return { rules, steps: isPointer ? stepsFor(pointerTo(BOOL), onMarker, setting) : [] }
}
