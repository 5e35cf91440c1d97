import { type GoType, isCollection, pointee } from '../../go/model.js'
import { type Subject, subjectOf } from '../../go/subject.js'
import { type ControlItem, type Item, splitKeys } from '../parse.js'
import type { Pinned } from './pinned.js'

// Where an older version walked a tag differently, these functions give the tag that makes the newest do the same.

const namesOf = (item: Item | undefined): string[] =>
  item?.kind === 'rule' ? item.alternatives.map(({ name }) => name) : []

const isOnly = (item: Item | undefined, pattern: RegExp): boolean =>
  namesOf(item).length === 1 && pattern.test(namesOf(item)[0]!)

const control = (kind: ControlItem['kind'], { reported, reportedOnNil, refuse }: Item): Item => ({
  kind,
  reported,
  reportedOnNil,
  refuse,
})

const CONDITIONAL = /^(?:required_|excluded_|skip_unless$)/

/** An item that fails a nil pointer and nothing else, under the name of another. */
const refusingNil = (item: Item, reported = item.reported): Item => ({
  ...item,
  kind: 'rule',
  alternatives: [{ name: 'required', param: '', hasParam: false, refuse: item.refuse }],
  reported,
})

/** The items that decide on a nil pointer to a struct, less what they would say of a struct that is there. */
function forNilOnly(items: readonly Item[], { warn }: Pinned): Item[] {
  const first = items[0]!
  if (first.kind === 'omitempty') return [first]
  if (!CONDITIONAL.test(namesOf(first)[0] ?? '')) return [refusingNil(first, first.reportedOnNil)]
  const end = items.findIndex(({ kind }) => kind !== 'rule')
  return items.slice(0, end < 0 ? undefined : end).flatMap((item) => {
    if (namesOf(item).every((name) => /^(?:required|skip_unless$)/.test(name))) return [item]
    if (namesOf(item).some((name) => /^(?:excluded_|isdefault$)/.test(name))) return []
    warn(item, 'runs this rule on a nil pointer to a struct')
    return [refusingNil(item)]
  })
}

/** Before 10.15.2 a struct met one rule at most, and only its second item could keep Go from looking inside. */
function onStruct(items: readonly Item[], { nil }: Subject, isField: boolean, pinned: Pinned): Item[] {
  const [first, second] = items
  if (!first || first.kind === 'structonly') return items.slice(0, 1)
  const runsFirst =
    isOnly(first, /^isdefault$/) || (isField && namesOf(first).length === 1 && !pinned.isBefore('10.15.0'))
  const onNil = nil && !(runsFirst && !isOnly(first, CONDITIONAL)) ? forNilOnly(items, pinned) : []
  const ending = second?.kind === 'structonly' || second?.kind === 'nostructlevel' ? [second] : []
  const rules = [...new Set([...(runsFirst ? [first] : []), ...onNil])]
  // As the first item, the ending would refuse a nil pointer.
  return [...(rules.length === 0 && nil ? [control('omitempty', first)] : rules), ...ending]
}

function onValue(items: readonly Item[], subject: Subject, { isBefore, warn }: Pinned): Item[] {
  const { type, nil, declared } = subject
  return items.map((item) => {
    const namesUuid = namesOf(item).some((name) => /^u(?:uid|lid)/.test(name))
    if (namesUuid && pointee(declared).kind === 'custom' && isBefore('10.16.0'))
      warn(
        item,
        `refuses every ${pointee(declared).text} here, unless it is a string or RegisterCustomTypeFunc makes it one`,
      )
    if (namesOf(item).includes('filepath') && isBefore('10.15.0'))
      warn(item, 'takes a directory for a file path')
    if (item.kind !== 'omitzero' || !isBefore('10.27.0')) return item
    if (type.kind === 'any') warn(item, 'does not skip an empty slice or map')
    return (type.kind === 'slice' || type.kind === 'map') && nil !== 'invalid'
      ? control('omitnil', item)
      : item
  })
}

/** The items of a tag as a version walks them on a type. */
export function restate(
  declared: GoType,
  items: readonly Item[],
  pinned: Pinned,
  requiredStruct: boolean,
  isField = true,
): Item[] {
  const { isBefore } = pinned
  const subject = subjectOf(declared)
  const { type, nil } = subject
  if (type.kind === 'struct' && isBefore('10.15.2')) return onStruct(items, subject, isField, pinned)
  // These two releases took a time for one more struct, on which a leading `required` is skipped.
  const skipsRequired =
    type.kind === 'time' && !nil && !requiredStruct && isBefore('10.15.4') && !isBefore('10.15.2')
  if (skipsRequired && isOnly(items[0], /^required$/)) return onValue(items.slice(1), subject, pinned)

  const diveAt = items.findIndex(({ kind }) => kind === 'dive')
  if (diveAt < 0 || !(isCollection(type) || type.kind === 'any')) return onValue(items, subject, pinned)
  const rest = items.slice(diveAt + 1)
  const { values } = splitKeys(rest)
  const head = [
    ...onValue(items.slice(0, diveAt + 1), subject, pinned),
    ...rest.slice(0, rest.length - values.length),
  ]
  const elem = type.kind === 'any' ? type : type.elem
  if (rest[0]?.kind !== 'keys' || values.length > 0 || !isBefore('10.27.0'))
    return [...head, ...restate(elem, values, pinned, requiredStruct, false)]
  // With rules for the keys alone, Go did not look at the values.
  const closing = head.at(-1)!.kind === 'endkeys' ? [] : (['endkeys'] as const)
  const unjudged = pointee(elem).kind === 'struct' ? ([...closing, 'omitnil', 'nostructlevel'] as const) : []
  return [...head, ...unjudged.map((kind) => control(kind, rest[0]!))]
}
