import { NULL, SKIP_FILTERS, SKIP_RULES, UNDEFINED } from '../../src/core/constants.js'
import type { ArrayDef, Def, LazyDef, ObjectDef } from '../../src/core/description.js'
import { freeReads } from '../../src/core/fields/reads.js'
import { defOf, make } from '../../src/define/schema.js'
import type { Node } from '../../src/core/nodes.js'
import { allNodes, isLazy } from '../../src/core/walk.js'
import { withoutRules } from '../../src/go/phases.js'
import type { EndpointDef } from '../../src/go/request/endpoint/schema.js'
import type { RequestDef } from '../../src/go/request/wire.js'
import { unknown } from '../../src/schemas/primitives.js'
import { changesKeys } from '../../src/schemas/record.js'
import type { FallbackDef } from '../../src/steps/filters/fallback.js'
import { namedIn } from '../../src/steps/logic/meta.js'
import { refusesKeys } from '../../src/schemas/joint-keys.js'
import { annotationsOf, isJson, unjudgedDefault } from './annotations.js'
import {
  entriesFormula,
  fieldsFormula,
  itemsFormula,
  objectFormula,
  openTupleFormula,
  type SlotOf,
} from './containers.js'
import { endpointFormula } from './endpoint.js'
import { all, any, ANYTHING, type Formula, oneOfValues, says } from './formula.js'
import { intersectionFormula } from './intersection.js'
import { leafFormula } from './leaves.js'
import { below, echoes, gap, isNearest, type Place, supplied, USER_CODE, within } from './place.js'
import { requestFormula } from './request.js'
import { ask, type Slot } from './slot.js'
import { pipelineFormula } from './steps.js'
import {
  baseSubject,
  changesAnything,
  isKnown,
  known,
  mayChange,
  type Sent,
  type Subject,
} from './subject.js'
import { tryDef } from './trial.js'
import { absentInForm, dropsIssues } from './wrappers.js'

/** A reference to a recursive or a named schema. `identity` holds all that its formula depends on. */
function reference(
  identity: readonly unknown[],
  outer: Place,
  body: (place: Place) => Formula,
  name?: string,
): Formula {
  const place = { ...outer, frames: [] }
  const whole = [...identity, place.trigger, place.side, place.isJoined]
  let entry = place.definitions.find((old) => whole.every((part, i) => part === old.identity[i]))
  if (!entry) {
    entry = {
      identity: whole,
      definition: { id: place.definitions.length, name, path: place.path, body: () => body(place) },
    }
    place.definitions.push(entry)
  }
  return { op: 'ref', definitions: [entry.definition], gap: gap(place, 'lazy', 'is negated') }
}

/** What a schema demands of one input that is known beforehand. This follows the interpreter's `pipeline`. */
function knownFormula(def: Def, sent: unknown, place: Place): Formula {
  const given = sent === undefined && def.meta?.form ? absentInForm(def) : sent
  const isZeroed = given == null && (def.zero?.when ?? 0) & (given === null ? NULL : UNDEFINED)
  const input = isZeroed ? def.zero!.input : given
  const walk = { owner: def, place, judge, slotOf }
  const from = input === undefined ? def.undefinedAt : input === null ? def.nullAt : undefined
  if (from !== undefined) {
    const skipped = pipelineFormula(def.steps.slice(0, from), known(input, SKIP_FILTERS | SKIP_RULES), walk)
    return all(skipped, pipelineFormula(def.steps.slice(from), known(input), walk))
  }
  const base = {
    ...def,
    steps: [],
    zero: undefined,
    undefinedAt: undefined,
    nullAt: undefined,
    around: undefined,
  }
  const { failed, lost, value, undecided } = tryDef(base, input, place)
  if (failed) return false
  const unread = lost === 'whole' ? def.steps.map(({ code }) => code) : []
  return all(
    ...echoes(place, [...undecided, ...unread]),
    lost === 'whole' || pipelineFormula(def.steps, known(value), walk),
  )
}

function keysFormula(key: Def, place: Place): Formula {
  const collides = place.side === 'input' && changesKeys(key) && changesAnything(key, place)
  // A key that is read from text is text again in the output.
  const { sent } = slotOf(key, { ...below(place, '*'), side: key.output === 'string' ? place.side : 'input' })
  return all(sent, !collides || gap(place, 'record', 'changes its keys, so two may become the same'))
}

/** What the children of `def` demand of a container that another schema has read. */
function insideFormula(def: Def, subject: Sent, place: Place): Formula {
  if (def.kind === 'decoded') return true
  if (def.kind === 'fallback') return gap(place, 'fallback', 'replaces items that have been read')
  if (isLazy(def))
    return reference([def.target(), subject.shape], place, (at) => judge(def.target(), subject, at))
  const isUntyped = ['unknown', 'goAny', 'goRawMessage'].includes(subject.shape.kind)
  const source = isUntyped ? { ...def, children: def.children.map(() => defOf(unknown())) } : subject.shape
  if (def.rest) return gap(place, 'rulesOf', 'cannot look into the rest of an object')
  if (source.kind !== def.kind || source.keys?.join() !== def.keys?.join()) {
    return gap(place, 'each', `cannot look into a ${source.kind}`)
  }
  const slot: SlotOf = (i, at) => ask(source.children[i]!, at, (part) => judge(def.children[i]!, part, at))
  if (def.kind === 'record') {
    const [sourceKey, key] = [source.children[0]!, def.children[0]!]
    const text = key.kind === 'decoded' || key.steps.length === 0 ? sourceKey : { ...sourceKey, steps: [] }
    const keys = ask(text, { ...place, side: 'input' }, (part) =>
      judge({ ...key, kind: 'decoded' }, part, below(place, '*')),
    )
    return entriesFormula(keys.sent, place, slot)
  }
  if (def.kind !== 'object') return ['array', 'tuple'].includes(def.kind) && itemsFormula(source, place, slot)
  const changed = def.keys!.filter((_, i) => changesAnything(def.children[i]!, place))
  return fieldsFormula(source as ObjectDef, place, slot, changed)
}

/** What a schema demands of a value that another has read: the inner schema of `each` or `rulesOf`. */
function judge(def: Def, subject: Subject, outer: Place): Formula {
  const place = within(outer, def)
  if (dropsIssues(def)) return gap(place, 'ignoreIssues', USER_CODE)
  if (isKnown(subject)) return knownFormula(def, subject.value, place)
  const isReadable = def.kind === 'decoded' || subject.changes.every((change) => change === 'goArray')
  const inside = isReadable
    ? insideFormula(def, subject, place)
    : gap(place, 'each', `judges the result of ${subject.changes[0]}`)
  return all(inside, pipelineFormula(def.steps, subject, { owner: def, place, judge, slotOf }))
}

function fallbackFormula({ fixed }: FallbackDef, place: Place, slot: SlotOf): Formula {
  // Every input decodes, but a reader still wants to know which one is meant.
  if (place.side === 'input') return !isNearest(place) || any(slot(0, place).sent, ANYTHING)
  if (!fixed || fixed.value == null) return slot(0, place).sent
  return any(slot(0, place).sent, isJson(fixed.value) && oneOfValues([fixed.value]))
}

function baseFormula(def: Def, place: Place): Formula {
  const slot: SlotOf = (i, at) => slotOf(def.children[i]!, at)
  switch (def.kind) {
    case 'object':
      return objectFormula(def as ObjectDef, place, slotOf)
    case 'goRequest':
      return requestFormula(def as RequestDef, place, slotOf)
    case 'goEndpoint':
      return endpointFormula(def as EndpointDef, place, slotOf)
    case 'restTuple':
      return all(says({ type: 'array' }), openTupleFormula(def, place, slotOf))
    case 'fallback':
      return fallbackFormula(def as FallbackDef, place, slot)
    case 'array':
    case 'tuple': {
      const fixed = place.side === 'output' ? (def as ArrayDef).fixedLength : undefined
      const length = def.kind === 'tuple' ? def.children.length : fixed
      const size = length === undefined || says({ minItems: length, maxItems: length })
      return all(says({ type: 'array' }), itemsFormula(def, place, slot), size)
    }
    case 'record':
      // The other side's keys need not be this record's, and then their values are not either.
      if (place.isJoined && refusesKeys(def)) return says({ type: 'object' })
      return all(says({ type: 'object' }), entriesFormula(keysFormula(def.children[0]!, place), place, slot))
    case 'union':
    case 'variant':
      return any(...def.children.map((option) => slotOf(option, place).sent))
    case 'intersection':
      return intersectionFormula(def, place, { slotOf: inlineSlotOf, keysFormula })
    case 'sealed':
      return slot(0, place).sent
    case 'json':
      if (place.side === 'output') return slot(0, place).sent
      return all(
        says({ type: 'string' }),
        supplied(place, 'json', {}) ?? {
          ...gap(place, 'json', 'reads JSON from text'),
          hint: place.options.target === 'openapi-3.0' ? undefined : { contentMediaType: 'application/json' },
        },
      )
    case 'lazy': {
      const target = (def as LazyDef).target()
      if (referredBy(target, place)) return slotOf(target, place).sent
      return reference([target, undefined], place, (at) => slotOf(target, at).sent)
    }
    default:
      return leafFormula(def, place)
  }
}

function outputSlot(def: Def, sent: () => Formula, place: Place): Slot {
  const replaces = (step: Node): boolean =>
    allNodes([step]).some((node) => node.op === 'convert' || (node.op === 'inner' && mayChange(node, place)))
  const replaced = def.steps.find(replaces)
  const target = replaced && finalTarget(def, def.steps.findLastIndex(replaces), place)
  if (replaced && !target) {
    const unknowable = gap(place, replaced.code, 'gives a value that no schema describes')
    return { at: () => unknowable, sent: supplied(place, replaced.code, replaced.params) ?? unknowable }
  }
  // These are all the inputs from which a nil can come.
  const at = (nil: unknown): Formula =>
    any(
      ...[undefined, null, '', 'null'].map((input) => {
        const { failed, lost, value, undecided } = tryDef(def, input, place)
        if (lost === 'whole' && !failed && undecided.length > 0) return all(...echoes(place, undecided))
        return !failed && !lost && value === nil && knownFormula(def, input, place)
      }),
    )
  if (!target) return { at, sent: any(sent(), unjudgedDefault(def, place)) }
  return { at: (nil) => any(at(nil), target.at(nil) ?? false), sent: target.sent }
}

/** What comes out of the step at `index` and those after it, if that is an `into` which every value reaches. */
function finalTarget({ steps }: Def, index: number, place: Place): Slot | undefined {
  const [target] = steps[index]!.code === 'into' ? steps[index]!.children! : []
  if (!target || allNodes(steps.slice(0, index)).some(({ op }) => op === 'omit')) return undefined
  const later = steps.slice(index + 1)
  const link = target.link ?? later.find((node) => node.link)?.link
  return slotOf(later.length === 0 ? target : { ...target, link, steps: [...target.steps, ...later] }, place)
}

/** The named schema that can stand for this one. One that reads other fields means something else at each place. */
export const referredBy = (def: Def, place: Place): ReturnType<typeof namedIn> =>
  place.isJoined || freeReads(def, true).length > 0 ? undefined : namedIn(def)

/** What a schema accepts or gives, by the side of `outer`. */
export function slotOf(def: Def, outer: Place): Slot {
  const place = within(outer, def)
  const named = referredBy(def, place)
  if (!named) return inlineSlotOf(def, outer)
  const ref = reference([named.def], place, (at) => inlineSlotOf(named.def, at).sent, named.id)
  const slot = slotFrom(def, () => ref, place)
  return { ...slot, sent: all(says(annotationsOf(def, place, named.def)), slot.sent) }
}

const slotFrom = (def: Def, sent: () => Formula, place: Place): Slot =>
  place.side === 'input'
    ? { at: (input) => knownFormula(def, input, place), sent: sent() }
    : outputSlot(def, sent, place)

/** `slotOf`, written in place even if the schema has an id. */
export function inlineSlotOf(def: Def, outer: Place): Slot {
  const place = within(outer, def)
  if (dropsIssues(def)) {
    const types = inlineSlotOf({ ...defOf(withoutRules(make(def))), around: undefined }, place)
    return { ...types, sent: all(types.sent, gap(place, 'ignoreIssues', USER_CODE)) }
  }
  const sent = (): Formula =>
    all(
      baseFormula(def, place),
      pipelineFormula(def.steps, baseSubject(def, place), { owner: def, place, judge, slotOf }),
    )
  const slot = slotFrom(def, sent, place)
  return { ...slot, sent: all(says(annotationsOf(def, place)), slot.sent) }
}
