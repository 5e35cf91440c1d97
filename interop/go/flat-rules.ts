import { type CustomRule, goRule, spellOut } from '../../src/go/custom-rule.js'
import * as go from '../../src/go/index.js'
import * as v from '../../src/index.js'
import type { Hooks } from './rule-use.js'
import type { RuleUse } from './rule-use.js'
import type { Judgement, RuleEntry, SiteRule } from './rule-entry.js'
import { judgeItem } from './rule-step.js'
import { findByKey } from './field-path.js'
import { call, Named, type Recipe } from './recipe.js'
import type { Subject } from './subject.js'
import { suggest, TagError } from './tag-error.js'

/** Throws the `TagError` for an offset in a tag. */
export const refuserAt =
  (text: string, offset: number): RuleUse['refuse'] =>
  (reason, suggestion) => {
    throw new TagError(reason, { text, column: offset + 1, suggestion })
  }

export const needs = ({ name, param, refuse }: RuleUse, phrase: string): never =>
  refuse(`${name} needs ${phrase}, not ${JSON.stringify(param)}`)

/** The table's entry for a rule. It is `undefined` for an unknown rule that the hook lets stand. */
export function lookUp<Entry>(
  role: string,
  table: ReadonlyMap<string, Entry>,
  { name, refuse }: RuleUse,
  { onUnknownRule }: Hooks,
): Entry | undefined {
  if (table.has(name)) return table.get(name)
  try {
    return refuse(`unknown ${role} ${JSON.stringify(name)}`, suggest(name, table.keys()))
  } catch (error) {
    if (!onUnknownRule) throw error
    onUnknownRule(name, error as TagError)
    return undefined
  }
}

/** A rule that is called for nil only if it asks to be. */
export function customEntry(name: string, rule: CustomRule): SiteRule {
  const { onNil } = spellOut(name, rule)
  const named = new Named('rule', name, () => rule)
  return {
    atSite: ({ param }) => call(goRule, name, named, ...(onNil ? [param, { onNil }] : param ? [param] : [])),
  }
}

/** The step of one rule, or none if it passes everything. With `seesNil` false, a nil value passes. */
export function ruleStep(
  entry: RuleEntry,
  use: RuleUse,
  subject: Subject,
  seesNil: boolean,
): Recipe | undefined {
  const { type } = subject
  if ('judge' in entry && type.kind !== 'any' && entry.judge(use, type) === undefined)
    use.refuse(`${use.name} does not apply to ${type.text}`)
  const judgement: Judgement = judgeItem(
    { alternatives: [use] },
    { subject, find: findByKey, seesNil },
    () => entry,
  )
  if (judgement !== false) return judgement === true ? undefined : judgement
  return seesNil ? call(go.failOnNil, call(v.never)) : call(v.never)
}

/** A step under the rule's name, and in the tag's own words if it has some. */
export function reported(step: Recipe, name: string, message: string | undefined, isCustom: boolean): Recipe {
  if (message === undefined) return call(go.tagged, name, step)
  // `message` words only the last step, and a custom rule may be several.
  return call(go.tagged, name, isCustom ? call(v.allOf, step) : step, call(v.message, message))
}

/** Rules judge what a custom type makes of its value. */
export const onSubject = ({ isProjected }: Subject, steps: Recipe[]): Recipe[] =>
  isProjected && steps.length > 0 ? [call(go.projected, ...steps)] : steps
