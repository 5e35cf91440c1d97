import { UNDEFINED } from '../../src/core/constants.js'
import type { Def, Keywords } from '../../src/core/description.js'
import type { FilterNode } from '../../src/core/nodes.js'
import { isDictionary } from '../../src/core/value-type.js'
import { decoded } from '../../src/steps/logic/decoded.js'
import { keywordsOf } from '../../src/steps/logic/meta.js'
import type { FallbackDef } from '../../src/steps/filters/fallback.js'
import { isReader } from '../../src/schemas/reader.js'
import { type Formula, oneOfValues } from './formula.js'
import type { Place } from './place.js'
import { baseSubject, inlined } from './subject.js'
import { tryDef } from './trial.js'

export function isJson(value: unknown): boolean {
  if (Array.isArray(value) || isDictionary(value)) return Object.values(value).every(isJson)
  return value === null || ['string', 'boolean'].includes(typeof value) || Number.isFinite(value)
}

const defaultStep = (def: Def): FilterNode | undefined =>
  inlined(def.steps).find(
    (node): node is FilterNode => node.code === 'withDefault' && isJson((node as FilterNode).args?.[0]),
  )

/** A default is shown only where it would be a valid input. */
function defaultOf(def: Def, place: Place): { readonly default: unknown } | undefined {
  const { fixed } = def as Partial<FallbackDef>
  const { zero, nullAt } = def
  const standsIn = def.meta?.isPreset || (zero?.when === UNDEFINED && nullAt === undefined)
  const isInputDefault = zero && standsIn && isJson(zero.input)
  if (isInputDefault && place.side === 'input')
    return tryDef(def, undefined, place).failed ? undefined : { default: zero.input }
  const reading = fixed ? def.children[0]! : def
  const [value] = defaultStep(def)?.args ?? [fixed?.value]
  if (place.side === 'output' || !isJson(value)) return undefined
  const isKept = baseSubject(reading, place).changes.every((change) => change.startsWith('coerce'))
  return isKept && !tryDef(reading, value, place).failed ? { default: value } : undefined
}

/** `title`, `description`, `default` and what `meta` noted, less what the schema `besides` says already. */
export function annotationsOf(def: Def, place: Place, besides?: Def): Keywords {
  const { label, description } = def
  const said = besides ? annotationsOf(besides, place) : {}
  const entries = Object.entries({ title: label, description, ...defaultOf(def, place), ...keywordsOf(def) })
  return Object.fromEntries(
    entries
      .filter(([keyword, value]) => textOf(value) !== undefined && textOf(value) !== textOf(said[keyword]))
      .map(([keyword, value]) => [keyword, JSON.parse(textOf(value)!)]),
  )
}

/** An example may hold a Date or a bigint, and a JSON Schema is plain JSON. */
const textOf = (value: unknown): string | undefined =>
  JSON.stringify(value, (_key, part: unknown) => (typeof part === 'bigint' ? String(part) : part))

/** A default is an output even when it breaks a rule that stands before it. */
export function unjudgedDefault(def: Def, place: Place): Formula {
  if (!defaultStep(def)) return false
  const { failed, lost, value } = tryDef(def, undefined, place)
  if (failed || lost || value === null) return false
  const rules = isReader(def) ? { ...decoded(def), steps: def.steps } : def
  return tryDef(rules, value, place).failed && oneOfValues([value])
}
