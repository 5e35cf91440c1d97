import type { Def } from '../../src/core/description.js'
import type { FilterNode } from '../../src/core/nodes.js'
import { isDictionary } from '../../src/core/value-type.js'
import { decoded } from '../../src/steps/logic/decoded.js'
import { isReader } from '../../src/schemas/reader.js'
import { type Formula, oneOfValues, says } from './formula.js'
import type { Place } from './place.js'
import { baseSubject, inlined } from './subject.js'
import { tryDef } from './trial.js'

function isJson(value: unknown): boolean {
  if (Array.isArray(value) || isDictionary(value)) return Object.values(value).every(isJson)
  return value === null || ['string', 'boolean'].includes(typeof value) || Number.isFinite(value)
}

const defaultStep = (def: Def): FilterNode | undefined =>
  inlined(def.steps).find(
    (node): node is FilterNode => node.code === 'withDefault' && isJson((node as FilterNode).args?.[0]),
  )

/** `title`, `description` and `default`. A default is shown only where it would be a valid input. */
export function annotationsOf(def: Def, place: Place): Formula {
  const { label, description } = def
  const fallback = place.side === 'input' ? defaultStep(def)?.args : undefined
  const isInput =
    fallback && baseSubject(def, place).changes.length === 0 && !tryDef(def, fallback[0], place).failed
  return says({
    ...(label !== undefined && { title: label }),
    ...(description !== undefined && { description }),
    ...(isInput && { default: fallback[0] }),
  })
}

/** A default is an output even when it breaks a rule that stands before it. */
export function unjudgedDefault(def: Def, place: Place): Formula {
  if (!defaultStep(def)) return false
  const { failed, lost, value } = tryDef(def, undefined, place)
  if (failed || lost || value === null) return false
  const rules = isReader(def) ? { ...decoded(def), steps: def.steps } : def
  return tryDef(rules, value, place).failed && oneOfValues([value])
}
