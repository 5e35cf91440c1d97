import { ABOVE, AT, BELOW } from '../core/constants.js'
import type { Def } from '../core/description.js'
import { type Expressions, inlined } from '../core/inline.js'
import { codePoints } from '../core/measure.js'
import type { RuleNode } from '../core/nodes.js'
import type { Callable } from './unit.js'

function operatorOf(allows: number): string {
  return allows === AT ? '==' : `${allows & ABOVE ? '>' : '<'}${allows & AT ? '=' : ''}`
}

function textForm(allows: number, limit: number, code: Expressions, text: string): string {
  const operator = operatorOf(allows)
  const counted = `${code.call(codePoints, text)} ${operator} ${code.constant(limit)}`
  // Text has between half and all of its length in code points.
  const sureLength = allows & BELOW ? limit : 2 * limit - (allows & AT ? 1 : 0)
  return allows === AT ? counted : `${text}.length ${operator} ${code.constant(sureLength)} || ${counted}`
}

/**
 * A rule's predicate. Bounds get their inline form here and not beside their definition, because nearly every
 * browser bundle holds them.
 */
export function predicateOf({ test, allows, subject, args }: RuleNode, owner?: Def): Callable {
  const limit = args?.[0]
  if (!allows || typeof limit !== 'number' || !['number', 'array', 'string'].includes(subject!)) return test
  return inlined(test.bind(undefined), (code, value) => {
    const comparison = `${operatorOf(allows)} ${code.constant(limit)}`
    if (subject === 'array')
      return `Array.isArray(${value}) ? ${value}.length ${comparison} : ${code.callPlain(test, value)}`
    const form = subject === 'number' ? `${value} ${comparison}` : textForm(allows, limit, code, value)
    // Only a leaf that has nothing but rules is sure to give its own type.
    if (owner && 'accepts' in owner && owner.steps.every(({ op }) => op === 'rule')) return form
    return `typeof ${value} === '${subject}' ? ${form} : ${code.callPlain(test, value)}`
  })
}
