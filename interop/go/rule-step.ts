import * as go from '../../src/go/index.js'
import * as v from '../../src/index.js'
import {
  ANY,
  BOOL,
  BYTES,
  type GoType,
  isBytes,
  isCollection,
  mapOf,
  NUMBER,
  sliceOf,
  STRING,
  TIME,
  DURATION,
} from './model.js'
import { call, type Recipe } from './recipe.js'
import { TagError } from './tag-error.js'
import type { RuleUse } from './rule-use.js'
import {
  failsAll,
  type Judgement,
  notNil,
  passes,
  type RuleEntry,
  type RuleSite,
  type ValueRule,
} from './rule-entry.js'

/** The types that an `any` can hold. JSON gives the first five; a custom type or a schema in code, the rest. */
const dynamicTypes = (): readonly (readonly [keyof v.TypeCases, GoType])[] => [
  ['string', STRING],
  ['number', NUMBER],
  ['boolean', BOOL],
  ['array', sliceOf(ANY)],
  ['record', mapOf(STRING, ANY)],
  ['bigint', DURATION],
  ['date', TIME],
  ['bytes', BYTES],
]

const asStep = (judgement: Judgement): Recipe =>
  judgement === true ? call(v.allOf) : judgement === false ? call(v.never) : judgement

function onAnyType(rule: ValueRule, use: RuleUse, passesNil: boolean): Judgement {
  const errors: TagError[] = []
  let isMeant = false
  const cases = dynamicTypes().flatMap(([name, type]) => {
    try {
      const judgement = rule.judge(use, type)
      // A bound on a time ignores its param, which must not excuse a param that no other type reads.
      isMeant ||= judgement !== undefined && (type.kind !== 'time' || use.param === '')
      const verdict = judgement ?? rule.otherwise?.(use, type.text) ?? false
      return verdict === false ? [] : [[name, asStep(verdict)] as const]
    } catch (error) {
      // Go panics only when a value of this type comes; then the value fails.
      if (!(error instanceof TagError)) throw error
      errors.push(error)
      return []
    }
  })
  if (!isMeant && errors[0]) throw errors[0]
  return call(v.byType, {
    ...Object.fromEntries(cases),
    ...(!passesNil && { nil: failsAll() }),
  })
}

/** A rule's judgement at a site, nil included. `undefined` when it is not meant for the type. */
function judgeValue(rule: ValueRule, use: RuleUse, { subject, seesNil }: RuleSite): Judgement | undefined {
  const { type, declared } = subject
  const passesNilPointer = (): boolean => !seesNil || rule.otherwise?.(use, declared.text) === true
  if (type.kind === 'any') return onAnyType(rule, use, passesNilPointer())
  const judgement = rule.judge(use, type)
  if (judgement === undefined) return undefined
  if (subject.nil !== 'collection') return withNilVerdict(judgement, seesNil, passesNilPointer())
  const passesEmpty =
    typeof judgement === 'boolean' ? judgement : passes(judgement, isBytes(type) ? new Uint8Array() : [])
  return withNilVerdict(judgement, seesNil, passesEmpty)
}

/** `false` fails nil too, and a step lets it through, unless the verdict on nil says otherwise. */
function withNilVerdict(judgement: Judgement, seesNil: boolean, passesNil: boolean): Judgement {
  if (!seesNil || judgement === passesNil) return judgement
  if (passesNil) return asStep(judgement)
  return judgement === true ? notNil() : call(go.failOnNil, judgement)
}

function wrongType(use: RuleUse, { type }: RuleSite['subject']): never {
  const hint = isCollection(type) ? ': put dive before it to judge the items' : ''
  return use.refuse(`${use.name} does not apply to ${type.text}${hint}`)
}

/** The judgement of one item of a tag, whose alternatives may be several. */
export function judgeItem(
  { alternatives }: { readonly alternatives: readonly RuleUse[] },
  site: RuleSite,
  entryOf: (use: RuleUse) => RuleEntry,
  onMisfit?: (error: TagError) => void,
): Judgement {
  let isMeant = false
  const judgements = alternatives.map((use) => {
    const entry = entryOf(use)
    const judgement = 'atSite' in entry ? entry.atSite(use, site) : judgeValue(entry, use, site)
    isMeant ||= judgement !== undefined
    if (judgement !== undefined || 'atSite' in entry) return judgement!
    // Beside a rule that fits, one that does not is harmless, as in the alias country_code on an integer.
    const { type, declared, nil } = site.subject
    const verdict = entry.otherwise?.(use, type.text) ?? wrongType(use, site.subject)
    return withNilVerdict(
      verdict,
      site.seesNil,
      nil === 'collection' ? verdict : entry.otherwise?.(use, declared.text) === true,
    )
  })
  try {
    if (!isMeant) wrongType(alternatives[0]!, site.subject)
  } catch (error) {
    if (!onMisfit || !(error instanceof TagError)) throw error
    onMisfit(error)
  }
  if (judgements.includes(true)) return true
  const steps = judgements.filter((judgement) => judgement !== false)
  return steps.length > 1 ? call(v.anyOf, ...steps) : (steps[0] ?? false)
}
