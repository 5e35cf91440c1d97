import * as go from '../../src/go/index.js'
import * as v from '../../src/index.js'
import type { FindField } from '../go/field-path.js'
import { ANY, type GoType, isCollection, pointee, STRING } from '../go/model.js'
import { Call, call, type Recipe } from '../go/recipe.js'
import { emptinessOf, type Subject, subjectOf } from '../go/subject.js'
import type { TagError } from '../go/tag-error.js'
import { type Item, type Reported, reportedFor, type RuleItem, splitKeys } from './parse.js'
import type { RuleUse } from '../go/rule-use.js'
import { failsAll, notNil, type RuleEntry } from '../go/rule-entry.js'
import { judgeItem } from '../go/rule-step.js'

/** What a tag's steps depend on beside the type. */
export interface Setting {
  readonly entryOf: (use: RuleUse) => RuleEntry
  readonly find: FindField
  /** Go's `WithRequiredStructEnabled`. */
  readonly requiredStruct: boolean
  readonly onMisfit?: ((error: TagError) => void) | undefined
}

/** Unlike a plain rule, it could not tell callbacks that a nil has failed. */
const isNegation = (step: Recipe): boolean => step instanceof Call && step.combinator === v.not

const isOnly = (item: Item | undefined, name: string): boolean =>
  item?.kind === 'rule' && item.alternatives.length === 1 && item.alternatives[0]!.name === name

/** What Go does with a nil pointer or interface, which it decides from the tag's first item alone. */
function nilPointerFate(first: Item, { nil }: Subject, { entryOf }: Setting): 'skips' | 'fails' | 'judged' {
  if (first.kind === 'omitempty' || first.kind === 'omitzero' || isOnly(first, 'isdefault')) return 'skips'
  if (nil === 'invalid') return 'fails'
  if (first.kind === 'omitnil') return 'skips'
  const entry = first.kind === 'rule' ? entryOf(first.alternatives[0]!) : undefined
  return entry && 'runsOnNil' in entry && entry.runsOnNil ? 'judged' : 'fails'
}

function omitStep(kind: 'omitempty' | 'omitnil' | 'omitzero', subject: Subject): Recipe[] {
  if (kind === 'omitnil') return subject.nil ? [call(v.omitEmpty, { empty: 'nil' })] : []
  return [call(v.omitEmpty, kind === 'omitzero' ? { empty: 'zeroOrEmpty' } : emptinessOf(subject))]
}

function diveSteps(
  dive: Item,
  rest: readonly Item[],
  type: GoType,
  setting: Setting,
  runsInner: boolean,
): Recipe[] {
  if (type.kind !== 'any' && !isCollection(type))
    return dive.refuse(`dive applies to a slice, an array or a map, not to ${type.text}`)
  const { keys, values } = splitKeys(rest)
  if (rest[0]?.kind === 'keys' && type.kind !== 'map' && type.kind !== 'any')
    rest[0].refuse(`keys applies to a map, not to ${type.text}`)
  const keySteps = stepsFor(type.kind === 'map' ? type.key : STRING, keys, setting)
  const valueSteps = stepsFor(type.kind === 'any' ? ANY : type.elem, values, setting, runsInner)
  const steps = [
    ...(keySteps.length > 0 ? [call(v.eachKey, ...keySteps)] : []),
    ...(valueSteps.length > 0 ? [call(v.each, ...valueSteps)] : []),
  ]
  if (type.kind !== 'any') return steps
  // Go panics when an `any` holds no collection; here that value fails the dive.
  const allowed = keySteps.length > 0 ? ['record'] : ['array', 'record']
  const isCollectionStep = call(v.byType, Object.fromEntries(allowed.map((name) => [name, call(v.allOf)])))
  return [call(go.tagged, dive.reported.tag, isCollectionStep), ...steps]
}

/** Unless required-struct mode is on, Go skips a leading `required` on a struct. */
function withoutLeadingRequired(items: readonly Item[]): readonly Item[] {
  const [first, ...rest] = items
  if (first?.kind !== 'rule' || first.alternatives[0]!.name !== 'required') return items
  const alternatives = first.alternatives.slice(1)
  const tag = first.reported.tag.replace(/^required(?:=[^|]*)?\|/, '')
  const actualTag = first.reported.actualTag === first.reported.tag ? tag : first.reported.actualTag
  return alternatives.length === 0
    ? rest
    : [{ ...first, alternatives, reported: { ...first.reported, tag, actualTag } }, ...rest]
}

function plainSteps(
  subject: Subject,
  given: readonly Item[],
  setting: Setting,
  runsInner: boolean,
): Recipe[] {
  const { type, nil } = subject
  const steps: Recipe[] = []
  const first = given[0]
  const fate = first && nil && nil !== 'collection' ? nilPointerFate(first, subject, setting) : undefined
  const items = type.kind === 'struct' && !setting.requiredStruct ? withoutLeadingRequired(given) : given
  let seesNil = fate === 'judged' || nil === 'collection'

  // A reporter finds a tag's param at the first item of that name, so any other must say which it is.
  const tagged = (reported: Reported, step: Recipe): Recipe => {
    const found = reportedFor(given, reported.tag)
    const isFound = found?.actualTag === reported.actualTag && found.param === reported.param
    return call(go.tagged, isFound ? reported.tag : { ...reported }, step)
  }

  const ruleSteps = (item: RuleItem): Recipe[] => {
    const judgement = judgeItem(
      item,
      { subject, find: setting.find, seesNil },
      setting.entryOf,
      setting.onMisfit,
    )
    if (isOnly(item, 'required')) seesNil = false
    const step = judgement === false ? failsAll() : judgement
    return step === true ? [] : [step]
  }

  // A nil pointer fails the first rule under that rule's own code, where one step can say so.
  const entry =
    first?.kind === 'rule' && first.alternatives.length === 1
      ? setting.entryOf(first.alternatives[0]!)
      : undefined
  const failsItself =
    fate === 'fails' &&
    items === given &&
    entry &&
    (isOnly(first, 'required') || ('judge' in entry && type.kind !== 'any'))
  if (fate === 'fails' && !failsItself) steps.push(tagged(first!.reportedOnNil, notNil()))
  if (fate === 'skips' && first!.kind === 'rule') steps.push(call(v.omitEmpty, { empty: 'nil' }))

  const inner = runsInner && type.kind === 'struct' && type.schema
  for (const [i, item] of items.entries()) {
    switch (item.kind) {
      case 'rule': {
        let own = ruleSteps(item)
        if (i === 0 && failsItself && !isOnly(item, 'required'))
          own = own[0] && !isNegation(own[0]) ? [call(go.failOnNil, own[0])] : [notNil(), ...own]
        steps.push(...own.map((step) => tagged(item.reported, step)))
        break
      }
      case 'dive':
        return [...steps, ...diveSteps(item, items.slice(i + 1), type, setting, runsInner)]
      case 'structonly':
        return inner ? [...steps, call(go.rulesOf, inner, { fields: false })] : steps
      case 'omitempty':
      case 'omitnil':
      case 'omitzero':
        steps.push(...omitStep(item.kind, subject))
        seesNil = false
        break
      default:
        return steps
    }
  }
  return inner ? [...steps, call(go.rulesOf, inner)] : steps
}

/**
 * The steps of a tag, for a value that was decoded without rules. With `runsInner` false, the rules inside structs
 * are left to their own schemas.
 */
export function stepsFor(
  declared: GoType,
  items: readonly Item[],
  setting: Setting,
  runsInner = true,
): Recipe[] {
  const subject = subjectOf(declared)
  const steps = plainSteps(subject, items, setting, runsInner)
  if (!subject.isProjected || items.length === 0) return steps
  if (subject.nil !== 'pointer') return steps.length > 0 ? [call(go.projected, ...steps)] : []
  // The pointer may be nil, and so may what the type behind it projects to; Go treats the two differently.
  const behind: Subject = { ...subject, nil: pointee(declared).kind === 'custom' ? 'invalid' : undefined }
  const other = call(go.projected, ...plainSteps(behind, items, setting, runsInner))
  return [call(v.byType, { nil: call(go.projected, ...steps), other })]
}
