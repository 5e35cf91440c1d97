// Tags that asaskevich/govalidator takes, and that do not do what they seem to say.

import { type GoType, isCollection, pointee } from '../../../go/model.js'
import { isNumeric } from '../../../go/params.js'
import { TAG } from '../../../govalidator/dialect.js'
import { builtInValidators } from '../../../govalidator/validators.js'
import type { RuleText } from '../structs/rule-text.js'
import type { Flaw } from './traps.js'

const VALIDATORS = builtInValidators()

function boundsOf({ text }: RuleText): number[] {
  return /^\s*\w+\((\d+)\|(\d+)\)/.exec(text)?.slice(1).map(Number) ?? []
}

export function validTraps(rules: readonly RuleText[], type: GoType, isRequiredByDefault: boolean): Flaw[] {
  const flaws: Flaw[] = []
  const target = pointee(type)
  const find = (name: string): RuleText | undefined => rules.find((rule) => rule.name === name)
  if (find('-')) return []

  const crossed = rules.find(
    (rule) => rule.name.endsWith('length') && boundsOf(rule)[0]! > boundsOf(rule)[1]!,
  )
  if (crossed)
    flaws.push({
      code: 'unsatisfiable',
      rule: crossed,
      message: `no text satisfies ${crossed.text.trim()}`,
      mend: 'correct the bound',
    })

  const range = find('range')
  const passesZero = !find('required') && !find('optional') && !isRequiredByDefault
  if (range && passesZero && isNumeric(target) && Math.min(...boundsOf(range)) > 0)
    flaws.push({
      code: 'zero-passes',
      rule: range,
      message: `${range.text.trim()} accepts 0, since no validator sees an empty value`,
      mend: 'add required, or optional if 0 is meant to pass',
    })

  const required = find('required')
  if (required && target.kind === 'bool')
    flaws.push({
      code: 'required-bool',
      rule: required,
      message: 'required refuses false, also behind a pointer',
      mend: 'remove it, unless only true may pass',
    })

  if (!isCollection(target)) return flaws
  const textual = rules.find(({ name }) => 'onText' in (VALIDATORS.get(name) ?? {}))
  const item = pointee(target.elem)
  if (textual && (item.kind === 'string' || isNumeric(item)))
    flaws.push({
      code: 'first-item-only',
      rule: textual,
      message: `${textual.name} judges only the first item of a ${type.text}`,
      mend: 'check the items in code, or make each a struct',
    })
  if (item !== target.elem && item.kind === 'struct' && item.model()?.fields.some(({ tag }) => tag.has(TAG)))
    flaws.push({
      code: 'missing-dive',
      message: `the tags of ${item.text} do not run here, since ValidateStruct follows no pointer among items`,
      mend: 'hold the structs themselves, or validate each in code',
    })
  return flaws
}
