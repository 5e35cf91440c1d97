import { SKIP_FILTERS, SKIP_RULES } from '../../src/core/constants.js'
import type { Def } from '../../src/core/description.js'
import type {
  ChoiceNode,
  FieldRuleNode,
  FilterNode,
  GroupNode,
  Node,
  ObjectRuleNode,
  SwitchNode,
} from '../../src/core/nodes.js'
import { typeOfValue } from '../../src/core/value-type.js'
import { allNodes } from '../../src/core/walk.js'
import { freeReads } from '../../src/core/fields/reads.js'
import { conditionOf, isPresenceRule, presenceFormula } from './conditions.js'
import { afterChange, emptiness } from './emptiness.js'
import { all, any, choose, field, type Formula, implies, not } from './formula.js'
import { echoes, gap, type Place, stepGap, USER_CODE } from './place.js'
import { byType, ruleFormula } from './rules.js'
import type { Question, Slot } from './slot.js'
import {
  changed,
  isChange,
  isKnown,
  type Known,
  known,
  LATER,
  mayChange,
  type Sent,
  type Subject,
} from './subject.js'
import { isTotal, tryDef, tryStep } from './trial.js'

/** The schema whose steps are being read. */
export interface Walk {
  readonly owner: Def
  readonly place: Place
  /** What a schema demands of a value that has been read already, for `each` and `rulesOf`. */
  readonly judge: (def: Def, subject: Subject, place: Place) => Formula
  /** What a schema demands of JSON, for `into`. */
  readonly slotOf: (def: Def, place: Place) => Slot
}

const passes: Question = () => true

/** What the steps demand of a value. `then` gives what follows them, unless `omitEmpty` ends the steps first. */
function stepsFormula(nodes: readonly Node[], subject: Subject, walk: Walk, then = passes): Formula {
  const [node, ...rest] = nodes
  return node
    ? stepFormula(node, subject, walk, (next) => stepsFormula(rest, next, walk, then))
    : then(subject)
}

/** What a run of a schema's own steps demands. */
export function pipelineFormula(
  nodes: readonly Node[],
  subject: Subject,
  walk: Walk,
  then = passes,
): Formula {
  if (walk.place.side === 'input' || isKnown(subject)) return stepsFormula(nodes, subject, walk, then)
  // The output is the value after the last filter, so it is the rules before a filter that see another value.
  const later = allNodes(nodes).filter((node) => isChange(node, walk.place) && node.code !== 'nullIfEmpty')
  const changes = [...later.map(({ code }) => LATER + code), ...subject.changes]
  return stepsFormula(nodes, { ...subject, changes }, walk, then)
}

const readsFields = (step: Node): boolean =>
  allNodes([step]).some(
    (node) => node.reads?.length || node.children?.some((child) => freeReads(child, true).length > 0),
  )

/** Whether the steps after this one depend on which of its branches ran. */
const affectsRest = (step: Node, place: Place): boolean =>
  mayChange(step, place) || allNodes([step]).some(({ op }) => op === 'omit' || op === 'filter')

const opaque = (subject: Subject, { code }: Node, { owner }: Walk): Sent =>
  changed(isKnown(subject) ? { shape: owner, type: 'unknown', changes: [] } : subject, code)

function knownStep(node: Node, subject: Known, walk: Walk, next: Question): Formula {
  const { failed, lost, done, value, undecided } = tryStep(
    node,
    walk.owner,
    subject.value,
    subject.status,
    walk.place,
  )
  if (failed) return false
  const isOver = lost ? node.code === 'withDefault' : done
  const rest = isOver || next(lost ? opaque(subject, node, walk) : known(value, subject.status))
  return all(...echoes(walk.place, undecided), rest)
}

function groupStep(node: GroupNode, subject: Subject, walk: Walk, next: Question): Formula {
  const [branch] = node.branches
  if (!node.bind) return stepsFormula(branch, subject, walk, next)
  const triggers = node.params.triggers as readonly unknown[] | undefined
  const condition = triggers ? triggers.includes(walk.place.trigger) : conditionOf(node, walk.place)
  if (condition === false) return next(subject)
  // A condition's steps apply even to a nil that skips the steps around them.
  const inside = isKnown(subject) ? known(subject.value, subject.status & ~SKIP_RULES) : subject
  if (!affectsRest(node, walk.place))
    return all(implies(condition, stepsFormula(branch, inside, walk)), next(subject))
  const resume: Question = (after) =>
    next(isKnown(after) && isKnown(subject) ? known(after.value, subject.status) : after)
  return choose(condition, stepsFormula(branch, inside, walk, resume), next(subject))
}

/** The verdict of a rule that does not look at a nil, if the value is one. */
function nilVerdict({ onNil }: FieldRuleNode | ChoiceNode, subject: Subject): boolean | undefined {
  if (!isKnown(subject) || subject.value != null || onNil === 'test') return undefined
  return onNil === 'pass' || (subject.status & SKIP_RULES) !== 0
}

function choiceFormula(node: ChoiceNode, subject: Subject, walk: Walk): Formula {
  if (node.op === 'not' && isKnown(subject) && subject.status & SKIP_RULES) return true
  const some = (): Formula => any(...node.branches.map((branch) => stepsFormula(branch, subject, walk)))
  return nilVerdict(node, subject) ?? (node.op === 'not' ? not(some()) : some())
}

function switchStep(node: SwitchNode, subject: Subject, walk: Walk, next: Question): Formula {
  const isJoined = affectsRest(node, walk.place)
  const run = (type: SwitchNode['cases'][number], value: Subject): Formula => {
    const own = node.branches[node.cases.indexOf(type === 'object' ? 'record' : type)]
    const branch = own ?? (type === 'nil' ? [] : node.branches[node.cases.indexOf('other')])
    return branch !== undefined && stepsFormula(branch, value, walk, isJoined ? next : passes)
  }
  if (isKnown(subject)) {
    return all(
      run(subject.value == null ? 'nil' : typeOfValue(subject.value), subject),
      isJoined || next(subject),
    )
  }
  if (subject.changes.length > 0) {
    return all(gap(walk.place, node.code, afterChange(subject)), isJoined || next(subject))
  }
  return all(
    byType(subject, (narrowed) => run(narrowed.type, narrowed)),
    isJoined || next(subject),
  )
}

function filterStep(node: FilterNode, subject: Sent, { place }: Walk, next: Question): Formula {
  if (!isChange(node, place)) return next(subject)
  if (node.code === 'nullIfEmpty') {
    const isBlank = emptiness(
      subject,
      (value) => value === '',
      place,
      (why) => gap(place, node.code, why),
    )
    return choose(isBlank, place.side === 'input' && next(known(null)), next(subject))
  }
  return next(
    place.side === 'input' ? changed(subject, node.code) : { ...subject, changes: subject.changes.slice(1) },
  )
}

/** What the target of `into` demands. It meets the JSON itself only after a schema that passes its input on. */
function intoFormula(target: Def, subject: Sent, { place, judge, slotOf }: Walk): Formula {
  if (subject.changes.length === 0 && subject.shape.children.length === 0 && !subject.shape.keys)
    return slotOf(target, place).sent
  if (target.kind === 'string' && subject.type === 'string')
    return judge({ ...target, kind: 'decoded' }, subject, place)
  return gap(
    place,
    'into',
    subject.changes.length > 0 ? afterChange(subject) : 'judges what another schema has built',
  )
}

/** A rule on one field demands its key if it refuses the value that stands for an absent one. */
function keyFormula({ soleField }: ObjectRuleNode, { owner, place }: Walk): Formula {
  const child =
    soleField && place.side === 'input' && owner.children[owner.keys?.indexOf(soleField.key) ?? -1]
  if (!child) return true
  const { failed, lost, value } = tryDef(child, undefined, place)
  return (
    failed ||
    lost !== undefined ||
    value === undefined ||
    !soleField.refuses(value) ||
    field(soleField.key, false, true)
  )
}

function stepFormula(node: Node, subject: Subject, walk: Walk, next: Question): Formula {
  const { place, owner } = walk
  const refuse = (reason: string): Formula => stepGap(place, node, reason)
  const after = (): Formula => next(mayChange(node, place) ? opaque(subject, node, walk) : subject)
  if (node.op === 'group') return groupStep(node, subject, walk, next)
  if (isKnown(subject) && !readsFields(node)) return knownStep(node, subject, walk, next)
  // From here on, only a step that reads other fields can have a known value.
  const sent = subject as Sent
  switch (node.op) {
    case 'rule':
      return all(ruleFormula(node, sent, place), next(subject))
    case 'filter':
      return filterStep(node, sent, walk, next)
    case 'convert':
      return all(
        node.children && !isKnown(subject)
          ? intoFormula(node.children[0]!, subject, walk)
          : isTotal(node) || refuse(USER_CODE),
        next({ ...opaque(subject, node, walk), type: 'unknown' }),
      )
    case 'omit':
      return any(emptiness(subject, node.test, place, refuse), next(subject))
    case 'fieldRule': {
      const verdict =
        nilVerdict(node, subject) ??
        (isPresenceRule(node) ? presenceFormula(node, subject, owner, place) : refuse('compares two fields'))
      return all(verdict, next(subject))
    }
    case 'anyOf':
    case 'not':
      return all(choiceFormula(node, subject, walk), after())
    case 'switch':
      return switchStep(node, subject, walk, next)
    case 'inner': {
      if (isKnown(subject) && (subject.value == null || subject.status & SKIP_FILTERS)) return next(subject)
      const isReadable = isKnown(subject) || sent.changes.every((change) => change === 'goArray')
      return all(
        isReadable ? walk.judge(node.children[0], subject, place) : refuse(afterChange(sent)),
        after(),
      )
    }
    case 'objectRule':
      return all(keyFormula(node, walk), refuse(USER_CODE), next(subject))
    default:
      return all(refuse(USER_CODE), next(subject))
  }
}
