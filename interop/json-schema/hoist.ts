import { all, choose, type Formula, mapParts, nullable, type Outer } from './formula.js'

// JSON Schema cannot look outwards. What a field demands under a condition on its object is therefore said at the
// object: if the condition holds, then the field meets its formula with the condition taken as true, and so on.

const isConjunction = (formula: Formula): boolean =>
  typeof formula === 'object' && ['all', 'nullable', 'field', 'every', 'tuple'].includes(formula.op)

function conditionsIn(formula: Formula, frame: object, found = new Set<Outer>()): Set<Outer> {
  if (typeof formula === 'object' && formula.op === 'outer' && formula.frame === frame) found.add(formula)
  mapParts(formula, (part) => (conditionsIn(part, frame, found), part))
  return found
}

/** The formula with only those of its demands that `keeps` picks. */
function only(formula: Formula, keeps: (demand: Formula) => boolean): Formula {
  if (!isConjunction(formula)) return keeps(formula) ? formula : true
  if (typeof formula === 'object' && formula.op === 'nullable' && formula.ifNull === false && !keeps(false)) {
    return nullable(undefined, only(formula.otherwise, keeps))
  }
  return mapParts(formula, (part) => only(part, keeps))
}

const assuming = (formula: Formula, condition: Outer, holds: boolean): Formula =>
  formula === condition ? holds : mapParts(formula, (part) => assuming(part, condition, holds))

const byCases = (formula: Formula, [first, ...rest]: readonly Outer[]): Formula =>
  first
    ? choose(
        first.condition,
        byCases(assuming(formula, first, true), rest),
        byCases(assuming(formula, first, false), rest),
      )
    : formula

/** The formula of one field of the object `frame`, without any reference back to that object. */
export function hoist(formula: Formula, frame: object): Formula {
  const conditions = [...conditionsIn(formula, frame)]
  if (conditions.length === 0) return formula
  // Demands are grouped by the conditions that they depend on, so that cases multiply only where they must.
  const groups = new Map<string, Outer[]>()
  const groupOf = (demand: Formula): string => {
    const own = conditionsIn(demand, frame)
    const key = conditions.flatMap((condition, i) => (own.has(condition) ? [i] : [])).join()
    if (own.size > 0) groups.set(key, [...own])
    return key
  }
  const unconditional = only(formula, (demand) => groupOf(demand) === '')
  const conditional = [...groups].map(([key, own]) =>
    byCases(
      only(formula, (demand) => groupOf(demand) === key),
      own,
    ),
  )
  return all(unconditional, ...conditional)
}
