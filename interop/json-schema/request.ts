import type { Def, ObjectDef } from '../../src/core/description.js'
import { freeReads } from '../../src/core/fields/reads.js'
import type { FieldPath, Node } from '../../src/core/nodes.js'
import { allNodes } from '../../src/core/walk.js'
import { defOf } from '../../src/define/schema.js'
import { fieldReader } from '../../src/go/form/binding.js'
import { faultOfText } from '../../src/go/form/text.js'
import { fieldDefOf, structDefOf } from '../../src/go/request/draft.js'
import {
  membersOf,
  type NamedBinding,
  type Plan,
  type RequestPart,
  type Slot as Member,
  tagOf,
} from '../../src/go/request/fields.js'
import type { RequestDef } from '../../src/go/request/wire.js'
import { isJson } from './annotations.js'
import { objectFormula } from './containers.js'
import { all, every, field, type Formula, nullable, says } from './formula.js'
import { below, gap, type Place, stepGap, USER_CODE } from './place.js'
import type { Slot } from './slot.js'
import { tryDef } from './trial.js'

// A part of a request is described as OpenAPI describes parameters: an object of the values that its text stands for.

type SlotOf = (def: Def, place: Place) => Slot

/** A struct, or one inside it, as far as one part fills it. */
interface Share {
  readonly def: Def
  readonly members: readonly Member[]
  readonly part: RequestPart
  readonly plan: Plan
  readonly isText: boolean
}

/** The paths that a field's step reads in the struct around it. */
const readsOf = (step: Node): FieldPath[] =>
  allNodes([step]).flatMap((node) => [
    ...(node.reads ?? []),
    ...(node.children ?? []).flatMap((child) => freeReads(child, true).map(({ path }) => path)),
  ])

/** What a field demands as text, where its JSON is written otherwise. */
function textSlot(def: Def, binding: NamedBinding, own: Slot, { plan }: Share, place: Place): Slot {
  const { as, list, layout, byMethod, method } = binding
  const listed = (item: Formula): Formula =>
    list === undefined ? item : all(says({ type: 'array' }), every('items', nullable(false, item)))
  const asText = (reason: string, format?: string): Formula =>
    listed(
      all(says({ type: 'string' }), {
        ...gap(place, 'goRequest', reason),
        ...(format ? { hint: { format } } : { demand: faultOfText(binding)?.message }),
      }),
    )
  let sent = own.sent
  if (binding.required === 'text' && as === 'text') sent = all(sent, says({ minLength: 1 }))
  if (as === 'none') sent = false
  else if (as === 'file') sent = asText('reads a file', 'binary')
  else if (byMethod) sent = asText(USER_CODE)
  else if (method) sent = all(own.sent, gap(place, 'goRequest', USER_CODE))
  else if (as === 'duration' || (as === 'time' && layout !== undefined))
    sent = asText('reads text by rules that have no keywords', layout === '2006-01-02' ? 'date' : undefined)

  const preset = fieldReader(binding, plan.binder)([])
  const isShown = preset !== undefined && isJson(preset) && !tryDef(def, preset, place).failed
  const shown = sent === own.sent ? preset : binding.default
  return {
    // Text has no null.
    at: (value) => (value === null ? false : byMethod && preset !== undefined ? true : own.at(preset)),
    sent: all(sent, !isShown || says({ default: shown })),
  }
}

function shareFormula(share: Share, place: Place, slotOf: SlotOf): Formula {
  const { members, part, plan, isText } = share
  const struct = structDefOf(share.def)
  const tag = tagOf(part, plan.binder)
  const isInput = place.side === 'input'
  const named = [...membersOf(members, part, plan)].filter(([, { key }]) => struct.keys.includes(key))
  const isForeign = ({ up, keys }: FieldPath): boolean =>
    up === 0 && members.some(({ key, parts }) => key === keys[0] && !parts.includes(part))
  const isAtHand = ({ up, keys }: FieldPath): boolean =>
    up === 0 && named.some(([name, { key, inner }]) => key === keys[0] && name === key && !inner)

  const beside: Formula[] = []
  const adapted = new Map<Def, (at: Place) => Slot>()
  const fields = named.flatMap(([key, member]): [string, Def][] => {
    const whole = fieldDefOf(struct, member.key)!
    const binding = isText ? member.bindings[tag] : undefined
    if (member.inner && isText && isInput && !member.tags.includes(tag)) {
      beside.push(shareFormula({ ...share, def: whole, members: member.inner }, place, slotOf))
      return []
    }
    // A rule that reads another part's field is silent in a part.
    const due = whole.steps.filter((step) => step.op === 'inner' || !readsOf(step).some(isForeign))
    const lost = due.findIndex((step) => !readsOf(step).every(isAtHand))
    const def = { ...whole, steps: lost < 0 ? due : due.slice(0, lost) }
    if (lost >= 0) beside.push(stepGap(below(place, key), due[lost]!, 'reads a field under its Go key'))
    if (binding?.name !== undefined && binding.name !== key && isInput) {
      beside.push(gap(below(place, binding.name), 'goRequest', 'fills several fields from one name'))
      return []
    }
    if (binding?.required && isInput) beside.push(says({ required: [key] }))
    if (member.inner?.some(({ parts }) => !parts.includes(part)) || (member.inner && isText)) {
      const inner = { ...share, def: whole, members: member.inner, isText: false }
      adapted.set(def, (at) => ({
        at: () => true,
        sent: all(shareFormula(inner, at, slotOf), gap(at, 'goRequest', 'fills a struct in part')),
      }))
    } else if (binding && isInput) {
      adapted.set(def, (at) => textSlot(def, binding, slotOf(def, at), share, at))
    } else if (binding?.byMethod) {
      adapted.set(def, (at) => ({ at: () => true, sent: gap(at, 'goRequest', USER_CODE) }))
    }
    return [[key, def]]
  })

  const object: ObjectDef = {
    ...struct,
    keys: fields.map(([key]) => key),
    children: fields.map(([, def]) => def),
    hidden: [],
    embedded: {},
    unknownKeys: undefined as never,
  }
  const isSilent = (step: Node): boolean => step.op === 'objectRule' && step.paths.some(isForeign)
  const isStrict = plan.strict === true && part === 'body' && !isText && isInput
  return all(
    objectFormula(object, place, (def, at) => adapted.get(def)?.(at) ?? slotOf(def, at)),
    ...beside,
    ...struct.steps.filter((step) => !isSilent(step)).map((step) => stepGap(place, step, USER_CODE)),
    !isStrict || gap(place, 'goRequest', 'refuses unknown keys'),
  )
}

export function partFormula(
  { struct, plan }: Pick<RequestDef, 'struct' | 'plan'>,
  part: RequestPart,
  place: Place,
  slotOf: SlotOf,
): Formula {
  const isText = part !== 'body' || plan.sendsForm
  const def = isText && plan.withoutJson ? defOf(plan.withoutJson) : struct
  return shareFormula({ def, members: plan.slots, part, plan, isText }, place, slotOf)
}

/** What a request, or one of its parts, accepts or gives. */
export function requestFormula(def: RequestDef, place: Place, slotOf: SlotOf): Formula {
  if (def.part) return partFormula(def, def.part, place, slotOf)
  const merges = gap(place, 'goRequest', 'judges its parts together')
  if (place.side === 'output') return all(says({ type: 'object' }), merges)
  return all(
    says({ type: 'object' }),
    ...def.plan.parts.map((part) =>
      field(part, true, nullable(true, partFormula(def, part, below(place, part), slotOf))),
    ),
    merges,
  )
}
