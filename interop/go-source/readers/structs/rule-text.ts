import { type GoType, isCollection, pointee } from '../../../go/model.js'
import type { DialectEntry } from './dialects.js'

/** One rule in a tag's value. */
export interface RuleText {
  readonly text: string
  readonly name: string
  /** From 1, in the value as the source has it. */
  readonly column: number
  /** The type that it judges, after the dives before it. Absent among a map's keys, and after a bad dive. */
  readonly type: GoType | undefined
}

export function rulesIn(value: string, fieldType: GoType, { item }: DialectEntry): RuleText[] {
  let type: GoType | undefined = fieldType
  let isInKeys = false
  return Array.from(value === '' ? [] : value.matchAll(item), ({ 0: text, index }) => {
    isInKeys ||= text === 'keys'
    const rule = {
      text,
      name: /[^=(|~]*/.exec(text)![0].trim(),
      column: index + 1,
      type: isInKeys ? undefined : type,
    }
    if (text === 'dive' && type && !isInKeys) {
      const target = pointee(type)
      type = isCollection(target) ? target.elem : undefined
    }
    isInKeys &&= text !== 'endkeys'
    return rule
  })
}

/** The rule at a column of the text that these rules make when joined, and that column in the source. */
export function ruleAt(
  rules: readonly RuleText[],
  column: number,
): { rule: RuleText; column: number } | undefined {
  let start = 1
  for (const rule of rules) {
    if (column <= start + rule.text.length) return { rule, column: rule.column + column - start }
    start += rule.text.length + 1
  }
  return undefined
}

/** What follows a `dive` or `keys` means nothing without it. */
export const dependentsOf = (rule: RuleText, rules: readonly RuleText[]): readonly RuleText[] =>
  rule.text === 'dive' || rule.text === 'keys' ? rules.slice(rules.indexOf(rule)) : [rule]
