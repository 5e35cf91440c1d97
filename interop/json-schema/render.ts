import type { Closed, Field, Formula, Ref } from './formula.js'
import { both, NOTHING, withNull, withoutNull } from './keywords.js'
import type { JsonSchema } from './types.js'

const EVERY = { items: 'items', values: 'additionalProperties', keys: 'propertyNames' }

const isField = (formula: Formula): formula is Field => typeof formula === 'object' && formula.op === 'field'

/** The key that a formula demands to be there, if it demands nothing else. */
const soleKey = (formula: Formula): string | undefined =>
  isField(formula) && formula.ifAbsent === false && formula.value === true ? formula.key : undefined

/** Writes a formula that has no gaps and no outer conditions left, in draft 2020-12. */
export function render(root: Formula, refOf: (ref: Ref) => string): JsonSchema {
  function fields(parts: readonly Field[], closed?: Closed): JsonSchema {
    const constrained = parts.filter(({ value }) => value !== true)
    const properties = [
      ...(closed?.keys ?? []).map((key) => [key, {}]),
      ...constrained.map(({ key, value }) => [key, write(value)]),
    ]
    const required = parts.filter(({ ifAbsent }) => ifAbsent === false).map(({ key }) => key)
    return {
      ...(properties.length > 0 && { properties: Object.fromEntries(properties) }),
      ...(required.length > 0 && { required }),
      ...(closed && { additionalProperties: closed.rest && write(closed.rest) }),
    }
  }

  function conjunction(parts: readonly Formula[]): JsonSchema {
    const own = parts.filter(isField)
    const closed = parts.find(
      (part) =>
        typeof part === 'object' && part.op === 'closed' && own.every(({ key }) => part.keys.includes(key)),
    ) as Closed | undefined
    return parts
      .map((part) => {
        if (part === (own[0] ?? closed)) return fields(own, closed)
        return isField(part) || part === closed ? {} : write(part)
      })
      .reduce(both)
  }

  function implication(condition: Formula, then: Formula): JsonSchema {
    const causes = typeof condition === 'object' && condition.op === 'any' ? condition.parts : [condition]
    const [keys, needed] = [causes.map(soleKey), soleKey(then)]
    return needed === undefined || keys.includes(undefined)
      ? { if: write(condition), then: write(then) }
      : { dependentRequired: Object.fromEntries(keys.map((key) => [key, [needed]])) }
  }

  function write(formula: Formula): JsonSchema {
    if (typeof formula === 'boolean') return formula ? {} : NOTHING
    switch (formula.op) {
      case 'says':
        return formula.keywords
      case 'all':
        return conjunction(formula.parts)
      case 'any':
        return { anyOf: formula.parts.map(write) }
      case 'not':
        return { not: write(formula.inner) }
      case 'implies':
        return implication(formula.condition, formula.then)
      case 'nullable': {
        const schema = write(formula.otherwise)
        return formula.ifNull === undefined ? schema : formula.ifNull ? withNull(schema) : withoutNull(schema)
      }
      case 'field':
        return fields([formula])
      case 'closed':
        return fields([], formula)
      case 'every':
        return { [EVERY[formula.of]]: write(formula.inner) }
      case 'tuple':
        return {
          prefixItems: formula.items.map(write),
          ...(formula.rest !== true && { items: write(formula.rest) }),
        }
      case 'ref':
        return { $ref: refOf(formula) }
      default:
        throw new Error(`toJsonSchema: a formula still holds a part of kind ${formula.op}`)
    }
  }

  return write(root)
}
