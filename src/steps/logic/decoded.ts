import type { DecodedDef, Def, Run } from '../../core/description.js'

const passThrough = (): Run => (input) => input

/** A schema that takes what `of` has produced as it is, so that more steps can run on it. */
export const decoded = (of: Def): DecodedDef => ({
  kind: 'decoded',
  of,
  children: [],
  steps: [],
  output: of.output,
  nil: of.nil,
  // Kept without its effect: it tells a value that Go zeroes from a pointer.
  zero: of.zero && { ...of.zero, when: 0 },
  view: of.view,
  fault: of.fault,
  ...(of.label !== undefined && { label: of.label }),
  parser: passThrough,
})
