import { inlined } from '../core/inline.js'
import { ABOVE, AT, BELOW, type RuleNode } from '../core/nodes.js'
import { codePoints } from '../rules/measure.js'
import type { Callable } from './unit.js'

function operatorOf(allows: number): string {
  return allows === AT ? '==' : `${allows & ABOVE ? '>' : '<'}${allows & AT ? '=' : ''}`
}

/**
 * A rule's predicate. Bounds get their inline form here and not beside their definition, because nearly every
 * browser bundle holds them.
 */
export function predicateOf({ test, allows, subject, args }: RuleNode): Callable {
  const limit = args?.[0]
  if (!allows || typeof limit !== 'number' || !['number', 'array', 'string'].includes(subject)) return test
  return inlined(test.bind(undefined), (code, value) => {
    const fits = (measured: string): string => `${measured} ${operatorOf(allows)} ${code.constant(limit)}`
    if (subject !== 'string') return fits(subject === 'array' ? `${value}.length` : value)
    const counted = fits(code.call(codePoints, value))
    // Text has between half and all of its length in code points.
    if (allows & BELOW) return `${fits(`${value}.length`)} || ${counted}`
    return allows & ABOVE
      ? `${value}.length ${operatorOf(allows)} ${code.constant(2 * limit - (allows & AT ? 1 : 0))} || ${counted}`
      : counted
  })
}
