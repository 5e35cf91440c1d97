import { escapeKey } from '../../src/core/fields/path.js'
import * as go from '../../src/go/index.js'
import * as v from '../../src/index.js'
import { fieldFinder, type FindField } from './field-path.js'
import type { Shape } from './json-shape.js'
import { type Embedding, goNamesOf, isSlot, type Layout, layoutOf, type Slot } from './layout.js'
import { type FieldModel, type GoType, isExported, type StructModel } from './model.js'
import { call, piped, type Recipe, unlessEmpty } from './recipe.js'
import { omittedKeys } from './omitted-keys.js'
import { inField, TagError } from './tag-error.js'

/** A field, as a dialect sees it. */
export interface FieldSite {
  readonly field: FieldModel
  readonly type: GoType
  readonly shape: Shape
  readonly find: FindField
  /** Its steps may be skipped as a whole, so `base` must hold no rules. */
  readonly gated: boolean
}

export interface FieldPlan {
  readonly base: Recipe
  readonly steps: readonly Recipe[]
  /** Steps that always apply, such as a label. */
  readonly annotations?: readonly Recipe[]
}

/** What the tag on an embedded struct does. */
export interface EmbeddingPlan {
  /** Whether the rules of its fields run: always, never, or when one of them is not zero. */
  readonly rules: 'run' | 'skip' | 'ifGiven'
  /** For a pointer: the steps on its marker, which is `true` or absent. */
  readonly steps: readonly Recipe[]
}

/** All that differs between dialects when a struct becomes an object. */
export interface StructDialect {
  /** The tag that names the keys. Any but `json` reads text values as gin does. */
  readonly keyTag: string
  /** Makes the object under such a tag, from the arguments of `goObject`. `withForms` adds it. */
  readonly formObject?: (slots: readonly Slot[], fields: object, ...options: object[]) => Recipe
  readonly shape: Shape
  readonly disallowUnknownFields?: boolean | undefined
  /** Whether a field's tag asks for anything. */
  readonly hasRules: (field: FieldModel) => boolean
  readonly planField: (site: FieldSite) => FieldPlan
  readonly planEmbedding: (site: FieldSite) => EmbeddingPlan
  /** Steps that every struct of the dialect ends with. */
  readonly structSteps?: readonly Recipe[]
  /** Takes a field's mistake in place of a throw; the field is then decoded as `unknown`. */
  readonly onError?: ((error: v.SchemaError, field: FieldModel) => void) | undefined
}

/** A field that the input never fills is needed only where a rule may judge it or read it. */
function isNeeded({ field, hidden }: Slot, layout: Layout, dialect: StructDialect): boolean {
  if (!hidden) return true
  if (!isExported(field.name) && !field.embedded) {
    const mentions = (text: string): boolean => text.split(/[^\p{L}\p{N}_]+/u).includes(field.name)
    const isRead = layout.slots.some(
      (other) =>
        other.field !== field &&
        dialect.hasRules(other.field) &&
        [...other.field.tag.values()].some(mentions),
    )
    if (!isRead) return false
  } else if (dialect.hasRules(field)) {
    return true
  }
  try {
    return field.type() !== undefined
  } catch (error) {
    if (error instanceof TagError) return false
    throw error
  }
}

/** The recipe of a struct: `goObject({ ... })`. */
export function structRecipe(struct: StructModel, dialect: StructDialect): Recipe {
  const layout = layoutOf(struct, dialect.keyTag)
  const members = layout.members.filter((member) => !isSlot(member) || isNeeded(member, layout, dialect))
  const keyOf = (member: Slot | Embedding): string | undefined =>
    isSlot(member) ? member.key : member.marker
  const keysWithin = (embedding: Embedding): string[] =>
    members.flatMap((member) => (member.within.includes(embedding) ? (keyOf(member) ?? []) : []))
  const plans = new Map<Embedding, EmbeddingPlan>()

  const siteOf = ({ field, within }: Slot | Embedding, shape: Shape): FieldSite => ({
    field,
    type: field.type(),
    shape,
    find: fieldFinder(struct, within, dialect.keyTag),
    gated: within.some((embedding) => plans.get(embedding)?.rules === 'ifGiven'),
  })
  const isSkipped = ({ within }: Slot | Embedding): boolean =>
    within.some((embedding) => plans.get(embedding)?.rules === 'skip')

  /** Runs a member's steps only when the embedded structs around it are validated. */
  const gate = ({ within }: Slot | Embedding, own: readonly Recipe[]): readonly Recipe[] =>
    within.reduceRight((steps, embedding) => {
      if (steps.length === 0) return steps
      if (plans.get(embedding)?.rules === 'ifGiven') {
        return [call(v.whenGiven, { fields: keysWithin(embedding).map(escapeKey), empty: 'go' }, ...steps)]
      }
      return embedding.marker ? [call(v.when, { [escapeKey(embedding.marker)]: true }, ...steps)] : steps
    }, own)

  function slotRecipe(slot: Slot): Recipe {
    const quoted = dialect.keyTag === 'json' && slot.options.includes('string')
    const site = siteOf(slot, (type, filling) =>
      dialect.shape(type, type === site.type ? { ...filling, quoted } : filling),
    )
    const isValidated = !isSkipped(slot) && (isExported(slot.field.name) || slot.field.embedded)
    const plan: FieldPlan = isValidated ? dialect.planField(site) : { base: site.shape(site.type), steps: [] }
    const base = slot.within.some(({ marker }) => marker) ? call(v.optional, plan.base) : plan.base
    return piped(base, [...gate(slot, plan.steps), ...(plan.annotations ?? [])])
  }

  const wholeValueRules: Recipe[] = []
  function markerRecipe(embedding: Embedding): Recipe {
    const plan: EmbeddingPlan = isSkipped(embedding)
      ? { rules: 'skip', steps: [] }
      : dialect.planEmbedding(siteOf(embedding, dialect.shape))
    plans.set(embedding, plan)
    if (embedding.struct.wholeValueRules && embedding.within.length === 0 && plan.rules !== 'skip') {
      if (embedding.marker || plan.rules !== 'run') {
        throw new v.SchemaError(
          'an embedded struct with steps of its own must always be present: move them to the outer struct',
        )
      }
      wholeValueRules.push(embedding.struct.wholeValueRules)
    }
    return piped(call(v.optional, call(v.literal, true)), gate(embedding, plan.steps))
  }

  const unreadable = new Set<Slot | Embedding>()
  const fields = members.flatMap((member) => {
    let recipe: Recipe = call(v.unknown)
    try {
      recipe = inField(goNamesOf(member).join('.'), () =>
        isSlot(member) ? slotRecipe(member) : markerRecipe(member),
      )
    } catch (error) {
      if (!dialect.onError || !(error instanceof v.SchemaError)) throw error
      dialect.onError(error, member.field)
      unreadable.add(member)
    }
    return keyOf(member) === undefined ? [] : [[keyOf(member)!, recipe] as const]
  })

  const pointers = members.filter(
    (member): member is Embedding => !isSlot(member) && member.marker !== undefined,
  )
  const hidden = members.flatMap((member) => (isSlot(member) && !member.hidden ? [] : (keyOf(member) ?? [])))
  const isForm = dialect.keyTag !== 'json'
  const readable = members.filter(isSlot).filter((slot) => !unreadable.has(slot))
  const omit = isForm ? {} : omittedKeys(readable)
  const options = {
    ...(dialect.disallowUnknownFields && !isForm && { strict: true }),
    ...(hidden.length > 0 && { hidden }),
    ...(pointers.length > 0 && {
      embedded: Object.fromEntries(pointers.map((pointer) => [pointer.marker, keysWithin(pointer)])),
    }),
    ...(Object.keys(omit).length > 0 && { omit }),
  }
  const args = [Object.fromEntries(fields), ...unlessEmpty(options)] as const
  const object = isForm ? dialect.formObject!(readable, ...args) : call(go.goObject, ...args)
  return piped(object, [...wholeValueRules, ...(dialect.structSteps ?? [])])
}
