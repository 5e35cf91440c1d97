import { contextOf } from '../../src/core/decoder.js'
import type { DecodedDef, Def } from '../../src/core/description.js'

/** The kinds that `label` and `message` wrap, to reword the issues of the schemas inside. */
const REWORDED = ['lazy', 'intersection', 'union', 'json']

/**
 * Whether a schema's wrapper may change its verdict, as that of `ignoreIssues` does. A wrapper is a function that
 * cannot be inspected, so it counts unless the description shows a harmless cause for it.
 */
export function dropsIssues(def: Def): boolean {
  if (!def.around) return false
  const { kind, options, meta, label, fault, children, rewordAbsent } =
    def.kind === 'decoded' ? (def as DecodedDef).of : def
  const isHarmless =
    options !== undefined ||
    meta?.form === true ||
    meta?.needsContext === true ||
    children.some(({ omitOnEncode }) => omitOnEncode) ||
    (REWORDED.includes(kind) && ((label ?? rewordAbsent) !== undefined || fault.params.custom === true)) ||
    // That of `goUnmarshaler` changes only what becomes of nil, which is tried and not read.
    kind === 'sealed'
  return meta?.ignoresIssues === true || !isHarmless
}

/** What `form` hands to a schema for a control that was not sent: `false` for a box, `[]` for a list. */
export function absentInForm(def: Def): unknown {
  let handed: unknown
  def.around?.((input) => void (handed = input), def)(undefined, contextOf({ context: {} }))
  return handed
}
