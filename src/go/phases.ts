import type { Def } from '../core/description.js'
import { base, defOf, make } from '../define/schema.js'
import { runnerOf } from '../core/interpreter.js'
import type { InputOf, ReadsOf, Schema, TypeOf } from '../core/types.js'
import { isLazy, mapChildren, memoized } from '../core/walk.js'
import { decoded } from '../steps/logic/decoded.js'
import { isReader } from '../schemas/reader.js'

// Go decodes a whole value first and validates it afterwards, and a field's tag decides whether the rules inside
// it run at all. `withoutRules(S).pipe(...gates, rulesOf(S))` says that with one schema for both phases.

const CONTAINERS = ['object', 'array', 'tuple', 'record', 'set', 'map', 'lazy']

const hasRulesInside = (def: Def): boolean => CONTAINERS.includes(def.kind) && !def.ruleless

const stripped: (def: Def) => Def = /* @__PURE__ */ memoized((def) => {
  // Steps that change the type cannot be put off. Returning a finished schema as it is ends recursion.
  if (def.converted || (def.steps.length === 0 && !hasRulesInside(def))) return def
  return {
    ...(hasRulesInside(def) ? mapChildren(def, stripped) : def),
    steps: [],
    ruleless: true,
    undefinedAt: def.undefinedAt === undefined ? undefined : 0,
    nullAt: def.nullAt === undefined ? undefined : 0,
  }
})

export const ownRules = (def: Def): Def => {
  const { steps, undefinedAt, nullAt, link, around, options, meta } = def
  return def.converted
    ? decoded(def)
    : { ...decoded(def), steps, undefinedAt, nullAt, link, around, options, meta }
}

const isIdle = (def: Def): boolean => def.kind === 'decoded' && def.steps.length === 0

export const postponed: (def: Def) => Def = /* @__PURE__ */ memoized((def) => {
  if (def.converted || !hasRulesInside(def)) return ownRules(def)
  const walked = mapChildren(def, postponed)
  if (!isLazy(def) && walked.children.every(isIdle)) return ownRules(def)
  // A key that is read from text is text again in the output.
  const key = def.kind === 'record' && isReader(def.children[0]!) ? def.children[0] : undefined
  const children = key ? [key, walked.children[1]!] : walked.children
  return { ...walked, children, preparer: undefined, zero: def.zero && { ...def.zero, when: 0 } }
})

/**
 * The schema with its types and conversions only. `rulesOf` runs the rest later, and only then does the value
 * have a type that those rules narrow: until then a `required` field may be `null`, whatever the type says.
 */
export const withoutRules = <S extends Schema>(schema: S): Schema<TypeOf<S>, InputOf<S>> =>
  make(stripped(defOf(schema)))

/** The schema as one unit, which `withoutRules` leaves whole: like a Go type with its own `UnmarshalJSON`. */
export function sealed<S extends Schema>(schema: S): Schema<TypeOf<S>, InputOf<S>, ReadsOf<S>> {
  const inner = defOf(schema)
  const { output, nil, fault, view } = inner
  return base<Def>(
    { kind: 'sealed', output, nil, fault, view, parser: (def) => runnerOf(def.children[0]!) },
    [inner],
  )
}
