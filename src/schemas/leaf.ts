import type { LeafDef, Run, ValueType } from '../core/description.js'
import type { BaseSpec } from '../define/schema.js'
import { refuser, typeFault } from '../core/wrong-type.js'

export function leafParser(def: LeafDef): Run {
  const { accepts } = def
  const refuse = refuser(def)
  return (input, ctx) => (accepts(input) ? input : refuse(input, ctx))
}

/** Describes a base whose value is its input. `phrase` completes "must be". */
export const leaf = (
  kind: string,
  output: ValueType,
  phrase: string,
  accepts: LeafDef['accepts'],
): BaseSpec<LeafDef> => ({
  kind,
  output,
  fault: typeFault(kind, phrase),
  accepts,
  parser: leafParser,
})
