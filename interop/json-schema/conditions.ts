import { contextOf } from '../../src/core/decoder.js'
import type { Def, ObjectDef } from '../../src/core/description.js'
import type { FieldPath, FieldRuleNode, GroupNode } from '../../src/core/nodes.js'
import type { Condition, Matcher, OwnPredicate } from '../../src/steps/fields/condition.js'
import { dig, targetOf } from '../../src/core/fields/path.js'
import { parseGoFloat, parseGoInteger } from '../../src/go/text.js'
import { type EmptyOptions, emptyTest } from '../../src/steps/rules/emptiness.js'
import { equalValues } from '../../src/core/equality.js'
import { afterChange, emptiness, type Refuse } from './emptiness.js'
import { all, any, type Formula, not, oneOfValues } from './formula.js'
import { gap, isUnwritten, type Place, USER_CODE } from './place.js'
import { byType, sized } from './rules.js'
import { ask, fieldIn, type Question } from './slot.js'
import { isKnown, known, type Subject } from './subject.js'

type Reader = FieldRuleNode | GroupNode

/** Go's reading of a tag's text for a field of any type: as text, a number, a truth value or a size. */
function equalsText(subject: Subject, matches: OwnPredicate, refuse: Refuse): Formula {
  if (isKnown(subject)) return matches(subject.value)
  const [text] = matches.own!.shown ?? []
  if (typeof text !== 'string') return refuse('has no keywords')
  if (subject.changes.length > 0 || subject.type === 'object')
    return refuse('compares a value that is not plain')
  const integer = Number(parseGoInteger(text))
  return byType(subject, ({ type }) => {
    if (type === 'array' || type === 'record') return integer >= 0 && sized(type, integer, integer)
    const candidates = [text, true, false, ...[parseGoFloat(text) ?? integer].filter(Number.isFinite)]
    return oneOfValues(candidates.filter((value) => typeof value === type && matches(value)))
  })
}

function matching(subject: Subject, matcher: Matcher, refuse: Refuse): Formula {
  if (typeof matcher === 'function') {
    const predicate = matcher as OwnPredicate
    if (predicate.own) return equalsText(subject, predicate, refuse)
    return isKnown(subject) && subject.value == null ? false : refuse(USER_CODE)
  }
  const values: unknown[] = [matcher].flat()
  if (isKnown(subject)) return values.some((value) => equalValues(subject.value, value, contextOf()))
  if (subject.changes.length > 0) return refuse(afterChange(subject))
  const sent = values.filter((value) => value != null && !(value instanceof Date))
  return oneOfValues(sent.map((value) => (typeof value === 'bigint' ? Number(value) : value)))
}

/** A question about the value at a path, as a formula about the object where the path starts. */
function along(
  object: ObjectDef,
  [key, ...rest]: readonly string[],
  question: Question,
  place: Place,
  refuse: Refuse,
): Formula {
  const deeper: Question = (subject) => {
    if (isKnown(subject)) return question(known(dig(subject.value, rest, 0)))
    return subject.shape.kind === 'object' && subject.changes.length === 0
      ? along(subject.shape as ObjectDef, rest, question, place, refuse)
      : refuse('reads through something other than an object')
  }
  const child = object.children[object.keys.indexOf(key!)]!
  if (isUnwritten(child, place)) return refuse('reads a field that is not written')
  return fieldIn(object, key!, place, (at) => ask(child, at, rest.length > 0 ? deeper : question))
}

type Clause = (subject: Subject, index: number, target: Def | undefined) => Formula

function overFields(node: Reader, join: typeof all, clause: Clause, place: Place): Formula {
  const refuse: Refuse = (reason) => gap(place, node.code, reason)
  const reads: readonly FieldPath[] = node.reads!
  if (reads.some(({ up }) => up >= place.frames.length))
    return refuse('reads a field outside a recursive schema')
  const conditions = place.frames.flatMap((frame, up): Formula[] => {
    const parts = reads.flatMap((path, i) => {
      if (path.up !== up) return []
      const target = targetOf(frame.def, path, node.code, true)
      const isHidden = path.keys.length === 0 || target?.view || frame.changed.includes(path.keys[0]!)
      if (isHidden) return [refuse('reads a value that differs from the JSON')]
      return [along(frame.def, path.keys, (subject) => clause(subject, i, target), place, refuse)]
    })
    return parts.length === 0 ? [] : [{ op: 'outer', frame, condition: join(...parts) }]
  })
  return join(...conditions)
}

function makeCondition(node: Reader, place: Place): Formula {
  const { code, args = [], params } = node
  const refuse: Refuse = (reason) => gap(place, code, reason)
  if (/^when$|If$|Unless$/.test(code)) {
    const matchers = Object.values(args[0] as Condition)
    const clause: Clause = (subject, i) => matching(subject, matchers[i], refuse)
    const holds = overFields(node, params.match === 'any' ? any : all, clause, place)
    return code.endsWith('Unless') ? not(holds) : holds
  }
  const { empty } = args.at(-1) as EmptyOptions
  const clause: Clause = (subject, _, target) => {
    const isEmpty = emptiness(subject, emptyTest(empty, target), place, refuse)
    return code.includes('Without') ? isEmpty : not(isEmpty)
  }
  return overFields(node, code.endsWith('All') ? all : any, clause, place)
}

/** The condition under which `when`, `whenGiven`, `requiredIf` and their kin apply. */
export function conditionOf(node: Reader, place: Place): Formula {
  const made = place.frames[0]?.conditions ?? new Map<Reader, Formula>()
  if (!made.has(node)) made.set(node, makeCondition(node, place))
  return made.get(node)!
}

export const isPresenceRule = ({ code }: FieldRuleNode): boolean =>
  /^(?:required|excluded)(?:If|Unless|With(?:out)?(?:All)?)$/.test(code)

/** `requiredIf` and its kin. */
export function presenceFormula(node: FieldRuleNode, subject: Subject, owner: Def, place: Place): Formula {
  const { empty } = node.args!.at(-1) as EmptyOptions
  const isEmpty = emptiness(subject, emptyTest(empty, owner), place, (reason) =>
    gap(place, node.code, reason),
  )
  return any(node.code.startsWith('required') ? not(isEmpty) : isEmpty, not(conditionOf(node, place)))
}
