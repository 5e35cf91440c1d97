import { NULL, SKIP_FILTERS, SKIP_RULES, UNDEFINED } from '../../src/core/constants.js'
import type { ArrayDef, Def, LazyDef, ObjectDef } from '../../src/core/description.js'
import { defOf, make } from '../../src/define/schema.js'
import { allNodes, isLazy } from '../../src/core/walk.js'
import { withoutRules } from '../../src/go/phases.js'
import { unknown } from '../../src/schemas/primitives.js'
import { changesKeys } from '../../src/schemas/record.js'
import { annotationsOf, unjudgedDefault } from './annotations.js'
import { entriesFormula, fieldsFormula, itemsFormula, type SlotOf } from './containers.js'
import { all, any, ANYTHING, field, type Formula, says } from './formula.js'
import { leafFormula } from './leaves.js'
import {
  below,
  echoes,
  gap,
  isNearest,
  isUnwritten,
  type Place,
  supplied,
  USER_CODE,
  within,
} from './place.js'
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

/** A reference to a recursive schema. `identity` holds all that its formula depends on. */
function reference(identity: readonly unknown[], outer: Place, body: (place: Place) => Formula): Formula {
  const place = { ...outer, frames: [] }
  const whole = [...identity, place.trigger, place.side, place.isJoined]
  let entry = place.definitions.find((old) => whole.every((part, i) => part === old.identity[i]))
  if (!entry) {
    entry = {
      identity: whole,
      definition: { id: place.definitions.length, path: place.path, body: () => body(place) },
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
  const walk = { owner: def, place, judge }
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
  if (isLazy(def))
    return reference([def.target(), subject.shape], place, (at) => judge(def.target(), subject, at))
  const isUntyped = ['unknown', 'goAny', 'goRawMessage'].includes(subject.shape.kind)
  const source = isUntyped ? { ...def, children: def.children.map(() => defOf(unknown())) } : subject.shape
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
  return all(inside, pipelineFormula(def.steps, subject, { owner: def, place, judge }))
}

function intersectionFormula(def: Def, place: Place): Formula {
  const [left, right] = def.children as [Def, Def]
  const shared = (own: Def, other: Def): readonly Def[] =>
    own.keys && other.keys ? own.children.filter((_, i) => other.keys!.includes(own.keys![i]!)) : [own]
  const mayConflict = [...shared(left, right), ...shared(right, left)].some((part) =>
    changesAnything(part, place),
  )
  const conflict =
    mayConflict && place.side === 'input' ? gap(place, def.kind, 'may decode to two values') : true
  const inside = place.side === 'output' ? { ...place, isJoined: true } : place
  return all(slotOf(left, inside).sent, slotOf(right, inside).sent, conflict)
}

function baseFormula(def: Def, place: Place): Formula {
  const slot: SlotOf = (i, at) => slotOf(def.children[i]!, at)
  switch (def.kind) {
    case 'object': {
      const { keys, hidden = [], unknownKeys } = def as ObjectDef
      const closed: Formula = unknownKeys !== 'reject' ||
        place.isJoined || {
          op: 'closed',
          keys: keys.filter((key) => !hidden.includes(key)),
        }
      // Some tools close every object, and would then refuse a field that takes anything and so went unlisted.
      const listed = keys
        .filter(
          (key, i) => isNearest(place) && !hidden.includes(key) && !isUnwritten(def.children[i]!, place),
        )
        .map((key) => field(key, true, ANYTHING))
      return all(says({ type: 'object' }), ...listed, fieldsFormula(def as ObjectDef, place, slot), closed)
    }
    case 'array':
    case 'tuple': {
      const fixed = place.side === 'output' ? (def as ArrayDef).fixedLength : undefined
      const length = def.kind === 'tuple' ? def.children.length : fixed
      const size = length === undefined || says({ minItems: length, maxItems: length })
      return all(says({ type: 'array' }), itemsFormula(def, place, slot), size)
    }
    case 'record':
      return all(says({ type: 'object' }), entriesFormula(keysFormula(def.children[0]!, place), place, slot))
    case 'union':
    case 'variant':
      return any(...def.children.map((option) => slotOf(option, place).sent))
    case 'intersection':
      return intersectionFormula(def, place)
    case 'sealed':
      return slot(0, place).sent
    case 'json':
      if (place.side === 'output') return slot(0, place).sent
      return all(
        says({ type: 'string' }),
        supplied(place, 'json', {}) ?? gap(place, 'json', 'reads JSON from text'),
      )
    case 'lazy': {
      const target = (def as LazyDef).target()
      return reference([target, undefined], place, (at) => slotOf(target, at).sent)
    }
    default:
      return leafFormula(def, place)
  }
}

function outputSlot(def: Def, sent: () => Formula, place: Place): Slot {
  const replaced = def.steps.find((step) =>
    allNodes([step]).some((node) => node.op === 'convert' || (node.op === 'inner' && mayChange(node, place))),
  )
  if (replaced) {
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
  return { at, sent: any(sent(), unjudgedDefault(def, place)) }
}

/** What a schema accepts or gives, by the side of `outer`. */
export function slotOf(def: Def, outer: Place): Slot {
  const place = within(outer, def)
  if (dropsIssues(def)) {
    const types = slotOf({ ...defOf(withoutRules(make(def))), around: undefined }, place)
    return { ...types, sent: all(types.sent, gap(place, 'ignoreIssues', USER_CODE)) }
  }
  const sent = (): Formula =>
    all(
      baseFormula(def, place),
      pipelineFormula(def.steps, baseSubject(def, place), { owner: def, place, judge }),
    )
  const slot =
    place.side === 'input'
      ? { at: (input: unknown) => knownFormula(def, input, place), sent: sent() }
      : outputSlot(def, sent, place)
  return { ...slot, sent: all(annotationsOf(def, place), slot.sent) }
}
